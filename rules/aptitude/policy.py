"""How a character plays when nobody chooses for them. It reads only sheets and thrown dice."""

from collections.abc import Mapping

from rules.aptitude import bumps, landing
from rules.aptitude.bumps import Bump
from rules.aptitude.combat import Declaration
from rules.aptitude.means import Means
from rules.aptitude.pool import take_aim
from rules.aptitude.roll import Roll
from rules.aptitude.sheet import Sheet, Stance

DECLARATION = Declaration.PLAY_A_PART
STANCE = Stance.LAY_LOW


def target(means: Means, foes: Mapping[int, Sheet], place: int = 0) -> int | None:
    """Whom the fighter in this `place` of their side attacks.

    A side spreads over the foes that it can reach, beginning with the easiest.
    """
    standing = {who: sheet for who, sheet in foes.items() if sheet.stance != Stance.LAY_LOW}
    costs = {who: take_aim(who, sheet).cost for who, sheet in standing.items()}
    easiest = sorted(costs, key=lambda who: (costs[who], standing[who].health))
    in_reach = [who for who in easiest if costs[who] <= means.dice] or easiest[:1]
    return in_reach[place % len(in_reach)] if in_reach else None


def bump(roll: Roll, sheet: Sheet) -> Bump | None:
    """Aptitude is spent to reach the Cost, and otherwise saved."""
    return bumps.to_cost(roll, landing.purse(roll, sheet))


def insists(roll: Roll) -> bool:
    """An attack is paid for in damage only if its dice are too few ever to hit."""
    return roll.aim is not None and len(roll.faces) < roll.cost
