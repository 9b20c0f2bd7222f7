"""Autocomplete: what to offer, and reading an offer back.

Discord puts a suggestion's label into the box. Once that text has been edited, pasted or restored,
the label is what arrives, and not the value.
"""

import re
from collections.abc import Mapping
from typing import Any

from bot.cards.paging import MENU_SIZE, as_label, width
from bot.core.options import Option, Suggestion, Text
from bot.core.sight import Sight
from rules.core import Refusal, fold, loosely, search
from storage.references import plain

_LENGTH = 100
_FIGURE = re.compile(r"[-+−]?\d+")


def possible(sight: Sight, option: Text, filled: Mapping[str, Any]) -> list[Suggestion]:
    """All that an option could be, as far as this viewer may know."""
    try:
        offered = option.suggest(sight, filled) if option.suggest else ()
        found = (Suggestion(each) if isinstance(each, str) else each for each in offered)
        return [Suggestion(plain(each.value), plain(each.label)) for each in found]
    except Refusal:
        return []


def _label(each: Suggestion, option: Text) -> str:
    return as_label(each.label or each.value, min(_LENGTH, option.most))


def offers(option: Text, typed: str, among: list[Suggestion]) -> list[Suggestion]:
    """The best completions. In a list each label is its value, since it will be typed after."""
    before, last = _last_of_list(_plain(option, typed, among), among) if option.many else ("", "")
    wanted = last if option.many else _plain(option, typed, among)
    found = [
        Suggestion(
            before + each.value, before + each.value if option.many else _label(each, option)
        )
        for each in search(wanted, among, lambda each: each.value)
    ]
    return [each for each in found if width(each.value) <= min(_LENGTH, option.most)][:MENU_SIZE]


def _last_of_list(typed: str, among: list[Suggestion]) -> tuple[str, str]:
    """What is done, and the name that is being typed, which may itself have a comma."""
    parts = typed.split(",")
    for start in range(len(parts)):
        last = ",".join(parts[start:])
        if start == len(parts) - 1 or any(
            loosely(e.value).startswith(loosely(last)) for e in among
        ):
            break
    return ",".join(parts[:start]) + ", " * bool(start), last


def _shape(text: str) -> str:
    """A label less its figures, which may have changed since it was picked."""
    return _FIGURE.sub("#", fold(text)).replace("# dice", "# die")


def _value_of(option: Text, typed: str, among: list[Suggestion]) -> str | None:
    folded = fold(typed)
    if any(fold(each.value) == folded for each in among):
        return None
    labels = {each.value: _label(each, option) for each in among if each.label}
    exact = (value for value, label in labels.items() if fold(label) == folded)
    alike = (
        value
        for value in sorted(labels, key=len, reverse=True)
        if folded.startswith(fold(value))
        and not folded[len(fold(value))].isalnum()
        and _shape(labels[value]) == _shape(typed)
    )
    return next(exact, None) or next(alike, None)


def _plain(option: Text, typed: str, among: list[Suggestion]) -> str:
    """The text with each label in it turned into its value."""
    if not option.many:
        return _value_of(option, typed, among) or typed
    parts, values = typed.split(","), list[str]()
    most = 1 + max((each.label.count(",") for each in among), default=0)
    while parts:
        runs = ((size, ",".join(parts[:size])) for size in range(min(most, len(parts)), 0, -1))
        meant = ((size, _value_of(option, run, among)) for size, run in runs)
        size, value = next((pair for pair in meant if pair[1]), (1, None))
        values.append(" " * bool(values) + value if value else parts[0])
        parts = parts[size:]
    return ",".join(values)


def as_values(
    sight: Sight, options: Mapping[str, Option], given: Mapping[str, Any]
) -> dict[str, Any]:
    """A command's options, with values in place of any labels."""
    values = dict(given)
    for name, option in options.items():
        if isinstance(option, Text) and option.suggest and isinstance(values.get(name), str):
            values[name] = _plain(option, values[name], possible(sight, option, values))
    return values
