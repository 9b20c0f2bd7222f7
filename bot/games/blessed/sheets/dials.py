"""Every number on a sheet, for `/character set`."""

from collections.abc import Iterator
from functools import partial

from bot.core import Dial
from rules.blessed.characters.sheet import MOST, Aptitude, Monstrosity, Sheet, Standing
from rules.blessed.characters.stats import SIZES, Stat
from rules.blessed.playing.blessings import Pool
from rules.blessed.setup import Setup
from rules.core import Refusal, listed

_POOLS = {
    Pool.LASTING: "Blessings",
    Pool.ENDEAVOR: "Endeavor Blessings",
    Pool.SCENE: "Scene Blessings",
}
_UPGRADES = {"stat": "Stat", "d6": "d6", "d8": "d8", "d10": "d10"}
_COUNTS = {"used_this_session": "uses this session", "times_recharged": "times recharged"}


def _set_die(sheet: Sheet, stat: Stat, sides: int) -> Sheet:
    if sides not in SIZES:
        raise Refusal(f"A Stat Die has {listed(map(str, SIZES), 'or')} sides.")
    return sheet.with_die(stat, sides)


def _set_blessings(sheet: Sheet, pool: Pool, face: int, number: int) -> Sheet:
    others = [each for each in getattr(sheet, pool) if each != face]
    return sheet.but(**{pool.value: others + [face] * number})


def _set_upgrades(sheet: Sheet, kind: str, number: int) -> Sheet:
    return sheet.but(upgrades=sheet.upgrades.but(**{kind: number}))


def _set_standing(sheet: Sheet, field: str, standing: Standing, amount: int) -> Sheet:
    lines = getattr(sheet, field)
    return sheet.but(**{field: [e.but(amount=amount) if e == standing else e for e in lines]})


def _set_count(sheet: Sheet, aptitude: Aptitude, field: str, number: int) -> Sheet:
    assert aptitude.specialization is not None
    special = aptitude.specialization.but(**{field: number})
    return sheet.with_aptitude(aptitude.but(specialization=special))


def _set_start(sheet: Sheet, nature: Monstrosity, start: int) -> Sheet:
    recovery = [below for below in nature.recovery if below < start]
    return sheet.but(monstrosity=nature.but(starting_position=start, recovery=recovery))


def _pool_dials(sheet: Sheet, pool: Pool) -> Iterator[Dial[Sheet]]:
    faces = getattr(sheet, pool)
    for face in range(1, 7):
        held, setter = faces.count(face), partial(_set_blessings, sheet, pool, face)
        yield Dial(f"{_POOLS[pool]} of {face}", held, 0, MOST - len(faces) + held, setter)


def dials(sheet: Sheet, setup: Setup) -> Iterator[Dial[Sheet]]:
    yield from _pool_dials(sheet, Pool.LASTING)
    for stat in (each for each in setup.stats if each not in (Stat.HARDSHIP, Stat.HARDY)):
        yield Dial(stat.value, sheet.die(stat), SIZES[0], SIZES[-1], partial(_set_die, sheet, stat))
    if nature := sheet.monstrosity:
        setter = partial(_set_start, sheet, nature)
        yield Dial("Starting Position", nature.starting_position, 1, MOST, setter)
    if sheet.monstrosity or sheet.defeated:
        yield Dial("Defeated", int(sheet.defeated), 0, 1, lambda number: sheet.but(defeated=number))
    yield Dial("Banked", sheet.banked, 0, MOST, lambda number: sheet.but(banked=number))
    for kind, name in _UPGRADES.items():
        setter = partial(_set_upgrades, sheet, kind)
        yield Dial(f"{name} upgrades", getattr(sheet.upgrades, kind), 0, MOST, setter)
    for field, name in (("favorability", "Favorability with"), ("debts", "Debt to")):
        for each in getattr(sheet, field):
            setter = partial(_set_standing, sheet, field, each)
            yield Dial(f"{name} {each.name}", each.amount, -MOST, MOST, setter)
    for aptitude in sheet.aptitudes:
        if special := aptitude.specialization:
            setter = partial(_set_count, sheet, aptitude, "needs_recharge")
            yield Dial(
                f"{special.name}: needs recharging", int(special.needs_recharge), 0, 1, setter
            )
            for field, name in _COUNTS.items():
                setter = partial(_set_count, sheet, aptitude, field)
                yield Dial(f"{special.name}: {name}", getattr(special, field), 0, MOST, setter)
    yield from _pool_dials(sheet, Pool.ENDEAVOR)
    yield from _pool_dials(sheet, Pool.SCENE)
