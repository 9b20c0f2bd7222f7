"""Where private places meet the moves that reach across a whole campaign, and Discord's limits."""

import contextlib
import sqlite3

import pytest

from tests.support import places

CUT = "more threads than I can check"


async def log(member):
    return (await member.slash("log")).text


async def test_what_the_channel_was_told_stays_in_its_log_beside_a_fight_apart(party):
    party.dice.seed(1)
    await party.gm.at(await places.thread(party, party.gm)).slash("aa combat", foes="Toll Bandit")
    await party.gm.slash("aa damage", characters="Brannoch", amount=2)
    await party.gm.slash("undo")
    read = await log(party.bo)
    assert read.count("Brannoch takes 2 damage") == 2 and "ombat" not in read


async def test_tidying_only_cards_apart_tells_the_channel_nothing(party):
    party.dice.script(3, 3, 6)
    await party.ana.at(await places.thread(party, party.ana)).slash("aa roll", affinity="Acuity")
    assert "Settle all cards" not in (await party.gm.slash("screen")).card.buttons
    assert (await party.gm.slash("campaign tidy")).private
    assert "settled" not in await log(party.bo)


async def test_someone_who_was_removed_from_a_thread_undoes_nothing_in_it(party):
    aside = await places.thread(party, party.gm, party.ana)
    await party.ana.at(aside).slash("aa item", name="Vial")
    party.env.backend.remove_thread_member(aside.id, party.ana.id)
    await party.refused(party.ana.slash("undo"), "can no longer look where")
    party.env.backend.add_thread_member(aside.id, party.ana.id)
    assert not (await party.ana.slash("undo")).refused


async def test_too_many_threads_are_owned_up_to_alike_for_all(party, monkeypatch):
    for _ in range(2):
        aside = await places.thread(party, party.gm, party.ana)
        party.dice.script(4)
        await party.ana.at(aside).slash("roll", dice="d6 to poison the tea")
    assert CUT not in await log(party.gm) + await log(party.bo)
    monkeypatch.setattr("bot.gateway.lookout.MOST_AT_ONCE", 1)
    for member, moves in ((party.bo, 0), (party.gm, 1)):
        assert CUT in (read := await log(member)) and read.count("the tea") == moves
    (text,) = (transcript := await party.gm.press("Transcript")).card.files.values()
    assert CUT in transcript.text and CUT.encode() in text
    assert CUT in (await party.bo.slash("luck", everyone=True)).text
    assert CUT in (await party.gm.slash("campaign export")).text
    assert CUT not in await log(party.ana)  # all those moves are her own


async def test_public_threads_of_format_1_are_under_no_limit(party, monkeypatch, tmp_path):
    party.dice.script(4)
    thread = await places.thread(party, party.ana, private=False)
    await party.ana.at(thread).slash("roll", dice="d6 to sing")
    with contextlib.closing(sqlite3.connect(tmp_path / "table.db")) as database:
        database.execute("UPDATE place SET parent_id = NULL, private = 1")  # as migrated
        database.commit()
    monkeypatch.setattr("bot.gateway.lookout.MOST_AT_ONCE", 0)
    assert "to sing" in await log(party.bo)


@pytest.mark.parametrize("games", [["leaf"]])
async def test_a_player_who_may_not_read_the_history_plays_by_direct_message(table):
    home = await places.channel(table, read_message_history=False)
    gm, ana = table.gm.at(home), table.ana.at(home)
    await gm.slash("campaign start", game="leaf")
    await ana.slash("character pick", name="Wren")
    await ana.slash("leaf dm")
    await ana.slash("leaf action", obstacle="The cellar door")
    table.dice.seed(1)
    card = ana.dm.card("cellar door")
    assert not (await ana.dm.press(card.buttons[0], on=card)).refused


@pytest.mark.parametrize("games", [["aeralon"]])
async def test_a_fight_apart_goes_on_there_when_a_move_in_the_open_ends_its_round(table):
    await table.start("aeralon", "Hedda", "Tamsin")
    aside = await places.thread(table, table.gm, table.ana)
    await table.gm.at(aside).slash("aeralon combat")
    await table.gm.at(aside).press("Begin in this order")
    await table.ana.at(aside).press("End")
    await table.gm.slash("character clear", characters="Tamsin")
    assert "Round 1 ended" in await log(table.ana)
    assert "cleared away" in (read := await log(table.cy)) and "Round" not in read


@pytest.mark.parametrize("games", [["blessed"]])
async def test_a_gms_commands_in_the_open_tell_nothing_of_an_endeavor_apart(table):
    table.dice.seed(1)
    await table.start("blessed", "Marisol")
    gm = table.gm.at(await places.thread(table, table.gm))
    await gm.slash("blessed combat", foes="Gutter Imp")
    await table.refused(table.gm.slash("blessed combat", foes="Gutter Imp"), "its own channel")
    await table.bo.slash("character pick", name="Tobiah")
    await table.gm.slash("blessed scene")
    assert "Endeavor" not in table.cy.card("The scene ends").text


async def test_using_up_ones_questions_opens_no_thread_that_one_was_removed_from(
    party, monkeypatch
):
    party.dice.seed(1)
    await party.gm.at(await places.thread(party, party.gm, party.ana)).slash(
        "aa call", affinity="Acuity"
    )
    aside = await places.thread(party, party.gm, party.ana)
    await party.gm.at(aside).slash("aa combat")
    await party.ana.at(aside).slash("aa declare", turn="part")
    party.env.backend.remove_thread_member(aside.id, party.ana.id)
    monkeypatch.setattr("bot.gateway.lookout.MOST_AT_ONCE", 0)
    offered = (await party.ana.slash("resume")).text
    assert "1 open card" in offered and "Combat" not in offered
