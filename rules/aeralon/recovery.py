"""Healing, wards, Rest, Recover and the new day."""

from rules.aeralon import resolve as resolves
from rules.aeralon.abilities import FULL_RESOLVE, MOST_WARD, Ability, Die, Healing, Recharge
from rules.aeralon.defence import Layer
from rules.aeralon.figure import Figure, Happening
from rules.aeralon.sheet import RESTS_A_DAY, Condition, Sheet, with_hit_dice
from rules.core import Dice, Refusal, roll_many

WARDS = {Layer.SPELL_ARMOUR: "spell_armour", Layer.TEMPORARY: "temporary_hit_dice"}


def need_alive(figure: Figure) -> None:
    if figure.dead:
        raise Refusal(f"{figure.name} is dead. Only a GM can set a sheet's numbers to change that.")


def heal(figure: Figure, size: Healing, dice: Dice) -> Figure:
    if figure.dead:
        return figure
    faces = () if figure.setup.healing_restores_one_per_die else roll_many(dice, size.dice, 6)
    amount = sum(faces) or size.dice
    sheet = with_hit_dice(figure.sheet, figure.sheet.hit_dice + amount)
    return figure.after(Happening.HEALED, sheet, amount=amount, faces=faces)


def stabilize(figure: Figure) -> Figure:
    """The next Resolve check counts as a 5."""
    if figure.sheet.condition != Condition.DYING:
        return figure
    return figure.after(Happening.STABILIZED, figure.sheet.but(stabilized=True))


def ward(figure: Figure, layer: Layer, number: int, die: Die) -> Figure:
    """Put dice on the outside of a layer, as many as fit. None at all ends the layer."""
    dice = ((die,) * number + getattr(figure.sheet, WARDS[layer]))[-MOST_WARD:] if number else ()
    sheet = figure.sheet.but(**{WARDS[layer]: dice})
    return figure.after(Happening.WARDED, sheet, amount=number, faces=(die,), about=layer)


def benefit(figure: Figure, ability: Ability, dice: Dice) -> Figure:
    """An ability's healing, ward and Restore."""
    if ability.healing:
        figure = heal(figure, ability.healing, dice)
    if ability.spell_armour:
        figure = ward(figure, Layer.SPELL_ARMOUR, ability.spell_armour, ability.spell_armour_die)
    return resolves.shift(figure, ability.restore)


def counted_source(sheet: Sheet, wanted: Ability) -> Ability | None:
    """The item or ability, with a use left, that gives the healing or ward that is wanted."""

    def gives(own: Ability) -> bool:
        ward = (own.spell_armour, own.spell_armour_die)
        return (
            wanted.healing in (None, own.healing)
            and wanted.restore in (0, own.restore)
            and (not wanted.spell_armour or ward == (wanted.spell_armour, wanted.spell_armour_die))
        )

    counted = (own for own in sheet.abilities if own.uses_left and own.helpful and not own.hostile)
    return next(filter(gives, counted), None)


def repair(sheet: Sheet) -> Sheet:
    return sheet.but(armour_dice_lost=0, shield_lost=False)


def _recharged(sheet: Sheet, *kinds: Recharge) -> Sheet:
    return sheet.but(abilities=[a.but(used=0) if a.per in kinds else a for a in sheet.abilities])


def rest(figure: Figure) -> Sheet:
    sheet, setup = figure.sheet, figure.setup
    figure.need_conscious()
    if sheet.rests_today == RESTS_A_DAY:
        raise Refusal(f"{figure.name} has had two Rests today. A GM can begin a new day.")
    regained = max(1, sheet.level // 2) if setup.rest_heals_half_level else sheet.proficiency
    resolve = max(sheet.resolve, 3) if setup.rest_raises_resolve_to_3 else sheet.resolve + 1
    sheet = _recharged(with_hit_dice(sheet, sheet.hit_dice + regained), Recharge.REST)
    return sheet.but(resolve=min(resolve, FULL_RESOLVE), rests_today=sheet.rests_today + 1)


def recover(figure: Figure) -> Sheet:
    """Everything comes back, and what was only passing ends."""
    need_alive(figure)
    sheet = with_hit_dice(repair(figure.sheet), figure.sheet.max_hit_dice)
    return _recharged(sheet, *Recharge).but(
        resolve=FULL_RESOLVE, spell_armour=(), temporary_hit_dice=(), concentrating_on=""
    )


def new_day(sheet: Sheet) -> Sheet:
    return sheet.but(rests_today=0, affinity_gained_today=0)
