"""How a character plays when nobody chooses for them. It reads only sheets and thrown dice."""

from collections.abc import Mapping

from rules.aptitude import bumps, landing, means
from rules.aptitude.bumps import Bump
from rules.aptitude.combat import Declaration
from rules.aptitude.health import choose_stance
from rules.aptitude.means import Means
from rules.aptitude.pool import defence_of, fitted
from rules.aptitude.roll import Roll
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Sheet, Stance

DECLARATION = Declaration.PLAY_A_PART
STANCE = Stance.LAY_LOW


def target(ready: Means, foes: Mapping[int, Sheet], place: int = 0) -> int:
    """Which of these foes the fighter in this `place` of their side attacks.

    A side spreads over the foes that it can reach, beginning with the easiest.
    """
    costs = {who: defence_of(sheet) for who, sheet in foes.items()}
    easiest = sorted(costs, key=lambda who: (costs[who], foes[who].health))
    in_reach = [who for who in easiest if costs[who] <= ready.dice] or easiest[:1]
    return in_reach[place % len(in_reach)]


def bump(roll: Roll, sheet: Sheet) -> Bump | None:
    """Aptitude is spent to reach the Cost, and otherwise saved."""
    return bumps.to_cost(roll, landing.purse(roll, sheet)) if roll.overflow < 0 else None


def insists(roll: Roll, sheet: Sheet, foe: Sheet, setup: Setup) -> bool:
    """An attack is paid for in damage only where neither has dice enough ever to hit the other."""
    hopeless = len(roll.faces) < roll.cost
    return hopeless and means.chosen(foe, setup).dice < defence_of(fitted(sheet, setup))


def fall(sheet: Sheet) -> Sheet:
    return choose_stance(sheet, STANCE) if sheet.undecided else sheet
