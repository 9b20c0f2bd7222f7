"""Pools and open cards in exported files."""

import json

import pytest
from pydantic import ValidationError

from rules.three_d20.attack import Attack
from rules.three_d20.combat import Combat
from rules.three_d20.group import Group
from rules.three_d20.roll import Roll
from tests.three_d20.helpers import reads

TWO = [{"character": 1}, {"character": 2}]
ATTACK = {"sides": TWO, "weapon": {"name": "Pike"}, "distance": "near"}
GROUP = {"sides": TWO, "skill": "Run", "difficulty": "easy"}


async def test_pools_and_an_open_attack_travel_without_member_ids(party):
    gm, ana = party.gm, party.ana
    await gm.slash("character opponent", name="Ditch Robber")
    await gm.slash("3d20 award", characters="Hesper", amount=3)
    await gm.slash("3d20 combat", foes="Ditch Robber")
    party.dice.script(*reads(10, 10))
    await ana.slash("3d20 attack", target="Ditch", wait=False)
    await ana.press("+1 die")
    (data,) = (await gm.slash("campaign export")).card.files.values()
    assert list(json.loads(data)["setup"]["player_advantage"].values()) == [2]
    assert str(ana.id).encode() not in data

    there = gm.at(party.guild.create_text_channel("elsewhere"))
    await there.slash("campaign import", file=("c.json", data))
    await there.press("Import")
    assert "2 · Hesper" in (await there.slash("3d20 advantage")).text
    await there.slash("resume")
    party.dice.script(1, 2)
    assert "Ditch Robber takes 6" in (await there.press("Roll damage")).text


@pytest.mark.parametrize(
    ("model", "state"),
    [
        (Roll, {"sides": []}),
        (Roll, {"sides": [{"faces": [1, 2]}], "phase": "seen"}),
        (Roll, {"sides": [{}], "phase": "seen"}),
        (Roll, {"sides": [{}], "purpose": "heal"}),
        (Roll, {"sides": [{}], "stakes": [{"boon": True, "side": 1}]}),
        (Group, {**GROUP, "magnitude": 0}),
        (Group, {**GROUP, "spends": [{"holder": None, "purchase": {"use": "increase", "on": 2}}]}),
        (Attack, {**ATTACK, "sides": TWO[:1]}),
        (Attack, {**ATTACK, "glorious": True, "phase": "damage", "at": 1}),
        (Attack, {**ATTACK, "glorious": True, "phase": "answer", "at": 2}),
        (Combat, {"current": 1}),
    ],
)
def test_a_card_that_could_not_be_played_does_not_load(model, state):
    with pytest.raises(ValidationError):
        model.load(state)
