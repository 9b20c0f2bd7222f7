import pytest

from bot.games.aeralon import GAME
from rules.aeralon.setup import Setup
from rules.aeralon.sheet import with_hit_dice
from tests.bot.games.aeralon.helpers import (
    FULLEST,
    change,
    dial,
    edit,
    numbers,
    sheet,
)


def test_every_dial_can_be_set_to_both_its_ends():
    start = FULLEST.but(abilities=FULLEST.abilities[:2], hit_dice_lost=50)
    for turned in GAME.dials(start, Setup()):
        for value in (turned.low, turned.high):
            after = {each.name: each.value for each in GAME.dials(turned.set(value), Setup())}
            assert after.get(turned.name, 0) == value


@pytest.mark.parametrize(("most", "later"), [(8, 12), (9, 13)])
async def test_a_maximum_that_was_set_is_a_difference_from_the_table(party, most, later):
    for to in (10, most):
        await dial(party, "Tamsin", "Maximum Hit Dice", to)
    for _ in range(2):
        await party.gm.slash("aeralon level", characters="Tamsin")
    assert (await sheet(party, "Tamsin")).max_hit_dice == later


async def test_a_new_maximum_leaves_the_hit_dice_that_fit(party):
    whole = await sheet(party, "Hedda")
    for now, what, to, after in (
        (2, "Maximum Hit Dice", 5, 2),
        (8, "Maximum Hit Dice", 5, 5),
        (0, "Maximum Hit Dice", 20, 0),
        (6, "Level", 1, 5),
        (2, "Level", 9, 2),
    ):
        await party.put_sheet("Hedda", with_hit_dice(whole, now))
        await dial(party, "Hedda", what, to)
        assert await numbers(party, "Hedda") == (after, 5)


async def test_a_die_size_that_is_set_back_follows_the_class_again(party):
    for what, sizes in (("Hit Die size", (12, 10)), ("Composure die size", (10, 6))):
        for size in sizes:
            await dial(party, "Hedda", what, size)
    await change(party, "Hedda", hit_dice=4)
    for new_class, expected in (("Weaver", (4, 6, 6, 6)), ("Sovereign", (4, 9, 10, 8))):
        await edit(party.gm, character="Hedda")
        await party.gm.press("Armour and class")
        await party.gm.fill({"Class": new_class})
        now = await sheet(party, "Hedda")
        assert (now.hit_dice, now.max_hit_dice, now.hit_die, now.composure_die) == expected
