"""Knowing one game's package is knowing all."""

import pkgutil
from importlib import import_module

from bot.games import PACKAGES

PARTS = {
    *("game", "frame", "words", "options", "settle"),
    *("sheets.builder", "sheets.card", "sheets.dials", "sheets.glance", "sheets.npcs"),
    *("rolls.actions", "rolls.calls", "rolls.card", "rolls.commands", "rolls.odds"),
    *("fights.card", "fights.combat", "story.downtime"),
}


def modules(game):
    package = import_module(f"bot.games.{PACKAGES[game.key]}")
    found = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    return {each.name.removeprefix(f"{package.__name__}."): each for each in found}


def test_the_same_rooms_and_the_same_names_for_the_same_parts(game):
    found = modules(game)
    rooms = {name for name, each in found.items() if each.ispkg}
    assert rooms == {"sheets", "rolls", "fights", "story"}
    assert found.keys() >= PARTS


def test_every_module_that_declares_something_is_listed(game):
    for each in modules(game).values():
        import_module(each.name)
    assert list(game.lacks()) == []
