"""A Check or an Attack as it stands, and its result."""

from collections.abc import Collection, Hashable
from dataclasses import dataclass
from enum import StrEnum
from typing import Self

from rules.blessed.characters.stats import Stat
from rules.blessed.playing.difficulty import COMPLEX_ROLLS, Demand, Difficulty, Outcome
from rules.blessed.playing.roll import NOBODY, Approach, Modifier, Paid, Roll
from rules.core import Frozen, Id, SceneState, count, listed

APTITUDE, GAIN, HISTORY, EASE = "Aptitude", "Gain", "History", "Ease"
"""The claims that anyone can make. Every other is named after its effect."""


class Phase(StrEnum):
    """What a Check waits for."""

    DEFENCE = "defence"
    ROLLS = "rolls"
    REACTIONS = "reactions"
    DONE = "done"


class Deed(StrEnum):
    """The actions of an Endeavor that take a Check."""

    VIOLENT = "Violent Attack"
    NON_VIOLENT = "Non-violent Attack"
    ADVANCE = "Advance"


class Part(Frozen):
    """Who is to roll which Stat. The rolls of a Check go round its parts."""

    who: Id
    stat: Stat


class Claim(Frozen):
    """Something that a character brings to bear. If it is `judged`, a GM can strike it."""

    who: Id
    name: str
    detail: str = ""
    amount: int = 0
    judged: bool = True
    by: Id = NOBODY
    """Another character who has brought it to bear on its holder."""
    against: Id = NOBODY
    """The defender, if it holds against them alone."""


class Twist(Frozen):
    """A change to the boons and busts of a success, or one of them put in `banker`'s bank."""

    name: str
    boons: int = 0
    busts: int = 0
    banker: Id = NOBODY


class Attack(Frozen):
    """`against` is the usual defence; it is None until the GM names it for a History Attack."""

    attacker: Id
    defender: Id
    stat: Stat
    sides: int = 0
    dice: int = 1
    violent: bool
    against: Stat | None
    attackers: int = 1
    defenders: int = 1
    situation: Difficulty = Difficulty.NORMAL
    delayed: bool = False
    defence: tuple[Stat, ...] = ()
    reasons: tuple[Modifier, ...] = ()
    """What makes the Check Hard (1) or Easy (-1)."""
    assumed: bool = False
    """The usual defence was taken unasked, so the defender may still choose another."""
    paid: tuple[Paid, ...] = ()
    """For a Sparked defence."""
    ruled: bool = False
    """The GM has set the difficulty, which no defence changes."""


@dataclass(frozen=True)
class Verdict:
    """How a Check comes out. `exceptional` of the boons are so."""

    success: bool
    boons: int
    busts: int
    exceptional: int
    twists: tuple[Twist, ...]

    def __str__(self) -> str:
        parts = (
            (self.exceptional, "exceptional boon"),
            (self.boons - self.exceptional, "boon"),
            (self.busts, "bust"),
        )
        return listed(count(number, what) for number, what in parts if number)


class Check(SceneState):
    """`ranks`, `demand`, `twists` and `forced` are worked out afresh whenever it changes."""

    phase: Phase = Phase.ROLLS
    parts: tuple[Part, ...] = ()
    difficulty: Difficulty = Difficulty.NORMAL
    complex_rolls: int = COMPLEX_ROLLS
    attack: Attack | None = None
    darkness: bool = False
    """The GM's word that the Haunted or Haze Stat comes into it."""
    note: str = ""
    proxy: Id | None = None

    deed: Deed | None = None
    from_position: bool = False
    """Its first roll is a position roll."""
    only: tuple[Stat, ...] = ()
    """The Stats to which the GM has limited that roll."""
    protection: int = 0
    engaged: tuple[Id, ...] = ()
    """Those who are busy with an action of their own, or out of the Endeavor."""
    opposed: tuple[Id, ...] = ()
    recovering: tuple[Id, ...] = ()
    """The monstrosities that have a Recovery button."""

    approaches: tuple[Approach, ...] = ()
    thrown: tuple[Roll, ...] = ()
    claims: tuple[Claim, ...] = ()
    struck: tuple[Claim, ...] = ()
    helpers: tuple[Id, ...] = ()

    ranks: tuple[Modifier, ...] = ()
    demand: Demand = Demand()
    twists: tuple[Twist, ...] = ()
    forced: bool | None = None
    """Success or failure, whatever the dice say."""

    accepted: bool | None = None
    """The success or failure that has been kept."""
    content: tuple[Id, ...] = ()
    """Those who have said that they keep it."""
    held: bool = False
    """The GM has asked that it wait for the NPC that defends."""
    handled: bool = False
    """A GM chose this action for an NPC, so the bot does not go on with it."""
    defender_done: bool = False
    landed: bool = False
    """Its result has taken effect, though it is still open to reactions."""
    closed: bool = False
    called_off: bool = False
    withheld: bool = False
    """Stored by a release in which a hidden Check took effect only once it was revealed."""
    notes: tuple[str, ...] = ()

    @property
    def finished(self) -> bool:
        return self.phase == Phase.DONE

    @property
    def step(self) -> Hashable:
        return self.phase, self.attack and self.attack.defender

    @property
    def cast(self) -> tuple[int, ...]:
        sides = (self.attack.attacker, self.attack.defender) if self.attack else ()
        return tuple(dict.fromkeys(filter(None, (*self.rollers, *sides))))

    @property
    def rollers(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(part.who for part in self.parts))

    @property
    def rolls(self) -> tuple[Roll, ...]:
        """Those that count. If the Check is made easier, the others are kept in `thrown`."""
        return tuple(roll for roll in self.thrown if roll.slot < self.demand.rolls)

    @property
    def lowest(self) -> Roll:
        return min(self.rolls, key=lambda roll: roll.value)

    @property
    def unrolled(self) -> dict[int, Part]:
        """The parts of the rolls still to be made, by slot."""
        made = {roll.slot for roll in self.thrown}
        slots = (slot for slot in range(self.demand.rolls) if slot not in made)
        return {slot: self.parts[slot % len(self.parts)] for slot in slots}

    @property
    def direct(self) -> Attack | None:
        """The Attack, if it is the attacker who rolls."""
        return self.attack if self.attack and not self.attack.delayed else None

    @property
    def violent(self) -> bool:
        return bool(self.direct and self.direct.violent)

    @property
    def without_hurt(self) -> bool:
        return not self.violent and bool(self.direct or self.deed)

    @property
    def lands(self) -> bool:
        """Whether an Attack succeeds. A Delayed Attack does when its defender fails."""
        return self.attack is not None and self.verdict.success != self.attack.delayed

    def kept_by(self, who: int) -> bool:
        """Whether a character has let the result stand. If it has turned since, they have not."""
        return self.accepted == self.verdict.success and who in (self.content or self.rollers[:1])

    def claimed(self, who: int, name: str, detail: str | None = None) -> list[Claim]:
        mine = (claim for claim in self.claims if (claim.who, claim.name) == (who, name))
        return [claim for claim in mine if detail in (None, claim.detail)]

    def with_roll(self, roll: Roll) -> Self:
        others = (each for each in self.thrown if each.slot != roll.slot)
        return self.but(thrown=sorted((*others, roll), key=lambda each: each.slot))

    def twisted(self, name: str, boons: int = 0, busts: int = 0, banker: int = NOBODY) -> Self:
        twist = Twist(name=name, boons=boons, busts=busts, banker=banker)
        return self.but(twists=(*self.twists, twist))

    @property
    def verdict(self) -> Verdict:
        outcomes = [roll.outcome for roll in self.rolls]
        success = self.demand.met(list(map(bool, outcomes))) if self.forced is None else self.forced
        earned = outcomes if success else []
        boons = sum(each >= Outcome.MAJOR for each in earned)
        busts = earned.count(Outcome.MINOR) + len(self.helpers)
        applied = [twist for twist in self.twists if success and not twist.banker]
        boons = max(0, boons + sum(twist.boons for twist in applied))
        busts += sum(twist.busts for twist in applied)
        for twist in (twist for twist in self.twists if twist.banker):
            # The result may have changed since, so that there is no longer anything to bank.
            there = min(boons + twist.boons, busts + twist.busts) >= 0
            if there and (twist.busts <= 0 or (success and not busts)):
                boons, busts = boons + twist.boons, busts + twist.busts
                applied.append(twist)
        exceptional = min(boons, earned.count(Outcome.MAXIMUM))
        return Verdict(success, boons, busts, exceptional, tuple(applied))

    @property
    def result(self) -> str:
        """The outcome's name. Several rolls have one each, so the whole is a plain Success."""
        if not self.verdict.success:
            return Outcome.FAILURE.label
        outcomes = {roll.outcome for roll in self.rolls}
        return outcomes.pop().label if len(outcomes) == 1 and all(outcomes) else "Success"


class Call(SceneState):
    """A GM's call for a Check, which each character makes alone."""

    stat: Stat
    difficulty: Difficulty = Difficulty.NORMAL
    darkness: bool = False
    note: str = ""
    hidden: bool = False
    pending: tuple[Id, ...]
    answered: tuple[Id, ...] = ()
    withdrawn: bool = False

    @property
    def finished(self) -> bool:
        return self.withdrawn or not self.pending

    @property
    def cast(self) -> tuple[int, ...]:
        return self.pending

    def without(self, characters: Collection[int]) -> Self | None:
        pending, answered = (
            [who for who in each if who not in characters] for each in (self.pending, self.answered)
        )
        return self.but(pending=pending, answered=answered) if pending else None


class Trap(SceneState):
    """A Delayed Attack that has not been triggered."""

    attacker: Id = NOBODY
    stat: Stat
    sides: int
    trigger: str
    sprung_on: Id = NOBODY
    removed: bool = False

    @property
    def finished(self) -> bool:
        return self.removed or bool(self.sprung_on)

    @property
    def cast(self) -> tuple[int, ...]:
        return (self.attacker,) if self.attacker else ()
