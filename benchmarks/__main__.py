"""Run the benchmarks: all, or those named."""

import argparse
import asyncio
import contextlib
import gc
import sys
import time
from statistics import median, quantiles

from benchmarks.fights import fights
from benchmarks.filling import fill
from benchmarks.gauges import flush_time, megabytes, reporting_steal
from benchmarks.long_work import long_work, long_work_postgres
from benchmarks.play import one_at_a_time, seat, table
from benchmarks.questions import LARGEST, full_track, leaf_sheet
from tests.support.process import running, until
from tests.support.stand_in import member, open_stand_in


@contextlib.asynccontextmanager
async def ready(discord, folder):
    async with running(discord, folder, LOG_LEVEL="INFO") as bot:
        await until(lambda: "Ready" in bot.log)
        yield bot
    assert "Traceback" not in bot.log, bot.log


async def latency():
    """The two bots take turns, as in `scale`."""
    bare_bot = (sys.executable, "-m", "benchmarks.bare_bot")
    async with (
        table(10) as (discord, folder),
        ready(discord, folder),
        open_stand_in(10) as elsewhere,
        running(elsewhere, folder, bare_bot) as bare,
    ):
        (players, times), pongs = await seat(discord, 10), []
        for _ in range(40):
            await one_at_a_time(players, 100)
            for _ in range(25):
                exchange = await member(elsewhere).send_slash("ping")
                await exchange.shown
                pongs.append(exchange.seconds * 1000)
                await asyncio.sleep(0.01)
        print(f"bare bot: {median(pongs):.2f} ms, {megabytes(bare):.0f} MB")
        for kind in ("roll", "bump"):
            took = median(times[kind])
            print(f"{kind}: {took:.2f} ms, {took / median(pongs):.1f} times the bare bot")
        print(f"one flush to this disk: {flush_time(folder):.2f} ms")


async def load(rate=200, seconds=60):
    async with table(1000) as (discord, folder), ready(discord, folder):
        players, times = await seat(discord, 1000)
        began, moves = time.perf_counter(), []
        for number in range(rate * seconds):  # on schedule, whether or not the bot keeps up
            await asyncio.sleep(began + number / rate - time.perf_counter())
            moves.append(asyncio.create_task(players[number % 1000].mixed_step()))
        sending = time.perf_counter() - began
        failures = list(filter(None, await asyncio.gather(*moves, return_exceptions=True)))
    every = [took for kind in times.values() for took in kind]
    lost = sum(isinstance(failure, TimeoutError) for failure in failures)
    print(f"{len(moves)} sent in {sending:.1f} s, {lost} lost, {len(failures) - lost} refused")
    print(f"median {median(every):.1f} ms, 99% within {quantiles(every, n=100)[98]:.1f} ms")


async def half_load():
    await load(rate=100)


async def scale():
    """Both bots run together and take turns, so that the machine's moods touch both alike."""
    async with contextlib.AsyncExitStack() as stack:
        tables = {}
        for characters in (10_000, 100_000):
            discord, folder = await stack.enter_async_context(table(100))
            async with ready(discord, folder):
                players, times = await seat(discord, 100)
                await one_at_a_time(players, 400)
            await asyncio.to_thread(fill, folder / "tableside.db", characters, characters * 10)
            times.clear()
            await stack.enter_async_context(ready(discord, folder))
            tables[characters] = (players, times, folder / "tableside.db")
        turns = zip(*(players for players, *_ in tables.values()), strict=True)
        await one_at_a_time([player for pair in turns for player in pair], 6000)
        medians = []
        for characters, (_, times, file) in tables.items():
            medians.append(median(took for kind in times.values() for took in kind))
            size = file.stat().st_size / 1e6
            print(f"{characters} characters, {size:.0f} MB: {medians[-1]:.2f} ms")
    print(f"{medians[1] / medians[0]:.2f} times")


async def memory(interactions=100_000):
    async with table(1000) as (discord, folder), ready(discord, folder) as bot:
        players, _ = await seat(discord, 1000)
        for done in range(0, interactions + 1, 10):
            if done % (interactions // 5) == 0:
                print(f"after {done}: {megabytes(bot):.1f} MB", flush=True)
            await asyncio.gather(*(p.mixed_step() for p in players[done % 1000 :][:10]))


async def blocking():
    async with table(4) as (discord, folder), ready(discord, folder):
        (player, asker), times = await seat(discord, 2)
        await one_at_a_time([player], 200)
        usual = median(took for kind in times.values() for took in kind)

        async def beside(name, sending):
            times.clear()
            question = await sending
            while not question.shown.done():
                await player.step()
            assert question.shown.result().files, question.shown.result()
            worst = max(took for kind in times.values() for took in kind)
            print(f"{name}: delays another by {worst - usual:.0f} ms at worst")

        for command, options in LARGEST:
            await beside(f"/{command} {options}", asker.gm.send_slash(command, **options))
        await beside("a LEAF sheet", await leaf_sheet(member(discord, 2)))
        await beside("a track of 12 lanes", await full_track(member(discord, 3)))


BENCHMARKS = {
    each.__name__: each
    for each in (
        latency,
        load,
        half_load,
        scale,
        memory,
        blocking,
        long_work,
        long_work_postgres,
        fights,
    )
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="name", help=", ".join(BENCHMARKS))
    names = parser.parse_args().names
    if unknown := [name for name in names if name not in BENCHMARKS]:
        parser.error(f"there is no benchmark {unknown[0]}. Name one of {', '.join(BENCHMARKS)}")
    gc.disable()  # or the stand-in's own pauses would be counted against the bot
    for name in names or BENCHMARKS:
        print(f"\n{name}", flush=True)
        with reporting_steal():
            asyncio.run(BENCHMARKS[name]())
        gc.collect()
