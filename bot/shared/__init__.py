"""Pieces that games reuse. A command that every game has belongs in `bot.commands`."""
