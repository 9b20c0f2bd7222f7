"""Damage, recovery, and the choice at zero Health."""

from rules.aptitude.sheet import MOST_CONSEQUENCES, MOST_POINTS, Sheet, Stance
from rules.core import Id, Refusal, SceneState

LOWEST_HEALTH = -999
UNNAMED = "A lasting harm, for the GM to name"


def set_health(sheet: Sheet, health: int) -> Sheet:
    """Health never passes its maximum. Above zero, the choice made at zero is forgotten."""
    health = max(LOWEST_HEALTH, min(health, sheet.max_health))
    stance = sheet.stance if health <= 0 else None
    return sheet.but(damage=sheet.max_health - health, chosen_stance=stance)


def hurt(sheet: Sheet, damage: int) -> tuple[Sheet, int]:
    """The sheet after taking damage, and how much got past the blocks waiting on it."""
    taken = max(0, damage - sheet.guard)
    sheet = stand(sheet).but(guard=sheet.guard - (damage - taken))
    if sheet.stance == Stance.KEEP_FIGHTING:
        sheet = _harm(sheet, taken)
    return set_health(sheet, sheet.health - taken), taken


def strain(sheet: Sheet, damage: int) -> tuple[Sheet, int]:
    """Damage taken as a penalty. To go past zero Health by choice is to fight on."""
    after, taken = hurt(sheet, damage)
    return (_harm(after, -after.health) if after.health < 0 < sheet.health else after), taken


def _harm(sheet: Sheet, damage: int) -> Sheet:
    if not damage:
        return sheet
    harm = max(sheet.harm, sheet.consequence_due) + damage
    return sheet.but(harm=min(harm, MOST_POINTS), consequence_due=True)


def take_back(sheet: Sheet, damage: int) -> Sheet:
    """Block damage that has just been taken. A consequence of earlier damage stays due."""
    if not damage:
        return sheet
    harm = max(0, sheet.harm - damage)
    return set_health(sheet, sheet.health + damage).but(harm=harm, consequence_due=harm > 0)


def stand(sheet: Sheet) -> Sheet:
    """Whoever acts or is hit is in play and, at zero Health with no choice made, fights on."""
    sheet = sheet.but(draft=False) if sheet.draft else sheet
    return sheet.but(chosen_stance=Stance.KEEP_FIGHTING) if sheet.undecided else sheet


def recover(sheet: Sheet, amount: int | None = None) -> Sheet:
    """Regain Health, by default all of it."""
    return set_health(sheet, sheet.max_health if amount is None else sheet.health + amount)


def choose_stance(sheet: Sheet, stance: Stance) -> Sheet:
    if sheet.health > 0:
        raise Refusal("That choice is only made at zero Health or less.")
    return sheet.but(chosen_stance=stance)


def name_consequence(sheet: Sheet, consequence: str) -> Sheet:
    """The GM's ruling on damage taken while fighting on. An empty one lets the character off."""
    if consequence and len(sheet.consequences) >= MOST_CONSEQUENCES:
        raise Refusal(f"A sheet holds {MOST_CONSEQUENCES} consequences at most. Remove one first.")
    named = (*sheet.consequences, consequence) if consequence else sheet.consequences
    return sheet.but(consequences=named, consequence_due=False, harm=0)


def reword_consequence(sheet: Sheet, old: str, new: str) -> Sheet:
    """One of those that read `old`. With no new words, it is gone."""
    held = list(sheet.consequences)
    place = held.index(old)
    held[place : place + 1] = [new] if new else []
    return sheet.but(consequences=held)


def note_consequence(sheet: Sheet) -> Sheet:
    """A consequence that the GM has not named in time stays on the sheet, as one to be named."""
    room = len(sheet.consequences) < MOST_CONSEQUENCES
    return name_consequence(sheet, UNNAMED if room else "")


class AtZero(SceneState):
    """A character at zero Health awaits their player's choice or, if `harmed`, the GM's ruling."""

    character: Id
    harmed: bool = False
    outcome: str = ""

    @property
    def finished(self) -> bool:
        return bool(self.outcome)

    @property
    def cast(self) -> tuple[int, ...]:
        return (self.character,)
