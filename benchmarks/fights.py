"""Fights that the policies play by themselves, with no Discord and no database."""

import time
from statistics import mean

from bot.games import PACKAGES, load_games
from tests.support.sandbox import Seeded, World
from tests.support.ways import Ways

SECONDS = 10
AS_THEY_COME = Ways(ways=(), actors=None, actions_a_round=None, wealth=None)


async def fights():
    for game in load_games(PACKAGES):
        start, endings = World(game, AS_THEY_COME, Seeded(0)), []
        rehearse, began = start.box.rehearsal(start.fight[1].id), time.perf_counter()
        while (took := time.perf_counter() - began) < SECONDS:
            endings.append(rehearse(Seeded(len(endings))))
        rounds = [each.rounds for each in endings if each.decided]
        ended = f"{len(rounds)} of {len(endings)} ended, after {mean(rounds):.1f} rounds"
        print(f"{game.key}: {len(endings) / took:.0f} fights a second; {ended}")
