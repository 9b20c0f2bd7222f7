"""Classes, levels and Virtues."""

from rules.aeralon.tiers import Named

HIGHEST_LEVEL = 10
_PATH_LEVELS = (1, 3, 6, 9, 10)
_POOLS = {
    10: (5, 7, 9, 11, 13, 15, 17, 19, 21, 23),
    8: (5, 7, 8, 10, 12, 13, 15, 17, 18, 20),
    6: (4, 5, 6, 8, 9, 11, 12, 14, 15, 17),
}


class CharacterClass(Named):
    """A class sets the size and number of Hit Dice."""

    COMBATANT = "combatant"
    SOVEREIGN = "sovereign"
    RANGER = "ranger"
    PRIEST = "priest"
    SCHOLAR = "scholar"
    WEAVER = "weaver"
    SHAMAN = "shaman"

    @property
    def hit_die(self) -> int:
        if self in (CharacterClass.COMBATANT, CharacterClass.SOVEREIGN):
            return 10
        return 6 if self in (CharacterClass.WEAVER, CharacterClass.SHAMAN) else 8

    def hit_dice(self, level: int) -> int:
        return _POOLS[self.hit_die][level - 1]


class Virtue(Named):
    """What a character lives by, to earn Affinity Dice."""

    MEMORY = "memory"
    COMMUNION = "communion"
    GUARDIAN = "guardian"
    GROWTH = "growth"
    DECAY = "decay"
    CONSEQUENCE = "consequence"
    FLUX = "flux"
    FREEDOM = "freedom"
    OBLIGATION = "obligation"
    SUFFERING = "suffering"


def proficiency(level: int) -> int:
    return (level + 1) // 2


def choices_at(level: int) -> list[str]:
    """What a player picks on reaching a level."""
    offered = (
        ("a class ability", level % 2 == 1),
        ("a node of their Way", True),
        ("a Path feat", level in _PATH_LEVELS),
    )
    return [choice for choice, due in offered if due]
