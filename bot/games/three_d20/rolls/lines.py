"""What pools, sides and spends are called, on cards and in the journal."""

from itertools import groupby

from bot.cards.paging import clip
from bot.core import Sight
from rules.core import count, listed
from rules.three_d20.advantage import Bid
from rules.three_d20.attack import Attack
from rules.three_d20.contest import ON_ROLLS, Contest, Purchase, Use
from rules.three_d20.defeat import UnstableRoll
from rules.three_d20.group import Group
from rules.three_d20.roll import Purpose, Roll
from rules.three_d20.setup import Holder

_USES = {
    Use.INCREASE: "Increase",
    Use.DECREASE: "Decrease",
    Use.ADD_DIE: "+1 die",
    Use.REMOVE_DIE: "−1 die",
    Use.PIERCE: "Pierce",
    Use.MULTIHIT: "Multihit",
}
_LONGEST = 80
"""Of a button's label. The names give way to the result and the cost."""


def holder_names(sight: Sight) -> dict[Holder, str]:
    """A pool goes by the character that its player plays or, while they voice an NPC, owns."""
    owned = (*sight.player_characters(), *sight.party())
    return {None: "GM", **{character.owner_id: character.name for character in owned}}


def holder_name(sight: Sight, holder: Holder) -> str:
    return holder_names(sight).get(holder, "A player")


def side_name(sight: Sight, contest: Contest, index: int) -> str:
    character = contest.sides[index].character
    if character is None:
        return "Opposition" if index else "Roller"
    return sight.name(character)


def title_of(sight: Sight, contest: Contest) -> str:
    if isinstance(contest, Group):
        return f"{'Collective' if contest.collective else 'Cooperative'} {contest.skill}"
    side = contest.sides[0]
    if isinstance(contest, Attack):
        targets = listed(map(sight.name, contest.cast[1:]), most=3)
        return f"{sight.name(side.character)}'s attack on {targets}"
    if side.character is None:
        return f"A roll at {side.difficulty.label}"
    return f"{sight.name(side.character)}'s {side.skill} roll"


def purchase_label(sight: Sight, contest: Contest, purchase: Purchase, times: int = 1) -> str:
    """A purchase, and whose roll or wound it is for."""
    label = _USES[purchase.use]
    if purchase.use in ON_ROLLS:
        again = {1: "", 2: " twice"}.get(times, f" {times} times")
        return f"{label} {side_name(sight, contest, purchase.on)}{again}"
    if isinstance(contest, Attack) and purchase.use != Use.MULTIHIT:
        label = label.replace("1 die", count(times, "die", "dice"))
        return f"{label} against {side_name(sight, contest, contest.blows[purchase.on].victim)}"
    return label


def purchases(sight: Sight, contest: Contest, bid: Bid) -> str:
    kinds = ((each, len(list(same))) for each, same in groupby(bid))
    return ", ".join(purchase_label(sight, contest, *kind) for kind in kinds)


def bid_label(sight: Sight, contest: Contest, bid: Bid, result: str = "") -> str:
    """What a spend buys, what comes of it, and what it costs."""
    rest = f"{f': {result}' if result else ''} · {len(bid)} Advantage"
    return clip(purchases(sight, contest, bid), _LONGEST - len(rest)) + rest


def claims(contest: Contest) -> bool:
    """Whether a player has given their own roll an Increase or a bonus."""
    if isinstance(contest, Group) or not (side := contest.sides[0]).player:
        return False
    by_gm = isinstance(contest, Roll) and contest.called and contest.purpose == Purpose.TASK
    return not by_gm and (side.increases > 0 or side.modifier > 0)


def unstable_line(name: str, roll: UnstableRoll) -> str:
    result = f"{name} {'holds on' if roll.survived else 'dies'}"
    needs = f"{roll.difficulty.label} needs {roll.difficulty.needs()}"
    return f"🎲 {result}: {roll.face} on the Unstable roll ({needs})."
