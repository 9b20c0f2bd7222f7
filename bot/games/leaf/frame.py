"""What the rooms hang their commands and cards on, and the scenes and panels that they share."""

from bot.core import Frame, Table
from rules.leaf.combat import Combat
from rules.leaf.contest import Contest
from rules.leaf.growth import Growth
from rules.leaf.setup import Setup
from rules.leaf.sheet import Sheet

BY_DM = "leaf.dm"
"""The preference of a member who wants each contest sent as a direct message."""


LEAF = Frame("leaf", sheet=Sheet, setup=Setup)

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
