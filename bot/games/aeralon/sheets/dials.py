"""Every number on a sheet, for `/character set`."""

from collections.abc import Iterator
from functools import partial

from bot.core import Dial
from rules.aeralon.abilities import (
    FULL_RESOLVE,
    MOST_BONUS,
    MOST_DAMAGE,
    MOST_REQUIRED,
    MOST_USES,
    MOST_WARD,
    Ability,
    Die,
)
from rules.aeralon.classes import HIGHEST_LEVEL, proficiency
from rules.aeralon.setup import Setup
from rules.aeralon.sheet import (
    ARMOUR_DICE,
    MOST_ACTIONS,
    MOST_HIT_DICE,
    RESTS_A_DAY,
    Sheet,
    put_ability,
    resized,
    with_hit_dice,
)
from rules.core import Refusal


def _set(sheet: Sheet, field: str, value: int) -> Sheet:
    return sheet.but(**{field: value})


def _set_size(sheet: Sheet, field: str, sides: int) -> Sheet:
    if sides % 2:
        raise Refusal(f"There is no d{sides}. Pick an even number.")
    return _set(sheet, field, sides)


def _set_layer(sheet: Sheet, field: str, number: int) -> Sheet:
    """Dice come and go on the outside. New ones match the outermost, or else the body."""
    dice = getattr(sheet, field)
    padded = (dice[0] if dice else Die(sheet.hit_die),) * number + dice
    return sheet.but(**{field: padded[len(padded) - number :]})


def _set_ability(sheet: Sheet, ability: Ability, field: str, value: int) -> Sheet:
    if field == "uses":
        ability = ability.but(used=min(ability.used, value))
    return put_ability(sheet, ability.but(**{field: value}))


def _ability_dials(sheet: Sheet, ability: Ability) -> Iterator[Dial[Sheet]]:
    bounds = {
        "required": (1, MOST_REQUIRED),
        "damage": (0, MOST_DAMAGE),
        **({"restore": (0, FULL_RESOLVE)} if ability.restore else {}),
        **({"spell_armour": (0, MOST_WARD)} if ability.spell_armour else {}),
        **({"bonus_dice": (0, MOST_BONUS)} if ability.domain else {}),
        **({"uses": (1, MOST_USES), "used": (0, ability.uses)} if ability.uses else {}),
    }
    for field, (low, high) in bounds.items():
        name = f"{ability.name}: {field.replace('_', ' ')}"
        setter = partial(_set_ability, sheet, ability, field)
        yield Dial(name, getattr(ability, field), low, high, setter)


def dials(sheet: Sheet, _setup: Setup) -> Iterator[Dial[Sheet]]:
    most = sheet.max_hit_dice
    yield Dial("Hit Dice", sheet.hit_dice, 0, most, partial(with_hit_dice, sheet))
    for name, field, low, high in (
        ("Resolve", "resolve", 0, FULL_RESOLVE),
        ("Affinity Dice", "affinity_dice", 0, sheet.level),
        ("Affinity gained today", "affinity_gained_today", 0, proficiency(HIGHEST_LEVEL)),
        ("Rests today", "rests_today", 0, RESTS_A_DAY),
        ("Actions a turn", "actions", 1, MOST_ACTIONS),
    ):
        yield Dial(name, getattr(sheet, field), low, high, partial(_set, sheet, field))
    yield Dial("Level", sheet.level, 1, HIGHEST_LEVEL, lambda n: resized(sheet, level=n))
    yield Dial("Maximum Hit Dice", most, 1, MOST_HIT_DICE, lambda n: resized(sheet, own_hit_dice=n))
    yield Dial("Hit Die size", sheet.hit_die, 6, 12, partial(_set_size, sheet, "own_hit_die"))
    setter = partial(_set_size, sheet, "own_composure_die")
    yield Dial("Composure die size", sheet.composure_die, 6, 10, setter)
    if sheet.armour:
        left = ARMOUR_DICE - sheet.armour_dice_lost
        yield Dial(
            "Armour dice",
            left,
            0,
            ARMOUR_DICE,
            lambda n: sheet.but(armour_dice_lost=ARMOUR_DICE - n),
        )
    if sheet.shield:
        yield Dial(
            "Shield die", 1 - sheet.shield_lost, 0, 1, lambda n: sheet.but(shield_lost=not n)
        )
    for name, field in (("Spell armour", "spell_armour"), ("Temporary dice", "temporary_hit_dice")):
        yield Dial(
            name, len(getattr(sheet, field)), 0, MOST_WARD, partial(_set_layer, sheet, field)
        )
    for ability in sheet.abilities:
        yield from _ability_dials(sheet, ability)
