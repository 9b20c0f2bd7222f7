"""The rules' moves as buttons, menus and forms, and back again."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from bot.cards import (
    Answers,
    Block,
    Choice,
    ChoiceField,
    Field,
    NumberField,
    Style,
    TextField,
    tag,
)
from bot.cards.paging import MENU_SIZE
from bot.core import Action, Press, Sight, Table
from bot.games.blessed.words import GLOSSES
from rules.blessed.moves import GM, Amount, Ask, Choose, Move, Words
from rules.blessed.stage import Stage
from rules.core import Refusal, find, find_many, fold

MOST_BUTTONS = 10
_LONGEST_LIST = 4000


@dataclass(frozen=True)
class Offer:
    """What a card needs of a move."""

    who: int
    label: str
    key: str
    note: str


def offers(stage: Stage, moves: Iterable[Move], unnamed: int | None = None) -> list[Offer]:
    """Where they are several characters' moves, each says whose, but for those of `unnamed`."""
    unique = {tag(move.key): move for move in moves}
    several = len({move.who for move in unique.values()} - {GM}) > 1

    def label(move: Move) -> str:
        named = several and move.who not in (GM, unnamed)
        return f"{stage.name(move.who)}: {move.label}" if named else str(move.label)

    return [Offer(move.who, label(move), key, move.note) for key, move in unique.items()]


def for_everyone(stage: Stage, move: Move) -> bool:
    """Whether a public card may show a move."""
    return move.plain or not stage.npc(move.who)


def for_viewer(sight: Sight, moves: Iterable[Move]) -> list[Move]:
    own = {character.id for character in sight.controlled()}
    return [move for move in moves if move.who in own or (move.who == GM and sight.viewer.gm)]


def menu(action: Action, prompt: str, offered: Iterable[Offer]) -> Block:
    return action.menu(prompt, (Choice(each.label, each.key, each.note) for each in offered))


def buttons(action: Action, offered: Sequence[Offer], first: Style = Style.PRIMARY) -> Block:
    """The first stands out. Too many for buttons become a menu."""
    if len(offered) > MOST_BUTTONS:
        return menu(action, "Choose…", offered)
    return [
        action.button(each.label, each.key, style=Style.PLAIN if place else first)
        for place, each in enumerate(offered)
    ]


def picked(table: Table, press: Press, stage: Stage, moves: Iterable[Move]) -> Move:
    """The move that a control stands for, if it is still legal and the member may make it."""
    for move in moves:
        if tag(move.key) == press.pick.word and (table.viewer.gm or for_everyone(stage, move)):
            if move.who == GM:
                table.need_gm()
            else:
                table.characters.controlled(move.who)
            return move
    raise Refusal("That can no longer be done. The newest card has what can.")


def field_for(ask: Ask) -> Field[Any]:
    key = tag(ask.label)
    if isinstance(ask, Amount):
        return NumberField(key, ask.label, ask.low, ask.high, ask.preset)
    if isinstance(ask, Words):
        return TextField(key, ask.label, ask.most, ask.preset, ask.required, ask.long)
    if len(ask.options) > MENU_SIZE:  # a form's list cannot turn pages
        hint = f"Type {'names with commas between' if ask.most > 1 else 'one'}, such as "
        preset = ", ".join(ask.preset)[:_LONGEST_LIST]
        hint += next(iter(ask.options))
        return TextField(key, ask.label, _LONGEST_LIST, preset, ask.least > 0, hint=hint)
    choices = [
        Choice(label, f"{tag(label)}-{place}", GLOSSES.get(label, ""), label in ask.preset)
        for place, label in enumerate(ask.options)
    ]
    return ChoiceField(key, ask.label, choices, ask.least, ask.most)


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


def make(press: Press, move: Move) -> None:
    """Play a move. If anything about it is open, a form asks first."""
    asks = [ask for ask in move.asks if ask.open]
    answers = press.ask(move.label.rstrip("…"), *map(field_for, asks)) if asks else Answers({})
    move.play({ask.label: answer_to(ask, answers) for ask in asks})
