"""No transaction grows with a campaign's past or a server's size, counted in SQLite's own steps."""

import pytest
from sqlalchemy import func, select

from bot.core import errands, sight
from bot.transfer import formats
from storage import Campaign, formerly, history, jobs, traces
from storage.records import Former, Place
from storage.tables import TABLES
from tests.support.erasure import erase
from tests.support.years import lengthen

MORE = 60
"""Of each kind of row, before the first round. The second has four times as many."""
_STRIDE = 10


@pytest.fixture(autouse=True)
def _small_portions(monkeypatch):
    """So that the shorter past already fills all that is read at once."""
    for module, name, value in (
        (errands, "SLICE_SECONDS", 0),
        (history, "_WINDOW", 50),
        (history, "PAGE", 50),
        (formerly, "_NEWEST", 20),
        (formats, "MOST_FORMER", 20),
        (formats, "MOST_SCENES", 10),
        (sight, "_HIDDEN_LISTED", 10),
        (traces, "_CAMPAIGNS_AT_ONCE", 20),
        (traces, "SEARCHES_AT_ONCE", 200),
    ):
        monkeypatch.setattr(module, name, value)


class Meter:
    """Keeps, for each thing that is done, the steps of its longest transaction."""

    def __init__(self, database):
        self.longest, self.doing = {}, None
        for kind in ("read", "write"):
            setattr(database, kind, self._counting(getattr(database, kind)))

    def _counting(self, transact):
        def counted(work, store):
            driver, steps, doing = store.connection.connection.driver_connection, [], self.doing
            driver.set_progress_handler(lambda: steps.append(_STRIDE), _STRIDE)
            try:
                return work(store)
            finally:
                driver.set_progress_handler(None, 0)
                self.longest[doing] = max(self.longest.get(doing, 0), sum(steps))

        return lambda work: transact(lambda store: counted(work, store))

    async def of(self, doing, move):
        self.doing = doing
        answer = await move
        self.doing = None
        assert not getattr(answer, "refused", False), answer
        return answer


async def crowd(table, more):
    """Add so many lobbies, deleted characters and threads."""
    campaign, database = await table.read(lambda ledger: ledger.campaign), table.env.bot.database

    def add(store):
        first = 10**6 + store.connection.scalar(select(func.count()).select_from(TABLES[Place]))
        ids, where = range(first, first + more), {"guild_id": campaign.guild_id}
        jobs.add_rows(store, [Campaign(id=n, clock=n, **where) for n in ids])
        where["campaign_id"] = campaign.id
        for rows in (
            [Former(id=n, until=n, name=f"Wolf {n}", **where) for n in ids],
            [Former(id=n, until=n - 1, name="Old", owner_id=n, **where) for n in ids],
            [Place(id=n, parent_id=table.channel.id, **where) for n in ids],
        ):
            jobs.add_rows(store, rows)

    await database.write(add)


async def an_evening(table, meter):
    """The steps of each thing that is done. It leaves the table as it found it."""
    gm, ana, cy = table.gm, table.ana, table.cy
    table.dice.seed(1)

    async def do(member, command, *presses, **options):
        label = f"{member.actor.name}: /{command} {options}"
        await meter.of(label, member.slash(command, **options))
        for press in presses:
            await meter.of(f"{label}, {press}", member.press(press))

    await do(cy, "character pick", name="Quill")
    await do(cy, "roll", dice="d6", hidden=True)
    await do(gm, "character opponent", name="Toll Bandit")
    await do(gm, "character rename", character="Toll Bandit", name="Foe")
    await do(gm, "aa combat", foes="Foe")
    await meter.of("a declaration", ana.press("Play a Part"))
    await do(gm, "aa damage", characters="Foe", amount=1)
    for command in ("undo", "redo", "resume", "reveal", "campaign export", "campaign manage"):
        await do(gm, command)
    for command in ("campaign status", "luck", "sheet"):
        await do(ana, command)
    await do(ana, "log", "Transcript", character="Brannoch")
    await do(ana, "privacy", "Export my data")
    await do(gm, "screen", "Fighters and NPCs", "End the combat")
    await do(gm, "campaign session")
    await do(gm, "character delete", "Delete", character="Foe")
    await meter.of("an erasure", erase(cy))
    longest, meter.longest = meter.longest, {}
    return {doing: steps for doing, steps in longest.items() if doing}


async def test_no_transaction_takes_more_steps_after_four_times_the_past(table):
    table.env.settle_timeout = 60
    await table.start("aa", "Brannoch", "Ilsabet")
    since = await table.read(lambda ledger: ledger.campaign.clock + 1)
    table.dice.seed(1)
    await table.ana.slash("roll", dice="d6", hidden=True)
    await table.gm.slash("aa damage", characters="Brannoch", amount=1)
    await table.gm.slash("undo")
    meter, database = Meter(table.env.bot.database), table.env.bot.database
    campaign_id = await table.read(lambda ledger: ledger.campaign.id)
    await lengthen(database, campaign_id, 2 * MORE, since=since)
    await crowd(table, MORE)
    short = await an_evening(table, meter)
    await lengthen(database, campaign_id, 6 * MORE, since=since)
    await crowd(table, 3 * MORE)
    long = await an_evening(table, meter)
    # Going through the new rows of one kind takes at least three steps for each.
    grown = {k: (short[k], long[k]) for k in short if long[k] > short[k] + 3 * 3 * MORE}
    assert not grown and min(short.values()) > 0
