"""The eight Conditions."""

from collections.abc import Iterable, Iterator
from typing import ClassVar

from rules.blessed.characters.names import ConditionName
from rules.blessed.characters.sheet import Condition, Sheet, Until, appended, on_a_stat
from rules.blessed.characters.stats import Stat
from rules.blessed.effect import Effect
from rules.blessed.hooks import Liberty
from rules.blessed.moves import GM, Given, Move
from rules.blessed.playing import checks
from rules.blessed.playing.check import Check
from rules.blessed.playing.roll import Roll
from rules.core import Refusal


def afflicted(sheet: Sheet, name: ConditionName, stat: Stat | None = None) -> Sheet:
    if on_a_stat(name) and stat is None:
        raise Refusal(f"{name} affects one Stat. Name it.")
    condition = Condition(name=name, stat=stat if on_a_stat(name) else None)
    if condition in sheet.conditions:
        return sheet
    return sheet.but(conditions=appended(sheet.conditions, condition, "Conditions"))


def relieved(sheet: Sheet, name: str, stat: Stat | None = None) -> Sheet:
    """Without a Condition: on this Stat or, if none is named, on any."""
    gone = [
        c for c in sheet.conditions if c.name == name and (not (stat and c.stat) or c.stat == stat)
    ]
    return sheet.but(conditions=[each for each in sheet.conditions if each not in gone])


class ConditionEffect(Effect):
    """What the Conditions share."""

    harmful = True
    lasts: ClassVar[str] = "until removed"

    def affects(self, stats: tuple[Stat, ...]) -> bool:
        return any(c.name == self.name and c.stat in stats for c in self.sheet.conditions)

    def lift(self) -> None:
        self.stage.put(self.who, relieved(self.sheet, self.name))


class Ache(ConditionEffect):
    """The same Stat Sparked with another does not bump either."""

    name = ConditionName.ACHE
    summary = "Rolls of that Stat do not bump"
    lasts = "until the next scene"

    def forbids(self, liberty: Liberty, stats: tuple[Stat, ...]) -> bool:
        return liberty == Liberty.BUMP and self.affects(stats)

    def favours(self, stat: Stat) -> int:
        return -2 * self.affects((stat,))

    def scene_ended(self) -> None:
        self.lift()


class Cursed(ConditionEffect):
    """A Blessing worth 0 pays for nothing but a pair."""

    name = ConditionName.CURSED
    summary = "Each Blessing is worth 1 less"
    lasts = "until treated"

    def worth(self, worth: int, *, helping: bool) -> int:
        return max(0, worth - 1)


class Disarmed(ConditionEffect):
    """With no boon to lose, there is only the bust."""

    name = ConditionName.DISARMED
    summary = "A violent Attack that succeeds has a boon fewer and a bust more"
    lasts = "until treated"

    def shape(self, check: Check) -> Check:
        mine = check.violent and self.who in check.rollers
        return check.twisted(self.name, boons=-1, busts=1) if mine else check


class Famous(ConditionEffect):
    """That the target is less famous is a claim."""

    name = ConditionName.FAMOUS
    summary = "+2 in an Attack on someone less famous, once a session each, unless Uncool"
    harmful = False

    def reactions(self, check: Check) -> Iterator[Move]:
        if not (check.direct and self.who in check.rollers and self.unclaimed(check)):
            return
        target = check.direct.defender
        uncool = any(isinstance(effect, Uncool) for effect in self.stage.effects(self.who))
        used = any(self.marked(mark) == target for mark in self.marks)

        def exert(_given: Given) -> None:
            checks.add_claim(self.stage, self.claim().but(against=target))
            self.stage.log(f"{self.holder} exerts their fame.")

        if target in self.stage.in_view and not (uncool or used):
            yield Move(self.who, "Exert fame", exert, note="+2, if the target is less famous.")

    def adjust(self, roll: Roll, check: Check) -> Roll:
        return roll.under(self.name, 2) if self.claimed(check) else roll

    def concluded(self, check: Check) -> None:
        if check.direct and self.claimed(check):
            self.mark_character(Until.SESSION, check.direct.defender)


class Taxed(ConditionEffect):
    """It stops a Sparked defence too."""

    name = ConditionName.TAXED
    summary = "No Sparks"
    lasts = "until treated"

    def forbids(self, liberty: Liberty, stats: tuple[Stat, ...]) -> bool:
        return liberty == Liberty.SPARK


class Surprised(ConditionEffect):
    """The roll that ends it cannot be upgraded to a Spark afterwards."""

    name = ConditionName.SURPRISED
    summary = "No bump, Spark or unconventional Stat"
    lasts = "for one roll"

    def forbids(self, liberty: Liberty, stats: tuple[Stat, ...]) -> bool:
        return True

    def rolled(self, roll: Roll, check: Check | None) -> Roll:
        self.lift()
        return roll.but(may_spark=False)


class Uncool(ConditionEffect):
    """Being alone is a claim, which does not hold in company on the same Check."""

    name = ConditionName.UNCOOL
    summary = "−1 on every roll, unless alone"

    def _in_company(self, check: Check) -> bool:
        partnered = any(roll.partner for roll in check.thrown)
        return bool(check.direct or check.deed or check.helpers or partnered or check.rollers[1:])

    def adjust(self, roll: Roll, check: Check) -> Roll:
        alone = self.claimed(check) and not self._in_company(check)
        return roll if alone else roll.under(self.name, -1)

    def reactions(self, check: Check) -> Iterator[Move]:
        def be_alone(_given: Given) -> None:
            checks.add_claim(self.stage, self.claim("being alone"))
            self.stage.log(f"{self.holder} claims to be alone.")

        if self.who in check.rollers and self.unclaimed(check) and not self._in_company(check):
            yield Move(self.who, "I am alone", be_alone, note="Uncool does not count then.")


class Vulnerable(ConditionEffect):
    """Having it fail is a claim to have seen the Check."""

    name = ConditionName.VULNERABLE
    summary = "Anyone who sees a Check of that Stat may have it fail"

    def favours(self, stat: Stat) -> int:
        return -2 * self.affects((stat,))

    def _exposed(self, rolls: Iterable[Roll]) -> bool:
        return any(roll.who == self.who and self.affects(roll.stats) for roll in rolls)

    def reactions(self, check: Check) -> Iterator[Move]:
        def exploit(who: int) -> Move:
            def do(_given: Given) -> None:
                checks.add_claim(self.stage, self.claim().but(by=who))
                by = self.stage.name(who) if who else "The GM"
                self.stage.log(f"{by} has the Vulnerable {self.holder} fail.")

            label, known = f"Make {self.holder} fail", not self.stage.npc(self.who)
            return Move(who, label, do, note="They are Vulnerable.", pressing=known)

        if self._exposed(check.rolls) and check.verdict.success and self.unclaimed(check):
            # Players are not told of an NPC's Conditions, so then the GM presses it for them.
            party = [] if self.stage.npc(self.who) else self.stage.party
            watching = (who for who in party if self.stage.beside(self.who, who))
            yield from (exploit(who) for who in (*watching, GM) if who != self.who)

    def shape(self, check: Check) -> Check:
        seen = self.claimed(check) and self._exposed(check.thrown)
        return check.but(forced=False) if seen else check
