"""The actions of a turn in an Endeavor, and what their Checks do to the track."""

from collections.abc import Iterator
from dataclasses import replace

from rules.blessed.characters.stats import Stat
from rules.blessed.endeavors import track
from rules.blessed.endeavors.endeavor import Segment, Ward
from rules.blessed.moves import Choose, Given, Move
from rules.blessed.playing import attacks, blessings, checks, rolling
from rules.blessed.playing.check import Check, Deed, Part
from rules.blessed.playing.difficulty import MOST_RANKS, Outcome
from rules.blessed.playing.roll import NOBODY, Approach, Roll, half
from rules.blessed.stage import Stage
from rules.core import count

PROTECT, UNIQUE_SKILL, PASS = "Protect", "Unique Skill", "Pass"
LIMITABLE = (*Deed, PROTECT, UNIQUE_SKILL)
"""The actions that a GM can bar. Passing is always allowed."""
_EASY_TO_COMPLEX = 3


def _lapse_wards(stage: Stage) -> None:
    """A Protect action of an earlier round runs down as its maker's turn comes."""
    endeavor = stage.endeavor
    wards = (
        ward.but(turns=ward.turns - 1, round=endeavor.round)
        if ward.by == endeavor.turn and ward.round < endeavor.round
        else ward
        for ward in endeavor.wards
    )
    stage.revise(wards=[ward for ward in wards if ward.turns])


def use_action(stage: Stage) -> None:
    """Count one action of the turn, which now no longer shifts."""
    if stage.endeavor.segment == Segment.TURNS:
        _lapse_wards(stage)
        for effect in stage.effects(stage.endeavor.turn):
            effect.acted()
    stage.revise(begun=True, actions=max(0, stage.endeavor.actions - 1))


def _check_for(stage: Stage, who: int, deed: Deed) -> Check:
    stage.revise(checking=True)
    return Check(
        deed=deed,
        engaged=tuple(f.id for f in stage.endeavor.fighters if f.out or (f.acted and not f.passed)),
        opposed=tuple(set(stage.opponents(who)) - set(stage.allies(who))),
        recovering=tuple(b.owner for b in stage.endeavor.buttons if b.kind == track.RECOVERY),
    )


def _positioned(stage: Stage, check: Check, roll: Roll) -> Check:
    """With a position roll as its first."""
    parts = (Part(who=roll.who, stat=roll.stats[0]),)
    check = check.but(parts=parts, thrown=(roll,), helpers=roll.helpers)
    return check.but(from_position=True, only=stage.endeavor.stats)


def _as_approach(roll: Roll) -> Approach:
    """For any further rolls that the Check takes."""
    way = rolling.way_of(roll).but(once=bool(roll.via))
    return Approach(who=roll.who, usual=way.stat, way=way)


def attack_with(stage: Stage, roll: Roll, target: int, *, violent: bool) -> None:
    """Attack with a position roll."""
    check = _check_for(stage, roll.who, Deed.VIOLENT if violent else Deed.NON_VIOLENT)
    plan = _as_approach(roll)
    check = attacks.aimed(
        check,
        roll.who,
        target,
        Stat.HURT if violent else plan.usual,
        sides=roll.sides,
        dice=roll.dice,
    )
    checks.join(stage, _positioned(stage, check, roll), plan)


def attack_afresh(stage: Stage, who: int, stat: Stat, target: int, using: str = "") -> None:
    check = _check_for(stage, who, Deed.VIOLENT if stat == Stat.HURT else Deed.NON_VIOLENT)
    check = attacks.aimed(check, who, target, stat)
    way = rolling.find_way(stage, who, stat, using, check)
    attacks.declare(stage, check, rolling.approach(stage, who, stat, way, check))


def target_ask(stage: Stage, who: int) -> Choose[int]:
    return Choose("Target", stage.named(stage.opponents(who)))


def unique_skill(stage: Stage, who: int) -> Iterator[Move]:
    def do(_given: Given) -> None:
        _lapse_wards(stage)
        stage.revise(begun=True, actions=2)
        stage.say(f"{stage.name(who)} uses a Unique Skill, for two actions.")

    if not stage.endeavor.begun:
        yield from blessings.priced(stage, who, UNIQUE_SKILL, blessings.PAIR, do, note="Act twice.")


def _most_ranks(stage: Stage) -> int:
    """How many can make a difference to one Check."""
    return _EASY_TO_COMPLEX if stage.setup.past_hard_is_complex else MOST_RANKS


def _protect(stage: Stage, roll: Roll) -> Iterator[Move]:
    who, barred = roll.who, set(stage.endeavor.barred)
    guarded = (
        {} if {Deed.VIOLENT, Deed.NON_VIOLENT} <= barred else stage.named([who, *stage.allies(who)])
    )
    guarded |= {} if Deed.ADVANCE in barred else {"Our side, against Advances": NOBODY}
    whom = Choose("Protect", guarded, preset=tuple(guarded)[:1])
    payment = blessings.any_of(stage, who, _most_ranks(stage))

    def do(given: Given) -> None:
        use_action(stage)
        spent, target = given.many(payment), given.one(whom)
        blessings.spend(stage, spent)
        turns = max([1, *(effect.ward_turns(target, roll) for effect in stage.effects(who))])
        ward = Ward(by=who, whom=target, ranks=len(spent), turns=turns, round=stage.endeavor.round)
        stage.revise(wards=(*stage.endeavor.wards, ward))
        what = f"Attacks on {stage.name(target)}" if target else "the opponents' Advances"
        lasting = f", for {turns} rounds" if turns > 1 else ""
        stage.say(f"{stage.name(who)} makes {what} {count(len(spent), 'rank')} harder{lasting}.")

    if payment.options and guarded and stage.opponents(who):
        note = "One rank harder for each Blessing spent."
        yield Move(who, PROTECT, do, (whom, payment), note, says="Protect someone…")


def turn_moves(stage: Stage, who: int) -> list[Move]:
    endeavor, name = stage.endeavor, stage.name(who)
    roll, target = endeavor.fighter(who).roll, target_ask(stage, who)
    assert roll is not None
    violent = Stat.HURT in roll.stats

    def attack(given: Given) -> None:
        use_action(stage)
        attack_with(stage, roll, given.one(target), violent=violent)

    def advance(_given: Given) -> None:
        use_action(stage)
        check = _positioned(stage, _check_for(stage, who, Deed.ADVANCE), roll)
        check = check.but(protection=attacks.protection(stage, check))
        checks.join(stage, check, _as_approach(roll))

    def skip(_given: Given) -> None:
        stage.revise_fighter(who, passed=not endeavor.begun)
        use_action(stage)
        stage.say(f"{name} passes.")

    def delay(_given: Given) -> None:
        _lapse_wards(stage)
        stage.revise_fighter(who, delayed=True)
        stage.revise(appointed=False)
        stage.say(f"{name} delays until the others have acted.")

    moves = [] if violent else [Move(who, Deed.ADVANCE, advance, plain=True)]
    if target.options:
        deed = Deed.VIOLENT if violent else Deed.NON_VIOLENT
        moves.append(Move(who, deed, attack, (target,), plain=True))
    moves += _protect(stage, roll)
    if not endeavor.monstrosity(who):
        says = f"{UNIQUE_SKILL}: act twice, for a pair"
        moves += (replace(move, says=says) for move in unique_skill(stage, who))
    moves += (move for effect in stage.effects(who) for move in effect.actions(roll))
    moves.append(Move(who, PASS, skip, note="You stay free to Help.", plain=True))
    others_wait = any(f.roll and not (f.acted or f.delayed) and f.id != who for f in stage.present)
    if others_wait and not (endeavor.begun or endeavor.fighter(who).delayed):
        moves.append(Move(who, "Delay", delay, plain=True, says="Delay: act after the others"))
    return [move for move in moves if move.label not in endeavor.barred]


def _keep_raised(stage: Stage, raised: Roll) -> None:
    """Help, Sparks and a haunting change the position roll itself, for whatever else uses it."""
    if roll := stage.endeavor.fighter(raised.who).roll:
        dice = {f: getattr(raised, f) for f in ("stats", "dice", "partner", "throw", "bumps")}
        events = [each for each in raised.events if each.by or each.name == Stat.HAUNTED]
        stage.revise_fighter(raised.who, roll=roll.but(events=events, **dice))


def resolve(stage: Stage) -> None:
    """Carry out the action whose Check has its result."""
    check = stage.check
    stage.revise(checking=False)
    if check.from_position and not check.called_off:
        _keep_raised(stage, check.thrown[0])
    if check.called_off or not check.verdict.success or not stage.is_present(check.rollers[0]):
        return
    verdict, roll, who = check.verdict, check.rolls[0], check.rollers[0]
    swing = verdict.boons - verdict.busts
    amount = max(0, half(roll.measure) + swing)
    if check.attack is None:
        if stage.endeavor.monstrosity(who):
            track.scheme(stage, who, 2 + swing)
        else:
            track.move(stage, who, amount)
        return
    target = check.attack.defender
    if not stage.is_present(target):
        return
    if not check.attack.violent:
        taken = blessings.steal(stage, who, blessings.temporary(stage, target), amount)
        loot = count(taken, "temporary Blessing")
        stage.say(f"{stage.name(who)} steals {loot} from {stage.name(target)}.")
    elif stage.endeavor.monstrous and roll.outcome == Outcome.MAXIMUM:
        track.remove(stage, target)
    elif stage.endeavor.monstrosity(who):
        _maul(stage, who, target, verdict.boons, verdict.busts)
    else:
        track.move(stage, target, -amount, who)


def _maul(stage: Stage, who: int, target: int, boons: int, busts: int) -> None:
    track.wound(stage, target)
    if busts and stage.is_present(target):
        track.move(stage, target, busts)
    fighter = stage.endeavor.fighter(who)
    if (regained := min(boons, fighter.start - fighter.position)) > 0:
        track.move(stage, who, regained)
