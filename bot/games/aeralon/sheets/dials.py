"""Every number on a sheet, for `/character set`."""

from collections.abc import Iterator
from functools import partial

from bot.core import Dial
from rules.aeralon.abilities import (
    FULL_RESOLVE,
    MOST_BONUS,
    MOST_DAMAGE,
    MOST_REQUIRED,
    MOST_TARGETS,
    MOST_USES,
    MOST_WARD,
    Ability,
    Die,
    revised,
)
from rules.aeralon.classes import HIGHEST_LEVEL, proficiency
from rules.aeralon.setup import Setup
from rules.aeralon.sheet import (
    ARMOUR_DICE,
    MOST_ACTIONS,
    MOST_HIT_DICE,
    RESTS_A_DAY,
    Sheet,
    change_ability,
    lingering,
    resized,
    with_die_sizes,
    with_hit_dice,
)
from rules.core import Refusal


def _set(sheet: Sheet, field: str, value: int) -> Sheet:
    return sheet.but(**{field: value})


def _set_size(sheet: Sheet, field: str, sides: int) -> Sheet:
    if sides % 2:
        raise Refusal(f"There is no d{sides}. Pick an even number.")
    return with_die_sizes(sheet, **{field: sides})


def _set_layer(sheet: Sheet, field: str, number: int) -> Sheet:
    """Dice come and go on the outside. New ones match the outermost, or else the body."""
    dice = getattr(sheet, field)
    padded = (dice[0] if dice else Die(sheet.hit_die),) * number + dice
    holders = sheet.ward_holders[: len(sheet.spell_armour)]
    return sheet.but(**{field: padded[len(padded) - number :]}, ward_holders=holders)


def _set_ability(sheet: Sheet, ability: Ability, field: str, value: int) -> Sheet:
    return change_ability(sheet, revised(ability, **{field: value}))


def _ability_dials(sheet: Sheet, ability: Ability) -> Iterator[Dial[Sheet]]:
    bounds: dict[str, tuple[int, int]] = {
        "required": (1, MOST_REQUIRED),
        "damage": (0, MOST_DAMAGE),
        **({"restore": (0, FULL_RESOLVE)} if ability.restore else {}),
        **({"spell_armour": (0, MOST_WARD)} if ability.spell_armour else {}),
        **({"bonus_dice": (0, MOST_BONUS)} if ability.domain else {}),
        **({"drain": (0, FULL_RESOLVE)} if ability.drain else {}),
        **({"targets": (1, MOST_TARGETS)} if ability.hostile or ability.helpful else {}),
    }
    if ability.item:
        setter = partial(_set_ability, sheet, ability, "uses")
        yield Dial(f"{ability.name}: left", ability.uses_left or 0, 0, MOST_USES, setter)
    elif ability.uses:
        bounds |= {"uses": (1, MOST_USES), "used": (0, ability.uses)}
    for field, (low, high) in bounds.items():
        name = f"{ability.name}: {field.replace('_', ' ')}"
        setter = partial(_set_ability, sheet, ability, field)
        yield Dial(name, getattr(ability, field), low, high, setter)


def dials(sheet: Sheet, setup: Setup) -> Iterator[Dial[Sheet]]:
    most = sheet.max_hit_dice
    yield Dial(
        "Hit Dice",
        sheet.hit_dice,
        0,
        most,
        lambda n: lingering(sheet, with_hit_dice(sheet, n), setup),
    )
    yield Dial(
        "Resolve",
        sheet.resolve,
        0,
        FULL_RESOLVE,
        lambda n: lingering(sheet, sheet.but(resolve=n), setup),
    )
    for name, field, low, high in (
        ("Affinity Dice", "affinity_dice", 0, sheet.level),
        ("Affinity gained today", "affinity_gained_today", 0, proficiency(HIGHEST_LEVEL)),
        ("Rests today", "rests_today", 0, RESTS_A_DAY),
        ("Actions a turn", "actions", 1, MOST_ACTIONS),
    ):
        yield Dial(name, getattr(sheet, field), low, high, partial(_set, sheet, field))
    yield Dial("Level", sheet.level, 1, HIGHEST_LEVEL, lambda n: resized(sheet, level=n))
    yield Dial("Maximum Hit Dice", most, 1, MOST_HIT_DICE, lambda n: resized(sheet, own_hit_dice=n))
    yield Dial("Hit Die size", sheet.hit_die, 6, 12, partial(_set_size, sheet, "hit_die"))
    setter = partial(_set_size, sheet, "composure_die")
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
