from dataclasses import replace

import pytest

from bot.games.aeralon import GAME
from tests.bot.games.aeralon.ways import WAYS
from tests.support.sandbox import GM, Seeded, World


def tougher(ways):
    world = World(GAME, ways, Seeded(0), fight=False)
    world.box.command(GM, "character opponent", name="Quarry Troll")
    world.box.command(GM, "aeralon npc", name="Wolf", level=3, damage=2)
    for ability in (
        {"name": "Sweep", "template": "area", "pierces": True, "drain": 1},
        {"name": "Potion", "template": "potion"},
    ):
        world.box.command(GM, "aeralon ability", character="Wolf, Tamsin", **ability)
    world.box.command(
        GM, "aeralon combat", foes="Quarry Troll, Wolf, Ditch Robber 1", initiative="1d20"
    )
    return world


@pytest.mark.parametrize("seed", range(4))
def test_a_hard_fight_ends_in_the_rules_as_it_does_in_play(seed):
    world = tougher(replace(WAYS, prepare=lambda _world: None))
    fights, scene = world.fight
    rehearse = fights.rehearsal(world.box.sight(), world.state_of(scene))
    played, rehearsed = Seeded(seed), Seeded(seed)
    assert rehearse(rehearsed) == world.box.fork(played).play_out(scene.id)
    assert rehearsed.random() == played.random(), "they threw different numbers of dice"


def test_a_fight_with_a_triggered_ward_is_left_to_the_flow():
    world = tougher(WAYS)
    fights, scene = world.fight
    assert fights.rehearsal(world.box.sight(), world.state_of(scene)) is None
