import pytest


@pytest.fixture
async def party(table):
    """Ana plays Brannoch, Bo Ilsabet and Cy Quill."""
    await table.start("aa", "Brannoch", "Ilsabet", "Quill")
    return table
