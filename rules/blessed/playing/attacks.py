"""Attacks: the defence, the difficulty that follows from it, and Delayed Attacks."""

from collections.abc import Iterable, Iterator

from rules.blessed.characters.stats import Stat
from rules.blessed.moves import GM, Choose, Given, Move
from rules.blessed.playing import blessings, checks, rolling
from rules.blessed.playing.check import HISTORY, Attack, Check, Claim, Part, Phase, Trap
from rules.blessed.playing.difficulty import RANKS, Difficulty
from rules.blessed.playing.roll import NOBODY, Approach, Modifier, Way
from rules.blessed.stage import Stage
from rules.core import Refusal

ANOTHER_DEFENCE = "Defend another way…"


def usual_defence(stat: Stat) -> Stat | None:
    """None where the GM decides."""
    if stat == Stat.HARDY:  # a die that the table shares is nobody's defence
        return None
    return {Stat.HURT: Stat.HURRY, Stat.HURRY: Stat.HURT, Stat.HISTORY: None}.get(stat, stat)


def aimed(check: Check, attacker: int, defender: int, stat: Stat, **details: object) -> Check:
    """A Check as an Attack that has yet to be declared. `details` are `Attack`'s."""
    if attacker == defender:
        raise Refusal("An Attack is made on someone else. Name another target.")
    attack = Attack(
        attacker=attacker,
        defender=defender,
        stat=stat,
        violent=stat == Stat.HURT,
        against=usual_defence(stat),
        situation=check.difficulty,
    )
    parts = (Part(who=attacker, stat=stat),)
    return check.but(phase=Phase.DEFENCE, parts=parts, attack=attack.but(**details))


def declare(stage: Stage, check: Check, plan: Approach, claims: Iterable[Claim] = ()) -> None:
    """The attacker commits to their dice, which are thrown once the defence is known."""
    assert check.attack is not None
    attack = check.attack.but(sides=plan.way.sides, dice=plan.dice)
    if not attack.violent:
        attack = attack.but(stat=plan.way.stat, against=usual_defence(plan.way.stat))
    checks.join(stage, check.but(attack=attack), plan, claims)


def spring(stage: Stage, trap: Trap, defender: int) -> Trap:
    """Trigger a Delayed Attack. A hidden attacker stays out of it."""
    attacker = trap.attacker if trap.attacker in stage.in_view else NOBODY
    if defender == trap.attacker:
        raise Refusal("An Attack is made on someone else. Name another target.")
    check = aimed(
        Check(note=trap.trigger), attacker, defender, trap.stat, sides=trap.sides, delayed=True
    )
    checks.amend(stage, check.but(parts=()))
    return trap.but(sprung_on=defender)


def _sign(number: int) -> int:
    return (number > 0) - (number < 0)


def _reasons(attack: Attack, defence: Approach) -> list[Modifier]:
    """A Spark is as large as all its sides together."""
    if attack.situation == Difficulty.COMPLEX:
        return []
    dice = _sign(defence.way.sides * defence.dice - attack.sides * attack.dice)
    numbers = _sign(attack.defenders - attack.attackers)
    reasons = {
        "larger defence" if dice > 0 else "larger attack": -dice if attack.delayed else dice,
        "more defenders" if numbers > 0 else "more attackers": numbers,
        "the situation": RANKS.get(attack.situation, 0),
    }
    return [Modifier(name=name, amount=amount) for name, amount in reasons.items() if amount]


def protection(stage: Stage, check: Check) -> int:
    """The ranks that Protect actions add to a Check in an Endeavor."""
    if check.deed is None or stage.open_endeavor is None:
        return 0
    if check.attack:
        return sum(w.ranks for w in stage.endeavor.wards if w.whom == check.attack.defender)
    rivals = stage.opponents(check.rollers[0])
    return sum(w.ranks for w in stage.endeavor.wards if not w.whom and w.by in rivals)


def _difficulty(attack: Attack, defence: Approach) -> Difficulty:
    """Reasons for Easy and for Hard cancel each other."""
    rank = _sign(sum(reason.amount for reason in _reasons(attack, defence)))
    by_rank = {number: difficulty for difficulty, number in RANKS.items()}
    return by_rank[rank] if attack.situation in RANKS else Difficulty.COMPLEX


def weigh(stage: Stage, plan: Approach) -> None:
    """Settle the difficulty that follows from a defence."""
    check, attack = stage.check, stage.check.attack
    assert attack is not None
    stage.check = check.but(
        attack=attack.but(
            defence=plan.stats,
            reasons=() if attack.ruled else _reasons(attack, plan),
            paid=plan.spark.paid if plan.spark and not attack.delayed else (),
        ),
        difficulty=check.difficulty if attack.ruled else _difficulty(attack, plan),
        protection=protection(stage, check),
    )


def defend(
    stage: Stage, plan: Approach, claims: Iterable[Claim] = (), *, assumed: bool = False
) -> None:
    """Weigh a defence, and roll what has not been rolled."""
    weigh(stage, plan)
    attack = stage.check.attack
    assert attack is not None
    check = stage.check.but(phase=Phase.ROLLS, attack=attack.but(assumed=assumed))
    if not assumed:
        stage.log(f"{stage.name(plan.who)} defends with {' and '.join(plan.stats)}.")
    if attack.delayed:
        checks.join(stage, check.but(parts=(Part(who=plan.who, stat=plan.usual),)), plan, claims)
    else:
        checks.amend(stage, check, claims=(*check.claims, *checks.history_claim(plan)))


def _defence_ways(stage: Stage, who: int, usual: Stat) -> list[Way]:
    struck = Claim(who=who, name=HISTORY) in stage.check.struck
    return [way for way in rolling.stat_ways(stage, who, usual, None) if not (struck and way.via)]


def assume_defence(stage: Stage) -> None:
    """Take the usual defence, in place of any other. What was paid for that goes back."""
    check, attack = stage.check, stage.check.attack
    assert attack is not None and attack.against is not None
    blessings.refund(stage, attack.paid)
    own = check.claimed(attack.defender, HISTORY)
    stage.check = check.but(claims=[claim for claim in check.claims if claim not in own])
    defend(stage, rolling.plainly(stage, attack.defender, attack.against), assumed=True)


def better_defences(stage: Stage) -> Iterator[Move]:
    """Against a hit on an assumed defence: each that makes the Attack harder, then the rest."""
    check, attack = stage.check, stage.check.attack
    if not (attack and attack.assumed and attack.against) or attack.ruled or not check.lands:
        return
    who, usual = attack.defender, attack.against

    def harder(plan: Approach) -> bool:
        return RANKS.get(_difficulty(attack, plan), 0) > RANKS.get(check.difficulty, 0)

    def offer(label: str, plan: Approach, pay: str) -> Move:
        def do(_given: Given) -> None:
            second = plan.spark.label if plan.spark else None
            defend(stage, rolling.approach(stage, who, usual, plan.way, None, second))

        says = f"{label}: makes it {_difficulty(attack, plan)}{pay}"
        return Move(who, label, do, says=says, note="If it is related." * bool(plan.way.via))

    own, *others = _defence_ways(stage, who, usual)
    pairs = blessings.ways_to_pay(blessings.held(stage, who), blessings.PAIR).options
    for way in (own, *(each for each in others if each.via and each.sides > own.sides)):
        plan = Approach(who=who, usual=usual, way=way)
        sparks = [each for each in rolling.sparks(stage, who, way, None) if each.pairs == 1]
        if harder(plan):
            yield offer(f"Defend with {way.stat}", plan, "")
        elif pairs and sparks and harder(sparked := plan.but(spark=sparks[0])):
            price = f", for two {next(iter(pairs.values()))[0].worth}s"
            yield offer("Spark the defence" + " with History" * bool(way.via), sparked, price)
    yield from (move for move in defences(stage) if move.asks)


def naming(stage: Stage) -> Move:
    """The GM's say on what defends against History. After the dice, it is weighed again."""
    check, attack = stage.check, stage.check.attack
    assert attack is not None
    stats = {stat.value: stat for stat in stage.setup.rollable if stat != Stat.HARDY}
    which = Choose("The Stat that defends", stats, preset=(Stat.HISTORY,))

    def do(given: Given) -> None:
        stage.check = check.but(attack=attack.but(against=given.one(which)))
        stage.log(f"The GM named {given.one(which)} as the defence.")
        if attack.defence:
            assume_defence(stage)

    return Move(GM, "Name the defence…", do, (which,), plain=True)


def defences(stage: Stage) -> Iterator[Move]:
    """The defender's choices or, against History, first the GM's."""
    check, attack = stage.check, stage.check.attack
    assert attack is not None
    who, usual = attack.defender, attack.against
    if usual is None:
        yield from (naming(stage), naming(stage).answered("History defends", ""))
        return

    ways = _defence_ways(stage, who, usual)
    if attack.delayed:
        ways += rolling.special_ways(stage, who, usual, check)
    asked = rolling.questions(stage, who, rolling.by_label(usual, ways), None)
    related = checks.related_ask(stage, who)
    asks = (*asked.asks, related) if attack.delayed else asked.asks

    def plainly(_given: Given) -> None:
        defend(stage, rolling.plainly(stage, who, usual))

    def by_choice(given: Given) -> None:
        defend(stage, asked.decide(given), given.many(related))

    yield Move(who, f"Defend with {usual}", plainly, plain=True)
    if stage.npc(who) or any(ask.open for ask in asks):
        yield Move(who, ANOTHER_DEFENCE, by_choice, asks, plain=True)
