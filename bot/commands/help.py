"""`/help`."""

from collections.abc import Mapping
from typing import Annotated, Any

from bot.cards import Card, Choice, Markup, heading, md, small, subheading
from bot.core import Feature, Game, Press, Sight, Table, Text
from bot.core.access import Lack
from bot.core.catalog import catalog_of
from bot.core.signature import WhichGame
from rules.core import Refusal, fold, search

HELP = Feature("help")
GENERAL = HELP.panel("general")

_MOST_TERMS = 5
_EVERY_GAME = (
    "`/campaign start` begins a campaign in a channel and makes you its GM.",
    "`/character pick` gives you a ready-made character, and `/sheet` opens it.",
    "`/character list` shows everyone. GMs add NPCs with `/character opponent`.",
    "`/undo` takes back a move, and a GM can `/redo` it. `/resume` posts the open cards again.",
    "Any roll can be `hidden`; `/reveal` finds it later.",
    "`/roll` throws any dice. `/log` tells what happened, and `/luck` how the dice fell.",
    "`/campaign status` shows what waits on whom. `/answers` sets when play stops for you.",
    "`/campaign check` says whether I have all that I need in a channel.",
    "What is played in a private thread or channel is secret from those who cannot look there.",
    "`/campaign manage` ends or deletes a campaign of yours; with Manage Server, anyone's.",
    "`/character export` saves a file, and `/character import` adds or updates a character.",
    "`/privacy` says what is stored.",
    "`/screen` is the GM's own panel. A GM can act for anyone, and `/character set` any number.",
    "A GM closes stale cards with `/campaign tidy`, and drops NPCs with `/character clear`.",
    "To play alone or by post, let the foes act unasked in `/campaign rules`.",
)


def _games(sight: Sight) -> list[Choice]:
    return [Choice(game.title, game.key) for game in sight.catalog.games.values()]


def _game_card(game: Game[Any, Any]) -> Card:
    return Card(
        heading(game.title),
        map(Markup, game.guide),
        small(md("Look a word up with the `term` option of `/help`.")),
        small(game.credit),
        GENERAL.button("Commands for every game"),
    )


def _searched(sight: Sight, key: str | None) -> list[Game[Any, Any]]:
    """The game that was named, or else the channel's, or else all."""
    games = catalog_of(sight).games
    chosen = games.get(key or sight.campaign.game or "")
    return [chosen] if chosen else list(games.values())


def _term_names(sight: Sight, filled: Mapping[str, Any]) -> list[str]:
    games = _searched(sight, filled.get("game"))
    return sorted({name for game in games for name in game.terms})


def _term_card(games: list[Game[Any, Any]], typed: str) -> Card:
    """The best matches by name, and then the explanations that use the word."""
    terms = [(name, text, game.title) for game in games for name, text in game.terms.items()]
    exact = [term for term in terms if fold(term[0]) == fold(typed)]
    using = [term for term in terms if fold(typed) in fold(term[1])]
    found = exact or list(dict.fromkeys([*search(typed, terms, lambda t: t[0])[:3], *using]))
    if not found:
        raise Refusal(f"No term is like “{typed}”. Leave the option empty to see them listed.")
    entries = (
        [subheading(name), text, small(title) if len(games) > 1 else None]
        for name, text, title in found[:_MOST_TERMS]
    )
    return Card(None if exact else f"There is no entry for “{typed}”. This is a guess:", entries)


@HELP.command("help", "How to play", anywhere=True, reads=True, portable=True)
def help_command(
    table: Table,
    game: Annotated[str | None, WhichGame("Which game (default: this channel's)")] = None,
    term: Annotated[str, Text("A word of the game to look up", suggest=_term_names)] = "",
) -> None:
    chosen = catalog_of(table).games.get(game or table.ledger.campaign.game or "")
    if term:
        table.reply.private(_term_card(_searched(table.sight, game), term))
        return
    table.reply.private(_game_card(chosen) if chosen else GENERAL)
    access = table.origin.access
    if Lack.MEMBERSHIP in access.lacks:
        line = "`/roll` works anywhere, but a campaign needs me in its server. {}"
        table.reply.private(Card(md(line, access.remedy(Lack.MEMBERSHIP))))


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
    if press.pick.word not in catalog_of(table).games:
        raise Refusal("This bot's host no longer offers that game.")
    table.reply.private(_game_card(catalog_of(table).games[press.pick.word]))
