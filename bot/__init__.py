"""Tableside's Discord side: settings, commands, cards and their delivery.

No rule of a game belongs here, and no SQL: those are in `rules` and `storage`.
"""

from typing import TYPE_CHECKING, Any

from bot.settings import Settings

__all__ = ["Settings", "create_bot"]

if TYPE_CHECKING:
    from bot.client import create_bot
else:

    def __getattr__(name: str) -> Any:
        """The client is loaded on first use, which spares `tableside health` two seconds."""
        if name != "create_bot":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from bot.client import create_bot

        return create_bot
