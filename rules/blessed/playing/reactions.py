"""Everything that can be done with an open Check, and whom it waits for."""

from collections.abc import Iterable, Iterator

from rules.blessed.moves import GM, Choose, Given, Move
from rules.blessed.playing import attacks, blessings, checks, helping, rolling
from rules.blessed.playing.blessings import Cost
from rules.blessed.playing.check import HISTORY, Claim, Phase
from rules.blessed.playing.difficulty import Difficulty
from rules.blessed.playing.roll import Roll, Spark
from rules.blessed.stage import Stage

DONE = "Done"


def moves(stage: Stage, among: Iterable[int]) -> list[Move]:
    """The moves of the Check's own characters, and of these onlookers."""
    check = stage.check
    everyone = [who for who in dict.fromkeys((*check.cast, *among)) if who in stage.roles]
    if check.phase == Phase.DEFENCE:
        more = (m for who in everyone for e in stage.effects(who) for m in e.interventions(check))
        return [*attacks.defences(stage), *more]
    if check.phase == Phase.ROLLS:
        return [move for who in waiting(stage) for move in checks.roll_moves(stage, check, who)]
    if check.phase == Phase.REACTIONS:
        return [*(_done(stage, who) for who in waiting(stage)), *_reactions(stage, everyone)]
    return []


def _reactions(stage: Stage, everyone: Iterable[int]) -> Iterator[Move]:
    check = stage.check
    for who in everyone:
        if who in check.rollers:
            for name, claim in rolling.claimable(stage, who).items():
                if checks.matters(stage, check, claim):
                    yield _claiming(stage, name, claim)
            yield from _upgrades(stage, who)
        yield from helping.help_moves(stage, who)
        for effect in stage.effects(who):
            yield from effect.reactions(check)


def _claiming(stage: Stage, name: str, claim: Claim) -> Move:
    def do(_given: Given) -> None:
        checks.add_claim(stage, claim)
        stage.log(f"{stage.name(claim.who)} claims a related {claim.name}.")

    note = f"If this {claim.name} is related: +{checks.CLAIMED_AID[claim.name]} in aid."
    return Move(claim.who, f"Claim {name}", do, note=note)


def roll_label(stage: Stage, roll: Roll) -> str:
    return f"Roll {roll.slot + 1} ({roll.total}) " if len(stage.check.rolls) > 1 else ""


def upgrade(stage: Stage, roll: Roll, spark: Spark) -> None:
    checks.amend(stage, stage.check.with_roll(rolling.upgraded(stage, roll, spark)))
    stage.log(f"{stage.name(roll.who)} upgrades a roll to a Spark.")


def _upgrades(stage: Stage, who: int) -> Iterator[Move]:
    """One move for each price that a Spark can have."""
    by_price: dict[int, dict[str, tuple[Roll, Spark]]] = {}
    for roll in rolling.sparkable(stage, who, stage.check):
        for spark in rolling.sparks(stage, who, rolling.way_of(roll), stage.check):
            label = f"{roll_label(stage, roll)}with {spark.label}"
            by_price.setdefault(spark.pairs, {})[label[0].upper() + label[1:]] = roll, spark
    for pairs, options in by_price.items():
        which = Choose("Spark", options, preset=tuple(options)[:1])
        name = "Spark" if pairs == 1 else f"{next(iter(options.values()))[1].via} Spark"

        def do(given: Given, which: Choose[tuple[Roll, Spark]] = which) -> None:
            upgrade(stage, *given.one(which))

        yield from blessings.priced(stage, who, name, Cost(pairs=pairs), do, which)


def waiting(stage: Stage) -> list[int]:
    """Who has to decide before the Check goes on. That may be the GM."""
    check, attack = stage.check, stage.check.attack
    if check.phase == Phase.DEFENCE and attack:
        return [attack.defender if attack.against else GM]
    if check.phase == Phase.ROLLS:
        return list(dict.fromkeys(part.who for part in check.unrolled.values()))
    if check.phase == Phase.DONE:
        return []
    if check.accepted != check.verdict.success:
        return list(check.rollers[:1])
    if check.direct and not check.defender_done:
        who = check.direct.defender
        # Whether an NPC could react is on its sheet, so that must not decide whether it waits.
        if check.held if stage.npc(who) else can_react(stage, who):
            return [who]
    return []


def can_react(stage: Stage, who: int) -> bool:
    rolled = stage.check.phase == Phase.REACTIONS
    return rolled and any(move.who == who for move in _reactions(stage, [who]))


def _done(stage: Stage, who: int) -> Move:
    def do(_given: Given) -> None:
        check = stage.check
        roller = who in check.rollers
        stage.check = check.but(accepted=check.verdict.success, defender_done=not roller)
        stage.log(f"{stage.name(who)} is done.")

    return Move(who, DONE, do, note="Keep the result.", plain=True)


def uncontested(stage: Stage) -> bool:
    """Whether the one thing to do is to go on. A pause, or its lack, would tell of an NPC's sheet.
    So a Check with an NPC in it always waits, and NPCs that only look on are not counted.
    """
    if any(map(stage.npc, stage.check.cast)):
        return False
    judged = stage.check.phase == Phase.REACTIONS and any(c.judged for c in stage.check.claims)
    return not judged and len(moves(stage, () if stage.private else stage.players)) == 1


def strike(stage: Stage, claim: Claim) -> None:
    """Without a claim to History, the usual Stat takes its place."""
    check, attack = stage.check, stage.check.attack
    kept = [each for each in check.claims if each != claim]
    check = check.but(claims=kept, struck=(*check.struck, claim))
    stage.log(f"The GM struck a claim of {stage.name(claim.who)}'s.")
    if claim.name == HISTORY and claim.who in check.rollers:
        plans = [
            rolling.plainly(stage, plan.who, plan.usual) if plan.who == claim.who else plan
            for plan in check.approaches
        ]
        rolls = [roll for roll in check.thrown if (roll.who, roll.via) != (claim.who, HISTORY)]
        check = check.but(approaches=plans, thrown=rolls)
    elif claim.name == HISTORY and attack and attack.against:
        stage.check = check
        attacks.defend(stage, rolling.plainly(stage, claim.who, attack.against))
        return
    checks.amend(stage, check)


def overrulings(stage: Stage) -> Iterator[Move]:
    """The GM's last word."""
    check = stage.check
    others = {each.value: each for each in Difficulty if each != check.difficulty}
    difficulty = Choose("Difficulty", others)

    def change(given: Given) -> None:
        attack = check.attack and check.attack.but(reasons=())
        checks.amend(stage, difficulty=given.one(difficulty), attack=attack)
        stage.log(f"The GM made the Check {stage.check.demand}.")

    def end(called_off: bool) -> None:
        stage.check = check.but(closed=True, called_off=called_off)
        stage.log("The GM called the Check off." if called_off else "The GM closed the Check.")

    def hold(_given: Given) -> None:
        stage.check = check.but(held=True)
        stage.log("The GM will have the last word on this Attack.")

    def striking(claim: Claim) -> Move:
        label = f"Strike {stage.name(claim.who)}'s {claim.detail or claim.name}"
        return Move(GM, label, lambda _: strike(stage, claim))

    if check.phase == Phase.REACTIONS:
        yield Move(GM, "Close it now", lambda _: end(False))
    if check.direct and stage.npc(check.direct.defender) and not check.held:
        yield Move(GM, "Wait for me", hold, note="It stays open until you press Done too.")
    yield from (striking(claim) for claim in check.claims if claim.judged)
    if check.phase != Phase.DEFENCE:
        yield Move(GM, "Change the difficulty…", change, (difficulty,))
    yield Move(GM, "Call it off", lambda _: end(True))
