"""Pinging the people whom a card has begun to wait for."""

from dataclasses import dataclass

from bot.cards import Card, Markup, join, md, mention, small
from bot.cards.people import is_seat
from bot.core.table import Table
from storage import Post

QUIET = "quiet"
"""The preference of a member who wants no pings."""
NUDGE = ""
"""The `panel` of a `Post` that is a ping and shows no card."""
_MOST_PINGS = 25


@dataclass(frozen=True)
class Nudge:
    """A ping with a link to its card. `post` is complete but for the new message's ID."""

    card: Card
    ping: tuple[int, ...]
    post: Post


def link(post: Post) -> Markup:
    return Markup(f"https://discord.com/channels/{post.guild_id}/{post.channel_id}/{post.id}")


def to_ping(table: Table, card: Card, before: Card | None = None) -> tuple[int, ...]:
    """Who is newly awaited, apart from the member who has just moved and those who opted out."""
    told = {table.user_id, *(before.waiting if before else ())}
    fresh = (user for user in card.waiting if user not in told and not is_seat(user))
    return tuple(user for user in fresh if not table.prefers(user, QUIET))[:_MOST_PINGS]


def nudge(post: Post, ping: tuple[int, ...]) -> Nudge:
    line = md("⏳ {}, [the game waits for you]({}).", join(" ", map(mention, ping)), link(post))
    return Nudge(Card(small(line)), ping, post.but(panel=NUDGE))
