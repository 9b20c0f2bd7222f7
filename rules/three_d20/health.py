"""Damage and healing."""

from rules.core import Refusal
from rules.three_d20.outcomes import Difficulty, Outcome
from rules.three_d20.sheet import Fate, Sheet

HEALING_TIMES = {
    "4 hours": Difficulty.VERY_EASY,
    "1 hour": Difficulty.EASY,
    "30 minutes": Difficulty.MEDIUM,
    "10 minutes": Difficulty.HARD,
    "1 minute": Difficulty.VERY_HARD,
}
HEALING_IN_COMBAT = Difficulty.VERY_HARD
"""It is Decreased as well."""
HEALING_THE_UNSTABLE = Difficulty.VERY_HARD
"""They have a minute, and not hours."""
RESTED = "has had a night's rest today"


def set_life(sheet: Sheet, life: int) -> Sheet:
    """Any Life at all ends a Defeat."""
    life = min(max(life, 0), sheet.max_life)
    revived = {"fate": None, "unstable_difficulty": Difficulty.VERY_EASY} if life else {}
    return sheet.but(life_lost=sheet.max_life - life, **revived)


def set_max_life(sheet: Sheet, maximum: int) -> Sheet:
    """Life stays as it is, unless that would pass the maximum. A draft that is unhurt stays so."""
    life = maximum if sheet.draft and not sheet.life_lost else min(sheet.life, maximum)
    return sheet.but(max_life=maximum, life_lost=maximum - life)


def hurt(sheet: Sheet, damage: int, *, piercing: bool = False) -> tuple[Sheet, int]:
    """A creature that has been hit, and the damage that got past its Block."""
    taken = max(0, damage - (0 if piercing else sheet.total_block))
    if sheet.fate == Fate.UNCONSCIOUS:
        return sheet.but(fate=Fate.UNSTABLE, unstable_difficulty=Difficulty.VERY_EASY), taken
    if sheet.fate == Fate.UNSTABLE and taken:
        return sheet.but(unstable_difficulty=sheet.unstable_difficulty.harder), taken
    return set_life(sheet, sheet.life - taken), taken


def why_no_rest(sheet: Sheet) -> str | None:
    """What stops a night's rest from healing, as words that follow a name."""
    if sheet.doomed:
        return "is past healing"
    if sheet.fate == Fate.UNSTABLE:
        return "is Unstable, and must be stabilized first"
    return RESTED if sheet.rested_today else None


def rest(sheet: Sheet) -> Sheet:
    """A night that restores nothing does not use up the day's."""
    if reason := why_no_rest(sheet):
        raise Refusal(f"That creature {reason}.")
    rested = set_life(sheet, sheet.life + sheet.recovery)
    return rested.but(rested_today=rested.life > sheet.life)


def why_no_healing(sheet: Sheet) -> str | None:
    """What stops a roll from healing, as words that follow a name."""
    if sheet.doomed:
        return "is past healing"
    return "has been healed by a roll today" if sheet.healed_today else None


def heal(sheet: Sheet, outcome: Outcome) -> Sheet:
    """After a healing roll. One that restores nothing does not use up the day's."""
    if not outcome.succeeds or why_no_healing(sheet):
        return sheet
    amount = sheet.recovery // 2 if outcome == Outcome.MIXED else sheet.recovery
    healed = set_life(sheet, sheet.life + amount)
    return healed.but(healed_today=healed.life > sheet.life)


def new_day(sheet: Sheet) -> Sheet:
    return sheet.but(rested_today=False, healed_today=False)
