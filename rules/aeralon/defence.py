"""The layers of dice that damage must get through, and the three ways to roll them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from enum import StrEnum
from functools import cache
from itertools import groupby

from pydantic import Field

from rules.aeralon import resolve
from rules.aeralon.abilities import Die
from rules.aeralon.figure import Event, Figure
from rules.aeralon.setup import DefenceRule
from rules.aeralon.sheet import ARMOUR_DICE, Sheet
from rules.core import Dice, Frozen, Id, SceneState

HOLDS_ON = 5


class Layer(StrEnum):
    """Outermost first. Composure stands alone, in a social duel."""

    SPELL_ARMOUR = "spell_armour"
    SHIELD = "shield"
    ARMOUR = "armour"
    TEMPORARY = "temporary"
    BODY = "body"
    COMPOSURE = "composure"


_PIERCED = (Layer.SPELL_ARMOUR, Layer.SHIELD, Layer.ARMOUR)


class Guard(Frozen):
    """One die in a layer and, after a defence, what became of it."""

    layer: Layer
    sides: int
    face: int | None = None
    held: bool = False
    lost: bool = False


class Defence(Frozen):
    """Each die that was rolled or lost, in order, and the damage that no die was left to take."""

    steps: tuple[Guard, ...] = ()
    through: int = 0

    @property
    def cancelled(self) -> int:
        return sum(step.held for step in self.steps)

    @property
    def losses(self) -> Counter[Layer]:
        return Counter(step.layer for step in self.steps if step.lost)


@cache
def _guard(layer: Layer, sides: int) -> Guard:
    return Guard(layer=layer, sides=sides)


def layers(sheet: Sheet) -> list[Guard]:
    """Every die that a character has, outermost first."""
    armour = [sheet.armour.die] * (ARMOUR_DICE - sheet.armour_dice_lost) if sheet.armour else []
    sizes: dict[Layer, Sequence[int]] = {
        Layer.SPELL_ARMOUR: sheet.spell_armour,
        Layer.SHIELD: [Die.D12] * (sheet.shield and not sheet.shield_lost),
        Layer.ARMOUR: armour,
        Layer.TEMPORARY: sheet.temporary_hit_dice,
        Layer.BODY: [sheet.hit_die] * sheet.hit_dice,
    }
    return [_guard(layer, int(sides)) for layer in sizes for sides in sizes[layer]]


def capacity(sheet: Sheet, fewer: int = 0) -> int:
    """How many defence rolls a character has against one attack."""
    return max(1, sheet.proficiency - resolve.defence_penalty(sheet) - fewer)


def _sets(stack: Sequence[Guard]) -> Iterator[list[Guard]]:
    """The layers as the layered rule has them, with shield and armour as one."""
    for _, dice in groupby(stack, lambda g: Layer.ARMOUR if g.layer == Layer.SHIELD else g.layer):
        yield list(dice)


def resist(
    stack: Sequence[Guard],
    damage: int,
    rolls: int,
    rule: DefenceRule,
    dice: Dice,
    holds_on: int = HOLDS_ON,
) -> Defence:
    """Meet damage with a stack of dice."""
    left = list(stack)
    steps: list[Guard] = []

    def roll(guard: Guard) -> Guard:
        face = dice.roll(guard.sides)
        return guard.but(face=face, held=face >= holds_on)

    if rule == DefenceRule.POINT_BY_POINT:
        while damage and left and len(steps) < rolls:
            step = roll(left[0])
            steps.append(step.but(lost=not step.held))
            left, damage = left[0 if step.held else 1 :], damage - 1
    elif rule == DefenceRule.POOL:
        # With too few dice left, the innermost is rolled again.
        steps = [roll(guard) for guard in (left + left[-1:] * rolls)[:rolls]]
        damage = max(0, damage - sum(step.held for step in steps))
    else:
        for layer in _sets(stack):
            if not damage:
                break
            # Behind a shield it is the armour's die that is rolled.
            guard = layer[-1] if layer[0].layer == Layer.SHIELD else layer[0]
            rolled = [roll(guard) for _ in range(rolls)]
            steps += rolled
            damage = max(0, damage - sum(step.held for step in rolled))
            if damage and guard.layer != Layer.BODY:
                steps += [each.but(lost=True) for each in layer]
                left = left[len(layer) :]
    steps += [guard.but(lost=True) for guard in left[:damage]]
    return Defence(steps=tuple(steps), through=max(0, damage - len(left)))


def defend(
    figure: Figure, damage: int, dice: Dice, *, rolled: bool = True, pierces: bool = False
) -> tuple[Figure, Defence]:
    """Take a hit, past armour if it `pierces`. Unless `rolled`, each point simply takes a die."""
    sheet = figure.sheet
    if not sheet.hit_dice:
        return resolve.check(figure, resolve.Trigger.HIT_AT_ZERO, dice), Defence(through=damage)
    rolls, rule = (capacity(sheet), figure.setup.defence) if rolled else (0, DefenceRule.POOL)
    stack = [guard for guard in layers(sheet) if not (pierces and guard.layer in _PIERCED)]
    defence = resist(stack, damage, rolls, rule, dice)
    lost = defence.losses
    sheet = sheet.but(
        spell_armour=sheet.spell_armour[lost[Layer.SPELL_ARMOUR] :],
        shield_lost=sheet.shield_lost or bool(lost[Layer.SHIELD]),
        armour_dice_lost=sheet.armour_dice_lost + lost[Layer.ARMOUR],
        temporary_hit_dice=sheet.temporary_hit_dice[lost[Layer.TEMPORARY] :],
    )
    figure, trigger = resolve.lose_hit_dice(figure.having(sheet), lost[Layer.BODY])
    return resolve.check(figure, trigger, dice), defence


class Blow(SceneState):
    """Damage to someone and, once it has landed, their defence."""

    target: Id
    damage: int = Field(ge=1)
    rolled: bool = True
    """False allows no defence rolls."""
    pierces: bool = False
    answered: tuple[Id, ...] = ()
    """Those who have cut in ahead of a GM's damage."""
    warding: tuple[Event, ...] = ()
    """What came of that."""
    note: str = ""
    defence: Defence | None = None
    events: tuple[Event, ...] = ()
    waived: bool = False
    proxy: Id | None = None
    """The member who rolled the defence, if it was not theirs to roll."""

    @property
    def finished(self) -> bool:
        return self.waived or self.defence is not None

    @property
    def step(self) -> int:
        return self.damage

    @property
    def cast(self) -> tuple[int, ...]:
        return (self.target,)
