"""All that is kept of one member, as a file."""

import zlib
from typing import Any

from pydantic_core import to_json

from bot.cards import File
from bot.core import Character, Table
from bot.core.errands import Errand, Progress
from bot.core.history import History
from bot.core.ids import time_of
from bot.transfer.reading import MOST_BYTES
from storage import Campaign, Ledger, Member, traces

_DOING = "Gathering your data"
_GZIP, _CHUNK = 31, 100_000


def _opened(head: dict[str, Any], last: str) -> bytes:
    """A JSON object, up to the opening bracket of a list that is its last field."""
    return to_json({**head, last: []}, indent=1).removesuffix(b"]\n}")


def _place(table: Table, campaign: Campaign) -> Errand[list[bytes]]:
    """The pieces of one campaign's JSON; none if it holds nothing of theirs."""
    ledger, user_id = Ledger(table.ledger.store, campaign, stored=True), table.user_id
    member, history = ledger.get(Member, user_id), History(ledger, user_id)
    own = {
        "gm": user_id in campaign.gms,
        "preferences": member.preferences if member else {},
        "characters": [
            {"tableside": "character", "game": campaign.game, "name": c.name, "sheet": c.sheet}
            for c in ledger.current(Character)
            if c.owner_id == user_id
        ],
    }
    pages: list[bytes] = []
    for page in history.pages(actor_id=user_id):
        moves = (
            {"time": time_of(entry.id).isoformat(), "text": entry.summary, "dice": entry.dice}
            for entry in reversed(page)
        )
        if page:
            pages.append(b",".join(b"\n  " + to_json(move) for move in moves) + b"," * bool(pages))
        yield history.progress(_DOING)
    head = {"server": str(campaign.guild_id), "campaign": campaign.name or None, **own}
    return [_opened(head, "moves"), *pages[::-1], b"\n ]\n}"] if pages or any(own.values()) else []


def _zipped(pieces: list[bytes]) -> Errand[bytes]:
    zipper, zipped = zlib.compressobj(wbits=_GZIP), []
    for done, piece in enumerate(pieces):
        for start in range(0, len(piece), _CHUNK):
            zipped.append(zipper.compress(piece[start : start + _CHUNK]))
            yield Progress("Packing your data", done, len(pieces))
    return b"".join([*zipped, zipper.flush()])


def _campaign_ids(table: Table) -> Errand[list[int]]:
    store, origin, ids, after = table.ledger.store, table.origin, list[int](), 0
    while True:
        found, after = traces.campaigns(store, origin.user_id, origin.guild_id, after)
        ids += found
        if not after:
            return ids
        yield Progress(_DOING)


def own_data(table: Table) -> Errand[File]:
    pieces = [_opened({"tableside": "member", "version": 1, "id": str(table.user_id)}, "places")]
    for campaign_id in (yield from _campaign_ids(table)):
        campaign = table.ledger.store.campaign(campaign_id)
        if campaign and (place := (yield from _place(table, campaign))):
            pieces += [b"," * (len(pieces) > 1), *place]
    pieces.append(b"]\n}\n")
    if sum(map(len, pieces)) > MOST_BYTES:
        return File("my-data.json.gz", (yield from _zipped(pieces)))
    return File("my-data.json", b"".join(pieces))
