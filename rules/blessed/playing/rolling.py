"""Choosing a Stat, Sparking, and throwing the dice."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from rules.blessed.characters.sheet import MOST_LINES, Sheet
from rules.blessed.characters.stats import Stat
from rules.blessed.hooks import Liberty
from rules.blessed.moves import Ask, Choose, Given
from rules.blessed.playing import blessings
from rules.blessed.playing.blessings import Cost
from rules.blessed.playing.check import APTITUDE, GAIN, HISTORY, Check, Claim
from rules.blessed.playing.dice import Throw, joined, throw
from rules.blessed.playing.roll import NOBODY, Approach, Roll, Spark, Way
from rules.blessed.stage import Stage
from rules.core import Refusal, find, fold, listed
from rules.core.things import Thing, with_id


def forbidden(stage: Stage, who: int, liberty: Liberty, *stats: Stat) -> str:
    """The name of whatever takes this liberty away, or nothing."""
    return next((e.name for e in stage.effects(who) if e.forbids(liberty, stats)), "")


def plain_way(stage: Stage, who: int, stat: Stat) -> Way:
    return Way(stat=stat, sides=stage.die(who, stat))


def plainly(stage: Stage, who: int, stat: Stat) -> Approach:
    return Approach(who=who, usual=stat, way=plain_way(stage, who, stat))


def _permitted(stats: Iterable[Stat], check: Check | None) -> list[Stat]:
    return [stat for stat in stats if not (stat == Stat.HURT and check and check.without_hurt)]


def stat_ways(stage: Stage, who: int, usual: Stat, check: Check | None) -> list[Way]:
    """The usual Stat, any that is balanced with it, and History. Violence takes Hurt itself."""
    ways = [plain_way(stage, who, usual)]
    if check and check.violent and who in check.rollers:
        return ways
    if not forbidden(stage, who, Liberty.UNCONVENTIONAL, usual):
        others = stage.balanced(who, usual)
        rolling = check if check and who in check.rollers else None
        ways += [plain_way(stage, who, stat) for stat in _permitted(others, rolling)]
    if all(way.stat != Stat.HISTORY for way in ways):
        ways.append(plain_way(stage, who, Stat.HISTORY).but(via=HISTORY))
    return ways


def special_ways(stage: Stage, who: int, usual: Stat, check: Check | None) -> list[Way]:
    return [way for effect in stage.effects(who) for way in effect.ways(usual, check)]


def sparks(stage: Stage, who: int, way: Way, check: Check | None) -> list[Spark]:
    """What could be Sparked with this way of rolling, paid for or not, the best first."""
    own_die = way.kept is None and way.sides == stage.die(who, way.stat)
    shared = Stat.HARDY in (way.stat, way.via)
    if not own_die or shared or forbidden(stage, who, Liberty.SPARK, way.stat):
        return []
    spare = _permitted(stage.balanced(who, way.stat), check)
    spare = [stat for stat in spare if not (check and check.only) or stat in check.only]
    effects = stage.effects(who)
    spare.sort(key=lambda stat: -sum(effect.favours(stat) for effect in effects))
    violent = bool(check and check.violent)
    more = (spark for effect in effects for spark in effect.sparks(way, spare))
    return [
        *(Spark(label=stat, stats=(stat,)) for stat in spare),
        *(spark for spark in more if not (violent and spark.dice > 1)),
    ]


def affordable(stage: Stage, who: int, offered: list[Spark]) -> list[Spark]:
    pool = blessings.held(stage, who)
    prices = {spark.pairs for spark in offered}
    within_reach = {n for n in prices if blessings.ways_to_pay(pool, Cost(pairs=n)).options}
    return [spark for spark in offered if spark.pairs in within_reach]


def take_up(stage: Stage, who: int, via: str) -> None:
    for effect in stage.effects(who):
        if effect.name == via:
            effect.chosen()


def approach(
    stage: Stage,
    who: int,
    usual: Stat,
    way: Way,
    check: Check | None,
    spark: str | None = None,
    worth: int | None = None,
) -> Approach:
    """Commit to a way, and pay for any Spark. An empty `spark` asks for the first that will do."""
    chosen = None
    if spark is not None:
        name, offered = stage.name(who), sparks(stage, who, way, check)
        if reason := forbidden(stage, who, Liberty.SPARK, way.stat):
            raise Refusal(f"{name} is {reason}, and cannot Spark. Roll without.")
        if Stat.HARDY in (way.stat, way.via):
            raise Refusal("The Hardy die is never Sparked. Roll it alone, or Spark your own dice.")
        if not offered:
            raise Refusal(f"{name} has no Stat to Spark with {way}: it takes two of one size.")
        what = f"Spark for {way}"
        chosen = find(spark, offered, what, lambda each: each.label) if spark else offered[0]
        payment = blessings.pay(stage, who, Cost(pairs=chosen.pairs), worth)
        chosen = chosen.but(paid=blessings.receipt(payment))
        take_up(stage, who, chosen.via)
    take_up(stage, who, way.via or way.stat)
    return Approach(who=who, usual=usual, way=way, spark=chosen)


def named_ways(stage: Stage, who: int, usual: Stat, check: Check) -> dict[str, Way]:
    """Every way, the usual one first, by the name of its Stat or of its effect."""
    ways = (*stat_ways(stage, who, usual, check), *special_ways(stage, who, usual, check))
    return {way.via or way.stat.value: way for way in ways}


def find_way(stage: Stage, who: int, usual: Stat, typed: str, check: Check) -> Way:
    """With no name, the usual way."""
    ways = named_ways(stage, who, usual, check)
    if typed and fold(typed) in map(fold, set(stage.setup.stats) - set(ways)):
        raise Refusal(f"{typed} cannot stand in for {usual} here. Roll {listed(ways, 'or')}.")
    return ways[find(typed, ways, f"way to roll {usual}") if typed else usual]


def claimable(stage: Stage, who: int) -> dict[str, Claim]:
    """The Aptitudes and exceptional Gains that a character could say are related."""
    sheet = stage.sheet(who)
    aptitudes = {a.name: Claim(who=who, name=APTITUDE, detail=a.id) for a in sheet.aptitudes}
    taken = set(map(fold, aptitudes)) if sheet.gains else ()
    gains = {
        gain.name + f" ({GAIN})" * (fold(gain.name) in taken): Claim(
            who=who, name=GAIN, detail=gain.id
        )
        for gain in sheet.gains
        if not gain.effect
    }
    return gains | aptitudes


def claimed_name(sheet: Sheet, claim: Claim) -> str:
    """A claim's detail in words. An Aptitude or a Gain is claimed by its ID."""
    things: Mapping[str, Sequence[Thing]] = {APTITUDE: sheet.aptitudes, GAIN: sheet.gains}
    thing = with_id(things.get(claim.name, ()), claim.detail)
    return thing.name if thing else claim.detail


@dataclass(frozen=True)
class Questions:
    """All that can be decided before a roll, and how to act on the answers."""

    asks: tuple[Ask, ...]
    decide: Callable[[Given], Approach]


def questions(
    stage: Stage, who: int, ways: dict[str, tuple[Stat, Way]], check: Check | None
) -> Questions:
    """`ways` gives each with the usual Stat that it stands for."""
    which = Choose("Stat", ways, preset=tuple(ways)[:1])
    offered = [spark for _, way in ways.values() for spark in sparks(stage, who, way, check)]
    labels = dict.fromkeys(spark.label for spark in affordable(stage, who, offered))
    second = Choose("Spark it with", {label: label for label in labels}, least=0)
    pairs = blessings.ways_to_pay(blessings.held(stage, who), blessings.PAIR).options.values()
    worths = {f"A pair of {pair[0].worth}s": pair[0].worth for pair in pairs if labels}
    worth = Choose("If you Spark, pay with", worths, min(1, len(worths)), preset=tuple(worths)[:1])

    def decide(given: Given) -> Approach:
        usual, way = given.one(which)
        return approach(stage, who, usual, way, check, given.maybe(second), given.maybe(worth))

    return Questions((which, second, worth), decide)


def by_label(usual: Stat, ways: Iterable[Way]) -> dict[str, tuple[Stat, Way]]:
    return {_label(way): (usual, way) for way in ways}


def _label(way: Way) -> str:
    return f"History d{way.sides} (if related)" if way.via == HISTORY else str(way)


def need_own_die(stage: Stage, who: int, stat: Stat) -> None:
    if stat == Stat.HARDY and stage.npc(who):
        raise Refusal("Hardy is the players' die, and no NPC rolls it. Pick another Stat.")


def make_roll(stage: Stage, plan: Approach, check: Check | None, slot: int = 0) -> Roll:
    """Throw the dice. Without a Check, it is a position roll."""
    who, way = plan.who, plan.way
    need_own_die(stage, who, way.stat)
    bumps = not forbidden(stage, who, Liberty.BUMP, *plan.stats)
    if way.kept is None:
        times = 1 + sum(e.extra_throws(position=check is None) for e in stage.effects(who))
        throws = [throw(stage.dice, way.sides, plan.dice, bumps=bumps) for _ in range(times)]
    else:
        throws = [Throw(chain=((way.kept,),))]
    best, *dropped = sorted(throws, key=lambda each: -each.total)
    roll = Roll(
        who=who,
        slot=slot,
        usual=plan.usual,
        stats=plan.stats,
        sides=way.sides,
        dice=plan.dice,
        via=way.via,
        partner=plan.spark.partner if plan.spark else NOBODY,
        throw=best,
        dropped=tuple(dropped),
        bumps=bumps,
        may_spark=way.kept is None,
        kept=way.kept is not None,
        paid=plan.spark.paid if plan.spark else (),
    )
    if roll.kept:
        return roll
    before = stage.sheet(who).conditions
    for effect in stage.effects(who):
        roll = effect.rolled(roll, check)
    ended = [each for each in before if each not in stage.sheet(who).conditions]
    return roll.but(ended=ended) if ended else roll


def give_back(stage: Stage, who: int, via: str) -> None:
    """The use that `take_up` took."""
    for effect in stage.effects(who):
        if effect.name == via:
            effect.withdrawn()


def unmake(stage: Stage, roll: Roll) -> None:
    """Give back what a roll cost and ended."""
    if roll.who not in stage.roles:
        return
    blessings.refund(stage, roll.paid)
    conditions = dict.fromkeys((*stage.sheet(roll.who).conditions, *roll.ended))
    stage.edit(roll.who, conditions=tuple(conditions)[:MOST_LINES])
    for effect in stage.effects(roll.who):
        effect.unrolled(roll)


def adjusted(stage: Stage, roll: Roll, check: Check) -> Roll:
    """With the standing modifiers and the aid of its roller's effects."""
    roll = roll.but(standing=(), aids=(), aid_sources=1)
    for effect in stage.effects(roll.who):
        roll = roll if roll.kept and effect.harmful else effect.adjust(roll, check)
    return roll


def way_of(roll: Roll) -> Way:
    return Way(stat=roll.stats[0], sides=roll.sides, via=roll.via)


def sparkable(stage: Stage, who: int, check: Check) -> Iterator[Roll]:
    """A character's rolls that are not yet Sparks and could be, the lowest first."""
    for roll in sorted(check.rolls, key=lambda each: each.total):
        free = roll.who == who and roll.may_spark and not roll.sparked
        if free and not forbidden(stage, who, Liberty.SPARK, *roll.stats):
            yield roll


def upgraded(stage: Stage, roll: Roll, spark: Spark) -> Roll:
    """A roll that has been made, turned into a Spark that has been paid for."""
    stats = (*roll.stats, *spark.stats)
    bumps = not forbidden(stage, roll.who, Liberty.BUMP, *stats)
    both = joined(roll.throw, stage.dice, roll.sides, spark.dice, bumps=bumps)
    take_up(stage, roll.who, spark.via)
    roll = roll.but(stats=stats, dice=1 + spark.dice, throw=both, bumps=bumps)
    return roll.but(partner=spark.partner, paid=spark.paid)
