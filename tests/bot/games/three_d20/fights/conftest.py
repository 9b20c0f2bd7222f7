import pytest


@pytest.fixture
async def fallen(party):
    await party.gm.slash("3d20 damage", characters="Hesper", amount=99)
    return party


@pytest.fixture
async def ambush(party):
    await party.gm.slash("character opponent", name="Ditch Robber", count=2)
    return party


@pytest.fixture
async def fight(ambush):
    await ambush.gm.slash("3d20 combat", foes="Ditch Robber")
    return ambush


@pytest.fixture
async def ogre(party):
    """It has 99 Life, +0 in everything, and a Melee weapon."""
    await party.gm.slash("3d20 npc", name="Ogre", life=99)
    return party
