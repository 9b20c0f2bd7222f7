import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.support")

from tests.support.table import open_table  # noqa: E402

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def games():
    """The games that the bot offers. A game's own tests override this."""
    return ["aa"]


@pytest.fixture
def database_url(tmp_path):
    return f"sqlite+aiosqlite:///{tmp_path / 'table.db'}"


@pytest.fixture
async def table(database_url, games):
    async with open_table(database_url, games) as opened:
        yield opened
        assert not opened.dice.left, "some scripted dice were never rolled"
