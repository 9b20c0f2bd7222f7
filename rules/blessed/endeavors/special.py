"""The special action that ends a round, and the errands that interrupt one."""

from collections.abc import Iterable, Iterator

from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors import actions, combo, track
from rules.blessed.endeavors.endeavor import Endeavor, Errand, Share, Task
from rules.blessed.moves import Amount, Choose, Given, Move, Words
from rules.blessed.playing import blessings
from rules.blessed.stage import Stage

COMBO, VICTORY = "Perform a Combo", "Declare Victory"
WHOLE_COMBO, GIVE_WAY, END_COMBO = "Whole Combo", "Move down", "End the Combo"
OUT_OF_TURN = "Attack"
VICTORY_POSITION, VICTORY_SCHEMES = 30, 10


def _spend_all(stage: Stage, who: int, action: str) -> None:
    actions.use_action(stage)
    blessings.spend(stage, blessings.temporary(stage, who))
    did = "performs a Combo" if action == COMBO else "declares victory"
    stage.say(f"{stage.name(who)} {did}.")


def _ally_combo(stage: Stage, who: int) -> Move:
    number = len(stage.sheet(who).temporary)

    def do(_given: Given) -> None:
        _spend_all(stage, who, COMBO)
        track.interrupt(stage, Task(errand=Errand.COMBO, who=who))
        track.move(stage, who, number)

    note = f"Move up {number}. Then your side trades its positions for the opponents'."
    return Move(who, COMBO, do, note=note, plain=True)


def whole_combo(stage: Stage, who: int) -> Iterator[Move]:
    """An ally's Combo in one step, as `combo.plan` has it, if that pushes anyone."""
    number = len(stage.sheet(who).temporary)
    plan = combo.plan(stage, who, number)

    def do(_given: Given) -> None:
        _spend_all(stage, who, COMBO)
        if number:
            track.move(stage, who, number)
        for share in plan.drops:
            track.move(stage, share.who, -share.amount)
        combo.push(stage, who, plan.pushes)

    if plan.pushes:
        says, note = f"Combo: {combo.told(stage, plan.pushes)}", plan.price(stage)
        yield Move(who, WHOLE_COMBO, do, note=note, plain=True, says=says)


def _monstrous_combo(stage: Stage, who: int) -> Move:
    limit = len(stage.sheet(who).temporary) // 2
    weak = [each for each in stage.opponents(who) if len(stage.sheet(each).temporary) < limit]
    first = actions.target_ask(stage, who)
    more = Choose("Also wound", stage.named(weak), 0, len(weak), tuple(stage.named(weak)))

    def do(given: Given) -> None:
        _spend_all(stage, who, COMBO)
        for target in dict.fromkeys([given.one(first), *given.many(more)]):
            track.wound(stage, target, fatal=True)

    return Move(who, COMBO, do, (first, more), "Wound one, and any with few Blessings.", plain=True)


def may_declare_victory(endeavor: Endeavor, who: int) -> bool:
    if endeavor.monstrosity(who):
        return track.schemes(endeavor) >= VICTORY_SCHEMES
    return endeavor.fighter(who).position >= VICTORY_POSITION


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
        if may_declare_victory(endeavor, who):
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
        yield Move(who, OUT_OF_TURN, do, (target,) if kept else (target, stat), plain=True)
        yield dismissal(stage, task, "Hold back", "holds back")


def combo_moves(stage: Stage, task: Task) -> Iterator[Move]:
    """Each ally decides how far they go down, and the Combo's maker shares that out.

    An opponent moves once, by their whole share, when the Combo ends.
    """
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

        return Move(who, GIVE_WAY, do, (drop,), "An opponent can be moved as far.", plain=True)

    def carry_out(shares: Iterable[Share]) -> None:
        settle_task(stage)
        stage.log(f"{stage.name(task.who)} ends the Combo.")
        combo.push(stage, task.who, shares)

    def allot(given: Given) -> None:
        share = Share(who=given.one(target), amount=given.number(push))
        shares, left = combo.merged((*task.shares, share)), task.amount - share.amount
        if left or givers:
            settle_task(stage, task.but(amount=left, shares=shares))
            stage.log(f"The Combo will push {stage.name(share.who)} down {share.amount}.")
        else:
            carry_out(shares)

    side = [task.who, *stage.allies(task.who)]
    givers = [give_way(who) for who in side if stage.endeavor.fighter(who).position]
    if not target.options or not (givers or task.amount or task.shares):
        return
    if task.amount:
        yield Move(task.who, "Push an opponent", allot, (target, push), plain=True)
    yield from givers
    rest = combo.shared_out(stage, task.who, task.amount, task.shares)
    says = f"{END_COMBO}: {combo.told(stage, rest)}" if rest else ""
    yield Move(task.who, END_COMBO, lambda _: carry_out(rest), plain=True, says=says)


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
