import pytest

from bot.games.blessed import GAME
from tests.bot.games.blessed.ways import WAYS
from tests.support.sandbox import GM, Seeded, World

FOES = ("Moth Choir", "Rust Warden", "The Late Tide")


@pytest.mark.parametrize("seed", range(3))
def test_the_rules_alone_play_a_hard_fight_as_the_flow_does(seed):
    box = (world := World(GAME, WAYS, Seeded(0), fight=False)).box
    for name in FOES:
        box.command(GM, "character opponent", name=name)
    box.command(GM, "blessed combat", foes=", ".join(FOES))
    fight, dice, same_dice = world.fight[1].id, Seeded(seed), Seeded(seed)
    ending = box.fork(dice).play_out(fight)
    assert ending.decided and box.rehearsal(fight)(same_dice) == ending
    assert dice.getstate() == same_dice.getstate()
