"""PostgreSQL behind a network that cuts and stalls, at each point of a transaction.

A test's cases run side by side, each in a server of its own, so that they share one wait.
"""

import asyncio
import contextlib
import itertools
import time
from dataclasses import replace

import pytest
from sqlalchemy.util import await_

from storage import Campaign, Database, StorageBusy, StorageError, StorageUnsure, postgres, schema
from storage.copying import copy_database
from storage.store import START_UP
from tests.support.postgres import sql
from tests.support.process import until
from tests.support.relay import CUT, STALL, STRAND, open_relay

SHORT = 0.8
GREETING, SET_UP, BEGIN = b"client_encoding", b"pg_catalog.version", b"BEGIN"
LOCK, SELECT, UPDATE = b"pg_advisory_xact_lock", b"FROM campaign", b"UPDATE campaign"
COMMIT, ROLLBACK = b"COMMIT;", b"ROLLBACK"
_keys = itertools.count(1)


@pytest.fixture(scope="module")
def url(postgres_server):
    async def migrate(database):
        await database.migrate()
        await database.close()

    asyncio.run(migrate(Database(url := postgres_server())))
    return url


@pytest.fixture
async def stack(caplog):
    async with contextlib.AsyncExitStack() as opened:
        yield opened
    errors = [r.getMessage() for r in caplog.get_records("call") if r.levelname == "ERROR"]
    # asyncpg leaves this one behind if it is cancelled in the instant of connecting.
    assert not [each for each in errors if "unexpected connection_lost()" not in each]


@pytest.fixture
def connect(stack, monkeypatch):
    usual = postgres.LIMITS

    def connect(url, **limits):
        monkeypatch.setattr(postgres, "LIMITS", replace(usual, **limits))
        stack.push_async_callback((database := Database(url)).close)
        return database

    return connect


class Server:
    """A campaign in session 1, and a process that reaches it through a relay."""

    def __init__(self, url, relay, database):
        self.url, self.relay, self.database, self.key = url, relay, database, next(_keys)

    def advance(self, store):
        store.lock(self.key)
        before = store.campaign(self.key)
        store.save_campaign(before, before.but(session=before.session + 1, server="marker"))
        return before.session + 1

    def session(self, store):
        return store.campaign(self.key).session

    async def write(self):
        return await told(self.database.write(self.advance))

    async def read(self):
        return await told(self.database.read(self.session))

    async def saved(self):
        return await sql(self.url, f"SELECT session FROM campaign WHERE id = {self.key}")


@pytest.fixture
def server(url, stack, connect):
    direct = connect(url)

    async def server(**limits):
        relay = await stack.enter_async_context(open_relay(url))
        made = Server(url, relay, connect(relay.url, **limits))
        await direct.write(lambda s: s.save_campaign(None, Campaign(id=made.key, guild_id=1)))
        return made

    return server


async def told(transaction):
    try:
        return await transaction
    except StorageError as error:
        return type(error)


async def side_by_side(case, points):
    return dict(zip(points, await asyncio.gather(*(case(*p) for p in points)), strict=True))


def both_ways(*words):
    """The request is lost, or its answer is."""
    return [(each, delivered) for each in words for delivered in (False, True)]


@pytest.mark.parametrize("how", [CUT, STALL, STRAND])
async def test_a_write_tells_the_truth_wherever_its_connection_is_lost(server, how):
    async def case(words, delivered):
        one = await server(ping=SHORT, answer=SHORT)
        await one.database.write(one.session)
        trap = one.relay.trap(how, words, delivered=delivered)
        first = await one.write(), await one.saved()
        assert trap.sprung.is_set()
        return *first, await one.write()  # no lock is left, though the server's limit is far off

    counted, failed = (2, 2, 3), (StorageError, 1, 2)
    expected = {
        **dict.fromkeys(both_ways(BEGIN), counted),
        **dict.fromkeys(both_ways(LOCK, UPDATE, b"marker"), failed),
        (COMMIT, False): failed,
        (COMMIT, True): counted,
    }
    assert await side_by_side(case, expected) == expected


@pytest.mark.parametrize("how", [CUT, STALL])
async def test_a_read_ends_wherever_its_connection_is_lost(server, how):
    async def case(words, delivered):
        one = await server(ping=SHORT, answer=SHORT)
        await one.database.read(lambda store: None)
        trap = one.relay.trap(how, words, delivered=delivered)
        first = await one.read()
        assert trap.sprung.is_set()
        return first, await one.read()

    expected = {
        **dict.fromkeys(both_ways(BEGIN, ROLLBACK), (1, 1)),
        **dict.fromkeys(both_ways(SELECT), (StorageError, 1)),
    }
    assert await side_by_side(case, expected) == expected


@pytest.mark.parametrize("how", [CUT, STALL])
async def test_connecting_ends_wherever_it_is_lost(server, how):
    async def case(words, delivered):
        one = await server(connect=SHORT * 2)
        trap = one.relay.trap(how, words, delivered=delivered)
        first = await one.write()
        assert trap.sprung.is_set()
        return first, await one.write()

    expected = dict.fromkeys(both_ways(GREETING, SET_UP, b"txid_current"), (StorageError, 2))
    assert await side_by_side(case, expected) == expected


async def test_forgotten_connections_are_all_replaced_after_one_wait(server, caplog):
    caplog.set_level("INFO", "storage")
    one = await server(ping=SHORT)
    assert sorted(await asyncio.gather(one.write(), one.write(), one.read()))[1:] == [2, 3]
    one.relay.spoil(STALL)
    assert (await one.write(), await one.read(), await one.write()) == (4, 4, 5)
    assert [r.getMessage()[:15] for r in caplog.records] == ["Connecting anew"]


async def test_a_refusal_stands_when_its_rollback_is_lost(server):
    def refuse(store):
        one.advance(store)
        raise LookupError

    one = await server()
    await one.database.write(one.session)
    one.relay.trap(CUT, ROLLBACK)
    with pytest.raises(LookupError):
        await one.database.write(refuse)
    assert await one.write() == 2


async def test_a_commit_of_which_nothing_can_be_learnt_is_not_called_a_failure(server):
    async def case(outage, delivered):
        one = await server(inquiry=0.3)
        one.relay.trap(CUT, COMMIT, delivered=delivered, outage=outage)
        return await one.write(), await one.saved()

    expected = {
        (outage, delivered): (StorageUnsure, 2 if delivered else 1)
        for outage, delivered in both_ways(CUT, STALL)
    }
    assert await side_by_side(case, expected) == expected


async def test_a_commit_is_asked_after_until_the_server_is_back(server):
    one = await server()
    trap = one.relay.trap(CUT, COMMIT, delivered=True, outage=CUT)
    writing = asyncio.create_task(one.write())
    await trap.sprung.wait()
    await until(lambda: len(one.relay.wires) > 2)
    one.relay.mend()
    assert await writing == 2


async def test_after_a_crash_a_transactions_number_is_not_believed(server, url):
    one = await server(inquiry=0.5)
    await one.database.write(one.session)
    await sql(url, "SELECT pg_stat_reset_shared('bgwriter')")  # as recovery from a crash does
    one.relay.trap(CUT, COMMIT, delivered=True)
    assert await one.write() is StorageUnsure


async def test_a_session_that_the_server_ends_is_a_storage_error(server, url):
    def work(store):
        pid = store.connection.exec_driver_sql("SELECT pg_backend_pid()").scalar()
        await_(sql(url, f"SELECT pg_terminate_backend({pid})"))
        await_(asyncio.sleep(0.05))
        return one.advance(store)

    one = await server()
    for transact in (one.database.read, one.database.write):
        assert await told(transact(work)) is StorageError
    assert await one.write() == 2


async def test_the_lock_of_a_machine_that_vanished_is_freed(server, connect, url):
    async def case(words):
        one = await server(idle=SHORT)
        trap = one.relay.trap(STALL, words, outage=STALL)
        vanishing = asyncio.create_task(one.write())
        await trap.sprung.wait()
        vanishing.cancel()
        one.database = connect(url, idle=SHORT, lock=SHORT * 1.5)
        return await one.write(), await one.write()

    # Between a statement and its values, the server does not count a session as idle.
    expected = {(UPDATE,): (2, 3), (COMMIT,): (2, 3), (b"marker",): (StorageBusy, 2)}
    assert await side_by_side(case, expected) == expected


async def test_a_busy_event_loop_is_not_taken_for_a_silent_server(server):
    def slow(store):
        asyncio.get_running_loop().call_soon(time.sleep, SHORT * 1.2)
        return one.advance(store)

    one = await server(answer=SHORT)
    assert await one.database.write(slow) == 2


# Waiting for others


@contextlib.asynccontextmanager
async def locked(database, *keys):
    held, over = asyncio.Event(), asyncio.Event()

    def hold(store):
        for key in keys:
            store.lock(key)
        held.set()
        await_(over.wait())

    holding = asyncio.create_task(database.write(hold))
    await held.wait()
    try:
        yield
    finally:
        over.set()
        await holding


async def test_a_locked_servers_moves_share_one_connection_and_keep_their_order(
    server, connect, url
):
    async def in_turn(key, work):
        async with slow.database.turn(key):
            return await slow.database.write(work)

    slow, other = await server(), await server()
    async with locked(connect(url), slow.key):
        queued = [asyncio.create_task(in_turn(slow.key, slow.advance)) for _ in range(20)]
        assert await in_turn(other.key, other.advance) == 2
        assert len(slow.relay.wires) == 2 and not any(each.done() for each in queued)
    assert await asyncio.gather(*queued) == list(range(2, 22))


async def test_reads_go_on_while_every_writer_waits(server, connect, url):
    one = await server()
    async with locked(connect(url), one.key):
        queued = [asyncio.create_task(one.write()) for _ in range(12)]
        await until(lambda: len(one.relay.wires) == postgres.WRITERS)
        assert await asyncio.gather(*(one.read() for _ in range(12))) == [1] * 12
        assert len(one.relay.wires) == 10 and not any(each.done() for each in queued)
    assert sorted(await asyncio.gather(*queued)) == list(range(2, 14))


async def test_a_turn_that_does_not_come_is_given_up(url, connect, monkeypatch):
    monkeypatch.setattr("storage.database.LOCK_WAIT_SECONDS", 0.01)
    database = connect(url)
    async with database.turn(1):
        with pytest.raises(StorageBusy):
            async with database.turn(1):
                pass
    async with database.turn(1), database.turn(2):
        assert len(database._turns._queues) == 2


# Starting, and copying


async def test_a_start_waits_out_another_processs_migration_and_says_why(connect, url, caplog):
    async with locked(connect(url), START_UP):
        starting = asyncio.create_task(connect(url, lock=0.1).migrate())
        await until(lambda: caplog.text.count("Waiting for another process") >= 2)
        assert await told(connect(url, lock=0.1, upgrade=0.2).migrate()) is StorageBusy
        assert not starting.done()
    await starting


async def test_a_migration_may_take_longer_than_any_move(connect, url):
    def slow(connection):
        connection.exec_driver_sql(f"SELECT pg_sleep({SHORT * 1.5})")
        time.sleep(SHORT * 1.2)
        return connection.exec_driver_sql("SELECT 'done'").scalar()

    database = connect(url, answer=SHORT, idle=SHORT)
    assert await database.engine.alter(slow) == "done"


async def test_a_migration_that_loses_its_connection_is_whole_or_absent(
    postgres_url, stack, connect
):
    relay = await stack.enter_async_context(open_relay(postgres_url))
    database, tables = connect(relay.url, answer=SHORT), "SELECT to_regclass('campaign') IS NULL"
    for how, words in ((STALL, b"CREATE TABLE journal"), (STRAND, COMMIT)):
        relay.trap(how, words, past=b"CREATE TABLE campaign")
        assert await told(database.migrate()) is StorageError and await sql(postgres_url, tables)
    trap = relay.trap(CUT, COMMIT, delivered=True)
    await database.migrate()
    assert trap.sprung.is_set()
    assert await sql(postgres_url, "SELECT version_num FROM alembic_version") == schema.newest()


async def test_a_copy_that_loses_its_connection_says_what_is_known(
    postgres_url, stack, connect, tmp_path
):
    source = connect(f"sqlite:///{tmp_path / 'table.db'}")
    await source.migrate()
    await source.write(lambda store: store.save_campaign(None, Campaign(id=1, guild_id=1)))
    relay = await stack.enter_async_context(open_relay(postgres_url))
    target, filling = connect(relay.url, inquiry=SHORT), b"INSERT INTO campaign"

    relay.trap(STRAND, filling, delivered=True)
    assert await told(copy_database(source.path, target)) is StorageError
    relay.trap(CUT, COMMIT, past=filling, outage=CUT)
    with pytest.raises(StorageUnsure, match=r"has not said whether .* Run it again"):
        await copy_database(source.path, target)
    relay.mend()
    relay.trap(CUT, COMMIT, past=filling, delivered=True)
    assert (await copy_database(source.path, target))["campaign"] == 1
    assert await sql(postgres_url, "SELECT count(*) FROM campaign") == 1
