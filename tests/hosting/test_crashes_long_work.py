"""`kill -9` in the middle of an import, an erasure and a deletion, while another server plays."""

import asyncio
import contextlib
import json
import os
import random
import sqlite3

from tests.support.process import running, until
from tests.support.stand_in import member
from tests.support.years import long_file

MOVES = 2000
ROUNDS = max(1, int(os.environ.get("KILLS", "3")) // 10)


def stored(folder, query, *values):
    with contextlib.closing(sqlite3.connect(folder / "tableside.db")) as database:
        return database.execute(query, values).fetchone()[0]


class Crashes:
    """Each `kill_during` ends one process and starts the next."""

    def __init__(self, discord, folder, stack):
        self.discord, self.folder, self.stack = discord, folder, stack
        self.rng, self.answered, self.half_done = random.Random(1), [], 0

    async def start(self):
        self.bot = await self.stack.enter_async_context(
            running(self.discord, self.folder, GAMES="aa")
        )

    async def _roll_on(self):
        while True:
            exchange = await member(self.discord, 1).send_slash("roll", dice="d20")
            await exchange.shown
            self.answered.append(exchange.id)

    def jobs(self):
        return stored(self.folder, "SELECT count(*) FROM job")

    async def kill_during(self, sending):
        rolling, exchange = asyncio.create_task(self._roll_on()), await sending
        await until(lambda: self.jobs() or exchange.shown.done())
        await asyncio.sleep(self.rng.uniform(0, 0.1))
        await self.bot.kill()
        await asyncio.sleep(0.05)  # for replies that were already on the wire
        assert rolling.cancel() and "Traceback" not in self.bot.log, self.bot.log
        self.half_done += self.jobs()
        assert stored(self.folder, "PRAGMA integrity_check") == "ok"
        await self.start()

    async def finished(self):
        await until(lambda: not self.jobs())


async def one_round(crashes, gm, ana, file):
    def moves():
        return stored(crashes.folder, "SELECT count(*) FROM journal WHERE summary LIKE 'Roll n%'")

    preview = await gm.slash("campaign import", file=file)
    await crashes.kill_during(gm.send_press(preview, "Import"))
    log = await gm.slash("log")
    assert f"Roll number {MOVES}." in log.text or "Nothing has happened" in log.text
    await crashes.finished()
    assert moves() == MOVES and f"Roll number {MOVES}." in (await gm.slash("log")).text

    await gm.slash("character give", character="Quill", member=ana)
    asked = await ana.press(await ana.slash("privacy"), "Erase my data")
    await crashes.kill_during(ana.send_press(asked, "Erase for good"))
    assert "Roll number" not in (await gm.slash("log")).text
    await crashes.finished()
    assert moves() == 0

    await gm.press(await gm.slash("campaign delete"), "Delete for good")
    await gm.press(await gm.slash("campaign import", file=file), "Import")
    await crashes.finished()
    await crashes.kill_during(gm.send_press(await gm.slash("campaign delete"), "Delete for good"))
    assert "No campaign runs" in (await gm.slash("campaign status")).text
    await crashes.finished()
    assert (
        stored(crashes.folder, "SELECT count(*) FROM campaign WHERE guild_id = ?", gm.guild_id) == 0
    )


async def test_long_work_that_was_begun_is_finished_and_no_answered_move_is_lost(discord, tmp_path):
    gm, ana, maker = member(discord), member(discord, 0, 1), member(discord, 2)
    async with contextlib.AsyncExitStack() as stack:
        crashes = Crashes(discord, tmp_path, stack)
        await crashes.start()
        await maker.slash("campaign start", game="aa")
        await maker.slash("character pick", name="Quill")
        (export,) = (await maker.slash("campaign export")).files.values()
        file = long_file(MOVES, characters=json.loads(export)["characters"])
        for _ in range(ROUNDS):
            await one_round(crashes, gm, ana, file)
    played = "SELECT count(*) FROM journal WHERE interaction_id = ?"
    assert {stored(tmp_path, played, each) for each in crashes.answered} == {1}
    assert crashes.half_done
    print(f"{3 * ROUNDS} kills, {crashes.half_done} of them with work left half done")
