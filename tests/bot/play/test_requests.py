"""What is the GM's to give waits for a GM. Here: a player's second character in a fight."""

import pytest

from tests.bot.play.reading import imported, live


@pytest.fixture
async def wish(fight):
    await fight.ana.slash("character pick", name="Cleo")
    await fight.ana.slash("brawl punch", target="Tough 1", character="Cleo")
    await fight.ana.press("Join as Cleo")
    card = live(fight)
    assert "Cleo asks to join the brawl, as a second character." in card.text
    assert f"Waiting for {fight.gm.mention}" in card.text
    return card


async def test_only_a_gm_allows_it_and_then_it_is_played(fight, wish):
    await fight.refused(fight.ana.press("Allow it"), "Only a GM")
    assert "▫️ Cleo" not in fight.cy.card("Round 1").text
    await fight.restart()
    await fight.gm.press("Allow it")
    assert "▫️ Cleo" in fight.cy.card("Round 1").text and wish.text.endswith("Allowed.")


async def test_its_checks_are_made_again_when_it_is_allowed(fight, wish):
    await fight.gm.press("GM…", on=fight.gm.card("Round 1"))
    await fight.gm.press("Fighters and NPCs")
    await fight.gm.choose("Add to", "Cleo")
    await fight.refused(fight.gm.press("Allow it", on=wish), "in the brawl already")


async def test_unanswered_it_is_not_allowed(fight, wish):
    await fight.gm.slash("campaign session")
    assert "Not allowed." in wish.text and not wish.buttons
    assert "▫️ Cleo" not in fight.cy.card("Round 1").text


async def test_its_player_can_withdraw_it(fight, wish):
    await fight.refused(fight.bo.press("Withdraw"), "or a GM can act for Cleo")
    await fight.ana.press("Withdraw")
    assert wish.text.endswith("Withdrawn.")


async def test_it_can_be_allowed_in_an_imported_campaign(fight, wish):
    gm = await imported(fight)
    await gm.slash("resume")
    assert not (await gm.press("Allow it")).refused
    assert "▫️ Cleo" in gm.card("Round 1").text
