"""What an Endeavor's live card says of the goal, the fighters and the track.

Of an NPC's sheet it has only the number of temporary Blessings, and of a hidden NPC nothing.
"""

from collections.abc import Iterable, Iterator
from itertools import groupby
from statistics import mode

from bot.cards import Block, dotted, md, quote, small
from bot.core import Sight
from bot.games.blessed.fights import guide
from bot.games.blessed.fights.picture import Lane, track_picture
from bot.games.blessed.frame import BLESSED
from bot.games.blessed.staging import glimpse
from rules.blessed.characters.sheet import Sheet
from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors import rounds, special, track
from rules.blessed.endeavors.endeavor import Endeavor, Fighter, Segment, Side
from rules.blessed.playing import blessings
from rules.blessed.playing.roll import NOBODY
from rules.blessed.stage import Stage
from rules.core import listed, signed

_MOST_FACES = 10


def _seen(sight: Sight, endeavor: Endeavor) -> Endeavor:
    hidden = [who for who in endeavor.cast if not sight.character(who)]
    return endeavor.without(hidden) if hidden else endeavor


def _ahead(sight: Sight, fighters: Iterable[Fighter]) -> tuple[list[str], int]:
    """The names of the farthest of these who are in it and in view, and their position."""
    seen = [each for each in fighters if sight.character(each.id) and not each.out]
    farthest = max((each.position for each in seen), default=0)
    return [sight.name(each.id) for each in seen if each.position == farthest], farthest


def _lead(sight: Sight, endeavor: Endeavor) -> str:
    names, place = _ahead(sight, endeavor.fighters)
    verb = "led" if endeavor.finished else "lead" if names[1:] else "leads"
    return f"{listed(names, most=4)} {verb}, on {place}." if place else ""


def goal(sight: Sight, endeavor: Endeavor) -> str:
    if not endeavor.monstrous:
        line = endeavor.finish_line
        aim = f"be first to the finish line on {line}." if line else "get ahead. The GM ends it."
        return f"Goal: {aim} {_lead(sight, endeavor)}".strip()
    foes = [each for each in _seen(sight, endeavor).fighters if each.side == Side.OPPONENTS]
    _, best = _ahead(sight, (each for each in endeavor.fighters if each.side == Side.ALLIES))
    at_once, schemes = sight.setup(BLESSED).wounds_remove_at_once, track.schemes(endeavor)
    return (
        f"Goal: push every foe to 0 ({sum(foe.out for foe in foes)} of {len(foes)} out),"
        f" or Declare Victory on each from {special.VICTORY_POSITION} (best: {best})."
        f" Allies fall to {track.FATAL_WOUNDS} Wounds in a row{'' if at_once else ' and a Combo'},"
        f" or to {special.VICTORY_SCHEMES} Schemes in a row ({schemes} so far)."
    )


def winner(sight: Sight, endeavor: Endeavor) -> str:
    stage = glimpse(sight, endeavor=endeavor)
    if first := [stage.name(each.id) for each in rounds.finishers(stage)]:
        return f"{listed(first, most=4)} {'share the win' if first[1:] else 'wins the race'}."
    if not endeavor.monstrous and endeavor.finished:
        return _lead(sight, endeavor) or "Nobody got ahead."
    if side := endeavor.winner if endeavor.finished else rounds.victor(stage):
        return "The allies win." if side == Side.ALLIES else "The monstrosities win."
    return "Nobody is left." if not endeavor.finished and rounds.decided(stage) else ""


def _spans(positions: list[int]) -> str:
    """Runs of three or more are shortened: 1, 2, 5 to 9."""
    runs = [[p for _, p in run] for _, run in groupby(enumerate(positions), lambda e: e[1] - e[0])]
    return ", ".join(f"{r[0]}–{r[-1]}" if r[2:] else ", ".join(map(str, r)) for r in runs)


def _buttons(endeavor: Endeavor, owner: int) -> Iterator[str]:
    own = [b for b in endeavor.buttons if b.owner == owner and b.kind != track.DEFEAT]
    for name in dict.fromkeys(button.name for button in own):
        places = _spans(sorted({b.position for b in own if b.name == name}))
        wounds = f" ({track.wounds(endeavor, owner)} of {track.FATAL_WOUNDS})"
        yield f"{name} on {places}" + wounds * (name == track.WOUND and endeavor.monstrous)
    if ranks := sum(ward.ranks for ward in endeavor.wards if ward.whom == owner):
        yield f"Protected +{ranks}" if owner else f"Protect against Advances +{ranks}"


def _roll(fighter: Fighter) -> str:
    if (roll := fighter.roll) is None:
        return ""
    changes = (f"{signed(each.amount)} {each.name}" for each in (*roll.standing, *roll.events))
    why = f" (with {listed(changes)})" * bool(roll.standing or roll.events)
    done = " (passed)" if fighter.passed else " ✓"
    return f"{' and '.join(roll.stats)} {roll.total}{why}{done * fighter.acted}"


def _faces(sheet: Sheet) -> str:
    faces = sorted(sheet.temporary, reverse=True)
    return f"holds {blessings.shown(faces[:_MOST_FACES])}{' …' * bool(faces[_MOST_FACES:])}" * bool(
        faces
    )


def line(sight: Sight, endeavor: Endeavor, who: int) -> str:
    fighter, npc, sheet = endeavor.fighter(who), sight.is_npc(who), sight.peek(who, Sheet)
    if fighter.out:
        return ""
    side = "foe " if fighter.side == Side.OPPONENTS else "ally " * npc
    place, dropped = f"{side}on {fighter.position}", fighter.roll.dropped if fighter.roll else ()
    if endeavor.finished:
        return place
    return dotted(
        place,
        _roll(fighter),
        f"✨{len(sheet.temporary)}",
        *_buttons(_seen(sight, endeavor), who),
        f"ignored {listed(str(each.total) for each in dropped)}" * bool(dropped),
        "" if npc else _faces(sheet),
    )


def numbers(stage: Stage, who: int) -> str:
    """For the GM's screen, with the secrets."""
    sheet = stage.sheet(who)
    dice = {stat: stage.die(who, stat) for stat in stage.setup.rollable if stat != Stat.HARDY}
    usual = mode(dice.values())
    stats = [*(f"{stat} d{die}" for stat, die in dice.items() if die != usual), f"others d{usual}"]
    faces = blessings.shown(each.worth for each in blessings.held(stage, who))
    return dotted(
        md("waits for `/character hide`") if who not in stage.in_view else "",
        ", ".join(stats),
        f"Blessings {faces}" if faces else "",
        ", ".join(aptitude.name for aptitude in sheet.aptitudes),
        ", ".join(sheet.monstrosity.tags if sheet.monstrosity else ()),
    )


def _lanes(sight: Sight, endeavor: Endeavor) -> list[Lane]:
    def lane(name: str, fighter: Fighter | None) -> Lane:
        owner = fighter.id if fighter else NOBODY
        own = [button for button in endeavor.buttons if button.owner == owner]
        if fighter is None:
            return Lane(name, None, own)
        return Lane(
            name, fighter.position, own, fighter.side != Side.ALLIES, owner == endeavor.turn
        )

    shared = lane("Everyone", None)
    lanes = [lane(sight.name(each.id), each) for each in endeavor.fighters if not each.out]
    return [*lanes, shared] if shared.buttons else lanes


def _order(stage: Stage) -> str:
    """Who is still to act, and whether the present turn was a tie."""
    endeavor = stage.endeavor
    if endeavor.segment not in (Segment.TURNS, Segment.SPECIAL) or rounds.decided(stage):
        return ""
    to_act = rounds.turn_order(stage) if endeavor.segment == Segment.TURNS else []
    later = [stage.name(who) for who in to_act if who != endeavor.turn]
    tied = [stage.name(who) for who in rounds.tied(stage)]
    return dotted(
        f"Then, fewest ✨ first: {listed(later, most=5)}" * bool(later),
        f"Tied with {listed(tied, most=3)}: the GM may settle it otherwise" * bool(tied),
    )


def more(sight: Sight, endeavor: Endeavor) -> Block:
    shown = _seen(sight, endeavor)
    lanes = _lanes(sight, shown)
    return [
        quote(endeavor.note),
        track_picture(lanes, endeavor.finish_line) if lanes else None,
        small(dotted(*_buttons(shown, NOBODY))),
        small(_order(glimpse(sight, endeavor=endeavor))),
        small(f"Barred: {listed(endeavor.barred)}") if endeavor.barred else None,
        guide.buttons(endeavor),
    ]
