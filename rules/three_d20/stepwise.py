"""An attack one step at a time, with each Advantage paid as it is spent.

It is for programs that pause between steps. `resolving.work_out` takes all the steps at once.
"""

from collections.abc import Sequence

from rules.core import Dice, Refusal
from rules.three_d20.attack import Attack, aim, blow_of, deal, pending_blow
from rules.three_d20.contest import C, Contest, Phase, Purchase, Spend, need_seen
from rules.three_d20.outcomes import Outcome
from rules.three_d20.setup import Holder, Setup, pay
from rules.three_d20.sheet import Sheet
from rules.three_d20.side import Side
from rules.three_d20.weapons import Distance, Weapon


def payers(contest: Contest, setup: Setup, purchase: Purchase) -> list[Holder]:
    holders = dict.fromkeys((*setup.holders, *contest.gains))
    return [each for each in holders if not contest.why_not_from(each, purchase)]


def affordable(contest: Contest, setup: Setup) -> list[Purchase]:
    """The purchases that somebody could pay for."""
    return [each for each in contest.purchases() if payers(contest, setup, each)]


def charge(contest: C, setup: Setup, holder: Holder, purchase: Purchase) -> tuple[C, Setup]:
    """Pay for something: from what this contest has earned, or else from the pool."""
    gains = list(contest.gains)
    if holder in gains:
        gains.remove(holder)
    else:
        setup = pay(setup, holder)
    spends = (*contest.spends, Spend(holder=holder, purchase=purchase))
    return contest.but(spends=spends, gains=gains), setup


def spend(contest: C, setup: Setup, holder: Holder, purchase: Purchase) -> tuple[C, Setup]:
    if purchase not in contest.purchases():
        raise Refusal("That would change nothing now, so no Advantage was spent.")
    if reason := contest.why_not_from(holder, purchase):
        raise Refusal(reason)
    return charge(contest, setup, holder, purchase)


def declare(
    attacker: Side, weapon: Weapon, distance: Distance, targets: Sequence[Side], setup: Setup
) -> tuple[Attack, Setup]:
    """Aim, and pay for any Multihit."""
    attack = aim(attacker, weapon, distance, targets)
    return attack, pay(setup, attacker.holder, len(attack.spends))


def _with_blow(attack: Attack, dealer: int, victim: int, weapon: Weapon, earlier: int) -> Attack:
    blow = blow_of(attack, dealer, victim, weapon, earlier)
    return attack.but(phase=Phase.DAMAGE, blows=(*attack.blows, blow))


def _next_target(attack: Attack) -> Attack:
    if attack.at + 1 not in attack.targets:
        return attack.but(phase=Phase.JUDGED)
    attack = attack.but(at=attack.at + 1)
    if not attack.outcome.succeeds:
        return attack.but(phase=Phase.ANSWER)
    if attack.outcome == Outcome.VERY_GOOD:
        attack = attack.but(gains=(*attack.gains, attack.sides[0].holder))
    return _with_blow(attack, 0, attack.at, attack.weapon, attack.earlier)


def judge(attack: Attack) -> Attack:
    need_seen(attack)
    return _next_target(attack)


def roll_damage(attack: Attack, victim: Sheet, dice: Dice) -> tuple[Attack, Sheet]:
    blow, after = deal(attack, len(attack.blows) - 1, pending_blow(attack), victim, dice)
    attack = attack.but(blows=(*attack.blows[:-1], blow))
    if blow.dealer == 0 and attack.outcome.price:
        return attack.but(phase=Phase.ANSWER), after
    return _next_target(attack), after


def answering(attack: Attack) -> Side:
    if attack.phase != Phase.ANSWER:
        raise Refusal("Nobody can strike back just now.")
    return attack.sides[attack.at]


def strike_back(attack: Attack, target: Sheet, weapon: Weapon, earlier: int) -> Attack:
    """The target deals damage, with no roll to hit."""
    answering(attack)
    if not target.awake:
        raise Refusal("A creature that is down cannot strike back. Take the Advantage.")
    return _with_blow(attack, attack.at, 0, weapon, earlier)


def take_advantage(attack: Attack) -> Attack:
    gains = (*attack.gains, *(answering(attack).holder,) * attack.outcome.price)
    return _next_target(attack.but(gains=gains, took_advantage=(*attack.took_advantage, attack.at)))
