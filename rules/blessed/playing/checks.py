"""Making a Check, keeping its arithmetic current, and closing it."""

from collections.abc import Iterable, Iterator
from typing import Any

from rules.blessed.moves import Choose, Given, Move
from rules.blessed.playing import rolling
from rules.blessed.playing.check import (
    APTITUDE,
    EASE,
    GAIN,
    HISTORY,
    Call,
    Check,
    Claim,
    Part,
    Phase,
)
from rules.blessed.playing.dice import throw
from rules.blessed.playing.difficulty import EASY_AID, Difficulty, Outcome, demand
from rules.blessed.playing.roll import Approach, Modifier, Roll
from rules.blessed.stage import Stage
from rules.core import Dice, Refusal

CLAIMED_AID = {APTITUDE: 2, GAIN: 3}


def plain_check(dice: Dice, sides: int, check: Check, *, spark: bool = False) -> Check:
    """A Check with no character, to which nobody can react. A Spark is on its first roll."""
    needed = demand(check.difficulty, 0, check.complex_rolls)
    rolls = []
    for slot in range(needed.rolls):
        number = 2 if spark and not slot else 1
        roll = Roll(slot=slot, sides=sides, dice=number, throw=throw(dice, sides, number))
        rolls.append(roll.aided(Difficulty.EASY, EASY_AID * needed.easy))
    return check.but(demand=needed, thrown=rolls, phase=Phase.DONE)


def refreshed(stage: Stage, check: Check) -> Check:
    """With all that follows from its claims and from its characters' effects worked out again."""
    protect = [Modifier(name="Protect", amount=check.protection)] if check.protection else []
    check = check.but(ranks=protect, twists=(), forced=None)
    for who in involved(check):
        for effect in stage.effects(who):
            check = effect.shape(check)
    needed = demand(
        check.difficulty,
        sum(rank.amount for rank in check.ranks),
        check.complex_rolls,
        past_hard_is_complex=stage.setup.past_hard_is_complex,
    )
    rolls = []
    for thrown in check.thrown:
        roll = rolling.adjusted(stage, thrown, check).aided(Difficulty.EASY, EASY_AID * needed.easy)
        for claim in check.claims:
            if claim.who == roll.who and claim.name in CLAIMED_AID:
                roll = roll.aided(claim.detail, CLAIMED_AID[claim.name])
        rolls.append(roll.but(received=[aid.name for aid in roll.aid]) if roll.aids else roll)
    return check.but(demand=needed, thrown=rolls)


def involved(check: Check) -> list[int]:
    return list(dict.fromkeys((*check.cast, *(claim.who for claim in check.claims))))


def amend(stage: Stage, check: Check | None = None, **changes: Any) -> None:
    """Change the Check, and make whichever rolls it now lacks that nobody has to be asked about."""
    check = refreshed(stage, (check or stage.check).but(**changes))
    if check.phase != Phase.DEFENCE:
        for slot, part in check.unrolled.items():
            if plan := _plan(stage, check, part):
                check = check.with_roll(rolling.make_roll(stage, plan, check, slot))
        check = refreshed(stage, check)
        check = check.but(phase=Phase.ROLLS if check.unrolled else Phase.REACTIONS)
    stage.check = check


def _plan(stage: Stage, check: Check, part: Part) -> Approach | None:
    """A character's approach covers all their rolls, but its Spark only the first."""
    plan = next((each for each in check.approaches if each.who == part.who), None)
    if plan is None or all(roll.who != part.who for roll in check.thrown):
        return plan
    if plan.usual != part.stat or plan.way.once:
        return rolling.plainly(stage, part.who, part.stat)
    own_die = not plan.way.via
    way = rolling.plain_way(stage, part.who, plan.way.stat) if own_die else plan.way
    return plan.but(way=way, spark=None)


def history_claim(plan: Approach) -> list[Claim]:
    return [Claim(who=plan.who, name=HISTORY)] if plan.way.via == HISTORY else []


def ease_claim(check: Check) -> list[Claim]:
    """For a Check that a player says is Easy or Complex, or an Attack that they say others join.

    A Complex Check can afford a failure, and no defence makes it Hard.
    """
    attack = check.attack
    reasons = {
        "Easy difficulty": check.difficulty == Difficulty.EASY,
        "Complex difficulty": check.difficulty == Difficulty.COMPLEX,
        "more attackers": attack is not None and attack.attackers > 1,
    }
    detail = " and ".join(reason for reason, given in reasons.items() if given)
    return [Claim(who=check.rollers[0], name=EASE, detail=detail)] if detail else []


def join(stage: Stage, check: Check, plan: Approach, claims: Iterable[Claim] = ()) -> None:
    """A character says how they roll, and does so unless a defence has to be chosen first."""
    stage.edit(plan.who, draft=False)
    if not stage.fights(plan.who):  # an Endeavor that outlasts a session only puts shopping off
        stage.edit(plan.who, upgrades=stage.sheet(plan.who).upgrades.but(shop_open=False))
    amend(
        stage,
        check,
        approaches=(*check.approaches, plan),
        claims=(*check.claims, *history_claim(plan), *claims),
    )


def add_claim(stage: Stage, claim: Claim) -> None:
    amend(stage, claims=(*stage.check.claims, claim))


def withdraw(stage: Stage, claim: Claim) -> None:
    """Take a claim off the Check, and give back any use that it took."""
    stage.check = stage.check.but(claims=[each for each in stage.check.claims if each != claim])
    rolling.give_back(stage, claim.who, claim.name)


def matters(stage: Stage, check: Check, claim: Claim) -> bool:
    """Whether a claim would change anything, so that it is worth offering."""
    if claim in check.claims or claim in check.struck:
        return False
    only_aid = claim.name in CLAIMED_AID and not stage.sheet(claim.who).specializations
    if only_aid and all(roll.total >= Outcome.MINOR for roll in check.rolls):
        return False
    before = refreshed(stage, check)
    after = refreshed(stage, check.but(claims=(*check.claims, claim)))
    values = [[roll.value for roll in each.rolls] for each in (before, after)]
    return values[0] != values[1] or before.verdict != after.verdict


def roll_moves(stage: Stage, check: Check, who: int) -> Iterator[Move]:
    """The two ways of answering a call: plainly, or after some choices."""
    usual = next(part.stat for part in check.parts if part.who == who)
    ways = rolling.named_ways(stage, who, usual, check).values()
    asked = rolling.questions(stage, who, rolling.by_label(usual, ways), check)
    related = related_ask(stage, who)

    def plainly(_given: Given) -> None:
        join(stage, check, rolling.plainly(stage, who, usual))

    def by_choice(given: Given) -> None:
        join(stage, check, asked.decide(given), given.many(related))

    yield Move(who, "Roll", plainly, plain=True)
    yield Move(who, "Roll with…", by_choice, (*asked.asks, related), plain=True)


def related_ask(stage: Stage, who: int) -> Choose[Claim]:
    offered = rolling.claimable(stage, who)
    return Choose("Related Aptitudes or Gains", offered, least=0, most=len(offered))


def answering(call: Call, who: int) -> tuple[Call, Check]:
    """The call once this character has answered it, and the Check that they are to make."""
    if who not in call.pending:
        raise Refusal("That character has no roll to make here.")
    check = Check(
        parts=(Part(who=who, stat=call.stat),),
        difficulty=call.difficulty,
        darkness=call.darkness,
        note=call.note,
    )
    pending = [each for each in call.pending if each != who]
    return call.but(pending=pending, answered=(*call.answered, who)), check


def conclude(stage: Stage) -> None:
    """Close the Check, and let its result take effect."""
    stage.check = stage.check.but(phase=Phase.DONE)
    if not stage.check.called_off:
        aftermath(stage)


def aftermath(stage: Stage) -> None:
    """What the result does to the sheets of those who have a part in it."""
    stage.check = stage.check.but(withheld=False)
    for who in dict.fromkeys((*involved(stage.check), *stage.check.helpers)):
        for effect in stage.effects(who):
            effect.concluded(stage.check)
