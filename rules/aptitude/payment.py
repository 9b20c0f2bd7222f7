"""Paying in Aptitude: Generic is worth one point, an Affinity's own is worth two."""

from collections.abc import Sequence
from itertools import product

from pydantic import Field, NonNegativeInt, PositiveInt

from rules.aptitude.sheet import Sheet, gain_aptitude, set_aptitude
from rules.core import Frozen, Refusal

AFFINITY_WORTH = 2


class Payment(Frozen):
    """Points of Aptitude."""

    generic: NonNegativeInt = 0
    affinity: dict[str, PositiveInt] = Field(default_factory=dict)

    @property
    def worth(self) -> int:
        return self.generic + AFFINITY_WORTH * sum(self.affinity.values())

    @property
    def parts(self) -> list[tuple[str | None, int]]:
        """Each pool that it draws on, None being Generic."""
        return [*self.affinity.items(), *([(None, self.generic)] if self.generic else [])]

    def __add__(self, other: "Payment") -> "Payment":
        names = {**self.affinity, **other.affinity}
        summed = {n: self.affinity.get(n, 0) + other.affinity.get(n, 0) for n in names}
        return Payment(generic=self.generic + other.generic, affinity=summed)

    def __str__(self) -> str:
        return " + ".join(f"{points} {name or 'Generic'}" for name, points in self.parts)


def ways_to_pay(sheet: Sheet, affinities: Sequence[str], points: int) -> list[Payment]:
    """Every payment of `points` that the sheet can afford and that has nothing needless in it.

    The cheapest comes first: one that wastes no point and, of those, the one that keeps most
    Generic Aptitude, which can be spent on anything.
    """
    most = max(0, -(-points // AFFINITY_WORTH))
    ways = []
    for spent in product(*(range(min(sheet.aptitude(a), most) + 1) for a in affinities)):
        generic = max(0, points - AFFINITY_WORTH * sum(spent))
        if sum(spent) <= most and generic <= sheet.generic:
            drawn = {name: n for name, n in zip(affinities, spent, strict=True) if n}
            ways.append(Payment(generic=generic, affinity=drawn))
    ways.reverse()  # of equals, the one that draws most on the first Affinity
    return sorted(ways, key=lambda way: (way.worth, way.generic))


def pay(sheet: Sheet, payment: Payment) -> Sheet:
    for name, points in payment.parts:
        if points > sheet.aptitude(name):
            held = sheet.aptitude(name)
            raise Refusal(f"That takes {points} {name or 'Generic'} Aptitude, and {held} is left.")
        sheet = set_aptitude(sheet, name, sheet.aptitude(name) - points)
    return sheet


def refund(sheet: Sheet, payment: Payment) -> Sheet:
    for name, points in payment.parts:
        sheet = gain_aptitude(sheet, name, points)
    return sheet
