"""One member's erasure does not cost the others their combat."""

import itertools

import pytest

from storage import Scene
from tests.support.offered import play_cards

ENDING = ["End combat", "End the", "GM: end the encounter", "Flee", "Take out", "Have someone"]


async def combat_id(table):
    scenes = await table.read(lambda ledger: ledger.current(Scene))
    return min(scene.id for scene in scenes)


def after(rounds):
    asked = itertools.count()

    async def done():
        return next(asked) >= rounds

    return done


@pytest.mark.parametrize("game", ["aa", "leaf", "aeralon", "3d20"], indirect=True)
@pytest.mark.parametrize("seed", [9])
async def test_a_combat_goes_on_without_an_erased_fighter(table, game, seed):
    names = [made.name for made in game.ready_made[:3]]
    await table.start(game.key, *names)
    await table.gm.slash("character opponent", name=game.opponents[1].name)
    card = (await table.gm.slash(f"{game.key} combat", foes=game.opponents[1].name)).card
    combat = await combat_id(table)
    await play_cards(table, card.id, seed, until=after(seed), never=ENDING, rarely=["GM"])

    await table.ana.slash("privacy")
    await table.ana.press("Erase my data")
    await table.ana.press("Erase for good")
    assert await combat_id(table) == combat
    (file,) = (await table.gm.slash("campaign export")).card.files.values()
    assert names[0] not in file.decode() and names[1] in file.decode()

    card = (await table.gm.slash("resume")).card
    await play_cards(table, card.id, seed, until=after(6), never=ENDING, rarely=["GM"])
