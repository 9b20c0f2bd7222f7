"""The obstacle that a name stands for: one that a GM has prepared, or a new one."""

from rapidfuzz import fuzz

from bot.cards import md
from bot.core import Character, Table
from bot.core.sight import listed_name
from bot.games.leaf.frame import sheet_of
from bot.games.leaf.options import is_obstacle
from rules.core import Refusal, called, clean_name, fold, listed, loosely
from rules.leaf import claims
from rules.leaf.circles import names_in
from rules.leaf.contest import Side
from rules.leaf.ready_made import OPPONENTS
from rules.leaf.sheet import MOST_QUALITIES

_MISSPELT = 85  # RapidFuzz's score, out of 100


def qualities_in(typed: str) -> list[str]:
    return [] if fold(typed) == "none" else names_in(typed, "Qualities", MOST_QUALITIES)


def _prepared(table: Table, name: str) -> Character | None:
    """By its name, or by how that begins. Any other near miss is asked about."""
    wanted, everyone = loosely(name), table.sight.characters()
    if named := called(name, everyone, lambda c: c.name) or called(name, everyone, listed_name):
        return min(named, key=lambda character: character.hidden)
    obstacles = [each for each in everyone if is_obstacle(table.sight, each.id)]
    begun = [each for each in obstacles if loosely(each.name).startswith(wanted)]
    if len(begun) == 1:
        return begun[0]
    alike = (c for c in obstacles if fuzz.token_set_ratio(wanted, loosely(c.name)) >= _MISSPELT)
    if near := begun or list(alike):
        template = "Did you mean {}? For a new obstacle, give its Qualities too, or “none”."
        raise Refusal(md(template, listed(map(listed_name, near), "or")))
    return None


def obstacle_side(table: Table, name: str, qualities: str) -> Side:
    """It is a new one if it is given Qualities here. A ready-made one need not have been added."""
    clean_name(name, "An obstacle's name", len(name))
    if not qualities and (prepared := _prepared(table, name)):
        sheet = sheet_of(table, prepared.id)
        if not sheet.obstacle:
            raise Refusal(md("{} can act too, so use `/leaf challenge`.", prepared.name))
        return Side(character=prepared.id, claims=claims.entries(sheet))
    made = claims.qualities(qualities_in(qualities))
    for title, sheet in OPPONENTS.items():
        if sheet.obstacle and fold(title) == fold(name) and not qualities:
            made = claims.entries(sheet)
    return Side(name=clean_name(name, "An obstacle's name"), claims=made)
