"""General skills, specialized skills and magic."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, ValidationInfo, field_validator, model_validator

from rules.core import Frozen, fold, listed
from rules.core.letters import without_noise

UNTRAINED = -1
MOST_BONUS = 30
TITLE_LENGTH = 30

# The book has one list. These halves each fit in a menu.
PHYSICAL = (
    "Balance", "Climb", "Defend", "Escape", "Fish", "Hide", "Jump", "Lift", "Pick Lock",
    "Pick Pocket", "Run", "Shove", "Sneak", "Swim",
)  # fmt: skip
MENTAL = (
    "Bargain", "Codebreak", "Convince", "Disguise", "Insight", "Medicine", "Perceive", "Plot",
    "Search", "Survey", "Tame", "Track", "Willpower",
)  # fmt: skip
GENERAL = tuple(sorted((*PHYSICAL, *MENTAL)))
DEFEND, MEDICINE, MAGIC, WEAPON = "Defend", "Medicine", "Magic", "Weapon"

SPECIALIZED = {
    "Alchemy": "a product",
    "Art": "a medium",
    "Craft": "a material",
    "Drive": "a vehicle",
    "Forage": "an environment",
    "Forge": "a material",
    "Hunt": "an environment",
    "Inquire": "a social group",
    "Knowledge": "a subject",
    "Language": "a language",
    MAGIC: "a verb and a noun",
    "Performance": "a medium",
    "Reputation": "a social group",
    "Ride": "a mount",
    WEAPON: "a weapon",
}
"""Each specialized skill, and what its specializations name."""

VERBS = ("control", "create", "destroy", "perceive", "transform")
NOUNS = ("air", "earth", "fire", "water", "animals", "plants", "body", "illusion", "mind", "power")
MAGICS = tuple(f"{verb} {noun}" for verb in VERBS for noun in NOUNS)
_SPELLINGS = {fold(name): name for name in (*GENERAL, *SPECIALIZED, *MAGICS)}


def spelled(name: str) -> str:
    """A skill or a kind of magic as the book has it, in whatever letter case it was written."""
    return _SPELLINGS.get(fold(name), name)


def _one_line(text: str) -> str:
    """No stricter than any release has been, so that what is stored still loads."""
    if not (line := without_noise(text)):
        raise ValueError("a name needs at least one visible character")
    return line


Bonus = Annotated[int, Field(ge=-MOST_BONUS, le=MOST_BONUS)]
Title = Annotated[str, Field(min_length=1, max_length=TITLE_LENGTH), AfterValidator(_one_line)]


def skill_name(skill: str, specialization: str) -> str:
    return f"{skill} ({specialization})"


class Specialized(Frozen):
    """One specialization that a creature has. A Weapon skill is kept with its weapon instead."""

    skill: Annotated[str, AfterValidator(spelled)]
    specialization: Title
    bonus: Bonus = UNTRAINED

    @field_validator("specialization")
    @classmethod
    def _magic_spelled(cls, specialization: str, info: ValidationInfo) -> str:
        return spelled(specialization) if info.data.get("skill") == MAGIC else specialization

    @model_validator(mode="after")
    def _in_the_book(self) -> Self:
        if self.skill not in SPECIALIZED or self.skill == WEAPON:
            known = listed((each for each in SPECIALIZED if each != WEAPON), "or", most=15)
            raise ValueError(f"a specialized skill is {known}; Weapon skills go under weapons")
        if self.skill == MAGIC and self.specialization not in MAGICS:
            raise ValueError("magic is one of the five verbs and one of the ten nouns: create fire")
        return self

    @property
    def name(self) -> str:
        return skill_name(self.skill, self.specialization)
