"""Healing, wards, Rest, Recover and the new day."""

from rules.aeralon import resolve as resolves
from rules.aeralon.abilities import FULL_RESOLVE, MOST_WARD, Ability, Die, Healing, Recharge
from rules.aeralon.defence import Layer
from rules.aeralon.figure import STILL_UP, Figure, Happening
from rules.aeralon.sheet import RESTS_A_DAY, Condition, Sheet, ward_holders, with_hit_dice
from rules.core import Dice, Refusal, Shift, roll_many

WARDS = {Layer.SPELL_ARMOUR: "spell_armour", Layer.TEMPORARY: "temporary_hit_dice"}


def need_alive(figure: Figure) -> None:
    if figure.dead:
        raise Refusal(f"{figure.name} is dead. Only a GM can set a sheet's numbers to change that.")


def heal(figure: Figure, size: Healing, dice: Dice) -> Figure:
    if figure.dead:
        return figure
    faces = () if figure.setup.healing_restores_one_per_die else roll_many(dice, size.dice, 6)
    moved = Shift.of(figure.sheet.hit_dice, sum(faces) or size.dice, high=figure.sheet.max_hit_dice)
    sheet = with_hit_dice(figure.sheet, moved.after)
    return figure.after(
        Happening.HEALED, sheet, amount=moved.amount, asked=moved.asked, faces=faces
    )


def in_danger(figure: Figure) -> bool:
    """Whether a Resolve check could bring them nearer to death."""
    return figure.sheet.lingers or figure.state in (Condition.DYING, STILL_UP)


def stabilize(figure: Figure) -> Figure:
    """The next Resolve check counts as a 5."""
    if not in_danger(figure):
        return figure
    return figure.after(Happening.STABILIZED, figure.sheet.but(stabilized=True))


def ward(figure: Figure, layer: Layer, number: int, die: Die, holder: int = 0) -> Figure:
    """Put dice on the outside of a layer, as many as fit. None at all ends the layer.

    Spell armour may have a `holder`, with whose concentration it ends.
    """
    there = getattr(figure.sheet, WARDS[layer])
    fit = Shift.of(len(there), number, high=MOST_WARD).amount
    sheet = figure.sheet.but(**{WARDS[layer]: (die,) * fit + there if number else ()})
    if layer == Layer.SPELL_ARMOUR:
        holders = ward_holders(figure.sheet) + (holder,) * fit if number else ()
        sheet = sheet.but(ward_holders=holders if any(holders) else ())
    return figure.after(
        Happening.WARDED, sheet, amount=fit, asked=number, faces=(die,), about=layer
    )


def release(figure: Figure, holder: int) -> Figure:
    """End what is left of the spell armour that this character's concentration held."""
    dice = zip(reversed(figure.sheet.spell_armour), ward_holders(figure.sheet), strict=True)
    left = [(die, by) for die, by in dice if by != holder]
    if not (lost := len(figure.sheet.spell_armour) - len(left)):
        return figure
    sheet = figure.sheet.but(
        spell_armour=[die for die, _ in reversed(left)], ward_holders=[by for _, by in left]
    )
    return figure.after(Happening.FADED, sheet, amount=lost)


def benefit(figure: Figure, ability: Ability, dice: Dice, holder: int = 0) -> Figure:
    """An ability's healing, ward and Restore. A ward that needs concentration needs a `holder`."""
    if ability.healing:
        figure = heal(figure, ability.healing, dice)
    if ability.spell_armour and (holder or not ability.concentration):
        die = ability.spell_armour_die
        figure = ward(figure, Layer.SPELL_ARMOUR, ability.spell_armour, die, holder)
    return resolves.shift(figure, ability.restore)


def would_gain(sheet: Sheet, ability: Ability) -> bool:
    """Whether there is room for any of an ability's healing, ward and Restore."""
    return bool(
        (ability.healing and sheet.hit_dice_lost)
        or (ability.restore and sheet.resolve < FULL_RESOLVE)
        or (ability.spell_armour and len(sheet.spell_armour) < MOST_WARD)
    )


def counted_source(sheet: Sheet, wanted: Ability, *, any_size: bool = False) -> Ability | None:
    """The ability or, failing that, the item that has a use left and gives what is wanted."""

    def gives(own: Ability) -> bool:
        ward = (own.spell_armour, own.spell_armour_die)
        return (
            (wanted.healing in (None, own.healing) or (any_size and own.healing is not None))
            and wanted.restore in (0, own.restore)
            and (not wanted.spell_armour or ward == (wanted.spell_armour, wanted.spell_armour_die))
            and wanted.targets <= own.targets
        )

    counted = (own for own in sheet.abilities if own.uses_left and own.helpful and not own.hostile)
    return min(filter(gives, counted), key=lambda own: own.item, default=None)


def repair(sheet: Sheet) -> Sheet:
    return sheet.but(armour_dice_lost=0, shield_lost=False)


def _recharged(sheet: Sheet, *kinds: Recharge) -> Sheet:
    return sheet.but(
        abilities=[a.but(used=0) if a.per in kinds else a for a in sheet.abilities],
        dropped=[a for a in sheet.dropped if a.per not in kinds],
    )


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
    return _recharged(sheet, Recharge.REST, Recharge.RECOVER).but(
        resolve=FULL_RESOLVE,
        spell_armour=(),
        ward_holders=(),
        temporary_hit_dice=(),
        concentrating_on="",
    )


def new_day(sheet: Sheet) -> Sheet:
    return sheet.but(rests_today=0, affinity_gained_today=0)
