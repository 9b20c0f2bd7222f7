"""Tableside's Discord side."""

from typing import TYPE_CHECKING, Any

from bot.settings import Settings

if TYPE_CHECKING:
    from bot.client import create_bot

__all__ = ["Settings", "create_bot"]


def __getattr__(name: str) -> Any:
    """The client is loaded on first use, which spares `tableside health` two seconds."""
    if name != "create_bot":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from bot.client import create_bot

    return create_bot
