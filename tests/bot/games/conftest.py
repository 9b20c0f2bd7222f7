"""What must hold for each of the games."""

import pytest

from bot.games import PACKAGES, load_games


@pytest.fixture(params=PACKAGES)
def game(request):
    return load_games([request.param])[0]


@pytest.fixture
def games(game):
    return [game.key]
