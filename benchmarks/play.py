"""What the benchmarks' players do. Each move is timed from gateway event to first reply."""

import asyncio
import contextlib
import random
import tempfile
from collections import defaultdict
from pathlib import Path

from tests.support.process import ROOT
from tests.support.stand_in import member, open_stand_in


@contextlib.asynccontextmanager
async def table(guilds):
    """The folder is beside the project, since a temporary one may be in memory."""
    with tempfile.TemporaryDirectory(dir=ROOT, prefix=".bench-") as folder:
        async with open_stand_in(guilds) as discord:
            yield discord, Path(folder)


class Player:
    """A GM who plays a character, in a server of their own."""

    def __init__(self, discord, guild, times):
        self.gm, self.times, self.card = member(discord, guild), times, None
        self.rng = random.Random(guild)

    async def sit_down(self):
        await self.gm.slash("campaign start", game="aa")
        await self.gm.slash("character pick", name="Brannoch")
        await self.gm.slash("character set", character="Brannoch", what="Generic Aptitude", to=900)

    async def _timed(self, kind, sending):
        exchange = await sending
        card = await asyncio.wait_for(exchange.shown, 30)
        self.times[kind].append(exchange.seconds * 1000)
        assert not card.refused, card
        return card

    async def _press(self, kind, label):
        self.card = await self._timed(kind, self.gm.send_press(self.card, label))

    async def step(self):
        """The next move of a roll of seven dice that cannot succeed: one bump, then keep it."""
        if not (self.card and "⏳" in self.card.text):
            roll = self.gm.send_slash("aa roll", affinity="Weapon Training", cost=9)
            self.card = await self._timed("roll", roll)
        elif self.card.button("+") and not self.card.button("Reset"):
            await self._press("bump", "+")
        else:
            await self._press("other", "Keep it")

    async def mixed_step(self):
        """70% the steps of a roll, 15% `/roll`, 10% `/sheet` and 5% `/log`."""
        (command,) = self.rng.choices(["", "roll", "sheet", "log"], [70, 15, 10, 5])
        options = {"dice": "4d6kh3"} if command == "roll" else {}
        await (
            self._timed(command, self.gm.send_slash(command, **options)) if command else self.step()
        )


async def seat(discord, count):
    """So many players with their campaigns begun, and the times that they all add to."""
    times = defaultdict(list)
    players = [Player(discord, guild, times) for guild in range(count)]
    for start in range(0, count, 10):
        await asyncio.gather(*(player.sit_down() for player in players[start : start + 10]))
    return players, times


async def one_at_a_time(players, steps):
    """With a pause after each move, in which the bot finishes what follows its reply."""
    for number in range(steps):
        await players[number % len(players)].step()
        await asyncio.sleep(0.01)
