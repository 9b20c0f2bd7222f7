"""What an act changed, kept so that all of it can be given back.

A patch mirrors the JSON that it is about. Where a value changed it has `[[before], [after]]`, with
an empty list for a value that was not there. A list of objects with an `id`, or of things on a
sheet, is patched by ID, and IDs that were added to the end of a list stand under `+`.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from bot.cards.people import FIRST_SEAT
from bot.core.catalog import Catalog
from bot.play.notes import Patch, notes_on
from rules.core import Dice
from storage import Character, Ledger, Scene, Status

SHEETS, SCENES, SETUP = "sheets", "scenes", "setup"


class BuiltOn(Exception):
    """Something else has changed what a patch would take back."""


def _id(each: object) -> str:
    """Empty if it has none. That of a stored `Thing` outlasts a new name."""
    if not isinstance(each, dict):
        return ""
    if "id" in each:
        return str(each["id"])
    return f"the {each['key'] or each['name']}" if "key" in each and "name" in each else ""


def _ids(value: object) -> list[str] | None:
    if not (isinstance(value, list) and value and _id(value[0])):
        return None
    ids = [_id(each) for each in value]
    return ids if all(ids) and len(set(ids)) == len(ids) else None


def _are_ids(value: object) -> bool:
    return isinstance(value, list) and all(type(e) is int and e >= FIRST_SEAT for e in value)


def _diff(was: Any, now: Any) -> Any:
    if (ids := _ids(was)) and (more := _ids(now)) and ids == more[: len(ids)]:
        was, now = dict(zip(ids, was, strict=True)), dict(zip(more, now, strict=True))
    elif _are_ids(was) and _are_ids(now) and was == now[: len(was)]:
        return {"+": now[len(was) :]}
    if not (isinstance(was, dict) and isinstance(now, dict)):
        return [[was], [now]]
    changed = {
        key: _diff(was[key], now[key]) if key in was else [[], [now[key]]]
        for key in now
        if key not in was or was[key] != now[key]
    }
    return changed | {key: [[was[key]], []] for key in was if key not in now}


def _undone(value: Any, patch: Patch, counters: Collection[str] | None) -> Any:
    """`counters` are the keys whose numbers may have moved since. None stands for all.

    If it maps them to their lowest and highest, they stop there instead of being built on.
    """
    if isinstance(value, list) and "+" in patch:
        value = value[::-1]
        for added in patch["+"]:
            value.remove(added)
        return value[::-1]
    if ids := _ids(value):
        return list(_undone(dict(zip(ids, value, strict=True)), patch, counters).values())
    if not isinstance(value, dict) or not isinstance(patch, dict):
        raise BuiltOn
    value = dict(value)
    for key, change in patch.items():
        counts = counters is None or key in counters
        if isinstance(change, dict):
            value[key] = _undone(value.get(key), change, None if counts else ())
            continue
        was, now = change
        found = [value[key]] if key in value else []
        if found != now:
            if not counts or not all(type(each) is int for each in (*was, *now, *found)):
                raise BuiltOn
            left = sum(found) - sum(now) + sum(was)
            if isinstance(counters, Mapping):
                left = min(max(left, counters[key][0]), counters[key][1])
            if left < 0:
                raise BuiltOn
            was = [left] if left or was else []
        if was:
            value[key] = was[0]
        else:
            value.pop(key, None)
    return value


def _of_scene(scene: Scene) -> dict[str, Any]:
    return {"state": scene.state, "status": scene.status.value}


def footprint(then: Ledger, now: Ledger) -> Patch:
    """What has changed since `then`. A scene that was opened goes back to being undone."""
    sheets, scenes = {}, {}
    for character in now.since(then, Character):
        if (old := then.get(Character, character.id)) and old.sheet != character.sheet:
            sheets[str(character.id)] = _diff(old.sheet, character.sheet)
    for scene in now.since(then, Scene):
        was = then.get(Scene, scene.id) or scene.but(status=Status.UNDONE)
        sealed = notes_on(now, scene).sealed and notes_on(then, was).amendable  # which is for good
        if not sealed and _of_scene(was) != _of_scene(scene):
            scenes[str(scene.id)] = _diff(_of_scene(was), _of_scene(scene))
    setups = then.campaign.setup, now.campaign.setup
    parts = {
        SHEETS: sheets,
        SCENES: scenes,
        SETUP: _diff(*setups) if setups[0] != setups[1] else {},
    }
    return {name: part for name, part in parts.items() if part}


def touches(patches: Iterable[Patch], records: Collection[str]) -> bool:
    """Whether they are about any of these characters or scenes, by ID."""
    parts = (patch.get(name) for patch in patches for name in (SHEETS, SCENES))
    return any(isinstance(part, dict) and not part.keys().isdisjoint(records) for part in parts)


def _before(ledger: Ledger, patches: Sequence[Patch], pools: Collection[str]) -> dict[str, Any]:
    world: dict[str, Any] = {SHEETS: {}, SCENES: {}, SETUP: ledger.campaign.setup}
    try:
        for patch in reversed(patches):
            for key, change in patch.get(SHEETS, {}).items():
                character = ledger.get(Character, int(key))
                sheet = world[SHEETS].get(key, character and character.sheet)
                world[SHEETS][key] = _undone(sheet, change, ())
            for key, change in patch.get(SCENES, {}).items():
                scene = ledger.get(Scene, int(key))
                parts = world[SCENES].get(key, scene and _of_scene(scene))
                world[SCENES][key] = _undone(parts, change, ())
            if SETUP in patch:
                world[SETUP] = _undone(world[SETUP], patch[SETUP], pools)
    except (AttributeError, OverflowError, TypeError, ValueError):  # also from an edited file
        raise BuiltOn from None
    return world


def holds(ledger: Ledger, patches: Sequence[Patch], pools: Collection[str]) -> bool:
    """Whether they could still be taken back."""
    try:
        _before(ledger, patches, pools)
    except BuiltOn:
        return False
    return True


def take_back(
    ledger: Ledger, catalog: Catalog, patches: Sequence[Patch], pools: Collection[str]
) -> None:
    """The last patch goes first. Raises `BuiltOn`, after which the ledger is not to be kept."""
    world, game = _before(ledger, patches, pools), catalog.game_of(ledger.campaign)
    try:
        for key, sheet in world[SHEETS].items():
            ledger.parsed(game.sheet.load, sheet)
            character = ledger.get(Character, int(key))
            assert character is not None
            ledger.put(character.but(sheet=sheet))
        for key, parts in world[SCENES].items():
            scene = ledger.get(Scene, int(key))
            assert scene is not None
            load = catalog.kind(scene.kind).model.load
            same = ledger.parsed(load, parts["state"]).step == ledger.parsed(load, scene.state).step
            times = {"changed_at": ledger.now, "step_at": scene.step_at if same else ledger.now}
            ledger.put(scene.but(state=parts["state"], status=Status(parts["status"]), **times))
        ledger.parsed(game.setup.load, world[SETUP])
    except (KeyError, TypeError, ValueError):
        raise BuiltOn from None
    ledger.campaign = ledger.campaign.but(setup=world[SETUP])


class Replay:
    """Dice that fall as they did before, size by size, and are thrown only when those run out."""

    def __init__(self, source: Dice, tape: Iterable[tuple[int, int]]) -> None:
        self._source = source
        self.tape = list(tape)
        self._left = list(self.tape)

    def roll(self, sides: int) -> int:
        for die in self._left:
            if die[0] == sides:
                self._left.remove(die)
                return min(die[1], sides)
        self.tape.append((sides, self._source.roll(sides)))
        return self.tape[-1][1]
