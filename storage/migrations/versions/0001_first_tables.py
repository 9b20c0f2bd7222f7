"""The first tables."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def _column(name: str, kind: Any, *, nullable: bool = False) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=nullable)


def _campaign_key() -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint(["campaign_id"], ["campaign.id"], ondelete="CASCADE")


def _owned(name: str, *columns: sa.Column[Any]) -> None:
    op.create_table(
        name,
        _column("campaign_id", sa.BigInteger),
        _column("id", sa.BigInteger),
        _column("guild_id", sa.BigInteger),
        *columns,
        sa.PrimaryKeyConstraint("campaign_id", "id"),
        _campaign_key(),
    )


def upgrade() -> None:
    op.create_table(
        "campaign",
        sa.Column("id", sa.BigInteger, primary_key=True, autoincrement=False),
        _column("guild_id", sa.BigInteger),
        _column("server", sa.String),
        _column("game", sa.String, nullable=True),
        _column("name", sa.String),
        _column("gms", sa.JSON),
        _column("channels", sa.JSON),
        _column("setup", sa.JSON),
        _column("session", sa.Integer),
        _column("ended", sa.Boolean),
        _column("clock", sa.BigInteger),
    )
    op.create_index("ix_campaign_guild_id", "campaign", ["guild_id"])
    op.create_table(
        "channel",
        sa.Column("id", sa.BigInteger, primary_key=True, autoincrement=False),
        _column("guild_id", sa.BigInteger),
        _column("campaign_id", sa.BigInteger),
        _campaign_key(),
    )
    op.create_index("ix_channel_campaign_id", "channel", ["campaign_id"])
    _owned(
        "member",
        _column("active_id", sa.BigInteger, nullable=True),
        _column("preferences", sa.JSON),
    )
    _owned(
        "character",
        _column("name", sa.String),
        _column("owner_id", sa.BigInteger, nullable=True),
        _column("hidden", sa.Boolean),
        _column("sheet", sa.JSON),
    )
    _owned(
        "scene",
        _column("kind", sa.String),
        _column("title", sa.String),
        _column("channel_id", sa.BigInteger),
        _column("status", sa.String),
        _column("hidden", sa.Boolean),
        _column("audience", sa.JSON),
        _column("state", sa.JSON),
        _column("changed_at", sa.BigInteger),
        _column("step_at", sa.BigInteger),
    )
    op.create_index("ix_scene_status", "scene", ["campaign_id", "status", "id"])
    _owned(
        "journal",
        _column("interaction_id", sa.BigInteger),
        _column("actor_id", sa.BigInteger),
        _column("as_gm", sa.Boolean),
        _column("session", sa.Integer),
        _column("move", sa.String),
        _column("surface", sa.String),
        _column("summary", sa.String),
        _column("character_id", sa.BigInteger, nullable=True),
        _column("scene_id", sa.BigInteger, nullable=True),
        _column("dice", sa.JSON),
        _column("changes", sa.JSON),
        _column("secret", sa.Boolean),
        _column("hidden", sa.Boolean),
        _column("audience", sa.JSON),
        _column("revealed", sa.Boolean),
        _column("undoable", sa.Boolean),
        _column("undoes", sa.BigInteger, nullable=True),
    )
    op.create_index("ix_journal_undoes", "journal", ["campaign_id", "undoes"])
    op.create_index("ix_journal_actor", "journal", ["actor_id", "campaign_id", "id"])
    _owned(
        "post",
        _column("scene_id", sa.BigInteger),
        _column("channel_id", sa.BigInteger),
        _column("panel", sa.String),
        _column("viewer_id", sa.BigInteger, nullable=True),
    )
    op.create_index("ix_post_scene", "post", ["campaign_id", "scene_id"])
    op.create_table(
        "upload",
        sa.Column("id", sa.BigInteger, primary_key=True, autoincrement=False),
        _column("guild_id", sa.BigInteger),
        _column("user_id", sa.BigInteger),
        _column("data", sa.LargeBinary),
    )
    op.create_table(
        "departure",
        sa.Column("guild_id", sa.BigInteger, primary_key=True, autoincrement=False),
        _column("noticed", sa.BigInteger),
    )
    op.create_table(
        "fact", sa.Column("name", sa.String, primary_key=True), _column("value", sa.String)
    )
