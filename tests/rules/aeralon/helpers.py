from rules.aeralon.figure import Figure
from rules.aeralon.pool import Effort, Terms, gather, throw
from rules.aeralon.setup import Setup
from rules.aeralon.sheet import Sheet, with_hit_dice
from tests.support.dice import Scripted


def figure(level=5, hit_dice=None, setup=None, id=1, **fields):
    sheet = Sheet(level=level, **fields)
    sheet = sheet if hit_dice is None else with_hit_dice(sheet, hit_dice)
    return Figure(sheet, Setup(**setup or {}), id=id)


def scoring(successes):
    """A thrown pool that is worth exactly this much."""
    pool = gather(Sheet(), Terms(threshold=3, bonuses={"test": 9}), Effort())
    return throw(pool, Scripted(*[3] * successes, *[2] * (10 - successes)))
