import pytest


@pytest.fixture
def games():
    return ["aeralon"]


@pytest.fixture
async def party(table):
    """Ana plays Hedda, Bo Tamsin and Cy Osric. All are level 3, with Proficiency 2."""
    await table.start("aeralon", "Hedda", "Tamsin", "Osric")
    return table
