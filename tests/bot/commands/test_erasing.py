"""An erasure changes only what is the member's, and leaves nothing of that."""

import json

import pytest

from bot.commands import erasing
from bot.core import errands
from storage import Entry, StorageError, jobs, traces
from tests.support.erasure import assert_no_trace, erase, journal, stored, summaries
from tests.support.years import lengthen

both_engines = pytest.mark.both_engines


async def rename(member, old, new):
    assert not (await member.slash("character rename", character=old, name=new)).refused


async def log_of(member, **options):
    return (await member.slash("log", **options)).text


async def delete(member, name):
    await member.slash("character delete", character=name)
    await member.press("Delete")


async def exported(gm):
    (file,) = (await gm.slash("campaign export")).card.files.values()
    return json.loads(file)


async def imported(table, file):
    """Moves the table to a new channel, in which that is played."""
    table.channel = table.guild.create_text_channel("elsewhere")
    for member in (table.gm, *table.players):
        member.channel = table.channel
    await table.gm.slash("campaign import", file=("campaign.json", json.dumps(file).encode()))
    await table.gm.press("Import")


# Names


async def test_a_name_that_is_also_a_word_is_changed_only_where_it_is_the_character(party):
    ana, cy, gm = party.ana, party.cy, party.gm
    party.dice.seed(1)
    for old, new in (("Brannoch", "d6"), ("d6", "the"), ("the", "Fame"), ("Fame", "Light")):
        await rename(ana, old, new)
        await gm.slash("aa award", what="Fame", characters=new)
        await cy.slash("roll", dice="d6 for the Fame of Light")
    await gm.slash("aa damage", characters="Light, Quill", amount=2)
    await cy.slash("aa roll", affinity="Light")
    before = await summaries(party)

    await erase(ana)
    *after, note = await summaries(party)
    assert note == "A member erased their data." and after[-1] == before[-1]
    assert after[-1].startswith("Quill's Light roll")
    assert after[-2] == before[-2].replace("Light takes", "Someone takes") != before[-2]
    assert "Quill takes 2" in after[-2]
    assert [line for line in after if "rolled" in line] == [x for x in before if "rolled" in x]
    awards = [f"Someone gains 1 Fame, and has {fame}." for fame in (3, 4, 5, 6)]
    assert [line for line in after if "gains" in line][:4] == awards


async def test_anothers_character_keeps_a_name_that_theirs_had_before_or_after(party):
    ana, bo, gm = party.ana, party.bo, party.gm
    await rename(bo, "Ilsabet", "Wren")
    await gm.slash("aa damage", characters="Wren", amount=1)
    await rename(bo, "Wren", "Ilsabet")
    await rename(ana, "Brannoch", "Wren")
    await gm.slash("aa damage", characters="Wren", amount=2)
    await rename(bo, "Ilsabet", "Brannoch")
    await erase(ana)
    log = await log_of(gm)
    assert "Wren takes 1" in log and "Someone takes 2" in log and "now called Brannoch" in log


async def test_what_others_repeat_of_their_moves_and_titles_goes_too(party):
    ana, gm = party.ana, party.gm
    party.dice.seed(1)
    await ana.slash("roll", dice="d6 my diary")
    await gm.slash("undo")
    await gm.slash("redo")
    await ana.slash("aa roll", affinity="Acuity", note="my plan", hidden=True)
    await gm.slash("reveal")
    await gm.choose("Open one", "Brannoch")
    await gm.press("Reveal")
    await ana.slash("aa roll", pool=3, cost=1, note="my sum")
    await gm.slash("campaign session")
    await erase(ana)
    lines = await summaries(party)
    assert {"Undid: (erased)", "Redid: (erased)", "Revealed: Someone's Acuity roll."} <= set(lines)
    assert_no_trace(await stored(party), ana.id, "Brannoch", "my diary", "my plan", "my sum")


async def test_a_hidden_move_against_their_character_stays_secret(party):
    party.dice.seed(1)
    await party.bo.slash("aa attack", target="Brannoch", hidden=True)
    await erase(party.ana)
    assert "Ilsabet's" in await log_of(party.bo) and "Ilsabet's" in await log_of(party.gm)
    assert "Ilsabet's" not in await log_of(party.cy)


async def test_characters_are_theirs_as_they_were_last_owned(party):
    ana, bo, cy, gm = *party.players, party.gm
    await gm.slash("aa damage", characters="Brannoch, Ilsabet, Quill", amount=1)
    await ana.slash("character give", character="Brannoch", member=bo)
    await delete(bo, "Brannoch")
    for giver, name in ((bo, "Ilsabet"), (cy, "Quill")):
        await giver.slash("character give", character=name, member=ana)
    await delete(ana, "Quill")
    await erase(ana)
    assert_no_trace(await stored(party), ana.id, "Ilsabet", "Quill")
    log = await log_of(gm)
    assert "Brannoch takes 1" in log and log.count("Someone was handed over") == 2
    assert "Brannoch was deleted" in log


# Undo


async def test_a_passer_by_takes_no_undo_from_the_gm(party):
    before, stranger = await party.state(), party.join("di")
    await party.gm.slash("aa damage", characters="Quill", amount=5)
    party.dice.script(3)
    await stranger.slash("roll", dice="d6 passing by")
    moves = await journal(party)
    await erase(stranger)
    assert (await journal(party))[:-1] == moves[:-1]
    assert_no_trace(await stored(party), stranger.id, "passing by")
    await party.gm.slash("undo")
    assert await party.state() == before


async def test_undo_and_redo_leave_out_only_what_was_theirs(party):
    gm, quill = party.gm, await party.character("Quill")
    await gm.slash("aa damage", characters="Brannoch, Quill", amount=2)
    hurt = await party.character("Quill")
    await delete(gm, "Brannoch")
    await erase(party.ana)
    assert "Someone takes 2" in (await gm.slash("undo")).text
    assert await party.character("Quill") == quill
    await gm.slash("redo")
    assert await party.character("Quill") == hurt
    assert_no_trace(await stored(party), party.ana.id, "Brannoch")


async def test_a_move_of_theirs_that_was_undone_cannot_be_redone(party):
    await rename(party.ana, "Brannoch", "Maelis")
    await party.gm.slash("undo")
    await erase(party.ana)
    await party.refused(party.gm.slash("redo"), "has erased their data")
    assert_no_trace(await stored(party), party.ana.id, "Brannoch", "Maelis")


# Everywhere


@pytest.mark.parametrize("at_once", [0, 2])
async def test_from_a_direct_message_a_fight_goes_on_and_pings_whoever_is_next(
    party, monkeypatch, at_once
):
    monkeypatch.setattr(erasing, "AT_ONCE", at_once)
    party.dice.seed(1)
    await party.gm.slash("aa combat")
    for player in (party.bo, party.cy):
        await player.press("Play a Part")
    await party.env.advance_time(3600)
    seen = party.gm.sees()[-1].id
    await erase(party.ana.dm)
    await party.env.settle()
    (ping,) = [shown.content for shown in party.gm.sees() if shown.content and shown.id > seen]
    assert ping.startswith(f"⏳ {party.gm.mention} · Round 1: the GM orders")
    assert_no_trace(await stored(party), party.ana.id, "Brannoch")


async def test_a_gm_who_never_moved_leaves_no_trace(party):
    stranger = party.join("di")
    await party.gm.slash("campaign gm", member=stranger)
    await party.gm.slash("campaign gm", member=stranger, remove=True)
    await erase(stranger)
    assert_no_trace(await stored(party), stranger.id)


async def test_a_founders_campaign_stays_and_their_direct_messages_go(party):
    party.dice.script(3)
    await party.gm.dm.slash("roll", dice="d6 alone")
    await erase(party.gm.dm)
    assert_no_trace(await stored(party), party.gm.id, "alone", str(party.gm.dm.channel.id))
    assert "Quill joined" in await log_of(party.ana)


# Files


@pytest.mark.parametrize("version", [1, 2])
async def test_an_imported_past_is_erased_with_its_seat(party, version):
    ana, gm = party.ana, party.gm
    party.dice.seed(1)
    await ana.slash("roll", dice="d6 my diary")
    if version == 2:
        await rename(ana, "Brannoch", "Light")
        await party.cy.slash("aa roll", affinity="Light")
        await gm.slash("aa combat")
        await gm.slash("aa damage", characters="Light", amount=1)
        await rename(ana, "Light", "Brannoch")
    await gm.slash("aa damage", characters="Brannoch, Quill", amount=1)
    file = await exported(gm)
    for move in file["log"]:
        move["text"] = f"Edited. {move['text']}"
        if version == 1:
            del move["names"]
    await imported(party, file)
    await gm.slash("character give", character="Brannoch", member=ana)
    await erase(ana)
    assert_no_trace(await stored(party), ana.id, "Brannoch", "my diary", "Light takes")
    lines = "\n".join(await summaries(party))
    assert "Someone takes 1" in lines and "Quill takes 1" in lines
    assert version == 1 or "Quill's Light" in lines, lines


# In pieces


@both_engines
async def test_a_long_erasure_is_true_at_once_and_spares_what_they_do_meanwhile(party, monkeypatch):
    ana, gm, database = party.ana, party.gm, party.env.bot.database
    campaign = await party.read(lambda ledger: ledger.campaign)
    party.dice.seed(1)
    await ana.slash("roll", dice="d6 my diary", hidden=True)
    await gm.slash("aa damage", characters="Brannoch, Quill", amount=1)
    await lengthen(database, campaign.id, 60, since=campaign.clock + 1)
    monkeypatch.setattr(errands, "SLICE_SECONDS", 0)
    labour = party.env.bot.pipeline.labour

    async def interrupted(*_):
        raise StorageError("The database is busy.")

    with monkeypatch.context() as patch:
        patch.setattr(labour, "run_job", interrupted)
        await ana.slash("privacy")
        await ana.press("Erase my data")
        assert "I will finish" in (await ana.press("Erase for good")).text
    assert "my diary" in await stored(party)

    seen = [await log_of(gm), json.dumps(await exported(gm)), (await gm.slash("screen")).text]
    assert all("Someone takes 1" in each for each in seen)
    assert "Nothing is." in (await gm.slash("reveal")).text
    assert "Brannoch" not in await gm.suggest("log", "character")
    assert_no_trace("".join(seen), ana.id, "Brannoch", "my diary")
    await party.refused(gm.slash("undo"), "is being erased")
    await ana.slash("character pick", name="Brannoch")
    await ana.slash("roll", dice="d6 afresh", hidden=True)

    (job,) = await database.read(jobs.every)
    await labour.run_job(job)
    rows = await stored(party)
    assert "my diary" not in rows and "Brannoch takes" not in rows and "erasure(" not in rows
    assert "Brannoch rolled d6 (afresh)" in await log_of(ana)
    assert "A roll of" in str((await ana.slash("reveal")).card.menus)


@pytest.mark.parametrize("whose", ["a passer-by's", "a player's"])
async def test_no_transaction_goes_through_the_whole_journal(party, monkeypatch, whose):
    database, stranger = party.env.bot.database, party.join("di")
    campaign = await party.read(lambda ledger: ledger.campaign)
    party.dice.seed(1)
    await party.gm.slash("roll", dice="d6")
    await party.gm.slash("aa damage", characters="Brannoch", amount=1)
    await lengthen(database, campaign.id, 450, since=campaign.clock + 1)
    await stranger.slash("roll", dice="d6")
    monkeypatch.setattr(errands, "SLICE_SECONDS", 0)
    loaded, write, from_row = [], database.write, Entry.from_row.__func__

    def counted(cls, row):
        loaded[-1] += 1
        return from_row(cls, row)

    async def counting(work):
        loaded.append(0)
        return await write(work)

    monkeypatch.setattr(Entry, "from_row", classmethod(counted))
    monkeypatch.setattr(database, "write", counting)
    party.env.settle_timeout = 60
    await erase(party.ana if whose == "a player's" else stranger)
    if whose == "a player's":
        assert max(loaded) == traces.LOADED_AT_ONCE and sum(loaded) > 225
    else:
        assert len(loaded) > 3 and sum(loaded) == 0


# The log of a character who is gone


async def test_the_log_finds_a_deleted_character_and_a_former_name(party):
    gm, cy = party.gm, party.cy
    await rename(party.ana, "Brannoch", "Maelis")
    assert "Brannoch joined" in await log_of(cy, character="brannoch")
    await delete(party.ana, "Maelis")
    assert await cy.suggest("log", "character") == ["Ilsabet", "Quill", "Maelis", "Brannoch"]
    log = await log_of(cy, character="Mael")
    assert ", Maelis" in log and "Brannoch joined" in log and "Quill" not in log
    await rename(cy, "Quill", "Maelis")
    assert "Quill joined" in await log_of(cy, character="Maelis")
    await erase(party.ana)
    await party.refused(gm.slash("log", character="Brannoch"), "There is no character")


async def test_the_log_finds_no_hidden_npc_for_a_player_by_any_name(party):
    gm, cy = party.gm, party.cy
    await gm.slash("character opponent", name="Toll Bandit", hidden=True)
    await rename(gm, "Toll Bandit", "Duke")
    await gm.slash("character hide", character="Duke", hidden=False)
    await rename(gm, "Duke", "Beggar")
    assert set(await cy.suggest("log", "character")) - {"Brannoch", "Ilsabet", "Quill"} == {
        "Beggar",
        "Duke",
    }
    await gm.slash("character hide", character="Beggar")
    await party.refused(cy.slash("log", character="Duke"), "There is no character")
    await rename(gm, "Beggar", "Spy")
    await gm.slash("character hide", character="Spy", hidden=False)
    assert await cy.suggest("log", "character") == ["Brannoch", "Ilsabet", "Quill", "Spy"]
    await gm.slash("character hide", character="Spy")
    await delete(gm, "Spy")
    assert await cy.suggest("log", "character") == ["Brannoch", "Ilsabet", "Quill"]
    assert "Spy was deleted" in await log_of(gm, character="Toll Bandit")
