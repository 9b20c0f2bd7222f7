"""The special action that ends a round, and the errands that interrupt one."""

from collections.abc import Iterable, Iterator

from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors import actions, combo, track
from rules.blessed.endeavors.endeavor import Endeavor, Errand, Share, Task
from rules.blessed.moves import Amount, Amounts, Choose, Given, Move, Words
from rules.blessed.playing import blessings
from rules.blessed.playing.check import Deed
from rules.blessed.stage import Stage
from rules.core import listed

COMBO, VICTORY = "Perform a Combo", "Declare Victory"
WHOLE_COMBO, GIVE_WAY, END_COMBO = "Whole Combo", "Move down", "End the Combo"
MEASURED_COMBO = "Your Combo"
OUT_OF_TURN = "Attack"
VICTORY_POSITION, VICTORY_SCHEMES = 30, 10


def richest(stage: Stage) -> list[int]:
    """Those who have most temporary Blessings, allies first."""
    held = {
        f.id: len(stage.sheet(f.id).temporary) for f in sorted(stage.present, key=lambda f: f.side)
    }
    most = max(held.values(), default=0)
    return [who for who, number in held.items() if number == most]


def _spend_all(stage: Stage, who: int, action: str) -> None:
    tied = [stage.name(each) for each in richest(stage) if each != who]
    tie = f", on a tie with {listed(tied, most=3)}" * (bool(tied) and not stage.endeavor.appointed)
    actions.use_action(stage)
    blessings.spend(stage, blessings.temporary(stage, who))
    did = "performs a Combo" if action == COMBO else "declares victory"
    stage.say(f"{stage.name(who)} {did}{tie}.")


def _ally_combo(stage: Stage, who: int) -> Move:
    number = len(stage.sheet(who).temporary)

    def do(_given: Given) -> None:
        _spend_all(stage, who, COMBO)
        track.interrupt(stage, Task(errand=Errand.COMBO, who=who))
        track.move(stage, who, number)

    note = f"Move up {number}. Then your side trades its positions for the opponents'."
    return Move(who, COMBO, do, note=note, plain=True)


def _combo_at_once(stage: Stage, who: int, given: dict[int, int], pushes: dict[int, int]) -> None:
    number = len(stage.sheet(who).temporary)
    _spend_all(stage, who, COMBO)
    if number:
        track.move(stage, who, number)
    combo.trade(stage, who, given, pushes)


def whole_combo(stage: Stage, who: int) -> Iterator[Move]:
    """An ally's Combo in one step, as `combo.plan` has it, if that pushes anyone."""
    plan = combo.plan(stage, who, len(stage.sheet(who).temporary))

    def do(_given: Given) -> None:
        _combo_at_once(stage, who, plan.given, {})

    if plan.pushes:
        says, note = f"Combo: {combo.told(stage, who, plan.pushes)}", plan.price(stage)
        yield Move(who, WHOLE_COMBO, do, note=note, plain=True, says=says)


def _measured_combo(stage: Stage, who: int) -> Iterator[Move]:
    """An ally's Combo in one step, with every amount its maker's to say."""
    number = len(stage.sheet(who).temporary)
    most, plan = combo.ground(stage, who, number), combo.plan(stage, who, number)
    opponents = combo.nearest(stage, who)
    ids, total = stage.named([*most, *opponents]), sum(most.values())

    def pushing(whom: int) -> Amount:
        useful = combo.distance(stage, who, whom)
        note = f"{useful}: {combo.pushed(stage, who, whom, useful)}."
        return Amount(stage.name(whom), 0, total, 0, note)

    each = (Amount(stage.name(ally), 0, n, plan.given.get(ally, 0)) for ally, n in most.items())
    gives = Amounts("Gives ground", tuple(each))
    several = map(pushing, opponents) if opponents[1:] else ()
    pushes = Amounts("Is pushed", tuple(several), "Empty: takes what is left, nearest to 0 first.")

    def do(given: Given) -> None:
        amounts = ({ids[name]: n for name, n in given.numbers(a).items()} for a in (gives, pushes))
        _combo_at_once(stage, who, *amounts)

    if most:
        says = "Combo, with my amounts…"
        yield Move(who, MEASURED_COMBO, do, (gives, pushes), plain=True, says=says)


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
        if endeavor.monstrosity(who):
            yield _monstrous_combo(stage, who)
        else:
            yield from (_ally_combo(stage, who), *_measured_combo(stage, who))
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
    kept = None if task.fresh else roll

    def allowed(*stats: Stat) -> bool:
        deed = Deed.VIOLENT if Stat.HURT in stats else Deed.NON_VIOLENT
        return deed not in stage.endeavor.barred

    own = (each for each in stage.setup.rollable if each != Stat.HARDY or not stage.npc(who))
    stats = {each.value: each for each in own if allowed(each)}
    stat = Choose("Stat", stats, preset=(Stat.HURT,) if Stat.HURT in stats else tuple(stats)[:1])

    def do(given: Given) -> None:
        settle_task(stage)
        stage.say(f"{task.reason}: {stage.name(who)} attacks out of turn.")
        if kept:
            actions.attack_with(stage, kept, given.one(target), violent=Stat.HURT in kept.stats)
        else:
            actions.attack_afresh(stage, who, given.one(stat), given.one(target))

    if targets and (allowed(*kept.stats) if kept else stats):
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
            stopped = [who] if track.path(stage.endeavor, who, -given.number(drop)).stopper else []
            covered = track.move(stage, who, -given.number(drop))
            tasks = stage.endeavor.tasks  # a button may have put another task first
            more = task.but(amount=task.amount + covered, among=(*task.among, *stopped))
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

    side = [who for who in (task.who, *stage.allies(task.who)) if who not in task.among]
    givers = [give_way(who) for who in side if stage.endeavor.fighter(who).position]
    if not target.options or not (givers or task.amount or task.shares):
        return
    if task.amount:
        yield Move(task.who, "Push an opponent", allot, (target, push), plain=True)
    yield from givers
    rest = combo.shared_out(
        stage, task.who, task.amount, combo.nearest(stage, task.who), task.shares
    )
    says = f"{END_COMBO}: {combo.told(stage, task.who, rest)}" if rest else ""
    yield Move(task.who, END_COMBO, lambda _: carry_out(rest), plain=True, says=says)


def share_moves(stage: Stage, task: Task) -> Iterator[Move]:
    """Group movement: each member takes a part of the total, and the last takes the rest."""
    members, whole = [who for who in task.among if stage.is_present(who)], abs(task.amount)
    part = Amount("How far", 1 if members[1:] else whole, whole, whole)
    step = 1 if task.amount > 0 else -1

    def take(who: int) -> Move:
        def do(given: Given) -> None:
            left, others = task.amount - step * given.number(part), [m for m in members if m != who]
            settle_task(stage, task.but(amount=left, among=others) if left else None)
            track.move(stage, who, step * given.number(part))

        says = "" if part.open else f"Take movement: {'up' if step > 0 else 'down'} {whole}"
        return Move(who, "Take movement", do, (part,), plain=True, says=says)

    return map(take, members)
