"""Everything that can be done with an open Check, and whom it waits for."""

from collections.abc import Iterable, Iterator

from rules.blessed.characters.stats import Stat
from rules.blessed.moves import GM, Choose, Given, Move
from rules.blessed.playing import attacks, blessings, checks, helping, rolling
from rules.blessed.playing.blessings import Cost, Payment
from rules.blessed.playing.check import EASE, HISTORY, Claim, Phase
from rules.blessed.playing.difficulty import Difficulty
from rules.blessed.playing.roll import Roll, Spark
from rules.blessed.stage import Stage

DONE, SPARK = "Done", "Spark"
STRIKE, CLOSE, HOLD, CALL_OFF = "Strike", "Close it now", "Wait for me", "Call it off"


def onlookers(stage: Stage, among: Iterable[int]) -> list[int]:
    """Those of these who may react. In an Endeavor, that is only for those who are in it."""
    closed = stage.check.deed and stage.open_endeavor
    return [who for who in among if who in stage.roles and (not closed or stage.is_present(who))]


def moves(stage: Stage, among: Iterable[int]) -> list[Move]:
    """The moves of the Check's own characters, and of these onlookers."""
    check = stage.check
    cast = (who for who in check.cast if who in stage.roles)
    everyone = list(dict.fromkeys((*cast, *onlookers(stage, among))))
    if check.phase == Phase.DEFENCE:
        more = (m for who in everyone for e in stage.effects(who) for m in e.interventions(check))
        return [*attacks.defences(stage), *more]
    if check.phase == Phase.ROLLS:
        return [move for who in waiting(stage) for move in checks.roll_moves(stage, check, who)]
    if check.phase == Phase.REACTIONS:
        return [*(_done(stage, who) for who in waiting(stage)), *amendments(stage, everyone)]
    return []


def amendments(stage: Stage, everyone: Iterable[int]) -> Iterator[Move]:
    """What these characters can do to a Check that is rolled."""
    check, attack = stage.check, stage.check.direct
    for who in everyone:
        if attack and who == attack.defender:
            yield from attacks.better_defences(stage)
        if who in check.rollers:
            for name, claim in rolling.claimable(stage, who).items():
                if checks.matters(stage, check, claim):
                    yield _claiming(stage, name, claim)
            yield from _upgrades(stage, who)
        yield from helping.help_moves(stage, who)
        for effect in stage.effects(who):
            unasked = effect.interventions(check) if attack and attack.assumed else ()
            yield from {m.key: m for m in (*effect.reactions(check), *unasked)}.values()


def _claiming(stage: Stage, name: str, claim: Claim) -> Move:
    def do(_given: Given) -> None:
        checks.add_claim(stage, claim)
        stage.log(f"{stage.name(claim.who)} claims a related {claim.name}.")

    note = f"If this {claim.name} is related: +{checks.CLAIMED_AID[claim.name]} in aid."
    return Move(claim.who, f"Claim {name}", do, note=note)


def roll_label(stage: Stage, roll: Roll) -> str:
    return f"Roll {roll.slot + 1} ({roll.total}) " if len(stage.check.rolls) > 1 else ""


def upgrade(stage: Stage, roll: Roll, spark: Spark, payment: Payment = ()) -> None:
    """Spend the payment, and turn the roll into a Spark."""
    blessings.spend(stage, payment)
    spark = spark.but(paid=blessings.receipt(payment))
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
        yield from _sparking(stage, who, Cost(pairs=pairs), options)


def _sparking(
    stage: Stage, who: int, cost: Cost, options: dict[str, tuple[Roll, Spark]]
) -> Iterator[Move]:
    which = Choose("Spark", options, preset=tuple(options)[:1])
    ways = blessings.ways_to_pay(blessings.held(stage, who), cost)
    name = SPARK if cost.pairs == 1 else f"{next(iter(options.values()))[1].via} {SPARK}"

    def do(given: Given) -> None:
        upgrade(stage, *given.one(which), given.one(ways))

    if ways.options:
        yield Move(who, name, do, (which, ways), f"Costs {cost}.")


def waiting(stage: Stage) -> list[int]:
    """Who has to decide before the Check goes on. That may be the GM."""
    check, attack = stage.check, stage.check.attack
    if check.phase == Phase.DEFENCE and attack:
        return [attack.defender if attack.against else GM]
    if check.phase == Phase.ROLLS:
        return list(dict.fromkeys(part.who for part in check.unrolled.values()))
    if check.phase == Phase.DONE:
        return []
    first, *others = check.rollers
    able = (first, *(who for who in others if stage.npc(who) or can_react(stage, who)))
    if undecided := [who for who in able if not check.kept_by(who)]:
        return undecided
    if check.direct and not check.defender_done:
        who = check.direct.defender
        # Whether an NPC could react is on its sheet, so that must not decide whether it waits.
        if check.held if stage.npc(who) else can_react(stage, who):
            return [who]
    return []


def can_react(stage: Stage, who: int) -> bool:
    rolled = stage.check.phase == Phase.REACTIONS
    return rolled and any(move.who == who for move in amendments(stage, [who]))


def keep(stage: Stage, who: int) -> None:
    """A character lets the result stand."""
    check, success = stage.check, stage.check.verdict.success
    others = [each for each in check.content or check.rollers[:1] if check.kept_by(each)]
    defending = check.direct is not None and check.direct.defender == who
    stage.check = check.but(accepted=success, content=(*others, who), defender_done=defending)


def _done(stage: Stage, who: int) -> Move:
    def do(_given: Given) -> None:
        keep(stage, who)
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


def _without_history(stage: Stage, who: int) -> None:
    """The usual Stat is rolled in its place. Help is carried over, and a Spark is paid back."""
    check, attack = stage.check, stage.check.direct
    (plan,) = (each for each in check.approaches if each.who == who)
    plain = rolling.plainly(stage, who, plan.usual)
    gone = {roll.slot: roll for roll in check.thrown if (roll.who, roll.via) == (who, HISTORY)}
    blessings.refund(stage, plan.spark.paid if plan.spark and not gone else ())
    for roll in gone.values():
        rolling.unmake(stage, roll)
    stage.check = check.but(approaches=[plain if e == plan else e for e in check.approaches])
    for slot, old in gone.items():
        new = rolling.make_roll(stage, plain, stage.check, slot)
        carried = (each for each in old.events if each.name != Stat.HAUNTED)
        stage.check = stage.check.with_roll(new.but(events=(*new.events, *carried)))
    if attack:
        against = attacks.usual_defence(plan.usual) or attack.against
        attack = attack.but(stat=plan.usual, sides=plain.way.sides, dice=1, against=against)
        stage.check = stage.check.but(attack=attack)
    if attack and attack.defence:
        attacks.assume_defence(stage)
    elif check.attack and check.attack.delayed:
        attacks.weigh(stage, plain)


def _without_ease(stage: Stage, claim: Claim) -> None:
    check, attack = stage.check, stage.check.attack
    stated = attack.situation if attack else check.difficulty
    level = Difficulty.NORMAL if stated in claim.detail else stated
    if attack is None:
        stage.check = check.but(difficulty=level)
        return
    stage.check = check.but(attack=attack.but(situation=level, attackers=1))
    if attack.defence:
        attacks.assume_defence(stage)


def strike(stage: Stage, claim: Claim) -> None:
    """Take back all that a claim caused, and give back all that it cost."""
    check = stage.check
    stage.check = check.but(struck=(*check.struck, claim))
    checks.withdraw(stage, claim)
    stage.log(f"The GM struck a claim of {stage.name(claim.who)}'s.")
    if claim.name == HISTORY and claim.who in check.rollers:
        _without_history(stage, claim.who)
    elif claim.name == HISTORY and check.attack and check.attack.against:
        attacks.assume_defence(stage)
    elif claim.name == EASE:
        _without_ease(stage, claim)
    checks.amend(stage)


def overrulings(stage: Stage) -> Iterator[Move]:
    """The GM's last word."""
    check = stage.check
    others = {each.value: each for each in Difficulty if each != check.difficulty}
    difficulty = Choose("Difficulty", others)

    def change(given: Given) -> None:
        attack = check.attack and check.attack.but(reasons=(), ruled=True)
        checks.amend(stage, difficulty=given.one(difficulty), attack=attack)
        stage.log(f"The GM made the Check {stage.check.demand}.")

    def end(called_off: bool) -> None:
        stage.check = check.but(closed=True, called_off=called_off)
        stage.log("The GM called the Check off." if called_off else "The GM closed the Check.")

    def hold(_given: Given) -> None:
        stage.check = check.but(held=True)
        stage.log("The GM will have the last word on this Attack.")

    def striking(claim: Claim) -> Move:
        named = claim.who in stage.roles and rolling.claimed_name(stage.sheet(claim.who), claim)
        label = f"{STRIKE} {stage.name(claim.who)}'s {named or claim.name}"
        return Move(GM, label, lambda _: strike(stage, claim))

    if check.phase == Phase.REACTIONS:
        yield Move(GM, CLOSE, lambda _: end(False))
    if check.direct and stage.npc(check.direct.defender) and not check.held:
        yield Move(GM, HOLD, hold, note="It stays open until you press Done too.")
    yield from (striking(claim) for claim in check.claims if claim.judged)
    if check.direct and check.direct.against and not attacks.usual_defence(check.direct.stat):
        yield attacks.naming(stage)
    if check.phase != Phase.DEFENCE:
        yield Move(GM, "Change the difficulty…", change, (difficulty,))
    yield Move(GM, CALL_OFF, lambda _: end(True))
