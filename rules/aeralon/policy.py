"""What a character does when nobody chooses for them. It reads no other side's secret."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from rules.aeralon import duel as duels
from rules.aeralon import odds, resolve
from rules.aeralon.action import Action
from rules.aeralon.duel import Side, Stake, Stance
from rules.aeralon.figure import Figure
from rules.aeralon.pool import Effort, Terms, exertions, gather
from rules.aeralon.sheet import Sheet
from rules.aeralon.waste import wasted

WORTH_A_RISK = Fraction(3, 20)
"""The gain in the chance of success for which one more die is exerted."""


def exertion(figure: Figure, terms: Terms) -> int:
    """The least, and more while that is worth it, brings no check and cannot fell them."""
    sheet = figure.sheet
    safe = gather(sheet, terms, Effort(exertion=terms.least_exertion))
    # An opponent is taken to be an equal, who must be beaten by one.
    required = (terms.required or sheet.proficiency + 1) + safe.surcharge
    chosen = terms.least_exertion
    for more in exertions(sheet, terms)[1:]:
        dice = safe.number() + more - terms.least_exertion
        now, before = (odds.chance(n, terms.threshold, required) for n in (dice, dice - 1))
        checks = resolve.reaches_maximum(figure, more) and resolve.may_check(figure)
        if checks or more >= sheet.hit_dice or now - before < WORTH_A_RISK:
            break
        chosen = more
    return chosen


def _harm(figure: Figure, action: Action) -> Fraction:
    ability, terms = action.ability, action.terms
    pool = gather(figure.sheet, terms, Effort(exertion=exertion(figure, terms)))
    return odds.mean_damage(pool, ability.required, ability.damage, figure.sheet.proficiency)


def attack(figure: Figure, possible: Iterable[Action], foes: int = 1) -> Action | None:
    """The one that deals so many foes the most damage on average, or else one that saps Resolve."""
    hostile = [action for action in possible if action.ability.hostile]
    harmful = [action for action in hostile if action.ability.damage]
    if len(harmful) > 1:
        return max(harmful, key=lambda a: _harm(figure, a) * min(a.ability.targets, foes))
    return next(iter(harmful or hostile), None)


def plain_attack(figure: Figure, possible: Sequence[Action]) -> Action | None:
    """The best that spends no use and needs no exertion, if there is such a one."""
    return attack(figure, (a for a in possible if a.ability.at_will)) or attack(figure, possible)


def target(engaged: int | None, place: int, up: Sequence[int]) -> int | None:
    """Of the foes who are up: the one whom they are fighting, or else the one opposite.

    `place` is theirs among their own side.
    """
    if engaged in up or not up:
        return engaged if up else None
    return up[place % len(up)]


def foes(
    who: int, engaged: int | None, allies: Sequence[Figure], others: Iterable[Figure]
) -> list[int]:
    """Those of the other side who are up, the likeliest target first."""
    up = [figure.id for figure in others if figure.conscious]
    first = target(engaged, next((n for n, ally in enumerate(allies) if ally.id == who), 0), up)
    return sorted(up, key=lambda each: each != first)


def choose(
    figure: Figure, possible: Sequence[Action], foes: Sequence[Figure], allies: Iterable[Figure]
) -> Action | None:
    """Heal a fallen ally, or else attack as many `foes` as it can, the likeliest first.

    None if there is nothing of use to do.
    """
    down = (each for each in allies if not (each.sheet.hit_dice or each.conscious or each.dead))
    cures = (a for a in possible if a.ability.healing and not a.ability.hostile)
    if (dying := next(down, None)) and (cure := min(cures, key=_is_item, default=None)):
        return cure.but(target=dying.id)
    useful = (a for a in possible if not wasted(figure, a, foes[: a.ability.targets]))
    best = attack(figure, useful, len(foes)) if foes else None
    return best and best.at([foe.id for foe in foes[: best.ability.targets]])


def _is_item(action: Action) -> bool:
    return action.ability.item


def stance(side: Side, sheet: Sheet, round_number: int) -> Stance:
    """Assert, unless Reason rolls better: then a win with it prepares the next round's Assert.

    It goes by their own side alone, so never by the stance that lies face down.
    """

    def mean(each: Stance) -> Fraction:
        terms = duels.terms(side.but(stance=each), sheet)
        return odds.mean_damage(gather(sheet, terms, Effort()), 1, 1, 99)

    prepares = round_number % 2 and not side.reasoned and mean(Stance.REASON) > mean(Stance.ASSERT)
    return Stance.REASON if prepares else Stance.ASSERT


def withdraws(side: Side, sheets: dict[int, Sheet]) -> bool:
    """Once all that was at stake is lost, and before they are Broken."""
    return duels.stake(side, sheets) >= Stake.TOTAL_DEFEAT
