"""What is played in a private thread or channel is secret from those who cannot look there."""

import asyncio
import contextlib
import json
import sqlite3

import pytest

from tests.support import places

SECRETS = ("the tea", "the soup")


def leaked(table, member):
    shown = table.everything_shown_to(member)
    return [word for word in SECRETS if word in shown]


async def conspire(table, place):
    table.dice.seed(1)
    await table.ana.at(place).slash("roll", dice="d20 to poison the tea")
    table.dice.script(3, 3, 6)
    answer = await table.ana.at(place).slash(
        "aa roll", affinity="Acuity", cost=3, note="to salt the soup"
    )
    return answer.card


async def reads(member, words="the tea"):
    return words in (await member.slash("log")).text


@pytest.fixture
async def aside(party):
    """A private thread of the GM's and Ana's, with two rolls of hers. The second is open."""
    made = await places.thread(party, party.gm, party.ana)
    await conspire(party, made)
    return made


@pytest.mark.both_engines
@pytest.mark.parametrize("make", [places.thread, places.room])
async def test_only_those_who_can_look_there_find_it(party, make):
    card = await conspire(party, await make(party, party.gm, party.ana))
    assert not await reads(party.bo) and await reads(party.gm) and await reads(party.ana)
    assert "Nothing is open" in (await party.bo.slash("resume")).text
    assert "0 open cards" in (await party.bo.slash("campaign status")).text
    assert "No dice" in (await party.bo.slash("luck", everyone=True)).text
    assert "d20" in str((await party.gm.slash("luck", everyone=True)).card)

    await party.ana.slash("resume")
    assert (await party.ana.choose("Post one here", "Brannoch")).private
    assert "the soup" in party.ana.card("the soup").text and card.buttons
    assert leaked(party, party.bo) == []
    await party.ana.press("Move it here")
    assert leaked(party, party.bo) == ["the soup"]


async def test_a_public_thread_is_as_private_as_its_channel(party):
    room = await places.room(party, party.gm, party.ana)
    await conspire(party, await places.thread(party, party.ana, private=False, parent=room))
    open_thread = await places.thread(party, party.ana, private=False)
    await party.ana.at(open_thread).slash("roll", dice="d6 to sing")
    assert await reads(party.bo, "to sing") and not await reads(party.bo) and await reads(party.gm)
    assert f"<#{room.id}>" not in (await party.bo.slash("campaign status")).card.markdown
    assert not any("thread-members" in path for path in places.questions(party))


async def test_joining_opens_its_past_and_leaving_closes_it(party, aside):
    await party.gm.at(aside).slash("roll", dice="d6 for the taster")
    party.env.backend.add_thread_member(aside.id, party.bo.id)
    party.env.backend.remove_thread_member(aside.id, party.ana.id)
    assert await reads(party.bo)
    assert await reads(party.ana) and not await reads(party.ana, "taster")  # her own move stays


async def test_it_outlasts_archiving_and_a_restart(party, aside):
    party.env.backend.get_channel(aside.id).thread_metadata.archived = True
    await party.restart()
    assert await reads(party.gm) and not await reads(party.bo)


async def test_of_a_deleted_thread_each_keeps_what_they_could_read(party, aside):
    await party.gm.at(aside).slash("roll", dice="d6 for the taster")
    party.env.backend.delete_channel(aside.id)
    assert await reads(party.gm) and not await reads(party.bo)
    assert not await reads(party.ana, "taster")
    assert sum("thread-members" in path for path in places.questions(party)) == 1


async def test_a_deleted_private_channel_stays_private(party):
    await conspire(party, room := await places.room(party, party.gm, party.ana))
    party.env.backend.delete_channel(room.id)
    await party.env.settle()
    assert await reads(party.ana) and not await reads(party.bo)


async def test_a_thread_that_the_bot_is_not_in_is_closed_and_asked_about_once(party, aside):
    path = f"/channels/{aside.id}/thread-members/*"
    party.env.inject_error("GET", path, status=403, code=50001, times=None)
    assert not await reads(party.bo) and not await reads(party.gm)
    assert await reads(party.gm.at(aside)) and await reads(party.ana)
    assert sum("thread-members" in path for path in places.questions(party)) == 1


async def test_an_answer_that_never_comes_is_a_no(party, aside, monkeypatch):
    monkeypatch.setattr("bot.gateway.lookout.PATIENCE", 0.01)
    monkeypatch.setattr(party.env.bot.http, "get_thread_member", lambda *_: asyncio.sleep(60))
    assert not await reads(party.gm)


async def test_ordinary_play_asks_nothing_and_a_log_only_so_much(party, aside, monkeypatch):
    for _ in range(3):
        other = await places.thread(party, party.ana)
        await party.ana.at(other).slash("roll", dice="d6")
    asked = len(places.questions(party))
    await party.bo.slash("aa roll", affinity="Acuity")
    await party.bo.suggest("aa roll", "character")
    assert len(places.questions(party)) == asked
    monkeypatch.setattr("bot.gateway.lookout.MOST_AT_ONCE", 2)
    assert not await reads(party.bo) and len(places.questions(party)) == asked + 2


async def test_a_gm_outside_learns_nothing_and_can_still_undo(party):
    await conspire(party, aside := await places.thread(party, party.ana))
    gm = party.gm
    for command in ("log", "screen", "resume", "reveal", "campaign status"):
        await gm.slash(command)
    assert "Brannoch's" not in party.everything_shown_to(gm)
    (data,) = (await gm.slash("campaign export")).card.files.values()
    assert json.loads(data)["scenes"] == [] and b"the tea" not in data
    for _ in range(2):
        assert "A move that you cannot see" in (undone := await gm.slash("undo")).text
        assert undone.private
    await gm.slash("redo")
    await gm.slash("log")
    await gm.slash("privacy")
    (data,) = (await gm.press("Export my data")).card.files.values()
    assert leaked(party, gm) == [] and b"the tea" not in data
    assert await reads(party.ana.at(aside), "Undid")


async def test_an_undo_is_announced_where_the_move_was_made(party, aside):
    await party.gm.slash("undo")
    await party.gm.slash("undo")
    assert "the tea" in party.ana.at(aside).card("undid this").text
    assert not await reads(party.bo, "Undid") and leaked(party, party.bo) == []
    await party.gm.slash("aa damage", characters="Quill", amount=1)
    await party.gm.at(aside).slash("undo")
    assert "Quill" in party.bo.card("undid this").text


async def test_a_hidden_roll_of_a_gms_room_is_revealed_where_the_gm_is(party):
    room = await places.room(party, party.gm)
    party.dice.seed(1)
    await party.gm.at(room).slash("roll", dice="d20 to poison the tea", hidden=True)
    await party.gm.slash("reveal")
    await party.gm.choose("Open one", "A roll")
    await party.gm.press("Reveal")
    assert leaked(party, party.bo) == ["the tea"]


async def test_a_player_cannot_take_a_public_card_into_a_private_thread(party, roll):
    bo = party.bo.at(await places.thread(party, party.bo))
    await bo.slash("resume")
    answer = await bo.choose("Post one here", "Brannoch")
    assert answer.private and "Move it" not in str(answer) and party.cy.card("Acuity").buttons


async def test_a_later_roll_in_the_open_tells_nothing_of_the_one_that_it_settles(party, aside):
    await party.ana.slash("aa roll", affinity="Acuity", note="to whistle")
    await party.gm.slash("campaign session")
    log = (await party.bo.slash("log")).text
    assert log.count("Acuity") == 1 and "Session 1 is over" in log
    assert leaked(party, party.bo) == []


async def test_an_outsider_is_not_pinged_into_the_thread(party):
    gm = party.gm.at(await places.thread(party, party.gm, party.ana))
    await party.env.advance_time(600)
    answer = await gm.slash("aa call", affinity="Acuity")
    assert answer.card.pinged == [party.ana.id]
    assert party.bo.mention in gm.card("did not ping").markdown
    party.dice.seed(1)
    await party.ana.at(gm.channel).press(answer.card.buttons[0], on=answer.card)
    sent = [each.json or {} for each in party.env.http_requests]
    allowed = [
        (body.get("data") or body).get("allowed_mentions")
        for body in sent
        if isinstance(body, dict)
    ]
    assert str(party.bo.id) not in json.dumps(allowed)


async def test_a_fight_apart_is_out_of_an_outsiders_reach_but_a_gm_can_end_it(party):
    party.dice.seed(1)
    await party.gm.slash("campaign gm", member=party.ana)
    ana = party.ana.at(await places.thread(party, party.ana))
    await ana.slash("aa combat", foes="Toll Bandit")
    attack = party.gm.slash("aa attack", target="Toll Bandit", character="Quill")
    await party.refused(attack, "busy where you cannot look")
    assert "Still open" not in (await party.gm.slash("campaign session")).text
    assert "round" not in (await party.gm.slash("screen")).text.lower()
    await party.gm.press("Where you cannot look")
    await party.gm.press("End them unseen")
    assert "is over" in ana.card("combat is over").text
    assert "combat" not in (await party.gm.slash("log")).text + party.everything_shown_to(party.bo)


async def test_a_campaign_that_is_all_in_a_private_channel_is_exported_as_open(table):
    home = await places.channel(table, table.gm, table.ana)
    gm, ana = table.gm.at(home), table.ana.at(home)
    await gm.slash("campaign start", game="aa")
    await ana.slash("character pick", name="Brannoch")
    await conspire(table, home)
    await gm.at(await places.room(table, gm)).slash("roll", dice="d6 for the ambush")
    (data,) = (await gm.slash("campaign export")).card.files.values()
    secret = [each["text"] for each in json.loads(data)["log"] if each.get("secret")]
    assert len(secret) == 1 and "ambush" in secret[0]


async def test_a_thread_from_format_1_is_asked_about_and_then_remembered(party, aside, tmp_path):
    party.env.backend.get_channel(aside.id).thread_metadata.archived = True
    with contextlib.closing(sqlite3.connect(tmp_path / "table.db")) as database:
        database.execute("UPDATE place SET parent_id = NULL")  # as the migration leaves it
        database.commit()
        await party.restart()
        assert not await reads(party.bo) and await reads(party.gm)
        found = database.execute("SELECT parent_id, private FROM place").fetchall()
    assert found == [(party.channel.id, 1)]


async def test_a_roll_in_the_open_tells_nothing_of_what_is_asked_apart(party):
    aside = await places.thread(party, party.gm, party.ana)
    await conspire(party, aside)
    await party.gm.at(aside).slash("aa call", affinity="Acuity", note="to taste the tea")
    for member in (party.bo, party.ana):
        assert not (await member.slash("aa roll", affinity="Acuity")).refused
    assert leaked(party, party.bo) == []
    assert (await party.cy.slash("log")).text.count("Acuity") == 2


async def test_an_outsider_cannot_declare_into_a_fight_apart(party):
    party.dice.seed(1)
    await party.gm.at(await places.thread(party, party.gm)).slash("aa combat")
    await party.refused(party.bo.slash("aa declare", turn="part"), "where you cannot look")


async def test_a_fight_that_is_taken_aside_leaves_no_card_that_follows_it(party):
    party.dice.seed(1)
    old = (await party.gm.slash("aa combat")).card
    gm = party.gm.at(await places.thread(party, party.gm, party.ana))
    party.env.inject_error("DELETE", "*", status=403, code=50013, times=2)
    await gm.slash("resume")
    await gm.choose("Post one here", "Combat")
    await gm.press("Move it here")
    await party.ana.at(gm.channel).slash("aa declare", turn="part", plan="spill the tea")
    await party.refused(party.ana.press("Play a Part", on=old), "has moved")
    assert leaked(party, party.bo) == []
    await gm.slash("undo")
    await gm.slash("undo")
    assert party.bo.card("Round 1").id > old.id
    assert not any("Round 1" in shown.text for shown in party.ana.at(gm.channel).sees())


async def test_what_is_played_apart_into_an_open_fight_stays_apart(party):
    party.dice.seed(1)
    await party.gm.slash("aa combat", foes="Toll Bandit")
    gm = party.gm.at(await places.thread(party, party.gm))
    await gm.slash("aa roll", affinity="Acuity", character="Quill", note="to smell the tea")
    await party.gm.slash("screen")
    for command in ("log", "resume", "campaign status"):
        await party.bo.slash(command)
    assert await reads(gm, "Quill's Acuity") and not await reads(party.bo, "Quill's Acuity")
    assert leaked(party, party.bo) == []


async def test_the_screen_plays_into_a_fight_apart_and_shows_the_channel_nothing(party):
    party.dice.seed(1)
    inside = party.gm.at(await places.thread(party, party.gm))
    await inside.slash("aa combat", foes="Toll Bandit")
    before = party.everything_shown_to(party.bo)
    await party.gm.slash("screen")
    await party.gm.press("Fighters and NPCs")
    await party.gm.choose("Take out of the combat", "Quill")
    await party.gm.press("End the combat")
    assert party.everything_shown_to(party.bo) == before and inside.card("combat is over")
    assert await reads(party.gm, "left the combat") and not await reads(party.bo, "combat")
