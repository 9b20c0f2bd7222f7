"""`/campaign status` and `/pings`: what waits on whom."""

from typing import Annotated

from bot.cards import (
    Card,
    Listing,
    Markup,
    bold,
    channel,
    dotted,
    heading,
    join,
    md,
    mention,
    small,
)
from bot.commands.campaign import CAMPAIGN
from bot.commands.scenes import SCENES
from bot.core import Flag, Sight, Table
from bot.core.drawing import QUIET
from bot.core.mover import ways_to_begin
from bot.core.nudges import link
from bot.core.places import places_of
from bot.core.sight import behind
from rules.core import count
from storage import Scene

STATUS = CAMPAIGN.panel("status")


@CAMPAIGN.command("status", "The GMs, the party, and what waits on whom", reads=True)
def status(table: Table) -> None:
    table.reply.private(STATUS)


def _open_line(sight: Sight, scene: Scene) -> Markup:
    post, waiting = sight.post_of(scene.id), sight.awaited(scene.id)
    where = md("[open it]({})", link(post)) if post else md("`/resume` shows it")
    whom = md("waits for {}", join(", ", map(mention, waiting))) if waiting else ""
    return dotted(("🔒 " if scene.hidden else "") + scene.title, whom, where)


def _channels(sight: Sight) -> list[int]:
    places = places_of(behind(sight), sight.viewer.id)
    return [each for each in sight.campaign.channels if places.view(each).looks is not False]


@STATUS.draws
def status_card(sight: Sight, _subject: int) -> Card:
    campaign, scenes = sight.campaign, sight.open_scenes()
    party: list[str] = [dotted(c.name, mention(c.owner_id or 0)) for c in sight.party()]
    return Card(
        heading(campaign.name),
        small(dotted(sight.game.title, f"session {campaign.session}")),
        md("**GMs** {}", join(", ", map(mention, campaign.gms))),
        md("**Channels** {}", join(", ", map(channel, _channels(sight)))),
        Listing(
            [
                bold(count(len(scenes), "open card")),
                *(_open_line(sight, scene) for scene in scenes),
                bold("Party"),
                *(party or ["Nobody has a character yet."]),
            ]
        ),
        None if sight.active() else ways_to_begin(sight.game),
    )


@SCENES.command("pings", "Choose whether this campaign pings you when it waits for you")
def pings(table: Table, on: Annotated[bool, Flag("False stops the pings")]) -> None:
    table.set_preference(QUIET, not on)
    table.record.incidental = True
    table.announce(f"Pings in this campaign are {'on' if on else 'off'} for you.", secret=True)
