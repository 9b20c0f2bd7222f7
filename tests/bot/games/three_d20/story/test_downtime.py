"""A night's rest for the party. Hesper has Recovery 12."""

import pytest

from tests.bot.games.three_d20.helpers import change, life, sheet


@pytest.fixture
async def weary(party):
    await change(party, "Hesper", life_lost=31, healed_today=True)
    return party


async def test_the_partys_rest_offers_the_new_day(weary):
    rested = await weary.gm.slash("3d20 rest")
    assert "Hesper rests, and regains 12. Life 13/32." in rested.text
    assert "Corvin rests, and has nothing to regain" in rested.text
    await weary.gm.press("Start a new day")
    hesper = await sheet(weary, "Hesper")
    assert weary.bo.card("A new day begins") and not (hesper.rested_today or hesper.healed_today)


async def test_a_night_is_one_command(weary):
    for after in (13, 25):
        assert "A new day begins" in (await weary.gm.slash("3d20 rest", new_day=True)).text
        assert await life(weary, "Hesper") == after
    await weary.refused(weary.ana.slash("3d20 rest", new_day=True), "Only a GM")


async def test_a_gm_who_forgot_the_new_day_gets_it_and_the_rest_in_one_press(weary):
    await weary.gm.slash("3d20 rest")
    again = await weary.gm.slash("3d20 rest")
    assert "Hesper has had a night's rest today" in again.text
    await weary.gm.press("Start a new day, and rest")
    assert await life(weary, "Hesper") == 25
