"""A character sheet."""

from typing import Literal, Self

from pydantic import Field, model_validator

from rules.aeralon.abilities import FULL_RESOLVE, MOST_WARD, Ability, Die, Universal
from rules.aeralon.classes import HIGHEST_LEVEL, CharacterClass, Virtue, proficiency
from rules.aeralon.setup import Setup
from rules.aeralon.tiers import Named
from rules.core import NAME_LENGTH, Document, Refusal, fold

MOST_ABILITIES = 30
MOST_HIT_DICE = 99
MOST_ACTIONS = 6
ARMOUR_DICE = 2
RESTS_A_DAY = 2
CONCEPT_LENGTH = 100
NOTES_LENGTH = 400
_RESERVED = {fold(each.label) for each in Universal}


class Armour(Named):
    """Two dice, of a size that goes with the weight."""

    LIGHT = "light"
    MEDIUM = "medium"
    HEAVY = "heavy"

    @property
    def die(self) -> int:
        return 6 + 2 * list(Armour).index(self)


class Condition(Named):
    """What Hit Dice and Resolve add up to."""

    STANDING = "standing"
    DYING = "dying"
    COLLAPSED = "collapsed"
    DEAD = "dead"


class Sheet(Document):
    """`own_hit_dice` and `own_hit_die` overrule the class, as for a monster."""

    concept: str = Field(default="", max_length=CONCEPT_LENGTH)
    character_class: CharacterClass = CharacterClass.COMBATANT
    level: int = Field(default=1, ge=1, le=HIGHEST_LEVEL)
    virtue: Virtue | None = None
    way: str = Field(default="", max_length=NOTES_LENGTH)
    paths: str = Field(default="", max_length=NOTES_LENGTH)
    own_hit_dice: int | None = Field(default=None, ge=1, le=MOST_HIT_DICE)
    own_hit_die: Die | None = None
    own_composure_die: Literal[6, 8, 10] | None = None
    actions: int = Field(default=2, ge=1, le=MOST_ACTIONS)
    hit_dice_lost: int = Field(default=0, ge=0, le=MOST_HIT_DICE)
    resolve: int = Field(default=FULL_RESOLVE, ge=0, le=FULL_RESOLVE)
    armour: Armour | None = None
    armour_dice_lost: int = Field(default=0, ge=0, le=ARMOUR_DICE)
    shield: bool = False
    shield_lost: bool = False
    spell_armour: tuple[Die, ...] = Field(default=(), max_length=MOST_WARD)
    temporary_hit_dice: tuple[Die, ...] = Field(default=(), max_length=MOST_WARD)
    affinity_dice: int = Field(default=0, ge=0, le=HIGHEST_LEVEL)
    affinity_gained_today: int = Field(default=0, ge=0, le=proficiency(HIGHEST_LEVEL))
    rests_today: int = Field(default=0, ge=0, le=RESTS_A_DAY)
    stabilized: bool = False
    concentrating_on: str = Field(default="", max_length=NAME_LENGTH)
    abilities: tuple[Ability, ...] = Field(default=(), max_length=MOST_ABILITIES)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.hit_dice_lost > self.max_hit_dice:
            raise ValueError("more Hit Dice are lost than the character has")
        if self.affinity_dice > self.level:
            raise ValueError("a character stores one Affinity Die a level at most")
        names = {fold(ability.name) for ability in self.abilities} - _RESERVED - {""}
        if len(names) < len(self.abilities):
            raise ValueError("each ability needs a name of its own")
        return self

    @property
    def proficiency(self) -> int:
        return proficiency(self.level)

    @property
    def hit_die(self) -> int:
        return int(self.own_hit_die or self.character_class.hit_die)

    @property
    def max_hit_dice(self) -> int:
        return self.own_hit_dice or self.character_class.hit_dice(self.level)

    @property
    def hit_dice(self) -> int:
        """The dice left in the body."""
        return self.max_hit_dice - self.hit_dice_lost

    @property
    def composure_dice(self) -> int:
        """What each social duel begins with. What is left of them belongs to the duel."""
        return 1 + self.proficiency

    @property
    def composure_die(self) -> int:
        sovereign = self.character_class == CharacterClass.SOVEREIGN
        return self.own_composure_die or (8 if sovereign else 6)

    @property
    def condition(self) -> Condition:
        if self.hit_dice:
            return Condition.STANDING if self.resolve else Condition.COLLAPSED
        return Condition.DYING if self.resolve else Condition.DEAD

    @property
    def worn(self) -> bool:
        """Whether anything is lost or spent that only a Rest or a Recover brings back."""
        armour = self.armour_dice_lost or self.shield_lost
        spent = any(ability.used for ability in self.abilities)
        return bool(self.hit_dice_lost or self.resolve < FULL_RESOLVE or armour or spent)

    def conscious(self, setup: Setup) -> bool:
        return bool(self.resolve and (self.hit_dice or setup.conscious_at_0_hit_dice))


def with_hit_dice(sheet: Sheet, number: int) -> Sheet:
    """The sheet with this many dice in the body, or as near as it can have."""
    number = max(0, min(number, sheet.max_hit_dice))
    lost = sheet.max_hit_dice - number
    return sheet.but(hit_dice_lost=lost, stabilized=sheet.stabilized and not number)


def resized(sheet: Sheet, **changes: object) -> Sheet:
    """A new level or maximum. Wounds stay as they are, and nobody is felled or raised by it."""
    whole = sheet.but(hit_dice_lost=0, affinity_dice=0, **changes)
    left = max(1, whole.max_hit_dice - sheet.hit_dice_lost) if sheet.hit_dice else 0
    return with_hit_dice(whole, left).but(affinity_dice=min(sheet.affinity_dice, whole.level))


def level_up(sheet: Sheet) -> Sheet:
    if sheet.level == HIGHEST_LEVEL:
        raise Refusal(f"Level {HIGHEST_LEVEL} is the highest.")
    return resized(sheet, level=sheet.level + 1)


def put_ability(sheet: Sheet, ability: Ability) -> Sheet:
    """Add an ability, or put it in the place of the one with its name."""
    key = fold(ability.name)
    if key in _RESERVED:
        raise Refusal(f"Everyone can {ability.name} already. Pick another name.")
    abilities = {fold(each.name): each for each in sheet.abilities} | {key: ability}
    if len(abilities) > MOST_ABILITIES:
        raise Refusal(f"A sheet holds {MOST_ABILITIES} abilities at most. Remove one first.")
    return sheet.but(abilities=tuple(abilities.values()))


def define_ability(sheet: Sheet, ability: Ability) -> Sheet:
    """As `put_ability`, but writing an ability anew brings back no spent use."""
    used = next((each.used for each in sheet.abilities if fold(each.name) == fold(ability.name)), 0)
    return put_ability(sheet, ability.but(used=min(used, ability.uses or 0)))


def drop_ability(sheet: Sheet, ability: Ability) -> Sheet:
    return sheet.but(
        abilities=[each for each in sheet.abilities if each != ability],
        concentrating_on="" if sheet.concentrating_on == ability.name else sheet.concentrating_on,
    )


def use_ability(sheet: Sheet, name: str) -> Sheet:
    """Spend one use, if the sheet has such an ability and its uses are limited."""
    ability = next((each for each in sheet.abilities if each.name == name), None)
    if ability is None or ability.uses is None:
        return sheet
    if not ability.uses_left:
        raise Refusal(f"{name} has no uses left until a {ability.per.label}.")
    return put_ability(sheet, ability.but(used=ability.used + 1))
