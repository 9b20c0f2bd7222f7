"""Specializations that change one's own Checks."""

from collections.abc import Iterator
from itertools import combinations

from rules.blessed.characters.names import ConditionName, Spec
from rules.blessed.characters.sheet import MOST, Until
from rules.blessed.characters.stats import Stat
from rules.blessed.effects.conditions import relieved
from rules.blessed.effects.specialization import Specialization
from rules.blessed.hooks import Hooks, Liberty
from rules.blessed.moves import Choose, Given, Move
from rules.blessed.playing import checks, rolling
from rules.blessed.playing.check import Check, Part
from rules.blessed.playing.dice import bumped
from rules.blessed.playing.roll import Roll, Spark, Way


class Ambidextrous(Specialization):
    """The two largest are taken."""

    name = Spec.AMBIDEXTROUS
    summary = "When this Aptitude is claimed, two sources of aid add up"
    book_amount, passive = 2, True

    def adjust(self, roll: Roll, check: Check) -> Roll:
        return roll.but(aid_sources=max(1, self.amount)) if self.related(check) else roll


class Ascendant(Specialization):
    """The two pairs need not match each other."""

    name = Spec.ASCENDANT
    summary = "Spark three balanced Stats of d8 or more, without violence, for two pairs"

    def sparks(self, way: Way, spare: list[Stat]) -> Iterator[Spark]:
        if self.ready and way.sides >= 8 and way.stat != Stat.HURT:
            for two in combinations((stat for stat in spare if stat != Stat.HURT), 2):
                yield Spark(label=" and ".join(two), stats=two, via=self.name, pairs=2)

    def unrolled(self, roll: Roll) -> None:
        if roll.stats[2:]:
            self.withdrawn()


class Calm(Specialization):
    """The mark holds the roll that is kept."""

    name = Spec.CALM
    summary = "In safety, roll Head or Home, and keep the value for a later non-violent Check"
    book_uses = 1

    def powers(self) -> Iterator[Move]:
        usual = (Stat.HEAD, Stat.HOME)
        bound = rolling.forbidden(self.stage, self.who, Liberty.UNCONVENTIONAL, *usual)
        stats = {stat.value: stat for stat in (usual if bound else self.akin(*usual))}
        which = Choose("Stat", stats, preset=(Stat.HEAD,))

        def meditate(given: Given) -> None:
            stat = given.one(which)
            check = Check(parts=(Part(who=self.who, stat=stat),))
            plan = rolling.plainly(self.stage, self.who, stat)
            checks.join(self.stage, check, plan, [self.claim(judged=False)])

        if not self.stage.fights(self.who):  # an Endeavor is no safe place
            yield from self.offer(meditate, which)

    def concluded(self, check: Check) -> None:
        if self.claimed(check):
            roll = check.rolls[0]  # aid that did not save it must not count again
            value = max(0, min(MOST, roll.value if roll.outcome else roll.total))
            self.unmark()
            self.mark(Until.SESSION, numbers=[value])
            self.stage.say(f"Calm: {self.holder} keeps the {value} for later.")

    def ways(self, usual: Stat, check: Check | None) -> Iterator[Way]:
        for mark in self.marks[:1] if check and not check.violent else ():
            sides = self.stage.die(self.who, usual)
            yield Way(stat=usual, sides=sides, via=self.name, once=True, kept=sum(mark.numbers))

    def chosen(self) -> None:
        self.unmark()

    def unrolled(self, roll: Roll) -> None:
        if roll.kept and not self.marks:
            self.mark(Until.SESSION, numbers=[roll.throw.total])

    def status(self) -> str:
        return f"Calm: a roll of {sum(self.marks[0].numbers)} is kept" if self.marks else ""


class Determined(Specialization):
    """It can be used before the action or on its open Check, and lasts until that is over."""

    name = Spec.DETERMINED
    summary = "Ignore your injuries and Conditions for one action"
    book_recharge = 3

    def suppresses(self, other: Hooks) -> bool:
        return bool(self.marks)

    def rolled(self, roll: Roll, check: Check | None) -> Roll:
        if self.marks:  # Surprised is ignored, and still ends with the roll
            self.stage.put(self.who, relieved(self.sheet, ConditionName.SURPRISED))
        return roll

    def _resolve(self, _given: Given) -> None:
        self.mark(Until.SCENE)
        self.stage.say(f"Determined: {self.holder} ignores injuries and Conditions for one action.")

    def powers(self) -> Iterator[Move]:
        return iter(()) if self.marks else self.offer(self._resolve)

    def reactions(self, check: Check) -> Iterator[Move]:
        stifled = [roll for roll in check.rolls if roll.who == self.who and not roll.bumps]

        def push_through(given: Given) -> None:
            self._resolve(given)
            freed = check
            for roll in stifled:
                chain = bumped(roll.throw, self.stage.dice, roll.sides, roll.dice)
                freed = freed.with_roll(roll.but(throw=chain, bumps=True, may_spark=True))
            checks.amend(self.stage, freed)

        hindered = stifled or any(effect.harmful for effect in self.stage.effects(self.who))
        if self.who in check.rollers and hindered and not self.marks:
            yield from self.offer(push_through)

    def concluded(self, check: Check) -> None:
        if self.who in check.rollers:
            self.unmark()

    def helped(self) -> None:
        check = self.stage.open_check
        if not (check and self.who in check.rollers):  # one's own part in it is still covered
            self.unmark()

    def turn_ended(self) -> None:
        self.unmark()

    def status(self) -> str:
        return "Determined: Conditions are ignored for the next action" if self.marks else ""


class Favored(Specialization):
    """Its Aptitude can be claimed on a roll that needs no aid."""

    name = Spec.FAVORED
    summary = "When this Aptitude is claimed, a success has one more boon"
    book_amount, passive = 1, True

    def shape(self, check: Check) -> Check:
        return check.twisted(self.name, boons=self.amount) if self.related(check) else check


class Friendly(Specialization):
    """The GM sets the companion's aid, for all Stats or for each."""

    name = Spec.FRIENDLY
    summary = "A companion gives aid of +0 to +4, by Stat, when you work together"
    book_amount, by_stat = 2, True

    def reactions(self, check: Check) -> Iterator[Move]:
        if self.who in check.rollers and checks.matters(self.stage, check, self.claim()):
            yield from self.offer_claim(check, f"{self.holder} works with their companion")

    def adjust(self, roll: Roll, check: Check) -> Roll:
        aid = max(self.own.amount_by_stat.get(stat, self.amount) for stat in roll.stats)
        return roll.aided("Companion", aid) if self.claimed(check) else roll


class SelfAccepted(Specialization):
    """That the situation is a social one is a claim."""

    name = Spec.SELF_ACCEPTED
    summary = "A social success with an unconventional Stat has one more boon"
    book_amount = 1

    def reactions(self, check: Check) -> Iterator[Move]:
        if check.verdict.success and any(
            r.who == self.who and r.unconventional for r in check.rolls
        ):
            yield from self.offer_claim(check, f"{self.holder} does it their own way")

    def shape(self, check: Check) -> Check:
        return check.twisted(self.name, boons=self.amount) if self.claimed(check) else check
