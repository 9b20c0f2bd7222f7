"""Whether a command's options give away what its cards withhold.

Anyone who sees the reply to a slash command can open the options that it was given.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from bot.cards import Card, Listing
from bot.core.options import Number, Option, Pick, Text
from bot.core.sight import Sight, listed_name
from bot.core.suggesting import possible
from bot.core.table import Table
from rules.core import fold, split_names
from storage import Character


def may_be_secret(options: Mapping[str, Option], given: Mapping[str, Any]) -> bool:
    """What can be told before the move is played. Any command may act for a GM's active NPC."""
    suggested = (isinstance(option := options[name], Text) and option.suggest for name in given)
    return bool(given.get("hidden") or (given and "character" in options) or any(suggested))


def is_secret(
    table: Table, options: Mapping[str, Option], given: Mapping[str, Any], shown: Iterable[Card]
) -> bool:
    """What a GM gave and these public cards do not print is secret if it names an NPC, if only a
    GM would be offered it, or if the move is hidden or an NPC's.
    """
    if not table.viewer.gm:
        return False
    printed = fold(" ".join(line for card in shown for line in _lines(card)).replace("\\", ""))
    actor = table.ledger.get(Character, table.record.character_id or 0)
    screened = given.get("hidden") or ("character" in options and actor and actor.npc)
    before = Sight(table.ledger.earlier(), table.catalog, table.user_id)
    for name, value in given.items():
        option = options[name]
        if isinstance(option, Text) and option.suggest:
            known = [fold(each.value) for each in possible(before, option, given)]
            unprinted = {meant for meant in _meant(value, known) if meant not in printed}
            unprinted -= _come_into_view(table) if unprinted else set()
            if unprinted and (screened or unprinted & set(known) - _open(table, option, given)):
                return True
        elif screened and not any(fold(word) in printed for word in _spellings(option, value)):
            return True
    return False


def _lines(card: Card) -> Iterator[str]:
    for part in card.parts:
        if isinstance(part, str | Listing):
            yield from [part] if isinstance(part, str) else part.lines


def _meant(typed: str, known: list[str]) -> Iterator[str]:
    """All that the text could stand for."""
    for part in map(fold, split_names(typed, known)):
        begun = [name for name in known if name.startswith(part)]
        yield from begun if begun and part not in known else [part]


def _open(table: Table, option: Text, given: Mapping[str, Any]) -> set[str]:
    """The names that tell the players nothing."""
    public = table.public
    offered = {fold(each.value) for each in possible(public, option, given)}
    party = {fold(each.name) for each in public.characters() if not each.npc}
    return (offered - {fold(each.name) for each in public.characters()}) | party


def _come_into_view(table: Table) -> set[str]:
    """As they were listed while they were hidden."""
    earlier = table.ledger.earlier()
    were = (
        earlier.get(Character, each.id) for each in table.characters.changed() if not each.hidden
    )
    return {fold(listed_name(each)) for each in were if each and each.hidden}


def _spellings(option: Option, value: Any) -> list[str]:
    if isinstance(option, Pick):
        return [str(value), *(label for label, each in option.choices.items() if each == value)]
    if isinstance(option, Number):
        return [str(abs(value) or "")]
    return [value if isinstance(option, Text) else ""]
