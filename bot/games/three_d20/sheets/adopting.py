"""What a player's file may do to a sheet."""

from bot.core import Character, Table
from bot.core.filing import Filing
from bot.games.three_d20.sheets.editing import busy
from rules.core import Refusal
from rules.core.things import with_id
from rules.three_d20 import building
from rules.three_d20.health import set_max_life
from rules.three_d20.sheet import Sheet
from rules.three_d20.skills import UNTRAINED

_BOUGHT = ("recovery", "block", "wealth", "size", "speeds", "general", "specialized", "weapons")


def _reworded(before: Sheet, wanted: Sheet) -> Sheet:
    """New words move no points."""
    pairs = ((old, with_id(wanted.weapons, old.id)) for old in before.weapons)
    weapons = [old.but(name=new.name, key=new.key) if new else old for old, new in pairs]
    try:
        return before.but(concept=wanted.concept, weapons=weapons)
    except ValueError:  # a name was taken from a weapon that is gone
        return before.but(concept=wanted.concept)


def by_hand(table: Table, who: Character | None, before: Sheet | None, wanted: Sheet) -> Sheet:
    """A new character's budget, caps and potions are left to `building.vet`."""
    if before is None:
        spent = ("rested_today", "healed_today", "potions", "max_life", "concept", "draft")
        lost = wanted.life_lost if wanted.life else 0
        return Sheet(**wanted.taking(*_BOUGHT, *spent), life_lost=lost)
    before = _reworded(before, wanted)
    if who and not before.draft and busy(table, who.id):
        return before
    try:
        made = set_max_life(before, wanted.max_life).but(**wanted.taking(*_BOUGHT))
        building.check_caps(before, made)
        building.check_points(before, made)
    except (Refusal, ValueError):
        return before
    return made.but(draft=before.draft and wanted.draft)


FILING = Filing(
    by_hand,
    words={
        "max_life": "Maximum Life",
        "life_lost": "Life lost",
        "general": "",
        "specialized": "Specialized skills",
    },
    unlisted={"general": lambda _sheet, _skill: UNTRAINED},
    follows=("life_lost",),
)
