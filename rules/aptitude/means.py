"""What a character can attack or block with."""

from typing import NamedTuple

from rules.aptitude.affinities import Group
from rules.aptitude.pool import Aim, Attempt, gather, ready_weapons
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Sheet
from rules.core import Refusal


class Means(NamedTuple):
    """A weapon, or an Affinity by itself, and what it comes to."""

    affinity: str
    weapon: str
    dice: int
    damage: int

    @property
    def name(self) -> str:
        return self.weapon or self.affinity

    def at(self, aim: Aim) -> Attempt:
        return Attempt(affinity=self.affinity, weapon=self.weapon, aim=aim)


def _measured(sheet: Sheet, setup: Setup, ways: list[tuple[str, str]]) -> list[Means]:
    found = []
    for affinity, weapon in ways:
        try:
            pool = gather(sheet, setup, Attempt(affinity=affinity, weapon=weapon))
        except Refusal:  # more dice than a roll holds
            continue
        name, damage = (pool.weapon.name, pool.weapon.damage or 0) if pool.weapon else ("", 0)
        found.append(Means(affinity, name, pool.size, damage))
    return list(dict.fromkeys(found)) or [Means(setup.names[0], "", 0, 0)]


def of_attack(sheet: Sheet, setup: Setup) -> list[Means]:
    """Each weapon in use, bare hands and each kind of magic, the best first."""
    armed = [(each.affinity or "Weapon Training", each.name) for each in ready_weapons(sheet)]
    bare = [(name, "") for name in ("Martial Arts", *setup.group(Group.MAGIC))]
    ways = [way for way in (*armed, *bare) if way[0] in setup.names]
    found = _measured(sheet, setup, ways or [(name, "") for name in setup.names])
    return sorted(found, key=lambda means: -means.dice - means.damage)


def chosen(sheet: Sheet, setup: Setup, name: str = "") -> Means:
    """The means of attack of this name or, if the sheet has none such, the best."""
    offered = of_attack(sheet, setup)
    return next((means for means in offered if means.name == name), offered[0])


def of_blocking(sheet: Sheet, setup: Setup) -> Means:
    """The largest Martial or Magic pool."""
    names = [*setup.group(Group.MARTIAL), *setup.group(Group.MAGIC)] or setup.names
    return max(_measured(sheet, setup, [(name, "") for name in names]), key=lambda m: m.dice)
