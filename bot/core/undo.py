"""Taking a move back, from the states that the journal keeps."""

from typing import TypeVar

from bot.core.catalog import catalog_of
from bot.core.table import Table
from rules.core import Refusal, fold
from storage import Change, Character, Entry, Ledger, Member, Scene, Status
from storage.ledger import KINDS
from storage.records import Json, Record

R = TypeVar("R", bound=Record)

_ASK = "A GM can undo it."


def undo(table: Table) -> Entry:
    """Take back the campaign's newest move for a GM, or a player's own if nothing rests on it."""
    ledger, gm = table.ledger, table.viewer.gm
    entry = ledger.store.last_move(ledger.campaign.id, None if gm else table.user_id)
    if entry is None:
        raise Refusal("There is nothing to undo." if gm else "You have no move to undo.")
    if not gm:
        _check_own(ledger, entry)
    for change in entry.changes:
        _restore(table, change, revealed=entry.revealed)
    _check_whole(table, entry)
    table.record.undoes, table.record.undoable = entry.id, False
    return entry


def _stands(ledger: Ledger, change: Change) -> bool:
    """Whether a record is as the move left it. An earlier format's entries lack some fields."""
    whole = change.kind == "campaign"
    record = ledger.campaign if whole else ledger.get(KINDS[change.kind], change.id)
    if record is None or change.after is None:
        return record is None and change.after is None
    return record.content() == record.model_validate(change.after).content()


def _check_own(ledger: Ledger, entry: Entry) -> None:
    if entry.as_gm:
        raise Refusal(f"You made your last move as a GM. {_ASK}")
    if entry.dice:
        raise Refusal(f"Your last move rolled dice, so it stands. {_ASK}")
    if entry.revealed:
        raise Refusal(f"Your last move revealed something, so it stands. {_ASK}")
    if not all(_stands(ledger, change) for change in entry.changes):
        raise Refusal(f"Someone has built on your last move since. {_ASK}")


def _reverted(record: R, before: Json, after: Json) -> R:
    """Only what the move changed goes back. Reopening and preferences are outside undo."""
    fields = {name: value for name, value in before.items() if value != after[name]}
    return record.from_row({**vars(record), **fields})


def _restore(table: Table, change: Change, *, revealed: bool) -> None:
    ledger = table.ledger
    if change.kind == "campaign":
        ledger.campaign = _reverted(ledger.campaign, change.before or {}, change.after or {})
        return
    kind = KINDS[change.kind]
    current = ledger.get(kind, change.id)
    before = kind.model_validate(change.before) if change.before else None
    if isinstance(current, Scene):
        # An undone scene stays, so that its card can say so.
        scene = before if isinstance(before, Scene) else current.but(status=Status.UNDONE)
        model = catalog_of(table).kind(scene.kind).model
        state = model.load(scene.state)
        # A scene that is not as this move left it has been rewound, and its secrets stay out.
        if revealed or not _stands(ledger, change):
            scene = scene.but(state=state.rewound().dump())
        same_step = state.step == model.load(current.state).step and scene.status == current.status
        step_at = current.step_at if same_step else ledger.now
        ledger.put(scene.but(changed_at=ledger.now, step_at=step_at))
    elif isinstance(current, Member):
        fresh = current.but(active_id=None, preferences={}).content()
        ledger.put(_reverted(current, change.before or fresh, change.after or {}))
    elif before:
        ledger.put(before)
    elif current:
        ledger.remove(current)


def _check_whole(table: Table, entry: Entry) -> None:
    """Refuse to bring back a state that later moves have made impossible."""
    ledger, campaign = table.ledger, table.ledger.campaign
    for channel_id in set(campaign.channels) - set(ledger.earlier().campaign.channels):
        if ledger.store.campaign_in(campaign.guild_id, [channel_id]):
            raise Refusal("That would take back a channel in which another campaign now runs.")
    if not any(change.kind in ("character", "scene") for change in entry.changes):
        return
    characters = ledger.current(Character)
    if len({(fold(c.name), c.hidden) for c in characters}) < len(characters):
        raise Refusal("That would give two characters the same name. Rename the other one first.")
    present = {character.id for character in characters}
    for scene in ledger.current(Scene):
        kind = catalog_of(table).kinds.get(scene.kind)
        if kind and not present.issuperset(kind.model.load(scene.state).cast):
            raise Refusal(f"An open card would be left without one of its characters. {_ASK}")
