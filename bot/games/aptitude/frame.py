"""The game's registration, its scenes and its panels."""

from bot.core import Game, HouseRule, ReadyMade, Table
from bot.games.aptitude.sheets.adopting import adopt
from bot.games.aptitude.sheets.dials import dials
from bot.games.aptitude.words import TERMS
from rules.aptitude.call import Call
from rules.aptitude.combat import Combat
from rules.aptitude.downtime import Downtime, Improvement
from rules.aptitude.health import AtZero
from rules.aptitude.questionnaire import Questionnaire
from rules.aptitude.ready_made import CHARACTERS, OPPONENTS
from rules.aptitude.roll import Roll
from rules.aptitude.setup import Combine, Setup
from rules.aptitude.sheet import Sheet, Stance

STANCES = {Stance.KEEP_FIGHTING: "fighting on", Stance.LAY_LOW: "lying low"}
COMBINE = {"Roll the higher": Combine.HIGHER, "Roll both as one pool": Combine.BOTH}


def glance(sheet: Sheet) -> str:
    stance = f", {STANCES[sheet.stance]}" if sheet.stance else ""
    return f"Health {sheet.health}/{sheet.max_health}{stance}"


AA = Game(
    "aa",
    "Affinity and Aptitude",
    sheet=Sheet,
    setup=Setup,
    ready_made=[ReadyMade(name, sheet.concept, sheet) for name, sheet in CHARACTERS.items()],
    opponents=[ReadyMade(name, sheet.concept, sheet) for name, sheet in OPPONENTS.items()],
    dials=dials,
    glance=glance,
    house_rules=[HouseRule("combine", "Combined magic", COMBINE)],
    guide=(
        "1. **Take a character** with `/character pick`, or make one with `/aa create`.",
        "2. **Roll** with `/aa roll`, or answer the GM's `/aa call`. You throw a d6 for each point"
        " of an Affinity. Each 4, 5 or 6 is a success, and the Cost is how many you need.",
        "3. **Bump** failed dice upwards by spending Aptitude. Every roll earns one back.",
        "4. **Spend your Overflow**, the successes past the Cost. You may spend more than you"
        " have, if you take penalties to match.",
        "5. **Fight** when the GM starts `/aa combat`: declare on its card, then `/aa attack`.",
        "6. **Grow** in `/aa downtime`, where `/aa improve` turns Aptitude into higher scores.",
    ),
    terms=TERMS,
    try_first=(
        "As Player 1, type /aa roll, and choose Weapon Training with a cost of 4.",
        "Bump a die, press Finish, and close the roll. Then type /undo.",
        "As the GM, type /aa combat with the foes Toll Bandit. Declare as each player.",
    ),
    credit="Unofficial. We do not know who wrote Affinity and Aptitude, or on what terms.",
)
AA.adopt = adopt

ROLL = AA.scene("roll", Roll)
CALL = AA.scene("call", Call)
COMBAT = AA.scene("combat", Combat)
AT_ZERO = AA.scene("zero", AtZero)
DOWNTIME = AA.scene("downtime", Downtime)
IMPROVEMENT = AA.scene("improvement", Improvement)
QUESTIONNAIRE = AA.scene("questionnaire", Questionnaire)

BUILDER = AA.panel("builder")
EQUIPMENT = AA.panel("equipment")


def sheet_of(table: Table, character_id: int) -> Sheet:
    return table.characters.sheet(character_id, Sheet)
