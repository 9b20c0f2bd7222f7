"""Help and Sparks on a position roll that has not been used.

What they add earns temporary Blessings as the roll itself did. So they cannot be paid for with
those that this round has brought.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors.endeavor import Segment
from rules.blessed.hooks import Liberty
from rules.blessed.moves import Choose, Given, Move
from rules.blessed.playing import blessings, helping, rolling
from rules.blessed.playing.blessings import PAY_WITH, Blessing, Cost, Payment, Pool
from rules.blessed.playing.check import Check
from rules.blessed.playing.roll import Roll, half
from rules.blessed.stage import Stage
from rules.core import Refusal

SPARK, HELP, EITHER = "Spark my roll", "Help a roll", "Spark or Help a roll"
_BUST = "The action that uses it gains a bust."
_VIOLENT = "The roll is then for a violent Attack, and not to Advance or steal."


def unused(stage: Stage) -> dict[int, Roll]:
    """The position rolls of those whose turn has not begun."""
    endeavor = stage.endeavor
    in_round = endeavor.segment in (Segment.POSITION, Segment.EXCHANGE, Segment.TURNS)
    if endeavor.checking or endeavor.tasks or not in_round:
        return {}
    waiting = (
        f for f in stage.present if not (f.acted or (endeavor.begun and endeavor.turn == f.id))
    )
    return {fighter.id: fighter.roll for fighter in waiting if fighter.roll}


def _spare(stage: Stage, who: int, *, to_help: bool = False) -> list[Blessing]:
    held = blessings.held(stage, who, helping=to_help)
    if stage.endeavor.segment != Segment.TURNS:
        return held
    carried, spare = Counter(stage.endeavor.fighter(who).carried), []
    for each in held:
        if each.pool != Pool.ENDEAVOR or carried[each.face] > 0:
            spare.append(each)
            carried[each.face] -= each.pool == Pool.ENDEAVOR
    return spare


def _pay(stage: Stage, who: int, payment: Payment) -> None:
    blessings.spend(stage, payment)
    spent = Counter(each.face for each in payment if each.pool == Pool.ENDEAVOR)
    left = Counter(stage.endeavor.fighter(who).carried) - spent
    stage.revise_fighter(who, carried=tuple(left.elements()))


def _raise(stage: Stage, was: Roll, roll: Roll) -> None:
    stage.revise_fighter(roll.who, roll=roll)
    if stage.endeavor.segment == Segment.TURNS:
        blessings.gain(stage, {roll.who: half(roll.total) - half(was.total)}, Pool.ENDEAVOR)


def _spark(stage: Stage, roll: Roll) -> Iterator[Move]:
    who = roll.who
    if (
        roll.sparked
        or not roll.may_spark
        or rolling.forbidden(stage, who, Liberty.SPARK, *roll.stats)
    ):
        return
    pool = _spare(stage, who)
    if not (ways := blessings.ways_to_pay(pool, blessings.PAIR)).options:
        return
    offered = rolling.sparks(stage, who, rolling.way_of(roll), Check(only=stage.endeavor.stats))
    doubles = blessings.ways_to_pay(pool, Cost(pairs=2)).options.values()
    offered.sort(key=lambda each: (each.pairs, Stat.HURT in each.stats))
    sparks = {f"With {each.label}": each for each in offered if each.pairs == 1 or doubles}
    label = f"Add a d{roll.sides} to your {roll.total}"
    notes = {name: "Costs two pairs." for name, each in sparks.items() if each.pairs > 1}
    notes |= {name: _VIOLENT for name, each in sparks.items() if Stat.HURT in each.stats}
    which = Choose(label, sparks, preset=tuple(sparks)[:1], notes=notes, shown=True)

    def do(given: Given) -> None:
        spark, payment = given.one(which), given.one(ways)
        if spark.pairs > 1:
            payment = next((p for p in doubles if Counter(payment) <= Counter(p)), ())
        if not payment:
            raise Refusal(f"That takes {Cost(pairs=spark.pairs)}. Pay with another pair.")
        _pay(stage, who, payment)
        sparked = rolling.upgraded(stage, roll, spark)
        stage.say(
            f"{stage.name(who)} Sparks their position roll from {roll.total} to {sparked.total}."
        )
        _raise(stage, roll, sparked)

    if sparks:
        yield Move(who, SPARK, do, (which, ways), f"Costs {blessings.PAIR}.")


def _ways_to_help(stage: Stage, who: int) -> dict[str, Callable[[], int]]:
    """Each pays, and returns the bonus."""

    def paying(payment: Payment) -> Callable[[], int]:
        def pay() -> int:
            _pay(stage, who, payment)
            return helping.bonus_of(payment[0])

        return pay

    payments = helping.payments(_spare(stage, who, to_help=True)).options
    others = {name: way for e in stage.effects(who) for name, way in e.ways_to_help().items()}
    return {label: paying(payment) for label, payment in payments.items()} | others


def _help(stage: Stage, who: int, rolls: dict[int, Roll]) -> Iterator[Move]:
    fighter = stage.endeavor.fighter(who)
    free = fighter.passed or not fighter.acted or any(e.frees_to_help() for e in stage.effects(who))
    allies = (rolls[ally] for ally in stage.allies(who) if ally in rolls) if free else ()
    options = {
        f"{stage.name(roll.who)}'s {roll.stats[0]} {roll.total}": roll
        for roll in sorted(allies, key=lambda roll: roll.total)
        if who not in roll.helpers
    }
    if not (options and (ways := _ways_to_help(stage, who))):
        return
    whose = Choose(
        "Whose roll (its action gains a bust)", options, preset=tuple(options)[:1], shown=True
    )
    how = Choose(PAY_WITH, ways, preset=tuple(ways)[:1], shown=True)

    def do(given: Given) -> None:
        roll = given.one(whose)
        helped = roll.modified(helping.HELP, given.one(how)(), who)
        names = stage.name(who), stage.name(roll.who)
        stage.say(
            f"{names[0]} Helps {names[1]}'s position roll from {roll.total} to {helped.total}."
        )
        for effect in stage.effects(who):
            effect.helped()
        _raise(stage, roll, helped)

    yield Move(who, HELP, do, (whose, how), "Spend a Blessing: add half of it, and a bust.")


def moves(stage: Stage, who: int) -> Iterator[Move]:
    if stage.is_present(who) and (rolls := unused(stage)):
        yield from _spark(stage, rolls[who]) if who in rolls else ()
        yield from _help(stage, who, rolls)


def either(offered: Sequence[Move]) -> Move:
    """One character's `moves` as one, whose questions keep their labels whichever are among them.

    A payment that is left out is the suggested one.
    """
    options: dict[str, tuple[Move, dict[str, str]]] = {}
    notes, payments = {}, {}
    for move in offered:
        which, ways = move.asks
        assert isinstance(which, Choose) and isinstance(ways, Choose)
        verb, note = ("Spark", f"{which.label}.") if move.label == SPARK else ("Help", _BUST)
        for label in which.options:
            name = f"{verb}: {label}"
            options[name] = move, {which.label: label}
            notes[name] = which.notes.get(label, note)
        labels = {label: label for label in ways.options}
        payments[move.label] = replace(ways, label=f"To {verb}, pay with", options=labels, least=0)
    what = Choose("What to do", options, preset=tuple(options)[:1], notes=notes, shown=True)

    def do(given: Given) -> None:
        move, answers = given.one(what)
        payment = given.maybe(payments[move.label])
        move.play(answers | ({PAY_WITH: payment} if payment else {}))

    says = EITHER if offered[1:] else offered[0].label
    return Move(offered[0].who, EITHER, do, (what, *payments.values()), says=says)
