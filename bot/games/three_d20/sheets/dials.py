"""Every number on a sheet, for `/character set`. Named steps are set by their rank, from 0."""

from collections.abc import Callable, Iterator
from functools import partial

from bot.core import Dial
from rules.three_d20.building import change_weapon, put_specialized, set_general
from rules.three_d20.graded import Graded
from rules.three_d20.health import set_life, set_max_life
from rules.three_d20.potions import carried, set_carried
from rules.three_d20.setup import Setup
from rules.three_d20.sheet import MOST_BLOCK, MOST_LIFE, MOST_POTIONS, Fate, Sheet
from rules.three_d20.skills import GENERAL, MOST_BONUS


def _set_field(sheet: Sheet, field: str, value: object) -> Sheet:
    return sheet.but(**{field: value})


def _set_speed(sheet: Sheet, way: str, speed: Graded) -> Sheet:
    return sheet.but(speeds=sheet.speeds.but(**{way: speed}))


def _set_skill(sheet: Sheet, name: str, bonus: int) -> Sheet:
    if name in GENERAL:
        return set_general(sheet, {name: bonus})
    for weapon in sheet.weapons:
        if weapon.skill == name:
            return change_weapon(sheet, weapon.but(bonus=bonus))
    (skill,) = (each for each in sheet.specialized if each.name == name)
    return put_specialized(sheet, skill.but(bonus=bonus))


def _stepped(name: str, value: Graded, put: Callable[[Graded], Sheet]) -> Dial[Sheet]:
    steps = type(value)
    return Dial(name, value.rank, 0, len(steps) - 1, lambda rank: put(steps.at(rank)))


def dials(sheet: Sheet, _setup: Setup) -> Iterator[Dial[Sheet]]:
    yield Dial("Life", sheet.life, 0, sheet.max_life, partial(set_life, sheet))
    yield Dial("Maximum Life", sheet.max_life, 1, MOST_LIFE, partial(set_max_life, sheet))
    yield Dial("Recovery", sheet.recovery, 0, MOST_LIFE, partial(_set_field, sheet, "recovery"))
    yield Dial("Block", sheet.block, 0, MOST_BLOCK, partial(_set_field, sheet, "block"))
    if sheet.fate == Fate.UNSTABLE:
        put = partial(_set_field, sheet, "unstable_difficulty")
        yield _stepped("Unstable Difficulty", sheet.unstable_difficulty, put)
    yield _stepped("Wealth", sheet.wealth, partial(_set_field, sheet, "wealth"))
    yield _stepped("Size", sheet.size, partial(_set_field, sheet, "size"))
    for strength, number in carried(sheet).items():
        most = number + MOST_POTIONS - len(sheet.potions)
        yield Dial(f"Potions of {strength}", number, 0, most, partial(set_carried, sheet, strength))
    for way, speed in sheet.speeds.by_name.items():
        yield _stepped(f"{way.title()} speed", speed, partial(_set_speed, sheet, way))
    for name, bonus in sheet.skills.items():
        yield Dial(name, bonus, -MOST_BONUS, MOST_BONUS, partial(_set_skill, sheet, name))
