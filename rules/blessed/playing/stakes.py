"""What a reaction to a rolled Check could do, and so whose choice is worth stopping for."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from rules.blessed.moves import GM, Choose, Move
from rules.blessed.playing import attacks, helping, reactions
from rules.blessed.playing.blessings import PAY_WITH
from rules.blessed.playing.check import Check
from rules.blessed.playing.difficulty import Outcome
from rules.blessed.stage import Stage

_BUMPS_TRIED = 3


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


def _payments(move: Move) -> list[str]:
    ways = (ask for ask in move.asks if isinstance(ask, Choose) and ask.label == PAY_WITH)
    return [label for ask in ways for label in ask.options]


def _at_best(stage: Stage, move: Move) -> None:
    if move.label == helping.HELP:
        move.play({PAY_WITH: max(_payments(move), key=lambda label: label.rpartition("+")[2])})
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
            _at_best(stage, move)
            if _fate(stage.check) != before:
                return True
    return False


def deciding(stage: Stage, among: Iterable[int]) -> list[int]:
    """Who could turn a rolled Check their way and has not let it stand, in the order of asking.

    Outside an Endeavor friends are not asked for their Help: the roller waits for it, or does not.
    """
    check = stage.check
    others = [who for who in reactions.onlookers(stage, among) if who not in check.cast]
    if check.verdict.success:
        rivals = stage.opponents(check.rollers[0]) if check.deed and stage.open_endeavor else ()
        against = [*check.cast[len(check.rollers) :], *(w for w in others if w in rivals)]
        return [who for who in against if not check.kept_by(who) and could_turn(stage, [who])]
    side = [who for who in others if stage.npc(who) == stage.npc(check.rollers[0])]
    friends = [w for w in others if w not in check.opposed] if check.opposed else side
    asked = (*check.rollers, *(friends if check.opposed else ()))
    able = [who for who in asked if could_turn(stage, [who])]
    if not able and could_turn(stage, [*check.rollers, *friends]):
        able = [check.rollers[0]]
    return [who for who in able if not check.kept_by(who)]


def _effect(stage: Stage, move: Move, payment: str = "") -> str:
    """What a move makes of the result, if no die has a say in that."""
    before, luck = stage.check.verdict, _Luck(good=True)
    with stage.trial(luck):
        move.play({PAY_WITH: payment} if payment else None)
        after = stage.check.verdict
    if luck.thrown:
        return ""
    if after.success != before.success:
        return "succeeds" if after.success else "fails"
    return (str(after) or "no bust") * (after != before) if after.success else "still fails"


def _one_press(stage: Stage, move: Move) -> Iterator[Move]:
    """The move, and before it the likeliest way of answering its questions."""
    payments = _payments(move)
    if move.label == helping.HELP:
        enough = next((p for p in payments if _effect(stage, move, p) == "succeeds"), None)
        if enough:
            says = f"Help with a {enough}: succeeds"
            yield move.answered(f"Help with {enough}", says, {PAY_WITH: enough})
    elif move.label == reactions.SPARK and not stage.check.verdict.success:
        yield move.answered("Spark at once", f"Spark: add a die, for {payments[0]}")
    if any(ask.open for ask in move.asks):
        yield replace(move, says=f"{move.label.rstrip('…')}…")
    elif move.says or move.who == GM or move.asks:
        yield move
    else:
        effect = _effect(stage, move)
        yield replace(move, says=f"{move.label}: {effect}" if effect else "")


def choices(stage: Stage, who: int) -> list[Move]:
    """A character's reactions, each saying what it would do. Those that might turn it are first."""
    offered = [each for move in _moves(stage, [who]) for each in _one_press(stage, move)]

    def rank(move: Move) -> tuple[bool, bool, bool]:
        idle, sure = move.says.endswith("still fails"), move.says.endswith(("succeeds", ": fails"))
        return any(ask.open for ask in move.asks), idle, not sure

    return sorted(offered, key=rank)
