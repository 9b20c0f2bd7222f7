"""What the rooms hang their commands and cards on, and the scenes and panels that they share."""

from bot.cards import md
from bot.core import Frame, Table
from bot.play import GM, Act, Flow, Standing
from rules.core import Refusal
from rules.leaf.combat import Combat
from rules.leaf.contest import Contest
from rules.leaf.growth import Growth
from rules.leaf.setup import Setup
from rules.leaf.sheet import Sheet

BY_DM = "leaf.dm"
"""The preference of a member who wants each contest sent as a direct message."""
STRIKES, KEEPS = "leaf.strikes", "leaf.keeps"
GREETING = "Your contests will come here, and you can play each one from claim to mark."


def sheet_of(table: Table, character_id: int) -> Sheet:
    return table.characters.sheet(character_id, Sheet)


def need_standing(table: Table, character_id: int) -> None:
    if sheet_of(table, character_id).defeated:
        name = table.sight.name(character_id)
        raise Refusal(md("{} is defeated. A GM can use `/leaf recover`.", name))


def plays_by_dm(table: Table, user_id: int, scene_id: int) -> bool:
    """Whether a member has asked for direct messages: always, or for this scene."""
    posts = table.ledger.store.posts(table.ledger.campaign.id, [scene_id])
    return table.prefers(user_id, BY_DM) or any(post.viewer_id == user_id for post in posts)


def _check(table: Table, act: Act) -> None:
    """The defeated take no side, though a GM can still hurt or heal them."""
    for each in act.cast if act.actor != GM else ():
        need_standing(table, each)


_STANDING = (
    Standing(STRIKES, "A winning Move deals its damage", "Unless I could add to it"),
    Standing(KEEPS, "Keep my Advantages", "Unless one would save me from defeat"),
    Standing(BY_DM, "Send my contests as direct messages", greeting=GREETING),
)

LEAF = Frame(
    "leaf", sheet=Sheet, setup=Setup, flow=Flow(lambda sheet: sheet.life, _check, (), _STANDING)
)

CONTEST = LEAF.scene("contest", Contest)
COMBAT = LEAF.scene("combat", Combat)
GROWTH = LEAF.scene("growth", Growth)
CONTEST.followed = COMBAT.followed = GROWTH.followed = True

HAND = CONTEST.panel("hand")
"""A contest as one member plays it in their direct messages."""
COMBAT_HAND = COMBAT.panel("hand")
"""All of one member's pairings."""
UNCLAIMED = CONTEST.panel("unclaimed", once=True)
"""The confirmation of a token that was picked with nothing claimed."""
ANY_HAND = CONTEST.panel("any_hand", gm=True)
CONTEST_GM = CONTEST.panel("gm", gm=True)
COMBAT_GM = COMBAT.panel("gm", gm=True)
BUILDER = LEAF.panel("builder")
