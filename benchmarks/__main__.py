"""Run the benchmarks: all, or those named."""

import asyncio
import contextlib
import gc
import os
import re
import sys
import tempfile
import time
from pathlib import Path
from statistics import median, quantiles

from benchmarks.filling import fill
from benchmarks.play import one_at_a_time, seat
from benchmarks.questions import LARGEST
from tests.support.process import ROOT, running, until
from tests.support.stand_in import member, open_stand_in


@contextlib.asynccontextmanager
async def table(guilds):
    """The folder is beside the project, since a temporary one may be in memory."""
    with tempfile.TemporaryDirectory(dir=ROOT, prefix=".bench-") as folder:
        async with open_stand_in(guilds) as discord:
            yield discord, Path(folder)


@contextlib.asynccontextmanager
async def ready(discord, folder):
    async with running(discord, folder, LOG_LEVEL="INFO") as bot:
        await until(lambda: "Ready" in bot.log)
        yield bot
    assert "Traceback" not in bot.log, bot.log


def megabytes(process):
    status = Path(f"/proc/{process.child.pid}/status").read_text()
    return int(re.search(r"VmRSS:\s*(\d+)", status)[1]) / 1024


def flush_time(folder):
    times = []
    with (folder / "probe").open("wb", buffering=0) as file:
        for _ in range(200):
            began = time.perf_counter()
            file.write(bytes(4096))
            os.fsync(file.fileno())
            times.append((time.perf_counter() - began) * 1000)
            time.sleep(0.005)
    return median(times)


async def latency():
    async with table(10) as (discord, folder):
        pongs = []
        async with running(discord, folder, (sys.executable, "-m", "benchmarks.bare_bot")) as bare:
            for _ in range(1000):
                exchange = await member(discord).send_slash("ping")
                await exchange.shown
                pongs.append(exchange.seconds * 1000)
                await asyncio.sleep(0.01)
            print(f"bare bot: {median(pongs):.2f} ms, {megabytes(bare):.0f} MB")
        async with ready(discord, folder):
            players, times = await seat(discord, 10)
            await one_at_a_time(players, 4000)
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
        lost = sum(map(bool, await asyncio.gather(*moves, return_exceptions=True)))
    every = [took for kind in times.values() for took in kind]
    print(f"{len(moves)} sent in {sending:.1f} s, {lost} lost or refused")
    print(f"median {median(every):.1f} ms, 99% within {quantiles(every, n=100)[98]:.1f} ms")


async def scale():
    medians = []
    for characters in (10_000, 100_000):
        async with table(100) as (discord, folder):
            async with ready(discord, folder):
                players, times = await seat(discord, 100)
                await one_at_a_time(players, 400)
            await asyncio.to_thread(fill, folder / "tableside.db", characters, characters * 10)
            times.clear()
            async with ready(discord, folder):
                await one_at_a_time(players, 3000)
            medians.append(median(took for kind in times.values() for took in kind))
            size = (folder / "tableside.db").stat().st_size / 1e6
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
    async with table(2) as (discord, folder), ready(discord, folder):
        (player, asker), times = await seat(discord, 2)
        await one_at_a_time([player], 200)
        usual = median(took for kind in times.values() for took in kind)
        for command, options in LARGEST:
            times.clear()
            question = await asker.gm.send_slash(command, **options)
            while not question.shown.done():
                await player.step()
            assert not question.shown.result().refused, question.shown.result()
            worst = max(took for kind in times.values() for took in kind)
            print(f"/{command} {options}: delays another by {worst - usual:.0f} ms at worst")


BENCHMARKS = {each.__name__: each for each in (latency, load, scale, memory, blocking)}

if __name__ == "__main__":
    gc.disable()  # or the stand-in's own pauses would be counted against the bot
    for name in sys.argv[1:] or BENCHMARKS:
        print(f"\n{name}", flush=True)
        asyncio.run(BENCHMARKS[name]())
        gc.collect()
