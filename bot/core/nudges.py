"""Pinging the people whom a card has begun to wait for.

A ping is a plain message, because a phone's notification of a card is blank.
"""

from dataclasses import dataclass

from bot.cards import Markup, join, md, mention, small
from bot.core.drawing import Drawing
from storage import Post

NUDGE = ""
"""The `panel` of a `Post` that is a ping and shows no card."""


def link(post: Post) -> Markup:
    server = "@me" if post.viewer_id else post.guild_id
    return Markup(f"https://discord.com/channels/{server}/{post.channel_id}/{post.id}")


@dataclass(frozen=True)
class Nudge:
    """A ping on one card."""

    drawing: Drawing
    ping: tuple[int, ...]
    channel_id: int
    post: Post | None = None
    """The card's message, unless that is only now being posted."""

    def words(self, post: Post | None) -> Markup:
        place = self.drawing.place
        whom = md("{}:", place) if place else md("{} ·", join(" ", map(mention, self.ping)))
        where = md("[Open the card]({})", link(post)) if post else md("`/resume` shows the card.")
        return md("⏳ {} {}\n{}", whom, self.drawing.card.wish, small(where))
