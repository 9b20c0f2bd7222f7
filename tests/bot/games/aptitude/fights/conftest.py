import pytest


@pytest.fixture
async def fight(party):
    await party.gm.slash("character opponent", name="Toll Bandit")
    await party.gm.slash("aa combat", foes="Toll Bandit")
    await party.ana.press("Make a Move")
    await party.bo.press("Play a Part")
    await party.cy.press("Wait Your Turn")
    await party.gm.press("Wait Your Turn")
    await party.gm.choose("Who goes first", "Ilsabet")
    return party
