"""All that LEAF is made of."""

from bot.core import Game, HouseRule, ReadyMade, load_rooms
from bot.games.leaf import words
from bot.games.leaf.frame import LEAF
from bot.games.leaf.settle import settle
from bot.games.leaf.sheets.adopting import FILING, adopt
from bot.games.leaf.sheets.builder import create_command
from bot.games.leaf.sheets.dials import dials
from bot.games.leaf.sheets.glance import glance
from rules.leaf.ready_made import CHARACTERS, OPPONENTS
from rules.leaf.setup import Setup
from rules.leaf.sheet import Sheet

GAME = Game(
    LEAF.key,
    "LEAF",
    sheet=Sheet,
    setup=Setup,
    frame=LEAF,
    rooms=load_rooms(
        __package__,
        "settle",
        sheets=("builder", "card", "gear", "npcs"),
        rolls=(
            *("actions", "calls", "card", "claims", "commands"),
            *("decisions", "direct", "gm_card", "leaving", "odds", "unclaimed"),
        ),
        fights=("card", "combat", "damage", "rounds", "screen"),
        story=("downtime", "growth"),
    ),
    ready_made=[ReadyMade(name, sheet.description, sheet) for name, sheet in CHARACTERS.items()],
    opponents=[ReadyMade(name, sheet.description, sheet) for name, sheet in OPPONENTS.items()],
    dials=dials,
    glance=glance,
    adopt=adopt,
    filing=FILING,
    create=create_command,
    settle=settle,
    house_rules=[
        HouseRule(
            "bot_plays_npcs",
            "Tokens of obstacles and adversaries",
            {"The GM picks": False, "The bot picks": True},
        )
    ],
    guide=words.GUIDE,
    terms=words.TERMS,
    try_first=words.TRY_FIRST,
    credit=words.CREDIT,
)
