"""How moves and scenes read without a member who has been erased.

Until an erasure has rewritten them all, whoever reads them goes through this too.
"""

from functools import cached_property

from pydantic_core import to_json

from bot.core.ids import ids_in
from bot.core.references import found_in, involved_in
from storage import Entry, Scene, Status, Store, formerly, traces
from storage.records import Erasure
from storage.references import opening, rebuilt, reworded, split

SOMEONE, GAP = "Someone", "(erased)"


class Erased:
    """One member's erasure from one campaign."""

    def __init__(self, store: Store, erasure: Erasure) -> None:
        self.store, self.erasure = store, erasure
        self.members, self.characters = set(erasure.members), set(erasure.characters)
        self._instead = dict.fromkeys(self.members, GAP) | dict.fromkeys(self.characters, SOMEONE)

    @cached_property
    def names(self) -> list[tuple[int, str]]:
        """Their characters, by every name that each has had."""
        return formerly.names_of(self.store, self.erasure.campaign_id, self.characters)

    @cached_property
    def needles(self) -> list[str]:
        """JSON that has none of these has nothing of theirs."""
        ids = (needle for each in self._instead for needle in (str(each), opening(each)))
        return [*ids, *{to_json(name).decode() for _, name in self.names}]

    def may_be_in(self, data: object) -> bool:
        if len(self.needles) > traces.MOST_NEEDLES:  # looking would take longer than it saves
            return True
        text = to_json(data).decode()
        return any(needle in text for needle in self.needles)

    def sentence(self, marked: str) -> str:
        return reworded(marked, self._instead.get)

    def is_leaving(self, scene: Scene) -> bool:
        """Whether it is over, and the erasure has yet to remove or rewrite it."""
        erasure = self.erasure
        held = [scene.opener_id, scene.refs, scene.audience, scene.state, scene.play]
        ahead = scene.id < erasure.scenes_before and scene.changed_at < erasure.before
        return ahead and scene.status != Status.OPEN and self.may_be_in(held)

    def awaits(self, entry: Entry) -> bool:
        """Whether the erasure has yet to reach a move, and may have to change it or its scenes."""
        if entry.id >= min(self.erasure.before, self.erasure.moves_before):
            return False
        played_in = (change.id for change in entry.changes if change.kind == "scene")
        scenes = filter(None, (self.store.get(Scene, entry.campaign_id, s) for s in played_in))
        theirs = self.move(entry) != entry or self.may_be_in(entry.changes)
        return theirs or any(map(self.is_leaving, scenes))

    def move(self, entry: Entry) -> Entry | None:
        """An entry as it reads now; None for one of their own. Its changes are left as they are."""
        members = self.members if entry.id < self.erasure.before else set()
        if entry.actor_id in members:
            return None
        entry = entry.but(
            character_id=None if entry.character_id in self.characters else entry.character_id,
            audience=tuple(each for each in entry.audience if each not in members),
        )
        if entry.refs is None:
            return self._unreferenced(entry)
        gone = members | self.characters
        if not any(whose in gone for *_, whose in entry.refs):
            return entry
        marked = rebuilt(entry.summary, entry.refs)
        summary, refs = split(reworded(marked, lambda e: self._instead[e] if e in gone else None))
        return entry.but(summary=summary, refs=refs)

    def _unreferenced(self, entry: Entry) -> Entry:
        """For an entry of format 1, or from one of its files."""
        store, campaign_id = self.store, entry.campaign_id
        if entry.undoes and traces.actor_of(store, campaign_id, entry.undoes) in (
            None,
            *self.members,
        ):
            return entry.but(summary=f"Undid: {GAP}", refs=())
        if not any(name in entry.summary for _, name in self.names):
            return entry
        whole = store.get(Entry, campaign_id, entry.id) or entry
        maybe = formerly.names_at(store, campaign_id, entry.id, self._maybe_in(whole))
        refs = found_in(entry.summary, [*maybe.items(), *involved_in(store, whole)])
        summary, refs = split(self.sentence(rebuilt(entry.summary, refs)))
        return entry.but(summary=summary, refs=refs if whole.changes else None)

    @cached_property
    def _cast(self) -> dict[int, str]:
        return formerly.names_now(self.store, self.erasure.campaign_id)

    def _maybe_in(self, entry: Entry) -> set[int]:
        """The characters that a move may have involved, though its states lack their IDs."""
        if not entry.changes:  # then nothing says, and it may have been anyone
            return self.characters | {c for c, name in self._cast.items() if name in entry.summary}
        setups = [each.after.get("setup") for each in entry.changes if each.after]
        return self.characters if self.members & ids_in(setups) else set()  # a pool is a member's


def under_way(store: Store, campaign_id: int) -> list[Erased]:
    return [Erased(store, each) for each in store.every(Erasure, campaign_id)]


def as_it_reads(erasures: list[Erased], entry: Entry) -> Entry | None:
    left: Entry | None = entry
    for erased in erasures:
        left = left and erased.move(left)
    return left


def staying(store: Store, campaign_id: int, scenes: list[Scene]) -> list[Scene]:
    """Less those that are out of sight until an erasure has dealt with them."""
    erasures = under_way(store, campaign_id)
    return [scene for scene in scenes if not any(each.is_leaving(scene) for each in erasures)]


def is_unscrubbed(store: Store, entry: Entry) -> bool:
    """Whether the states that a move keeps may still hold something of an erased member."""
    return any(each.awaits(entry) for each in under_way(store, entry.campaign_id))
