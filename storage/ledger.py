"""One campaign during one move: what was read, and what the move changed."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any, Self, TypeVar, cast

from storage.records import Campaign, Change, Character, Former, Json, Member, Owned, Scene, Status
from storage.store import Store

T = TypeVar("T")
OwnedT = TypeVar("OwnedT", bound=Owned)
Key = tuple[type[Owned], int]

KINDS: dict[str, type[Owned]] = {"member": Member, "character": Character, "scene": Scene}
_OPEN = Status.OPEN
_NAMES = {kind: name for name, kind in KINDS.items()}


class Ledger:
    """Loads each record at most once, and holds changes until `flush`."""

    def __init__(self, store: Store, campaign: Campaign, *, stored: bool, at: int = 0) -> None:
        """`stored` says whether the campaign has a row yet; `at` is the interaction's ID."""
        self.store = store
        self.campaign = campaign
        self._original = campaign
        self._stored = stored
        self._read: dict[Key, Owned | None] = {}
        self._listed: dict[type[Owned], list[int]] = {}
        self._written: dict[Key, Owned | None] = {}
        self._parsed: dict[tuple[object, int], tuple[Json, Any]] = {}
        self.memo: dict[object, Any] = {}
        """For what was worked out from the records. Any change to one empties it."""
        self.looks: list[int] = []
        """What the move's rules have looked at, for undo. Mere listing and drawing add nothing."""
        self.now = max(at, campaign.clock + 1)
        """This move's place on the campaign's clock."""

    def new_id(self) -> int:
        """An ID that the campaign has never used.

        IDs follow Discord's interaction IDs and not a counter, whose gaps would give away that
        something hidden had been made.
        """
        self.campaign = self.campaign.but(clock=max(self.now, self.campaign.clock + 1))
        return self.campaign.clock

    def get(self, kind: type[OwnedT], record_id: int) -> OwnedT | None:
        key = (kind, record_id)
        if key in self._written:
            return cast("OwnedT | None", self._written[key])
        if key not in self._read:
            self._read[key] = self.store.get(kind, self.campaign.id, record_id)
        return cast("OwnedT | None", self._read[key])

    def current(self, kind: type[OwnedT]) -> list[OwnedT]:
        """All records of a kind, oldest first; of scenes, only the open ones."""
        if kind not in self.memo:
            if kind not in self._listed:
                stored = self.store.current(kind, self.campaign.id)
                for record in stored:
                    self._read.setdefault((kind, record.id), record)
                # After `flush` the store lacks what the move has closed, which `earlier` has.
                self._listed[kind] = [key for of, key in self._read if of is kind]
            found: dict[int, Any] = {key: self._read[kind, key] for key in self._listed[kind]}
            found |= {key: record for (of, key), record in self._written.items() if of is kind}
            there = (r for r in found.values() if r and (kind is not Scene or r.status == _OPEN))
            self.memo[kind] = sorted(there, key=attrgetter("id"))
        return list(self.memo[kind])

    def parsed(self, parse: Callable[[Json], T], stored: Json) -> T:
        """`parse(stored)`, worked out once however often a move looks at the same document."""
        key = (parse, id(stored))
        if key not in self._parsed:
            self._parsed[key] = (stored, parse(stored))  # holding it keeps its `id` its own
        return cast("T", self._parsed[key][1])

    def know(self, parse: Callable[[Json], T], stored: Json, value: T) -> Json:
        """Note that `stored` was made from `value`, which spares parsing it. Returns `stored`."""
        self._parsed[parse, id(stored)] = (stored, value)
        return stored

    def add(self, record: OwnedT) -> OwnedT:
        """Keep a record that does not exist yet."""
        self._read.setdefault((type(record), record.id), None)
        return self.put(record.but(campaign_id=self.campaign.id, guild_id=self.campaign.guild_id))

    def put(self, record: OwnedT) -> OwnedT:
        self.get(type(record), record.id)
        self._written[type(record), record.id], self.memo = record, {}
        return record

    def remove(self, record: Owned) -> None:
        self.get(type(record), record.id)
        self._written[type(record), record.id], self.memo = None, {}

    def written(self, kind: type[OwnedT]) -> list[OwnedT]:
        """The records of a kind that this move has saved."""
        return [record for record in self._written.values() if type(record) is kind]

    def loaded(self, kind: type[OwnedT]) -> list[OwnedT]:
        """The records of a kind that this move has fetched, as they were before it."""
        return [record for record in self._read.values() if type(record) is kind]

    def removed(self, kind: type[OwnedT]) -> list[OwnedT]:
        """The records of a kind that this move has removed, as they were before it."""
        gone = (self._read[key] for key, record in self._written.items() if record is None)
        return [record for record in gone if type(record) is kind]

    def _twin(self) -> Self:
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__)
        return twin

    def earlier(self) -> Self:
        """The campaign as it stood before this move."""
        before = self._twin()
        before.campaign, before._written, before.memo = self._original, {}, {}
        return before

    def so_far(self) -> Self:
        """The campaign as it stands now, whatever the move goes on to do."""
        now = self._twin()
        now._written, now.memo = dict(self._written), {}
        return now

    def back_to(self, then: Self) -> None:
        """Drop what has been changed since `so_far` gave `then`."""
        self.campaign = then.campaign.but(clock=self.campaign.clock)
        self._written, self.memo = dict(then._written), {}

    def since(self, then: Self, kind: type[OwnedT]) -> list[OwnedT]:
        """The records of a kind that have been saved since `so_far` gave `then`."""
        return [
            record
            for key, record in self._written.items()
            if type(record) is kind and then._written.get(key) is not record
        ]

    def reopened(self) -> "Ledger":
        """After `flush`: the same campaign with nothing changed yet, to go on in the same move."""
        return Ledger(self.store, self.campaign, stored=True, at=self.now)

    @property
    def campaign_changed(self) -> bool:
        was, now = vars(self._original), vars(self.campaign)
        return any(was[name] != now[name] for name in was.keys() - Campaign.BOOKKEEPING)

    def changes(self) -> list[Change]:
        changes = []
        if self.campaign_changed:
            was, now = self._original.content(), self.campaign.content()
            changes.append(Change(kind="campaign", id=self.campaign.id, before=was, after=now))
        for (kind, record_id), after in self._written.items():
            before = self._read[kind, record_id]
            if before != after:
                changes.append(
                    Change(
                        kind=_NAMES[kind],
                        id=record_id,
                        before=before.content() if before else None,
                        after=after.content() if after else None,
                    )
                )
        return changes

    def flush(self) -> None:
        """Write the changes. Call it once, after the last `new_id`."""
        self.store.save_campaign(self._original if self._stored else None, self.campaign)
        for key, after in self._written.items():
            before = self._read[key]
            if before and after and before != after:
                self.store.replace(before, after)
            elif after and not before:
                self.store.add(after)
            elif before and not after:
                self.store.remove(before)
            if type(before) is Character:
                self._remember(before, cast("Character | None", after))

    def _remember(self, was: Character, now: Character | None) -> None:
        if now is None or (was.name, was.owner_id) != (now.name, now.owner_id):
            self.store.add(Former.from_row({**vars(was), "until": self.now}))
