import pytest

from tests.bot.games.aeralon.helpers import (
    ability,
    change,
    dial,
    edit,
    fight,
    live,
    numbers,
    roll,
)


@pytest.fixture
async def stocked(party):
    """Hedda and Tamsin have two potions of 2d6 each."""
    options = {"name": "Potion", "template": "Potion", "healing": "Moderate (2d6)", "uses": 2}
    await party.gm.slash("aeralon ability", character="Hedda, Tamsin", **options)
    return party


async def left(table, name):
    return (await ability(table, name, "Potion")).uses_left


async def test_a_potion_takes_an_action_and_no_roll_and_does_not_come_back(stocked):
    await change(stocked, "Hedda", hit_dice=1)
    await fight(stocked)
    await stocked.refused(stocked.bo.slash("aeralon heal", target="Hedda"), "not Tamsin's turn")
    await stocked.ana.choose("Another action", "Potion")
    stocked.dice.script(1, 2)
    text = (await stocked.ana.choose("Choose a target", "Hedda")).text
    assert "Hedda is healed for 3 Hit Dice" in text and "1 action left" in text
    stocked.dice.script(1, 1)
    await stocked.ana.slash("aeralon heal")
    assert await numbers(stocked, "Hedda") == (6, 5) and "Tamsin's turn" in live(stocked.bo).text
    await stocked.gm.slash("screen")
    await stocked.gm.press("Fighters and NPCs")
    await stocked.gm.press("End the encounter")
    await stocked.gm.slash("aeralon recover")
    assert (
        "ITEMS\nPotion: no roll · moderate healing · 0 left"
        in (await stocked.ana.slash("sheet")).text
    )
    await stocked.refused(stocked.ana.slash("aeralon act", ability="Potion"), "no Potion left")


async def test_only_a_gm_gives_items_and_more_of_the_same_add_up(stocked):
    for options in ({"template": "Potion"}, {"uses": 9}, {"per": "Rest"}):
        await stocked.ana.slash("aeralon ability", name="Potion", **options)
        await stocked.gm.press("Turn it down")
    assert await left(stocked, "Hedda") == 2
    more = {"character": "Hedda", "name": "Potion", "template": "Potion", "uses": 3}
    assert "(left 2 → 5)" in (await stocked.gm.slash("aeralon ability", **more)).text
    await dial(stocked, "Hedda", "Potion: left", 0)
    assert await left(stocked, "Hedda") == 0


async def test_an_item_is_handed_over_freely_but_in_a_fight_only_on_ones_turn(stocked):
    await edit(stocked.bo)
    await stocked.bo.choose("Change an ability", "Potion")
    await stocked.bo.choose("Hand one to", "Osric")
    assert stocked.cy.card("Tamsin hands Osric one Potion")
    assert [await left(stocked, name) for name in ("Tamsin", "Osric")] == [1, 1]
    await fight(stocked)
    await stocked.refused(stocked.bo.choose("Hand one to", "Hedda"), "only on their own turn")


async def test_the_dying_card_offers_each_allys_healing(stocked):
    await dial(stocked, "Hedda", "Hit Dice", 0)
    card = stocked.bo.card("Hedda is dying")
    assert {"Potion for Hedda", "Bind Wounds for Hedda"} <= set(card.buttons)
    await stocked.refused(stocked.cy.press("Potion for Hedda"), "or a GM can act for Tamsin")
    await roll(stocked, stocked.bo, 2, 2, exertion="Potion for Hedda")
    assert await numbers(stocked, "Hedda") == (4, 5) and await left(stocked, "Tamsin") == 1


async def test_no_use_is_spent_on_someone_who_lacks_nothing(stocked):
    await stocked.refused(stocked.ana.slash("aeralon heal"), "Hedda has all that Potion could give")
    kind_word = stocked.cy.slash("aeralon act", ability="Kind Word")
    await stocked.refused(kind_word, "would spend a use on nothing")
