"""What every effect has to work with, besides its hooks."""

from collections.abc import Iterable

from rules.blessed.characters.sheet import MOST_MARKS, Mark, Sheet, Until
from rules.blessed.hooks import Hooks
from rules.blessed.playing.check import Check, Claim
from rules.blessed.stage import Stage


class Effect(Hooks):
    """One rule, as it applies to the character `who`."""

    stage: Stage

    @property
    def sheet(self) -> Sheet:
        return self.stage.sheet(self.who)

    @property
    def holder(self) -> str:
        return self.stage.name(self.who)

    # What it remembers, on the sheet and on a Check

    @property
    def marks(self) -> list[Mark]:
        return [mark for mark in self.sheet.marks if mark.name == self.name]

    def mark(self, until: Until, text: str = "", numbers: Iterable[int] = ()) -> None:
        self.keep(Mark(name=self.name, until=until, text=text, numbers=tuple(numbers)))

    def keep(self, mark: Mark) -> None:
        self.stage.edit(self.who, marks=(*self.sheet.marks, mark)[-MOST_MARKS:])

    def mark_character(self, until: Until, who: int) -> None:
        self.keep(Mark(name=self.name, until=until, text=self.stage.name(who), about=who))

    def marked(self, mark: Mark) -> int | None:
        """The character in view whom a mark is about, whatever they are called by now."""
        seen = self.stage.in_view
        by_id = (who for who in seen if who == mark.about)
        return next(by_id, None) or self.stage.named(seen).get(mark.text)

    def unmark(self, only: Mark | None = None) -> None:
        marks = list(self.sheet.marks)
        for mark in [only] if only else self.marks:
            marks.remove(mark)
        self.stage.edit(self.who, marks=marks)

    def claim(self, detail: str = "", amount: int = 0, *, judged: bool = True) -> Claim:
        return Claim(who=self.who, name=self.name, detail=detail, amount=amount, judged=judged)

    def claimed(self, check: Check) -> list[Claim]:
        return check.claimed(self.who, self.name)

    def unclaimed(self, check: Check) -> bool:
        """Whether it has been neither claimed on this Check nor struck from it."""
        claims = (*check.claims, *check.struck)
        return all((claim.who, claim.name) != (self.who, self.name) for claim in claims)
