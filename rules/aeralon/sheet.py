"""A character sheet."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from rules.aeralon.abilities import (
    FULL_RESOLVE,
    MOST_TARGETS,
    MOST_USES,
    MOST_WARD,
    Ability,
    Die,
    Universal,
)
from rules.aeralon.classes import HIGHEST_LEVEL, CharacterClass, Virtue, proficiency
from rules.aeralon.setup import Setup
from rules.aeralon.tiers import Named
from rules.core import NAME_LENGTH, Document, Id, Refusal, fold, look
from rules.core.things import added, in_place_of, namesake, replaced, with_id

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
    """`own_hit_dice` and `own_hit_die` overrule the class, as for a monster.

    A new level or class moves `own_hit_dice` by as much as it moves the class's own number.
    """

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
    ward_holders: tuple[Id, ...] = Field(default=(), max_length=MOST_WARD)
    """Whose concentration holds each die of spell armour, or 0. Innermost first, as they last."""
    temporary_hit_dice: tuple[Die, ...] = Field(default=(), max_length=MOST_WARD)
    affinity_dice: int = Field(default=0, ge=0, le=HIGHEST_LEVEL)
    affinity_gained_today: int = Field(default=0, ge=0, le=proficiency(HIGHEST_LEVEL))
    rests_today: int = Field(default=0, ge=0, le=RESTS_A_DAY)
    stabilized: bool = False
    concentrating_on: str = Field(default="", max_length=NAME_LENGTH)
    warding: tuple[Id, ...] = Field(default=(), max_length=MOST_TARGETS)
    """Who has been given spell armour that ends with that concentration."""
    lingers: bool = False
    """Alive with neither Hit Dice nor Resolve, as one house rule allows."""
    abilities: tuple[Ability, ...] = Field(default=(), max_length=MOST_ABILITIES)
    dropped: tuple[Ability, ...] = Field(default=(), max_length=MOST_ABILITIES)
    """Those that were removed with uses spent, until those uses would have come back."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.hit_dice_lost > self.max_hit_dice:
            raise ValueError("more Hit Dice are lost than the character has")
        if self.affinity_dice > self.level:
            raise ValueError("a character stores one Affinity Die a level at most")
        names = {fold(ability.name) for ability in self.abilities} - _RESERVED - {""}
        ids = {fold(ability.id) for ability in self.abilities} - _RESERVED
        if min(len(names), len(ids)) < len(self.abilities):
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
        if self.resolve:
            return Condition.DYING
        return Condition.COLLAPSED if self.lingers else Condition.DEAD

    @property
    def worn(self) -> bool:
        """Whether anything is lost or spent that only a Rest or a Recover brings back."""
        armour = self.armour_dice_lost or self.shield_lost
        spent = any(each.used and not each.item for each in (*self.abilities, *self.dropped))
        return bool(self.hit_dice_lost or self.resolve < FULL_RESOLVE or armour or spent)

    def conscious(self, setup: Setup) -> bool:
        return bool(self.resolve and (self.hit_dice or setup.conscious_at_0_hit_dice))


def with_hit_dice(sheet: Sheet, number: int) -> Sheet:
    """The sheet with this many dice in the body, or as near as it can have."""
    number = max(0, min(number, sheet.max_hit_dice))
    lost = sheet.max_hit_dice - number
    down = {"stabilized": False, "lingers": False} if number else {}
    return sheet.but(hit_dice_lost=lost, **down)


def lingering(before: Sheet, after: Sheet, setup: Setup) -> Sheet:
    """`after`, but alive if it has just lost its all, and the house rule gives one more check."""
    spared = before.lingers or (
        setup.conscious_at_0_hit_dice and before.condition != Condition.DEAD
    )
    lingers = spared and not (after.hit_dice or after.resolve)
    return after if lingers == after.lingers else after.but(lingers=lingers)


def ward_holders(sheet: Sheet) -> tuple[int, ...]:
    """One for each die of spell armour that is left, innermost first."""
    return (*sheet.ward_holders, *(0,) * MOST_WARD)[: len(sheet.spell_armour)]


def resized(sheet: Sheet, **changes: Any) -> Sheet:
    """A new level, class or maximum. The dice that are left stay, as far as they fit."""
    whole = sheet.but(hit_dice_lost=0, affinity_dice=0, **changes)
    usual, own = whole.character_class.hit_dice(whole.level), whole.own_hit_dice
    if own and "own_hit_dice" not in changes:
        own += usual - sheet.character_class.hit_dice(sheet.level)
        own = max(1, min(own, MOST_HIT_DICE))
    whole = with_hit_dice(whole.but(own_hit_dice=None if own == usual else own), sheet.hit_dice)
    return whole.but(affinity_dice=min(sheet.affinity_dice, whole.level))


def with_die_sizes(sheet: Sheet, *, hit_die: int = 0, composure_die: int = 0) -> Sheet:
    """A size that is the class's own overrules nothing, and so follows a change of class."""
    usual = sheet.but(own_hit_die=None, own_composure_die=None)
    if hit_die:
        sheet = sheet.but(own_hit_die=None if hit_die == usual.hit_die else hit_die)
    if composure_die:
        own = None if composure_die == usual.composure_die else composure_die
        sheet = sheet.but(own_composure_die=own)
    return sheet


def level_up(sheet: Sheet) -> Sheet:
    """The level brings its new Hit Dice, but not to someone who has none left."""
    if sheet.level == HIGHEST_LEVEL:
        raise Refusal(f"Level {HIGHEST_LEVEL} is the highest.")
    raised = resized(sheet, level=sheet.level + 1)
    gained = raised.max_hit_dice - sheet.max_hit_dice if sheet.hit_dice else 0
    return with_hit_dice(raised, sheet.hit_dice + gained)


def ability_named(sheet: Sheet, name: str) -> Ability | None:
    return namesake(sheet.abilities, name)


def _need_own_name(ability: Ability) -> None:
    if look(ability.name) in _RESERVED:
        raise Refusal(f"Everyone can {ability.name} already. Pick another name.")


def _having_spent(ability: Ability, before: Ability | None) -> Ability:
    return ability.but(used=min(before.used, ability.uses or 0)) if before else ability


def add_ability(sheet: Sheet, ability: Ability) -> Sheet:
    """A name that is taken is refused. One that was dropped comes back with its uses spent."""
    _need_own_name(ability)
    gone = None if ability.item else namesake(sheet.dropped, ability.name)
    abilities = added(sheet.abilities, _having_spent(ability, gone), "ability")
    if len(abilities) > MOST_ABILITIES:
        raise Refusal(f"A sheet holds {MOST_ABILITIES} abilities at most. Remove one first.")
    return sheet.but(abilities=abilities, dropped=[each for each in sheet.dropped if each != gone])


def change_ability(sheet: Sheet, ability: Ability) -> Sheet:
    """In the place of the one with its ID. Concentration follows it to a new name."""
    _need_own_name(ability)
    old = with_id(sheet.abilities, ability.id)
    held = old and sheet.concentrating_on == old.name
    return sheet.but(
        abilities=replaced(sheet.abilities, ability, "ability"),
        concentrating_on=ability.name if held else sheet.concentrating_on,
    )


def put_ability(sheet: Sheet, ability: Ability) -> Sheet:
    """Add an ability, or put it in the place of the one with its name."""
    if old := ability_named(sheet, ability.name):
        return change_ability(sheet, in_place_of(old, ability))
    return add_ability(sheet, ability)


def define_ability(sheet: Sheet, ability: Ability) -> Sheet:
    """As `put_ability`, but writing an ability anew brings back no spent use."""
    return put_ability(
        sheet, _having_spent(ability.but(used=0), ability_named(sheet, ability.name))
    )


def drop_ability(sheet: Sheet, ability: Ability) -> Sheet:
    spent = (ability,) if ability.used and not ability.item else ()
    return sheet.but(
        abilities=[each for each in sheet.abilities if each != ability],
        dropped=(*sheet.dropped, *spent)[-MOST_ABILITIES:],
        concentrating_on="" if sheet.concentrating_on == ability.name else sheet.concentrating_on,
    )


def stock(sheet: Sheet, item: Ability) -> Sheet:
    """Add what is left of a counted item to any of the same that the sheet has."""
    own, number = ability_named(sheet, item.name), item.uses_left or 0
    if not number:
        raise Refusal(f"That would add no {item.name}. How many needs to be at least 1.")
    if own is None:
        return add_ability(sheet, item.but(key="", uses=number, used=0))
    if not own.item or own != item.but(name=own.name, key=own.key, uses=own.uses, used=own.used):
        raise Refusal(f"The sheet has something else called {own.name}. Use another name.")
    if (total := (own.uses_left or 0) + number) > MOST_USES:
        raise Refusal(f"A sheet holds {MOST_USES} of one item at most, and that would be {total}.")
    return change_ability(sheet, own.but(uses=total, used=0))


def use_ability(sheet: Sheet, name: str) -> Sheet:
    """Spend one use, if the sheet has an ability of that ID or name and its uses are limited."""
    ability = with_id(sheet.abilities, name) or ability_named(sheet, name)
    if ability is None or ability.uses is None:
        return sheet
    if not ability.uses_left and ability.item:
        raise Refusal(f"There is no {ability.name} left.")
    if not ability.uses_left:
        raise Refusal(f"{ability.name} has no uses left until a {ability.per.label}.")
    return change_ability(sheet, ability.but(used=ability.used + 1))
