"""Alembic's set-up, which the bot runs as it starts. The migrations are in `versions`."""
