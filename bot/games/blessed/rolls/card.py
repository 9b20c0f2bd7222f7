"""The card of a Check or an Attack, and its few lines in an Endeavor's story."""

from collections.abc import Iterator

from bot.cards import (
    Block,
    Card,
    Markup,
    Tone,
    bold,
    dotted,
    heading,
    join,
    md,
    mention,
    quote,
    small,
)
from bot.core import Sight
from bot.games.blessed.frame import CHECK
from rules.blessed.characters.names import ConditionName
from rules.blessed.characters.sheet import Sheet
from rules.blessed.playing.check import APTITUDE, GAIN, Attack, Check, Claim, Phase
from rules.blessed.playing.dice import Throw
from rules.blessed.playing.difficulty import Difficulty, Outcome
from rules.blessed.playing.roll import Modifier, Roll
from rules.blessed.playing.rolling import claimed_name
from rules.core import count, listed


def masked(sight: Sight, check: Check) -> Check:
    """A Check as one viewer may see it: without an NPC's Aptitudes and Gains, or its trap's die."""

    def named(claim: Claim) -> Claim:
        sheet = sight.sheet(claim.who, Sheet)
        return claim.but(detail=claimed_name(sheet, claim) if sheet else "")

    things = {claim: named(claim) for claim in check.claims if claim.name in (APTITUDE, GAIN)}
    names = {(was.who, was.detail): now.detail or now.name for was, now in things.items()}

    def unnamed(roll: Roll) -> Roll:
        aids = [aid.but(name=names.get((roll.who, aid.name), aid.name)) for aid in roll.aid]
        return roll.but(aids=aids, received=[aid.name for aid in aids], paid=(), ended=())

    claims = [things.get(claim, claim) for claim in check.claims]
    attack = check.attack
    if attack and attack.delayed and not (sight.viewer.gm or sight.sheet(attack.attacker, Sheet)):
        check = check.but(attack=attack.but(sides=0))  # it is never rolled
    return check.but(thrown=[*map(unnamed, check.rolls)], claims=claims, struck=(), approaches=())


def _headline(sight: Sight, check: Check) -> tuple[str, Tone]:
    if check.called_off:
        return "Called off", Tone.PLAIN
    if check.phase == Phase.DEFENCE and check.attack:
        return f"{sight.name(check.attack.defender)} must defend", Tone.OPEN
    if check.phase == Phase.ROLLS:
        return f"{count(len(check.unrolled), 'roll')} to go", Tone.OPEN
    verdict = check.verdict
    tone = Tone.BAD if not verdict.success else Tone.MIXED if verdict.busts else Tone.GOOD
    return dotted(check.result, str(verdict)), tone if check.finished or check.landed else Tone.OPEN


def _attack_lines(sight: Sight, check: Check, attack: Attack) -> Iterator[str]:
    kind = "violent" if attack.violent else "non-violent"
    names = bold(sight.name(attack.attacker)), bold(sight.name(attack.defender))
    if attack.delayed:
        template = "{}'s Delayed Attack" if attack.attacker else "A Delayed Attack"
        yield md("{} is sprung on {}", md(template, names[0]), names[1])
        die = f" d{attack.sides}" * bool(attack.sides)
        yield small(f"{attack.stat}{die}, {kind}. The defender rolls to avoid it.")
    else:
        die = f" {_dice(attack.dice, attack.sides)}" * (check.phase == Phase.DEFENCE)
        yield md("{} attacks {} with {}{}, {}ly", *names, check.parts[0].stat, die, kind)
    if attack.defence:
        yield dotted(f"Defence: {' and '.join(attack.defence)}", bold(check.demand))
    elif attack.against is None and not check.finished:
        yield f"The GM names the Stat that defends against {attack.stat}."


def _who(sight: Sight, check: Check) -> Iterator[str]:
    if check.attack:
        yield from _attack_lines(sight, check, check.attack)
    else:
        level = "" if str(check.demand) == Difficulty.NORMAL else bold(check.demand)
        stats = listed(dict.fromkeys(part.stat for part in check.parts))
        names = bold(listed(map(sight.name, check.rollers), most=9))
        verb = "advances with" if check.deed else "roll" if check.rollers[1:] else "rolls"
        yield dotted(md("{} {} {}", names, verb, stats) if check.parts else "A plain Check", level)
    reasons = check.attack.reasons if check.attack else ()
    yield small(
        dotted(
            *(f"{'Hard' if each.amount > 0 else 'Easy'}: {each.name}" for each in reasons),
            *(f"{each.name}: {_signed(each.amount)} rank" for each in check.ranks),
        )
    )


def _signed(number: int) -> str:
    return f"{'−' if number < 0 else '+'}{abs(number)}"


def _dice(number: int, sides: int) -> str:
    return f"{number if number > 1 else ''}d{sides}"


def _chain(throw: Throw) -> str:
    """Each throw in turn, a group's in brackets."""
    throws = (str(t[0]) if len(t) == 1 else f"({', '.join(map(str, t))})" for t in throw.chain)
    return " + ".join(throws)


def _change(sight: Sight, change: Modifier) -> str:
    whose = f"{sight.name(change.by)}'s " if change.by else ""
    return f"{_signed(change.amount)} {whose}{change.name}"


def _changes(sight: Sight, roll: Roll) -> list[str]:
    changes = [_change(sight, each) for each in (*roll.standing, *roll.events)]
    return changes + [f"{_signed(each.amount)} aid ({each.name})" for each in roll.aid]


def _roll_lines(sight: Sight, check: Check, roll: Roll) -> Iterator[str]:
    several = check.demand.rolls > 1
    stats = [*roll.stats, *([f"{sight.name(roll.partner)}'s die"] if roll.partner else [])]
    unusual = roll.stats != (roll.usual,) or len({part.stat for part in check.parts}) > 1
    label = [
        f"{sight.name(roll.who)}," if check.rollers[1:] else "",
        " and ".join(stats) if unusual or roll.partner else "",
        _dice(roll.dice, roll.sides),
        f"({roll.via})" if roll.via and roll.via not in roll.stats else "",
    ]
    changes = _changes(sight, roll)
    thrown: str = _chain(roll.throw)
    if changes:
        thrown = md("{} → **{}**", thrown, roll.value)
    elif thrown != str(roll.value):
        thrown = md("{} = **{}**", thrown, roll.value)
    else:
        thrown = bold(thrown)
    line = md("🎲 {}: {}", " ".join(filter(None, label)), thrown)
    yield dotted(line, roll.outcome.label if several else "")
    yield small(
        dotted(
            f"{roll.throw.total} rolled, {', '.join(changes)}" if changes else "",
            *(f"lower roll ignored: {_chain(each)}" for each in roll.dropped),
            "cannot bump" if not roll.bumps and 1 in roll.throw.chain[-1] else "",
        )
    )


def _claim(sight: Sight, claim: Claim) -> str:
    if claim.name == ConditionName.VULNERABLE:
        by = sight.name(claim.by) if claim.by else "The GM"
        return f"{by} has the Vulnerable {sight.name(claim.who)} fail"
    unnamed = f"a related {claim.name}" if claim.name in (APTITUDE, GAIN) else claim.name
    return f"{sight.name(claim.who)} claims {claim.detail or unnamed}"


def _small_print(sight: Sight, check: Check) -> Iterator[Markup]:
    if check.phase in (Phase.REACTIONS, Phase.DONE) and not check.called_off:
        for twist in (each for each in check.verdict.twists if not each.banker):
            parts = ((twist.boons, "boon"), (twist.busts, "bust"))
            yield small(f"{twist.name}: {listed(f'{_signed(n)} {what}' for n, what in parts if n)}")
        if check.forced is not None:
            yield small(f"It {'succeeds' if check.forced else 'fails'} whatever the dice say.")
    yield small(dotted(*(_claim(sight, claim) for claim in check.claims if claim.judged)))
    if check.proxy:
        yield small(md("Rolled by {}", mention(check.proxy)))
    if check.withheld:
        yield small("What follows from it for the sheets waits until it is revealed.")


def _meaning(check: Check) -> str:
    """What the headline's words mean, for someone who has not read the book."""
    if check.phase not in (Phase.REACTIONS, Phase.DONE) or check.called_off:
        return ""
    verdict, demand = check.verdict, check.demand
    needed = "half the rolls" if demand.shared else "each roll" if demand.rolls > 1 else ""
    extras = ["a boon is something extra"] * bool(verdict.boons)
    extras += ["a bust is a complication"] * bool(verdict.busts)
    short = not verdict.success and check.forced is None
    return dotted(
        f"It takes a {Outcome.MINOR:d}{needed and ' on '}{needed}" * short,
        f"For the GM to tell: {listed(extras)}" * bool(extras and not check.deed),
    )


def account(sight: Sight, check: Check) -> Block:
    rolls = () if check.phase == Phase.DEFENCE else check.rolls
    waiting = check.unrolled.values() if check.phase == Phase.ROLLS else ()
    delayed = check.attack and check.attack.delayed and rolls and not check.called_off
    return [
        heading(_headline(sight, check)[0]),
        _who(sight, check),
        quote(check.note),
        (_roll_lines(sight, check, roll) for roll in rolls),
        (f"To roll: {sight.name(part.who)}, {part.stat}" for part in waiting),
        ("The Attack hits." if check.lands else "The Attack is avoided.") if delayed else None,
        small(_meaning(check)),
        _small_print(sight, check),
        check.notes,
    ]


def brief(sight: Sight, check: Check) -> Block:
    """Who did what and how it went, the arithmetic in one small line, and what came of it."""
    attack = check.direct
    if check.phase in (Phase.DEFENCE, Phase.ROLLS) or check.called_off:
        return [next(_who(sight, check)), small("Called off" * check.called_off), check.notes]
    name, verdict = bold(listed(map(sight.name, check.rollers), most=9)), check.verdict
    deed: str
    if attack:
        deed = md("{} attacks **{}**", name, sight.name(attack.defender))
    else:
        deed = md("{} advances", name) if check.deed else next(_who(sight, check))
    rolls = (_roll_in_brief(sight, check, roll) for roll in check.rolls)
    level = str(check.demand) * (str(check.demand) != Difficulty.NORMAL)
    defence = f"against {' and '.join(attack.defence)}" if attack and not attack.assumed else ""
    return [
        join(" ", (md("{}: {}.", deed, check.result), *check.notes)),
        quote(check.note),
        small(dotted(*rolls, defence, level, str(verdict))),
        _small_print(sight, check),
    ]


def _roll_in_brief(sight: Sight, check: Check, roll: Roll) -> str:
    changes = _changes(sight, roll)
    whose = f"{sight.name(roll.who)}, " * bool(check.rollers[1:])
    thrown = (
        f"🎲 {whose}{' and '.join(roll.stats)} {_dice(roll.dice, roll.sides)}: {_chain(roll.throw)}"
    )
    total = f" = {roll.value}" * (bool(changes) or _chain(roll.throw) != str(roll.value))
    return ", ".join((thrown, *changes)) + total


@CHECK.card.shows(masked)
def check_card(sight: Sight, check: Check) -> Card:
    return Card(account(sight, check), tone=_headline(sight, check)[1])
