"""Fights that the policies play by themselves, with no Discord and no database."""

import time
from importlib import import_module
from statistics import mean

from bot.games import PACKAGES, load_games
from tests.support.sandbox import Seeded, World

SECONDS = 10


async def fights():
    for game in load_games(PACKAGES):
        ways = import_module(f"tests.bot.games.{PACKAGES[game.key]}.ways").WAYS
        start, rounds = World(game, ways, Seeded(0)), []
        fight, began = start.fight[1].id, time.perf_counter()
        while (took := time.perf_counter() - began) < SECONDS:
            rounds.append(start.fork(Seeded(len(rounds))).box.play_out(fight))
        ended = list(filter(None, rounds))
        rate = f"{len(rounds) / took:.0f} fights a second"
        print(f"{game.key}: {rate}, {len(ended)} of {len(rounds)} ended, {mean(ended):.1f} rounds")
