"""A character sheet, and what is read from it."""

from enum import StrEnum, auto
from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from rules.core import Document, Refusal, called, find, fold, look, loosely
from rules.core.things import added
from rules.three_d20.attributes import Size, Speeds, Wealth
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.skills import GENERAL, SPECIALIZED, UNTRAINED, Bonus, Specialized, spelled
from rules.three_d20.weapons import UNARMED, Distance, Keyword, Weapon

MOST_LIFE = 999
MOST_BLOCK = 99
MOST_SPECIALIZED = 100
MOST_WEAPONS = 6
MOST_POTIONS = 20
CONCEPT_LENGTH = 100


class Fate(StrEnum):
    """What has become of a Defeated creature."""

    BLAZE_OF_GLORY = auto()
    """Its final Action is still to come."""
    UNCONSCIOUS = auto()
    UNSTABLE = auto()
    DEAD = auto()


class Sheet(Document):
    """A creature. The limits on a player's character are in `building`."""

    concept: str = Field(default="", max_length=CONCEPT_LENGTH)
    draft: bool = False
    """Still being made, so its player may take points back."""

    max_life: int = Field(default=20, ge=1, le=MOST_LIFE)
    life_lost: int = Field(default=0, ge=0, le=MOST_LIFE)
    recovery: int = Field(default=8, ge=0, le=MOST_LIFE)
    block: int = Field(default=0, ge=0, le=MOST_BLOCK)
    wealth: Wealth = Wealth.SQUALID
    size: Size = Size.MEDIUM
    speeds: Speeds = Speeds()

    general: dict[str, Bonus] = Field(default_factory=dict, max_length=len(GENERAL))
    """Those that are left out are at -1."""
    specialized: tuple[Specialized, ...] = Field(default=(), max_length=MOST_SPECIALIZED)
    weapons: tuple[Weapon, ...] = Field(default=(), max_length=MOST_WEAPONS)
    potions: tuple[Annotated[int, Field(ge=1, le=MOST_LIFE)], ...] = Field(
        default=(), max_length=MOST_POTIONS
    )
    """The Life that each restores."""

    fate: Fate | None = None
    unstable_difficulty: Difficulty = Difficulty.VERY_EASY
    rested_today: bool = False
    healed_today: bool = False

    @field_validator("concept")
    @classmethod
    def _one_line(cls, concept: str) -> str:
        return " ".join(concept.split())

    @field_validator("general")
    @classmethod
    def _in_the_book(cls, given: dict[str, int]) -> dict[str, int]:
        general = {name if name in GENERAL else spelled(name): n for name, n in given.items()}
        if strange := [name for name in general if name not in GENERAL]:
            raise ValueError(f"“{strange[0][:40]}” is not among {', '.join(GENERAL)}")
        if len(general) < len(given):
            raise ValueError("a general skill is listed twice")
        return {name: bonus for name, bonus in sorted(general.items()) if bonus != UNTRAINED}

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.life < 0:
            raise ValueError("life_lost cannot be more than max_life")
        if self.fate and self.life:
            raise ValueError("only a creature with no Life left has a fate")
        names = [*(each.name for each in self.specialized), *(each.skill for each in self.weapons)]
        if len(set(map(fold, names))) < len(names):
            raise ValueError("a specialized skill or a weapon is listed twice")
        if len({fold(weapon.id) for weapon in self.weapons}) < len(self.weapons):
            raise ValueError("two weapons have the same key")
        return self

    @property
    def life(self) -> int:
        return self.max_life - self.life_lost

    @property
    def undecided(self) -> bool:
        """Defeated, and yet to choose a fate."""
        return not self.life and self.fate is None

    @property
    def awake(self) -> bool:
        """Able to take turns and strike back."""
        return self.life > 0 or self.fate == Fate.UNSTABLE

    @property
    def doomed(self) -> bool:
        """Past harming and past healing."""
        return self.fate in (Fate.BLAZE_OF_GLORY, Fate.DEAD)

    @property
    def total_block(self) -> int:
        """Defensive counts once, however many weapons have it."""
        return self.block + any(weapon.has(Keyword.DEFENSIVE) for weapon in self.weapons)

    @property
    def skills(self) -> dict[str, int]:
        """The bonus of every skill that it can roll."""
        return {
            **{name: self.general.get(name, UNTRAINED) for name in GENERAL},
            **{each.name: each.bonus for each in self.specialized},
            **{weapon.skill: weapon.bonus for weapon in self.weapons},
        }

    @property
    def arms(self) -> tuple[Weapon, ...]:
        """Its weapons, and then bare hands unless it has trained those."""
        trained = any(look(weapon.name) == look(UNARMED.name) for weapon in self.weapons)
        return self.weapons if trained else added(self.weapons, UNARMED, "weapon")

    def best_weapon(self, distance: Distance | None = None) -> Weapon:
        """The one that is Decreased least at a distance, and of those the most skilled."""

        def merit(weapon: Weapon) -> tuple[int, int, int]:
            at = distance or weapon.usual_distance
            return -len(weapon.decreases(at)), weapon.bonus, weapon.die(at)

        return max(self.arms, key=merit)


def find_skill(typed: str, *sheets: Sheet) -> str:
    """A skill that one of the sheets has. A specialization may be typed alone: `create fire`."""
    names = dict.fromkeys([*GENERAL, *(name for sheet in sheets for name in sheet.skills)])
    wanted = fold(typed)
    folded = {fold(name): name for name in names}
    by_specialization = called(typed, names, lambda name: name.partition(" (")[2][:-1] or "()")
    if wanted not in folded and len(by_specialization) == 1:
        return by_specialization[0]
    kind = next((each for each in SPECIALIZED if wanted.startswith(fold(each))), None)
    if kind and not any(loosely(key).startswith(loosely(typed)) for key in folded):
        raise Refusal(
            f"{kind} is a specialized skill, and that specialization is not on the sheet."
            " The GM may allow a similar skill, at a higher Difficulty or Decreased."
        )
    return find(typed, names, "skill")
