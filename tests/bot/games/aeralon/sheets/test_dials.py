from bot.games.aeralon import GAME
from rules.aeralon.setup import Setup
from tests.bot.games.aeralon.helpers import FULLEST


def test_every_dial_can_be_set_to_both_its_ends():
    start = FULLEST.but(abilities=FULLEST.abilities[:2], hit_dice_lost=50)
    for dial in GAME.dials(start, Setup()):
        for value in (dial.low, dial.high):
            after = {each.name: each.value for each in GAME.dials(dial.set(value), Setup())}
            assert after.get(dial.name, 0) == value
