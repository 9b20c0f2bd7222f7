"""Bumping: Aptitude buys pips, and pips raise dice."""

from collections.abc import Sequence

from rules.aptitude.payment import Payment, pay, ways_to_pay
from rules.aptitude.roll import SIDES, SUCCESS, Phase, Roll
from rules.aptitude.sheet import Sheet
from rules.core import Frozen, Refusal


class Bump(Frozen):
    """Pips for each die, by its place in the roll, and what pays for them."""

    pips: dict[int, int]
    payment: Payment


def bump(roll: Roll, sheet: Sheet, move: Bump) -> tuple[Roll, Sheet]:
    """The Aptitude leaves the sheet at once, so another open roll cannot spend it too."""
    roll.need(Phase.BUMPING)
    if foreign := set(move.payment.affinity) - set(roll.affinities):
        raise Refusal(f"{min(foreign)} Aptitude only bumps rolls of {min(foreign)}.")
    faces = list(roll.faces)
    for die, pips in move.pips.items():
        if not 0 <= die < len(faces) or pips < 1:
            raise Refusal("A bump raises one of the roll's dice by at least one pip.")
        faces[die] += pips
        if faces[die] > SIDES:
            raise Refusal(f"No die can be bumped past {SIDES}.")
    spare = roll.spare + move.payment.worth - sum(move.pips.values())
    if spare < 0:
        raise Refusal(f"That payment is {-spare} short of those pips.")
    sheet = pay(sheet, move.payment)
    return roll.but(faces=faces, spent=roll.spent + move.payment, spare=spare), sheet


def _failures(roll: Roll) -> list[int]:
    """The failed dice, nearest to success first."""
    failed = (die for die, face in enumerate(roll.faces) if face < SUCCESS)
    return sorted(failed, key=lambda die: -roll.faces[die])


def _lifting(roll: Roll, sheet: Sheet, dice: Sequence[int]) -> list[Bump]:
    """Each way to pay for making these dice successes. A pip left over lifts another if it can."""
    pips = {die: SUCCESS - roll.faces[die] for die in dice}
    needed = sum(pips.values()) - roll.spare
    others = [die for die in _failures(roll) if die not in pips]
    bumps = []
    for payment in ways_to_pay(sheet, roll.affinities, needed):
        left, lifted = payment.worth - needed, dict(pips)
        for die in others:
            if SUCCESS - roll.faces[die] <= left:
                lifted[die] = SUCCESS - roll.faces[die]
                left -= lifted[die]
        bumps.append(Bump(pips=lifted, payment=payment))
    return bumps


def one_more(roll: Roll, sheet: Sheet, face: int | None = None) -> list[Bump]:
    """The ways to gain a success, cheapest first: from the nearest die, or one showing `face`."""
    dice = [die for die in _failures(roll) if face in (None, roll.faces[die])]
    return _lifting(roll, sheet, dice[:1]) if dice else []


def to_all(roll: Roll, sheet: Sheet) -> Bump | None:
    """The cheapest bumps that leave no failure, and so earn the Affinity's own Aptitude."""
    failures = _failures(roll)
    return next(iter(_lifting(roll, sheet, failures)), None) if failures else None


def to_cost(roll: Roll, sheet: Sheet) -> Bump | None:
    """The cheapest bumps that reach the Cost, if it is not reached yet and can be."""
    short, failures = -roll.overflow, _failures(roll)
    if not 0 < short <= len(failures):
        return None
    return next(iter(_lifting(roll, sheet, failures[:short])), None)
