"""Specializations for attacking and for being attacked."""

from collections.abc import Iterator

from rules.blessed.characters.names import Spec
from rules.blessed.characters.sheet import Until
from rules.blessed.characters.stats import Stat
from rules.blessed.effects.specialization import Specialization
from rules.blessed.endeavors import actions
from rules.blessed.moves import Given, Move
from rules.blessed.playing import attacks, blessings, checks
from rules.blessed.playing.check import Attack, Check, Deed
from rules.blessed.playing.roll import Modifier, Roll, Way


class Attentive(Specialization):
    """Each mark holds a Stat that the next action may be violent with."""

    name = Spec.ATTENTIVE
    summary = "After a success with Hand or Heart, your next action may be violent with that Stat"
    book_recharge = 3

    @property
    def primed(self) -> list[Stat]:
        marked = {mark.text for mark in self.marks}
        return [stat for stat in self.stage.setup.rollable if stat in marked and self.ready]

    def concluded(self, check: Check) -> None:
        if self.who not in check.rollers:
            return
        self.unmark()
        good = (roll for roll in check.rolls if roll.outcome and check.verdict.success)
        for stat in sorted({s for roll in good for s in self.used(roll, Stat.HAND, Stat.HEART)}):
            if stat != Stat.HURT:
                self.mark(Until.SCENE, stat)

    def acted(self) -> None:
        self.unmark()

    def ways(self, usual: Stat, check: Check | None) -> Iterator[Way]:
        for stat in self.primed[:1] if check and check.violent else ():
            yield Way(stat=stat, sides=self.stage.die(self.who, stat), via=self.name)

    def actions(self, roll: Roll) -> Iterator[Move]:
        target = actions.target_ask(self.stage, self.who)

        def strike(given: Given) -> None:
            actions.use_action(self.stage)
            actions.attack_with(self.stage, roll, given.one(target), violent=True)

        allowed = target.options and Deed.VIOLENT not in self.stage.endeavor.barred
        ascendant = roll.stats[2:]  # three dice are never violent
        if allowed and not ascendant and set(roll.stats) & set(self.primed):
            yield from self.offer(strike, target, label="Attentive: Violent Attack")

    def status(self) -> str:
        return f"Attentive: may next Attack violently with {self.primed[0]}" if self.primed else ""


class Defensive(Specialization):
    """One that answers an Attack on its holder."""

    def suffered(self, check: Check) -> Attack | None:
        return check.attack if check.attack and check.attack.defender == self.who else None


class Protective(Specialization):
    """In an Endeavor, only for someone on the same side."""

    name = Spec.PROTECTIVE
    summary = "Become the defender of a violent Attack on someone nearby"
    book_recharge = 3

    def interventions(self, check: Check) -> Iterator[Move]:
        attack = check.attack
        if attack is None or not attack.violent or self.who in check.cast:
            return

        def step_in(_given: Given) -> None:
            for claim in (
                each for each in check.claims if attack.defender in (each.who, each.against)
            ):
                checks.withdraw(self.stage, claim)
            checks.amend(self.stage, attack=attack.but(defender=self.who))
            if attack.defence:
                attacks.assume_defence(self.stage)
            self.stage.say(f"{self.holder} steps in front of {self.stage.name(attack.defender)}.")

        if self.who in check.opposed or not check.opposed:
            yield from self.offer(step_in)


class Resistant(Defensive):
    """Against a Delayed Attack the defender rolls, so there it makes the Check easier."""

    name = Spec.RESISTANT
    summary = "Where this Aptitude bears on an Attack on you, it is a rank harder"
    book_amount = 1

    def interventions(self, check: Check) -> Iterator[Move]:
        if self.suffered(check):
            yield from self.offer_claim(check, f"{self.holder} resists this Attack")

    def reactions(self, check: Check) -> Iterator[Move]:
        """It holds whichever defence was chosen, so a hit can still be resisted after that."""
        return self.interventions(check) if check.lands or self.stage.npc(self.who) else iter(())

    def shape(self, check: Check) -> Check:
        if not self.claimed(check):
            return check
        rank = Modifier(name=self.name, amount=self.amount if check.direct else -self.amount)
        return check.but(ranks=(*check.ranks, rank))


class Riposte(Defensive):
    """One that answers a hit. It comes with the result, and costs nothing if that is a miss."""

    def answer(self, attack: Attack) -> None:
        raise NotImplementedError

    def concluded(self, check: Check) -> None:
        if check.attack and self.claimed(check):
            if check.lands:
                self.answer(check.attack)
            else:
                self.withdrawn()


class Resolved(Riposte):
    """Against a Delayed Attack there is only the Blessing."""

    name = Spec.RESOLVED
    summary = "An Attack that hits you has a boon fewer and a bust more, and you gain a Blessing"
    book_recharge = 4

    def reactions(self, check: Check) -> Iterator[Move]:
        if self.suffered(check) and check.lands:
            yield from self.offer_claim(check, f"{self.holder} stands firm", judged=False)

    def shape(self, check: Check) -> Check:
        blunted = check.direct and self.claimed(check)
        return check.twisted(self.name, boons=-1, busts=1) if blunted else check

    def answer(self, attack: Attack) -> None:
        self.stage.say(f"Resolved: {self.holder} stands firm.")
        blessings.gain(self.stage, {self.who: 1})


class Spiked(Riposte):
    """Injuries are narrative, so it is only announced. That the attacker is close is a claim."""

    name = Spec.SPIKED
    summary = "Whoever hits you violently at close range takes a lesser form of the injury"
    book_recharge = 3

    def reactions(self, check: Check) -> Iterator[Move]:
        if (attack := self.suffered(check)) and attack.violent and check.lands:
            yield from self.offer_claim(check, f"{self.holder} is hit at close range")

    def answer(self, attack: Attack) -> None:
        attacker = self.stage.name(attack.attacker)
        self.stage.say(f"Spiked: {attacker} takes a lesser form of the same injury.")


class Witty(Riposte):
    """Effects are narrative, so it is only announced. That the Attack is related is a claim."""

    name = Spec.WITTY
    summary = "A related non-violent Attack that hits you rebounds, in a lesser form"

    def reactions(self, check: Check) -> Iterator[Move]:
        if (attack := self.suffered(check)) and not attack.violent and check.lands:
            yield from self.offer_claim(check, f"{self.holder} has a retort")

    def answer(self, attack: Attack) -> None:
        attacker = self.stage.name(attack.attacker)
        self.stage.say(f"Witty: {attacker} suffers a lesser form of the same effect.")
