"""An Endeavor's rounds: position rolls, temporary Blessings, the turn order and the end."""

from collections.abc import Callable, Iterable, Iterator

from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors import actions, roster, special
from rules.blessed.endeavors.endeavor import (
    MOST_FIGHTERS,
    Endeavor,
    Errand,
    Fighter,
    Segment,
    Side,
    Task,
)
from rules.blessed.moves import Given, Move
from rules.blessed.playing import blessings, rolling
from rules.blessed.playing.blessings import Pool
from rules.blessed.playing.check import Check
from rules.blessed.playing.roll import NOBODY, Approach, Way, half
from rules.blessed.stage import Stage
from rules.core import Refusal, listed

POSITION = "Roll for position…"


def enter(stage: Stage, who: int, side: Side) -> None:
    """Join, or come back."""
    if who not in stage.endeavor.cast and stage.fights(who):
        raise Refusal(f"{stage.name(who)} is in another Endeavor. A GM can take them out of that.")
    if len({*stage.endeavor.cast, who}) > MOST_FIGHTERS:
        raise Refusal(f"An Endeavor holds {MOST_FIGHTERS} characters at most.")
    roster.seat(stage, who, side)


def leave(stage: Stage, who: int) -> None:
    """Give up a place in the Endeavor, which keeps it in case they come back."""
    absent = roster.absence(stage, who)
    release(stage, who)
    stage.endeavor = stage.endeavor.without([who])
    roster.remember(stage, absent)


def _sides(allies: Iterable[int], foes: Iterable[int]) -> dict[int, Side]:
    return dict.fromkeys(allies, Side.ALLIES) | dict.fromkeys(foes, Side.OPPONENTS)


def reinforce(stage: Stage, allies: Iterable[int], foes: Iterable[int]) -> None:
    """Join an Endeavor that is under way. Newcomers act from their next position roll."""
    there = {fighter.id for fighter in stage.endeavor.fighters if not fighter.out}
    joining = {who: side for who, side in _sides(allies, foes).items() if who not in there}
    if not joining:
        raise Refusal("An Endeavor is under way. Name someone new to add, or end it on its card.")
    for who, side in joining.items():
        enter(stage, who, side)
    if seen := [who for who in joining if who in stage.in_view]:
        against = [stage.name(who) for who in seen if joining[who] == Side.OPPONENTS]
        whom = "the foes" if against else "the allies"
        whom = f"in, {listed(against)} with the foes" if 0 < len(against) < len(seen) else whom
        stage.say(f"{listed(map(stage.name, seen))} {'join' if seen[1:] else 'joins'} {whom}.")


def begin(stage: Stage, endeavor: Endeavor, allies: Iterable[int], foes: Iterable[int]) -> None:
    stage.endeavor = endeavor
    for who, side in _sides(allies, foes).items():
        enter(stage, who, side)
    needed = set(Side) if endeavor.monstrous else {Side.ALLIES}
    if not needed <= {fighter.side for fighter in stage.present}:
        raise Refusal("Each side needs at least one character who is not hidden.")
    stage.log("A Monstrous Endeavor begins." if endeavor.monstrous else "An Endeavor begins.")


def position_stats(stage: Stage, who: int | None = None) -> list[Stat]:
    """Those that anyone may roll, or that this character may."""
    shared = who is None or not stage.npc(who)
    own = [stat for stat in stage.setup.rollable if shared or stat != Stat.HARDY]
    return [stat for stat in own if stat in stage.endeavor.stats] or own


def unpositioned(stage: Stage) -> list[int]:
    waits = stage.endeavor.segment == Segment.POSITION
    return [fighter.id for fighter in stage.present if waits and fighter.roll is None]


def take_position(stage: Stage, plan: Approach) -> None:
    """Make a position roll. It is no Check yet, so it has no aid."""
    rolling.need_own_die(stage, plan.who, plan.usual)
    for stat in (plan.usual, *plan.stats):
        if stat not in position_stats(stage, plan.who):
            raise Refusal(f"{stat} is not allowed for position just now. Use the newest card.")
    roll = rolling.adjusted(stage, rolling.make_roll(stage, plan, None), Check()).but(aids=())
    stage.revise_fighter(plan.who, roll=roll, has_rolled=True)
    stage.edit(plan.who, draft=False)
    stage.log(f"{stage.name(plan.who)} rolls {roll.total} for position with {plan.usual}.")


def due_to_roll(stage: Stage) -> list[int]:
    """Who has a position roll to make now: for the round or, at an ally's command, anew."""
    if stage.endeavor.checking:
        return []
    task = next(iter(stage.endeavor.tasks), None)
    return (
        unpositioned(stage) if task is None else [task.who] * (task.errand == Errand.NEW_POSITION)
    )


def position_plainly(stage: Stage, who: int, stat: Stat) -> None:
    if who not in due_to_roll(stage):
        raise Refusal(f"{stage.name(who)} has no position roll to make just now.")
    take_position(stage, rolling.plainly(stage, who, stat))
    special.settle_task(stage)


def _position_move(stage: Stage, who: int, after: Callable[[], None] | None = None) -> Move:
    ways: dict[str, tuple[Stat, Way]] = {}
    for stat in position_stats(stage, who):
        ways |= rolling.by_label(stat, [rolling.plain_way(stage, who, stat)])
    for stat in position_stats(stage, who):
        ways |= rolling.by_label(stat, rolling.special_ways(stage, who, stat, None))
    asked = rolling.questions(stage, who, ways, Check(only=stage.endeavor.stats))

    def do(given: Given) -> None:
        take_position(stage, asked.decide(given))
        if after:
            after()

    return Move(who, POSITION, do, asked.asks, plain=True)


def _exchanges(stage: Stage) -> Iterator[Move]:
    def keep(who: int) -> Move:
        def do(_given: Given) -> None:
            stage.revise_fighter(who, keeps_roll=True)
            if not stage.npc(who):  # that it had the choice is on its sheet
                stage.log(f"{stage.name(who)} keeps their position roll.")

        return Move(who, "Keep my roll", do)

    for fighter in (each for each in stage.present if not each.keeps_roll):
        if offered := [m for effect in stage.effects(fighter.id) for m in effect.exchanges()]:
            yield from (*offered, keep(fighter.id))


def _task_moves(stage: Stage, task: Task) -> list[Move]:
    if task.errand == Errand.SHARE:
        return list(special.share_moves(stage, task))
    if not stage.is_present(task.who):
        return []
    if task.errand == Errand.NEW_POSITION:
        return [_position_move(stage, task.who, lambda: special.settle_task(stage))]
    listing = special.attack_moves if task.errand == Errand.ATTACK else special.combo_moves
    return list(listing(stage, task))


def moves(stage: Stage, positioning: Iterable[int] | None = None) -> list[Move]:
    """What the Endeavor waits for. Of position rolls, only those of `positioning`, if given."""
    endeavor = stage.endeavor
    if endeavor.checking or endeavor.finished:
        return []
    if endeavor.tasks:
        return _task_moves(stage, endeavor.tasks[0])
    if endeavor.segment == Segment.POSITION:
        wanted = set(endeavor.cast if positioning is None else positioning)
        return [_position_move(stage, who) for who in unpositioned(stage) if who in wanted]
    if endeavor.segment == Segment.EXCHANGE:
        return list(_exchanges(stage))
    if not stage.is_present(endeavor.turn) or (endeavor.begun and not endeavor.actions):
        return []
    if endeavor.segment == Segment.TURNS:
        return actions.turn_moves(stage, endeavor.turn)
    return list(special.special_moves(stage, endeavor.turn))


def _precedence(stage: Stage, fighter: Fighter) -> tuple[bool, int]:
    return fighter.delayed, len(stage.sheet(fighter.id).temporary)


def turn_order(stage: Stage) -> list[int]:
    """Who has yet to act: the fewest temporary Blessings first, then allies, as they joined."""
    to_act = [fighter for fighter in stage.present if fighter.roll and not fighter.acted]
    return [f.id for f in sorted(to_act, key=lambda f: (_precedence(stage, f), f.side))]


def tied(stage: Stage) -> list[int]:
    """Who has as good a right to a turn or a special action that has not begun."""
    endeavor = stage.endeavor
    if endeavor.begun or endeavor.appointed or not stage.is_present(endeavor.turn):
        return []
    if endeavor.segment == Segment.SPECIAL:
        return [who for who in special.richest(stage) if who != endeavor.turn]
    own = _precedence(stage, endeavor.fighter(endeavor.turn))
    others = (who for who in turn_order(stage) if who != endeavor.turn)
    return [who for who in others if _precedence(stage, endeavor.fighter(who)) == own]


def release(stage: Stage, who: int) -> None:
    """Outside an Endeavor, its Blessings vanish, and what was lent goes back."""
    stage.edit(who, endeavor_blessings=(), aptitudes=stage.sheet(who).own_aptitudes)
    for effect in stage.effects(who):
        effect.endeavor_ended()


def finish(stage: Stage, winner: Side | None = None) -> None:
    for who in stage.endeavor.cast:
        release(stage, who)
    stage.revise(segment=Segment.OVER, winner=winner, tasks=(), turn=NOBODY, checking=False)
    stage.log("The Endeavor is over.")


def leaders(stage: Stage) -> list[Fighter]:
    """Those who are farthest along the track."""
    farthest = max((fighter.position for fighter in stage.present), default=0)
    return [fighter for fighter in stage.present if fighter.position == farthest]


def finishers(stage: Stage) -> list[Fighter]:
    """The leaders, once they have reached the finish line."""
    line = stage.endeavor.finish_line
    return [fighter for fighter in leaders(stage) if fighter.position >= line] if line else []


def decided(stage: Stage) -> bool:
    """Whether a side has been beaten, the finish line has been reached, or nobody is left."""
    endeavor, standing = stage.endeavor, {fighter.side for fighter in stage.present}
    beaten = {fighter.side for fighter in endeavor.fighters if fighter.out} - standing
    return bool(finishers(stage) or (beaten and (endeavor.monstrous or not standing)))


def victor(stage: Stage) -> Side | None:
    sides = {fighter.side for fighter in finishers(stage) or stage.present}
    return sides.pop() if decided(stage) and len(sides) == 1 else None


def _end_turn(stage: Stage, who: int) -> None:
    stage.revise_fighter(who, acted=True)
    for effect in stage.effects(who):
        effect.turn_ended()
    aptitudes = (each for each in stage.sheet(who).aptitudes if each.borrowed_turns != 1)
    stage.edit(
        who, aptitudes=[a.but(borrowed_turns=max(0, a.borrowed_turns - 1)) for a in aptitudes]
    )


def _next_round(stage: Stage) -> None:
    fighters = [fighter.rested() for fighter in stage.endeavor.fighters]
    stage.revise(round=stage.endeavor.round + 1, segment=Segment.POSITION, fighters=fighters)


def _step(stage: Stage) -> bool:
    """Do one thing that needs no decision. False if there is none."""
    endeavor = stage.endeavor
    if decided(stage) or endeavor.checking or not stage.present:
        return False
    if endeavor.tasks:
        if stale := not _task_moves(stage, endeavor.tasks[0]):
            special.settle_task(stage)
        return stale
    if endeavor.segment == Segment.POSITION:
        if unpositioned(stage):
            return False
        stage.revise(segment=Segment.EXCHANGE)
    elif endeavor.segment == Segment.EXCHANGE:
        if any(_exchanges(stage)):
            return False
        earned = {f.id: half(f.roll.total) for f in stage.present if f.roll}
        fighters = [f.but(carried=stage.sheet(f.id).endeavor_blessings) for f in endeavor.fighters]
        blessings.gain(stage, earned, Pool.ENDEAVOR, quietly=True)
        stage.revise(segment=Segment.TURNS, fighters=fighters)
    elif endeavor.segment == Segment.ROUND_END:
        stage.revise(segment=Segment.SPECIAL)
    else:
        return _step_turns(stage)
    return True


def _step_turns(stage: Stage) -> bool:
    endeavor = stage.endeavor
    held = endeavor.actions if endeavor.begun else endeavor.appointed
    if held and stage.is_present(endeavor.turn):
        return False
    stage.revise(turn=NOBODY, begun=False, appointed=False, actions=0)
    if endeavor.segment == Segment.SPECIAL:
        if endeavor.begun:
            _next_round(stage)
            return True
        stage.revise(turn=special.richest(stage)[0])
        return False
    if endeavor.begun:
        _end_turn(stage, endeavor.turn)
    if order := turn_order(stage):
        stage.revise(turn=order[0])
        return False
    stage.revise(segment=Segment.ROUND_END)
    for fighter in reversed(stage.present):
        for effect in stage.effects(fighter.id):
            effect.round_ended()
    return True


def proceed(stage: Stage) -> None:
    """Go on until someone has to decide. Until a turn has begun, it shifts with the Blessings."""
    while not stage.endeavor.finished and _step(stage):
        pass


def advance(stage: Stage) -> None:
    """Proceed, and end the Endeavor if it is decided."""
    proceed(stage)
    if not stage.endeavor.finished and decided(stage):
        finish(stage, victor(stage))
