"""What the moves of an Endeavor would do, the likeliest first.

All of it follows from what the whole table knows, so nothing here reads an NPC's sheet but for
the number of its temporary Blessings. A defence may yet make an Attack Easy or Hard.
"""

from collections.abc import Iterator
from dataclasses import replace

from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors import actions, combo, rounds, special, track
from rules.blessed.endeavors.endeavor import Errand, Segment
from rules.blessed.moves import Choose, Move
from rules.blessed.playing import attacks, checks
from rules.blessed.playing.check import Check, Deed, Part
from rules.blessed.playing.difficulty import EASY_AID, Outcome
from rules.blessed.playing.roll import NOBODY, Roll, half
from rules.blessed.stage import Stage
from rules.core import count

_TARGET = "Target"


def _riches(stage: Stage, who: int) -> int:
    return len(stage.sheet(who).temporary)


def _as_check(stage: Stage, roll: Roll, deed: Deed, target: int) -> Check:
    check = Check(deed=deed, parts=(Part(who=roll.who, stat=roll.stats[0]),), thrown=(roll,))
    check = check.but(helpers=roll.helpers)
    if target:
        stat = Stat.HURT if deed == Deed.VIOLENT else roll.stats[0]
        check = attacks.aimed(check, roll.who, target, stat)
    return check if stage.npc(roll.who) else checks.refreshed(stage, check)


def _amount(check: Check) -> int:
    return max(0, half(check.rolls[0].measure) + check.verdict.boons - check.verdict.busts)


def futile(stage: Stage, check: Check) -> bool:
    """Whether the busts of an ally's action leave nothing of its success."""
    return not (stage.endeavor.monstrosity(check.rollers[0]) or _amount(check))


def on_success(stage: Stage, check: Check) -> str:
    """What an action's Check does, if it succeeds as it stands."""
    endeavor, roll, verdict = stage.endeavor, check.rolls[0], check.verdict
    amount, monstrosity = _amount(check), endeavor.monstrosity(roll.who)
    if check.attack is None:
        to = track.path(endeavor, roll.who, amount).position
        up = f"up {to - endeavor.fighter(roll.who).position}"
        up += ", to the finish" * (0 < endeavor.finish_line <= to)
        return count(max(0, 2 + verdict.boons - verdict.busts), "Scheme") if monstrosity else up
    target = check.attack.defender
    if check.deed == Deed.NON_VIOLENT:
        return f"steal {min(amount, _riches(stage, target))}"
    if endeavor.monstrous and roll.outcome == Outcome.MAXIMUM:
        return "out"
    if not monstrosity:
        return combo.pushed(stage, roll.who, target, amount)
    return (
        "out"
        if stage.setup.wounds_remove_at_once and track.third_wound(stage, target)
        else "a Wound"
    )


def outcome(stage: Stage, roll: Roll, deed: Deed, target: int = NOBODY) -> str:
    """What an action with this position roll does, if nothing changes its Check."""
    if stage.unread:
        return ""
    check = _as_check(stage, roll, deed, target)
    if not check.verdict.success:
        return "fails unless aided" if _within_aid(roll) else "fails unless raised"
    return on_success(stage, check) + ", if past Protect" * bool(attacks.protection(stage, check))


def _within_aid(roll: Roll) -> bool:
    return roll.total + EASY_AID >= Outcome.MINOR


def targets(stage: Stage, who: int, *, violent: bool = True) -> list[int]:
    """A character's opponents: the nearest to being out first or, for stealing, the richest."""
    endeavor = stage.endeavor

    def rank(each: int) -> tuple[int, ...]:
        guard = sum(ward.ranks for ward in endeavor.wards if ward.whom == each)
        place = endeavor.fighter(each).position
        if not violent:
            return guard, -_riches(stage, each)
        if endeavor.monstrosity(who):
            return guard, -track.wounds(endeavor, each), place
        return guard, place if endeavor.monstrous else -place

    return sorted(stage.opponents(who), key=rank)


def _aimed(stage: Stage, move: Move, *, violent: bool = True) -> Iterator[tuple[int, Move]]:
    """The move once for each of its targets."""
    (ask,) = (each for each in move.asks if isinstance(each, Choose) and each.label == _TARGET)
    for target in targets(stage, move.who, violent=violent):
        if target in ask.options.values():
            answers = {_TARGET: stage.name(target)}
            yield target, move.answered(f"{move.label} on {target}", "", answers)


def _attacks(stage: Stage, move: Move, roll: Roll) -> list[Move]:
    deed = Deed.VIOLENT if Stat.HURT in roll.stats else Deed.NON_VIOLENT
    return [
        replace(each, says=f"Attack {stage.name(whom)}: {outcome(stage, roll, deed, whom)}")
        for whom, each in _aimed(stage, move, violent=deed == Deed.VIOLENT)
    ]


def _turn(stage: Stage, who: int, moves: list[Move]) -> list[Move]:
    endeavor, roll = stage.endeavor, stage.endeavor.fighter(who).roll
    assert roll is not None
    strikes, advances, passes, rest = [], [], [], []
    for move in moves:
        if move.label in (Deed.VIOLENT, Deed.NON_VIOLENT):
            strikes += _attacks(stage, move, roll)
        elif move.label == Deed.ADVANCE:
            advances.append(replace(move, says=f"Advance: {outcome(stage, roll, Deed.ADVANCE)}"))
        elif move.label == actions.PASS:
            passes.append(replace(move, says="Pass" + ", free to Help" * (not endeavor.begun)))
        else:
            rest.append(move)
    arrived = endeavor.monstrous and special.may_declare_victory(endeavor, who)
    deeds = [*strikes[:1], *advances, *strikes[1:]] if arrived else [*advances, *strikes]
    aidable = _within_aid(roll) and not (stage.npc(who) and advances)
    hopeful = roll.total >= Outcome.MINOR or aidable
    return (
        [*deeds[:3], *passes, *rest, *deeds[3:]]
        if hopeful
        else [*passes, *deeds[:2], *rest, *deeds[2:]]
    )


def _monstrous_combo(stage: Stage, move: Move) -> Iterator[Move]:
    weak = next(ask for ask in move.asks if ask.label != _TARGET)
    assert isinstance(weak, Choose)
    for target, each in _aimed(stage, move):
        wounded = dict.fromkeys((target, *weak.options.values()))
        with stage.trial(stage.dice):
            for whom in wounded:
                track.wound(stage, whom, fatal=True)
            fates = [stage.name(w) + " (out)" * (not stage.is_present(w)) for w in wounded]
        yield replace(each, says=f"Combo: wound {', '.join(fates)}")
    if weak.open:
        yield replace(move, says="Combo: choose whom…")


def _special(stage: Stage, who: int, moves: list[Move]) -> Iterator[Move]:
    for move in moves:
        if move.label == special.VICTORY:
            aims = list(_aimed(stage, move))
            for whom, each in aims if stage.endeavor.monstrosity(who) else reversed(aims):
                yield replace(each, says=f"{special.VICTORY}: {stage.name(whom)} out")
        elif move.label == special.MEASURED_COMBO:
            continue
        elif move.label != special.COMBO:
            yield move
        elif stage.endeavor.monstrosity(who):
            yield from _monstrous_combo(stage, move)
        else:
            yield from special.whole_combo(stage, who)
            yield from (each for each in moves if each.label == special.MEASURED_COMBO)
            yield replace(move, says=f"Combo, step by step: up {_riches(stage, who)} first")


def _out_of_turn(stage: Stage, moves: list[Move]) -> list[Move]:
    attack, *rest = moves
    roll = stage.endeavor.fighter(attack.who).roll
    return moves if attack.asks[1:] or roll is None else [*_attacks(stage, attack, roll), *rest]


def likeliest(stage: Stage) -> list[Move]:
    """`rounds.moves` but for a round's position rolls, with a move for each target."""
    endeavor, moves = stage.endeavor, rounds.moves(stage, ())
    if not moves:
        return []
    if endeavor.tasks:
        return _out_of_turn(stage, moves) if endeavor.tasks[0].errand == Errand.ATTACK else moves
    if endeavor.segment == Segment.TURNS:
        return _turn(stage, endeavor.turn, moves)
    if endeavor.segment != Segment.SPECIAL:
        return moves
    specials = list(_special(stage, endeavor.turn, moves))
    return specials if endeavor.monstrous else specials[::-1]
