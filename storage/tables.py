"""The schema. A change here needs a migration; a test compares the two."""

from sqlalchemy import BigInteger, Index, Table
from sqlmodel import Field, SQLModel

from storage.records import Campaign, Character, Entry, Member, Post, Record, Scene


class CampaignRow(Campaign, table=True):
    """Campaigns and lobbies."""

    __tablename__ = "campaign"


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


class SceneRow(Scene, table=True):
    """Scenes, open and past."""

    __tablename__ = "scene"
    __table_args__ = (Index("ix_scene_status", "campaign_id", "status", "id"),)


class EntryRow(Entry, table=True):
    """The journal."""

    __tablename__ = "journal"
    __table_args__ = (Index("ix_journal_undoes", "campaign_id", "undoes"),)


class PostRow(Post, table=True):
    """Messages that show scenes."""

    __tablename__ = "post"
    __table_args__ = (Index("ix_post_scene", "campaign_id", "scene_id"),)


METADATA = SQLModel.metadata
CHANNELS = METADATA.tables["channel"]
TABLES: dict[type[Record], Table] = {
    Campaign: METADATA.tables["campaign"],
    Member: METADATA.tables["member"],
    Character: METADATA.tables["character"],
    Scene: METADATA.tables["scene"],
    Entry: METADATA.tables["journal"],
    Post: METADATA.tables["post"],
}
