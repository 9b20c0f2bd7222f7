import gc

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.support")

from tests.support import postgres  # noqa: E402
from tests.support.process import running  # noqa: E402
from tests.support.stand_in import TOKEN, member, open_stand_in  # noqa: E402
from tests.support.table import open_table  # noqa: E402

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Each test makes a whole bot, and the collector would go through all modules each time."""
    gc.freeze()
    gc.set_threshold(20_000, 20, 20)


@pytest.fixture
def games():
    """The games that the bot offers. A game's own tests override this."""
    return ["aa"]


def pytest_generate_tests(metafunc):
    both = metafunc.definition.get_closest_marker("both_engines")
    if both and "database_url" in metafunc.fixturenames:
        metafunc.parametrize("database_url", ["sqlite", "postgres"], indirect=True)


@pytest.fixture(scope="session")
def postgres_server():
    yield from postgres.server(fsync=False)


@pytest.fixture
def postgres_url(postgres_server):
    return postgres_server()


@pytest.fixture
def database_url(request, tmp_path):
    if getattr(request, "param", None) == "postgres":
        return request.getfixturevalue("postgres_url")
    return f"sqlite+aiosqlite:///{tmp_path / 'table.db'}"


@pytest.fixture
async def table(database_url, games):
    async with open_table(database_url, games) as opened:
        yield opened
        assert not opened.dice.left, "some scripted dice were never rolled"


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
