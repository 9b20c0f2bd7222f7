"""The six upgraded Ethics, each with its bank."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from typing import ClassVar

from rules.blessed.characters.names import UpgradedEthic
from rules.blessed.characters.sheet import MOST, Until, shifted, standing_with
from rules.blessed.effect import Effect
from rules.blessed.moves import GM, Amount, Ask, Choose, Given, Move, Words
from rules.blessed.playing import blessings, checks
from rules.blessed.playing.blessings import Pool
from rules.blessed.playing.check import Check
from rules.core import NAME_LENGTH, Refusal, Shift, count

MOST_WITNESSES = 30


class Bank(Effect):
    """Banking is a claim on a Check. It is paid in with the result, if it still holds."""

    holds: ClassVar[str]
    takes: ClassVar[tuple[int, int]]
    """What banking one does to the Check's boons and busts."""

    def banker(self, check: Check) -> int | None:
        """Who may choose to bank on this Check."""
        return self.who if self.who in check.rollers else None

    def attacked(self, check: Check) -> bool:
        return check.direct is not None and check.direct.defender == self.who

    def extra(self) -> Amount | None:
        """A question on how many more are banked along with the one."""
        return None

    def reactions(self, check: Check) -> Iterator[Move]:
        who, extra = self.banker(check), self.extra()
        nth = len(self.claimed(check))

        def bank(given: Given) -> None:
            more = given.number(extra) if extra else 0
            detail = count(more, "witness", "witnesses") if more else str(nth)
            checks.add_claim(self.stage, self.claim(detail, 1 + more, judged=bool(more)))
            self.stage.log(f"{self.holder} banks a {self.holds}.")

        room = self.sheet.banked + nth < MOST
        if who is not None and room and checks.matters(self.stage, check, self.claim(str(nth), 1)):
            label = f"Bank a {self.holds}" + ("" if who == self.who else f" for {self.holder}")
            yield Move(who, label, bank, (extra,) if extra else (), self.name)

    def shape(self, check: Check) -> Check:
        for _ in self.claimed(check):
            check = check.twisted(self.name, *self.takes, banker=self.who)
        return check

    def concluded(self, check: Check) -> None:
        held = sum(twist.banker == self.who for twist in check.verdict.twists)
        if number := sum(claim.amount for claim in self.claimed(check)[:held]):
            bank = Shift.of(self.sheet.banked, number, high=MOST)
            self.stage.edit(self.who, banked=bank.after)
            self.stage.say(f"{self.holder} banks {count(bank.amount, self.holds)}.")
            self.deposited(check, bank.amount)

    def deposited(self, check: Check, number: int) -> None:
        """So many have just been banked."""

    def withdraw(self, number: int) -> None:
        self.stage.edit(self.who, banked=self.sheet.banked - number)
        self.stage.say(f"{self.holder} spends {count(number, f'banked {self.holds}')}.")

    def spending(self, note: str, do: Callable[[Given, int], None], *asks: Ask) -> Iterator[Move]:
        amount = Amount("How many", 1, self.sheet.banked, self.sheet.banked)

        def spend(given: Given) -> None:
            self.withdraw(given.number(amount))
            do(given, given.number(amount))

        if self.sheet.banked:
            yield Move(self.who, f"Spend banked {self.holds}s", spend, (amount, *asks), note)

    def resting(self, note: str, do: Callable[[Given, int], None], *asks: Ask) -> Iterator[Move]:
        """Spending that takes a safe place, which an Endeavor is not."""
        if not self.stage.fights(self.who):
            yield from self.spending(f"While resting in safety: {note}", do, *asks)

    def status(self) -> str:
        return f"{self.name}: {count(self.sheet.banked, self.holds)} banked"


class Pride(Bank):
    """A bust from Help can be banked too, even if the Attack fails."""

    name = UpgradedEthic.PRIDE
    summary = "bank your attackers' busts; at rest, they become Blessings for your side"
    holds, takes = "bust", (0, -1)

    def banker(self, check: Check) -> int | None:
        return self.who if self.attacked(check) else None

    def uses(self) -> Iterator[Move]:
        everyone = self.stage.named([self.who, *self.stage.others(self.who)])
        whom = Choose("Blessings for", everyone, preset=(self.holder,))

        def rest(given: Given, number: int) -> None:
            blessings.gain(self.stage, {given.one(whom): number})

        return self.resting("Blessings for you or an ally.", rest, whom)


class Greed(Bank):
    """The mark says that it has been used this session. The witnesses are a claim."""

    name = UpgradedEthic.GREED
    summary = "once a session, bank a boon and one per witness; they buy Blessings for a scene"
    holds, takes = "boon", (-1, 0)

    def banker(self, check: Check) -> int | None:
        return None if self.marks or self.claimed(check) else super().banker(check)

    def extra(self) -> Amount:
        party, check = min(MOST_WITNESSES, len({*self.stage.party} - {self.who})), self.stage.check
        struck = [c.amount - 1 for c in check.struck if (c.who, c.name) == (self.who, self.name)]
        most = min(struck, default=MOST_WITNESSES + 1) - 1
        return Amount("How many witnessed it", 0, most, min(party, most))

    def deposited(self, check: Check, number: int) -> None:
        self.mark(Until.SESSION)

    def uses(self) -> Iterator[Move]:
        def show_off(_given: Given, number: int) -> None:
            blessings.gain(self.stage, {self.who: number}, Pool.SCENE)

        return self.spending("Temporary Blessings, until the scene ends.", show_off)


class Power(Bank):
    """It is the attacker who chooses. Each boon is marked as theirs."""

    name = UpgradedEthic.POWER
    summary = "attackers may bank their boons with you; at rest, both gain Blessings"
    holds, takes = "boon", (-1, 0)

    def banker(self, check: Check) -> int | None:
        if not self.attacked(check):
            return None
        return GM if self.stage.npc(self.who) else check.rollers[0]

    def deposited(self, check: Check, number: int) -> None:
        for _ in range(number if check.rollers[0] in self.stage.in_view else 0):
            self.mark_character(Until.USED, check.rollers[0])

    def uses(self) -> Iterator[Move]:
        def rest(_given: Given, number: int) -> None:
            gains = Counter({self.who: number})
            for mark in self.marks[:number]:
                self.unmark(mark)
                gains.update(filter(None, [self.marked(mark)]))
            blessings.gain(self.stage, gains)

        return self.resting("Blessings for you and for them.", rest)


class Rite(Bank):
    """The mark holds the Blessings that others gained last."""

    name = UpgradedEthic.RITE
    summary = "take a bust on a clean success to bank one; each copies another's new Blessing"
    holds, takes = "bust", (0, 1)

    def noticed(self, gains: Mapping[int, tuple[int, ...]], pool: str) -> None:
        faces = [face for who, gained in gains.items() if who != self.who for face in gained]
        takes_part = pool != Pool.ENDEAVOR or self.stage.is_present(self.who)
        if faces and takes_part and self.sheet.banked:
            self.unmark()
            self.mark(Until.SCENE, pool, sorted(faces, reverse=True)[:MOST])
            self.stage.prompted.add(self.who)

    def openings(self) -> Iterator[Move]:
        for mark in self.marks[:1] if self.sheet.banked else ():
            faces = [face for face in mark.numbers if 1 <= face <= 6]
            which = Choose("The Blessing to copy", {str(face): face for face in faces})
            pool = next((each for each in Pool if each == mark.text), Pool.LASTING)
            if faces and len(getattr(self.sheet, pool)) < MOST:
                yield self._copying(which, faces, pool)

    def endeavor_ended(self) -> None:
        if any(mark.text == Pool.ENDEAVOR for mark in self.marks):
            self.unmark()

    def _copying(self, which: Choose[int], faces: list[int], pool: Pool) -> Move:
        def copy(given: Given) -> None:
            face = given.one(which)
            self.withdraw(1)
            self.unmark()
            self.mark(Until.SCENE, pool, (Counter(faces) - Counter([face])).elements())
            blessings.place(self.stage, self.who, [face], pool)
            self.stage.say(f"{self.holder} copies a Blessing of {face}.")

        note = f"{self.name}: a banked bust copies a Blessing that another has just gained."
        return Move(self.who, "Copy a Blessing", copy, (which,), note)


class Precision(Bank):
    """The mark holds how many Blessings were spent last."""

    name = UpgradedEthic.PRECISION
    summary = "bank your boons; they replace Blessings as you spend them"
    holds, takes = "boon", (-1, 0)

    def spent(self, number: int) -> None:
        self.unmark()
        if number <= self.sheet.banked:
            self.mark(Until.SCENE, numbers=[number])
            self.stage.prompted.add(self.who)

    def refunded(self) -> None:
        self.unmark()

    def openings(self) -> Iterator[Move]:
        number = sum(self.marks[0].numbers[:1]) if self.marks else 0

        def replace(_given: Given) -> None:
            self.unmark()
            self.withdraw(number)
            blessings.gain(self.stage, {self.who: number})

        if 0 < number <= self.sheet.banked:
            label = f"Replace {count(number, 'spent Blessing')}"
            note = f"{self.name}: new Blessings, for {count(number, 'banked boon')}."
            yield Move(self.who, label, replace, note=note)


class Fairness(Bank):
    """What it adds to a favorability is taken off again as the session ends."""

    name = UpgradedEthic.FAIRNESS
    summary = "bank your attackers' busts; they raise favorability for a session"
    holds, takes = "bust", (0, -1)

    def banker(self, check: Check) -> int | None:
        return self.who if self.attacked(check) else None

    def uses(self) -> Iterator[Move]:
        whom = Words("Favorability with whom", NAME_LENGTH)

        def deal(given: Given, number: int) -> None:
            name, about = self.stage.whom(given.text(whom))
            room = MOST - standing_with(self.sheet.favorability, name).amount
            if number > room:
                raise Refusal(f"Favorability stops at {MOST}, so there is room for {room} more.")
            raised = shifted(self.sheet.favorability, name, number, temporary=True, about=about)
            self.stage.edit(self.who, favorability=raised)
            self.stage.say(f"Favorability with {name} is up {number} this session.")

        return self.spending("Favorability, until the session ends.", deal, whom)
