"""A game that lacks a part does not start, and the part is named."""

import pytest

from bot.cards import Card
from bot.core import Frame, Game
from bot.core.catalog import Catalog
from rules.core import Document, SceneState

PARTS = {
    "sheet": Document,
    "setup": Document,
    "ready_made": (),
    "opponents": (),
    "dials": lambda sheet, setup: (),
    "glance": lambda sheet: "",
    "guide": (),
    "terms": {},
    "try_first": (),
    "credit": "",
    "create": lambda table: None,
}


@pytest.fixture
def frame():
    frame = Frame("coin", sheet=Document, setup=Document)
    frame.sheet_panel.draws(lambda sight, subject: Card("A sheet"))
    frame.command("toss", "Toss a coin")(lambda table: None)
    return frame


def offer(frame, without=None, rooms=(__name__,)):
    parts = {name: part for name, part in PARTS.items() if name != without}
    return Catalog([], [Game("coin", "Coin", frame=frame, rooms=rooms, **parts)], days_kept=0)


def test_a_whole_game_offers_what_was_declared_on_its_frame(frame):
    assert [command.name for command in offer(frame).games["coin"].commands] == ["coin toss"]


@pytest.mark.parametrize("part", PARTS)
def test_a_missing_part(frame, part):
    with pytest.raises((TypeError, ValueError), match=f"['`]{part}['`]"):
        offer(frame, without=part)


def test_cards_that_nothing_draws():
    frame = Frame("coin", sheet=Document, setup=Document)
    frame.scene("toss", SceneState)
    with pytest.raises(ValueError, match=r"drawing for coin\.sheet and a drawing for coin\.toss"):
        offer(frame)


def test_a_module_that_the_game_does_not_list(frame):
    with pytest.raises(ValueError, match=f"{__name__} among its rooms"):
        offer(frame, rooms=())


def test_a_game_in_one_file_may_set_its_parts_afterwards():
    game = Game("coin", "Coin", **{name: PARTS[name] for name in PARTS if name != "create"})
    game.sheet_panel.draws(lambda sight, subject: Card("A sheet"))
    game.create = PARTS["create"]
    assert Catalog([], [game], days_kept=0).games == {"coin": game}


def test_a_menu_that_opens_a_form_takes_one_pick(frame):
    place = frame.action("place", form=True)(lambda table, press: None)
    with pytest.raises(ValueError, match="one pick"):
        place.menu("Who?", [], most=2)
