"""What each amount of exertion gains and risks, in words."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from bot.cards import Markup, dotted, join, md, small
from bot.games.aeralon.lines import PENALTIES, pool_notes
from rules.aeralon import odds, resolve
from rules.aeralon import pool as pools
from rules.aeralon.action import Action
from rules.aeralon.affinity import affinity_dice
from rules.aeralon.figure import Figure
from rules.aeralon.pool import Effort, Help, Pool, Source, Terms
from rules.core import count, percent

Chance = Callable[[Pool], Fraction]

RISKS = (
    "An exertion die burns a Hit Die on a 1. 🧠 brings a check that loses 1 Resolve 2 times in 3."
)
_NO_EXTRAS = Effort()
_CHECK_FAILS = Fraction(resolve.HOLDS - 1, 6)


def _next_stage(figure: Figure) -> str:
    left = figure.sheet.resolve - 1
    return f"At Resolve {left}: {PENALTIES.get(left, 'collapse')}."


def warning(figure: Figure) -> str:
    """`RISKS`, and what that point of Resolve would cost this character."""
    return f"{RISKS} {_next_stage(figure)}"


def checks(figure: Figure, exertion: int) -> bool:
    """Whether this much exertion brings a Resolve check."""
    return resolve.reaches_maximum(figure, exertion) and resolve.may_check(figure)


def label(figure: Figure, exertion: int, gain: str = "") -> str:
    words = f"Exert {exertion}" if exertion else "No exertion"
    return f"{words}{gain and f': {gain}'}{' 🧠' * checks(figure, exertion)}"


def chance_of(terms: Terms, pool: Pool, wins: Chance | None) -> str:
    required = (terms.required or 1) + pool.surcharge
    return percent(wins(pool) if wins else odds.chance(pool.number(), pool.threshold, required))


def mean_damage(figure: Figure, action: Action, pool: Pool) -> str:
    ability = action.ability
    mean = odds.mean_damage(pool, ability.required, ability.damage, figure.sheet.proficiency)
    return f"~{float(mean):.1f} damage"


def _dangers(figure: Figure, pool: Pool, action: Action | None) -> Iterator[str]:
    risked, left = pool.number(Source.EXERTION), figure.sheet.hit_dice
    if risked and left:
        yield f"{percent(odds.burn_chance(risked))} burn"
    if 0 < left <= risked:
        yield f"{percent(odds.check_chance(pool, left, None))} last Hit Die"
    required = action.ability.required if action and action.demanding else None
    check = odds.check_chance(pool, resolve.burns_to_check(figure), required)
    check = Fraction(1) if checks(figure, pool.effort.exertion) else check
    if check and resolve.may_check(figure) and not figure.sheet.stabilized:
        yield f"{percent(check * _CHECK_FAILS)} to lose Resolve"


def _odds_line(
    figure: Figure, terms: Terms, pool: Pool, wins: Chance | None, action: Action | None
) -> Markup:
    harm = mean_damage(figure, action, pool) if action and action.ability.damage else ""
    verb = "to win" if wins else "hit" if harm else "success"
    gain = md("**{}** {}", chance_of(terms, pool, wins), verb)
    return md("💪{}: {}", pool.effort.exertion, dotted(gain, harm, *_dangers(figure, pool, action)))


def odds_lines(
    figure: Figure,
    terms: Terms,
    effort: Effort,
    helps: Sequence[Help],
    wins: Chance | None = None,
    action: Action | None = None,
) -> Iterator[Markup]:
    """Each amount of exertion with its odds, and then what else is in the pool."""
    amounts = pools.exertions(figure.sheet, terms)
    offered = [pools.gather(figure.sheet, terms, effort.but(exertion=n), helps) for n in amounts]
    yield from (_odds_line(figure, terms, pool, wins, action) for pool in offered)
    lent = sum(each.proficiency + each.exertion for each in helps)
    notes = [
        f"With {affinity_dice(effort.affinity)}" if effort.affinity else "",
        f"With Help: {count(lent, 'die', 'dice')}" if helps else "",
        *pool_notes(offered[0]),
    ]
    yield from map(small, filter(None, notes))


def hint(
    figure: Figure,
    terms: Terms,
    helps: Sequence[Help],
    wins: Chance | None = None,
    action: Action | None = None,
    effort: Effort = _NO_EXTRAS,
) -> Markup:
    """The small print above a row of exertion buttons, for a card that has no other odds."""
    amounts = pools.exertions(figure.sheet, terms)
    offered = (pools.gather(figure.sheet, terms, effort.but(exertion=n), helps) for n in amounts)
    lines = (_odds_line(figure, terms, pool, wins, action) for pool in offered)
    title = f"The odds of {action.ability.name}:" if action else "The odds:"
    return join(
        "\n", [title, *lines, f"A burn takes a Hit Die; 🧠 checks Resolve. {_next_stage(figure)}"]
    )
