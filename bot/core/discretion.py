"""Whether a command's options give away what its cards withhold.

Anyone who sees the reply to a slash command can open the options that it was given.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from bot.cards import Card, Listing
from bot.cards.direction import unmarked
from bot.core.options import Number, Option, Pick, Text
from bot.core.sight import Sight, listed_name
from bot.core.suggesting import possible
from bot.core.table import Table
from rules.core import Refusal, called, fold, loosely, split_names
from storage import Character


def may_be_secret(options: Mapping[str, Option], given: Mapping[str, Any]) -> bool:
    """What can be told before the move is played. Any command may act for a GM's active NPC."""
    suggested = (isinstance(option := options[name], Text) and option.suggest for name in given)
    secret = given.get("hidden") or _sets_a_secret(options, given)
    return bool(secret or (given and "character" in options) or any(suggested))


def _sets_a_secret(options: Mapping[str, Option], given: Mapping[str, Any]) -> bool:
    return any(value and options[name].secret for name, value in given.items())


def is_secret(
    table: Table,
    options: Mapping[str, Option],
    typed: Mapping[str, Any],
    values: Mapping[str, Any],
    shown: Iterable[Card],
) -> bool:
    """What a GM gave and these public cards do not print is secret if it names an NPC, if only a
    GM would be offered it, or if the move is hidden or an NPC's.

    `values` is `typed` less any labels, which for an NPC hold the figures of its sheet.
    """
    if not table.viewer.gm:
        return False
    if _sets_a_secret(options, values):
        return True
    printed = " ".join(line for card in shown for line in _lines(card)).replace("\\", "")
    printed = unmarked(printed)
    before = Sight(table.ledger.earlier(), table.catalog, table.user_id)
    by_npc = "character" in options and _acts_for_npc(before, values.get("character"))
    by_npc |= "character" in options and table.characters.meant_npc
    if by_npc and (typed != values or any(options[name].veiled for name in values)):
        return True
    screened = by_npc or values.get("hidden")
    for name, value in values.items():
        option = options[name]
        if isinstance(option, Text) and option.suggest:
            known = [each.value for each in possible(before, option, values)]
            unprinted = {m for m in _meant(value, known) if not _prints(printed, m)}
            unprinted -= _come_into_view(table) if unprinted else set()
            if unprinted and (screened or unprinted & set(known) - _open(table, option, values)):
                return True
        elif screened and not any(fold(word) in fold(printed) for word in _words(option, value)):
            return True
    return False


def _acts_for_npc(sight: Sight, named: str | None) -> bool:
    try:
        actor = sight.find(named) if named else sight.active()
    except Refusal:
        return False
    return actor is not None and actor.npc


def _lines(card: Card) -> Iterator[str]:
    for part in card.parts:
        if isinstance(part, str | Listing):
            yield from [part] if isinstance(part, str) else part.lines


def _prints(printed: str, name: str) -> bool:
    """Letter for letter, so that "a careful approach" does not pass for the Ability Care."""
    return re.search(rf"(?<!\w){re.escape(name)}(?!\w)", printed) is not None


def _meant(typed: str, known: list[str]) -> Iterator[str]:
    """All that the text could stand for."""
    for part in split_names(typed, known):
        begun = [name for name in known if loosely(name).startswith(loosely(part))]
        yield from called(part, begun) or begun or [part.strip()]


def _open(table: Table, option: Text, given: Mapping[str, Any]) -> set[str]:
    """The names that tell the players nothing."""
    everyone = table.public.characters()
    offered = {each.value for each in possible(table.public, option, given)}
    return (offered - {each.name for each in everyone}) | {c.name for c in everyone if not c.npc}


def _come_into_view(table: Table) -> set[str]:
    """As they were listed while they were hidden. A number that they lost would tell of others."""
    earlier, changed = table.ledger.earlier(), table.characters.changed()
    pairs = ((earlier.get(Character, now.id), now) for now in changed if not now.hidden)
    return {listed_name(was) for was, now in pairs if was and was.hidden and was.name == now.name}


def _words(option: Option, value: Any) -> list[str]:
    """The ways in which a card may print a value."""
    if isinstance(option, Pick):
        return [str(value), *(label for label, each in option.choices.items() if each == value)]
    if isinstance(option, Number):
        return [str(abs(value) or "")]
    return [value if isinstance(option, Text) else ""]
