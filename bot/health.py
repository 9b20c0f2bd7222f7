"""`tableside health`. It runs every minute in a container, so it loads none of the bot."""

import time
from pathlib import Path

BEAT_SECONDS = 20


class HostError(Exception):
    """A problem that the host can mend, worded for them."""


def check_health(file: Path | None) -> None:
    if file is None:
        raise HostError("HEARTBEAT_FILE is not set, so there is nothing to check. Set it in .env.")
    if not file.exists() or time.time() - file.stat().st_mtime > 4 * BEAT_SECONDS:
        raise HostError(
            "The bot is not running, not connected, or cannot read its database. See its log."
        )
