"""The yardstick: a discord.py bot that answers "pong" and does nothing else."""

import os

import discord
import yarl
from discord.gateway import DiscordWebSocket
from discord.http import Route

Route.BASE = os.environ["DISCORD_API_URL"]
DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(os.environ["DISCORD_GATEWAY_URL"])
client = discord.Client(intents=discord.Intents(guilds=True))
tree = discord.app_commands.CommandTree(client)


@tree.command()
async def ping(interaction: discord.Interaction) -> None:
    await interaction.response.send_message("pong")


client.run(os.environ["DISCORD_TOKEN"], log_handler=None)
