"""The Blessing Opportunities that follow from the dice. The other four are the GM's to award."""

from collections.abc import Iterator

from rules.blessed.characters.names import Ethic
from rules.blessed.characters.sheet import Until
from rules.blessed.effect import Effect
from rules.blessed.moves import Amount, Choose, Given, Move
from rules.blessed.playing import blessings
from rules.blessed.playing.blessings import Pool
from rules.blessed.playing.check import Check
from rules.blessed.playing.difficulty import Outcome
from rules.core import count

REVELATION = 3


class FirstMajor(Effect):
    """Something for a player's first Major Success of a session."""

    def concluded(self, check: Check) -> None:
        major = any(r.who == self.who and r.outcome >= Outcome.MAJOR for r in check.rolls)
        if major and check.verdict.success and not (self.marks or self.stage.npc(self.who)):
            self.earned()

    def earned(self) -> None:
        raise NotImplementedError


class Legend(FirstMajor):
    """The whole party is taken to have seen it or heard of it."""

    name = Ethic.VICE

    def earned(self) -> None:
        self.mark(Until.SESSION)
        self.stage.say(f"Legend: {self.holder}'s first Major Success of the session.")
        blessings.gain(self.stage, dict.fromkeys((self.who, *self.stage.party), 1))


class Revelation(FirstMajor):
    """The mark holds how many of the three are still to be taken."""

    name = Ethic.FATE

    def earned(self) -> None:
        self.mark(Until.SESSION, numbers=[REVELATION])
        self.stage.say(f"Revelation: {self.holder}'s first Major Success of the session.")
        self.stage.prompted.add(self.who)

    @property
    def left(self) -> int:
        return sum(self.marks[0].numbers[:1]) if self.marks else 0

    def _took(self, number: int) -> None:
        left = self.left - number
        self.unmark()
        self.mark(Until.SESSION, numbers=[left])

    def openings(self) -> Iterator[Move]:
        stage = self.stage
        amount = Amount("How many", 1, self.left, self.left)
        victim = Choose("From whom", stage.named(stage.others(self.who)))

        def gain(given: Given) -> None:
            self._took(given.number(amount))
            blessings.gain(stage, {self.who: given.number(amount)})

        def steal(given: Given) -> None:
            held = blessings.held(stage, given.one(victim))
            pool = [b for b in held if b.pool != Pool.ENDEAVOR or stage.is_present(self.who)]
            taken = blessings.steal(stage, self.who, pool, given.number(amount))
            self._took(taken)
            stage.say(
                f"{self.holder} steals {taken} of {stage.name(given.one(victim))}'s Blessings."
            )

        note = f"Revelation: {count(self.left, 'Blessing')} to gain or steal, this session."
        if self.left:
            yield Move(self.who, "Gain Blessings", gain, (amount,), note)
        if self.left and victim.options:
            yield Move(self.who, "Steal Blessings", steal, (victim, amount), note)

    def status(self) -> str:
        return f"Revelation: {self.left} to gain or steal" if self.left else ""
