"""One creature's three dice, and how they are read."""

from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import Field

from rules.core import Dice, Frozen, Id, roll_many
from rules.three_d20.building import BONUS_CAP
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.setup import GM, Holder
from rules.three_d20.sheet import Fate, Sheet

SIDES = 20
CERTAIN = 2
"""At this many net Increases or Decreases, the dice no longer matter."""

Face = Annotated[int, Field(ge=1, le=SIDES)]


def counted(faces: tuple[int, ...], increases: int) -> int:
    """What three dice are read as. `increases` is net, and negative for Decreases."""
    if abs(increases) >= CERTAIN:
        return SIDES if increases > 0 else 1
    return sorted(faces)[1 + increases]


class Side(Frozen):
    """One creature's roll, or one with no sheet."""

    character: Id | None = None
    holder: Holder = GM
    skill: str = ""
    bonus: int = 0
    modifier: int = 0
    """Any other bonus."""
    increases: int = 0
    """Net, from circumstances. Those bought with Advantage are in `Contest.spends`."""
    decreases: tuple[str, ...] = ()
    """The reason for each Decrease that the rules impose, besides being Unstable."""
    unstable: bool = False
    difficulty: Difficulty = Difficulty.MEDIUM
    dangerous: bool = False
    faces: tuple[Face, Face, Face] | tuple[()] = ()
    proxy: Id | None = None
    """The member who rolled, if that was not its player."""
    sits_out: bool = False
    unseen: tuple[Id, ...] = ()
    """The hidden NPCs that it stands for, in a roll that the table sees."""

    @property
    def secret(self) -> bool:
        """Whether its bonus is an NPC's."""
        return not self.player and (self.character is not None or bool(self.unseen))

    @property
    def player(self) -> bool:
        return self.holder is not None

    @property
    def boosted(self) -> bool:
        """Whether circumstances give it more than an Increase or a skill's worth."""
        return self.increases >= CERTAIN or self.modifier > BONUS_CAP

    def following(self, sheet: Sheet) -> Self:
        """As the sheet is now, which may have changed since the roll was called for."""
        bonus = sheet.skills.get(self.skill, self.bonus)
        return self.but(bonus=bonus, unstable=sheet.fate == Fate.UNSTABLE)

    def following_worst(self, sheets: Iterable[Sheet]) -> Self:
        """For a side that stands for several."""
        return min(map(self.following, sheets), key=lambda side: side.bonus, default=self)

    def thrown(self, dice: Dice) -> Self:
        return self.but(faces=roll_many(dice, 3, SIDES), sits_out=False)


def side_of(character: int, holder: Holder, sheet: Sheet, skill: str) -> Side:
    return Side(character=character, holder=holder, skill=skill).following(sheet)
