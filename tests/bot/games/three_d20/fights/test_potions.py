"""Potions, through the bot. Hesper has 32 Life and Recovery 12, and Corvin 24 and 9."""

import pytest

from tests.bot.games.three_d20.helpers import change, fate, headline, life, live, reads, sheet


@pytest.fixture
async def hurt(ogre):
    """Hesper has 12 Life, and two potions of 8."""
    await change(ogre, "Hesper", life_lost=20)
    given = await ogre.gm.slash("3d20 potion", characters="Hesper", amount=8, give=2)
    assert given.text == "Hesper gets 2 potions of 8 Life, and has 2."
    return ogre


async def potions(table):
    return (await sheet(table, "Hesper")).potions


async def test_the_gm_restores_life_and_the_line_says_how_much(hurt):
    gm = hurt.gm
    assert (await gm.slash("3d20 potion")).text.splitlines() == [
        "Hesper regains 12 Life. Life 24/32.",
        "Corvin is at full Life.",
        "Maribel is at full Life.",
    ]
    topped = await gm.slash("3d20 potion", characters="Hesper", amount=10)
    assert topped.text == "Hesper regains 8 Life (2 to spare). Life 32/32."
    assert await potions(hurt) == (8, 8) and not (await sheet(hurt, "Hesper")).healed_today
    await hurt.refused(gm.slash("3d20 potion"), "would do nothing")
    await hurt.refused(hurt.ana.slash("3d20 potion"), "at full Life")
    await gm.slash("3d20 fate", character="Corvin", fate="Dead")
    await hurt.refused(gm.slash("3d20 potion", characters="Corvin"), "past healing")


async def test_a_potion_that_is_carried_is_drunk_at_once_and_can_be_undone(hurt):
    ana = hurt.ana
    drunk = await ana.slash("3d20 potion")
    assert "Hesper drinks a potion, and regains 8 Life. Life 20/32." in drunk.text
    await ana.slash("undo")
    assert (await life(hurt, "Hesper"), await potions(hurt)) == (12, (8, 8))
    card = (await ana.slash("sheet")).card
    assert "Potions: 2 of 8 Life" in card.text
    await ana.choose("Potion…", "Drink: +8 Life", on=card)
    stale = card.frozen()
    await ana.slash("3d20 potion")
    await hurt.refused(ana.choose("Potion…", "Drink", on=stale), "No potion of 8 Life is left")
    assert (await life(hurt, "Hesper"), await potions(hurt)) == (28, ())


async def test_only_a_gm_hands_potions_out_or_takes_them(hurt):
    await hurt.refused(hurt.ana.slash("3d20 potion", give=1), "Only a GM")
    taken = await hurt.gm.slash("3d20 potion", characters="Hesper", amount=8, give=-5)
    assert taken.text == "Hesper loses 2 potions of 8 Life, and has 0."


@pytest.mark.parametrize(("verdict", "after"), [("Allow it", 17), ("Turn it down", 12)])
async def test_any_other_potion_waits_for_a_gm_even_past_the_turn(hurt, verdict, after):
    await hurt.gm.slash("3d20 combat", foes="Ogre")
    assert (
        "asks to drink a potion of 5 Life" in (await hurt.ana.slash("3d20 potion", amount=5)).text
    )
    hurt.dice.script(*reads(10, 10), 4)
    await hurt.ana.slash("3d20 attack", target="Ogre")
    assert await life(hurt, "Hesper") == 12
    await hurt.gm.press(verdict)
    assert (await life(hurt, "Hesper"), await potions(hurt)) == (after, (8, 8))


async def test_in_a_combat_it_is_a_quick_action_on_ones_own_turn(hurt):
    ana = hurt.ana
    await hurt.gm.slash("3d20 combat", foes="Ogre")
    await hurt.refused(hurt.bo.choose("Potion…", "Hesper: Drink"), "can act for Hesper")
    await ana.choose("Potion…", "Hesper: Drink: +8 Life")
    assert headline(hurt) == "Round 1: Hesper's turn" and "drinks a potion" in live(hurt).text
    hurt.dice.script(*reads(10, 10), 4)
    await ana.press("Attack Ogre")
    for amount in (8, 3):
        await hurt.refused(ana.slash("3d20 potion", amount=amount), "has acted")
    assert await life(hurt, "Hesper") == 20


async def test_a_potion_wakes_a_friend_and_the_panel_stays_for_the_action(hurt):
    ana = hurt.ana
    await hurt.gm.slash("3d20 fate", character="Corvin", fate="Unconscious")
    await hurt.gm.slash("3d20 combat", foes="Ogre")
    await ana.press("Act…")
    await ana.choose("Potion, a Quick", "Give to Corvin: +8 Life")
    assert (await life(hurt, "Corvin"), await fate(hurt, "Corvin")) == (8, None)
    hurt.dice.script(*reads(10, 10), 4)
    await ana.choose("Attack with Halberd", "Ogre")
    assert await life(hurt, "Ogre") == 99 - 7


async def test_an_npc_drinks_without_showing_its_numbers(hurt):
    gm = hurt.gm
    await change(hurt, "Ogre", life_lost=50, potions=(17,))
    await gm.slash("3d20 combat", foes="Ogre", first="The GM")
    assert "Potion…" not in live(hurt).menus
    await gm.press("Act…")
    await gm.choose("Potion, a Quick", "Drink: +17 Life")
    assert "🧪 Ogre drinks a potion.\n" in live(hurt).text and await life(hurt, "Ogre") == 66


async def test_a_turn_in_which_a_potion_was_used_is_neither_passed_nor_handed_back(hurt):
    ana = hurt.ana
    await hurt.gm.slash("3d20 combat", foes="Ogre")
    panel = (await ana.press("Act…")).messages[-1]
    assert panel.button("Let a teammate go") and live(hurt).button("Pass")
    await ana.choose("Potion, a Quick", "Drink")
    assert not panel.button("Let a teammate go") and not live(hurt).button("Pass")
    await ana.press("Do something else")
    await hurt.gm.press("Next round", on=(await hurt.gm.slash("screen")).card)
    assert (await ana.press("Act…")).messages[-1].button("Let a teammate go")


@pytest.mark.parametrize(
    ("lost", "button", "after"),
    [(50, "Run the foes", 66), (49, "Run the foes", 50), (50, "Go for", 49)],
)
async def test_an_npc_that_is_run_drinks_once_half_its_life_is_gone(hurt, lost, button, after):
    await change(hurt, "Ogre", life_lost=lost, potions=(3, 17))
    await hurt.gm.slash("3d20 combat", foes="Ogre", first="The GM")
    hurt.dice.script(*reads(15, 10), 4)
    await hurt.gm.press(button)
    assert (await life(hurt, "Ogre"), await life(hurt, "Hesper")) == (after, 12 - (4 - 2))
