"""All that the 3d20 draft is made of."""

from bot.core import Game, HouseRule, ReadyMade, load_rooms
from bot.games.three_d20 import words
from bot.games.three_d20.frame import D20
from bot.games.three_d20.settle import settle
from bot.games.three_d20.sheets.adopting import FILING
from bot.games.three_d20.sheets.dials import dials
from bot.games.three_d20.sheets.drafts import create_command
from bot.games.three_d20.sheets.glance import glance
from rules.three_d20.building import vet
from rules.three_d20.ready_made import CHARACTERS, OPPONENTS
from rules.three_d20.setup import Setup
from rules.three_d20.sheet import Sheet

GAME = Game(
    D20.key,
    "The 3d20 draft",
    sheet=Sheet,
    setup=Setup,
    frame=D20,
    rooms=load_rooms(
        __package__,
        sheets=("builder", "builder_card", "card", "drafts", "npcs", "training"),
        rolls=(
            "actions",
            "calls",
            "card",
            "commands",
            "group",
            "group_card",
            "odds",
            "overruling",
            "throwing",
        ),
        fights=(
            "attack",
            "attack_card",
            "attack_choices",
            "card",
            "combat",
            "damage",
            "defeat_card",
            "healing",
            "moving",
            "potions",
            "skill",
            "turn_card",
        ),
        story=("awards", "downtime"),
    ),
    ready_made=[ReadyMade(name, sheet.concept, sheet) for name, sheet in CHARACTERS.items()],
    opponents=[ReadyMade(name, sheet.concept, sheet) for name, sheet in OPPONENTS.items()],
    dials=dials,
    glance=glance,
    filing=FILING,
    create=create_command,
    settle=settle,
    vet=vet,
    house_rules=[
        HouseRule(
            "spend_after_dice",
            "Advantage on a roll",
            {"Also after seeing the dice": True, "Before the dice are seen": False},
        ),
        HouseRule(
            "gm_always_takes_advantage",
            "Mixed or worse",
            {"The GM chooses each time": False, "The GM always takes Advantage": True},
        ),
        HouseRule(
            "npcs_choose_fate",
            "Defeated NPCs",
            {"Fall unconscious at once": False, "The GM chooses each time": True},
        ),
        HouseRule(
            "open_pools",
            "Pools of Advantage",
            {"Each player sees their own": False, "Everyone sees them all": True},
        ),
    ],
    guide=words.GUIDE,
    terms=words.TERMS,
    try_first=words.TRY_FIRST,
    credit=words.CREDIT,
)
