"""After a restore, a card from the time that was lost changes nothing."""

import pytest

from storage import backup
from tests.bot.games.leaf.sheets.test_builder import ABILITIES


@pytest.fixture
def games():
    return ["leaf"]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "table.db"


@pytest.fixture
async def challenge(table, path):
    """Its card, and a function that restores the backup of round 1."""
    await table.start("leaf", "Wren", "Oswin", "Tamsin")
    card = (await table.ana.slash("leaf challenge", target="Oswin")).card
    copy = backup.back_up(path, path.with_name("copy.db"))

    async def restore():
        await table.env.bot.database.close()
        backup.restore(path, copy)
        await table.restart()

    return card, restore


@pytest.mark.parametrize("played_on", [False, True])
async def test_the_card_is_shown_as_it_stands_and_then_plays(table, challenge, played_on):
    _, restore = challenge
    for _ in range(2):
        await table.ana.press("Attack")
        await table.bo.press("Move")
    await restore()
    if played_on:
        await table.cy.slash("character rename", character="Tamsin", name="Tam")
    before, card = await table.state(), table.cy.card("Wren 2–0")
    assert "lost when a backup was restored" in (await table.ana.press("Attack", on=card)).text
    assert await table.state() == before and "round 1" in card.text
    await table.ana.press("Attack", on=card)
    assert "has picked" in card.text


async def test_a_card_from_before_the_backup_still_counts(table, challenge):
    card, restore = challenge
    await table.cy.slash("character rename", character="Tamsin", name="Tam")
    await restore()
    await table.cy.slash("character rename", character="Tamsin", name="Tammy")
    await table.ana.press("Attack", on=card)
    assert "has picked" in card.text


async def test_nor_does_a_form_a_direct_message_or_a_lost_scene(table, challenge):
    _, restore = challenge
    await table.ana.slash("leaf dm")
    await table.ana.press("Attack")
    await table.bo.press("Move")
    lost = (await table.ana.slash("leaf challenge", target="Tamsin")).card
    assert (await table.bo.slash("leaf create")).form
    await restore()
    table.dice.script(1)
    await table.cy.slash("roll", dice="d6")
    before = await table.state()
    for answer in (
        await table.ana.dm.press("Attack"),
        await table.bo.fill({"Name": "Late", **ABILITIES}),
        await table.cy.press("Attack", on=lost),
    ):
        assert "lost when a backup was restored" in answer.text
    assert await table.state() == before
    assert lost.text == "That card is no longer part of the game."
