import pytest


@pytest.fixture
async def fallen(party):
    await party.gm.slash("3d20 damage", characters="Hesper", amount=99)
    return party
