"""The rules' own loop plays a combat as the bot does."""

from dataclasses import replace

import pytest

from bot.games.aptitude import GAME
from tests.bot.games.aptitude.ways import WAYS
from tests.support.sandbox import GM, Seeded, World


@pytest.mark.parametrize("seed", range(3))
def test_a_rehearsal_against_mixed_foes_ends_as_the_combat_does(seed):
    def more_foes(world):
        for name in ("Kiln Warden", "Marsh Hound"):
            world.box.command(GM, "character opponent", name=name)
        world.box.command(GM, "aa npc", name="Rat")

    box = (world := World(GAME, replace(WAYS, prepare=more_foes), Seeded(0), fight=False)).box
    box.command(GM, "aa combat", foes="Rat, Kiln Warden, Toll Bandit 2, Marsh Hound")
    ending = box.fork(Seeded(seed)).play_out(world.fight[1].id)
    assert ending.decided and box.rehearsal(world.fight[1].id)(Seeded(seed)) == ending
