"""A campaign's file between its preview and the database.

All that takes long is here, and is done outside any transaction. While it waits, the file is kept
compressed, with a line for each move, so that no single call has to go through the whole log.
"""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from pydantic_core import from_json

from bot.cards.people import THE_BOT, seat
from bot.core.catalog import Catalog
from bot.core.ids import id_at
from bot.transfer.checking import Checked, check_file
from bot.transfer.formats import CampaignFile, LogEntry
from bot.transfer.naming import spans_of
from bot.transfer.unpacking import unpack
from storage import Campaign, Character, Entry, Ledger, Scene
from storage.memory import MemoryStore
from storage.records import Former, Owned

_HEADING_BYTES = 2000
_TRIAL = Campaign(id=10**17, guild_id=1, gms=(seat(-1),), channels=(1,))
_WITHIN_A_MILLISECOND = 2**21
_RECORDS_AT_ONCE, _MOVES_AT_ONCE = 25, 100
_BYTES_AT_ONCE = 50_000


@dataclass(frozen=True)
class Tried:
    """A checked file, and for a campaign's the form in which it is kept."""

    checked: Checked
    kept: bytes = b""
    moves: int = 0
    """The length of its log, which is only in `kept`."""


def try_file(data: bytes, catalog: Catalog) -> Tried:
    checked = check_file(data, catalog)
    if not isinstance(file := checked.file, CampaignFile):
        return Tried(checked)
    trial = _TRIAL.but(game=file.game, name=file.name)
    unpack(catalog, Ledger(MemoryStore(trial), trial, stored=False), file)
    lines = (each.model_dump_json(exclude_defaults=True) for each in (file.but(log=()), *file.log))
    kept = zlib.compress(b"\n".join(line.encode() for line in lines))
    return Tried(Checked(file.but(log=()), checked.warnings), kept, len(file.log))


def _is_plain(kept: bytes) -> bool:
    """Format 1 kept the file as one line of JSON."""
    return kept.startswith(b"{")


def heading_of(kept: bytes) -> tuple[str, str] | None:
    """The game and the name, if it is a campaign's file. This one is quick."""
    start = kept if _is_plain(kept) else zlib.decompressobj().decompress(kept, _HEADING_BYTES)
    fields = from_json(start[:_HEADING_BYTES], allow_partial=True)
    return (fields["game"], fields["name"]) if fields.get("tableside") == "campaign" else None


class Arrival:
    """The rows of a new campaign. They come out the same each time, so filling can be resumed."""

    def __init__(self, catalog: Catalog, campaign: Campaign, kept: bytes) -> None:
        head, *self._log = (kept if _is_plain(kept) else zlib.decompress(kept)).split(b"\n")
        file = CampaignFile.model_validate_json(head)
        self._log += (move.model_dump_json().encode() for move in file.log)
        ledger = Ledger(MemoryStore(campaign), campaign, stored=False)
        self._ids = unpack(catalog, ledger, file)
        self.campaign = ledger.campaign
        self._characters, self._scenes = ledger.written(Character), ledger.written(Scene)
        self._hidden = {scene.id for scene in self._scenes if scene.hidden}
        self._former = self._former_of(file)
        self._entry_ids = [0]
        for place in range(len(self._log)):  # which gives every label its ID, in this order
            self._entry_ids.append(self._entry(place).id)
        self.total = len(self._characters) + len(self._scenes) + len(self._former) + len(self._log)

    def rows_after(self, done: int) -> Sequence[Owned]:
        """The next few, all of one kind."""
        for records in (self._characters, self._scenes, self._former):
            if done < len(records):
                return records[done : done + _RECORDS_AT_ONCE]
            done -= len(records)
        sizes = accumulate(map(len, self._log[done : done + _MOVES_AT_ONCE - 1]), initial=0)
        places = zip(range(done, len(self._log)), sizes, strict=False)
        return [self._entry(place) for place, before in places if before < _BYTES_AT_ONCE]

    def _former_of(self, file: CampaignFile) -> list[Former]:
        """Each lasts through the millisecond in which it ended, and all end before the import."""
        campaign, ids, rows, until = self.campaign, self._ids, list[Former](), 0
        for place, each in enumerate(sorted(file.former, key=lambda each: each.until)):
            latest = campaign.id - len(file.former) + place
            until = max(until + 1, min(id_at(each.until) + _WITHIN_A_MILLISECOND, latest))
            former = Former(id=ids.of(each.id), until=until, name=each.name, hidden=each.hidden)
            owner_id = ids.of(each.player) if each.player else None
            rows.append(
                former.but(campaign_id=campaign.id, guild_id=campaign.guild_id, owner_id=owner_id)
            )
        return rows

    def _entry(self, place: int) -> Entry:
        """A move at its own time. It can be read, but no longer undone."""
        campaign, ids = self.campaign, self._ids
        move = LogEntry.model_validate_json(self._log[place])
        latest = campaign.id - len(self._log) + place
        entry_id = max(self._entry_ids[place] + 1, min(id_at(move.time), latest))
        card = ids.of(move.until) if move.secret and move.until else None
        hidden = card in self._hidden
        return Entry.from_row(
            {
                "campaign_id": campaign.id,
                "id": entry_id,
                "guild_id": campaign.guild_id,
                "interaction_id": 0,
                "actor_id": ids.of(move.by) if move.by else THE_BOT,
                "session": move.session,
                "move": "imported",
                "summary": move.text,
                "refs": None if move.names is None else spans_of(move.text, move.names, ids.of),
                "character_id": ids.of(move.character) if move.character else None,
                "scene_id": card if hidden else None,
                "dice": move.dice,
                "secret": move.secret and not hidden,
                "hidden": hidden,
                "audience": tuple(map(ids.of, move.audience)),
                "undoable": False,
                "undone": move.undone,
            }
        )
