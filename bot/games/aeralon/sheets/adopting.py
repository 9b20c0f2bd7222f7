"""What a player's file may do to a sheet."""

from bot.core import Character, Table
from bot.core.filing import Filing
from bot.games.aeralon.sheets.abilities import in_play
from rules.aeralon.abilities import Ability
from rules.aeralon.sheet import Condition, Sheet, resized
from rules.core.things import with_id

_WORDS = ("concept", "way", "paths", "virtue")
_KIT = ("character_class", "armour", "shield", "own_composure_die")
_SPENT = (
    *("hit_dice_lost", "resolve", "armour_dice_lost", "shield_lost"),
    *("rests_today", "affinity_gained_today", "dropped"),
)


def _kept(before: Sheet, ability: Ability, *, free: bool) -> Ability | None:
    """A new name needs nobody, and an item is always a GM's to give or to change."""
    old = with_id(before.abilities, ability.id)
    if free and not (ability.item or (old and old.item)):
        return ability
    return old and old.but(name=ability.name, key=ability.key)


def _new(wanted: Sheet) -> Sheet:
    abilities = [each for each in wanted.abilities if not each.item]
    made = Sheet(**wanted.taking(*_WORDS, *_KIT, "level"), abilities=tuple(abilities))
    up = wanted.condition == Condition.STANDING and wanted.hit_dice_lost < made.max_hit_dice
    return made.but(**wanted.taking(*_SPENT)) if up else made


def by_hand(table: Table, who: Character | None, before: Sheet | None, wanted: Sheet) -> Sheet:
    if before is None:
        return _new(wanted)
    free = not (who and in_play(table, who.id))
    made = before.but(**wanted.taking(*_WORDS))
    made = resized(made, **wanted.taking(*_KIT)) if free else made
    abilities = list(filter(None, (_kept(before, each, free=free) for each in wanted.abilities)))
    if not free:
        abilities += [each for each in before.abilities if not with_id(abilities, each.id)]
    held = next((each for each in before.abilities if each.name == before.concentrating_on), None)
    now = held and with_id(abilities, held.id)
    try:
        return made.but(
            abilities=abilities, concentrating_on=now.name if now else before.concentrating_on
        )
    except ValueError:  # a name was taken from an ability that has to stay
        return made


FILING = Filing(
    by_hand,
    words={
        "character_class": "Class",
        "own_hit_dice": "Maximum Hit Dice, if not the class's",
        "own_hit_die": "Hit Die size, if not the class's",
        "own_composure_die": "Composure die size",
        "actions": "Actions a turn",
        "hit_dice_lost": "Hit Dice lost",
        "temporary_hit_dice": "Temporary Hit Dice",
        "affinity_dice": "Affinity Dice",
        "dropped": "Removed with uses spent",
        "per": "back after",
    },
    follows=("hit_dice_lost", "concentrating_on"),
)
