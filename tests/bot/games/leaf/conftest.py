import pytest


@pytest.fixture
def games():
    return ["leaf"]


@pytest.fixture
async def party(table):
    """Ana plays Wren, Bo Oswin and Cy Tamsin."""
    await table.start("leaf", "Wren", "Oswin", "Tamsin")
    return table


@pytest.fixture
async def ambush(party):
    """A Footpad: tally 3, 5 Life Points, armed, in leather."""
    await party.gm.slash("character opponent", name="Footpad")
    return party


@pytest.fixture
async def gang(party):
    """Three Footpads."""
    await party.gm.slash("character opponent", name="Footpad", count=3)
    return party
