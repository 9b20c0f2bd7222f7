"""The ten upgraded Lifestyles, each of which overcharges some Stats."""

from typing import ClassVar

from rules.blessed.characters.names import Lifestyle
from rules.blessed.characters.stats import Stat
from rules.blessed.effect import Effect
from rules.blessed.playing.check import Check
from rules.blessed.playing.roll import Roll
from rules.core import listed

OVERCHARGE_AID = 3
OVERCHARGED = {
    Lifestyle.BLOSSOMED: (Stat.HEART, Stat.HURRY),
    Lifestyle.PRODIGIOUS: (Stat.HEAD, Stat.HURT),
    Lifestyle.CRAFTY: (Stat.HAND, Stat.HOME),
    Lifestyle.DRIVEN: (Stat.HAND, Stat.HURT),
    Lifestyle.CHOSEN: (Stat.HEART, Stat.HOME),
    Lifestyle.WIRED: (Stat.HEAD, Stat.HURRY),
    Lifestyle.STEADFAST: (Stat.HEAD, Stat.HOME),
    Lifestyle.WARRY: (Stat.HAND, Stat.HURRY),
    Lifestyle.COMPELLING: (Stat.HEART, Stat.HURT),
    Lifestyle.LOST: (Stat.HISTORY,),
}


class Overcharge(Effect):
    """Aid for a Spark that uses one of `stats`."""

    stats: ClassVar[tuple[Stat, ...]]

    def adjust(self, roll: Roll, check: Check) -> Roll:
        charged = roll.sparked and set(roll.stats) & set(self.stats)
        return roll.aided("Overcharged", OVERCHARGE_AID) if charged else roll

    def favours(self, stat: Stat) -> int:
        return stat in self.stats

    def status(self) -> str:
        return f"{self.name} {self.summary}"


LIFESTYLES = [
    type(name, (Overcharge,), {"name": name, "stats": own, "summary": f"overcharges {listed(own)}"})
    for name, own in OVERCHARGED.items()
]
