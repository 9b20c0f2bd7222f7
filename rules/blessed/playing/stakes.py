"""What a reaction to a rolled Check could do, and so whose choice is worth stopping for."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from rules.blessed.endeavors import prospects
from rules.blessed.moves import GM, Choose, Move
from rules.blessed.playing import attacks, helping, reactions
from rules.blessed.playing.blessings import PAY_WITH
from rules.blessed.playing.check import Check
from rules.blessed.playing.difficulty import Outcome
from rules.blessed.stage import Stage

_BUMPS_TRIED = 3
_OUT = "out"
_SUCCEEDS, _FAILS, _STILL_FAILS, _TO_NO_AVAIL = "succeeds", "fails", "still fails", "busts undo it"


@dataclass
class _Luck:
    """Dice that fall as well as the roller could hope, or as badly."""

    good: bool
    thrown: int = 0

    def roll(self, sides: int) -> int:
        self.thrown += 1
        if not self.good:
            return 2
        return 1 if sides == 2 and self.thrown <= _BUMPS_TRIED else sides


def _fate(check: Check) -> tuple[bool, bool]:
    """Whether it succeeds, and whether that removes its target outright."""
    success, violent = check.verdict.success, check.violent and check.deed is not None
    return success, success and violent and check.rolls[0].outcome == Outcome.MAXIMUM


def _in_action(stage: Stage) -> bool:
    check = stage.check
    return bool(check.deed and stage.open_endeavor and {*check.cast} <= {*stage.endeavor.cast})


def _futile(stage: Stage) -> bool:
    succeeds = _in_action(stage) and stage.check.verdict.success
    return succeeds and prospects.futile(stage, stage.check)


def _payments(move: Move) -> list[str]:
    ways = (ask for ask in move.asks if isinstance(ask, Choose) and ask.label == PAY_WITH)
    return [label for ask in ways for label in ask.options]


def _best_help(move: Move) -> str:
    payments = _payments(move) if move.label == helping.HELP else []
    return max(payments, key=lambda label: label.rpartition("+")[2], default="")


def _at_best(move: Move) -> None:
    if move.label == helping.HELP:
        move.play({PAY_WITH: _best_help(move)})
    elif move.label != attacks.ANOTHER_DEFENCE:
        move.play()


def _moves(stage: Stage, characters: Iterable[int]) -> Iterator[Move]:
    return (
        move for who in characters for move in reactions.amendments(stage, [who]) if move.who == who
    )


def could_turn(stage: Stage, characters: Iterable[int]) -> bool:
    """Whether these characters, with all that they can afford, might change a Check's fate."""
    among, before, tried = list(characters), _fate(stage.check), set[str]()
    with stage.trial(_Luck(good=not before[0])):
        while move := next((m for m in _moves(stage, among) if m.key not in tried), None):
            tried.add(move.key)
            _at_best(move)
            if _fate(stage.check) != before and (before[0] or not _futile(stage)):
                return True
    return False


def _felling(stage: Stage, others: list[int]) -> Iterator[int]:
    """The players who are sure to put out the target of a hit that leaves it standing.

    A Spark is not counted, since by bumping any Spark might.
    """
    check = stage.check
    if not (check.violent and _in_action(stage)) or prospects.on_success(stage, check) == _OUT:
        return
    for who in (w for w in (*check.rollers, *others) if not (stage.npc(w) or check.kept_by(w))):
        for move in (each for each in _moves(stage, [who]) if each.label != reactions.SPARK):
            if _effect(stage, move, _best_help(move)) == _OUT:
                yield who
                break


def deciding(stage: Stage, among: Iterable[int]) -> list[int]:
    """Who could turn a rolled Check their way and has not let it stand, in the order of asking.

    Outside an Endeavor friends are not asked for their Help: the roller waits for it, or does not.
    A success never waits for an NPC, since that would tell of its sheet.
    """
    check = stage.check
    others = [who for who in reactions.onlookers(stage, among) if who not in check.cast]
    if check.verdict.success:
        rivals = stage.opponents(check.rollers[0]) if check.deed and stage.open_endeavor else ()
        against = [*check.cast[len(check.rollers) :], *(w for w in others if w in rivals)]
        asking = (who for who in against if not (stage.npc(who) or check.kept_by(who)))
        return [*(who for who in asking if could_turn(stage, [who])), *_felling(stage, others)]
    side = [who for who in others if stage.npc(who) == stage.npc(check.rollers[0])]
    friends = [w for w in others if w not in check.opposed] if check.opposed else side
    asked = (*check.rollers, *(friends if check.opposed else ()))
    able = [who for who in asked if could_turn(stage, [who])]
    if not able and could_turn(stage, [*check.rollers, *friends]):
        able = [check.rollers[0]]
    return [who for who in able if not check.kept_by(who)]


def _does(stage: Stage) -> str:
    """What a success comes to."""
    verdict = stage.check.verdict
    return (
        prospects.on_success(stage, stage.check) if _in_action(stage) else str(verdict) or "no bust"
    )


def _effect(stage: Stage, move: Move, payment: str = "") -> str:
    """What a move makes of the result, if it changes that and no die has a say in it."""
    before, luck = stage.check.verdict.success and _does(stage), _Luck(good=True)
    with stage.trial(luck):
        move.play({PAY_WITH: payment} if payment else None)
        if luck.thrown:
            return ""
        if not stage.check.verdict.success:
            return _FAILS if before else _STILL_FAILS
        if before:
            return _does(stage) * (_does(stage) != before)
        if _futile(stage):
            return _TO_NO_AVAIL
        return f"{_SUCCEEDS}, {_does(stage)}" if _in_action(stage) else _SUCCEEDS


def explained(stage: Stage, move: Move) -> Move:
    """Help, with what each way of paying would make of the result. Its bust can outweigh it."""
    (ways,) = move.asks
    assert isinstance(ways, Choose)
    notes = {label: _effect(stage, move, label) or "changes nothing" for label in ways.options}
    return replace(move, asks=(replace(ways, notes={k: f"Then: {n}" for k, n in notes.items()}),))


def turns_it(move: Move) -> bool:
    """Whether one of the `choices` is sure to turn the result."""
    return move.says.rpartition(": ")[2].startswith((_SUCCEEDS, _FAILS, _OUT))


def is_idle(move: Move) -> bool:
    """Whether one of the `choices` is sure not to save the roll by itself."""
    return move.says.endswith((_STILL_FAILS, _TO_NO_AVAIL))


def _one_press(stage: Stage, move: Move) -> Iterator[Move]:
    """The move, and before it the likeliest way of answering its questions."""
    payments = _payments(move)
    if move.label == helping.HELP:
        for payment in payments:
            if (effect := _effect(stage, move, payment)).startswith((_SUCCEEDS, _OUT)):
                says = f"Help with a {payment.partition(',')[0]}: {effect}"
                yield move.answered(f"Help with {payment}", says, {PAY_WITH: payment})
                break
    elif move.label == reactions.SPARK and not stage.check.verdict.success:
        yield move.answered("Spark at once", f"Spark: add a die, for {payments[0]}")
    if any(ask.open for ask in move.asks):
        yield replace(move, says=f"{move.label.rstrip('…')}…")
    elif move.says or move.who == GM or move.pressing:
        yield move
    else:
        effect = _effect(stage, move)
        yield replace(move, says=f"{move.label}: {effect}" if effect else "")


def choices(stage: Stage, moves: Iterable[Move]) -> list[Move]:
    """Reactions, each saying what it would do. Those that might turn the Check are first."""
    offered = [each for move in moves for each in _one_press(stage, move)]

    def rank(move: Move) -> tuple[bool, bool, bool]:
        return any(ask.open for ask in move.asks), is_idle(move), not turns_it(move)

    return sorted(offered, key=rank)
