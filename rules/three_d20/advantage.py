"""Advantage on a contest: who can pay, whom the dice wait for, and what could turn the result."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import combinations_with_replacement
from typing import TypeAlias

from rules.core import Refusal
from rules.three_d20.attack import Attack
from rules.three_d20.contest import (
    ON_DAMAGE,
    ON_ROLLS,
    Asks,
    C,
    Contest,
    Phase,
    Purchase,
    Spend,
    Use,
)
from rules.three_d20.group import Group
from rules.three_d20.outcomes import Outcome
from rules.three_d20.setup import GM, Holder, Setup, award, pay
from rules.three_d20.side import CERTAIN

Bid: TypeAlias = tuple[Purchase, ...]
"""Purchases that are made together, at one Advantage each."""


def balance(contest: Contest) -> Counter[Holder]:
    """What a contest adds to each pool as it lands, or takes from it."""
    net = Counter((*contest.earned, *contest.banked.spent))
    net.subtract((*(spend.holder for spend in contest.spends), *contest.banked.earned))
    return net


def settle(contest: Contest, setup: Setup) -> Setup:
    for holder, amount in balance(contest).items():
        setup = award(setup, holder, amount) if amount else setup
    return setup


def _funds(contest: Contest, setup: Setup, holder: Holder) -> tuple[int, int]:
    """What a pool can put into the d20s and the damage of a contest that has landed on `setup`.

    Advantage that a result earns cannot change that result, but for a Very Good's on its damage.
    """
    held, in_hand = setup.advantage(holder), contest.in_hand.count(holder)
    held -= contest.earned.count(holder) - in_hand
    on_damage = sum(s.holder == holder and s.purchase.use in ON_DAMAGE for s in contest.spends)
    return max(0, held - max(0, in_hand - on_damage)), max(0, held)


def offers(contest: Contest, setup: Setup, holder: Holder) -> list[Purchase]:
    """What one pool could buy."""
    if not setup.advantage(holder):
        return []
    for_dice, for_damage = _funds(contest, setup, holder)
    return [
        purchase
        for purchase in (contest.purchases() if for_damage else ())
        if (for_dice or purchase.use in ON_DAMAGE) and not contest.why_not_from(holder, purchase)
    ]


def check(contest: Contest, setup: Setup, holder: Holder, bid: Bid) -> None:
    """Refuse a bid that would do nothing, or that this pool cannot make."""
    pay(setup, holder, len(bid))
    funds = _funds(contest, setup, holder)
    if any(funds[purchase.use in ON_DAMAGE] < len(bid) for purchase in bid):
        raise Refusal("Advantage that this roll earned cannot be spent to change it.")
    for purchase in bid:
        if purchase not in contest.purchases():
            raise Refusal("That would change nothing now, so no Advantage was spent.")
        if reason := contest.why_not_from(holder, purchase):
            raise Refusal(reason)
        contest = contest.but_spent(holder, purchase)


def buy(contest: C, holder: Holder, bid: Bid) -> C:
    """Whoever had let the dice fall, or had let the roll stand, is asked again."""
    on_roll = any(purchase.use in ON_ROLLS for purchase in bid)
    kept = [s for s in contest.kept if s.holder == holder or not on_roll]
    return contest.but_spent(holder, *bid).but(passed=(), kept=kept)


def strike(contest: C, spend: Spend) -> C:
    """A GM rules a spend out. Its buyer is not asked about it again."""
    spends = list(contest.spends)
    spends.remove(spend)
    return contest.but(spends=spends, kept=(*contest.kept, spend))


def afforded(attack: Attack, before: Setup) -> Attack:
    """Without the damage that was bought with a Very Good which no longer stands."""
    if not attack.spends:
        return attack
    in_hand = 0 if attack.withheld else attack.outcomes.count(Outcome.VERY_GOOD)
    left = Counter((*attack.banked.spent, *[attack.sides[0].holder] * in_hand))
    left.subtract(spend.holder for spend in attack.spends)
    spends = list(attack.spends)
    for spend in reversed(attack.spends):
        short = left[spend.holder] + before.advantage(spend.holder) < 0
        if short and spend.purchase.use in ON_DAMAGE and attack.pending(spend.purchase):
            spends.remove(spend)
            left[spend.holder] += 1
    return attack if len(spends) == len(attack.spends) else attack.but(spends=spends)


def waited_for(contest: Contest, setup: Setup) -> list[Holder]:
    """Those who could spend on the dice that are about to fall, and have not let them."""
    if contest.asks == Asks.NOBODY or contest.phase not in (Phase.READY, Phase.DAMAGE):
        return []
    if contest.phase == Phase.DAMAGE and contest.spend_after_dice:
        return []
    sides = {GM, *(side.holder for side in contest.sides)}
    return [
        holder
        for holder in setup.holders
        if holder not in contest.passed
        and (contest.asks == Asks.EVERYONE or holder in sides)
        and offers(contest, setup, holder)
    ]


def next_dice(contest: C) -> C:
    """Those who roll are asked again for each throw. An onlooker's word holds for them all."""
    sides = {side.holder for side in contest.sides}
    return contest.but(passed=[holder for holder in contest.passed if holder not in sides])


_Aim: TypeAlias = tuple[Bid, Callable[[Contest], bool]]
"""The purchases that work towards something, and whether a contest has got there."""


def _tilt(up: int, down: int | None = None) -> Bid:
    lowered = [] if down is None else [Purchase(use=Use.DECREASE, on=down)]
    return (Purchase(use=Use.INCREASE, on=up), *lowered)


def _reads(index: int, wanted: Callable[[Outcome], bool]) -> Callable[[Contest], bool]:
    return lambda contest: (outcome := contest.outcomes[index]) is not None and wanted(outcome)


def _group_succeeds(contest: Contest) -> bool:
    return isinstance(contest, Group) and contest.outcome.succeeds


def _aims(contest: Contest, index: int) -> Iterator[_Aim]:
    """What one side would like of the d20s."""
    if isinstance(contest, Group):
        yield _tilt(index), _group_succeeds
    elif index and isinstance(contest, Attack):
        hits = (blow for blow in contest.blows if blow.victim == index and not blow.void)
        if any(blow.taken or not blow.life for blow in hits):  # or it did no harm
            yield _tilt(index, 0), _reads(index, lambda got: not got.succeeds)
    elif index:
        yield _tilt(index, 0), _reads(0, lambda got: not got.succeeds)
    elif isinstance(contest, Attack):
        yield from ((_tilt(0, t), _reads(t, lambda got: got.succeeds)) for t in contest.targets)
        for blow in contest.blows:
            if blow.dealer and blow.defeated and not blow.void:
                yield _tilt(0, blow.dealer), _reads(blow.dealer, lambda got: not got.price)
    else:
        yield _tilt(0, 1 if contest.sides[1:] else None), _reads(0, lambda got: got.succeeds)


def _allowed(contest: Contest, holder: Holder, bid: Bid) -> bool:
    for purchase in bid:
        if purchase not in contest.purchases() or contest.why_not_from(holder, purchase):
            return False
        contest = contest.but_spent(holder, purchase)
    return True


def _cheapest(contest: Contest, holder: Holder, most: int, aim: _Aim) -> list[Bid]:
    purchases, reached = aim
    for cost in range(1, 0 if reached(contest) else most + 1):
        bids = combinations_with_replacement(purchases, cost)
        if found := [
            b
            for b in bids
            if reached(contest.but_spent(holder, *b)) and _allowed(contest, holder, b)
        ]:
            return found[: 2 if cost == 1 else 1]
    return []


def most_damage(attack: Attack, index: int) -> int:
    """What a blow could take off its victim, if any die still to be thrown is at its best."""
    blow, dice = attack.blows[index], attack.dice(index)
    rolled = sum(blow.thrown[:dice]) + blow.die * max(0, dice - len(blow.thrown))
    block = 0 if attack.bought(Use.PIERCE, index) else blow.block
    return max(0, rolled + blow.weapon.bonus - block)


def _fells(index: int, wanted: bool) -> Callable[[Contest], bool]:
    def reached(attack: Contest) -> bool:
        assert isinstance(attack, Attack)
        return (most_damage(attack, index) >= attack.blows[index].life) == wanted

    return reached


def _damage_aims(attack: Attack, index: int) -> Iterator[_Aim]:
    """Play never stops for a player to fell an NPC, since that would tell its Life."""
    for on in attack.open_blows:
        blow = attack.blows[on]
        known = attack.sides[blow.victim].player or not attack.sides[index].player
        if blow.life and blow.dealer == index and known:
            yield (
                (Purchase(use=Use.PIERCE, on=on), Purchase(use=Use.ADD_DIE, on=on)),
                _fells(on, True),
            )
        elif blow.life and blow.victim == index:
            yield (Purchase(use=Use.REMOVE_DIE, on=on),), _fells(on, False)


def turning(contest: Contest, setup: Setup, index: int, most: int = 2 * CERTAIN) -> list[Bid]:
    """The cheapest bids with which a side could turn failure into success or the reverse, or
    decide whether someone goes down. It can afford them, and has not declined them.
    """
    side = contest.sides[index]
    holder = side.holder
    thrown = contest.phase in (Phase.JUDGED, Phase.ANSWER) and side.character is not None
    if not (thrown and contest.spend_after_dice and setup.advantage(holder)):
        return []
    if not isinstance(contest, Group) and index and holder == contest.sides[0].holder:
        return []  # one pool does not bid against itself
    aims, funds = list(_aims(contest, index)), _funds(contest, setup, holder)
    aims += _damage_aims(contest, index) if isinstance(contest, Attack) else ()
    bids = (
        bid
        for aim in aims
        for bid in _cheapest(contest, holder, min(most, funds[aim[0][0].use in ON_DAMAGE]), aim)
        if Spend(holder=holder, purchase=bid[0]) not in contest.kept
    )
    return sorted(dict.fromkeys(bids), key=len)


def weighed(contest: C, before: Setup) -> C:
    """Note who could turn it. Advantage that comes later does not stop play for it again."""
    setup = settle(contest, before)
    deciding = tuple(side for side in range(len(contest.sides)) if turning(contest, setup, side))
    return contest if deciding == contest.deciding else contest.but(deciding=deciding)


def keep(contest: C, holder: Holder, bids: list[Bid]) -> C:
    """Let the result stand. These can still be bought, but nothing waits for them."""
    declined = (Spend(holder=holder, purchase=purchase) for bid in bids for purchase in bid)
    return contest.but(kept=tuple(dict.fromkeys((*contest.kept, *declined))))
