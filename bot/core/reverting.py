"""Putting records back as they were before a move, from the states that the journal keeps."""

from contextlib import suppress
from typing import Any, TypeVar

from pydantic import ValidationError

from bot.core.catalog import Catalog
from bot.core.characters import MOST_CHARACTERS
from rules.core import fold
from storage import Campaign, Change, Character, Entry, Ledger, Member, Scene, Status
from storage.records import Json, Record

R = TypeVar("R", bound=Record)

_ABSENT = object()
_CHANGED = "what it changed has been changed again, by something that cannot be undone"


class Stuck(Exception):
    """A move cannot be taken back. The reason names nothing, and follows “because”."""


def _merged(before: Any, after: Any, now: Any) -> Any:
    """`now`, with whatever differs between `before` and `after` put back, and nothing else."""
    if now == after:
        return before
    if before == after:
        return now
    if not all(isinstance(each, dict) for each in (before, after, now)):
        raise Stuck(_CHANGED)
    keys = dict.fromkeys((*now, *before))
    parts = (_merged(*(each.get(key, _ABSENT) for each in (before, after, now))) for key in keys)
    return {key: part for key, part in zip(keys, parts, strict=True) if part is not _ABSENT}


def _as_now(kind: type[R], stored: Json) -> Json:
    """An earlier format's entries lack some fields."""
    return kind.model_validate(stored).content()


def _revert_campaign(ledger: Ledger, catalog: Catalog, change: Change) -> None:
    """Only what play changes. Its name, GMs and channels are outside undo."""
    before, after = (_as_now(Campaign, each or {}) for each in (change.before, change.after))
    now = ledger.campaign.content()
    fields = {name: _merged(before[name], after[name], now[name]) for name in Campaign.PLAYED}
    if fields["setup"] not in (before["setup"], now["setup"]):
        catalog.game_of(ledger.campaign).setup.load(fields["setup"])
    ledger.campaign = ledger.campaign.but(**fields)


def _revert_member(ledger: Ledger, change: Change) -> None:
    """A choice that the member has made again since is left alone."""
    if (member := ledger.get(Member, change.id)) is None or change.after is None:
        return
    fresh = Member(campaign_id=member.campaign_id, id=member.id, guild_id=member.guild_id)
    before, after = (_as_now(Member, e or fresh.content()) for e in (change.before, change.after))
    now = member.content()
    for name in now:
        with suppress(Stuck):
            now[name] = _merged(before[name], after[name], now[name])
    ledger.put(Member.model_validate(now))


def _revert_character(ledger: Ledger, catalog: Catalog, change: Change) -> None:
    current = ledger.get(Character, change.id)
    before, after = (each and _as_now(Character, each) for each in (change.before, change.after))
    merged = _merged(before, after, current and current.content())
    if merged is None and current:
        ledger.remove(current)
    elif merged:
        if merged is not before:
            catalog.game_of(ledger.campaign).sheet.load(merged["sheet"])
        ledger.put(Character.model_validate(merged))


def _revert_scene(ledger: Ledger, catalog: Catalog, change: Change, *, revealed: bool) -> None:
    current = ledger.get(Scene, change.id)
    if current is None or change.after is None:
        raise Stuck(_CHANGED)
    model, after = catalog.kind(current.kind).model, Scene.model_validate(change.after)
    now = model.load(current.state)
    # Undoing a later move may have rewound it, and then its secrets stay out.
    rewound = current.state != after.state
    if rewound and now.rewound() != model.load(after.state).rewound():
        raise Stuck(_CHANGED)
    # An undone scene stays, so that its card can say so.
    was = Scene.model_validate(change.before) if change.before else after.but(status=Status.UNDONE)
    headings = (each.but(state={}).content() for each in (was, after, current))
    scene, state = Scene.model_validate(_merged(*headings)), model.load(was.state)
    same_step = state.step == now.step and scene.status == current.status
    ledger.put(
        scene.but(
            state=state.rewound().dump() if revealed or rewound else was.state,
            changed_at=ledger.now,
            step_at=current.step_at if same_step else ledger.now,
        )
    )


def _namesakes(characters: list[Character]) -> int:
    return len(characters) - len({(fold(each.name), each.hidden) for each in characters})


def _check_whole(ledger: Ledger, catalog: Catalog) -> None:
    """Later moves may have made the earlier state impossible."""
    characters, earlier = ledger.current(Character), ledger.earlier()
    if _namesakes(characters) > _namesakes(earlier.current(Character)):
        raise Stuck("two characters would have the same name")
    if len(characters) > max(MOST_CHARACTERS, len(earlier.current(Character))):
        raise Stuck(f"a campaign holds {MOST_CHARACTERS} characters at most")
    present = {character.id for character in characters}
    for scene in ledger.current(Scene) if ledger.removed(Character) else ledger.written(Scene):
        kind = catalog.kinds.get(scene.kind) if scene.status == Status.OPEN else None
        if kind and not present.issuperset(ledger.parsed(kind.model.load, scene.state).cast):
            raise Stuck("an open card would be left without one of its characters")


def revert(ledger: Ledger, catalog: Catalog, entry: Entry) -> None:
    """Take back an entry's changes, or raise `Stuck` and change nothing."""
    then = ledger.so_far()
    try:
        for change in entry.changes:
            if change.kind == "campaign":
                _revert_campaign(ledger, catalog, change)
            elif change.kind == "member":
                _revert_member(ledger, change)
            elif change.kind == "character":
                _revert_character(ledger, catalog, change)
            else:
                _revert_scene(ledger, catalog, change, revealed=entry.revealed)
        _check_whole(ledger, catalog)
    except (Stuck, ValidationError) as error:
        ledger.back_to(then)
        raise error if isinstance(error, Stuck) else Stuck(_CHANGED) from None
