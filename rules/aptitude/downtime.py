"""Downtime: Improving, and the Currencies."""

from collections.abc import Hashable
from enum import StrEnum

from rules.aptitude.affinities import HIGHEST_SCORE
from rules.aptitude.payment import Payment, pay, ways_to_pay
from rules.aptitude.sheet import Sheet, set_score
from rules.core import Id, Refusal, SceneState


class Downtime(SceneState):
    """A pause between adventures."""

    over: bool = False

    @property
    def finished(self) -> bool:
        return self.over


class Verdict(StrEnum):
    """What became of a request to Improve."""

    APPROVED = "approved"
    DECLINED = "declined"
    WITHDRAWN = "withdrawn"


class Improvement(SceneState):
    """A request to raise an Affinity by one, for the GM to approve."""

    character: Id
    affinity: str
    score: int
    how: str
    payment: Payment | None
    """None until the player has agreed to overpay."""
    verdict: Verdict | None = None

    @property
    def price(self) -> int:
        return price(self.score)

    @property
    def finished(self) -> bool:
        return self.verdict is not None

    @property
    def step(self) -> Hashable:
        return str(self.payment)

    @property
    def cast(self) -> tuple[int, ...]:
        return (self.character,)


def price(score: int) -> int:
    """The points that it takes to raise `score` by one."""
    return score + 1


def ways_to_improve(sheet: Sheet, affinity: str) -> list[Payment]:
    if sheet.score(affinity) >= HIGHEST_SCORE:
        return []
    return ways_to_pay(sheet, [affinity], price(sheet.score(affinity)))


def request(character: int, sheet: Sheet, affinity: str, how: str) -> Improvement:
    """The cheapest payment is filled in, unless it would waste a point."""
    score, ways = sheet.score(affinity), ways_to_improve(sheet, affinity)
    if score >= HIGHEST_SCORE:
        raise Refusal(f"{affinity} is at {HIGHEST_SCORE}, the most that a sheet holds.")
    if not ways:
        raise Refusal(
            f"Raising {affinity} to {score + 1} takes {price(score)} points. There are"
            f" {sheet.generic} Generic Aptitude, worth one each, and {sheet.aptitude(affinity)}"
            f" {affinity} Aptitude, worth two."
        )
    payment = ways[0] if ways[0].worth == price(score) else None
    return Improvement(
        character=character, affinity=affinity, score=score, how=how, payment=payment
    )


def choose_payment(improvement: Improvement, sheet: Sheet, in_affinity: int) -> Improvement:
    """Pay with this much Affinity Aptitude, and the rest in Generic."""
    for way in ways_to_pay(sheet, [improvement.affinity], improvement.price):
        if sum(way.affinity.values()) == in_affinity:
            return improvement.but(payment=way)
    raise Refusal("The sheet no longer has the Aptitude for that payment.")


def approve(improvement: Improvement, sheet: Sheet) -> tuple[Improvement, Sheet]:
    """A higher maximum brings its Health with it, but raises nobody who is at zero or below."""
    if improvement.payment is None:
        raise Refusal("The player has yet to agree to the payment.")
    if sheet.score(improvement.affinity) != improvement.score:
        raise Refusal(f"{improvement.affinity} has changed since this was asked. Ask again.")
    grown = set_score(pay(sheet, improvement.payment), improvement.affinity, improvement.score + 1)
    grown = grown.but(damage=sheet.damage) if sheet.health > 0 else grown
    return improvement.but(verdict=Verdict.APPROVED), grown


def trade(sheet: Sheet, currency: str, change: int) -> Sheet:
    """Earn or spend Fame, Fortune or another Currency."""
    held = sheet.score(currency)
    if held + change < 0:
        raise Refusal(f"That takes {-change} {currency}, and there is only {held}.")
    return set_score(sheet, currency, held + change)
