"""A roll in words: its card, and its lines in a combat's story."""

from collections.abc import Iterator
from dataclasses import dataclass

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
from bot.games.aptitude.frame import AA, HELP, ROLL
from rules.aptitude import helping, landing
from rules.aptitude.payment import Payment
from rules.aptitude.pool import Origin, Source
from rules.aptitude.results import Landed, Pick
from rules.aptitude.roll import SUCCESS, Phase, Roll
from rules.aptitude.setup import Effect
from rules.aptitude.sheet import Sheet
from rules.core import count, listed, signed


@dataclass(frozen=True)
class RollView:
    """A roll as one viewer may see it. Of an NPC's, a player sees only the dice."""

    roll: Roll
    sheet: Sheet | None
    cost_parts: str


def project(sight: Sight, roll: Roll) -> RollView:
    sheet, aim, parts = sight.sheet(roll.character, Sheet), roll.aim, ""
    if aim:
        known = sight.sheet(aim.target, Sheet) is not None
        parts = f"{aim.defence} {aim.score}" if known else "defence"
        parts += f" {signed(aim.modifier)}" if aim.modifier else ""
    if sheet is None:
        unnamed = Source(name="", dice=len(roll.faces), origin=Origin.EXTRA)
        roll = roll.but(sources=(unnamed,), spent=Payment(), spare=0, gain=None)
    return RollView(roll, sheet and landing.purse(roll, sheet), parts)


def _failed(roll: Roll) -> bool:
    return roll.fell_short or roll.phase == Phase.FAILED


def _successes(roll: Roll) -> str:
    return count(roll.successes + roll.helped, "success", "successes")


def _dealt(roll: Roll) -> int:
    return sum(each.amount for each in roll.landed if each.effect == Effect.DAMAGE)


def _outcome(roll: Roll) -> tuple[str, Tone]:
    standing = f"{-roll.overflow} short" if roll.overflow < 0 else f"Overflow {roll.overflow}"
    if roll.phase == Phase.CANCELLED:
        return "Called off", Tone.PLAIN
    if roll.stepwise:
        return f"{_successes(roll)} · {standing}", Tone.OPEN
    if roll.character is None and roll.cost:
        word, tone = ("Failure", Tone.BAD) if _failed(roll) else ("Success", Tone.GOOD)
        return f"{word} · Overflow {signed(roll.overflow)}", tone
    if _failed(roll):
        return f"{'Miss' if roll.aim else 'Failure'}: {_successes(roll)} · {standing}", Tone.BAD
    paid = any(pick.entry.effect.penalty for pick in landing.bought(roll))
    price, tone = (", at a price", Tone.MIXED) if paid else ("", Tone.GOOD)
    if roll.aim:
        return f"Hit for {_dealt(roll)}{price}", tone
    if roll.cost:
        return f"Success{price}: {_successes(roll)} · {standing}", tone
    return _successes(roll) + price, tone if paid or roll.overflow else Tone.PLAIN


def _who(sight: Sight, roll: Roll) -> Markup | None:
    if roll.character is None:
        return None
    name, using = bold(sight.name(roll.character)), listed(roll.affinities)
    if roll.aim:
        return md(
            "{} attacks {} with {}", name, bold(sight.name(roll.aim.target)), roll.weapon or using
        )
    return md("{} {} {}", name, "reacts with" if roll.reaction else "rolls", using)


def _dice(roll: Roll) -> Markup:
    """Successes are bold and failures struck through. A bumped die shows where it came from."""
    shown = []
    for was, face in zip(roll.thrown, roll.faces, strict=True):
        text = str(face) if was == face else f"{was}→{face}"
        shown.append(md("**{}**" if face >= SUCCESS else "~~{}~~", text))
    return md("🎲 {}", join("\u2002", shown) or "no dice")


def _sum(roll: Roll, cost_parts: str = "") -> str:
    received = f" + {roll.helped} received" if roll.helped else ""
    cost = f" − Cost {roll.cost}" if roll.cost else ", no Cost"
    cost += f" ({cost_parts})" if cost_parts else ""
    return f"{count(roll.successes, 'success', 'successes')}{received}{cost}"


def _aptitude(roll: Roll) -> Markup:
    earned = ""
    if roll.gain:
        when = "Earned" if roll.gain.paid else "Once revealed, earns"
        earned = f"{when} 1 {roll.gain.affinity or 'Generic'} Aptitude"
        if roll.gain.affinity:
            earned += f", as every die {'succeeded' if roll.successes else 'failed'}"
    return dotted(f"Spent {roll.spent}" if roll.spent.worth else "", earned)


def purse_line(roll: Roll, sheet: Sheet) -> str:
    held = [f"{sheet.aptitude(a)} {a or 'Generic'}" for a in (*roll.affinities, None)]
    spare = f", and {count(roll.spare, 'spare pip')}" if roll.spare else ""
    return f"Aptitude left to bump (raise) dice with: {', '.join(held)}{spare}."


def _for_nothing(roll: Roll) -> str:
    blow = next((each for each in roll.landed if each.effect == Effect.DAMAGE), None)
    return (
        "No base damage, and no Overflow for any" if blow and not blow.amount + blow.blocked else ""
    )


def _arithmetic(view: RollView) -> Iterator[str]:
    roll = view.roll
    if view.sheet:
        parts = (
            f"{source.name} {source.dice}" + (" (claimed)" if source.claimed else "")
            for source in roll.sources
            if source.dice or source.claimed or source.origin == Origin.AFFINITY
        )
        yield f"{count(len(roll.faces), 'die', 'dice')}: {' + '.join(parts)}"
        if any(source.claimed for source in roll.sources) and not roll.finished:
            yield "Claimed dice count unless the GM strikes them."
    yield f"{_sum(roll, view.cost_parts)} = Overflow {roll.overflow}"
    yield _for_nothing(roll)
    yield _aptitude(roll)
    if roll.proxy:
        yield md("Rolled by {}", mention(roll.proxy))


def _pick_line(sight: Sight, roll: Roll, pick: Pick) -> str:
    name = pick.entry.name
    name += f" for {sight.name(pick.ally)}" if pick.entry.effect.for_ally else ""
    name += f" ×{pick.times}" if pick.times > 1 else ""
    if pick.entry.effect == Effect.COMPLICATION and not pick.agreed and roll.complication:
        name += f": {roll.complication}"
    told = pick.entry.effect == Effect.BENEFIT and not pick.agreed
    return f"• {name} ({signed(pick.entry.change * pick.times)})" + ", as the GM tells it" * told


def landed_line(sight: Sight, landed: Landed) -> tuple[str, str]:
    """A mark, and a sentence."""
    name = sight.name(landed.character)
    if landed.effect == Effect.HELP:
        passed = f"{name} is passed {count(landed.amount, 'success', 'successes')}"
        return "🤝", passed + ", as only a helper's best roll counts" * bool(landed.blocked) + "."
    if landed.effect == Effect.BLOCK:
        now, later = landed.amount - landed.blocked, landed.blocked
        if not now:
            already = "" if later else " already, so this adds nothing"
            return (
                "🛡️",
                f"The next {landed.guard or later} damage to {name} will be blocked{already}.",
            )
        held = f", and {later} more will be" if later else ""
        return "🛡️", f"{now} damage to {name} is blocked{held}."
    blocked = f" ({landed.blocked} blocked)" if landed.blocked else ""
    return "💥", f"{name} takes {landed.amount} damage{blocked}."


def _wishes(sight: Sight, roll: Roll) -> Iterator[str]:
    if roll.dare is not None:
        dared = landing.work_out(roll.but(picks=roll.dare, insists=True), sight.setup(AA))
        taken = landing.amount(dared, Effect.HURT)
        gets = f", to hit for {landing.amount(dared, Effect.DAMAGE)}" if roll.aim else ""
        yield f"🙋 Asks to take {taken} damage, past zero Health{gets}"
    if roll.easing:
        yield f"🙋 Asks for {roll.easing} off the Cost"
    if roll.proposal:
        yield f"🙋 Proposes: {roll.proposal.name} ({signed(roll.proposal.change)})"


def roll_text(sight: Sight, view: RollView) -> Card:
    roll = view.roll
    outcome, tone = _outcome(roll)
    return Card(
        heading(outcome),
        _who(sight, roll),
        quote(roll.note),
        _dice(roll),
        map(small, _arithmetic(view)),
        (_pick_line(sight, roll, pick) for pick in landing.bought(roll)),
        (" ".join(landed_line(sight, landed)) for landed in roll.landed),
        _wishes(sight, roll),
        tone=tone,
    )


@ROLL.card.shows(project)
def roll_card(sight: Sight, view: RollView) -> Card:
    """In a combat, those who wait are offered their help on its card."""
    roll, who = view.roll, view.roll.character
    others = any(character.id != who for character in sight.party())
    passes = sight.setup(AA).entry_for(Effect.HELP)
    failed = roll.fell_short and helping.wants_help(roll)
    wanted = failed and roll.against is None and not sight.is_npc(who or 0)
    offer = HELP.button(f"Help {sight.name(who)}…") if wanted and others and passes else None
    return roll_text(sight, view).framed(below=offer)


def _sentence(sight: Sight, roll: Roll) -> Markup:
    if roll.aim is None:
        result = ": failure" if _failed(roll) else ": success" if roll.cost else ""
        return md("{}{}.", _who(sight, roll), result)
    names = bold(sight.name(roll.character)), bold(sight.name(roll.aim.target))
    using = roll.weapon or listed(roll.affinities)
    if _failed(roll):
        return md("{} misses {} with {}.", *names, using)
    blow = next((each for each in roll.landed if each.effect == Effect.DAMAGE), None)
    blocked = f" ({blow.blocked} blocked)" if blow and blow.blocked else ""
    felled = ", and fells them" if blow and blow.felled else ""
    return md("{} hits {} for **{}**{} with {}{}.", *names, _dealt(roll), blocked, using, felled)


def story_lines(sight: Sight, view: RollView) -> Block:
    roll = view.roll
    claims = [source.name for source in roll.sources if source.claimed]
    told = (Effect.BENEFIT, Effect.COMPLICATION)
    return [
        _sentence(sight, roll),
        quote(roll.note),
        small(dotted(_dice(roll), _sum(roll), _for_nothing(roll))),
        small(
            dotted(
                f"Claimed {listed(claims)}" if claims else "",
                _aptitude(roll),
                md("Rolled by {}", mention(roll.proxy)) if roll.proxy else "",
            )
        ),
        (_pick_line(sight, roll, p) for p in landing.bought(roll) if p.entry.effect in told),
        (" ".join(landed_line(sight, e)) for e in roll.landed if e.effect != Effect.DAMAGE),
        _wishes(sight, roll),
    ]
