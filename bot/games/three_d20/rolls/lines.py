"""What pools, sides and spends are called, on cards and in the journal."""

from bot.core import Sight
from rules.three_d20.attack import Attack
from rules.three_d20.contest import ON_ROLLS, Contest, Purchase, Use
from rules.three_d20.setup import Holder

_USES = {
    Use.INCREASE: "Increase",
    Use.DECREASE: "Decrease",
    Use.ADD_DIE: "+1 die",
    Use.REMOVE_DIE: "−1 die",
    Use.PIERCE: "Pierce",
    Use.MULTIHIT: "Multihit",
}


def holder_names(sight: Sight) -> dict[Holder, str]:
    """A player's pool goes by the name of the character that they play."""
    return {None: "GM", **{character.owner_id: character.name for character in sight.party()}}


def holder_name(sight: Sight, holder: Holder) -> str:
    return holder_names(sight).get(holder, "A player")


def side_name(sight: Sight, contest: Contest, index: int) -> str:
    character = contest.sides[index].character
    if character is None:
        return "Opposition" if index else "Roller"
    return sight.name(character)


def use_label(use: Use) -> str:
    return _USES[use]


def purchase_label(sight: Sight, contest: Contest, purchase: Purchase) -> str:
    """A purchase with what it is for, where that could be in doubt."""
    label = _USES[purchase.use]
    if purchase.use in ON_ROLLS:
        several = len(contest.sides) > 1
        return f"{label} {side_name(sight, contest, purchase.on)}" if several else label
    if isinstance(contest, Attack) and purchase.use != Use.MULTIHIT:
        return f"{label} against {side_name(sight, contest, contest.blows[purchase.on].victim)}"
    return label
