"""The track: movement, and the buttons on the way."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import count as count_from
from itertools import islice

from rules.blessed.endeavors.endeavor import TRACK_END, Endeavor, Task, TrackButton
from rules.blessed.playing.roll import NOBODY
from rules.blessed.stage import Stage
from rules.core import listed

WOUND, SCHEME, RECOVERY, DEFEAT = "Wound", "Scheme", "Recovery", "Defeat"
MARKER, SLOW, STOP = "Marker", "Slow", "Stop"
FATAL_WOUNDS = 3
MOST_BUTTONS = 600


@dataclass(frozen=True)
class Kind:
    """What moving over a button does. One that `stops` is removed by it."""

    slows: int = 0
    stops: bool = False
    then: Callable[[Stage, int], None] | None = None


def remove(stage: Stage, who: int) -> None:
    """Take a character out of the Endeavor, with their buttons and their Protect actions."""
    endeavor = stage.endeavor
    stage.revise(
        buttons=[button for button in endeavor.buttons if button.owner != who],
        wards=[ward for ward in endeavor.wards if who not in (ward.by, ward.whom)],
    )
    stage.revise_fighter(who, out=True)
    stage.edit(who, defeated=stage.npc(who))
    stage.say(f"{stage.name(who)} is out of the Endeavor.")


def _recover(stage: Stage, who: int) -> None:
    fighter = stage.endeavor.fighter(who)
    stage.revise_fighter(who, position=fighter.start, recoveries=fighter.recoveries + 1)
    stage.say(f"{stage.name(who)} recovers, and returns to {fighter.start}.")
    for effect in stage.effects(who):
        effect.recovered()


KINDS = {
    WOUND: Kind(slows=1),
    SCHEME: Kind(),
    RECOVERY: Kind(stops=True, then=_recover),
    DEFEAT: Kind(stops=True, then=remove),
    MARKER: Kind(),
    SLOW: Kind(slows=1),
    STOP: Kind(stops=True),
}
"""An effect that brings a button of its own adds it here."""


def add_buttons(stage: Stage, buttons: Iterable[TrackButton]) -> list[TrackButton]:
    """Returns those that were not there already, and for which there was room."""
    before = dict.fromkeys(stage.endeavor.buttons)
    stage.revise(buttons=tuple(before | dict.fromkeys(buttons))[:MOST_BUTTONS])
    return list(stage.endeavor.buttons[len(before) :])


def interrupt(stage: Stage, task: Task) -> None:
    """Have something settled before anything else."""
    stage.revise(tasks=(task, *stage.endeavor.tasks))


@dataclass(frozen=True)
class Path:
    """Where a move would end, how much of it would be `left`, and the buttons on its way."""

    position: int
    left: int
    met: list[TrackButton]
    stopper: TrackButton | None


def path(endeavor: Endeavor, who: int, by: int, start: int | None = None) -> Path:
    """A button is activated by passing it or landing on it, and not by leaving it."""
    position = endeavor.fighter(who).position if start is None else start
    left, step = abs(by), 1 if by > 0 else -1
    usable = [b for b in endeavor.buttons if b.owner in (who, NOBODY) and b.kind != SCHEME]
    met: list[TrackButton] = []
    stopper = None
    while left and not stopper and 0 <= position + step <= TRACK_END:
        position, left = position + step, left - 1
        for button in (each for each in usable if each.position == position):
            left = max(0, left - KINDS[button.kind].slows)
            stopper = stopper or (button if KINDS[button.kind].stops else None)
            met.append(button)
    return Path(position, left, met, stopper)


def move(stage: Stage, who: int, by: int, cause: int = NOBODY) -> int:
    """Move up, or down for a negative amount. Returns how many positions were covered."""
    fighter, way = stage.endeavor.fighter(who), path(stage.endeavor, who, by)
    position, left, stopper, step = way.position, way.left, way.stopper, 1 if by > 0 else -1
    met = [button for button in way.met if button.kind != DEFEAT]
    covered = abs(position - fighter.position)
    if not covered:
        stage.say(f"{stage.name(who)} does not move.")
        return 0
    pushers = {*fighter.pushed_by, cause} - {NOBODY} if step < 0 else fighter.pushed_by
    stage.revise_fighter(who, position=position, pushed_by=sorted(pushers))
    over = f", over {listed(f'{b.name} on {b.position}' for b in met)}" if met else ""
    stage.say(f"{stage.name(who)} moves {'up' if by > 0 else 'down'} to {position}{over}.")
    if stopper:
        stage.revise(buttons=[button for button in stage.endeavor.buttons if button != stopper])
        if then := KINDS[stopper.kind].then:
            then(stage, who)
        if left and stage.is_present(who) and any(e.overruns() for e in stage.effects(cause)):
            covered += move(stage, who, left * step, cause)
    return covered


def _free(stage: Stage, kind: str, owner: int, start: int, number: int) -> list[TrackButton]:
    taken = stage.endeavor.positions(kind, owner)
    places = islice((each for each in count_from(start) if each not in taken), max(0, number))
    return [TrackButton(kind=kind, position=position, owner=owner) for position in places]


def longest_row(positions: set[int]) -> int:
    starts = (each for each in positions if each - 1 not in positions)
    return max(
        (next(n for n in count_from(1) if s + n not in positions) for s in starts), default=0
    )


def wounds(endeavor: Endeavor, who: int) -> int:
    """The most that a character has in a row."""
    return longest_row(endeavor.positions(WOUND, who))


def schemes(endeavor: Endeavor) -> int:
    """The most that lie in a row."""
    return longest_row(endeavor.positions(SCHEME))


def third_wound(stage: Stage, who: int) -> bool:
    """Whether one more would leave a character with three in a row."""
    (button,) = _free(stage, WOUND, who, stage.endeavor.fighter(who).position, 1)
    return longest_row({*stage.endeavor.positions(WOUND, who), button.position}) >= FATAL_WOUNDS


def wound(stage: Stage, who: int, *, fatal: bool = False) -> None:
    """Three in a row remove a character if this one is `fatal`, as a monstrous Combo's is."""
    (button,) = _free(stage, WOUND, who, stage.endeavor.fighter(who).position, 1)
    add_buttons(stage, [button])
    stage.say(f"{stage.name(who)} is wounded on {button.position}.")
    if (fatal or stage.setup.wounds_remove_at_once) and wounds(stage.endeavor, who) >= FATAL_WOUNDS:
        remove(stage, who)


def scheme(stage: Stage, who: int, number: int) -> None:
    start = stage.endeavor.fighter(who).position
    buttons = add_buttons(stage, _free(stage, SCHEME, NOBODY, start, number))
    places = listed(str(button.position) for button in buttons)
    stage.say(
        f"{stage.name(who)} adds "
        + (f"{'Schemes' if buttons[1:] else 'a Scheme'} on {places}." if places else "no Scheme.")
    )
