"""Erasing a member, and looking for what is left of them."""

from sqlalchemy import select

from storage import Entry
from storage.references import opening
from storage.tables import METADATA


async def erase(member):
    await member.slash("privacy")
    await member.press("Erase my data")
    answer = await member.press("Erase for good")
    assert "has been erased" in answer.text
    return answer


def every_row(store):
    tables = METADATA.sorted_tables
    return [f"{t.name}{tuple(row)}" for t in tables for row in store.connection.execute(select(t))]


async def stored(table):
    """Every row of every table."""
    return "\n".join(await table.env.bot.database.read(every_row))


def assert_no_trace(rows, user_id, *texts):
    for trace in (str(user_id), repr(opening(user_id))[1:-1], *texts):
        at = rows.find(trace)
        assert at < 0, rows[rows.rfind("\n", 0, at) + 1 :][:60] + "…" + rows[at - 200 : at + 200]


async def journal(table):
    """The channel's campaign's entries, oldest first."""
    return await table.read(lambda ledger: ledger.store.every(Entry, ledger.campaign.id))


async def summaries(table):
    return [entry.summary for entry in await journal(table)]
