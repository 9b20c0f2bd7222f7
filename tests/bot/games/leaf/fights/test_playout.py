"""The rules' own way of playing a combat out agrees with the table's."""

import pytest

from bot.games.leaf import GAME
from tests.bot.games.leaf.ways import WAYS
from tests.support.sandbox import GM, Seeded, World


def mixed_foes():
    world = World(GAME, WAYS, Seeded(0), fight=False)
    for name, count in (("Tower Archer", 2), ("Barrow Knight", 1), ("Fen Wolf", 1)):
        world.box.command(GM, "character opponent", name=name, count=count)
    world.box.command(GM, "leaf combat", foes="Tower Archer, Barrow Knight, Fen Wolf")
    return world


@pytest.mark.parametrize("seed", range(2))
def test_archers_a_knight_and_a_wolf_end_the_same_die_for_die(seed):
    world = mixed_foes()
    fight, slow, fast = world.fight[1].id, Seeded(seed), Seeded(seed)
    ending = world.box.fork(slow).play_out(fight)
    assert ending.decided and world.box.rehearsal(fight)(fast) == ending
    assert fast.getstate() == slow.getstate()
