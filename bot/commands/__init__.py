"""The commands that every game has. What a game's own commands reuse belongs in `bot.shared`."""

# These add commands to features of other modules.
from bot.commands import (
    answers,
    campaign_import,
    channels,
    clearing,
    directing,
    exporting,
    house_rules,
    importing,
    managing,
    ready_made,
    screen,
    status,
    undoing,
)
from bot.commands.campaign import CAMPAIGN
from bot.commands.character import CHARACTER
from bot.commands.discarding import DISCARDING
from bot.commands.erasing import ERASING
from bot.commands.help import HELP
from bot.commands.log import LOG
from bot.commands.luck import LUCK
from bot.commands.privacy import PRIVACY
from bot.commands.roll import DICE
from bot.commands.scenes import SCENES
from bot.commands.sheet import SHEETS
from bot.play import PLAY

__all__ = [
    "SHARED",
    "answers",
    "campaign_import",
    "channels",
    "clearing",
    "directing",
    "exporting",
    "house_rules",
    "importing",
    "managing",
    "ready_made",
    "screen",
    "status",
    "undoing",
]

SHARED = (
    CAMPAIGN,
    CHARACTER,
    SHEETS,
    SCENES,
    PLAY,
    DICE,
    LOG,
    LUCK,
    PRIVACY,
    ERASING,
    DISCARDING,
    HELP,
)
