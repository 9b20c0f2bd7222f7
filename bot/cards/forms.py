"""Forms (Discord's modals), and reading what was typed into them."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from bot.cards.address import token
from bot.cards.blocks import Arg, Choice
from rules.core import Refusal, clean_name, clean_text, within

T = TypeVar("T")


@dataclass(frozen=True)
class Field(Generic[T]):
    """One question. `key` is a keyword or a `tag`, and unique in its form."""

    key: str
    label: str

    def parse(self, given: Sequence[str]) -> T:
        raise NotImplementedError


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


@dataclass(frozen=True)
class ChoiceField(Field[list[Arg]]):
    """Picks from at most 25 choices. The answer is the list of their values."""

    choices: Sequence[Choice]
    least: int = 1
    most: int = 1
    hint: str = ""

    def parse(self, given: Sequence[str]) -> list[Arg]:
        picked = [choice.value for choice in self.choices if token(choice.value) in given]
        if len(picked) < max(len(given), self.least):
            raise Refusal(f"The choices for “{self.label}” have changed. Open the form again.")
        return picked


@dataclass(frozen=True)
class Form:
    """A title and at most five fields."""

    title: str
    fields: tuple[Field[Any], ...]


@dataclass(frozen=True)
class Answers:
    """A submitted form. Index it with a field to get that field's checked value."""

    given: Mapping[str, Sequence[str]]

    def __getitem__(self, field: Field[T]) -> T:
        return field.parse(self.given.get(field.key, ()))

    def label(self, field: ChoiceField) -> str:
        """The label of what was picked, or nothing if the field was left empty."""
        return next((choice.label for choice in field.choices if choice.value in self[field]), "")
