"""Forms (Discord's modals), and reading what was typed into them.

A field's `custom_id` carries a stamp of the value that it showed. So when the form comes back, it
is known what the member changed and what has changed meanwhile, with nothing kept in between.
"""

import re
import unicodedata
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from bot.cards.address import token
from bot.cards.blocks import Arg, Choice
from bot.cards.paging import clip
from rules.core import Refusal, clean_name, clean_text, listed, within
from rules.core.names import paragraphs

T = TypeVar("T")
Given = Mapping[str, Sequence[str]]
"""What was typed or picked, by the `custom_id` or the key of each field."""

LONGEST_ANSWER = 4000
_STAMP = "~"


def _stamp(values: Sequence[str]) -> str:
    """The same for two values that differ only as a Discord client may make them differ."""
    lines = (" ".join(line.split()) for value in sorted(values) for line in value.splitlines())
    return token(zlib.crc32(paragraphs(lines).encode(errors="replace")))


def by_key(given: Given) -> dict[str, Sequence[str]]:
    return {name.partition(_STAMP)[0]: values for name, values in given.items()}


@dataclass(frozen=True)
class Field(Generic[T]):
    """One question. `key` is a keyword or a `tag`, and unique in its form."""

    key: str
    label: str

    def parse(self, given: Sequence[str]) -> T:
        raise NotImplementedError

    def still_takes(self, _shown: Sequence[str]) -> bool:
        """Whether what it showed earlier is as good an answer as what it shows now."""
        return False

    @property
    def filled(self) -> Sequence[str]:
        """What it shows, in the form in which an answer arrives."""
        return ()

    @property
    def reads(self) -> str:
        """What it shows, in words."""
        return "".join(self.filled)

    @property
    def custom_id(self) -> str:
        return self.key + _STAMP + _stamp(self.filled)


@dataclass(frozen=True)
class TextField(Field[str]):
    """A line of text, or several if `long`."""

    most: int = 100
    default: str = ""
    required: bool = True
    long: bool = False
    hint: str = ""

    def parse(self, given: Sequence[str]) -> str:
        typed, what = "".join(given), f"“{self.label}”"
        text = clean_text(typed if self.long else " ".join(typed.split()), what, self.most)
        if self.required:
            clean_name(text, what, self.most)
        return text

    @property
    def filled(self) -> Sequence[str]:
        # Discord refuses the whole form if what is filled in could not have been typed.
        return (
            clip(self.default if self.long else " ".join(self.default.split()), LONGEST_ANSWER),
        )


@dataclass(frozen=True)
class NumberField(Field[int]):
    """A whole number. Left empty it is `blank`; without that, it must be filled in."""

    low: int
    high: int
    default: int | None = None
    blank: int | None = None
    hint: str = ""

    def parse(self, given: Sequence[str]) -> int:
        typed = unicodedata.normalize("NFKC", "".join(given)).strip()
        if not typed and self.blank is not None:
            return self.blank
        typed = re.sub("^[-\u2212\u2013]\\s*", "-", typed)
        if not re.fullmatch(r"[+-]?\d{1,9}", typed):
            raise Refusal(f"“{self.label}” needs a whole number from {self.low} to {self.high}.")
        return within(int(typed), self.low, self.high, f"“{self.label}”")

    @property
    def filled(self) -> Sequence[str]:
        return ("" if self.default is None else str(self.default),)


@dataclass(frozen=True)
class ChoiceField(Field[list[Arg]]):
    """Picks from at most 25 choices. The answer is the list of their values."""

    choices: Sequence[Choice]
    least: int = 1
    most: int = 1
    hint: str = ""
    suggests: bool = False
    """What is chosen tells nothing of the game, so a pick stands for as long as it is on offer."""

    def parse(self, given: Sequence[str]) -> list[Arg]:
        picked = [choice.value for choice in self.choices if token(choice.value) in given]
        if len(picked) < max(len(given), self.least):
            raise Refusal(f"The choices for “{self.label}” have changed. Open the form again.")
        return picked

    def still_takes(self, shown: Sequence[str]) -> bool:
        return self.suggests and {token(choice.value) for choice in self.choices} >= set(shown)

    @property
    def filled(self) -> Sequence[str]:
        return [token(choice.value) for choice in self.choices if choice.chosen]

    @property
    def reads(self) -> str:
        return listed(choice.label for choice in self.choices if choice.chosen)


@dataclass(frozen=True)
class Form:
    """A title and at most five fields."""

    title: str
    fields: tuple[Field[Any], ...]
    draft: Given = field(default_factory=dict)
    """By key, answers to show in place of the fields' own values."""


@dataclass(frozen=True)
class Answers:
    """A submitted form. Index it with a field to get that field's checked value."""

    given: Mapping[str, Sequence[str]]

    def __getitem__(self, field: Field[T]) -> T:
        return field.parse(self.given.get(field.key, ()))

    def changed(self, field: Field[Any]) -> bool:
        """Whether the answer differs from the field's own value."""
        return _stamp(self.given.get(field.key, ())) != _stamp(field.filled)

    def label(self, field: ChoiceField) -> str:
        """The label of what was picked, or nothing if the field was left empty."""
        return next((choice.label for choice in field.choices if choice.value in self[field]), "")


def touched(given: Given) -> dict[str, Sequence[str]]:
    """By key, the answers that differ from what their fields showed."""
    return by_key({n: v for n, v in given.items() if n.partition(_STAMP)[2] != _stamp(v)})


class Overtaken(Refusal):
    """What a form showed has changed since."""


def _overtaken(field: Field[Any], answer: Sequence[str]) -> Overtaken:
    """Of a list of lines, it names those that sending the form again would take back."""
    theirs, own = field.reads.splitlines(), "".join(answer).splitlines()
    lacking = [f"“{clip(line, 100)}”" for line in theirs if line not in map(str.strip, own)]
    if isinstance(field, TextField) and theirs[1:] and lacking:
        now = f"now has {listed(lacking)}, which yours has not"
    else:
        now = f"is now “{clip(field.reads, 300)}”" if field.reads else "is now empty"
    return Overtaken(
        f"“{field.label}” changed while your form was open, and {now}. "
        "Nothing of the form was saved."
    )


def answers_to(fields: Sequence[Field[Any]], given: Given, *, merge: bool) -> Answers:
    """The answers to a form whose `fields` are as they would be shown now.

    Where a field's value has moved on since it was shown, to `merge` is to let it keep the new
    one, and to refuse if the member changed it too. Otherwise the member's own answer stands,
    and it is refused if they left in an old value that the field no longer takes.
    """
    shown = {key: stamp for key, _, stamp in (name.partition(_STAMP) for name in given)}
    answers, own = by_key(given), touched(given)
    for each in fields:
        if merge:
            answers.setdefault(each.key, each.filled)
        now = _stamp(each.filled)
        if shown.get(each.key, "") in ("", now) or _stamp(answers[each.key]) == now:
            continue
        if merge and each.key not in own:
            answers[each.key] = each.filled
        elif merge or not (each.key in own or each.still_takes(answers[each.key])):
            raise _overtaken(each, answers[each.key])
    return Answers(answers)
