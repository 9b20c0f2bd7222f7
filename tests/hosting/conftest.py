import pytest

from tests.support.process import running
from tests.support.stand_in import TOKEN, member, open_stand_in


@pytest.fixture
async def discord():
    async with open_stand_in(guilds=6) as opened:
        yield opened


@pytest.fixture
async def bot(discord, tmp_path):
    """The real process, on `tableside.db` in the test's folder."""
    async with running(discord, tmp_path, GAMES="aa") as process:
        yield process
    assert TOKEN not in process.log and "Traceback" not in process.log, process.log


@pytest.fixture
async def gm(discord, bot):
    """A GM who also plays Quill."""
    gm = member(discord)
    await gm.slash("campaign start", game="aa")
    await gm.slash("character pick", name="Quill")
    return gm
