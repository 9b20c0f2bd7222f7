"""The rules' moves as buttons and menus, and back again."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product

from bot.cards import (
    Block,
    Button,
    Choice,
    Style,
    tag,
)
from bot.cards.blocks import former_tag
from bot.core import Action, Press, Sight, Table
from rules.blessed.moves import GM, Move
from rules.blessed.stage import Stage
from rules.core import Refusal

MOST_BUTTONS = 10
_ROW = 4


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
    with stage.search():
        moves = list(moves)
    for tag_of, move in product((tag, former_tag), moves):
        keys = (move.key, move.label) if move.who == table.acting_for else (move.key,)
        if press.pick.word in map(tag_of, keys) and (table.viewer.gm or for_everyone(stage, move)):
            if move.who == GM:
                table.need_gm()
            else:
                table.characters.controlled(move.who)
            return move
    raise Refusal("That can no longer be done. The newest card has what can.")
