"""The schema. A change here needs a migration; a test compares the two."""

from typing import Any

from sqlalchemy import JSON, BigInteger, Index, Table, TextClause, text
from sqlmodel import Field, SQLModel

from storage.records import (
    Campaign,
    Character,
    Entry,
    Erasure,
    Former,
    Job,
    Member,
    Place,
    Post,
    Record,
    Scene,
    Summons,
)

STANDING = text("undoable AND NOT undone")
UNDOS = text("undoes IS NOT NULL AND NOT undone")
ERASURES = text("move = 'erased'")
"""The parts of the journal that have an index of their own, which a query must name just so."""
GAMES = text("(game IS NOT NULL OR limbo)")
"""Likewise the campaigns that are no lobbies, of which a server may have any number."""
OWNED = text("owner_id IS NOT NULL")


def _part(name: str, where: TextClause, *columns: str) -> Index:
    return Index(name, "campaign_id", *columns, "id", sqlite_where=where, postgresql_where=where)


class CampaignRow(Campaign, table=True):
    """Campaigns and lobbies."""

    __tablename__ = "campaign"
    __table_args__ = (
        Index("ix_campaign_guild", "guild_id", "id"),
        Index("ix_campaign_games", "guild_id", "id", sqlite_where=GAMES, postgresql_where=GAMES),
    )


class ChannelRow(SQLModel, table=True):
    """Which running campaign a channel belongs to: an index of `Campaign.channels`."""

    __tablename__ = "channel"

    id: int = Field(sa_type=BigInteger, primary_key=True, sa_column_kwargs={"autoincrement": False})
    guild_id: int = Field(sa_type=BigInteger)
    campaign_id: int = Field(
        sa_type=BigInteger, foreign_key="campaign.id", ondelete="CASCADE", index=True
    )


class MemberRow(Member, table=True):
    """Members' choices."""

    __tablename__ = "member"


class CharacterRow(Character, table=True):
    """Characters."""

    __tablename__ = "character"
    __table_args__ = (Index("ix_character_owner", "owner_id", "campaign_id"),)


class FormerRow(Former, table=True):
    """Characters' earlier names and owners."""

    __tablename__ = "former"
    __table_args__ = (
        Index("ix_former_owner", "owner_id", "campaign_id"),
        Index("ix_former_time", "campaign_id", "until"),
        Index("ix_former_name", "campaign_id", "folded", "until"),
        _part("ix_former_owned", OWNED, "until"),
    )


class SceneRow(Scene, table=True):
    """Scenes, open and past."""

    __tablename__ = "scene"
    __table_args__ = (
        Index("ix_scene_status", "campaign_id", "status", "id"),
        Index("ix_scene_kind", "campaign_id", "kind", "status", "id"),
        Index("ix_scene_hidden", "campaign_id", "hidden", "id"),
    )


class EntryRow(Entry, table=True):
    """The journal."""

    __tablename__ = "journal"
    __table_args__ = (
        Index("ix_journal_channel", "campaign_id", "channel_id", "actor_id", "id"),
        Index("ix_journal_actor", "actor_id", "campaign_id", "id"),
        _part("ix_journal_standing", STANDING),
        _part("ix_journal_own", STANDING, "actor_id"),
        _part("ix_journal_undos", UNDOS),
        _part("ix_journal_erasures", ERASURES),
    )


class RelianceRow(SQLModel, table=True):
    """That a move has read or written something: an index for undo."""

    __tablename__ = "reliance"
    __table_args__ = ({"sqlite_with_rowid": False},)

    campaign_id: int = Field(
        sa_type=BigInteger, primary_key=True, foreign_key="campaign.id", ondelete="CASCADE"
    )
    subject: int = Field(sa_type=BigInteger, primary_key=True)
    entry_id: int = Field(sa_type=BigInteger, primary_key=True)


class PostRow(Post, table=True):
    """Messages that show scenes."""

    __tablename__ = "post"
    __table_args__ = (Index("ix_post_scene", "campaign_id", "scene_id"),)


class PlaceRow(Place, table=True):
    """Threads and private channels."""

    __tablename__ = "place"


class SummonsRow(Summons, table=True):
    """Members who are waited for."""

    __tablename__ = "summons"


class ErasureRow(Erasure, table=True):
    """Erasures that are under way."""

    __tablename__ = "erasure"


class JobRow(Job, table=True):
    """Long work."""

    __tablename__ = "job"


class UploadRow(SQLModel, table=True):
    """A checked file, between an import's preview and its confirmation."""

    __tablename__ = "upload"

    id: int = Field(sa_type=BigInteger, primary_key=True, sa_column_kwargs={"autoincrement": False})
    guild_id: int = Field(sa_type=BigInteger)
    user_id: int = Field(sa_type=BigInteger)
    data: bytes


class DraftRow(SQLModel, table=True):
    """The answers of a member's newest refused form."""

    __tablename__ = "draft"

    campaign_id: int = Field(
        sa_type=BigInteger, primary_key=True, foreign_key="campaign.id", ondelete="CASCADE"
    )
    user_id: int = Field(sa_type=BigInteger, primary_key=True)
    id: int = Field(sa_type=BigInteger)
    content: dict[str, Any] = Field(sa_type=JSON)


class ServerRow(SQLModel, table=True):
    """A server in which not everyone may start a campaign."""

    __tablename__ = "server"

    guild_id: int = Field(
        sa_type=BigInteger, primary_key=True, sa_column_kwargs={"autoincrement": False}
    )
    starters: int = Field(sa_type=BigInteger)


class DepartureRow(SQLModel, table=True):
    """A server that has removed the bot, and the Unix time at which that was noticed."""

    __tablename__ = "departure"

    guild_id: int = Field(
        sa_type=BigInteger, primary_key=True, sa_column_kwargs={"autoincrement": False}
    )
    noticed: int = Field(sa_type=BigInteger)


class FactRow(SQLModel, table=True):
    """What the bot remembers of itself, such as the commands that it last synced."""

    __tablename__ = "fact"

    name: str = Field(primary_key=True)
    value: str


METADATA = SQLModel.metadata
CHANNELS, UPLOADS, DRAFTS, DEPARTURES, FACTS = (
    METADATA.tables[name] for name in ("channel", "upload", "draft", "departure", "fact")
)
RELIANCE = METADATA.tables["reliance"]
SERVERS = METADATA.tables["server"]
TABLES: dict[type[Record], Table] = {
    Campaign: METADATA.tables["campaign"],
    Member: METADATA.tables["member"],
    Character: METADATA.tables["character"],
    Scene: METADATA.tables["scene"],
    Entry: METADATA.tables["journal"],
    Post: METADATA.tables["post"],
    Place: METADATA.tables["place"],
    Summons: METADATA.tables["summons"],
    Former: METADATA.tables["former"],
    Erasure: METADATA.tables["erasure"],
    Job: METADATA.tables["job"],
}
