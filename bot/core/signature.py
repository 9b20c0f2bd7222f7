"""Reading a command's options from its handler's signature."""

import inspect
from dataclasses import dataclass
from typing import get_type_hints

from bot.core.catalog import Catalog
from bot.core.feature import Command, Question
from bot.core.options import Option, Pick


@dataclass(frozen=True)
class WhichGame(Option):
    """The key of one of the games that the host offers."""


@dataclass(frozen=True)
class Declared:
    """One option of a command."""

    option: Option
    required: bool


def options_of(command: Command | Question, catalog: Catalog) -> dict[str, Declared]:
    function = command.handler if isinstance(command, Command) else command.answer
    hints = get_type_hints(function, include_extras=True)
    options = {}
    for name, parameter in inspect.signature(function).parameters.items():
        if name != "table":
            (option,) = hints[name].__metadata__
            if isinstance(option, WhichGame):
                games = {game.title: game.key for game in catalog.games.values()}
                option = Pick(option.description, games)
            options[name] = Declared(option, parameter.default is inspect.Parameter.empty)
    return options
