"""An action, from its declaration to its effects."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from enum import StrEnum
from typing import Annotated

from pydantic import Field

from rules.aeralon import recovery, resolve
from rules.aeralon.abilities import MOST_TARGETS, Ability, Universal
from rules.aeralon.classes import HIGHEST_LEVEL
from rules.aeralon.defence import Blow
from rules.aeralon.figure import Event, Figure, Tally
from rules.aeralon.pool import MOST_BONUS_DICE, Help, Pool, Terms, check_exertion
from rules.aeralon.setup import Setup
from rules.aeralon.sheet import Sheet, use_ability
from rules.aeralon.tiers import Domain, Tier
from rules.core import Dice, Id, Refusal, SceneState, count

MOST_HELPERS = 5
MOST_INTERRUPTS = 4
YARDS = {Universal.DASH: 20, Universal.FORCED_MARCH: 30, Universal.DISENGAGE: 10}
"""How far a character moves in all, in a round in which this action succeeds."""
FREE_YARDS = 10
_Pips = Annotated[int, Field(ge=1, le=12)]
Thrown = tuple[tuple[_Pips, _Pips], ...]
"""The sides and face of each die."""


class Phase(StrEnum):
    """Where an action stands."""

    AIMING = "aiming"
    DECLARED = "declared"
    LENT = "lent"
    """A Help, until the ally rolls."""
    WITHHELD = "withheld"
    """Thrown, and about to land."""
    LANDED = "landed"
    CANCELLED = "cancelled"


def universal_ability(which: Universal, setup: Setup) -> Ability:
    if which in (Universal.FORCED_MARCH, Universal.DISENGAGE):
        return Ability(name=which.label, tier=Tier.ADVANCED, required=2)
    if which == Universal.STABILIZE:
        return Ability(name=which.label, required=setup.stabilize_successes, domain=Domain.MEDICINE)
    return Ability(name=which.label)


class Action(SceneState):
    """Without an `actor` it is a plain roll, which changes no sheet."""

    actor: Id | None = None
    ability: Ability
    on_sheet: bool = False
    universal: Universal | None = None
    task: bool = False
    """Its tier only sets the threshold, and it takes none of a turn's actions."""
    automatic: bool = False
    """It takes effect with no roll, as a potion does."""
    target: Id | None = None
    others: tuple[Id, ...] = Field(default=(), max_length=MOST_TARGETS - 1)
    """The further targets of the same roll."""
    typed: bool = False
    """It came by a command, which may be hidden, so it leaves no mark on who is fighting whom."""
    domain: Domain | None = None
    """One that the actor claims, beside the ability's own."""
    extra: int = Field(default=0, ge=0, le=MOST_BONUS_DICE)
    note: str = ""
    phase: Phase = Phase.DECLARED
    affinity: int = Field(default=0, ge=0, le=HIGHEST_LEVEL)
    """Affinity Dice that the declaration offered."""
    exertion: int | None = Field(default=None, ge=0, le=HIGHEST_LEVEL)
    """If it was chosen before the target."""
    candidates: tuple[Id, ...] = ()
    """Whom it can be aimed at."""
    helps: tuple[Help, ...] = ()
    """A copy of the Help that awaits it, for showing the odds."""
    tally: Tally = Tally()
    """Only older saves have one."""
    lent: Help | None = None
    pool: Pool | None = None
    proficiency: int = Field(default=0, ge=0, le=HIGHEST_LEVEL)
    counted: bool = False
    """Whether it has been taken from the actions of its round."""
    events: tuple[Event, ...] = ()
    blow: Blow | None = None
    """Before the action lands, a GM's ruling on its damage."""
    more_blows: tuple[Blow, ...] = Field(default=(), max_length=MOST_TARGETS - 1)
    """As `blow`, for the other targets."""
    defence_dice: tuple[Thrown, ...] = Field(default=(), max_length=MOST_TARGETS)
    """Each target's own dice, for when a roll at several is worked out again."""
    interrupts: tuple["Action", ...] = Field(default=(), max_length=MOST_INTERRUPTS)
    """Held and triggered actions that took effect ahead of it."""
    foiled: bool = False
    """An interruption has put its actor down."""

    @property
    def finished(self) -> bool:
        defended = all(blow.finished for blow in self.blows)
        return self.phase == Phase.CANCELLED or (self.phase == Phase.LANDED and defended)

    @property
    def step(self) -> tuple[Phase, int]:
        return self.phase, sum(blow.damage for blow in self.blows)

    @property
    def cast(self) -> tuple[int, ...]:
        helpers = self.pool.helpers if self.pool else ()
        others = (each for action in self.interrupts for each in action.cast)
        return tuple(dict.fromkeys(filter(None, (self.actor, *self.targets, *helpers, *others))))

    @property
    def targets(self) -> tuple[int, ...]:
        return () if self.target is None else (self.target, *self.others)

    @property
    def blows(self) -> tuple[Blow, ...]:
        return (self.blow, *self.more_blows) if self.blow else ()

    def at(self, targets: Sequence[int]) -> "Action":
        each_once = list(dict.fromkeys(targets))
        return self.but(target=next(iter(each_once), None), others=each_once[1:])

    def dealing(self, blows: Sequence[Blow]) -> "Action":
        return self.but(blow=next(iter(blows), None), more_blows=blows[1:])

    @property
    def unrolled(self) -> bool:
        return self.phase in (Phase.AIMING, Phase.DECLARED)

    @property
    def for_another(self) -> bool:
        return self.universal in (Universal.HELP, Universal.STABILIZE)

    @property
    def lends(self) -> bool:
        return self.universal == Universal.HELP

    @property
    def is_trade(self) -> bool:
        return self.universal in (Universal.RUSH, Universal.STEADY)

    @property
    def takes_target(self) -> bool:
        return self.for_another or self.ability.hostile or self.ability.helpful

    @property
    def demanding(self) -> bool:
        """Whether the limits on actions of Expert tier and higher apply."""
        return self.ability.tier.expert_or_higher and not self.task

    @property
    def consequential(self) -> bool:
        """Whether the dice that were rolled could change a sheet."""
        risked = self.pool and any(group.source.burns for group in self.pool.groups)
        return bool(risked or self.demanding or self.takes_target or self.ability.concentration)

    @property
    def margin(self) -> int:
        """Successes beyond those required. Below zero, the action fails."""
        rolled = self.pool.counted if self.pool else 0
        return 0 if self.automatic else rolled - self.ability.required

    @property
    def bonus_damage(self) -> int:
        return min(self.margin, self.proficiency)

    @property
    def damage(self) -> int:
        hits = self.margin >= 0 and not self.foiled and self.ability.damage
        return self.ability.damage + self.bonus_damage if hits else 0

    @property
    def terms(self) -> Terms:
        ability = self.ability
        domains = [ability.domain] if ability.domain else []
        if self.universal == Universal.FORCED_MARCH:
            domains += [Domain.AGILITY, Domain.WILDERNESS]
        granted = Terms(
            threshold=ability.tier.threshold,
            required=ability.required,
            least_exertion=0 if self.task else ability.tier.least_exertion,
            domains=tuple(domains),
            attack=ability.hostile,
            bonuses={ability.name: ability.bonus_dice},
        )
        return granted.but(
            domains=(*domains, self.domain) if self.domain else domains,
            bonuses=granted.bonuses | {"extra dice": self.extra},
            granted=granted if self.actor else None,
        )


def universal(actor: int, which: Universal, setup: Setup) -> Action:
    return Action(actor=actor, ability=universal_ability(which, setup), universal=which)


def using(actor: int, ability: Ability) -> Action:
    """One of the actor's own. A potion needs no roll."""
    potion = ability.item and ability.easy
    return Action(actor=actor, ability=ability, on_sheet=True, automatic=potion)


def _own(figure: Figure) -> list[Action]:
    return [using(figure.id, each) for each in figure.sheet.abilities if not each.passive]


def repertoire(figure: Figure) -> list[Action]:
    """All that a character knows how to do, whether or not they can just now."""
    return [*_own(figure), *(universal(figure.id, which, figure.setup) for which in Universal)]


def check_able(figure: Figure, action: Action) -> None:
    """Refuse an action that the character's state, or their round so far, rules out."""
    sheet, tally = figure.sheet, figure.tally
    figure.need_conscious()
    if action.task:
        return
    if tally.actions >= sheet.actions:
        raise Refusal(f"{figure.name} has taken this round's {count(sheet.actions, 'action')}.")
    least = action.ability.tier.least_exertion
    check_exertion(sheet.proficiency, least, least)
    if action.demanding and not resolve.may_attempt_expert(sheet):
        raise Refusal(
            f"{figure.name} is {resolve.STAGES[sheet.resolve]}, and an action of Expert tier or"
            " higher takes Resolve 5. Steady or Rest first, or use a lower tier."
        )
    if action.demanding and tally.expert_action:
        raise Refusal("One action a turn may be Expert or higher. Use a Basic or Advanced one.")
    use_up(sheet, action)


def possible(figure: Figure, *, own: bool = False) -> list[Action]:
    """The actions that a character's sheet and round allow; with `own`, only their abilities."""
    allowed = []
    for action in _own(figure) if own else repertoire(figure):
        with suppress(Refusal):
            (trade if action.is_trade else check_able)(figure, action)
            allowed.append(action)
    return allowed


def within_reach(sheet: Sheet, attack: Ability) -> bool:
    """Whether a made-up attack is no better than one that the sheet allows at will."""
    return any(
        own.uses is None
        and own.damage >= attack.damage
        and own.required <= attack.required
        and own.tier.threshold <= attack.tier.threshold
        for own in sheet.abilities
    )


def use_up(sheet: Sheet, action: Action) -> Sheet:
    return use_ability(sheet, action.ability.id) if action.on_sheet else sheet


def check_target(action: Action, target: Figure) -> None:
    """These go only by what anyone can see of the target."""
    recovery.need_alive(target)
    if target.id == action.actor and (action.for_another or action.ability.hostile):
        raise Refusal(f"{action.ability.name} is for someone else. Name another target.")
    if action.universal == Universal.STABILIZE and not recovery.in_danger(target):
        raise Refusal(f"{target.name} is not dying, so there is nothing to Stabilize.")
    if action.universal == Universal.HELP:
        target.need_conscious()


def possible_targets(action: Action, figures: Iterable[Figure]) -> list[int]:
    allowed = []
    for figure in figures:
        with suppress(Refusal):
            check_target(action, figure)
            allowed.append(figure.id)
    return allowed


def count_action(figure: Figure, action: Action) -> Figure:
    if action.task:
        return figure
    expert = figure.tally.expert_action or action.demanding
    return figure.tallied(actions=figure.tally.actions + 1, expert_action=expert)


def trade(figure: Figure, action: Action) -> Figure:
    """Rush or Steady, which roll nothing."""
    check_able(figure, action)
    rule = resolve.rush if action.universal == Universal.RUSH else resolve.steady
    return rule(count_action(figure, action))


def lend(figure: Figure, action: Action, exertion: int, dice: Dice) -> tuple[Figure, Action]:
    """Help: the dice are thrown with the ally's next roll."""
    check_exertion(figure.sheet.proficiency, 0, exertion)
    lent = Help(helper=figure.id, proficiency=figure.sheet.proficiency, exertion=exertion)
    figure = resolve.exert(count_action(figure, action), exertion, 0, dice)
    return figure, action.but(phase=Phase.LENT, lent=lent, events=figure.events)


def sustains(actor: Figure, action: Action) -> bool:
    """An effect that needs concentration begins once its action has succeeded."""
    return action.ability.concentration and action.margin >= 0 and actor.conscious


def sustain(actor: Figure, action: Action) -> Figure:
    if not sustains(actor, action):
        return actor
    ability = action.ability
    warded = ((actor.id,) if ability.hostile else action.targets) if ability.spell_armour else ()
    return resolve.concentrate(actor.having(actor.sheet.but(warding=warded)), ability.name)


def reap(actor: Figure, action: Action, dice: Dice) -> Figure:
    """What an attack heals or wards is for its user."""
    gains = action.ability.hostile and action.margin >= 0 and not actor.dead
    holder = actor.id if sustains(actor, action) else 0
    return recovery.benefit(actor, action.ability, dice, holder) if gains else actor


def affect(target: Figure, action: Action, dice: Dice, holder: int = 0) -> Figure:
    """All that a successful action does to its target, apart from damage.

    `holder` is its actor, if they are concentrating on it.
    """
    ability = action.ability
    if action.margin < 0 or target.dead:
        return target
    if action.universal == Universal.STABILIZE:
        target = recovery.stabilize(target)
    if not ability.hostile:
        return recovery.benefit(target, ability, dice, holder)
    target = resolve.shift(target, -ability.drain)
    return resolve.force_check(target, dice) if ability.forces_check and not target.dead else target
