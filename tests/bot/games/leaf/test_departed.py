"""Someone who has left the server, or the place, plays no more by direct message."""

import pytest

from tests.support import places


async def challenge(table, where):
    table.dice.seed(1)
    await table.start("leaf", "Wren", "Oswin")
    for player in (table.ana, table.bo):
        await player.slash("leaf dm")
    where = await where(table, table.gm, table.ana, table.bo) if where else table.channel
    await table.ana.at(where).slash("leaf challenge", target="Oswin")
    return where


def direct_messages(member):
    return repr(member.dm.sees())


@pytest.fixture
async def gone(table):
    await challenge(table, None)
    await table.ana.dm.press("Defend")
    await table.bo.dm.press("Attack")
    table.guild.remove_member(table.ana.actor)
    await table.env.settle()
    return table.ana


async def test_a_press_counts_for_nothing_and_shows_nothing(table, gone):
    answer = await table.refused(gone.dm.press("Attack"), "no longer in that server")
    assert "Oswin" not in answer.text


async def test_nothing_more_is_sent_or_kept_up_to_date(table, gone):
    before, others = direct_messages(gone), direct_messages(table.bo)
    await table.env.advance_time(600)
    await table.bo.dm.press("Attack")
    await table.gm.slash("undo")
    await table.gm.slash("undo")
    await table.gm.slash("campaign session")
    await table.bo.slash("leaf challenge", target="Wren")
    await table.gm.slash("screen")
    await table.gm.press("Remind them")
    assert direct_messages(gone) == before and direct_messages(table.bo) != others


async def test_privacy_still_works(table, gone):
    await gone.dm.slash("privacy")
    (data,) = (await gone.dm.press("Export my data")).card.files.values()
    assert b"Wren" in data
    await gone.dm.slash("privacy")
    await gone.dm.press("Erase my data")
    assert "has been erased" in (await gone.dm.press("Erase for good")).text
    assert "Wren" not in (await table.gm.slash("character list")).text


async def test_a_press_waits_while_discord_does_not_say(table):
    await challenge(table, None)
    table.env.inject_error("GET", f"/guilds/{table.guild.id}/members/*", status=403, code=50001)
    await table.refused(table.ana.dm.press("Attack"), "Discord did not tell me")
    assert not (await table.ana.dm.press("Attack")).refused


async def test_a_timeout_holds_too(table):
    await challenge(table, None)
    member = table.env.backend.get_member(table.guild.id, table.ana.id)
    member.timed_out_until = "2999-01-01T00:00:00+00:00"
    await table.refused(table.ana.dm.press("Attack"), "timed out")


async def test_leaving_a_private_thread_ends_its_contest_for_them(table):
    thread = await challenge(table, places.thread)
    assert not (await table.bo.dm.press("Attack")).refused
    table.env.backend.remove_thread_member(thread.id, table.bo.id)
    before = direct_messages(table.bo)
    await table.ana.dm.press("Defend")
    assert direct_messages(table.bo) == before
    await table.refused(table.bo.dm.press(table.bo.dm.card("Wren").buttons[0]), "no longer look")
    assert "Oswin" not in (await table.cy.slash("log")).text.replace("Oswin joined", "")


async def test_it_holds_in_a_server_that_another_process_has(table, monkeypatch):
    room = await challenge(table, places.room)
    monkeypatch.setattr(table.env.bot, "get_guild", lambda _id: None)
    assert not (await table.bo.dm.press("Attack")).refused
    table.env.backend.delete_overwrite(room.id, table.ana.id)
    await table.refused(table.ana.dm.press("Attack"), "no longer look")
    table.guild.remove_member(table.ana.actor)
    await table.refused(table.ana.dm.press("Attack"), "no longer in that server")
