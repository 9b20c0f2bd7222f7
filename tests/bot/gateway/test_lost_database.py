"""What members see when PostgreSQL's connection is lost under a move, or under what follows it."""

import json
from dataclasses import replace

import pytest

from storage import Post, postgres
from storage.tables import METADATA
from tests.bot.play.reading import live, pings
from tests.support import brawl
from tests.support.postgres import sql
from tests.support.process import until
from tests.support.relay import CUT, STRAND, open_relay
from tests.support.table import open_table

COMMIT, JOURNAL = b"COMMIT;", b"INSERT INTO journal"
UNSURE = (
    "I lost touch with my database while saving, so that may have counted.\n"
    "Look at /log before you try again. /resume shows open cards as they are now."
)


@pytest.fixture(scope="module")
def shared_url(postgres_server):
    return postgres_server()


@pytest.fixture
async def postgres_url(shared_url):
    yield shared_url
    await sql(shared_url, *(f'DELETE FROM "{each.name}"' for each in METADATA.sorted_tables))


@pytest.fixture
async def relay(postgres_url):
    """With no cache, a statement passes it in words each time."""
    async with open_relay(f"{postgres_url}?prepared_statement_cache_size=0") as opened:
        yield opened


@pytest.fixture
async def table(relay, monkeypatch):
    monkeypatch.setattr(postgres, "LIMITS", replace(postgres.LIMITS, inquiry=1))
    async with open_table(relay.url, ["aa"]) as opened:
        await opened.start("aa", "Brannoch")
        opened.errors.addFilter(lambda record: bool(record.exc_info))  # lines are expected
        yield opened


@pytest.fixture
async def fight(relay, monkeypatch):
    monkeypatch.setattr("bot.client.load_games", lambda keys: [brawl.GAME])
    async with open_table(relay.url, ["brawl"]) as table:
        await table.start("brawl", "Ada", "Bram")
        await table.gm.slash("character opponent", name="Tough")
        yield table


async def test_a_move_is_shown_refused_or_left_open_as_its_commit_fared(table, relay, postgres_url):
    async def roll(face, how, **trap):
        table.dice.script(face)
        lost = relay.trap(how, COMMIT, past=JOURNAL, **trap)
        answer = await table.ana.slash("roll", dice="d20")
        assert lost.sprung.is_set()
        relay.mend()
        newest = await sql(postgres_url, "SELECT dice FROM journal ORDER BY id DESC")
        return answer, json.loads(newest) == [[20, face]]

    answer, saved = await roll(17, CUT, delivered=True)
    assert saved and not answer.private and "17" in answer.text
    answer, saved = await roll(11, STRAND)
    assert not saved and answer.refused and "so nothing was changed" in answer.text
    answer, saved = await roll(13, CUT, delivered=True, outage=CUT)
    assert saved and answer.private and answer.text == UNSURE and not answer.refused
    log = (await table.ana.slash("log")).text
    assert "d20: 17" in log and "d20: 13" in log and "d20: 11" not in log


async def test_while_it_is_away_reading_says_so_and_play_then_resumes(table, relay, caplog):
    relay.fail(CUT)
    assert "I cannot read my database just now" in (await table.ana.slash("sheet")).text
    assert await table.ana.suggest("sheet", "character") == []
    assert "Nothing could be suggested" in caplog.text
    relay.mend()
    assert "Brannoch" in (await table.ana.slash("sheet")).text


async def test_a_refused_form_is_explained_though_its_answers_cannot_be_kept(table, relay, caplog):
    await table.bo.slash("aa create")
    trap = relay.trap(CUT, b"INSERT INTO draft")
    refusal = await table.bo.fill({"Name": "Brannoch"})
    assert trap.sprung.is_set() and "may not have been kept" in caplog.text
    assert refusal.refused and "Brannoch" in refusal.text and "cannot save" not in refusal.text


async def test_an_import_whose_first_commit_is_in_doubt_is_finished_all_the_same(table, relay):
    (data,) = (await table.gm.slash("campaign export")).card.files.values()
    gm = table.gm.at(table.guild.create_text_channel("copy"))
    await gm.slash("campaign import", file=("campaign.json", data))
    relay.trap(CUT, COMMIT, past=b"INSERT INTO job", delivered=True, outage=CUT)
    assert (await gm.press("Import")).text.endswith(UNSURE)
    relay.mend()
    await table.env.advance_time(31)
    assert "Brannoch" in (await gm.slash("campaign status")).text


async def test_cards_and_pings_arrive_though_their_records_are_lost(fight, relay):
    lost = relay.trap(CUT, b"INSERT INTO post")
    answer = await fight.gm.slash("brawl combat", foes="Tough")
    assert lost.sprung.is_set() and [each.id for each in answer.messages] == [live(fight).id]
    await fight.ana.press("Pass")

    lost = relay.trap(CUT, b"UPDATE summons")
    await fight.env.advance_time(125)
    assert lost.sprung.is_set() and not pings(fight, fight.bo)
    lost = relay.trap(CUT, COMMIT, past=b"INSERT INTO post", delivered=True)
    await fight.env.advance_time(3600)
    await until(lost.sprung.is_set)
    assert len(pings(fight, fight.bo)) == 1

    await fight.bo.press("Pass")
    assert not pings(fight, fight.bo)
    assert live(fight).id in [post.id for post in await fight.read(lambda at: at.current(Post))]
