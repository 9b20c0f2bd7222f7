"""What a character can attack or block with."""

from itertools import combinations
from typing import NamedTuple

from rules.aptitude.affinities import ARMS, DEFENCES, Group
from rules.aptitude.pool import Aim, Attempt, fitted, gather, ready_weapons
from rules.aptitude.setup import Combine, Setup
from rules.aptitude.sheet import Item, Sheet
from rules.core import Refusal, fold

_PAIRED = 3
"""How many of a character's best kinds of magic are offered two at a time."""


class Means(NamedTuple):
    """A weapon, an Affinity by itself or two kinds of magic, and what that comes to."""

    affinity: str
    weapon: Item | None
    dice: int
    damage: int
    second: str = ""

    @property
    def name(self) -> str:
        if self.second:
            return f"{self.affinity} and {self.second}"
        return self.weapon.name if self.weapon else self.affinity

    @property
    def id(self) -> str:
        """It outlasts a weapon's new name, and tells a weapon called Fire from the Affinity."""
        return f"with {fold(self.weapon.id)}" if self.weapon and not self.second else self.name

    @property
    def uses(self) -> int | None:
        return self.weapon.uses if self.weapon else None

    def at(self, aim: Aim) -> Attempt:
        return _attempt(self.affinity, self.weapon, self.second).but(aim=aim)


def _attempt(affinity: str, weapon: Item | None = None, second: str = "") -> Attempt:
    named = (weapon.name,) if weapon and weapon.uses else ()
    return Attempt(
        affinity=affinity, second=second, weapon=weapon.id if weapon else "", items=named
    )


def _measured(sheet: Sheet, setup: Setup, attempts: list[Attempt]) -> list[Means]:
    found = []
    for attempt in attempts:
        try:
            pool = gather(sheet, setup, attempt)
        except Refusal:  # more dice than a roll holds
            continue
        damage = pool.weapon.damage or 0 if pool.weapon else setup.bare_damage
        found.append(Means(attempt.affinity, pool.weapon, pool.size, damage, attempt.second))
    return list(dict.fromkeys(found))


def _best_first(found: list[Means]) -> list[Means]:
    return sorted(found, key=lambda means: -means.dice - means.damage)


def _or_nothing(found: list[Means], setup: Setup) -> list[Means]:
    return found or [Means(setup.names[0], None, 0, 0)]


def of_attack(sheet: Sheet, setup: Setup) -> list[Means]:
    """Each weapon in use, each unarmed way to fight and each kind of magic, the best first."""
    armed = [_attempt(w.affinity or ARMS, w) for w in ready_weapons(fitted(sheet, setup))]
    unarmed = [name for name in setup.group(Group.MARTIAL) if name not in (ARMS, *DEFENCES)]
    ways = [*armed, *map(_attempt, (*unarmed, *setup.group(Group.MAGIC)))]
    found = _measured(sheet, setup, ways or [*map(_attempt, setup.names)])
    return _best_first(_or_nothing(found, setup))


def on_request(sheet: Sheet, setup: Setup) -> list[Means]:
    """What is never used unasked: weapons that run out, and magic combined into one pool."""
    scarce = (item for item in fitted(sheet, setup).equipment if item.weapon and item.uses)
    ways = [_attempt(weapon.affinity or ARMS, weapon) for weapon in scarce]
    if setup.combine == Combine.BOTH:
        magic = sorted(setup.group(Group.MAGIC), key=lambda name: -sheet.score(name))[:_PAIRED]
        ways += [_attempt(first, None, second) for first, second in combinations(magic, 2)]
    return _measured(sheet, setup, ways)


def offered(sheet: Sheet, setup: Setup) -> list[Means]:
    """All that a player can choose from, the best first."""
    return _best_first([*of_attack(sheet, setup), *on_request(sheet, setup)])


def chosen(sheet: Sheet, setup: Setup, means_id: str = "") -> Means:
    """The means of attack with this ID or, if the sheet has none such, the best."""
    found = (means for means in offered(sheet, setup) if means.id == means_id) if means_id else ()
    return next(iter(found), None) or of_attack(sheet, setup)[0]


def of_blocking(sheet: Sheet, setup: Setup) -> Means:
    """The largest Martial or Magic pool."""
    names = [*setup.group(Group.MARTIAL), *setup.group(Group.MAGIC)] or setup.names
    found = _measured(sheet, setup, [*map(_attempt, names)])
    return max(_or_nothing(found, setup), key=lambda means: means.dice)
