"""The commands that every game shares, and pieces that games' own commands reuse."""

# These add commands to features of other modules.
from bot.shared import exporting, house_rules, importing, ready_made, status
from bot.shared.campaign import CAMPAIGN
from bot.shared.character import CHARACTER
from bot.shared.help import HELP
from bot.shared.log import LOG
from bot.shared.luck import LUCK
from bot.shared.privacy import PRIVACY
from bot.shared.roll import DICE
from bot.shared.scenes import SCENES
from bot.shared.sheet import SHEETS

__all__ = ["SHARED", "exporting", "house_rules", "importing", "ready_made", "status"]

SHARED = (CAMPAIGN, CHARACTER, SHEETS, SCENES, DICE, LOG, LUCK, PRIVACY, HELP)
