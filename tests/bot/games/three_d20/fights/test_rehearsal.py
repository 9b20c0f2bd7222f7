"""The rules' own way of playing a combat out agrees with the flow, die for die."""

import pytest

from bot.games.three_d20 import GAME
from rules.three_d20.weapons import Distance
from tests.bot.games.three_d20.ways import WAYS
from tests.support.sandbox import GM, Seeded, World


@pytest.mark.parametrize(
    ("distance", "rules"),
    [
        (None, {}),
        (Distance.BEYOND_FAR, {"npcs_choose_fate": True}),
        (Distance.CLOSE, {"spend_after_dice": False, "gm_always_takes_advantage": True}),
    ],
)
def test_a_mixed_and_tougher_set_of_foes(distance, rules):
    world = World(GAME, WAYS, Seeded(0), fight=False)
    box = world.box

    def change_rules(table):
        table.save_setup(table.setup(GAME).but(**rules))
        table.log("The house rules changed.")

    box.move(GM, change_rules)
    box.command(GM, "character opponent", name="Kiln Golem")
    box.command(GM, "character opponent", name="Gutter Shrike")
    box.command(GM, "3d20 fate", character="Ditch Robber 1", fate="unstable")
    drinkers = "Gutter Shrike" if distance else "Ditch Robber 1"
    box.command(GM, "3d20 potion", characters=drinkers, amount=4, give=2)
    foes = "Kiln Golem, Gutter Shrike, Ditch Robber 1"
    box.command(GM, "3d20 combat", foes=foes, distance=distance)
    fight = world.fight[1].id
    for seed in range(2):
        flowing, rehearsing = Seeded(seed), Seeded(seed)
        ending = box.fork(flowing).play_out(fight)
        assert ending.decided and box.rehearsal(fight)(rehearsing) == ending, seed
        assert flowing.getstate() == rehearsing.getstate(), seed
