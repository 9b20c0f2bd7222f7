"""Distance in a combat: each fighter has one band, which is how far it is from the melee."""

from functools import lru_cache

from rules.core import Refusal, count
from rules.three_d20.attack import MOST_TARGETS, Attack
from rules.three_d20.attributes import Size, Speeds
from rules.three_d20.combat import Combat, Terrain, changed
from rules.three_d20.sheet import Sheet
from rules.three_d20.weapons import Distance, Weapon

_BANDS = tuple(Distance)
_FEET = [feet for each in Distance if (feet := each.feet(Size.MEDIUM))]


@lru_cache(maxsize=256)
def _stride(speeds: Speeds, size: Size, terrain: Terrain) -> int:
    feet = max(speeds.by_name[way].feet(size) for way in terrain.ways)
    return max(feet > 0, sum(feet >= band for band in _FEET))


def stride(sheet: Sheet, terrain: Terrain = Terrain.LAND) -> int:
    """The bands that one move covers at its best Speed there. Whatever can move covers one."""
    return _stride(sheet.speeds, sheet.size, terrain)


def steps_left(combat: Combat, character: int, sheet: Sheet) -> int:
    """Of the move that costs no Action."""
    return max(0, stride(sheet, combat.terrain) - combat.fighter(character).moved)


def gap(combat: Combat, *characters: int) -> Distance:
    """The distance at which these fight."""
    return Distance.at(max(combat.fighter(each).band.rank for each in characters))


def place(combat: Combat, character: int, band: Distance) -> Combat:
    """Say where a fighter is, at no cost."""
    return changed(combat, character, band=band, placed=True)


def set_gap(combat: Combat, mover: int, other: int, to: Distance) -> Combat:
    """Put two fighters at a distance. Whoever closes in brings the melee along."""
    if to.rank > gap(combat, mover, other).rank:
        combat = place(combat, mover, to)
    for each in (mover, other):
        combat = place(combat, each, Distance.at(min(combat.fighter(each).band.rank, to.rank)))
    return combat


def _steps(combat: Combat, mover: int, other: int | None) -> dict[Distance, int]:
    own = combat.fighter(mover).band.rank
    now = own if other is None else max(own, combat.fighter(other).band.rank)
    return {to: rank - own if rank > now else now - rank for rank, to in enumerate(_BANDS)}


def steps_to(combat: Combat, mover: int, to: Distance, other: int | None = None) -> int:
    """The bands crossed to be at a distance: from another fighter, or else from the melee."""
    return _steps(combat, mover, other)[to]


def move(
    combat: Combat, mover: int, sheet: Sheet, to: Distance, other: int | None = None, moves: int = 1
) -> Combat:
    """Go to a distance from another fighter, or from the melee. A second move is the Action."""
    steps, moved = steps_to(combat, mover, to, other), combat.fighter(mover).moved
    if steps > (left := max(0, moves * stride(sheet, combat.terrain) - moved)):
        raise Refusal(f"That is {count(steps, 'band')} away, and their move has {left} left.")
    combat = place(combat, mover, to) if other is None else set_gap(combat, mover, other, to)
    return changed(combat, mover, moved=moved + steps)


def close_with(combat: Combat, attack: Attack) -> Combat:
    """Make the move that an attack began with, or take the word on its distance."""
    if not attack.stated and attack.moved_from is None:
        return combat
    mover, *targets = attack.cast
    moved = combat.fighter(mover).moved
    if attack.moved_from is not None:
        moved += steps_to(combat, mover, attack.distance, targets[0])
    for target in targets:
        combat = set_gap(combat, mover, target, attack.distance)
    return changed(combat, mover, moved=moved)


def within_move(
    combat: Combat, mover: int, sheet: Sheet, other: int | None = None, moves: int = 1
) -> list[Distance]:
    """The distances that a fighter can get to, the fewest steps first."""
    left = max(0, moves * stride(sheet, combat.terrain) - combat.fighter(mover).moved)
    steps = _steps(combat, mover, other)
    return sorted((each for each in steps if steps[each] <= left), key=steps.__getitem__)


def line_up(
    sheet: Sheet, distances: list[Distance], weapon: Weapon | None = None
) -> tuple[Weapon, Distance]:
    """The best attack from any of these distances. Of equals, the earliest is taken or, if all
    are Decreased, the one that gains most ground.
    """

    def merit(way: tuple[Weapon, Distance]) -> tuple[int, int, int, int]:
        arm, at = way
        decreases = len(arm.decreases(at))
        off = abs(at.rank - arm.usual_distance.rank) if decreases else 0
        return -decreases, arm.bonus, arm.die(at), -off

    arms = (weapon,) if weapon else sheet.weapons or sheet.arms
    return max(((arm, at) for at in distances for arm in arms), key=merit)


def beside(combat: Combat, attacker: int, target: int) -> list[int]:
    """Whom a Multihit on a target takes too, unless told: the other foes who stand in its band."""
    band, foes = combat.fighter(target).band, combat.fighter(attacker).team.other
    near = [f.id for f in combat.standing(foes) if f.band == band and f.id != target]
    return near[: MOST_TARGETS - 1]
