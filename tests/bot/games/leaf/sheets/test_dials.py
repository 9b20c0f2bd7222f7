from bot.games.leaf import GAME
from rules.leaf.ready_made import CHARACTERS, OPPONENTS
from rules.leaf.setup import Setup
from tests.bot.games.leaf.helpers import fullest


def test_every_dial_holds_at_its_bounds():
    for sheet in (CHARACTERS["Wren"], OPPONENTS["Rusted Gate"], fullest()):
        for dial in GAME.dials(sheet, Setup()):
            for value in (dial.low, dial.high):
                after = {each.name: each.value for each in GAME.dials(dial.set(value), Setup())}
                assert after[dial.name] == value
