"""The game's registration, its house rules and its scenes."""

from bot.core import Game, HouseRule, ReadyMade
from bot.games.aeralon.lines import glance
from bot.games.aeralon.sheets.dials import dials
from bot.games.aeralon.words import TERMS
from rules.aeralon.action import Action
from rules.aeralon.chase import Chase
from rules.aeralon.defence import Blow
from rules.aeralon.duel import Duel
from rules.aeralon.dying import Dying
from rules.aeralon.encounter import Encounter
from rules.aeralon.journey import Journey
from rules.aeralon.ready_made import CHARACTERS, OPPONENTS
from rules.aeralon.setup import DefenceRule, Setup
from rules.aeralon.sheet import Sheet
from rules.aeralon.task import Task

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
        {"Proficiency": None, **{str(number): number for number in range(1, 7)}},
    ),
)


def _ready(sheets: dict[str, Sheet]) -> list[ReadyMade[Sheet]]:
    return [
        ReadyMade(name, f"Level {s.level} {s.character_class.label}. {s.concept}", s)
        for name, s in sheets.items()
    ]


AERALON = Game(
    "aeralon",
    "Affinity (Aeralon)",
    sheet=Sheet,
    setup=Setup,
    ready_made=_ready(CHARACTERS),
    opponents=_ready(OPPONENTS),
    dials=dials,
    glance=glance,
    house_rules=_HOUSE_RULES,
    guide=(
        "1. **Take a character** with `/character pick`, or make one with `/aeralon create`.",
        "2. **Act** with `/aeralon act` or `/aeralon attack`, or answer the GM's `/aeralon call`."
        " You roll your Proficiency in d6. The tier says which faces succeed; a 6 counts twice.",
        "3. **Choose your exertion** from the odds on the card. It adds dice, but each 1 on them"
        " burns a Hit Die.",
        "4. **Fight** when the GM starts `/aeralon combat`: two actions a turn, and one click to"
        " defend.",
        "5. **Watch your Resolve.** Checks roll by themselves, and each point lost weakens you."
        " `/aeralon rest` brings some back.",
        "6. The GM can also open a `/aeralon duel`, a `/aeralon chase` or a `/aeralon journey`.",
    ),
    terms=TERMS,
    try_first=(
        "As Player 1, type /aeralon attack at the Ditch Robber, and pick an exertion.",
        "As the GM, press Defend if it hit. Then type /aeralon combat with the foes Quarry Troll.",
        "As the GM, type /aeralon duel with Osric against the Tax Assessor. Pick a stance as each.",
    ),
    credit="Unofficial. Affinity is by Chandle Morbrook, who reserves all rights.",
)

ACTION = AERALON.scene("action", Action)
BLOW = AERALON.scene("blow", Blow)
DYING = AERALON.scene("dying", Dying)
ENCOUNTER = AERALON.scene("encounter", Encounter)
TASK = AERALON.scene("task", Task)
DUEL = AERALON.scene("duel", Duel)
CHASE = AERALON.scene("chase", Chase)
JOURNEY = AERALON.scene("journey", Journey)

EDITOR = AERALON.panel("editor")
