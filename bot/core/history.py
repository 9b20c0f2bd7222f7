"""The journal as one viewer may read it."""

from collections.abc import Iterator

from bot.core.journal import ASIDE
from storage import Entry, Ledger, history


class History:
    """Entries come without their changes, which hold secrets that not even a GM may see."""

    def __init__(self, ledger: Ledger, viewer_id: int) -> None:
        self._store, self._campaign = ledger.store, ledger.campaign
        self._viewer_id = viewer_id
        self._unrevealed = history.unrevealed(self._store, self._campaign.id)
        self.undone = history.undone(self._store, self._campaign.id)

    def is_secret(self, entry: Entry) -> bool:
        return entry.secret or (entry.hidden and entry.scene_id in self._unrevealed)

    def is_undone(self, entry: Entry) -> bool:
        return (int(entry.surface) if entry.move == ASIDE else entry.id) in self.undone

    def moves(self, *, before: int | None = None, **equal: int | None) -> Iterator[Entry]:
        """From the newest back. `equal` picks by `session`, `character_id` or `actor_id`."""
        gm = self._viewer_id in self._campaign.gms
        stored = history.moves(
            self._store, self._campaign.id, before=before, changes=False, **equal
        )
        for entry in stored:
            if gm or self._viewer_id in entry.audience or not self.is_secret(entry):
                yield entry
