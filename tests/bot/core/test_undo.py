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


async def test_channels_and_gms_are_outside_undo(table):
    await table.start("aa", "Quill")
    second, third = (table.guild.create_text_channel(name) for name in ("second", "third"))
    await table.gm.slash("campaign gm", member=table.bo)
    await table.gm.slash("campaign channel", where=second)
    await table.gm.slash("aa damage", characters="Quill", amount=2)
    await table.gm.slash("campaign channel", where=second, remove=True)
    await table.gm.slash("campaign gm", member=table.bo, remove=True)
    await table.cy.at(second).slash("campaign start", game="aa")
    await table.gm.slash("campaign end")
    await table.gm.press("End the campaign")
    gm = table.gm.at(third)
    await gm.slash("campaign reopen")
    await gm.choose("Pick a campaign", "Affinity")
    running = (await table.state())[0]
    for what in ("Quill takes 2", "Quill joined", "nothing to undo"):
        assert what in (await gm.slash("undo")).text
    assert (await table.state())[0] == running and running["gms"] == [table.gm.id]


async def test_a_move_that_cannot_be_undone_is_passed_over(party):
    await party.gm.slash("aa damage", characters="Ilsabet", amount=1)
    await party.gm.slash("aa damage", characters="Quill", amount=2)
    await party.put_sheet("Quill", (await party.sheet("Quill", Sheet)).but(damage=5))
    assert "Undo takes back: Ilsabet takes 1" in (await party.gm.slash("screen")).text
    public, private = (await party.gm.slash("undo")).messages
    assert "Ilsabet takes 1" in public.text and private.private
    assert "passes over this move" in private.text and "Quill takes 2" in private.text
    assert [(await party.sheet(name, Sheet)).damage for name in ("Ilsabet", "Quill")] == [0, 5]


async def test_undo_says_when_an_erasure_is_why_it_passes_over_a_move(table):
    await table.start("aa", "Brannoch")
    await table.gm.slash("character opponent", name="Toll Bandit")
    await table.bo.slash("character pick", name="Quill")
    table.dice.seed(1)
    await table.gm.slash("aa attack", character="Toll Bandit", target="Brannoch")
    await table.ana.slash("privacy")
    await table.ana.press("Erase my data")
    await table.ana.press("Erase for good")
    public, private = (await table.gm.slash("undo")).messages
    assert "Quill joined" in public.text and "erased their data" in private.text
    await table.refused(table.gm.slash("undo"), "A member has erased their data")
