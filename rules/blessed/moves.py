"""A legal move, and what has to be asked before it is made."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeAlias, TypeVar

from rules.core import Refusal, clean_name, clean_text, find, listed, within

T = TypeVar("T")

GM = 0
"""In place of a character's ID, for a move that is the GM's own."""


@dataclass(frozen=True)
class Choose(Generic[T]):
    """Some of `options`, by their labels. Those in `preset` are suggested."""

    label: str
    options: Mapping[str, T]
    least: int = 1
    most: int = 1
    preset: tuple[str, ...] = ()
    notes: Mapping[str, str] = field(default_factory=dict)
    """What each option would do, by its label."""
    shown: bool = False
    """It is asked even if it has one answer, which the move's label does not tell."""

    @property
    def open(self) -> bool:
        """Whether there is anything to decide."""
        return self.shown or len(self.options) > self.least


@dataclass(frozen=True)
class Amount:
    """A whole number."""

    label: str
    low: int
    high: int
    preset: int
    note: str = ""

    @property
    def open(self) -> bool:
        return self.low < self.high


@dataclass(frozen=True)
class Amounts:
    """A number for each of several characters, whose names are the labels.

    The answer maps names to numbers, or is text with `name: number` on each line.
    """

    label: str
    each: tuple[Amount, ...]
    otherwise: str = ""
    """What becomes of one that is left out. Without this, it takes its preset."""

    @property
    def open(self) -> bool:
        return bool(self.each)


@dataclass(frozen=True)
class Words:
    """Free text."""

    label: str
    most: int = 150
    preset: str = ""
    required: bool = True
    long: bool = False
    open = True


Ask: TypeAlias = Choose[Any] | Amount | Amounts | Words


def _typed_amounts(ask: Amounts, text: str) -> dict[str, int]:
    numbers = {}
    for line in filter(str.strip, text.splitlines()):
        name, colon, digits = (part.strip() for part in line.rpartition(":"))
        if not colon or not re.fullmatch("[0-9]{0,4}", digits):
            example = f"{ask.each[0].label}: {ask.each[0].high}"
            raise Refusal(f"“{ask.label}” takes a name and a number on each line: “{example}”.")
        if digits:
            numbers[find(name, (each.label for each in ask.each), "name")] = int(digits)
    unsaid = {} if ask.otherwise else {each.label: each.low for each in ask.each}
    return unsaid | numbers


@dataclass(frozen=True)
class Given:
    """Answers by the label of their question. One that is left out is the suggested one."""

    answers: Mapping[str, Any]

    def many(self, ask: Choose[T]) -> list[T]:
        suggested = ask.preset or tuple(ask.options)[: ask.least]
        picked = self.answers.get(ask.label, suggested)
        labels: Sequence[str] = [picked] if isinstance(picked, str) else picked
        if not set(labels) <= set(ask.options):
            raise Refusal(f"For “{ask.label}”, choose from {listed(ask.options, 'or')}.")
        within(len(labels), ask.least, ask.most, f"The number of picks for “{ask.label}”")
        return [ask.options[label] for label in labels]

    def one(self, ask: Choose[T]) -> T:
        return self.many(ask)[0]

    def maybe(self, ask: Choose[T]) -> T | None:
        return next(iter(self.many(ask)), None)

    def number(self, ask: Amount) -> int:
        return within(self.answers.get(ask.label, ask.preset), ask.low, ask.high, f"“{ask.label}”")

    def numbers(self, ask: Amounts) -> dict[str, int]:
        answer = self.answers.get(ask.label, {})
        said = _typed_amounts(ask, answer) if isinstance(answer, str) else answer
        asked = (each for each in ask.each if each.label in said or not ask.otherwise)
        return {each.label: Given(said).number(each) for each in asked}

    def text(self, ask: Words) -> str:
        tidy = clean_name if ask.required and not ask.long else clean_text
        return tidy(self.answers.get(ask.label, ask.preset), f"“{ask.label}”", ask.most)


Doing: TypeAlias = Callable[[Given], None]


@dataclass(frozen=True)
class Move:
    """Something that `who` may do now. `do` plays it on the stage that it was listed for."""

    who: int
    label: str
    do: Doing
    asks: tuple[Ask, ...] = ()
    note: str = ""
    plain: bool = False
    """Anyone in this place has it, so offering it gives nothing away about a sheet."""
    says: str = ""
    """What it will do as things stand, where the label does not tell."""
    pressing: bool = False
    """Its owner would not know that it is on offer, and should be told."""
    edits: bool = False
    """Its questions suggest what is stored now, and it stores the answers."""

    @property
    def key(self) -> str:
        return f"{self.who} {self.label}"

    def play(self, answers: Mapping[str, Any] | None = None) -> None:
        self.do(Given(answers or {}))

    def answered(self, label: str, says: str, answers: Mapping[str, Any] | None = None) -> "Move":
        """The same move with nothing left to ask. What is not answered takes the suggestion."""
        return replace(self, label=label, says=says, asks=(), do=lambda _: self.play(answers))
