"""The game's registration, its scenes and its panels."""

from bot.core import Game, HouseRule, ReadyMade
from bot.games.blessed.sheets.dials import dials
from bot.games.blessed.words import TERMS
from rules.blessed.characters.creation import adopted
from rules.blessed.characters.names import Ethic
from rules.blessed.characters.ready_made import CHARACTERS, OPPONENTS
from rules.blessed.characters.sheet import Sheet
from rules.blessed.characters.stats import OPTIONAL
from rules.blessed.endeavors.endeavor import Endeavor
from rules.blessed.playing.check import Call, Check, Trap
from rules.blessed.setup import Opportunities, Setup
from rules.core import count


def glance(sheet: Sheet) -> str:
    blessings = count(len(sheet.blessings + sheet.temporary), "Blessing")
    conditions = dict.fromkeys(each.name for each in sheet.conditions)
    return ", ".join([str(sheet.monstrosity or sheet.lifestyle), blessings, *conditions])


BLESSED = Game(
    "blessed",
    "Humanity, Blessed",
    sheet=Sheet,
    setup=Setup,
    ready_made=[ReadyMade(name, sheet.concept, sheet) for name, sheet in CHARACTERS.items()],
    opponents=[ReadyMade(name, sheet.concept, sheet) for name, sheet in OPPONENTS.items()],
    dials=dials,
    glance=glance,
    house_rules=[
        HouseRule("setting_ethic", "Setting Ethic", {each.value: each for each in Ethic}),
        HouseRule(
            "optional_stat", "Optional Stat", {"None": None} | {s.value: s for s in OPTIONAL}
        ),
        HouseRule(
            "opportunities",
            "Blessing Opportunities",
            {
                "By each character's Ethic": Opportunities.OWN,
                "By the Setting Ethic": Opportunities.SETTING,
                "By both": Opportunities.BOTH,
            },
        ),
        HouseRule("past_hard_is_complex", "Past Hard", {"One more roll": False, "Complex": True}),
    ],
    guide=(
        "1. **Take a character** with `/character pick`, or make one with `/blessed create`.",
        "2. **Roll** with `/blessed check`, or answer the GM's `/blessed call`. Throw your Stat's"
        " die and reach 5. A 1 bumps: you throw again and add.",
        "3. **React** while the card is open. Claim an Aptitude, pay two equal Blessings to Spark,"
        " or pay one to Help a friend. Then press Done.",
        "4. **Earn Blessings** from the GM's `/blessed award`. `/blessed use` shows yours.",
        "5. **Fight** with `/blessed attack`, or on the track when the GM starts"
        " `/blessed combat`.",
        "6. **Grow** in `/blessed shop`, once the GM ends the evening with `/campaign session`.",
    ),
    terms=TERMS,
    try_first=(
        "As Player 1, type /blessed check, and choose Head. Press Spark.",
        "As Player 2, press Help on that card. Then press Done as Player 1.",
        "As the GM, type /blessed combat with the foes Gutter Imp. Roll for position as everyone.",
    ),
    credit="Unofficial. Humanity, Blessed is by snotskie, under CC BY-NC-ND 4.0.",
)
BLESSED.adopt = adopted

CHECK = BLESSED.scene("check", Check)
CALL = BLESSED.scene("call", Call)
TRAP = BLESSED.scene("trap", Trap)
ENDEAVOR = BLESSED.scene("endeavor", Endeavor)

BUILDER = BLESSED.panel("builder")
POWERS = BLESSED.panel("powers")
OPENINGS = BLESSED.panel("openings")
SHOP = BLESSED.panel("shop")
