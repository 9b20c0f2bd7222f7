"""All that Affinity (Aeralon) is made of."""

from bot.core import Game, HouseRule, ReadyMade, load_rooms
from bot.games.aeralon import words
from bot.games.aeralon.frame import AERALON
from bot.games.aeralon.settle import settle
from bot.games.aeralon.sheets.adopting import FILING
from bot.games.aeralon.sheets.builder import create_command
from bot.games.aeralon.sheets.dials import dials
from bot.games.aeralon.sheets.glance import glance
from rules.aeralon.ready_made import CHARACTERS, OPPONENTS
from rules.aeralon.setup import MOST_RUSH, DefenceRule, Setup
from rules.aeralon.sheet import Sheet

_HOUSE_RULES = (
    HouseRule(
        "defence",
        "Defence",
        {
            "point by point": DefenceRule.POINT_BY_POINT,
            "pool, all dice at once": DefenceRule.POOL,
            "layered, a set of rolls a layer": DefenceRule.LAYERED,
        },
    ),
    HouseRule("rest_heals_half_level", "A Rest heals", {"Proficiency": False, "half level": True}),
    HouseRule("rest_raises_resolve_to_3", "Resolve after a Rest", {"+1": False, "up to 3": True}),
    HouseRule(
        "conscious_at_0_hit_dice",
        "At 0 Hit Dice",
        {"unconscious, checking each round": False, "still up, checking when hit": True},
    ),
    HouseRule("npcs_dying", "An NPC at 0 Hit Dice", {"is simply out": False, "is dying": True}),
    HouseRule("stabilize_successes", "Stabilize", {"1 success": 1, "2 successes": 2}),
    HouseRule(
        "maximum_exertion_in_proficiencies",
        "A round's maximum exertion",
        {"Proficiency": 1, "twice Proficiency": 2},
    ),
    HouseRule(
        "healing_restores_one_per_die",
        "Healing restores",
        {"the sum rolled": False, "1 Hit Die a die": True},
    ),
    HouseRule(
        "rush_hit_dice",
        "Hit Dice from Rush",
        {"Proficiency, 3 at most": None, **{str(n): n for n in range(1, MOST_RUSH + 1)}},
    ),
)


def _ready(sheets: dict[str, Sheet]) -> list[ReadyMade[Sheet]]:
    return [
        ReadyMade(name, f"Level {s.level} {s.character_class.label}. {s.concept}", s)
        for name, s in sheets.items()
    ]


GAME = Game(
    AERALON.key,
    "Affinity (Aeralon)",
    sheet=Sheet,
    setup=Setup,
    frame=AERALON,
    rooms=load_rooms(
        __package__,
        sheets=("abilities", "ability_card", "builder", "card", "npcs"),
        rolls=(
            "actions",
            "buttons",
            "calls",
            "card",
            "claims",
            "commands",
            "exertion",
            "flow",
            "odds",
        ),
        fights=("card", "combat", "damage", "healing", "moves", "reactions"),
        story=(
            "awards",
            "chase",
            "downtime",
            "duel",
            "duel_card",
            "duel_flow",
            "journey",
            "journey_card",
        ),
    ),
    ready_made=_ready(CHARACTERS),
    opponents=_ready(OPPONENTS),
    dials=dials,
    glance=glance,
    filing=FILING,
    create=create_command,
    settle=settle,
    house_rules=_HOUSE_RULES,
    guide=words.GUIDE,
    terms=words.TERMS,
    try_first=words.TRY_FIRST,
    credit=words.CREDIT,
)
