"""The controls that the cards of rolls, group rolls and attacks share."""

from collections.abc import Iterator

from bot.cards import BREAK, Block, Choice, Style
from bot.core import Sight
from bot.games.three_d20.frame import pools_in_play
from bot.games.three_d20.rolls import actions
from bot.games.three_d20.rolls.lines import holder_name, purchase_label, side_name, use_label
from rules.three_d20.attack import Attack
from rules.three_d20.contest import ON_ROLLS, Contest, Purchase, affordable, payers, strikable
from rules.three_d20.setup import GM

_MOST_SIDES_ON_BUTTONS = 2


def _choices(sight: Sight, contest: Contest, purchases: list[Purchase]) -> list[Choice]:
    return [Choice(purchase_label(sight, contest, p), actions.purchase_key(p)) for p in purchases]


def _label(sight: Sight, contest: Contest, purchase: Purchase) -> str:
    """Short, so that several buttons share a row on a phone."""
    if not isinstance(contest, Attack):
        return purchase_label(sight, contest, purchase)
    defends = purchase.use in ON_ROLLS and purchase.on > 0
    return use_label(purchase.use) + " Defend" * defends


def spend_controls(sight: Sight, contest: Contest) -> Iterator[Block]:
    """Each takes one from the pool of whoever presses. A public card offers what anyone can pay
    for, and a private one what its reader can.
    """
    setup, viewer = pools_in_play(sight), sight.viewer
    offered = affordable(contest, setup)
    if viewer.id is not None:
        own = GM if viewer.gm else viewer.id
        offered = [each for each in offered if own in payers(contest, setup, each)]
    if len(contest.sides) > _MOST_SIDES_ON_BUTTONS and contest.undecided:
        for use in ON_ROLLS:
            choices = _choices(sight, contest, [each for each in offered if each.use == use])
            yield actions.spend.menu(f"{use_label(use)} a roll…", choices)
        return
    for purchase in offered:
        yield actions.spend.button(_label(sight, contest, purchase), actions.purchase_key(purchase))


def stake_controls(sight: Sight, contest: Contest) -> Iterator[Block]:
    for index in contest.open_stakes:
        stake = contest.stakes[index]
        several = len(contest.stakes) > 1 and stake.side is not None
        whose = f" ({side_name(sight, contest, stake.side or 0)})" if several else ""
        take = "Take 1 Advantage" if stake.boon else f"GM takes {stake.amount} Advantage"
        price = "Severe repercussion" if stake.amount > 1 else "Repercussion"
        yield actions.decide.button(take + whose, index, 1, style=Style.PRIMARY)
        yield actions.decide.button(("Something extra" if stake.boon else price) + whose, index, 0)
        yield BREAK


def stake_holders(sight: Sight, contest: Contest) -> Iterator[int]:
    """The members whose choice is awaited."""
    for stake in (contest.stakes[index] for index in contest.open_stakes):
        if stake.boon:
            yield from sight.players(actions.earners(contest, stake.side))
        else:
            yield from sight.campaign.gms


def gm_controls(sight: Sight, contest: Contest, stop: str = "Call it off") -> Iterator[Block]:
    if contest.resolved:
        return
    setup = pools_in_play(sight)
    changeable = [index for index in range(len(contest.sides)) if contest.open_to_change(index)]
    if len(contest.sides) == 1 and changeable:
        yield actions.amend.button("Change the roll…", 0)
    else:
        choices = (Choice(side_name(sight, contest, index), index) for index in changeable)
        yield actions.amend.menu("Change the roll of…", choices)
    for_players = [each for each in contest.purchases() if any(payers(contest, setup, each))]
    yield actions.spend_for.menu("Spend for a player…", _choices(sight, contest, for_players))
    spends = (
        Choice(
            f"{holder_name(sight, each.holder)}: {purchase_label(sight, contest, each.purchase)}",
            actions.spend_tag(each),
        )
        for each in strikable(contest)
    )
    yield actions.strike.menu("Strike a spend…", spends)
    yield actions.cancel.button(stop, style=Style.DANGER)
