"""Taking a place on the track, giving it up, and keeping it true to the sheet."""

from rules.blessed.characters.sheet import Monstrosity
from rules.blessed.endeavors import track
from rules.blessed.endeavors.endeavor import (
    MOST_FIGHTERS,
    Absent,
    Fighter,
    Segment,
    Side,
    TrackButton,
)
from rules.blessed.playing import blessings
from rules.blessed.playing.blessings import Pool
from rules.blessed.stage import Stage


def _nature(stage: Stage, who: int) -> Monstrosity:
    return stage.sheet(who).monstrosity or Monstrosity()


def _recoveries(who: int, nature: Monstrosity, used: int = 0) -> list[TrackButton]:
    places = (nature.starting_position - below for below in sorted(nature.recovery)[used:])
    return [TrackButton(kind=track.RECOVERY, position=place, owner=who) for place in places]


def _place(stage: Stage, who: int) -> None:
    """A monstrosity starts on its SP, and brings its buttons."""
    if stage.endeavor.monstrosity(who):
        nature = _nature(stage, who)
        start, defeat = (
            nature.starting_position,
            TrackButton(kind=track.DEFEAT, position=0, owner=who),
        )
        stage.revise_fighter(who, start=start, position=start, recovery=nature.recovery)
        track.add_buttons(stage, [*_recoveries(who, nature), defeat])


def absence(stage: Stage, who: int) -> Absent:
    """All that a character has in the Endeavor. A turn that they have begun counts as taken."""
    endeavor, fighter = stage.endeavor, stage.endeavor.fighter(who)
    acting = endeavor.segment == Segment.TURNS and endeavor.begun and endeavor.turn == who
    return Absent(
        fighter=fighter.but(acted=fighter.acted or acting),
        round=endeavor.round,
        buttons=tuple(button for button in endeavor.buttons if button.owner == who),
        blessings=stage.sheet(who).endeavor_blessings,
    )


def remember(stage: Stage, absent: Absent) -> None:
    stage.revise(absent=(*stage.endeavor.absent, absent)[-MOST_FIGHTERS:])


def _away(stage: Stage, who: int) -> Absent | None:
    return next((each for each in stage.endeavor.absent if each.fighter.id == who), None)


def usual_side(stage: Stage, who: int) -> Side:
    """The one that a character was on; or else the opponents' for an NPC."""
    if who in stage.endeavor.cast:
        return stage.endeavor.fighter(who).side
    if away := _away(stage, who):
        return away.fighter.side
    return Side.OPPONENTS if stage.npc(who) else Side.ALLIES


def seat(stage: Stage, who: int, side: Side) -> None:
    """Whoever left comes back as they were, and whoever was out starts afresh.

    Neither gets a second roll or turn in one round.
    """
    endeavor = stage.endeavor
    away = absence(stage, who).but(blessings=()) if who in endeavor.cast else _away(stage, who)
    fighter = away.fighter if away else Fighter(id=who, side=side)
    fighter = fighter.rested() if away and away.round < endeavor.round else fighter
    stage.revise(
        fighters=(*(each for each in endeavor.fighters if each.id != who), fighter),
        absent=[each for each in endeavor.absent if each.fighter.id != who],
    )
    stage.edit(who, defeated=False)
    if away:
        blessings.place(stage, who, away.blessings, Pool.ENDEAVOR)
    if away and not fighter.out and fighter.side == side:
        track.add_buttons(stage, away.buttons)
        return
    stage.revise_fighter(who, side=side, out=False, start=0, position=0, recoveries=0)
    _place(stage, who)


def refit(stage: Stage) -> None:
    """Follow a GM's change to an SP. A monstrosity stays where it is, unless that is above it.

    Its Recovery buttons stay too, unless the GM has changed those.
    """
    endeavor = stage.endeavor
    for fighter in (f for f in endeavor.fighters if endeavor.monstrosity(f.id) and not f.out):
        who, nature = fighter.id, _nature(stage, fighter.id)
        start, replaced = nature.starting_position, fighter.recovery not in (None, nature.recovery)
        if start == fighter.start and not replaced:
            continue
        own = [b for b in stage.endeavor.buttons if (b.kind, b.owner) == (track.RECOVERY, who)]
        gone = [button for button in own if replaced or button.position >= start]
        stage.revise(buttons=[button for button in stage.endeavor.buttons if button not in gone])
        if replaced or gone:
            wanted = _recoveries(who, nature, fighter.recoveries)
            track.add_buttons(stage, wanted if replaced else wanted[: len(gone)])
        position = min(fighter.position, start)
        stage.revise_fighter(who, start=start, position=position, recovery=nature.recovery)
        if position < fighter.position and who in stage.in_view:
            stage.say(f"{stage.name(who)} drops to {start}, its new SP.")
