import pytest


@pytest.fixture
def games():
    return ["leaf"]


@pytest.fixture
async def party(table):
    """Ana plays Wren, Bo Oswin and Cy Tamsin."""
    await table.start("leaf", "Wren", "Oswin", "Tamsin")
    return table
