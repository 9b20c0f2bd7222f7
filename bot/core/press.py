"""What a member pressed, picked or typed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import product
from typing import Any, TypeVar

from bot.cards import Answers, Field, Form, tag
from bot.cards.blocks import former_tag
from bot.cards.forms import answers_to
from rules.core import Refusal

T = TypeVar("T")
E = TypeVar("E", bound=StrEnum)

_GONE = "That choice is no longer on offer. Use the newest card."


class FormNeeded(Exception):
    """Stops a handler at `Press.ask` until the form comes back."""

    def __init__(self, form: Form, press: "Press") -> None:
        super().__init__(form.title)
        self.form = form
        self.press = press


@dataclass(frozen=True)
class Value:
    """One argument of a button, or one pick from a menu."""

    word: str

    @property
    def number(self) -> int:
        try:
            number = int(self.word, 36)
        except ValueError:
            raise Refusal(_GONE) from None
        if abs(number) >= 2**63:
            raise Refusal(_GONE)
        return number

    def member(self, enum: type[E]) -> E:
        try:
            return enum(self.word)
        except ValueError:
            raise Refusal(_GONE) from None

    def tagged(self, items: Iterable[T], name: Callable[[T], str] = str) -> T:
        """The item whose name has this `tag`."""
        for tag_of, item in product((tag, former_tag), items):
            if tag_of(name(item)) == self.word:
                return item
        raise Refusal(_GONE)


@dataclass(frozen=True)
class Press:
    """A use of a control, on a card about `subject`."""

    action: str
    subject: int = 0
    args: tuple[Value, ...] = ()
    picks: tuple[Value, ...] = ()
    given: Mapping[str, Sequence[str]] | None = None

    def arg(self, index: int = 0) -> Value:
        if index >= len(self.args):
            raise Refusal(_GONE)
        return self.args[index]

    @property
    def pick(self) -> Value:
        """The one pick of a menu or, where a button shares the action, its last argument."""
        if not self.picks and not self.args:
            raise Refusal(_GONE)
        return (self.picks or self.args)[-1]

    def ask(self, title: str, *fields: Field[Any]) -> Answers:
        """Show a form, and go on with its answers.

        The handler runs twice: up to here when pressed, and from the top again when the form is
        submitted. So its checks hold both times. Declare the action with `form=True`. If a
        default that the member left alone differs between the two runs, the form is refused.
        """
        return answers_to(fields, self._given(title, fields), merge=False)

    def edit(self, title: str, *fields: Field[Any]) -> Answers:
        """`ask`, where the defaults are stored values. A field that the member left alone answers
        with its present value, so the form takes back nothing that changed while it was open.
        """
        return answers_to(fields, self._given(title, fields), merge=True)

    def _given(self, title: str, fields: tuple[Field[Any], ...]) -> Mapping[str, Sequence[str]]:
        if self.given is None:
            raise FormNeeded(Form(title, fields), self)
        return self.given
