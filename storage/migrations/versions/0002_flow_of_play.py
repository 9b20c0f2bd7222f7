"""Scenes within scenes, results that can be amended, pings that wait, and refused forms."""

import json

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    for table in ("campaign", "scene"):
        op.add_column(table, sa.Column("play", sa.JSON, nullable=False, server_default="{}"))
    op.add_column("scene", sa.Column("host_id", sa.BigInteger, nullable=True))
    for name in ("inside", "held"):
        op.add_column(
            "scene", sa.Column(name, sa.Boolean, nullable=False, server_default=sa.false())
        )
    op.create_index("ix_scene_kind", "scene", ["campaign_id", "kind", "status", "id"])
    op.create_table(
        "summons",
        sa.Column("campaign_id", sa.BigInteger, nullable=False),
        sa.Column("id", sa.BigInteger, nullable=False),
        sa.Column("guild_id", sa.BigInteger, nullable=False),
        sa.Column("wishes", sa.JSON, nullable=False),
        sa.Column("untold", sa.JSON, nullable=False),
        sa.Column("pinged_at", sa.BigInteger, nullable=False),
        sa.Column("due", sa.BigInteger, nullable=False),
        sa.PrimaryKeyConstraint("campaign_id", "id"),
        sa.ForeignKeyConstraint(["campaign_id"], ["campaign.id"], ondelete="CASCADE"),
    )
    op.create_table(
        "draft",
        sa.Column("campaign_id", sa.BigInteger, nullable=False),
        sa.Column("user_id", sa.BigInteger, nullable=False),
        sa.Column("id", sa.BigInteger, nullable=False),
        sa.Column("content", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("campaign_id", "user_id"),
        sa.ForeignKeyConstraint(["campaign_id"], ["campaign.id"], ondelete="CASCADE"),
    )
    _long_work()
    _references()
    _read_the_journal()
    _places()
    _undo_and_redo()


def _index_part(name: str, table: str, columns: list[str], part: str) -> None:
    where = sa.text(part)
    op.create_index(name, table, columns, sqlite_where=where, postgresql_where=where)


def _undo_and_redo() -> None:
    op.add_column(
        "journal", sa.Column("undone", sa.Boolean, nullable=False, server_default=sa.false())
    )
    op.add_column("journal", sa.Column("follows", sa.BigInteger, nullable=True))
    op.execute(
        "UPDATE journal SET undone = TRUE WHERE (campaign_id, id) IN"
        " (SELECT campaign_id, undoes FROM journal WHERE undoes IS NOT NULL)"
    )
    op.drop_index("ix_journal_undoes", "journal")
    for name, columns, part in (
        ("standing", ["id"], "undoable AND NOT undone"),
        ("own", ["actor_id", "id"], "undoable AND NOT undone"),
        ("undos", ["id"], "undoes IS NOT NULL AND NOT undone"),
        ("erasures", ["id"], "move = 'erased'"),
    ):
        _index_part(f"ix_journal_{name}", "journal", ["campaign_id", *columns], part)
    op.create_table(
        "reliance",
        sa.Column("campaign_id", sa.BigInteger, nullable=False),
        sa.Column("subject", sa.BigInteger, nullable=False),
        sa.Column("entry_id", sa.BigInteger, nullable=False),
        sa.PrimaryKeyConstraint("campaign_id", "subject", "entry_id"),
        sa.ForeignKeyConstraint(["campaign_id"], ["campaign.id"], ondelete="CASCADE"),
        sqlite_with_rowid=False,
    )


def _long_work() -> None:
    op.add_column(
        "campaign", sa.Column("limbo", sa.Boolean, nullable=False, server_default=sa.false())
    )
    op.drop_index("ix_campaign_guild_id", "campaign")
    op.create_index("ix_campaign_guild", "campaign", ["guild_id", "id"])
    _index_part("ix_campaign_games", "campaign", ["guild_id", "id"], "(game IS NOT NULL OR limbo)")
    op.add_column("member", sa.Column("seats", sa.JSON, nullable=False, server_default="[]"))
    op.create_index("ix_scene_hidden", "scene", ["campaign_id", "hidden", "id"])
    op.create_table(
        "job",
        sa.Column("id", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("kind", sa.String, nullable=False),
        sa.Column("guild_id", sa.BigInteger, nullable=False),
        sa.Column("channel_id", sa.BigInteger, nullable=False),
        sa.Column("user_id", sa.BigInteger, nullable=False),
        sa.Column("campaign_id", sa.BigInteger, nullable=False),
        sa.Column("state", sa.JSON, nullable=False),
        sa.Column("done", sa.Integer, nullable=False),
        sa.Column("total", sa.Integer, nullable=False),
        sa.Column("refusal", sa.String, nullable=False),
    )


def _places() -> None:
    for table, name in (
        ("campaign", "threadless"),
        ("campaign", "unannounced"),
        ("journal", "also_in"),
    ):
        op.add_column(table, sa.Column(name, sa.JSON, nullable=False, server_default="[]"))
    op.add_column("campaign", sa.Column("founder_id", sa.BigInteger, nullable=True))
    op.add_column("journal", sa.Column("channel_id", sa.BigInteger, nullable=True))
    op.execute(
        "UPDATE journal SET channel_id = (SELECT scene.channel_id FROM scene"
        " WHERE scene.campaign_id = journal.campaign_id AND scene.id = journal.scene_id)"
        " WHERE scene_id IS NOT NULL"
    )
    op.create_index(
        "ix_journal_channel", "journal", ["campaign_id", "channel_id", "actor_id", "id"]
    )
    op.create_table(
        "server",
        sa.Column("guild_id", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("starters", sa.BigInteger, nullable=False),
    )
    place = op.create_table(
        "place",
        sa.Column("campaign_id", sa.BigInteger, nullable=False),
        sa.Column("id", sa.BigInteger, nullable=False),
        sa.Column("guild_id", sa.BigInteger, nullable=False),
        sa.Column("parent_id", sa.BigInteger, nullable=True),
        sa.Column("private", sa.Boolean, nullable=False),
        sa.Column("deleted", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("campaign_id", "id"),
        sa.ForeignKeyConstraint(["campaign_id"], ["campaign.id"], ondelete="CASCADE"),
    )
    # Nothing says which of these were threads, or private. Discord is asked when that matters. If
    # one has been deleted by then, it counts as private unless it was one of the campaign's own.
    played = sa.text(
        "SELECT DISTINCT campaign.id, campaign.guild_id, CAST(campaign.channels AS TEXT),"
        " scene.channel_id FROM campaign JOIN scene ON scene.campaign_id = campaign.id"
        " WHERE campaign.game IS NOT NULL"
    )
    rows = [
        {"campaign_id": campaign_id, "id": channel_id, "guild_id": guild_id, "deleted": False}
        | {"private": channel_id not in json.loads(channels)}
        for campaign_id, guild_id, channels, channel_id in op.get_bind().execute(played)
    ]
    op.bulk_insert(place, rows)


def _references() -> None:
    for table in ("journal", "scene"):
        op.add_column(table, sa.Column("refs", sa.JSON, nullable=True))
    op.add_column("scene", sa.Column("opener_id", sa.BigInteger, nullable=True))
    op.create_index("ix_character_owner", "character", ["owner_id", "campaign_id"])
    op.create_table(
        "former",
        sa.Column("campaign_id", sa.BigInteger, nullable=False),
        sa.Column("id", sa.BigInteger, nullable=False),
        sa.Column("guild_id", sa.BigInteger, nullable=False),
        sa.Column("until", sa.BigInteger, nullable=False),
        sa.Column("name", sa.String, nullable=False),
        sa.Column("folded", sa.String, nullable=False),
        sa.Column("owner_id", sa.BigInteger, nullable=True),
        sa.Column("hidden", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("campaign_id", "id", "until"),
        sa.ForeignKeyConstraint(["campaign_id"], ["campaign.id"], ondelete="CASCADE"),
    )
    op.create_index("ix_former_owner", "former", ["owner_id", "campaign_id"])
    op.create_index("ix_former_time", "former", ["campaign_id", "until"])
    op.create_index("ix_former_name", "former", ["campaign_id", "folded", "until"])
    _index_part("ix_former_owned", "former", ["campaign_id", "until", "id"], "owner_id IS NOT NULL")
    op.create_table(
        "erasure",
        sa.Column("campaign_id", sa.BigInteger, nullable=False),
        sa.Column("id", sa.BigInteger, nullable=False),
        sa.Column("guild_id", sa.BigInteger, nullable=False),
        sa.Column("members", sa.JSON, nullable=False),
        sa.Column("characters", sa.JSON, nullable=False),
        sa.Column("before", sa.BigInteger, nullable=False),
        sa.Column("scenes_before", sa.BigInteger, nullable=False),
        sa.Column("moves_before", sa.BigInteger, nullable=False),
        sa.PrimaryKeyConstraint("campaign_id", "id"),
        sa.ForeignKeyConstraint(["campaign_id"], ["campaign.id"], ondelete="CASCADE"),
    )


_MOVES = sa.text(
    "SELECT campaign_id, id, guild_id, actor_id, scene_id, changes FROM journal"
    " WHERE (campaign_id, id) > (:campaign_id, :id) ORDER BY campaign_id, id LIMIT 1000"
).columns(changes=sa.JSON)
_OPENED = sa.text(
    "UPDATE scene SET opener_id = :actor_id"
    " WHERE campaign_id = :campaign_id AND id = :scene_id AND opener_id IS NULL"
)
_FORMER = sa.text(
    "INSERT INTO former (campaign_id, id, guild_id, until, name, folded, owner_id, hidden)"
    " VALUES (:campaign_id, :id, :guild_id, :until, :name, :folded, :owner_id, :hidden)"
)


def _known_as(character: dict[str, object]) -> object:
    return character.get("name"), character.get("owner_id")


def _read_the_journal() -> None:
    """Who opened each scene, and characters' earlier names and owners."""
    connection, last = op.get_bind(), {"campaign_id": 0, "id": 0}
    while moves := connection.execute(_MOVES, last).mappings().all():
        opened, former = [], []
        for move in moves:
            if move["scene_id"] and not move["changes"]:  # an earlier erasure dropped them
                opened.append(dict(move))
            for change in move["changes"]:
                was, now = change["before"], change["after"] or {}
                if change["kind"] == "scene" and was is None:
                    opened.append({**move, "scene_id": change["id"]})
                elif change["kind"] == "character" and was and _known_as(was) != _known_as(now):
                    when = {"id": change["id"], "until": move["id"]}
                    former.append({**was, **move, **when, "folded": was["name"].casefold()})
        for statement, rows in ((_OPENED, opened), (_FORMER, former)):
            if rows:
                connection.execute(statement, rows)
        last = {name: moves[-1][name] for name in last}
