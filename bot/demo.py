"""The practice table: the real bot in a simulated server, served to the browser on loopback."""

import asyncio
import tempfile
import webbrowser
from pathlib import Path

import discord
import simcord

from bot.client import create_bot
from bot.games import load_games
from bot.settings import Settings

_PLAYERS = ("Player 1", "Player 2", "Player 3")


async def serve(game_key: str, *, browser: bool) -> None:
    """Serve until the page ends the session or the process is interrupted. Nothing is kept."""
    (game,) = load_games([game_key])
    discord.VoiceClient.warn_nacl = discord.VoiceClient.warn_dave = False
    with tempfile.TemporaryDirectory() as folder:
        # Not `Settings()`: the host's own .env, right or wrong, has no say here.
        url = f"sqlite+aiosqlite:///{Path(folder, 'demo.db')}"
        settings = Settings.model_construct(
            database_url=url, games=(game_key,), commands_per_minute=0, backups_kept=0
        )
        bot = create_bot(settings)
        try:
            async with simcord.run(bot, check_errors=False) as env:
                channel, viewers = await _lay_table(env, game_key)
                async with env.preview(channel, viewers=viewers, layout="channel") as preview:
                    print(f"The practice table for {game.title} is at\n\n  {preview.url}\n")
                    print("Change who you are with “Viewing as”. Try this first:")
                    for number, step in enumerate(game.try_first, 1):
                        print(f"  {number}. {step}")
                    print("\nPress Ctrl+C to stop. Nothing is kept.", flush=True)
                    if browser:
                        await asyncio.to_thread(webbrowser.open, preview.url)
                    await preview.wait_closed()
        finally:
            await bot.database.close()


async def _lay_table(
    env: simcord.Env, game_key: str
) -> tuple[simcord.ChannelHandle, list[simcord.MemberActor]]:
    """Set the campaign up with the commands that a group would use."""
    (game,) = load_games([game_key])
    env.backend.bot_user.name = "Tableside"
    guild = env.create_guild("Tableside")
    channel = guild.create_text_channel("practice-table")
    hosts = guild.create_role("Hosts", permissions=discord.Permissions(manage_guild=True))
    gm = guild.add_member(env.create_user("GM"), roles=[hosts])
    players = [guild.add_member(env.create_user(name)) for name in _PLAYERS]

    await gm.slash(channel, "campaign start", game=game_key, name="Practice table")
    for opponent in game.opponents:
        await gm.slash(channel, "character opponent", name=opponent.name)
    for player, made in zip(players, game.ready_made, strict=False):
        await player.slash(channel, "character pick", name=made.name)
    return channel, [*players, gm]
