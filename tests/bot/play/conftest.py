"""The flow of play, tried through the example game."""

import pytest

from tests.support import brawl
from tests.support.table import open_table


@pytest.fixture
async def table(database_url, monkeypatch):
    monkeypatch.setattr("bot.client.load_games", lambda keys: [brawl.GAME])
    async with open_table(database_url, ["brawl"]) as opened:
        yield opened
        assert not opened.dice.left, "some scripted dice were never rolled"


@pytest.fixture
async def party(table):
    """Ana plays Ada and Bo plays Bram, with 5 Grit and 2 Wind. Two Toughs have 3 and 1."""
    await table.start("brawl", "Ada", "Bram")
    await table.gm.slash("character opponent", name="Tough", count=2)
    return table


@pytest.fixture
async def fight(party):
    await party.gm.slash("brawl combat", foes="Tough")
    return party
