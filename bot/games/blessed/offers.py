"""The rules' moves as buttons, menus and forms, and back again."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from bot.cards import (
    Answers,
    Block,
    Button,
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
_ROW = 4
_LONGEST_LIST = 4000


@dataclass(frozen=True)
class Offer:
    """What a card needs of a move."""

    who: int
    label: str
    key: str
    note: str


def offers(stage: Stage, moves: Iterable[Move], *, named: bool = False) -> list[Offer]:
    """If they are `named`, each character's move says whose it is."""
    unique = {tag(move.key): move for move in moves}

    def label(move: Move) -> str:
        words = move.says or str(move.label)
        return f"{stage.name(move.who)}: {words}" if named and move.who != GM else words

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


def button(action: Action, move: Move) -> Button:
    return action.button(move.says or move.label, tag(move.key))


def row(action: Action, offered: Sequence[Offer], first: Style = Style.PRIMARY) -> Block:
    """The likeliest as buttons, and the others in a menu."""
    shown = len(offered) if len(offered) <= _ROW + 1 else _ROW
    return [buttons(action, offered[:shown], first), menu(action, "Other moves…", offered[shown:])]


def picked(table: Table, press: Press, stage: Stage, moves: Iterable[Move]) -> Move:
    """The move that a control stands for, if it is still legal and the member may make it.

    A control that several characters share names only the label.
    """
    for move in moves:
        keys = (move.key, move.label) if move.who == table.acting_for else (move.key,)
        if press.pick.word in map(tag, keys) and (table.viewer.gm or for_everyone(stage, move)):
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


def answers_to(press: Press, move: Move) -> dict[str, Any]:
    """If anything about a move is open, a form asks."""
    asks = [ask for ask in move.asks if ask.open]
    answers = press.ask(move.label.rstrip("…"), *map(field_for, asks)) if asks else Answers({})
    return {ask.label: answer_to(ask, answers) for ask in asks}


def make(press: Press, move: Move) -> None:
    move.play(answers_to(press, move))
