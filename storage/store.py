"""The queries of play, inside one transaction.

Statements are built once: building one takes longer than running it.
"""

from collections.abc import Collection, Sequence
from functools import cache
from typing import Any, NamedTuple, TypeVar

from sqlalchemy import (
    BigInteger,
    Connection,
    Executable,
    Select,
    String,
    bindparam,
    cast,
    delete,
    func,
    insert,
    select,
    true,
    update,
)

from storage import prepared
from storage.records import Campaign, Character, Entry, Owned, Post, Record, Scene, Status
from storage.tables import CHANNELS, GAMES, STANDING, TABLES, UNDOS

R = TypeVar("R", bound=Record)
OwnedT = TypeVar("OwnedT", bound=Owned)

START_UP = -1
"""The lock for migrating, and for syncing commands."""

_CAMPAIGNS, _JOURNAL, _POSTS = (TABLES[kind] for kind in (Campaign, Entry, Post))
_OWNER, _KEY = bindparam("owner", type_=BigInteger), bindparam("key", type_=BigInteger)


class _Statements(NamedTuple):
    all: Select[Any]
    get: Executable
    insert: Executable
    update: Executable
    delete: Executable


@cache
def _for(kind: type[Record]) -> _Statements:
    table = TABLES[kind]
    owned = [table.c.campaign_id == _OWNER] if issubclass(kind, Owned) else []
    one = [*owned, table.c.id == _KEY]
    return _Statements(
        select(table).where(*owned).order_by(table.c.id),
        select(table).where(*one),
        insert(table),
        update(table).where(*one),
        delete(table).where(*one),
    )


_SCENES = TABLES[Scene]
_OPEN_SCENES = _for(Scene).all.where(_SCENES.c.status == Status.OPEN.value)
_HIDDEN_SCENES = (
    _for(Scene)
    .all.where(_SCENES.c.hidden == true(), _SCENES.c.status != Status.UNDONE.value)
    .where(_SCENES.c.id < _KEY)
    .order_by(None)
    .order_by(_SCENES.c.id.desc())
    .limit(bindparam("most"))
)
_HIDDEN_FROM_OTHERS = _HIDDEN_SCENES.where(cast(_SCENES.c.audience, String).like(bindparam("name")))
_FIRST_HIDDEN = _HIDDEN_SCENES.order_by(None).order_by(_SCENES.c.id)
_HIDDEN_AT_ONCE, _LAST_ID = 500, 2**63 - 1
_LAST_CLOSED = (
    _for(Scene)
    .all.where(_SCENES.c.kind == bindparam("name"), _SCENES.c.status == Status.CLOSED.value)
    .order_by(None)
    .order_by(_SCENES.c.id.desc())
    .limit(1)
)
_POSTS_OF = _for(Post).all.order_by(None).where(_POSTS.c.scene_id == _KEY)
_IN_CHANNEL = (
    select(_CAMPAIGNS).join(CHANNELS).where(CHANNELS.c.guild_id == _OWNER, CHANNELS.c.id == _KEY)
)
_SINCE = select(_JOURNAL.c.id).where(_JOURNAL.c.campaign_id == _OWNER, _JOURNAL.c.id >= _KEY)
_PLAYED = _SINCE.where(_JOURNAL.c.interaction_id == _KEY, _JOURNAL.c.move == bindparam("name"))
_PRESSED = _SINCE.where(
    _JOURNAL.c.actor_id == bindparam("actor"), _JOURNAL.c.surface == bindparam("name")
)
_MOVED = _SINCE.where(_JOURNAL.c.actor_id == bindparam("actor")).limit(1)
_NEWEST = (
    select(_JOURNAL).where(_JOURNAL.c.campaign_id == _OWNER).order_by(_JOURNAL.c.id.desc()).limit(1)
)
_LAST = _NEWEST.where(STANDING, _JOURNAL.c.id < _KEY)
_LAST_OWN = _LAST.where(_JOURNAL.c.actor_id == bindparam("actor", type_=BigInteger))
_LAST_UNDO = _NEWEST.where(UNDOS)
_LOCK = select(func.pg_advisory_xact_lock(_KEY))


class Store:
    """Reads and writes records."""

    onlooker: object = None
    """Whom the transaction is for, if the floors above have said."""

    def __init__(self, connection: Connection, *, writing: bool = False) -> None:
        self.connection = connection
        self._locks = writing and connection.dialect.name == "postgresql"

    def lock(self, key: int) -> bool:
        """Wait for other writers of a server, or of a direct message's channel, before reading.

        Returns whether there can have been any: SQLite has only one writer, and readers need not
        wait.
        """
        if self._locks:
            self.connection.execute(_LOCK, {"key": key})
        return self._locks

    def load(self, kind: type[R], query: Executable) -> list[R]:
        """The records of a query that is built for the occasion."""
        return [kind.from_row(dict(row)) for row in self.connection.execute(query).mappings()]

    def _all(self, kind: type[R], query: Executable, **values: Any) -> list[R]:
        return [kind.from_row(row) for row in prepared.run(self.connection, query, values)]

    def _first(self, kind: type[R], query: Executable, **values: Any) -> R | None:
        return next(iter(self._all(kind, query, **values)), None)

    # Campaigns

    def campaign(self, campaign_id: int) -> Campaign | None:
        found = self._first(Campaign, _for(Campaign).get, key=campaign_id)
        return None if found is None or found.limbo else found

    def campaign_in(self, guild_id: int, channel_ids: Sequence[int]) -> Campaign | None:
        """The running campaign of the first of these channels that has one."""
        found = (self._first(Campaign, _IN_CHANNEL, owner=guild_id, key=c) for c in channel_ids)
        return next(filter(None, found), None)

    def campaigns_of(self, guild_id: int) -> list[Campaign]:
        """A guild's campaigns, ended ones too, the most recently played first."""
        query = select(_CAMPAIGNS).where(
            _CAMPAIGNS.c.guild_id == guild_id, GAMES, ~_CAMPAIGNS.c.limbo
        )
        return self.load(Campaign, query.order_by(_CAMPAIGNS.c.clock.desc()))

    def characters_in(self, guild_id: int) -> int:
        query = select(func.count()).select_from(TABLES[Character].join(_CAMPAIGNS))
        return self.connection.scalar(query.where(_CAMPAIGNS.c.guild_id == guild_id, GAMES)) or 0

    def save_campaign(self, before: Campaign | None, after: Campaign) -> None:
        if before is None:
            self.connection.execute(_for(Campaign).insert, vars(after))
        else:
            self.replace(before, after)
        claimed = _claimed(after)
        if claimed != _claimed(before):
            self.connection.execute(delete(CHANNELS).where(CHANNELS.c.campaign_id == after.id))
            for channel_id in claimed:
                row = {"id": channel_id, "guild_id": after.guild_id, "campaign_id": after.id}
                self.connection.execute(insert(CHANNELS), row)

    # What belongs to a campaign

    def get(self, kind: type[OwnedT], campaign_id: int, record_id: int) -> OwnedT | None:
        return self._first(kind, _for(kind).get, owner=campaign_id, key=record_id)

    def every(self, kind: type[OwnedT], campaign_id: int) -> list[OwnedT]:
        """All records of a kind, oldest first."""
        return self._all(kind, _for(kind).all, owner=campaign_id)

    def current(self, kind: type[OwnedT], campaign_id: int) -> list[OwnedT]:
        """The same, but of scenes only the open ones."""
        return self._all(kind, _OPEN_SCENES if kind is Scene else _for(kind).all, owner=campaign_id)

    def add(self, *records: Owned) -> None:
        for record in records:
            prepared.run(self.connection, _for(type(record)).insert, vars(record))

    def replace(self, before: Record, after: Record) -> None:
        was = vars(before)
        if changed := {name: value for name, value in vars(after).items() if value != was[name]}:
            prepared.run(self.connection, _for(type(after)).update, changed | _key(after))

    def remove(self, record: Record) -> None:
        """A campaign takes all that belongs to it along."""
        prepared.run(self.connection, _for(type(record)).delete, _key(record))

    def hidden_scenes(
        self, campaign_id: int, *, before: int = 0, most: int = _HIDDEN_AT_ONCE, reader: int = 0
    ) -> list[Scene]:
        """The newest of them, oldest first; for a `reader`, of those with them in the audience."""
        query, key = _HIDDEN_FROM_OTHERS if reader else _HIDDEN_SCENES, before or _LAST_ID
        values = {"owner": campaign_id, "key": key, "most": most, "name": f"%{reader}%"}
        return self._all(Scene, query, **values)[::-1]

    def first_hidden_scenes(self, campaign_id: int) -> list[Scene]:
        """The oldest of them, which include all that an import brought."""
        return self._all(
            Scene, _FIRST_HIDDEN, owner=campaign_id, key=_LAST_ID, most=_HIDDEN_AT_ONCE
        )

    def last_closed(self, campaign_id: int, kind: str) -> Scene | None:
        """The newest closed scene of a kind."""
        return self._first(Scene, _LAST_CLOSED, owner=campaign_id, name=kind)

    def posts(self, campaign_id: int, scene_ids: Collection[int]) -> list[Post]:
        each = (self._all(Post, _POSTS_OF, owner=campaign_id, key=scene) for scene in scene_ids)
        return sorted((post for posts in each for post in posts), key=lambda post: post.id)

    def save_posts(self, new: Sequence[Post], gone: Sequence[Post]) -> None:
        first = (new or gone)[0]
        self.lock(first.guild_id or first.campaign_id)
        for post in gone:
            self.remove(post)
        if new and self.campaign(first.campaign_id):  # it may have been deleted meanwhile
            self.add(*new)

    def keep_newest(self, post: Post) -> list[Post]:
        """Record a card. Of a scene's cards for one reader, only the newest stays on record.

        Returns them all, oldest first.
        """
        self.lock(post.guild_id or post.campaign_id)
        known = self.posts(post.campaign_id, [post.scene_id])
        if all(each.id != post.id for each in known) and self.get(Post, post.campaign_id, post.id):
            return [post]  # a later move has given its message over to another scene
        cards = {p.id: p for p in (*known, post) if p.panel and p.viewer_id == post.viewer_id}
        *older, newest = (cards[message_id] for message_id in sorted(cards))
        new = [] if any(each.id == newest.id for each in known) else [newest]
        if new or older:
            self.save_posts(new, older)
        return [*older, newest]

    # The journal

    def _any(self, query: Executable, **values: Any) -> bool:
        return bool(prepared.run(self.connection, query, values))

    def was_played(self, campaign_id: int, interaction_id: int, move: str) -> bool:
        return self._any(_PLAYED, owner=campaign_id, key=interaction_id, name=move)

    def pressed_since(self, campaign_id: int, actor_id: int, surface: str, clock: int) -> bool:
        return self._any(_PRESSED, owner=campaign_id, key=clock + 1, actor=actor_id, name=surface)

    def moved_since(self, campaign_id: int, actor_id: int, clock: int) -> bool:
        return self._any(_MOVED, owner=campaign_id, key=clock, actor=actor_id)

    def last_move(
        self, campaign_id: int, actor_id: int | None = None, *, before: int = 0
    ) -> Entry | None:
        """The newest move of play that can be undone and has not been, by one person or anyone."""
        query, key = _LAST if actor_id is None else _LAST_OWN, before or 2**63 - 1
        while entry := self._first(Entry, query, owner=campaign_id, key=key, actor=actor_id):
            if entry.of_play:
                return entry
            key = entry.id
        return None

    def last_undo(self, campaign_id: int) -> Entry | None:
        """The newest undo that has not been redone."""
        return self._first(Entry, _LAST_UNDO, owner=campaign_id)


def _claimed(campaign: Campaign | None) -> tuple[int, ...]:
    return () if campaign is None or campaign.ended else campaign.channels


def _key(record: Record) -> dict[str, int]:
    fields = vars(record)
    owner = {"owner": record.campaign_id} if isinstance(record, Owned) else {}
    return {"key": fields["id"], **owner}
