"""What every game shares, tried through Affinity and Aptitude."""

import pytest


@pytest.fixture
async def party(table):
    """Ana plays Brannoch, Bo Ilsabet and Cy Quill."""
    await table.start("aa", "Brannoch", "Ilsabet", "Quill")
    return table


@pytest.fixture
async def roll(party):
    """The card of Brannoch's open roll: 3, 3, 6 at Cost 3, with 3 Generic Aptitude to spend.

    It has landed as a failure, so his sheet also holds the one point that it earned.
    """
    party.dice.script(3, 3, 6)
    return (await party.ana.slash("aa roll", affinity="Acuity", cost=3)).card
