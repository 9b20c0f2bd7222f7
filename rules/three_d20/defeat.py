"""At no Life: Blaze of Glory, Unconsciousness and being Unstable."""

from collections.abc import Hashable

from rules.core import Dice, Frozen, Id, Refusal, SceneState
from rules.three_d20.outcomes import Difficulty, unopposed
from rules.three_d20.sheet import Fate, Sheet

CHOICES = (Fate.UNCONSCIOUS, Fate.UNSTABLE, Fate.BLAZE_OF_GLORY)
STABILIZING = Difficulty.MEDIUM


class Defeat(SceneState):
    """A creature at no Life, for as long as something about it is to be decided."""

    character: Id
    fate: Fate | None = None
    difficulty: Difficulty = Difficulty.VERY_EASY
    revived: bool = False
    in_combat: bool = False
    """If so, the Unstable roll comes with each of its turns."""

    @property
    def finished(self) -> bool:
        return self.revived or self.fate in (Fate.UNCONSCIOUS, Fate.DEAD)

    @property
    def step(self) -> Hashable:
        return self.fate, self.difficulty

    @property
    def cast(self) -> tuple[int, ...]:
        return (self.character,)


def defeat_of(character: int, sheet: Sheet, *, in_combat: bool = False) -> Defeat:
    """The state that a sheet calls for. It is finished if the sheet calls for none."""
    return Defeat(
        character=character,
        fate=sheet.fate,
        difficulty=sheet.unstable_difficulty,
        revived=sheet.life > 0,
        in_combat=in_combat,
    )


def impose(sheet: Sheet, fate: Fate) -> Sheet:
    """The GM's word on a creature, whatever its Life."""
    return sheet.but(life_lost=sheet.max_life, fate=fate, unstable_difficulty=Difficulty.VERY_EASY)


def choose(sheet: Sheet, fate: Fate) -> Sheet:
    if not sheet.undecided or fate not in CHOICES:
        raise Refusal("That is chosen once, on being Defeated. A GM can change it afterwards.")
    return impose(sheet, fate)


def why_not_act(sheet: Sheet) -> str | None:
    """What stops a creature from acting, as words that follow a name."""
    if sheet.undecided:
        return "is Defeated, and must first choose what becomes of them"
    if sheet.fate == Fate.UNCONSCIOUS:
        return "is unconscious until healed, or woken by the GM"
    return "is dead" if sheet.fate == Fate.DEAD else None


def burn_out(sheet: Sheet) -> Sheet:
    """After the final Action."""
    if sheet.fate != Fate.BLAZE_OF_GLORY:
        raise Refusal("Only a creature in a Blaze of Glory has a final Action.")
    return impose(sheet, Fate.DEAD)


def stabilize(sheet: Sheet) -> Sheet:
    return impose(sheet, Fate.UNCONSCIOUS) if sheet.fate == Fate.UNSTABLE else sheet


class UnstableRoll(Frozen):
    """One plain d20."""

    face: int
    difficulty: Difficulty

    @property
    def survived(self) -> bool:
        return unopposed(self.face, self.difficulty).succeeds


def roll_unstable(sheet: Sheet, dice: Dice) -> tuple[Sheet, UnstableRoll]:
    """The roll at the end of an Unstable creature's turn. Next round's is a level harder."""
    if sheet.fate != Fate.UNSTABLE:
        raise Refusal("Only an Unstable creature makes that roll.")
    roll = UnstableRoll(face=dice.roll(20), difficulty=sheet.unstable_difficulty)
    if not roll.survived:
        return impose(sheet, Fate.DEAD), roll
    return sheet.but(unstable_difficulty=roll.difficulty.harder), roll
