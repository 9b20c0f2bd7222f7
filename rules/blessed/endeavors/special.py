"""The special action that ends a round, and the errands that interrupt one."""

from collections.abc import Iterator

from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors import actions, track
from rules.blessed.endeavors.endeavor import Errand, Task
from rules.blessed.moves import Amount, Choose, Given, Move, Words
from rules.blessed.playing import blessings
from rules.blessed.stage import Stage

COMBO, VICTORY = "Perform a Combo", "Declare Victory"
VICTORY_POSITION, VICTORY_SCHEMES = 30, 10


def _spend_all(stage: Stage, who: int, action: str) -> None:
    actions.use_action(stage)
    blessings.spend(stage, blessings.temporary(stage, who))
    stage.say(f"{stage.name(who)}: {action}.")


def _ally_combo(stage: Stage, who: int) -> Move:
    number = len(stage.sheet(who).temporary)

    def do(_given: Given) -> None:
        _spend_all(stage, who, COMBO)
        track.interrupt(stage, Task(errand=Errand.COMBO, who=who))
        track.move(stage, who, number)

    note = f"Move up {number}. Then your side trades its positions for the opponents'."
    return Move(who, COMBO, do, note=note, plain=True)


def _monstrous_combo(stage: Stage, who: int) -> Move:
    limit = len(stage.sheet(who).temporary) // 2
    weak = [each for each in stage.opponents(who) if len(stage.sheet(each).temporary) < limit]
    first = actions.target_ask(stage, who)
    more = Choose("Also wound", stage.named(weak), 0, len(weak), tuple(stage.named(weak)))

    def do(given: Given) -> None:
        _spend_all(stage, who, COMBO)
        for target in dict.fromkeys([given.one(first), *given.many(more)]):
            track.wound(stage, target)

    return Move(who, COMBO, do, (first, more), "Wound one, and any with few Blessings.", plain=True)


def special_moves(stage: Stage, who: int) -> Iterator[Move]:
    endeavor, target = stage.endeavor, actions.target_ask(stage, who)
    what = Words("What is the special action?")

    def declare_victory(given: Given) -> None:
        _spend_all(stage, who, VICTORY)
        track.remove(stage, given.one(target))

    def describe(given: Given) -> None:
        actions.use_action(stage)
        stage.say(f"{stage.name(who)}'s special action: {given.text(what)}")

    def forgo(_given: Given) -> None:
        actions.use_action(stage)
        stage.say(f"{stage.name(who)} takes no special action.")

    if not endeavor.monstrous:
        yield Move(who, "Special action…", describe, (what,), plain=True)
    elif target.options:
        if endeavor.monstrosity(who):
            won = track.longest_row(endeavor.positions(track.SCHEME)) >= VICTORY_SCHEMES
        else:
            won = endeavor.fighter(who).position >= VICTORY_POSITION
        if won:
            yield Move(who, VICTORY, declare_victory, (target,), "Remove an opponent.", plain=True)
        yield (_monstrous_combo if endeavor.monstrosity(who) else _ally_combo)(stage, who)
    yield Move(who, "Take none", forgo, plain=True)


def settle_task(stage: Stage, left: Task | None = None) -> None:
    """Strike off the first task, or put what is left of it in its place."""
    stage.revise(tasks=(*filter(None, [left]), *stage.endeavor.tasks[1:]))


def dismissal(stage: Stage, task: Task, label: str, line: str) -> Move:
    def do(_given: Given) -> None:
        settle_task(stage)
        stage.log(f"{stage.name(task.who)} {line}.")

    return Move(task.who, label, do, plain=True)


def attack_moves(stage: Stage, task: Task) -> Iterator[Move]:
    """An Attack out of turn."""
    who, roll = task.who, stage.endeavor.fighter(task.who).roll
    targets = [each for each in stage.opponents(who) if each in task.among or not task.among]
    target = Choose("Target", stage.named(targets))
    stat = Choose("Stat", {each.value: each for each in stage.setup.rollable}, preset=(Stat.HURT,))
    kept = None if task.fresh else roll

    def do(given: Given) -> None:
        settle_task(stage)
        stage.say(f"{task.reason}: {stage.name(who)} attacks out of turn.")
        if kept:
            actions.attack_with(stage, kept, given.one(target), violent=Stat.HURT in kept.stats)
        else:
            actions.attack_afresh(stage, who, given.one(stat), given.one(target))

    if targets:
        yield Move(who, "Attack", do, (target,) if kept else (target, stat), plain=True)
        yield dismissal(stage, task, "Hold back", "holds back")


def combo_moves(stage: Stage, task: Task) -> Iterator[Move]:
    """Each ally decides how far they go down; the Combo's maker shares that out."""
    target = actions.target_ask(stage, task.who)
    push = Amount("How far down", 1, task.amount, task.amount)

    def give_way(who: int) -> Move:
        position = stage.endeavor.fighter(who).position
        drop = Amount("How far down", 1, position, position)

        def do(given: Given) -> None:
            covered = track.move(stage, who, -given.number(drop))
            tasks = stage.endeavor.tasks  # a button may have put another task first
            more = task.but(amount=task.amount + covered)
            stage.revise(tasks=[more if each == task else each for each in tasks])

        return Move(who, "Move down", do, (drop,), "An opponent can be moved as far.", plain=True)

    def strike(given: Given) -> None:
        settle_task(stage, task.but(amount=task.amount - given.number(push)))
        track.move(stage, given.one(target), -given.number(push), task.who)

    side = [task.who, *stage.allies(task.who)]
    moves = [give_way(who) for who in side if stage.endeavor.fighter(who).position]
    if task.amount:
        moves.insert(0, Move(task.who, "Push an opponent", strike, (target, push), plain=True))
    if moves and target.options:
        yield from (*moves, dismissal(stage, task, "End the Combo", "ends the Combo"))


def share_moves(stage: Stage, task: Task) -> Iterator[Move]:
    """Group movement: each member takes a part of the total."""
    part = Amount("How far", 1, abs(task.amount), abs(task.amount))
    step = 1 if task.amount > 0 else -1

    def take(who: int) -> Move:
        def do(given: Given) -> None:
            left = task.amount - step * given.number(part)
            settle_task(stage, task.but(amount=left) if left else None)
            track.move(stage, who, step * given.number(part))

        return Move(who, "Take movement", do, (part,), plain=True)

    return (take(who) for who in task.among if stage.is_present(who))
