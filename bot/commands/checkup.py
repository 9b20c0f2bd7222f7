"""Telling a GM what the bot cannot do in a channel, before play runs into it."""

from collections.abc import Iterator

from bot.cards import DIVIDER, Block, Card, Tone, bold, heading, md, small
from bot.core import Table
from bot.core.access import Access, Lack, cost

_PLAYERS = "Players need **Use Application Commands** and **Read Message History** here."
_NO_HISTORY = "You lack **Read Message History** here, so you will not see earlier cards."


def _findings(access: Access) -> Iterator[Block]:
    # Discord reports no permission at all in a channel that cannot be seen.
    for lack in [Lack.VIEW] if Lack.VIEW in access.lacks else access.lacks:
        yield bold(md("{}.", access.problem(lack))), cost(lack), md("🔧 {}", access.remedy(lack))
        yield DIVIDER
    yield None if access.reads_history else md(_NO_HISTORY)


def report(access: Access) -> Card:
    if not access.lacks:
        fine = "I can post, update my cards and attach pictures in this channel."
        return Card(
            heading("All set"), fine, _findings(access), small(md(_PLAYERS)), tone=Tone.GOOD
        )
    again = md("`/campaign check` looks again. " + _PLAYERS)
    return Card(
        heading("I need more access here"), _findings(access), small(again), tone=Tone.MIXED
    )


def warn(table: Table) -> None:
    """For a move that brings a campaign into the channel."""
    if table.origin.access.lacks:
        table.reply.private(report(table.origin.access))
