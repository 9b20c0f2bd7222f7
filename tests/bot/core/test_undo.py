import pytest

from rules.aptitude.sheet import Sheet
from storage import Member

pytestmark = pytest.mark.both_engines


async def test_a_player_undoes_their_own_move_but_not_their_dice(party, roll):
    await party.ana.press("+1 success")
    undone = await party.ana.slash("undo")
    assert not undone.private and "Brannoch bumped for 1 success" in undone.text
    assert "1 success · 2 short" in roll.text
    assert (await party.sheet("Brannoch", Sheet)).generic == 3 + 1
    await party.refused(party.ana.slash("undo"), "rolled dice")


async def test_a_player_cannot_undo_what_others_built_on(party, roll):
    await party.ana.press("+1 success")
    await party.gm.slash("aa award", what="Generic", characters="Brannoch")
    await party.refused(party.ana.slash("undo"), "built on")


async def test_a_gm_undoes_anything_newest_first(party):
    start = await party.state()
    party.dice.script(3, 3, 6)
    card = (await party.ana.slash("aa roll", affinity="Acuity", cost=3)).card
    await party.ana.press("Reach the Cost")
    await party.bo.slash("character rename", character="Ilsabet", name="Ilse")
    for what in ("now called Ilse", "bumped for 2", "Acuity roll"):
        assert what in (await party.gm.slash("undo")).text
    assert await party.state() == start
    assert card.text.startswith("Undone") and not card.buttons


async def test_undo_brings_back_a_deleted_character(party):
    before = await party.character("Quill")
    await party.cy.slash("character delete", character="Quill")
    await party.cy.press("Delete")
    await party.cy.slash("undo")
    assert await party.character("Quill") == before


async def test_undo_leaves_preferences_and_a_reopening_alone(table):
    await table.start("aa", "Quill")
    await table.gm.slash("campaign session")
    await table.ana.slash("pings", on=False)
    gm = table.gm.at(table.guild.create_text_channel("new"))
    await gm.slash("campaign reopen")
    await gm.choose("Pick a campaign", "Affinity")
    assert "Session 1 is over" in (await gm.slash("undo")).text
    assert "Quill joined" in (await gm.slash("undo")).text
    assert "session 1" in (await gm.slash("campaign status")).text
    member = await table.read(lambda ledger: ledger.get(Member, table.ana.id))
    assert (member.active_id, member.preferences) == (None, {"quiet": True})
