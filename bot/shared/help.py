"""`/help`."""

from typing import Annotated, Any

from bot.cards import Card, Choice, Markup, heading, md, small, subheading
from bot.core import Feature, Game, Press, Sight, Table
from bot.core.signature import WhichGame
from rules.core import Refusal

HELP = Feature("help")
GENERAL = HELP.panel("general")

_EVERY_GAME = (
    "`/campaign start` begins a campaign in a channel and makes you its GM.",
    "`/character pick` gives you a ready-made character, and `/sheet` opens it.",
    "`/character list` shows everyone. GMs add NPCs with `/character opponent`.",
    "`/undo` takes back a move. `/resume` posts the open cards again.",
    "Any roll can be `hidden`; `/reveal` finds it later.",
    "A GM can act for anyone, and set any number with `/character set`.",
)


def _games(sight: Sight) -> list[Choice]:
    return [Choice(game.title, game.key) for game in sight.catalog.games.values()]


def _game_card(game: Game[Any, Any]) -> Card:
    return Card(
        heading(game.title),
        map(Markup, game.guide),
        small(game.credit),
        GENERAL.button("Commands for every game"),
    )


@HELP.command("help", "How to play", anywhere=True, reads=True)
def help_command(
    table: Table,
    game: Annotated[str | None, WhichGame("Which game (default: this channel's)")] = None,
) -> None:
    chosen = table.catalog.games.get(game or table.ledger.campaign.game or "")
    table.reply.private(_game_card(chosen) if chosen else GENERAL)


@GENERAL.draws
def general_card(sight: Sight, _subject: int) -> Card:
    return Card(
        heading("Tableside"),
        "I keep the sheets, know whose turn it is, and offer the legal choices as buttons.",
        subheading("In every game"),
        map(md, _EVERY_GAME),
        game_help.menu("How a game is played", _games(sight)),
    )


@HELP.action("game", anywhere=True, reads=True)
def game_help(table: Table, press: Press) -> None:
    if press.pick.word not in table.catalog.games:
        raise Refusal("This bot's host no longer offers that game.")
    table.reply.private(_game_card(table.catalog.games[press.pick.word]))
