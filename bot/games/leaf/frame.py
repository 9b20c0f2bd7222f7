"""The game's registration, its scenes and its panels."""

from bot.core import Game, HouseRule, ReadyMade, Table
from bot.games.leaf.sheets.dials import dials
from bot.games.leaf.words import TERMS
from rules.core import count
from rules.leaf.combat import Combat
from rules.leaf.contest import Contest
from rules.leaf.growth import Growth
from rules.leaf.ready_made import CHARACTERS, OPPONENTS
from rules.leaf.setup import Setup
from rules.leaf.sheet import Sheet

BY_DM = "leaf.dm"
"""The preference of a member who wants each contest sent as a direct message."""


def glance(sheet: Sheet) -> str:
    if sheet.obstacle:
        return f"Obstacle with {count(len(sheet.abilities.entries), 'Quality', 'Qualities')}"
    return f"Life {sheet.life}/{sheet.max_life}{', defeated' if sheet.defeated else ''}"


LEAF = Game(
    "leaf",
    "LEAF",
    sheet=Sheet,
    setup=Setup,
    ready_made=[ReadyMade(name, sheet.description, sheet) for name, sheet in CHARACTERS.items()],
    opponents=[ReadyMade(name, sheet.description, sheet) for name, sheet in OPPONENTS.items()],
    dials=dials,
    glance=glance,
    house_rules=[
        HouseRule(
            "bot_plays_npcs",
            "Tokens of obstacles and adversaries",
            {"The GM picks": False, "The bot picks": True},
        )
    ],
    guide=(
        "1. **Take a character** with `/character pick`, or make one with `/leaf create`.",
        "2. **Face an obstacle** with `/leaf action` or the GM's `/leaf call`, or a rival with"
        " `/leaf challenge`.",
        "3. **Claim** the Abilities, Traits and tools that apply. The side that has more in play"
        " gets the difference in Advantages.",
        "4. **Pick a token** in secret. Defend beats Attack, which beats Move, which beats"
        " Defend. Three rounds win. `/leaf dm` lets you pick in direct messages.",
        "5. **Play an Advantage** to tie a round that you lost, or to win a tied one.",
        "6. **Fight** with `/leaf attack`, or when the GM starts `/leaf combat`.",
        "7. **Grow** by marking one entry that you used. Six marks in a circle earn a bonus.",
    ),
    terms=TERMS,
    try_first=(
        "As Player 1, type /leaf action with the obstacle Cliff and the qualities Sheer, Wet.",
        "Claim Climbing, Hardy and Rope, and press Attack. As the GM, press a token too.",
        "As the GM, type /leaf combat with the foes Footpad and bot True. Attack as two players.",
    ),
    credit="Unofficial. LEAF is by Daimon Games, under CC BY-NC-SA 3.0.",
)

CONTEST = LEAF.scene("contest", Contest)
COMBAT = LEAF.scene("combat", Combat)
GROWTH = LEAF.scene("growth", Growth)

HAND = CONTEST.panel("hand")
"""A contest as one member plays it in their direct messages."""
ANY_HAND = CONTEST.panel("any_hand", gm=True)
CONTEST_GM = CONTEST.panel("gm", gm=True)
COMBAT_GM = COMBAT.panel("gm", gm=True)
BUILDER = LEAF.panel("builder")


def sheet_of(table: Table, character_id: int) -> Sheet:
    return table.characters.sheet(character_id, Sheet)
