import pytest


@pytest.fixture
def games():
    return ["blessed"]


@pytest.fixture
async def party(table):
    """Ana plays Marisol, Bo Tobiah and Cy Odile."""
    await table.start("blessed", "Marisol", "Tobiah", "Odile")
    return table
