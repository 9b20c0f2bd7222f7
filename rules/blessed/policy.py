"""How a character plays when nobody chooses for it. It claims nothing that is for a GM to judge."""

from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors import rounds, special
from rules.blessed.endeavors.endeavor import Errand, Segment
from rules.blessed.moves import Move
from rules.blessed.playing import helping, reactions
from rules.blessed.stage import Stage

GOOD_DIE = 6
REACTIONS = (reactions.SPARK, helping.HELP)


def position_stat(stage: Stage, who: int) -> Stat:
    """In a fight Hurt, if that is good or the best; or else the largest die."""
    allowed = rounds.position_stats(stage, who)
    dice = {stat: stage.die(who, stat) for stat in allowed if stat != Stat.HARDY or not allowed[1:]}
    best = max(dice, key=lambda stat: (dice[stat], stat != Stat.HURT))
    if not stage.endeavor.monstrous:
        return max(dice, key=lambda stat: (stat != Stat.HURT, dice[stat]))
    fierce = GOOD_DIE if stage.endeavor.monstrosity(who) else dice[best]
    return Stat.HURT if dice.get(Stat.HURT, 0) >= min(fierce, dice[best]) else best


def move_of(stage: Stage, who: int, offered: list[Move]) -> Move:
    """Which of a character's `prospects.likeliest` it makes."""
    task = next(iter(stage.endeavor.tasks), None)
    if task is None and stage.endeavor.segment == Segment.EXCHANGE:
        return offered[-1]
    if task and task.errand == Errand.COMBO and who == task.who:
        return next(move for move in offered if move.label in (special.GIVE_WAY, special.END_COMBO))
    return offered[0]


def reaction(stage: Stage, choices: list[Move]) -> Move | None:
    """A Spark, or Help that is enough, for a roll that fails. A defence is always the plain one."""
    if stage.check.verdict.success:
        return None
    ready = (move for move in choices if not move.asks)
    return next((move for move in ready if move.label.startswith(REACTIONS)), None)
