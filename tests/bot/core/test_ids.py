"""IDs are known by their fields."""

import json

import pytest

from bot.commands import SHARED
from bot.core.catalog import Catalog
from bot.core.ids import ids_in, swap_id
from bot.games import PACKAGES, load_games
from storage import Character, Scene
from tests.bot.play.test_laws import EXAMPLES, enrolled
from tests.support.sandbox import Seeded, World

ANA, BO = 10**17 + 1, 10**17 + 2


def shape(game, kind=""):
    return Catalog(SHARED, load_games(["aa"]), 30).shape_in(game, kind)


def test_a_number_or_a_name_that_looks_like_an_id_is_none():
    sheet = {"scores": {str(ANA): 3}, "concept": str(ANA), "helped_by": {str(ANA): 1}}
    assert swap_id(sheet, ANA, BO, shape("aa")["sheet"]) == sheet | {"helped_by": {str(BO): 1}}
    roll = {"audience": [BO], "state": {"total": ANA}}
    assert ids_in(roll, shape("aa", "dice.roll")) == {BO}


def test_a_patch_has_its_ids_where_what_it_mirrors_has():
    change = {"scores": {str(ANA + 5): [[], [3]]}, "helped_by": {str(BO): [[], [1]]}}
    fight = {"state": {"fighters": {str(BO + 1): {"rolls": [[0], [1]]}}, "done": {"+": [BO + 2]}}}
    play = {"landed": [{"sheets": {str(ANA): change}, "scenes": {str(BO + 3): fight}}]}
    assert ids_in(play, shape("aa")["play"]) == {ANA, BO, BO + 1, BO + 2, BO + 3}


def test_no_id_is_missed_in_a_game_that_is_no_longer_offered():
    scene = {"state": {"sides": [{"member": ANA}]}, "setup": {"pools": {str(BO): 1}}}
    assert ids_in(scene, shape("leaf", "leaf.contest")) == {ANA, BO}


@pytest.mark.parametrize("key", PACKAGES)
def test_every_field_in_which_play_puts_an_id_is_declared_as_one(key):
    for seed in range(EXAMPLES // 2):
        world, draw = World(*enrolled(key), Seeded(seed), fight=seed % 2 == 0), Seeded(seed)
        for _ in range(60):
            world.take([draw.randrange(1000) for _ in range(3)], hidden=draw.random() < 0.2)
        ledger = world.box.ledger
        campaign = ledger.campaign
        for record in (campaign, *ledger.current(Character), *ledger.store.every(Scene, 1)):
            data = json.loads(record.model_dump_json())
            declared = swap_all(data, world.catalog.shape(campaign, record))
            assert not ids_in(declared), (type(record), declared)


def swap_all(data, shape):
    for each in ids_in(data, shape):
        data = swap_id(data, each, 0, shape)
    return data


async def test_a_very_large_total_is_exported_as_a_number(party):
    party.dice.script(1)
    await party.ana.slash("roll", dice="d1*999999*999999*9", hidden=True)
    (data,) = (await party.gm.slash("campaign export")).card.files.values()
    assert json.loads(data)["scenes"][0]["state"]["total"] == 8_999_982_000_009
