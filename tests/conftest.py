import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.support")

from tests.support import postgres  # noqa: E402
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


def pytest_generate_tests(metafunc):
    both = metafunc.definition.get_closest_marker("both_engines")
    if both and "database_url" in metafunc.fixturenames:
        metafunc.parametrize("database_url", ["sqlite", "postgres"], indirect=True)


@pytest.fixture(scope="session")
def postgres_server():
    yield from postgres.server()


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
