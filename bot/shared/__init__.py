"""The commands that every game shares, and pieces that games' own commands reuse."""

from bot.shared import house_rules as house_rules  # adds `/campaign rules`
from bot.shared import ready_made as ready_made  # adds `/character pick` and `opponent`
from bot.shared.campaign import CAMPAIGN
from bot.shared.character import CHARACTER
from bot.shared.help import HELP
from bot.shared.scenes import SCENES
from bot.shared.sheet import SHEETS

SHARED = (CAMPAIGN, CHARACTER, SHEETS, SCENES, HELP)
