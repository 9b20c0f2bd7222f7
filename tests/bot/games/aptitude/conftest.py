import pytest


@pytest.fixture
def games():
    return ["aa"]
