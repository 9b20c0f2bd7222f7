"""Work that grows with a campaign. Each transaction here has time for only one piece of it."""

import gzip
import json
from itertools import pairwise

import pytest

from bot.core import errands
from bot.transfer import personal
from storage import Campaign, Entry, Scene, StorageError, history, jobs
from tests.support.years import lengthen, long_file, row_counts

MOVES = 1200
both_engines = pytest.mark.both_engines


@pytest.fixture(autouse=True)
def _shortest_slices(monkeypatch):
    monkeypatch.setattr(errands, "SLICE_SECONDS", 0)


@pytest.fixture
async def long(table, request):
    """Ana has rolled a 6 in the open 601 times, and Bo a 2 in secret as often."""
    table.env.settle_timeout, moves = 60, getattr(request, "param", MOVES)
    await table.start("aa", "Brannoch", "Quill")
    campaign = await table.read(lambda ledger: ledger.campaign)
    table.dice.script(6, 2)
    await table.ana.slash("roll", dice="d6 aloud")
    await table.bo.slash("roll", dice="d6 quietly", hidden=True)
    await lengthen(table.env.bot.database, campaign.id, moves, since=campaign.clock + 1)
    return table


def between(table, kind, hook):
    """Await `hook(n)` after the bot's nth `read` or `write` from now on."""
    database, done = table.env.bot.database, []
    transact = getattr(database, kind)

    async def hooked(work):
        result = await transact(work)
        done.append(work)
        await hook(len(done))
        return result

    setattr(database, kind, hooked)
    return transact


def most_at_once(table, monkeypatch):
    """The number of entries that each transaction makes, from now on."""
    made, from_row = [0], Entry.from_row.__func__

    def counted(cls, row):
        made[-1] += 1
        return from_row(cls, row)

    async def next_one(_):
        made.append(0)

    monkeypatch.setattr(Entry, "from_row", classmethod(counted))
    between(table, "read", next_one)
    return made


async def counts(table):
    return await table.env.bot.database.read(row_counts)


async def elsewhere(table):
    made = table.guild.create_text_channel("other")
    await table.env.settle()
    return made


@both_engines
async def test_reading_the_whole_log_goes_a_page_at_a_time_and_misses_nothing(long, monkeypatch):
    made = most_at_once(long, monkeypatch)
    assert "Over 601 d6s the average is 6.00" in (await long.ana.slash("luck", everyone=True)).text
    assert "Over 1202 d6s the average is 4.00" in (await long.gm.slash("luck", everyone=True)).text
    await long.ana.slash("log")
    (transcript,) = (await long.ana.press("Transcript")).card.files.values()
    assert (transcript.count(b"aloud"), transcript.count(b"quietly")) == (601, 0)
    (export,) = (await long.gm.slash("campaign export")).card.files.values()
    texts = [move["text"] for move in json.loads(export)["log"]]
    assert sum("aloud" in text for text in texts) == sum("quietly" in t for t in texts) == 601
    assert max(made) == history.PAGE


async def test_a_page_of_the_log_finds_a_move_behind_many_that_are_left_out(long):
    campaign = await long.read(lambda ledger: ledger.campaign)
    first = Entry(id=5, interaction_id=0, actor_id=1, move="x", summary="Long ago.", session=7)
    await long.env.bot.database.write(lambda s: s.add(first.but(campaign_id=campaign.id)))
    assert "Long ago." in (await long.ana.slash("log", session=7)).text


@pytest.mark.parametrize("room", [8_000_000, 5000])
async def test_ones_own_data_is_whole_and_is_packed_if_it_is_large(long, monkeypatch, room):
    monkeypatch.setattr(personal, "MOST_BYTES", room)
    await long.bo.slash("privacy")
    ((name, data),) = (await long.bo.press("Export my data")).card.files.items()
    assert name.endswith(".gz") == (room == 5000)
    (place,) = json.loads(gzip.decompress(data) if room == 5000 else data)["places"]
    assert [move["dice"] for move in place["moves"] if move["dice"]] == [[[6, 2]]] * 601
    assert [move["time"] for move in place["moves"]] == sorted(m["time"] for m in place["moves"])


@pytest.mark.parametrize("long", [20], indirect=True)
async def test_an_export_holds_nothing_of_a_campaign_that_is_deleted_meanwhile(long):
    campaign = await long.read(lambda ledger: ledger.campaign)

    async def delete(reads):
        if reads == 5:
            await long.env.bot.database.write(lambda store: jobs.put_away(store, [campaign.id]))

    between(long, "read", delete)
    answer = await long.gm.slash("campaign export")
    assert "No campaign runs in this channel" in answer.text and not answer.card.files


@both_engines
async def test_a_deleted_campaign_is_gone_at_once_and_its_rows_follow(long):
    campaign, seen = await long.read(lambda ledger: ledger.campaign), []

    def look(store):
        found = store.campaign(campaign.id), store.campaign_in(long.guild.id, [long.channel.id])
        assert found == (None, None) and not store.campaigns_of(long.guild.id)
        seen.append(sum(row_counts(store).values()))

    await long.gm.slash("campaign delete")
    between(long, "write", lambda _: long.env.bot.database.read(look))
    assert "has been deleted" in (await long.gm.press("Delete for good")).text
    assert max(a - b for a, b in pairwise(seen)) == 100
    assert await counts(long) == {}


async def fail_after(table, writes):
    async def fail(done):
        if done == writes:
            raise StorageError("It has gone.")

    between(table, "write", fail)


async def test_a_deletion_that_is_interrupted_is_finished_after_a_restart(long):
    await long.gm.slash("campaign delete")
    await fail_after(long, 3)
    assert "I will finish by myself" in (await long.gm.press("Delete for good")).text
    assert (await counts(long))["journal"] > 500
    await long.restart()
    assert await counts(long) == {}
    assert "A GM has deleted the campaign" in long.cy.sees()[-1].text


@both_engines
async def test_an_import_is_unseen_until_it_is_whole(table):
    table.env.settle_timeout, seen = 60, []
    await table.gm.slash("campaign import", file=("a.json", long_file(450)))

    def look(store):
        playing = store.campaign_in(table.guild.id, [table.channel.id]) is not None
        assert playing == bool(store.campaigns_of(table.guild.id))
        seen.append((row_counts(store).get("journal", 0), playing))

    between(table, "write", lambda _: table.env.bot.database.read(look))
    await table.gm.press("Import")
    assert seen == [*((rows, False) for rows in (0, 100, 200, 300, 400, 450)), (451, True)]
    assert await counts(table) == {"campaign": 1, "channel": 1, "journal": 451}
    assert "Roll number 450." in (await table.ana.slash("log")).text


@both_engines
@pytest.mark.parametrize("long", [120], indirect=True)
async def test_an_import_that_is_interrupted_goes_on_from_where_it_was(long):
    (export,) = (await long.gm.slash("campaign export")).card.files.values()
    gm = long.gm.at(await elsewhere(long))
    await gm.slash("campaign import", file=("a.json", export))
    await fail_after(long, 6)
    assert "I will finish by myself" in (await gm.press("Import")).text
    assert "No campaign runs" in (await gm.slash("campaign status")).text
    for again in ("Import", "Cancel"):
        assert "still working on your last request" in (await gm.press(again)).text
    await long.restart()
    assert "gives each player their character back" in gm.sees()[-1].text
    (again,) = (await gm.slash("campaign export")).card.files.values()
    before, after = json.loads(export), json.loads(again)
    assert after["characters"] == before["characters"]
    assert [m["text"] for m in after["log"][:-1]] == [m["text"] for m in before["log"]]
    assert {"job", "upload"}.isdisjoint(await counts(long))


async def test_an_import_whose_channel_is_taken_meanwhile_leaves_nothing(table):
    await table.gm.slash("campaign import", file=("a.json", long_file(250)))
    rival = Campaign(id=9, guild_id=table.guild.id, game="aa", channels=(table.channel.id,))

    async def take(writes):
        if writes == 2:
            await write(lambda store: store.save_campaign(None, rival))

    write = between(table, "write", take)
    answer = await table.gm.press("Import")
    assert answer.refused and "Nothing was imported. A campaign began in" in answer.text
    assert await counts(table) == {"campaign": 1, "channel": 1}


async def test_every_hidden_roll_can_be_found_however_many_there_are(long):
    oldest = await long.read(lambda ledger: ledger.store.every(Scene, ledger.campaign.id))
    oldest = next(scene for scene in oldest if scene.hidden)
    await long.env.bot.database.write(lambda s: s.replace(oldest, oldest.but(title="The first")))
    card = (await long.bo.slash("reveal")).card
    for _ in range(6):  # 601 rolls, a hundred at a time
        assert "The first" not in card.menus["Open one"]
        card = (await long.bo.press("Older")).card
    assert card.menus["Open one"] == ["The first"] and not card.button("Older")
    assert "Nothing is." in (await long.ana.slash("reveal")).text


async def test_a_player_gets_their_past_back_with_their_character(table):
    await table.start("aa", "Brannoch", "Quill")
    assert not (await table.ana.slash("character pick", name="Odile")).refused
    await table.ana.slash("character switch", character="Brannoch")
    table.dice.script(*[3] * 40, 5, 6)
    await table.ana.slash("roll", dice="40d6")
    await table.ana.slash("roll", dice="d6 on the sly", hidden=True)
    await table.gm.slash("roll", dice="d6 for the trap", hidden=True)
    (export,) = (await table.gm.slash("campaign export")).card.files.values()
    gm = table.gm.at(await elsewhere(table))
    ana, bo = table.ana.at(gm.channel), table.bo.at(gm.channel)
    await gm.slash("campaign import", file=("a.json", export))
    await gm.press("Import")

    await gm.slash("character give", character="Brannoch", member=bo)
    await gm.slash("undo")
    assert "on the sly" not in (await bo.slash("log")).text
    assert "Nothing is." in (await bo.slash("reveal")).text

    await gm.slash("character give", character="Brannoch", member=ana)
    assert "Over 41 d6s" in (await ana.slash("luck")).text
    log = (await ana.slash("log")).card
    assert "on the sly" in log.text and "trap" not in log.text and ana.mention in log.markdown
    assert "Brannoch" in (await ana.slash("sheet")).text
    await ana.choose("Open one", *(await ana.slash("reveal")).card.menus["Open one"])
    await ana.press("Reveal")
    assert "on the sly" in (await bo.slash("log")).text


async def test_a_gms_character_does_not_bring_the_gms_secrets_along(table):
    await table.start("aa")
    await table.gm.slash("character pick", name="Quill")
    table.dice.script(6)
    await table.gm.slash("roll", dice="d6 for the trap", hidden=True)
    (export,) = (await table.gm.slash("campaign export")).card.files.values()
    gm = table.gm.at(await elsewhere(table))
    await gm.slash("campaign import", file=("a.json", export))
    await gm.press("Import")
    await gm.slash("character give", character="Quill", member=table.bo)
    bo = table.bo.at(gm.channel)
    await bo.slash("log")
    await bo.slash("reveal")
    assert "trap" not in table.everything_shown_to(bo)
    assert "No dice" in (await bo.slash("luck")).text
