"""What a group meets around the rules: pace, crowds, files, leaving, and the log."""

import re

import pytest
from pydantic import ValidationError

from rules.aptitude.combat import Combat
from rules.aptitude.questionnaire import Questionnaire
from rules.aptitude.roll import Roll
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Sheet


async def test_a_routine_roll_takes_one_interaction(party):
    party.dice.script(6, 5, 1)
    roll = await party.ana.slash("aa roll", affinity="Acuity", cost=1)
    assert roll.text.startswith("Success") and "Greater effect" in roll.text
    assert "⏳" not in roll.text


async def test_a_call_offers_claims_only_while_someone_has_any(party):
    card = (await party.gm.slash("aa call", affinity="Resistance", extra=1)).card
    assert "Roll with…" in card.buttons and "1 extra die" in card.text
    party.dice.seed(1)
    await party.ana.press("Roll", on=card)  # Brannoch alone has a Specialty in it
    assert card.buttons == ["Roll", "GM…"]


async def test_a_crowd_of_thirty_with_a_hidden_one_among_them(party):
    gm, long = party.gm, "W" * 36
    await gm.slash("aa npc", name=long, count=30)
    await gm.slash("aa npc", name="Lurker", hidden=True)
    await gm.slash("aa combat", foes=f"{long}, Lurker")
    card = gm.card("Round 1")
    clicks = (member.click("Play a Part", on=card) for member in (*party.players, gm))
    assert not any(answer.refused for answer in await party.together(*clicks))
    await gm.choose("Who goes first", "Brannoch")
    await gm.press("Begin in this order")
    panel = (await party.ana.press("Act…")).card
    await party.ana.press("Next ▶", on=panel)
    party.dice.seed(1)
    assert f"hits {long} 30" in (await party.ana.choose("Attack with Boat hook", f"{long} 30")).text
    await party.ana.slash("log")
    assert "Lurker" not in party.everything_shown_to(party.ana)


async def test_every_kind_of_card_travels_and_plays_on(party):
    ana, bo, cy, gm = *party.players, party.gm
    await gm.slash("aa questionnaire")
    await ana.press("Answer")
    await ana.fill({"Your character's name": "Perrin"})
    await gm.slash("aa downtime")
    await cy.slash("aa improve", affinity="Fame")
    await gm.slash("aa call", affinity="Dark", characters="Quill")
    await gm.slash("aa damage", characters="Ilsabet", amount=9)
    party.dice.script(3, 3, 6)
    await ana.slash("aa roll", affinity="Acuity", cost=2, ally="Quill")
    await gm.slash("aa combat")
    (file,) = (await gm.slash("campaign export")).card.files.items()

    channel = party.guild.create_text_channel("elsewhere")
    ana, bo, cy, gm = (member.at(channel) for member in (ana, bo, cy, gm))
    await gm.slash("campaign import", file=file)
    await gm.press("Import")
    for name, member in (("Brannoch", ana), ("Ilsabet", bo), ("Quill", cy)):
        await gm.slash("character give", character=name, member=member)
    await gm.slash("resume")
    for title in ("The questionnaire", "Downtime"):
        await gm.choose("Post one here", title)
    assert "2 successes" in (await ana.press("Reach the Cost")).text
    assert "is lying low" in (await bo.press("Lay Low")).text
    party.dice.script(1, 1)
    assert "Quill rolls Dark" in (await cy.press("Roll", on=cy.card("Roll Dark"))).text
    assert "was declined" in (await gm.press("Decline")).text
    assert "Quill · Play a Part" in (await cy.press("Play a Part")).text
    assert "Downtime is over" in (await gm.press("GM: end Downtime")).text
    await gm.press("GM…", on=gm.card("Tell the GM"))
    await gm.choose("Build a sheet", "Perrin")
    assert "Perrin" in (await ana.slash("sheet", character="Perrin")).text


async def test_the_rest_play_on_after_a_fighter_erases_their_data(party):
    ana, bo, gm = party.ana, party.bo, party.gm
    party.dice.seed(1)
    await gm.slash("aa combat")
    await gm.slash("aa call", affinity="Acuity")
    await ana.press("Roll")
    await ana.slash("privacy")
    await ana.press("Erase")
    await ana.press("Erase for good")

    assert "Ilsabet rolls Acuity" in (await bo.press("Roll")).text
    assert "Ilsabet · Make a Move" in (await bo.press("Make a Move")).text


async def test_the_log_and_luck_keep_an_npcs_sheet_and_a_hidden_roll(party):
    gm = party.gm
    await gm.slash("aa npc", name="Spy", health=77)
    await gm.slash("aa item", name="Stiletto", damage=3, character="Spy")
    await gm.slash("aa damage", characters="Spy", amount=1)
    await gm.slash("aa award", what="Fortune", characters="Spy")
    await gm.slash("aa improve", affinity="Fame", character="Quill")
    party.dice.script(6, 6)
    await gm.slash("aa roll", affinity="Dark", character="Quill", hidden=True)
    told = (await party.cy.slash("log")).text + (await party.cy.slash("luck")).text
    assert "Fame" in told and not re.search("Stiletto|/77|Fortune|Dark|d6", told)
    assert await party.cy.suggest("aa roll", "item", character="Spy") == []
    assert (await party.sheet("Quill", Sheet)).aptitude("Dark") == 1


ROLL = {
    "character": 1,
    "sources": [{"name": "Fire", "dice": 1, "origin": "affinity"}],
    "thrown": [3],
    "faces": [4],
}


@pytest.mark.parametrize(
    ("model", "sound", "flaw"),
    [
        (Roll, ROLL, {"faces": [4, 4]}),
        (Roll, ROLL, {"faces": [7]}),
        (Roll, ROLL, {"character": None}),
        (Combat, {}, {"fighters": [{"id": 1}, {"id": 1}]}),
        (Questionnaire, {}, {"responses": {1: {"name": "Perrin", "answers": ["Only one"]}}}),
        (Setup, {}, {"affinities": [{"name": n, "group": "Magic"} for n in ("Ice", "ice")]}),
    ],
)
def test_what_could_not_be_played_does_not_load(model, sound, flaw):
    model.load(sound)
    with pytest.raises(ValidationError):
        model.load({**sound, **flaw})
