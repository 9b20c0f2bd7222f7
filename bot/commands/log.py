"""`/log`: what happened, in pages or as a file."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Annotated

from bot.cards import Card, File, Markup, dotted, heading, join, md, mention, small
from bot.cards.markup import escape
from bot.cards.paging import clip, width
from bot.cards.people import THE_BOT
from bot.commands.bygones import anyone_ever, find_ever, last_name
from bot.core import Feature, Number, Press, Table, Text
from bot.core.errands import Errand
from bot.core.history import History
from bot.core.ids import time_of
from bot.core.places import word_of_cut
from storage import Entry

LOG = Feature("log")

_MOVES_A_PAGE = 10
_PAGE_ROOM = 3000
_SUMMARY = 600
MOST_IN_TRANSCRIPT = 20_000
_TRANSCRIPT_BYTES = 8_000_000


@dataclass(frozen=True)
class _Filter:
    """0 stands for any."""

    character_id: int
    session: int

    def pages(self, history: History, before: int = 0) -> Iterator[list[Entry]]:
        return history.pages(before=before, character_id=self.character_id, session=self.session)

    def title(self, table: Table) -> str:
        name = last_name(table.sight, self.character_id) if self.character_id else ""
        parts = (table.ledger.campaign.name, name, f"session {self.session}" * bool(self.session))
        return ", ".join(filter(None, parts)) or "This channel"


def _dice(entry: Entry) -> str:
    runs = groupby(entry.dice, lambda die: die[0])
    return ", ".join(f"d{sides}: {' '.join(str(face) for _, face in run)}" for sides, run in runs)


def _told(history: History, entry: Entry, summary: str) -> Markup:
    told = escape(" ".join(summary.split()))
    told = md("~~{}~~ (undone)", told) if history.is_undone(entry) else told
    return md("🔒 {}", told) if history.is_secret(entry) else told


def _lines(history: History, entry: Entry) -> Markup:
    when = md("<t:{}:f>", int(time_of(entry.id).timestamp()))
    by = "" if entry.actor_id == THE_BOT else mention(history.member_behind(entry.actor_id))
    about = small(dotted(when, by, clip(_dice(entry), 120)))
    return join("\n", [_told(history, entry, clip(entry.summary, _SUMMARY)), about])


def _newest(history: History, wanted: _Filter, before: int) -> Errand[tuple[list[Markup], int]]:
    """As many as fit on a card and, if there are older ones, the ID of the oldest of these."""
    lines, oldest = list[Markup](), 0
    for page in wanted.pages(history, before):
        for entry in page:
            line = _lines(history, entry)
            if len(lines) == _MOVES_A_PAGE or sum(map(width, (*lines, line))) > _PAGE_ROOM:
                return lines, oldest
            lines, oldest = [line, *lines], entry.id
        yield history.progress("Looking through the log")
    return lines, 0


def _doubt(table: Table) -> Markup | None:
    return small(word) if (word := word_of_cut(table.places)) else None


def _page(table: Table, wanted: _Filter, before: int) -> Errand[None]:
    lines, oldest = yield from _newest(History(table.ledger, table.user_id), wanted, before)
    args = (wanted.character_id, wanted.session)
    table.reply.private(
        Card(
            heading(f"Log: {wanted.title(table)}"),
            lines or "Nothing has happened that you may see.",
            _doubt(table),
            turn.button("◀ Older", *args, oldest) if oldest else None,
            turn.button("Newest", *args, 0) if before else None,
            transcript.button("Transcript", *args) if lines else None,
        )
    )


@LOG.command("log", "What has happened, in pages or as a file", anywhere=True, reads=True)
def log_command(
    table: Table,
    character: Annotated[str, Text("Only this character's moves", suggest=anyone_ever)] = "",
    session: Annotated[int, Number("Only this game session", 1, 100_000)] = 0,
) -> Errand[None]:
    return _page(table, _Filter(find_ever(table.sight, character) if character else 0, session), 0)


def _pressed(press: Press) -> _Filter:
    return _Filter(press.arg(0).number, min(abs(press.arg(1).number), 100_000))


@LOG.action("page", anywhere=True, reads=True, any_time=True)
def turn(table: Table, press: Press) -> Errand[None]:
    return _page(table, _pressed(press), press.arg(2).number)


def _transcript_line(history: History, entry: Entry) -> str:
    dice = f" *{_dice(entry)}*" if entry.dice else ""
    told = _told(history, entry, entry.summary).replace("&", r"\&")
    return f"- {time_of(entry.id):%H:%M} {told}{dice}"


def _told_in_full(history: History, wanted: _Filter) -> Errand[tuple[list[tuple[str, str]], bool]]:
    """Each line with its section, from the newest back; and whether there was no room for all."""
    lines, size = list[tuple[str, str]](), 0
    for page in wanted.pages(history):
        for entry in page:
            if len(lines) == MOST_IN_TRANSCRIPT or size > _TRANSCRIPT_BYTES:
                return lines, True
            section = f"Session {entry.session}, {time_of(entry.id):%Y-%m-%d}"
            lines.append((section, _transcript_line(history, entry)))
            size += len(lines[-1][1].encode())
        yield history.progress("Writing the transcript")
    return lines, False


@LOG.action("transcript", anywhere=True, reads=True, any_time=True)
def transcript(table: Table, press: Press) -> Errand[None]:
    wanted = _pressed(press)
    lines, more = yield from _told_in_full(History(table.ledger, table.user_id), wanted)
    cut = f"These are the newest {len(lines):,} moves. Ask for earlier ones by session."
    cut = " ".join(filter(None, (cut * more, word_of_cut(table.places))))
    parts = [f"# {escape(wanted.title(table))}", f"Times are UTC. {cut}".strip()]
    for section, group in groupby(reversed(lines), lambda line: line[0]):
        parts += [f"## {section}", "\n".join(line for _, line in group)]
    file = File("transcript.md", ("\n\n".join(parts) + "\n").encode())
    back = turn.button("Back", wanted.character_id, wanted.session, 0)
    table.reply.private(Card(heading(f"Transcript: {wanted.title(table)}"), cut, file, back))
