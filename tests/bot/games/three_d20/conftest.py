import pytest


@pytest.fixture
def games():
    return ["3d20"]


@pytest.fixture
async def party(table):
    """Ana plays Hesper, Bo Corvin and Cy Maribel."""
    await table.start("3d20", "Hesper", "Corvin", "Maribel")
    return table
