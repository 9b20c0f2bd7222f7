"""A move's questions as a form, and the form's answers as the rules take them."""

from collections.abc import Sequence
from typing import Any

from bot.cards import Answers, Choice, ChoiceField, Field, NumberField, TextField, tag
from bot.cards.forms import LONGEST_ANSWER, by_key
from bot.cards.paging import MENU_SIZE
from bot.core import Press
from bot.games.blessed.words import GLOSSES
from rules.blessed.moves import Amount, Amounts, Ask, Choose, Move, Words
from rules.core import Refusal, find, find_many, fold

MOST_FIELDS = 5
_UNSAID = -1


def field_for(ask: Ask) -> Field[Any]:
    key = tag(ask.label)
    if isinstance(ask, Amount):
        return NumberField(key, ask.label, ask.low, ask.high, ask.preset)
    if isinstance(ask, Words):
        return TextField(key, ask.label, ask.most, ask.preset, ask.required, ask.long)
    if isinstance(ask, Amounts):
        lines = "\n".join(f"{e.label}: {'' if ask.otherwise else e.preset}" for e in ask.each)
        hint = f"A number after each name. {ask.otherwise}".strip()
        return TextField(
            key, ask.label, LONGEST_ANSWER, lines, required=False, long=True, hint=hint
        )
    if len(ask.options) > MENU_SIZE:  # a form's list cannot turn pages
        hint = f"Type {'names with commas between' if ask.most > 1 else 'one'}, such as "
        preset = ", ".join(ask.preset)[:LONGEST_ANSWER]
        hint += next(iter(ask.options))
        return TextField(key, ask.label, LONGEST_ANSWER, preset, ask.least > 0, hint=hint)
    tags = [tag(label) for label in ask.options]
    choices = [
        Choice(
            label,
            f"{tags[place]}-{tags[:place].count(tags[place])}",  # the same if others come or go
            ask.notes.get(label) or GLOSSES.get(label, ""),
            label in ask.preset,
        )
        for place, label in enumerate(ask.options)
    ]
    return ChoiceField(key, ask.label, choices, ask.least, ask.most, suggests=True)


def answer_to(ask: Ask, answers: Answers) -> Any:
    field = field_for(ask)
    given = answers[field]
    if isinstance(field, ChoiceField):
        return [choice.label for choice in field.choices if choice.value in given]
    if not isinstance(ask, Choose):
        return given
    if ask.most > 1 or not fold(given):
        return find_many(given, ask.options, "choice")
    return [find(given, ask.options, "choice")]


def _number_field(ask: Amounts, each: Amount) -> NumberField:
    key, label = tag(f"{ask.label} {each.label}"), f"{each.label} {ask.label.lower()}"
    if ask.otherwise:
        hint = f"{each.note} {ask.otherwise}".strip()
        return NumberField(key, label, each.low, each.high, blank=_UNSAID, hint=hint)
    return NumberField(key, label, each.low, each.high, each.preset, blank=each.low)


def _spread(asks: Sequence[Ask]) -> dict[str, dict[str, NumberField]]:
    """Amounts get a field for each name, as far as the form has room."""
    room, spread = MOST_FIELDS - len(asks), {}
    for ask in asks:
        if isinstance(ask, Amounts) and len(ask.each) - 1 <= room:
            spread[ask.label] = {each.label: _number_field(ask, each) for each in ask.each}
            room -= len(ask.each) - 1
    return spread


def answers_to(press: Press, move: Move) -> dict[str, Any]:
    """If anything about a move is open, a form asks.

    A question that the form asked is heard even if one answer is left by now: it may not be theirs.
    """
    sent = by_key(press.given or {})
    asks = [ask for ask in move.asks if ask.open or tag(ask.label) in sent]
    if not asks:
        return {}
    spread = _spread(asks)
    fields: list[Field[Any]] = []
    for ask in asks:
        fields += spread[ask.label].values() if ask.label in spread else [field_for(ask)]
    title = (move.says or move.label).partition(":")[0].rstrip("…")
    answers = (press.edit if move.edits else press.ask)(title, *fields)
    if sent and sent.keys().isdisjoint(field.key for field in fields):
        raise Refusal("That changed while your form was open. Nothing of the form was saved.")
    numbers = {
        label: {name: answers[field] for name, field in own.items() if answers[field] != _UNSAID}
        for label, own in spread.items()
    }
    return {ask.label: answer_to(ask, answers) for ask in asks if ask.label not in spread} | numbers


def make(press: Press, move: Move) -> None:
    move.play(answers_to(press, move))
