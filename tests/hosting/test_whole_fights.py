"""A fight of each game to its end: the real process, the strict stand-in, 100 ms on every call.

All fifteen are played side by side, each in a server of its own, since most of the time is waiting.
"""

import asyncio

from discord import ChannelType, Permissions

from bot.games import PACKAGES
from storage import Database
from tests.hosting.fighting import Fight
from tests.support.process import running
from tests.support.stand_in import RESET, guild_id, open_stand_in

PLACES = {
    "an open channel": {},
    "a private channel": {"bot_may": Permissions.none()},
    "a forum post": {"kind": ChannelType.public_thread},
}


async def settled(discord, fights):
    """Wait until every card is current."""
    for _ in range(100):
        await discord.quiet(0.1)
        if not (stale := [card for fight in fights for card in await fight.stale_cards()]):
            return
    raise AssertionError(stale)


async def test_three_against_three_in_each_game_and_place(tmp_path):
    async with asyncio.TaskGroup() as group:
        for place in PLACES:
            group.create_task(play_in(place, tmp_path / place))


async def play_in(place, tmp_path):
    tmp_path.mkdir()
    async with open_stand_in(len(PACKAGES)) as discord, running(discord, tmp_path) as bot:
        discord.delay, database = 0.1, Database(f"sqlite:///{tmp_path / 'tableside.db'}")
        fights = going = [
            Fight(discord, database, game, discord.add_channel(guild_id(n), **PLACES[place]))
            for n, game in enumerate(PACKAGES)
        ]
        await asyncio.gather(*(fight.begin() for fight in fights))
        await settled(discord, fights)
        discord.fail("PATCH", "", RESET, times=2)
        discord.fail("POST", "callback", 502, afterwards=True)
        for _ in range(250):
            for thread in (fight.channel for fight in going if fight.channel.is_thread):
                discord.advance(3600)
                await discord.set_thread(thread, archived=True)
            await asyncio.gather(*(fight.step() for fight in going))
            await settled(discord, going)
            for fight in going:
                fight.look()
            if not (going := [fight for fight in going if not await fight.is_over()]):
                break
        assert not going, (place, discord.in_channel(going[0].channel.id)[-5:])

        for fight in fights:
            played = await fight.played()
            assert len(played) == len(set(played)) > 15, fight.game.key
            assert not any({a.id, b.id} <= set(played) for a, b in fight.double_clicks)
            assert bool(fight.picks_by_dm) == (fight.game.key == "leaf")
            print(f"{fight.game.title} in {place}: {len(played)} moves")
        await database.close()
    print(f"In {place}, {len(discord.refused)} of {len(discord.requests)} requests were refused")
    assert len(discord.refused) <= 5 and not discord.faults, discord.refused
    assert discord.pushes and all(words for _, words in discord.pushes)
    assert all(exchange.callback_type for exchange in discord.exchanges.values())
    assert "Traceback" not in bot.log, bot.log
