"""The journal as one viewer may read it."""

from collections.abc import Iterator, Sequence

from bot.cards.people import is_seat
from bot.core.erased import as_it_reads, under_way
from bot.core.errands import Progress, StartOver
from bot.core.places import places_of
from storage import Entry, Ledger, Member, history

ERASED = "erased"
"""The `move` of the entry that an erasure leaves when it takes effect."""


class History:
    """Entries come without their changes, which hold secrets that not even a GM may see."""

    def __init__(self, ledger: Ledger, viewer_id: int) -> None:
        self._ledger, self._store, self._campaign = ledger, ledger.store, ledger.campaign
        self._viewer_id, self._selves = viewer_id, set(self.ids_of(viewer_id))
        self._places = places_of(ledger, viewer_id)
        self._looked_up: set[int] = set()
        self._unrevealed: set[int] = set()
        self._passed = 0

    def ids_of(self, user_id: int) -> tuple[int, ...]:
        """A member's own, and those of the seats that they have taken."""
        member = self._ledger.get(Member, user_id)
        return (user_id, *(member.seats if member else ()))

    def member_behind(self, actor_id: int) -> int:
        members = self._ledger.current(Member) if is_seat(actor_id) else ()
        return next((each.id for each in members if actor_id in each.seats), actor_id)

    def _look_up(self, entries: Sequence[Entry]) -> None:
        """What has become of them since. It is kept for one page."""
        store, campaign_id = self._store, self._campaign.id
        scenes = {entry.scene_id for entry in entries if entry.hidden and entry.scene_id}
        self._unrevealed = history.unrevealed(store, campaign_id, scenes) if scenes else set()
        self._looked_up = {entry.id for entry in entries}

    def is_secret(self, entry: Entry) -> bool:
        if entry.id not in self._looked_up:
            self._look_up([entry])
        return entry.secret or (entry.hidden and entry.scene_id in self._unrevealed)

    def is_undone(self, entry: Entry) -> bool:
        return entry.undone

    def may_read(self, entry: Entry) -> bool:
        gm = self._viewer_id in self._campaign.gms
        let_in = gm or not self._selves.isdisjoint(entry.audience) or not self.is_secret(entry)
        return let_in and self._places.tells(entry)

    def pages(
        self,
        *,
        before: int | None = None,
        actor_id: int = 0,
        only_dice: bool = False,
        **equal: int | None,
    ) -> Iterator[list[Entry]]:
        """From the newest back, for an errand, which yields `progress` after each.

        `equal` picks by `session` or `character_id`; 0 stands for any.
        """
        campaign, actors = self._campaign, self.ids_of(actor_id) if actor_id else ()
        stored = history.pages(
            self._store,
            campaign.id,
            before=before or campaign.clock + 1,
            actors=actors,
            only_dice=only_dice,
            **equal,
        )
        clock = campaign.clock
        for kept, self._passed in stored:
            clock = self._unerased_since(clock)
            erasures = under_way(self._store, campaign.id)
            page = [left for entry in kept if (left := as_it_reads(erasures, entry))]
            self._look_up(page)
            yield list(filter(self.may_read, page))

    def _unerased_since(self, clock: int) -> int:
        """Returns the campaign's clock now. A lobby has none until its first roll."""
        store, now = self._store, self._store.campaign(self._campaign.id)
        if clock and (now is None or history.made_since(store, now.id, clock, ERASED)):
            raise StartOver
        return now.clock if now else 0

    def progress(self, doing: str) -> Progress:
        return Progress(doing, self._passed)
