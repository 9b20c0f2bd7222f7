"""A roll: its throw, the Aptitude that it earns, and what a GM may overrule.

It is played in one of two ways. `landing` puts the whole result on the sheets at once and works it
out again after each choice. Or it goes step by step: `throw`, bumps, `finish`, `overflow.close`.
"""

from collections.abc import Hashable
from enum import StrEnum
from typing import Annotated, Self

from pydantic import Field, NonNegativeInt, model_validator

from rules.aptitude.payment import Payment, refund
from rules.aptitude.pool import HIGHEST_COST, MOST_DICE, Aim, Attempt, Origin, Pool, Source, gather
from rules.aptitude.results import Gain, Landed, Pick
from rules.aptitude.setup import Entry, Setup
from rules.aptitude.sheet import Sheet, Stance, gain_aptitude, gain_help, return_use, use_item
from rules.core import Dice, Id, Refusal, SceneState, fold, roll_many, within

SIDES = 6
SUCCESS = 4
"""The lowest face that is a success."""

Faces = Annotated[tuple[Annotated[int, Field(ge=1, le=SIDES)], ...], Field(max_length=MOST_DICE)]


class Phase(StrEnum):
    """How far a roll has come."""

    LANDED = "landed"
    """Its result is on the sheets, and every choice can still be made."""
    BUMPING = "bumping"
    SPENDING = "spending"
    CLOSED = "closed"
    FAILED = "failed"
    CANCELLED = "cancelled"


class Roll(SceneState):
    """One roll. Its dice stand in the order of their sources."""

    character: Id | None = None
    proxy: Id | None = None
    """The GM who rolled, if it was for a player."""
    note: str = ""
    affinities: tuple[str, ...] = ()
    sources: tuple[Source, ...]
    cost: NonNegativeInt = 0
    received: NonNegativeInt = 0
    """Successes passed by allies, and taken from the sheet."""
    helped_by: dict[Id, NonNegativeInt] = Field(default_factory=dict)
    """Outside a combat, each ally's share of those."""
    late: dict[Id, NonNegativeInt] = Field(default_factory=dict)
    """By ally, the successes passed straight to this roll after it fell short."""
    counted: NonNegativeInt = 0
    """How many of those its result has."""
    aids: dict[Id, Id] = Field(default_factory=dict)
    """By ally, the scene of the roll that gets its help, where that is not their next."""
    aim: Aim | None = None
    weapon: str = ""
    base_damage: NonNegativeInt = 0
    ally: Id | None = None
    reaction: bool = False
    aside: bool = False
    """Made in a combat at the GM's call, and neither an action nor a reaction."""
    against: dict[Id, NonNegativeInt] | None = None
    """In a combat, the damage that could still be blocked when it was thrown."""
    called: bool = False
    by_hand: bool = False
    """An NPC's that a GM made, and not the bot."""
    earns: bool = True

    thrown: Faces
    faces: Faces
    spent: Payment = Payment()
    spare: NonNegativeInt = 0
    """Pips paid for and not yet used."""

    phase: Phase = Phase.BUMPING
    overruled: int = 0
    gain: Gain | None = None
    picks: tuple[Pick, ...] = ()
    landed: tuple[Landed, ...] = ()

    insists: bool = False
    """Pays in damage for any Overflow that it is short of."""
    favours: NonNegativeInt = 0
    """Which Affinity of a pool of two earns the Aptitude."""
    rest: tuple[Pick, ...] = ()
    """What the Overflow that no pick spent went to."""
    fell_short: bool = False
    struck: tuple[str, ...] = ()
    proposal: Entry | None = None
    """A negotiated effect that waits for a GM."""
    easing: NonNegativeInt = 0
    """How much lower its player says that the Cost should be. That waits for a GM too."""
    dare: tuple[Pick, ...] | None = None
    """And so do picks whose price in damage goes past zero Health."""
    complication: str | None = Field(default=None, max_length=100)
    """As the GM named it. Empty if they left it to the story."""

    @model_validator(mode="after")
    def _playable(self) -> Self:
        if not len(self.thrown) == len(self.faces) == sum(each.dice for each in self.sources):
            raise ValueError("its sources, its throw and its faces need the same number of dice")
        if self.character is None and not self.finished:
            raise ValueError("an open roll needs a character")
        return self

    @property
    def target(self) -> int | None:
        return self.aim.target if self.aim else None

    @property
    def successes(self) -> int:
        """On the character's own dice."""
        return sum(face >= SUCCESS for face in self.faces)

    @property
    def helped(self) -> int:
        """Successes from allies, in time or late."""
        return self.received + self.counted

    @property
    def overflow(self) -> int:
        """Before any of it is spent."""
        return self.successes + self.helped - self.cost

    @property
    def balance(self) -> int:
        """Overflow after the picks so far."""
        return self.overflow + sum(pick.entry.change * pick.times for pick in self.picks)

    @property
    def all_alike(self) -> bool:
        return bool(self.faces) and self.successes in (0, len(self.faces))

    @property
    def finished(self) -> bool:
        return self.phase not in (Phase.LANDED, Phase.BUMPING, Phase.SPENDING)

    @property
    def asks(self) -> bool:
        """Whether something on it waits for a GM."""
        return bool(self.proposal or self.easing) or self.dare is not None

    @property
    def stepwise(self) -> bool:
        """Open, and yet to land."""
        return self.phase in (Phase.BUMPING, Phase.SPENDING)

    @property
    def step(self) -> Hashable:
        return self.phase, self.overruled

    @property
    def cast(self) -> tuple[int, ...]:
        ids = (self.character, self.target, self.ally, *(pick.ally for pick in self.picks))
        return tuple(dict.fromkeys(each for each in ids if each is not None))

    def need(self, phase: Phase) -> None:
        if self.phase not in (phase, Phase.LANDED):
            now = {Phase.BUMPING: "still open for bumps", Phase.SPENDING: "past its bumps"}
            raise Refusal(f"This roll is {now.get(self.phase, 'over')}.")


def roll_plain(size: int, cost: int, dice: Dice, note: str = "") -> Roll:
    """A number of dice against a Cost. With no sheet there is nothing to spend, so it is over."""
    faces = roll_many(dice, within(size, 0, MOST_DICE, "A pool"), SIDES)
    source = Source(name="Pool", dice=size, origin=Origin.EXTRA)
    roll = Roll(
        sources=(source,), cost=cost, note=note, thrown=faces, faces=faces, phase=Phase.CLOSED
    )
    return roll if roll.overflow >= 0 else roll.but(phase=Phase.FAILED)


def prepare(character: int, sheet: Sheet, setup: Setup, attempt: Attempt) -> tuple[Pool, Sheet]:
    """All of `throw` that comes before the dice, so all that could refuse it."""
    if attempt.aim and sheet.stance == Stance.LAY_LOW:
        raise Refusal("A character who is lying low cannot attack. Choose Keep Fighting first.")
    if attempt.aim and attempt.aim.target == character:
        raise Refusal("A character cannot be their own target. Name someone else.")
    pool, after = gather(sheet, setup, attempt), sheet.but(help=0, helped_by={}, draft=False)
    for item in pool.items:
        after = use_item(after, item)
    return pool, after


def throw(
    character: int, sheet: Sheet, setup: Setup, attempt: Attempt, dice: Dice
) -> tuple[Roll, Sheet]:
    """Roll for a character. It takes up their items' uses and the successes passed to them."""
    pool, after = prepare(character, sheet, setup, attempt)
    faces = roll_many(dice, pool.size, SIDES)
    weapon, bare = (pool.weapon, setup.bare_damage) if attempt.aim else (None, 0)
    roll = Roll(
        character=character,
        note=attempt.note,
        affinities=pool.affinities,
        sources=pool.sources,
        cost=attempt.aim.cost if attempt.aim else attempt.cost,
        received=sheet.help,
        helped_by=sheet.helped_by,
        aim=attempt.aim,
        weapon=weapon.name if weapon else "",
        base_damage=weapon.damage or 0 if weapon else bare,
        ally=attempt.ally,
        thrown=faces,
        faces=faces,
    )
    return roll, after


def gains(roll: Roll) -> list[Gain]:
    """What finishing now would earn. Only a pool of two Affinities gives a choice."""
    if not (roll.faces and roll.earns):
        return []
    return [Gain(affinity=name) for name in (roll.affinities if roll.all_alike else [None])]


def finish(
    roll: Roll, sheet: Sheet, choice: int = 0, *, withhold: bool = False
) -> tuple[Roll, Sheet]:
    """End the bumps, lose any spare pip, and earn the Aptitude.

    With `withhold`, the sheet gets it only at `collect`.
    """
    roll.need(Phase.BUMPING)
    offered = gains(roll)
    gain = offered[min(choice, len(offered) - 1)].but(paid=False) if offered else None
    roll = roll.but(phase=Phase.SPENDING, spare=0, gain=gain)
    return (roll, sheet) if withhold else collect(roll, sheet)


def collect(roll: Roll, sheet: Sheet) -> tuple[Roll, Sheet]:
    if roll.gain is None or roll.gain.paid:
        return roll, sheet
    return roll.but(gain=roll.gain.but(paid=True)), gain_aptitude(sheet, roll.gain.affinity)


def reset(roll: Roll, sheet: Sheet) -> tuple[Roll, Sheet]:
    """Take back all bumps, and their Aptitude."""
    roll.need(Phase.BUMPING)
    return roll.but(faces=roll.thrown, spent=Payment(), spare=0), refund(sheet, roll.spent)


def change_cost(roll: Roll, cost: int) -> Roll:
    if roll.finished:
        raise Refusal("This roll is over.")
    within(cost, 0, HIGHEST_COST, "A Cost")
    aim = roll.aim and roll.aim.but(modifier=cost - roll.aim.score)
    return afresh(roll).but(cost=cost, aim=aim, easing=0, overruled=roll.overruled + 1)


def afresh(roll: Roll) -> Roll:
    """The roll with its Overflow unspent."""
    return roll.but(picks=(), insists=False, dare=None, complication=None)


def claim_id(source: Source) -> str:
    """A Specialty and an item may have the same ID."""
    return f"{source.origin} {fold(source.id)}"


def strike(roll: Roll, sheet: Sheet, index: int, bare_damage: int = 0) -> tuple[Roll, Sheet]:
    """Rule that a claim does not apply: its dice go, and bumping starts again."""
    if not (0 <= index < len(roll.sources) and roll.sources[index].claimed):
        raise Refusal("That is not a claim on this roll.")
    roll, sheet = reset(roll, sheet)
    struck, start = roll.sources[index], sum(source.dice for source in roll.sources[:index])
    faces = roll.thrown[:start] + roll.thrown[start + struck.dice :]
    sources = roll.sources[:index] + roll.sources[index + 1 :]
    roll = afresh(roll).but(
        sources=sources,
        thrown=faces,
        faces=faces,
        struck=(*roll.struck, claim_id(struck)),
        overruled=roll.overruled + 1,
    )
    if struck.origin == Origin.ITEM:
        sheet = return_use(sheet, struck.id)
        roll = roll.but(weapon="", base_damage=bare_damage) if struck.name == roll.weapon else roll
    return roll, sheet


def cancel(roll: Roll, sheet: Sheet) -> tuple[Roll, Sheet]:
    """Call a roll off. Before Finish, all that it took is returned; after, that stays as it is."""
    if roll.finished:
        raise Refusal("This roll is over.")
    if roll.phase == Phase.BUMPING:
        roll, sheet = reset(roll, sheet)[0], give_back(roll, sheet)
    return roll.but(phase=Phase.CANCELLED, picks=()), sheet


def give_back(roll: Roll, sheet: Sheet) -> Sheet:
    """The sheet with the Aptitude, the passed successes and the uses that the roll took."""
    sheet = gain_help(refund(sheet, roll.spent), roll.received)
    for source in (source for source in roll.sources if source.origin == Origin.ITEM):
        sheet = return_use(sheet, source.id)
    return sheet
