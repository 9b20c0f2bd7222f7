"""Resolve: its stages, its checks and their triggers, and trading it for Hit Dice."""

from enum import StrEnum

from rules.aeralon.abilities import FULL_RESOLVE
from rules.aeralon.figure import OUT, Figure, Happening
from rules.aeralon.setup import MOST_RUSH
from rules.aeralon.sheet import Condition, Sheet, with_hit_dice
from rules.aeralon.tiers import Tier
from rules.core import Dice, Refusal, Shift

STAGES = ("Collapse", "Staggering", "Weakened", "Shaken", "Pressured", "Full Strength")
HOLDS = 5
STEADY_COST = 3


class Trigger(StrEnum):
    """Why a Resolve check is made."""

    HEAVY_LOSS = "heavy_loss"
    REDUCED_TO_ZERO = "reduced_to_zero"
    HIT_AT_ZERO = "hit_at_zero"
    MAXIMUM_EXERTION = "maximum_exertion"
    FAILED_EXPERT = "failed_expert"
    FORCED = "forced"
    DYING = "dying"


def may_attempt_expert(sheet: Sheet) -> bool:
    return sheet.resolve == FULL_RESOLVE


def surcharge(sheet: Sheet, threshold: int) -> int:
    """The additional successes that a roll requires."""
    return int(sheet.resolve <= 2 and threshold >= Tier.ADVANCED.threshold)


def defence_penalty(sheet: Sheet) -> int:
    return 0 if sheet.resolve >= 4 else 1 if sheet.resolve >= 2 else 2


def may_check(figure: Figure) -> bool:
    """One check a round, and none for those who have no Resolve left, unless they linger."""
    return bool(figure.sheet.resolve or figure.sheet.lingers) and not figure.tally.checked


def _shifted(sheet: Sheet, change: int) -> Sheet:
    return sheet.but(resolve=max(0, min(FULL_RESOLVE, sheet.resolve + change)))


def check(figure: Figure, trigger: Trigger | None, dice: Dice) -> Figure:
    """A Resolve check, if there is a trigger and one may be made."""
    if trigger is None or not may_check(figure):
        return figure
    faces = () if figure.sheet.stabilized else (dice.roll(6),)
    change = max(-1, (faces[0] if faces else HOLDS) - HOLDS)
    sheet = _shifted(figure.sheet.but(stabilized=False), change)
    figure = figure.tallied(checked=True).after(
        Happening.CHECKED,
        sheet,
        fatal=change < 0 and figure.sheet.lingers,
        amount=sheet.resolve - figure.sheet.resolve,
        asked=change,
        faces=faces,
        about=trigger,
    )
    return figure.letting_go() if change < 0 else figure


def force_check(figure: Figure, dice: Dice) -> Figure:
    """A check or, if none may be made, a note of that."""
    if may_check(figure):
        return check(figure, Trigger.FORCED, dice)
    return figure.after(Happening.SPARED, figure.sheet)


def lose_hit_dice(
    figure: Figure, number: int, how: Happening = Happening.WOUNDED
) -> tuple[Figure, Trigger | None]:
    """Take dice from the body. Returns the check that this calls for."""
    lost = min(number, figure.sheet.hit_dice)
    if not lost:
        return figure, None
    figure = figure.tallied(hit_dice_lost=figure.tally.hit_dice_lost + lost)
    figure = figure.after(
        how, with_hit_dice(figure.sheet, figure.sheet.hit_dice - lost), amount=lost
    )
    if not figure.sheet.hit_dice:
        return figure, None if figure.state == OUT else Trigger.REDUCED_TO_ZERO
    heavy = figure.tally.hit_dice_lost > figure.sheet.proficiency
    return figure, Trigger.HEAVY_LOSS if heavy else None


def reaches_maximum(figure: Figure, exertion: int) -> bool:
    """Whether this much more exertion is the round's maximum."""
    maximum = figure.sheet.proficiency * figure.setup.maximum_exertion_in_proficiencies
    return exertion > 0 and figure.tally.exertion + exertion >= maximum


def exert(figure: Figure, exertion: int, burns: int, dice: Dice, *, failed: bool = False) -> Figure:
    """What a roll costs. `failed` is for an action of Expert tier or higher."""
    maximum = Trigger.MAXIMUM_EXERTION if reaches_maximum(figure, exertion) else None
    figure = figure.tallied(exertion=figure.tally.exertion + exertion)
    figure, loss = lose_hit_dice(figure, burns, Happening.BURNED)
    if figure.state == OUT:
        return figure
    return check(figure, loss or (Trigger.FAILED_EXPERT if failed else maximum), dice)


def burns_to_check(figure: Figure) -> int | None:
    """The fewest burns that would bring a check, if any number would."""
    sheet = figure.sheet
    heavy = max(1, sheet.proficiency + 1 - figure.tally.hit_dice_lost)
    return min(heavy, sheet.hit_dice) or None


def bleeds(figure: Figure) -> bool:
    """Whether a character checks whenever a round ends."""
    return figure.state == Condition.DYING


def end_round(figure: Figure, dice: Dice) -> Figure:
    return check(figure, Trigger.DYING if bleeds(figure) else None, dice)


def shift(figure: Figure, change: int) -> Figure:
    """Gain or lose Resolve with no check. Any gain wakes the collapsed, and none the dead."""
    if figure.dead or not change:
        return figure
    what = Happening.RESTORED if change > 0 else Happening.DRAINED
    moved = Shift.of(figure.sheet.resolve, change, low=0, high=FULL_RESOLVE)
    sheet = figure.sheet.but(resolve=moved.after)
    return figure.after(what, sheet, amount=moved.amount, asked=abs(change))


def wake(figure: Figure) -> Figure:
    if figure.sheet.condition != Condition.COLLAPSED:
        raise Refusal(f"{figure.name} has not collapsed, so there is no waking them.")
    return shift(figure, 1)


def rush_amount(figure: Figure) -> int:
    return figure.setup.rush_hit_dice or min(figure.sheet.proficiency, MOST_RUSH)


def rush(figure: Figure) -> Figure:
    """Trade 1 Resolve for Hit Dice."""
    if not figure.sheet.hit_dice_lost:
        raise Refusal(f"{figure.name} has every Hit Die, so Rush would gain nothing.")
    moved = Shift.of(figure.sheet.hit_dice, rush_amount(figure), high=figure.sheet.max_hit_dice)
    sheet = _shifted(with_hit_dice(figure.sheet, moved.after), -1)
    return figure.after(Happening.RUSHED, sheet, amount=moved.amount, asked=moved.asked)


def steady(figure: Figure) -> Figure:
    """Trade Hit Dice for 1 Resolve. They do not count towards a check."""
    sheet = figure.sheet
    if sheet.resolve == FULL_RESOLVE:
        raise Refusal(f"{figure.name} has full Resolve, so Steady would gain nothing.")
    if sheet.hit_dice <= STEADY_COST:
        raise Refusal(
            f"Steady takes {STEADY_COST} Hit Dice and must leave one, and {figure.name} has"
            f" {sheet.hit_dice}. Heal first, or Rest."
        )
    sheet = with_hit_dice(sheet, sheet.hit_dice - STEADY_COST)
    return figure.after(Happening.STEADIED, _shifted(sheet, 1), amount=STEADY_COST)


def concentrate(figure: Figure, effect: str) -> Figure:
    """Begin to maintain an effect, which ends any other."""
    figure = figure.letting_go()
    sheet = figure.sheet.but(concentrating_on=effect)
    return figure.after(Happening.CONCENTRATED, sheet, about=effect)
