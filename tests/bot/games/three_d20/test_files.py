"""Sheets, pools and open cards in files."""

import json

import pytest
from pydantic import ValidationError

from rules.three_d20.attack import Attack
from rules.three_d20.combat import Combat
from rules.three_d20.group import Group
from rules.three_d20.roll import Roll
from rules.three_d20.sheet import Fate
from tests.bot.games.three_d20.helpers import life, reads, sheet

TWO = [{"character": 1}, {"character": 2}]
ATTACK = {"sides": TWO, "weapon": {"name": "Pike"}, "distance": "near"}
GROUP = {"sides": TWO, "skill": "Run", "difficulty": "easy"}


async def test_pools_and_each_kind_of_open_card_travel_and_play_on(party):
    gm, ana, bo = party.gm, party.ana, party.bo
    await gm.slash("character opponent", name="Ditch Robber")
    await gm.slash("3d20 award", characters="Hesper", amount=3)
    await gm.slash("3d20 call", skill="Track", characters="Corvin")
    await gm.slash("3d20 collective", skill="Run", magnitude=2, characters="Hesper, Corvin")
    party.dice.script(*reads(12, 10, 10), 1, 2)
    await ana.press("Join and roll")
    await gm.slash("3d20 damage", characters="Maribel", amount=20)
    await gm.slash("3d20 combat", foes="Ditch Robber")
    await ana.slash("3d20 attack", target="Ditch")
    await ana.choose("Spend Advantage", "+1 die")
    (data,) = (await gm.slash("campaign export")).card.files.values()
    assert list(json.loads(data)["setup"]["player_advantage"].values()) == [2]
    assert str(ana.id).encode() not in data

    party.channel = party.guild.create_text_channel("elsewhere")
    gm, ana, bo, cy = (each.at(party.channel) for each in (gm, *party.players))
    await gm.slash("campaign import", file=("c.json", data))
    await gm.press("Import")
    for name, player in (("Hesper", ana), ("Corvin", bo), ("Maribel", cy)):
        await gm.slash("character give", character=name, member=player)
    await gm.slash("resume")
    party.dice.script(1, *reads(10, 13))
    assert "Ditch Robber takes 7" in (await ana.choose("Spend Advantage", "+1 die")).text
    assert await life(party, "Ditch Robber") == 1
    await ana.press("Increase", on=ana.card("Roll Track"))
    assert "Good: success" in (await bo.press("Roll", on=bo.card("Roll Track"))).text
    assert "28 ÷ 2 = 14" in (await bo.press("Join and roll")).text
    await cy.press("Unstable")
    assert (await sheet(party, "Maribel")).fate == Fate.UNSTABLE
    assert "0 · Hesper" in (await gm.slash("3d20 advantage")).text


def character_file(**fields):
    file = {"tableside": "character", "game": "3d20", "name": "Odo", "sheet": fields}
    return "odo.json", json.dumps(file).encode()


async def test_a_file_may_spell_skills_its_own_way_and_a_sheet_past_the_caps_says_so(party):
    magic = {"skill": "MAGIC", "specialization": "Create  Fire", "bonus": 4}
    file = character_file(max_life=90, general={"pick lock": 2}, specialized=[magic])
    assert "Outside a player's caps" in (await party.ana.slash("character import", file=file)).text
    await party.ana.press("Import")
    await party.gm.press("Allow it")
    text = (await party.ana.slash("sheet")).text
    assert "+2 Pick Lock" in text and "caps: Maximum Life and Magic (create fire)." in text
    # Life 90, Recovery 8, Wealth 2, Size 1, Walking 2, Pick Lock 3 and the magic 6.
    assert "12 points over the budget" in text
    for general, saying in (({"Run": 1, "run": 2}, "twice"), ({"Fly": 1}, "“Fly” is not")):
        file = character_file(general=general)
        await party.refused(party.ana.slash("character import", file=file), saying)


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
