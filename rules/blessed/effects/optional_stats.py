"""The optional Stats that change rolls. Hardship only keeps its d4, which the sheet sees to."""

from collections.abc import Iterator

from rules.blessed.characters.stats import Stat, resized, starting_die
from rules.blessed.effect import Effect
from rules.blessed.endeavors import actions
from rules.blessed.moves import GM, Given, Move
from rules.blessed.playing import checks
from rules.blessed.playing.check import Check, Deed
from rules.blessed.playing.dice import throw
from rules.blessed.playing.roll import Roll, Way
from rules.blessed.setup import MOST_HAUNTED


class Host(Effect):
    """The price is for the GM to tell."""

    name = Stat.HOST
    summary = "+2 in aid when it is rolled, perhaps at a price"

    def adjust(self, roll: Roll, check: Check) -> Roll:
        return roll.aided(self.name, 2) if Stat.HOST in roll.stats else roll


class Haunted(Effect):
    """The GM says that the haunting is there: for a scene, in a call, or after the dice.

    Nobody else is told until a roll shows it. A release kept it as a mark.
    """

    name = Stat.HAUNTED
    summary = "Taken off each roll while the haunting is present; the Shop shrinks it"

    @property
    def present(self) -> bool:
        return self.who in self.stage.setup.haunted or bool(self.marks)

    def _haunt(self, roll: Roll) -> Roll:
        sides = self.sheet.die(Stat.HAUNTED)
        return roll.modified(self.name, -throw(self.stage.dice, sides).total)

    def rolled(self, roll: Roll, check: Check | None) -> Roll:
        return self._haunt(roll) if self.present or (check and check.darkness) else roll

    def reactions(self, check: Check) -> Iterator[Move]:
        own = (roll for roll in check.rolls if roll.who == self.who and not roll.kept)
        spared = [roll for roll in own if all(each.name != self.name for each in roll.events)]

        def appear(_given: Given) -> None:
            haunted = check
            for roll in spared:
                haunted = haunted.with_roll(self._haunt(roll))
            checks.amend(self.stage, haunted)
            self.stage.log(f"{self.holder} is Haunted.")

        if spared:
            yield Move(GM, f"Haunt {self.holder}", appear, note="Subtract their Haunted die.")

    def uses(self) -> Iterator[Move]:
        def come(_given: Given) -> None:
            setup = self.stage.setup
            self.stage.setup = setup.but(haunted=(*setup.haunted, self.who)[-MOST_HAUNTED:])
            self.stage.say(f"What haunts {self.holder} is present. Their next roll will show it.")

        def go(_given: Given) -> None:
            self.unmark()
            self.scene_ended()
            self.stage.say(f"What haunts {self.holder} has gone.")

        if self.present:
            yield Move(GM, "The haunting leaves", go)
        else:
            yield Move(
                GM, "The haunting is present", come, note="In secret, for every roll of this scene."
            )

    def scene_ended(self) -> None:
        setup = self.stage.setup
        if self.who in setup.haunted:
            self.stage.setup = setup.but(haunted=[who for who in setup.haunted if who != self.who])

    def secret_status(self) -> str:
        return "The haunting is present" if self.present else ""


class Hardy(Effect):
    """The players' die, which is kept in the setup."""

    name = Stat.HARDY
    summary = "Shared. Grows when a player fails, and is a d2 again once it is rolled"

    def ways(self, usual: Stat, check: Check | None) -> Iterator[Way]:
        if usual != Stat.HARDY and not self.stage.npc(self.who):
            yield Way(stat=usual, sides=self.stage.setup.hardy_die, via=self.name, once=True)

    def chosen(self) -> None:
        self.stage.setup = self.stage.setup.but(hardy_die=starting_die(Stat.HARDY))

    def rolled(self, roll: Roll, check: Check | None) -> Roll:
        if self.name not in (roll.via, *roll.stats):
            return roll
        if not (check and check.direct and not check.thrown):  # that took it when it was declared
            self.chosen()
        return roll.but(may_spark=False)

    def unrolled(self, roll: Roll) -> None:
        if self.name in (roll.via, *roll.stats):
            setup = self.stage.setup
            self.stage.setup = setup.but(hardy_die=max(setup.hardy_die, roll.sides))

    def concluded(self, check: Check) -> None:
        players = [who for who in check.rollers if not self.stage.npc(who)]
        was = self.stage.setup.hardy_die
        if players[:1] == [self.who] and not check.verdict.success and resized(was, 1) > was:
            self.stage.setup = self.stage.setup.but(hardy_die=resized(was, 1))
            self.stage.say(f"Hardy grows to a d{resized(was, 1)}.")


class Haze(Effect):
    """The GM says which Checks are against the darkness."""

    name = Stat.HAZE
    summary = "Grows on failing against the darkness. Others may roll it against you"

    def ways(self, usual: Stat, check: Check | None) -> Iterator[Way]:
        if check and check.direct:
            target = check.direct.defender
            sides = self.stage.die(target, Stat.HAZE)
            yield Way(stat=usual, sides=sides, via=self.name, secret=self.stage.npc(target))

    def actions(self, roll: Roll) -> Iterator[Move]:
        """An Attack of the position roll's kind, for which the target's die is rolled instead."""
        stage, target = self.stage, actions.target_ask(self.stage, self.who)
        stat = Stat.HURT if Stat.HURT in roll.stats else roll.stats[0]

        def exploit(given: Given) -> None:
            actions.use_action(stage)
            actions.attack_afresh(stage, self.who, stat, given.one(target), self.name)

        deed = Deed.VIOLENT if stat == Stat.HURT else Deed.NON_VIOLENT
        if target.options and deed not in stage.endeavor.barred:
            note = "Roll their Haze die in place of your position roll."
            yield Move(self.who, "Attack with their Haze", exploit, (target,), note, plain=True)

    def reactions(self, check: Check) -> Iterator[Move]:
        def darken(_given: Given) -> None:
            checks.amend(self.stage, darkness=True)
            self.stage.say("This Check is against the darkness.")

        if check.rollers[0] == self.who and not (check.darkness or check.verdict.success):
            yield Move(GM, "Against the darkness", darken, note="Failing it makes Haze grow.")

    def concluded(self, check: Check) -> None:
        if check.darkness and self.who in check.rollers and not check.verdict.success:
            was, sides = self.sheet.die(Stat.HAZE), resized(self.sheet.die(Stat.HAZE), 1)
            self.stage.put(self.who, self.sheet.with_die(Stat.HAZE, sides))
            if self.stage.npc(self.who):
                self.stage.say(f"The darkness reaches {self.holder}.")
            else:
                change = "grows to" if sides > was else "stays"
                self.stage.say(f"{self.holder}'s Haze {change} a d{sides}.")
