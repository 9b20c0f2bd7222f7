"""Help."""

from collections.abc import Iterator, Sequence

from rules.blessed.moves import Choose, Given, Move
from rules.blessed.playing import blessings, checks
from rules.blessed.playing.blessings import Blessing, Cost, Payment
from rules.blessed.playing.check import Check
from rules.blessed.stage import Stage

HELP = "Help"


def may_help(stage: Stage, check: Check, who: int) -> bool:
    """Once a Check, for someone else's roll, and not while busy with another action."""
    against = (*check.opposed, *(set(check.cast) - set(check.rollers)))
    if who == check.lowest.who or who in check.helpers or who in against:
        return False
    if (
        check.deed
        and stage.is_present(check.lowest.who)
        and who not in stage.allies(check.lowest.who)
    ):
        return False
    return who not in check.engaged or any(e.frees_to_help() for e in stage.effects(who))


def give_help(stage: Stage, who: int, bonus: int) -> None:
    """Add to the lowest roll. The Check gains a bust for it, whatever comes of it."""
    check = stage.check
    roll = check.lowest.modified(HELP, bonus, who)
    checks.amend(stage, check.with_roll(roll), helpers=(*check.helpers, who))
    stage.log(f"{stage.name(who)} Helps {stage.name(roll.who)}: +{bonus}, and a bust.")
    for effect in stage.effects(who):
        effect.helped()


def bonus_of(blessing: Blessing) -> int:
    return max(1, blessing.worth // 2)


def payments(pool: Sequence[Blessing]) -> Choose[Payment]:
    return blessings.ways_to_pay(pool, Cost(), lambda each: f"{each}, for +{bonus_of(each)}")


def help_moves(stage: Stage, who: int) -> Iterator[Move]:
    if not may_help(stage, stage.check, who):
        return
    ways = payments(blessings.held(stage, who, helping=True))

    def help_out(given: Given) -> None:
        (blessing,) = given.one(ways)
        blessings.spend(stage, [blessing])
        give_help(stage, who, bonus_of(blessing))

    if ways.options:
        yield Move(who, HELP, help_out, (ways,), "Spend a Blessing: add half of it, and a bust.")
