"""A campaign that is kept in no database, for play that leaves no trace."""

from collections.abc import Collection, Iterable
from typing import TypeVar, cast

from storage.records import Campaign, Character, Entry, Owned, Post, Record, Scene, Status
from storage.store import Store

OwnedT = TypeVar("OwnedT", bound=Owned)


class MemoryStore(Store):
    """Answers what a `Ledger` asks. It has no journal, and knows of no message."""

    def __init__(self, campaign: Campaign, records: Iterable[Owned] = ()) -> None:
        self.kept = campaign
        self._records: dict[tuple[type[Record], int], Owned] = {}
        self._current: dict[tuple[type[Record], int], Owned] = {}
        self.add(*records)

    def fork(self) -> "MemoryStore":
        return MemoryStore(self.kept, self._records.values())

    def save_campaign(self, before: Campaign | None, after: Campaign) -> None:
        self.kept = after

    def characters_in(self, guild_id: int) -> int:
        return len(self.current(Character, self.kept.id))

    def get(self, kind: type[OwnedT], campaign_id: int, record_id: int) -> OwnedT | None:
        return cast("OwnedT | None", self._records.get((kind, record_id)))

    def every(self, kind: type[OwnedT], campaign_id: int) -> list[OwnedT]:
        return [record for record in self._records.values() if type(record) is kind]

    def current(self, kind: type[OwnedT], campaign_id: int) -> list[OwnedT]:
        return [record for record in self._current.values() if type(record) is kind]

    def add(self, *records: Owned) -> None:
        for record in records:
            key = (type(record), record.id)
            self._records[key] = self._current[key] = record
            if isinstance(record, Scene) and record.status != Status.OPEN:
                del self._current[key]

    def replace(self, before: Record, after: Record) -> None:
        self.add(cast("Owned", after))

    def remove(self, record: Record) -> None:
        for kept in (self._records, self._current):
            kept.pop((type(record), cast("Owned", record).id), None)

    def hidden_scenes(
        self, campaign_id: int, *, before: int = 0, most: int = 500, reader: int = 0
    ) -> list[Scene]:
        scenes = (s for s in self.every(Scene, campaign_id) if not before or s.id < before)
        scenes = (s for s in scenes if not reader or reader in s.audience)
        return [s for s in scenes if s.hidden and s.status != Status.UNDONE][-most:]

    def first_hidden_scenes(self, campaign_id: int) -> list[Scene]:
        return self.hidden_scenes(campaign_id)

    def posts(self, campaign_id: int, scene_ids: Collection[int]) -> list[Post]:
        return []

    def last_closed(self, campaign_id: int, kind: str) -> Scene | None:
        scenes = reversed(self.every(Scene, campaign_id))
        return next((s for s in scenes if s.kind == kind and s.status == Status.CLOSED), None)

    def last_move(
        self, campaign_id: int, actor_id: int | None = None, *, before: int = 0
    ) -> Entry | None:
        return None

    def last_undo(self, campaign_id: int) -> Entry | None:
        return None
