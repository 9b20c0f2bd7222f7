"""Specializations that reach into someone else's Check, or draw them into one's own."""

from collections.abc import Callable, Iterator, Sequence

from rules.blessed.characters.names import Spec
from rules.blessed.characters.sheet import Until
from rules.blessed.characters.stats import Stat
from rules.blessed.effects.specialization import Specialization
from rules.blessed.hooks import Liberty
from rules.blessed.moves import Choose, Given, Move
from rules.blessed.playing import blessings, checks, helping, reactions, rolling
from rules.blessed.playing.blessings import Blessing, Cost
from rules.blessed.playing.check import Check
from rules.blessed.playing.roll import Roll, Spark, Way
from rules.core import roll_many


def equation(faces: Sequence[int]) -> str:
    """How four dice make two equal piles by adding or multiplying, or nothing if they cannot."""

    def piles(a: int, b: int) -> dict[int, str]:
        return {a * b: f"{a}×{b}", a + b: f"{a}+{b}"}

    first, *rest = faces
    for place, mate in enumerate(rest):
        left, right = piles(first, mate), piles(*rest[:place], *rest[place + 1 :])
        for value in left.keys() & right.keys():
            return f"{left[value]} = {right[value]}"
    return ""


class Analytical(Specialization):
    """It is Help, so it brings a bust, but it costs no Blessing. Its dice do not bump."""

    name = Spec.ANALYTICAL
    summary = "Help with 4d6 in place of a Blessing: +5 if they make two equal piles"
    book_uses, book_amount = 2, 5

    def _bonus(self) -> int:
        faces = roll_many(self.stage.dice, 4, 6)
        found, rolled = equation(faces), ", ".join(map(str, faces))
        self.stage.say(f"Analytical: {self.holder} rolls {rolled}: {found or 'no match'}.")
        return self.amount if found else 0

    def reactions(self, check: Check) -> Iterator[Move]:
        if helping.may_help(self.stage, check, self.who):
            yield from self.offer(lambda _: helping.give_help(self.stage, self.who, self._bonus()))

    def ways_to_help(self) -> dict[str, Callable[[], int]]:
        def calculate() -> int:
            self.activate()
            return self._bonus()

        return {f"Analytical: 4d6, for +{self.amount} on a match": calculate} if self.ready else {}


class Coordinated(Specialization):
    """It matters in an Endeavor, where those who have acted cannot otherwise Help."""

    name = Spec.COORDINATED
    summary = "After a success with Head or Hand, you may still Help someone in the same action"
    passive = True

    def concluded(self, check: Check) -> None:
        if self.who not in check.rollers:
            return
        self.unmark()
        if check.verdict.success and any(self.used(r, Stat.HEAD, Stat.HAND) for r in check.rolls):
            self.mark(Until.SCENE)
            if not self.stage.npc(self.who):
                self.stage.say(f"Coordinated: {self.holder} is free to Help someone as well.")

    def frees_to_help(self) -> bool:
        return bool(self.marks)

    def helped(self) -> None:
        self.unmark()

    def acted(self) -> None:
        self.unmark()

    def round_ended(self) -> None:
        self.unmark()


class Harmonious(Specialization):
    """The holder may pay alone. To share the cost they ask, and a partner answers."""

    name = Spec.HARMONIOUS
    summary = "Spark with a willing character's Stat of the same size, sharing the cost"

    def _limit(self) -> tuple[Stat, ...]:
        """The GM's limit on a position roll, before it is used or on its Check."""
        if check := self.stage.open_check:
            return check.only if self.who in check.rollers else ()
        return self.stage.endeavor.stats if self.stage.is_present(self.who) else ()

    def _spark(self, partner: int, sides: int) -> Spark | None:
        stage = self.stage
        opposed = stage.is_present(self.who) and partner not in stage.allies(self.who)
        if opposed or not stage.beside(self.who, partner):
            return None
        stats = (stat for stat in self._limit() or stage.setup.rollable if stat != Stat.HARDY)
        stat = next((each for each in stats if stage.die(partner, each) == sides), None)
        if stat is None or rolling.forbidden(stage, partner, Liberty.SPARK, stat):
            return None
        return Spark(label=f"{stage.name(partner)}'s {stat}", partner=partner, via=self.name)

    def sparks(self, way: Way, spare: list[Stat]) -> Iterator[Spark]:
        stage = self.stage
        readable = stage.in_view if stage.npc(self.who) else stage.party
        for partner in readable if self.ready else ():
            if partner != self.who and (spark := self._spark(partner, way.sides)):
                yield spark

    def unrolled(self, roll: Roll) -> None:
        if roll.partner:
            self.withdrawn()

    def reactions(self, check: Check) -> Iterator[Move]:
        rolls = list(rolling.sparkable(self.stage, self.who, check))
        if not (rolls and self.ready and self.stage.others(self.who)):
            return

        def ask(_given: Given) -> None:
            checks.add_claim(self.stage, self.claim(judged=False))
            self.stage.say(f"Harmonious: {self.holder} asks for a partner to Spark with.")

        if not self.claimed(check):
            yield Move(self.who, "Ask for a Spark partner", ask, note="Share the cost of a Spark.")
            return
        for partner in self.stage.others(self.who):
            # A player may not pick from an NPC's Blessings, so an NPC is joined by NPCs alone.
            if self.stage.npc(partner) or not self.stage.npc(self.who):
                yield from self._joining(partner, rolls)

    def _joining(self, partner: int, rolls: list[Roll]) -> Iterator[Move]:
        stage = self.stage
        options = {
            f"{reactions.roll_label(stage, roll)}{spark.label}": (roll, spark)
            for roll in rolls
            if (spark := self._spark(partner, roll.sides))
        }
        which = Choose("Spark", options, preset=tuple(options)[:1])

        def whose(blessing: Blessing) -> str:
            return f"{stage.name(blessing.owner)}'s {blessing}"

        both = [*blessings.held(stage, self.who), *blessings.held(stage, partner)]
        ways = blessings.ways_to_pay(both, blessings.PAIR, whose)

        def join(given: Given) -> None:
            reactions.upgrade(stage, *given.one(which), given.one(ways))

        if options and ways.options:
            yield Move(partner, f"Spark with {self.holder}", join, (which, ways), self.summary)


class Helpful(Specialization):
    """It counts after Cursed, so it can lift a Blessing from 0."""

    name = Spec.HELPFUL
    summary = "Blessings that you Help with are worth 1 more, up to 6"
    book_amount, passive = 1, True

    def worth(self, worth: int, *, helping: bool) -> int:
        return min(6, worth + self.amount) if helping else worth


class Insured(Specialization):
    """That the Check tends the holder's wounds is a claim."""

    name = Spec.INSURED
    summary = "A Check to tend your wounds succeeds. Each recharge costs two more Blessings"
    book_recharge = 1

    @property
    def recharge(self) -> Cost | None:
        first = super().recharge
        return first and Cost(first.worth, 1 + 2 * self.own.times_recharged)

    def reactions(self, check: Check) -> Iterator[Move]:
        if not (check.verdict.success or check.attack or check.deed):
            yield from self.offer_claim(check, f"tending {self.holder}'s wounds succeeds")

    def shape(self, check: Check) -> Check:
        return check.but(forced=True) if self.claimed(check) else check


class Mischievous(Specialization):
    """Like Help, it goes to the lowest roll: here, the lowest that succeeds."""

    name = Spec.MISCHIEVOUS
    summary = "Distract someone who succeeds with one of your items: −3"
    book_recharge, book_amount = 5, 3

    def reactions(self, check: Check) -> Iterator[Move]:
        item = Choose("With which item", {each: each for each in self.sheet.items})
        good = [roll for roll in check.rolls if roll.outcome]

        def distract(given: Given) -> None:
            roll = min(good, key=lambda each: each.value).modified(self.name, -self.amount)
            checks.amend(self.stage, check.with_roll(roll))
            victim = self.stage.name(roll.who)
            self.stage.say(f"{self.holder} distracts {victim} with {given.one(item)}.")

        if check.verdict.success and good and item.options and self.who not in check.rollers:
            yield from self.offer(distract, item)
