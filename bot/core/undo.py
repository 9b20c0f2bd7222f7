"""Which move an undo takes back, who may do that, and putting it back again."""

from dataclasses import dataclass

from bot.cards import Markup, md
from bot.cards.paging import clip
from bot.core.catalog import catalog_of
from bot.core.characters import MOST_IN_A_SERVER
from bot.core.erased import as_it_reads, is_unscrubbed, under_way
from bot.core.history import History
from bot.core.places import places_of
from bot.core.reliance import changed_by, is_apart
from bot.core.reverting import Stuck, revert
from bot.core.sight import Sight, behind
from bot.core.table import Table
from rules.core import Refusal
from storage import Character, Entry, undoing

_ASK = "A GM can undo it."
_NEWEST_FIRST = "Undo the later moves first."
_ERASURE = "A member has erased their data, and moves that held some of it cannot be undone."
_MOST_TRIED = 25
_QUOTED = 200


@dataclass(frozen=True)
class Newest:
    """What a GM's undo comes to."""

    entry: Entry | None
    passed: tuple[tuple[Entry, str], ...] = ()
    """The newer moves that cannot be undone, each with the reason."""

    @property
    def looked_at_all(self) -> bool:
        return len(self.passed) < _MOST_TRIED


def told(sight: Sight, entry: Entry, most: int = _QUOTED) -> str:
    """A move's line in the log, if the viewer may read that."""
    ledger = behind(sight)
    left = as_it_reads(under_way(ledger.store, entry.campaign_id), entry)
    if left is None:
        return "A move that is being erased."
    readable = History(ledger, sight.viewer.id or 0).may_read(left)
    return clip(left.summary, most) if readable else "A move that you cannot see."


def _obstacle(sight: Sight, entry: Entry) -> str:
    """Why an entry's changes cannot be taken back, if they cannot."""
    if is_unscrubbed(behind(sight).store, entry):
        return ""  # that is not known yet, and `_apply` asks for patience
    try:
        revert(behind(sight).so_far(), catalog_of(sight), entry)
    except Stuck as stuck:
        erased = undoing.erased_since(behind(sight).store, entry.campaign_id, entry.id)
        return f"{stuck}: a member has erased their data since" if erased else str(stuck)
    return ""


def newest(sight: Sight) -> Newest:
    """The campaign's newest move that can be undone. One that cannot is in no other's way."""
    store, passed, before = behind(sight).store, list[tuple[Entry, str]](), 0
    while len(passed) < _MOST_TRIED and (
        entry := store.last_move(sight.campaign.id, before=before)
    ):
        if not (reason := _obstacle(sight, entry)):
            return Newest(entry, tuple(passed))
        passed.append((entry, reason))
        before = entry.id
    return Newest(None, tuple(passed))


def _built_on(sight: Sight, entry: Entry, *, discreet: bool) -> Markup | None:
    """It names a later move only if the viewer may read it, and is else the same for any."""
    ledger = behind(sight)
    subjects = changed_by(ledger, catalog_of(sight), entry.changes)
    later = undoing.relying(ledger.store, entry, subjects)
    history = History(ledger, sight.viewer.id or 0)
    for each in (ledger.store.get(Entry, entry.campaign_id, entry_id) for entry_id in later):
        if each and history.may_read(each):
            return md("This has built on your last move since: “{}”", told(sight, each))
    return md("Play has built on your last move since.") if later and not discreet else None


def _is_shut_out(sight: Sight, entry: Entry) -> bool:
    places = places_of(behind(sight), sight.viewer.id)
    return entry.channel_id is not None and places.view(entry.channel_id).looks is False


def why_not_own(sight: Sight, entry: Entry, *, discreet: bool = False) -> str:
    """Why a member cannot take back this move of theirs while later ones stay, if they cannot.

    For a mere look, be `discreet`: leave out any reason that could come of a hidden move.
    """
    gm, store = sight.viewer.gm, behind(sight).store
    remedy = _NEWEST_FIRST if gm else _ASK
    if gm and entry == store.last_move(entry.campaign_id):
        remedy = ""
    elif entry.session != sight.campaign.session:
        return f"Your last move was in an earlier game session, so it stands. {remedy}"
    elif entry.as_gm and not gm:
        return f"You made your last move as a GM. {remedy}"
    elif not gm and _is_shut_out(sight, entry):
        return f"You can no longer look where you made your last move, so it stands. {remedy}"
    elif entry.dice and not gm:
        return f"Your last move rolled dice, so it stands. {remedy}"
    elif entry.revealed and not gm:
        return f"Your last move revealed something, so it stands. {remedy}"
    elif built_on := _built_on(sight, entry, discreet=discreet):
        return md("{} {}", built_on, remedy)
    elif undoing.followed_untraced(store, entry):
        return f"Play from before the bot's upgrade may have built on your last move. {remedy}"
    reason = "" if discreet else _obstacle(sight, entry)
    return reason and f"Your last move stands, because {reason}. {remedy}".strip()


def nothing_left(sight: Sight, *, own: bool) -> str:
    words = "You have no move to undo" if own else "There is nothing to undo"
    if undoing.erased_since(behind(sight).store, sight.campaign.id, 0):
        return f"{words}. {_ERASURE}"
    return f"{words}."


def word_of_erasure(sight: Sight, entry: Entry) -> str:
    """For the first undo that reaches back past an erasure, and so may have skipped moves."""
    store = behind(sight).store
    since = max(entry.id, undo.id if (undo := store.last_undo(entry.campaign_id)) else 0)
    return _ERASURE if undoing.erased_since(store, entry.campaign_id, since) else ""


def _apply(table: Table, entry: Entry) -> None:
    ledger = table.ledger
    if is_unscrubbed(ledger.store, entry):
        raise Refusal("A member's data is being erased. Try this again in a moment.")
    revert(ledger, catalog_of(table), entry)
    back = [c for c in ledger.written(Character) if not ledger.earlier().get(Character, c.id)]
    if back and ledger.store.characters_in(entry.guild_id) + len(back) > MOST_IN_A_SERVER:
        full = f"A server holds {MOST_IN_A_SERVER:,} characters at most"
        raise Refusal(f"{full}, and that would bring one back. Another campaign must make room.")
    undoing.set_undone(ledger.store, entry, undone=True)
    table.record.undoable, table.record.retraces = False, True


def take_back(table: Table, entry: Entry) -> None:
    """For a move from `newest`, or one that `why_not_own` has nothing against."""
    _apply(table, entry)
    table.record.undoes = entry.id


def pass_over(table: Table, found: Newest) -> None:
    """Those moves stand for good, so that no later undo has to try them again."""
    for entry, _ in found.passed:
        table.ledger.store.replace(entry, entry.but(undoable=False))


def _has_gone_on(sight: Sight, undo: Entry) -> bool:
    """A few plain rolls are no obstacle, or any passer-by could take a GM's redo away."""
    ledger, catalog, before = behind(sight), catalog_of(sight), 0
    for _ in range(_MOST_TRIED):
        last = ledger.store.last_move(undo.campaign_id, before=before)
        if last is None or last.id < undo.id:
            subjects = changed_by(ledger, catalog, undo.changes) if before else ()
            return bool(undoing.relying(ledger.store, undo, subjects))
        if not is_apart(ledger, catalog, last.changes):
            break
        before = last.id
    return True


def redoable(sight: Sight) -> tuple[Entry, Entry]:
    """The newest undo that stands, and its move. Refuses unless that can be put back.

    A redo takes back the undo, so all is just as it was before that: nothing is thrown or decided
    again, and a secret that was rewound comes back only with the move that showed it.
    """
    store, campaign_id = behind(sight).store, sight.campaign.id
    undo = store.last_undo(campaign_id)
    if undo is None:
        raise Refusal("There is nothing to redo.")
    if _has_gone_on(sight, undo):
        raise Refusal("Play has gone on since the last undo, so that cannot be redone.")
    entry = store.get(Entry, campaign_id, undo.undoes or 0)
    if entry is None or not entry.undoable or not undo.changes:
        raise Refusal("A member has erased their data since, so that cannot be redone.")
    if not entry.of_play:
        raise Refusal("There is nothing to redo.")
    if reason := _obstacle(sight, undo):
        raise Refusal(f"That cannot be redone, because {reason}.")
    return undo, entry


def put_back(table: Table, undo: Entry, entry: Entry) -> None:
    """For what `redoable` gave."""
    _apply(table, undo)
    undoing.set_undone(table.ledger.store, entry, undone=False)
