"""What all Specializations share: recharging, limits for a session, and a GM's adjustments."""

from collections.abc import Iterator
from typing import Any, ClassVar

from rules.blessed.characters.names import Spec
from rules.blessed.characters.sheet import (
    BEST_COMPANION,
    MOST,
    Aptitude,
    Mark,
    Sheet,
    Specialized,
    Until,
)
from rules.blessed.characters.stats import Stat
from rules.blessed.effect import Effect
from rules.blessed.hooks import EFFECTS
from rules.blessed.moves import Ask, Doing, Given, Move
from rules.blessed.playing import blessings, checks
from rules.blessed.playing.blessings import Cost
from rules.blessed.playing.check import APTITUDE, Check
from rules.blessed.playing.roll import Roll
from rules.core import Refusal, within


def loan_used(name: str) -> Mark:
    """Remembers one use of a Specialization that was lent, since the next loan is a new copy."""
    return Mark(name="Loan", until=Until.SESSION, text=name)


def loan_drained(name: str) -> Mark:
    """Remembers that one which was lent has not been recharged."""
    return Mark(name="Drained loan", until=Until.SESSION, text=name)


class Specialization(Effect):
    """The class holds the book's numbers. A character's own, where set, take their place."""

    book_recharge: ClassVar[int] = 0
    """The worth of the Blessing that recharges it, if it needs that."""
    book_uses: ClassVar[int] = 0
    """How often it can be used in a session, if that is limited."""
    book_amount: ClassVar[int] = 0
    """The number in its effect, if it has one."""
    passive: ClassVar[bool] = False
    """Always on, so there is no use to count."""
    by_stat: ClassVar[bool] = False
    """Its amount may differ from Stat to Stat."""

    @property
    def aptitude(self) -> Aptitude:
        aptitude = self.sheet.specialized(self.name)
        assert aptitude is not None
        return aptitude

    @property
    def own(self) -> Specialized:
        assert self.aptitude.specialization is not None
        return self.aptitude.specialization

    def _record(self, **changes: Any) -> None:
        aptitude = self.aptitude.but(specialization=self.own.but(**changes))
        self.stage.put(self.who, self.sheet.with_aptitude(aptitude))

    @property
    def amount(self) -> int:
        return self.book_amount if self.own.amount is None else self.own.amount

    @property
    def limit(self) -> int:
        return self.book_uses if self.own.uses_per_session is None else self.own.uses_per_session

    @property
    def recharge(self) -> Cost | None:
        worth = self.book_recharge if self.own.recharge is None else self.own.recharge
        return Cost(worth) if worth else None

    @property
    def drained(self) -> bool:
        return self.own.needs_recharge and self.recharge is not None

    @property
    def ready(self) -> bool:
        return not (self.drained or 0 < self.limit <= self.own.used_this_session)

    def activate(self) -> None:
        used = min(MOST, self.own.used_this_session + 1)
        self._record(needs_recharge=self.recharge is not None, used_this_session=used)
        if self.aptitude.borrowed_turns and self.limit:
            self.keep(loan_used(self.name))
        if self.aptitude.borrowed_turns and self.recharge:
            self.keep(loan_drained(self.name))

    def _forget(self, *marks: Mark) -> None:
        for mark in (each for each in marks if each in self.sheet.marks):
            self.unmark(mark)

    def withdrawn(self) -> None:
        self._record(needs_recharge=False, used_this_session=max(0, self.own.used_this_session - 1))
        self._forget(loan_used(self.name), loan_drained(self.name))

    def chosen(self) -> None:
        self.activate()

    def offer(self, do: Doing, *asks: Ask, label: str = "", does: str = "") -> Iterator[Move]:
        """A move that uses it, if it is ready. `does` is what its button says after its name."""

        def use(given: Given) -> None:
            self.activate()
            do(given)

        if self.ready:
            note, says = self.own.note or self.summary, does and f"{self.name}: {does}"
            yield Move(self.who, label or self.name, use, asks, note, says=says)

    def offer_claim(self, check: Check, line: str, *, judged: bool = True) -> Iterator[Move]:
        """A move that claims it on a Check, once."""

        def do(_given: Given) -> None:
            checks.add_claim(self.stage, self.claim(judged=judged))
            self.stage.log(f"{self.name}: {line}.")

        return self.offer(do) if self.unclaimed(check) else iter(())

    def related(self, check: Check) -> bool:
        """Whether its Aptitude has been claimed for the Check."""
        return bool(check.claimed(self.who, APTITUDE, self.aptitude.id))

    def akin(self, *stats: Stat) -> list[Stat]:
        """These Stats, and any that the holder has balanced with one of them."""
        balanced = (other for stat in stats for other in self.stage.balanced(self.who, stat))
        return list(dict.fromkeys((*stats, *balanced)))

    def used(self, roll: Roll, *stats: Stat) -> list[Stat]:
        """Those of the holder's roll's Stats that are `akin` to these."""
        return [s for s in roll.stats if s in self.akin(*stats)] if roll.who == self.who else []

    def powers(self) -> Iterator[Move]:
        """Its moves that can be made at any time."""
        return iter(())

    def uses(self) -> Iterator[Move]:
        def recharge(_given: Given) -> None:
            self._record(
                needs_recharge=False, times_recharged=min(MOST, self.own.times_recharged + 1)
            )
            self._forget(loan_drained(self.name))
            self.stage.say(f"{self.holder} recharges {self.name}.")

        yield from self.powers()
        if self.drained and self.recharge:
            label = f"Recharge {self.name}"
            yield from blessings.priced(self.stage, self.who, label, self.recharge, recharge)

    def session_ended(self) -> None:
        self._record(used_this_session=0)

    @property
    def readiness(self) -> str:
        """Its limits and adjustments, in a few words."""
        left = max(0, self.limit - self.own.used_this_session)
        facts = (
            f"{'spent' if self.drained else 'ready'}; recharge: {self.recharge}"
            if self.recharge
            else "",
            f"{left} of {self.limit} left this session" if self.limit else "",
            f"amount {self.amount}" if self.own.amount is not None else "",
            *(f"{stat} +{amount}" for stat, amount in self.own.amount_by_stat.items()),
        )
        return ", ".join(filter(None, facts))


def adjusted(
    sheet: Sheet,
    name: Spec,
    *,
    recharge: int | None = None,
    uses: int | None = None,
    amount: int | None = None,
    stat: Stat | None = None,
    note: str | None = None,
) -> Sheet:
    """With a GM's version of one of its Specializations. None leaves a thing as it is."""
    rule, aptitude = EFFECTS[name], sheet.specialized(name)
    assert issubclass(rule, Specialization) and aptitude and aptitude.specialization
    own = aptitude.specialization
    if rule.passive and (recharge or uses):
        raise Refusal(f"{name} is always on, so it has no uses to limit. A note can narrow it.")
    if amount is not None and not rule.book_amount:
        raise Refusal(f"{name} has no number to change. Describe your version in a note.")
    if stat and (amount is None or not rule.by_stat):
        raise Refusal("A Stat goes with an amount, for the aid of a Friendly companion.")
    if amount is not None and rule.by_stat:
        within(amount, 0, BEST_COMPANION, "A companion's aid")
    changes = {
        "recharge": recharge,
        "uses_per_session": uses,
        "amount": None if stat else amount,
        "amount_by_stat": {**own.amount_by_stat, stat: amount} if stat else None,
        "note": note,
    }
    own = own.but(**{field: value for field, value in changes.items() if value is not None})
    return sheet.with_aptitude(aptitude.but(specialization=own))
