"""A monstrosity's five secret tags. None shows in any way before it acts."""

from collections.abc import Iterator

from rules.blessed.characters.names import Tag
from rules.blessed.effect import Effect
from rules.blessed.endeavors import actions, track
from rules.blessed.endeavors.endeavor import Errand, Task
from rules.blessed.moves import Given, Move
from rules.blessed.playing import checks
from rules.blessed.playing.check import Check
from rules.blessed.playing.roll import Roll


class Unique(Effect):
    """Allies need no tag for it."""

    name = Tag.UNIQUE
    summary = "May use a Unique Skill"

    def actions(self, roll: Roll) -> Iterator[Move]:
        if self.stage.endeavor.monstrosity(self.who):
            yield from actions.unique_skill(self.stage, self.who)


class Revenge(Effect):
    """It Attacks with its position roll, violently if that was Hurt."""

    name = Tag.REVENGE
    summary = "On recovering, Attacks someone who moved it down this round"

    def recovered(self) -> None:
        if culprits := self.stage.endeavor.fighter(self.who).pushed_by:
            task = Task(errand=Errand.ATTACK, who=self.who, among=culprits, reason=self.name)
            track.interrupt(self.stage, task)


class Unrelenting(Effect):
    """Its Attacks come before the special action."""

    name = Tag.UNRELENTING
    summary = "Ends each round with an Attack for each time that it has recovered"

    def round_ended(self) -> None:
        for _ in range(self.stage.endeavor.fighter(self.who).recoveries):
            track.interrupt(self.stage, Task(errand=Errand.ATTACK, who=self.who, reason=self.name))


class Horde(Effect):
    """It goes for position rolls and for the further rolls of a Check."""

    name = Tag.HORDE
    summary = "While it has a Recovery button, rolls twice and keeps the higher"

    def extra_throws(self, *, position: bool) -> int:
        endeavor = self.stage.open_endeavor
        return bool(endeavor and endeavor.positions(track.RECOVERY, self.who))


class Immunity(Effect):
    """Whether an Attack is related is for the GM to say, before the defence or after the dice."""

    name = Tag.IMMUNITY
    summary = "While it has a Recovery button, Attacks related to its Aptitudes fail"

    def interventions(self, check: Check) -> Iterator[Move]:
        def shrug(_given: Given) -> None:
            checks.add_claim(self.stage, self.claim())
            self.stage.log(f"{self.holder} claims Immunity.")

        mine = check.direct and check.direct.defender == self.who
        if mine and self.who in check.recovering and self.unclaimed(check):
            note = "If the Attack is related to its Aptitudes, it fails."
            yield Move(self.who, self.name, shrug, note=note)

    def reactions(self, check: Check) -> Iterator[Move]:
        return self.interventions(check)

    def shape(self, check: Check) -> Check:
        return check.but(forced=False) if self.claimed(check) else check

    def concluded(self, check: Check) -> None:
        if self.claimed(check):
            self.stage.say(f"Immunity: this Attack cannot harm {self.holder}.")
