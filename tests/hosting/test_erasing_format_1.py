"""Entries of format 1 have no references, and are erased by the names that they had then."""

import json
import re
import shutil
import sqlite3
from collections import defaultdict
from contextlib import closing

import pytest
import sqlalchemy
from alembic import command
from alembic.config import Config

from bot.commands import SHARED
from bot.commands.erasing import erase_member
from bot.core import Table
from bot.core.catalog import Catalog
from bot.core.drafts import NoDice
from bot.core.jobs import advance
from bot.core.mover import Origin
from bot.core.referee import open_ledger
from bot.games import PACKAGES, load_games
from storage import Campaign, Character, Database, Entry, Scene, jobs
from storage.records import Former
from storage.tables import TABLES
from tests.hosting.record_release import RELEASED
from tests.support.erasure import assert_no_trace, every_row

CATALOG = Catalog(SHARED, load_games(list(PACKAGES)), 30)


@pytest.fixture
def file(tmp_path):
    return shutil.copyfile(RELEASED / "1/tableside.sqlite", tmp_path / "old.db")


def every(store, kind):
    return store.load(kind, TABLES[kind].select())


async def erased(file, user_id):
    """The moves before and after an erasure by direct message, and all rows afterwards."""

    def erase(store):
        before = every(store, Entry)
        origin = Origin(max(entry.id for entry in before) + 10**9, user_id, 0, 1)
        erase_member(Table(open_ledger(store, origin), CATALOG, origin, NoDice()))
        while left := jobs.every(store):
            advance(store, CATALOG, left[0], CATALOG.jobs[left[0].kind].step)
        return before, {e.id: e for e in every(store, Entry)}, "\n".join(every_row(store))

    database = Database(f"sqlite:///{file}")
    try:
        await database.migrate()
        return await database.write(erase)
    finally:
        await database.close()


def players(file):
    """By member, a pattern for their characters' names in each campaign."""
    owners = defaultdict(dict)
    with closing(sqlite3.connect(file)) as old:
        query = "SELECT owner_id, campaign_id, group_concat(name, '|') FROM character"
        for owner, campaign, names in old.execute(f"{query} WHERE owner_id GROUP BY 1, 2"):
            owners[owner][campaign] = names
    return owners


@pytest.mark.parametrize("place", [0, 1])
async def test_each_player_of_the_recording_can_be_erased_from_all_five_games(file, place):
    user_id, names = list(players(file).items())[place]
    before, after, rows = await erased(file, user_id)
    assert len(names) == 5
    for campaign, theirs in names.items():
        there = (row for row in rows.split("\n") if str(campaign) in row)
        assert_no_trace("\n".join(there), user_id, *theirs.split("|"))
    others = [entry for entry in before if entry.actor_id != user_id]
    expected = [re.sub(names[entry.campaign_id], "Someone", entry.summary) for entry in others]
    assert [after[entry.id].summary for entry in others] == expected
    assert any(after[entry.id].undoable for entry in others)


async def test_a_word_is_their_name_only_where_the_move_involved_them_under_it(file):
    """Light is theirs until it becomes Dusk and is deleted. Quill is another's."""
    with closing(sqlite3.connect(file)) as old, old:
        campaign, guild, clock = old.execute("SELECT id, guild_id, clock FROM campaign").fetchone()
        mine, other, quill = 5 * 10**17, 6 * 10**17, 7 * 10**17
        light = Character(id=8 * 10**17, name="Light", owner_id=mine, sheet={}).content()
        dusk = {**light, "name": "Dusk"}
        kept = {**light, "id": quill, "name": "Quill", "owner_id": other}
        moves = [
            (other, "Light takes 2. Quill takes 2 at Dusk.", [(light, light), (kept, kept)], None),
            (other, "Quill's Light roll.", [(kept, kept)], None),
            (mine, "Light is now called Dusk.", [(light, dusk)], None),
            (other, "Dusk takes 1 from Light.", [(dusk, dusk)], None),
            (mine, "Dusk rolled d6 (my diary).", [], None),
            (other, "Undid: Dusk rolled d6 (my diary).", [], clock + 5),
            (mine, "Dusk was deleted.", [(dusk, None)], None),
        ]
        for place, (actor, summary, states, undoes) in enumerate(moves, 1):
            changes = [
                {"kind": "character", "id": a["id"], "before": a, "after": b} for a, b in states
            ]
            old.execute(
                "INSERT INTO journal (campaign_id, id, guild_id, interaction_id, actor_id, as_gm,"
                " session, move, surface, summary, dice, changes, secret, hidden, audience,"
                " revealed, undoable, undoes) VALUES (?, ?, ?, 0, ?, 0, 1, 'x', '', ?, '[]', ?,"
                " 0, 0, '[]', 0, 1, ?)",
                (campaign, clock + place, guild, actor, summary, json.dumps(changes), undoes),
            )
        old.execute("UPDATE campaign SET clock = clock + 9 WHERE id = ?", (campaign,))
    _, after, rows = await erased(file, mine)
    assert [entry.summary for entry in after.values() if entry.move == "x"] == [
        "Someone takes 2. Quill takes 2 at Dusk.",
        "Quill's Light roll.",
        "Someone takes 1 from Light.",
        "Undid: (erased)",
    ]
    assert_no_trace(rows, mine, "my diary")


@pytest.mark.both_engines
async def test_the_upgrade_finds_earlier_names_and_who_opened_each_scene(database_url):
    was = {"name": "Light", "owner_id": 2**60, "hidden": False, "sheet": {}}
    changes = [
        {"kind": "character", "id": 5, "before": was, "after": {**was, "name": "Dusk"}},
        {"kind": "character", "id": 6, "before": was, "after": {**was, "sheet": {"fame": 1}}},
        {"kind": "character", "id": 7, "before": was, "after": None},
        {"kind": "scene", "id": 8, "before": None, "after": {}},
    ]
    rows = {
        "campaign": Campaign(id=1, guild_id=2),
        "scene": Scene(campaign_id=1, id=8, kind="roll", title="", channel_id=3, state={}),
        "journal": Entry(
            campaign_id=1, id=9, interaction_id=9, actor_id=2**61, move="", summary=""
        ),
    }

    def format_1(store):
        config = Config(attributes={"connection": store.connection})
        config.set_main_option("script_location", "storage:migrations")
        command.upgrade(config, "0001")
        for name, record in rows.items():
            table = sqlalchemy.Table(name, sqlalchemy.MetaData(), autoload_with=store.connection)
            values = {**record.model_dump(mode="json"), "changes": changes}
            store.connection.execute(table.insert(), {c.name: values[c.name] for c in table.c})

    database = Database(database_url)
    try:
        await database.write(format_1)
        await database.migrate()
        former, (scene,) = await database.read(lambda s: (s.every(Former, 1), s.every(Scene, 1)))
    finally:
        await database.close()
    found = [(each.id, each.until, each.name, each.owner_id) for each in former]
    assert found == [(5, 9, "Light", 2**60), (7, 9, "Light", 2**60)]
    assert (scene.opener_id, scene.refs) == (2**61, None)
