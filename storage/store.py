"""Every query, inside one transaction."""

from collections.abc import Collection, Sequence
from typing import Any, TypeVar

from sqlalchemy import ColumnElement, Connection, Executable, delete, insert, select, update

from storage.records import Campaign, Entry, Owned, Post, Record, Scene, Status
from storage.tables import CHANNELS, TABLES

R = TypeVar("R", bound=Record)
OwnedT = TypeVar("OwnedT", bound=Owned)

_CAMPAIGNS, _SCENES, _JOURNAL, _POSTS = (TABLES[kind] for kind in (Campaign, Scene, Entry, Post))


class Store:
    """Reads and writes records."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection

    def _load(self, kind: type[R], query: Executable) -> list[R]:
        return [kind(**row) for row in self.connection.execute(query).mappings()]

    def _owned(
        self, kind: type[OwnedT], campaign_id: int, *where: ColumnElement[bool]
    ) -> list[OwnedT]:
        table = TABLES[kind]
        query = select(table).where(table.c.campaign_id == campaign_id, *where)
        return self._load(kind, query.order_by(table.c.id))

    # Campaigns

    def campaign(self, campaign_id: int) -> Campaign | None:
        found = self._load(Campaign, select(_CAMPAIGNS).where(_CAMPAIGNS.c.id == campaign_id))
        return found[0] if found else None

    def campaign_in(self, guild_id: int, channel_ids: Sequence[int]) -> Campaign | None:
        """The running campaign of the first of these channels that has one."""
        query = select(_CAMPAIGNS).join(CHANNELS)
        query = query.where(CHANNELS.c.guild_id == guild_id, CHANNELS.c.id.in_(channel_ids))
        found = self._load(Campaign, query)
        return next((c for wanted in channel_ids for c in found if wanted in c.channels), None)

    def campaigns_of(self, guild_id: int) -> list[Campaign]:
        """A guild's campaigns, ended ones too, the most recently played first."""
        query = select(_CAMPAIGNS).where(
            _CAMPAIGNS.c.guild_id == guild_id, _CAMPAIGNS.c.game.is_not(None)
        )
        return self._load(Campaign, query.order_by(_CAMPAIGNS.c.clock.desc()))

    def save_campaign(self, before: Campaign | None, after: Campaign) -> None:
        if before is None:
            self.connection.execute(insert(_CAMPAIGNS), _values(after))
        else:
            query = update(_CAMPAIGNS).where(_CAMPAIGNS.c.id == after.id)
            self.connection.execute(query, _values(after, unless=before))
        claimed = _claimed(after)
        if claimed != _claimed(before):
            self.connection.execute(delete(CHANNELS).where(CHANNELS.c.campaign_id == after.id))
            for channel_id in claimed:
                row = {"id": channel_id, "guild_id": after.guild_id, "campaign_id": after.id}
                self.connection.execute(insert(CHANNELS), row)

    # What belongs to a campaign

    def get(self, kind: type[OwnedT], campaign_id: int, record_id: int) -> OwnedT | None:
        found = self._owned(kind, campaign_id, TABLES[kind].c.id == record_id)
        return found[0] if found else None

    def current(self, kind: type[OwnedT], campaign_id: int) -> list[OwnedT]:
        """All records of a kind, oldest first; of scenes, only the open ones."""
        where = [_SCENES.c.status == Status.OPEN] if kind is Scene else []
        return self._owned(kind, campaign_id, *where)

    def add(self, record: Owned) -> None:
        self.connection.execute(insert(TABLES[type(record)]), _values(record))

    def replace(self, before: Owned, after: Owned) -> None:
        query = update(TABLES[type(after)]).where(*_key(after))
        self.connection.execute(query, _values(after, unless=before))

    def remove(self, record: Owned) -> None:
        self.connection.execute(delete(TABLES[type(record)]).where(*_key(record)))

    def hidden_scenes(self, campaign_id: int) -> list[Scene]:
        return self._owned(Scene, campaign_id, _SCENES.c.hidden, _SCENES.c.status != Status.UNDONE)

    def posts(self, campaign_id: int, scene_ids: Collection[int]) -> list[Post]:
        if not scene_ids:
            return []
        return self._owned(Post, campaign_id, _POSTS.c.scene_id.in_(scene_ids))

    def save_posts(self, new: Sequence[Post], gone: Sequence[Post]) -> None:
        for post in gone:
            self.remove(post)
        if new and self.campaign(new[0].campaign_id):  # it may have been deleted meanwhile
            for post in new:
                self.add(post)

    # The journal

    def _journal_has(self, campaign_id: int, *where: ColumnElement[bool]) -> bool:
        query = select(_JOURNAL.c.id).where(_JOURNAL.c.campaign_id == campaign_id, *where)
        return self.connection.execute(query.limit(1)).first() is not None

    def was_played(self, campaign_id: int, interaction_id: int, move: str) -> bool:
        return self._journal_has(
            campaign_id,
            _JOURNAL.c.id >= interaction_id,
            _JOURNAL.c.interaction_id == interaction_id,
            _JOURNAL.c.move == move,
        )

    def pressed_since(self, campaign_id: int, actor_id: int, surface: str, clock: int) -> bool:
        return self._journal_has(
            campaign_id,
            _JOURNAL.c.id > clock,
            _JOURNAL.c.actor_id == actor_id,
            _JOURNAL.c.surface == surface,
        )

    def last_move(self, campaign_id: int, actor_id: int | None = None) -> Entry | None:
        """The newest move that can be undone and has not been, by one person or by anyone."""
        undo = _JOURNAL.alias()
        undone = select(undo.c.id).where(
            undo.c.campaign_id == campaign_id, undo.c.undoes == _JOURNAL.c.id
        )
        query = select(_JOURNAL).where(
            _JOURNAL.c.campaign_id == campaign_id, _JOURNAL.c.undoable, ~undone.exists()
        )
        if actor_id is not None:
            query = query.where(_JOURNAL.c.actor_id == actor_id)
        found = self._load(Entry, query.order_by(_JOURNAL.c.id.desc()).limit(1))
        return found[0] if found else None


def _claimed(campaign: Campaign | None) -> tuple[int, ...]:
    return () if campaign is None or campaign.ended else campaign.channels


def _key(record: Owned) -> tuple[ColumnElement[bool], ...]:
    table = TABLES[type(record)]
    return table.c.campaign_id == record.campaign_id, table.c.id == record.id


def _values(record: Record, unless: Record | None = None) -> dict[str, Any]:
    """A record's columns, less those that `unless` already has."""
    return {
        name: value
        for name, value in vars(record).items()
        if unless is None or value != getattr(unless, name)
    }
