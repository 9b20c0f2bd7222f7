"""The card of a Check or an Attack, and its private panels."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from bot.cards import (
    BREAK,
    Block,
    Card,
    Markup,
    Style,
    Tone,
    bold,
    dotted,
    heading,
    md,
    mention,
    quote,
    small,
)
from bot.core import Sight
from bot.games.blessed.frame import CHECK
from bot.games.blessed.offers import Offer, buttons, for_everyone, for_viewer, menu, offers
from bot.games.blessed.rolls.actions import GM_VIEW, help_out, react
from bot.games.blessed.staging import glimpse
from rules.blessed.moves import GM
from rules.blessed.playing import reactions
from rules.blessed.playing.check import APTITUDE, GAIN, Attack, Check, Claim, Phase
from rules.blessed.playing.dice import Throw
from rules.blessed.playing.difficulty import Difficulty
from rules.blessed.playing.helping import HELP
from rules.blessed.playing.roll import Modifier, Roll
from rules.core import count, listed

REACTIONS = CHECK.panel("react", once=True)


@dataclass(frozen=True)
class CheckView:
    """A Check as one viewer may see it: without the names of an NPC's Aptitudes and Gains."""

    check: Check
    offered: list[Offer] = field(default_factory=list)
    waiting: list[int] = field(default_factory=list)
    helpable: bool = False
    onlookers: bool = False
    """Whether a player who is not in the Check has some power to use on it."""
    reminder: str = ""


def _masked(sight: Sight, check: Check) -> Check:
    readable = {c.id for c in map(sight.character, check.cast) if c and c.sheet}
    secret = [c for c in check.claims if c.name in (APTITUDE, GAIN) and c.who not in readable]
    names = {(claim.who, claim.detail): claim.name for claim in secret}
    rolls = [
        roll.but(aids=[aid.but(name=names.get((roll.who, aid.name), aid.name)) for aid in roll.aid])
        for roll in check.rolls
    ]
    claims = [claim.but(detail="") if claim in secret else claim for claim in check.claims]
    return check.but(thrown=rolls, claims=claims, struck=(), approaches=())


def project(sight: Sight, check: Check) -> CheckView:
    """The card has the moves of those in the Check. Onlookers find theirs in a panel."""
    if check.finished:
        return CheckView(_masked(sight, check))
    stage = glimpse(sight, check)
    waiting = reactions.waiting(stage)
    watching = stage.players if sight.viewer.id is None else ()  # nobody watches a hidden Check
    moves = [move for move in reactions.moves(stage, watching) if for_everyone(stage, move)]
    powers = [move for move in moves if move.label != HELP]
    own = [move for move in powers if move.who in (*check.cast, GM)]
    offered = offers(stage, own, waiting[0] if len(waiting) == 1 else None)
    return CheckView(_masked(sight, check), offered, waiting, powers != moves, own != powers)


def project_own(sight: Sight, check: Check) -> CheckView:
    stage = glimpse(sight, check)
    moves = reactions.moves(stage, (c.id for c in sight.controlled() if not c.hidden))
    own = (move for move in for_viewer(sight, moves) if move.who != GM)
    return CheckView(_masked(sight, check), offers(stage, own))


def project_gm(sight: Sight, check: Check) -> CheckView:
    stage = glimpse(sight, check)
    moves = reactions.moves(stage, stage.in_view)
    theirs = [m for m in moves if m.who in (*check.cast, GM) and stage.npc(m.who)]
    onlookers = [m for m in moves if m.who not in (*check.cast, GM)]
    everything = [*theirs, *reactions.overrulings(stage), *onlookers]
    defender = check.direct.defender if check.direct else None
    powers = listed(m.label for m in theirs if m.who == defender and not m.plain)
    reminder = f"{sight.name(defender)} could use {powers}." if powers else ""
    return CheckView(_masked(sight, check), offers(stage, everything), reminder=reminder)


def _headline(sight: Sight, check: Check) -> tuple[str, Tone]:
    if check.called_off:
        return "Called off", Tone.PLAIN
    if check.phase == Phase.DEFENCE and check.attack:
        return f"{sight.name(check.attack.defender)} must defend", Tone.OPEN
    if check.phase == Phase.ROLLS:
        return f"{count(len(check.unrolled), 'roll')} to go", Tone.OPEN
    verdict = check.verdict
    tone = Tone.BAD if not verdict.success else Tone.MIXED if verdict.busts else Tone.GOOD
    return dotted(check.result, str(verdict)), tone if check.finished else Tone.OPEN


def _attack_lines(sight: Sight, check: Check, attack: Attack) -> Iterator[str]:
    kind = "violent" if attack.violent else "non-violent"
    names = bold(sight.name(attack.attacker)), bold(sight.name(attack.defender))
    if attack.delayed:
        template = "{}'s Delayed Attack" if attack.attacker else "A Delayed Attack"
        yield md("{} is sprung on {}", md(template, names[0]), names[1])
        yield small(f"{attack.stat} d{attack.sides}, {kind}. The defender rolls to avoid it.")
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
    changes = [_change(sight, each) for each in (*roll.standing, *roll.events)]
    changes += [f"{_signed(each.amount)} aid ({each.name})" for each in roll.aid]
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
    unnamed = f"a related {claim.name}" if claim.name in (APTITUDE, GAIN) else claim.name
    return f"{sight.name(claim.who)} claims {claim.detail or unnamed}"


def _small_print(sight: Sight, check: Check) -> Iterator[Markup]:
    if check.phase in (Phase.REACTIONS, Phase.DONE) and not check.called_off:
        for twist in (each for each in check.verdict.twists if not each.banker):
            parts = ((twist.boons, "boon"), (twist.busts, "bust"))
            yield small(f"{twist.name}: {listed(f'{_signed(n)} {what}' for n, what in parts if n)}")
        if not check.finished and (banked := [t for t in check.verdict.twists if t.banker]):
            yield small(
                f"To be banked by {listed(dict.fromkeys(sight.name(t.banker) for t in banked))}"
            )
        if check.forced is not None:
            yield small(f"It {'succeeds' if check.forced else 'fails'} whatever the dice say.")
    yield small(dotted(*(_claim(sight, claim) for claim in check.claims if claim.judged)))
    if check.proxy:
        yield small(md("Rolled by {}", mention(check.proxy)))
    if check.withheld:
        yield small("What follows from it for the sheets waits until it is revealed.")


def _account(sight: Sight, check: Check) -> Block:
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
        _small_print(sight, check),
        check.notes,
    ]


def _wanted(sight: Sight, check: Check) -> str:
    if check.phase == Phase.ROLLS:
        return "Roll your part of the Check"
    headline, _ = _headline(sight, check)
    return headline if check.phase == Phase.DEFENCE else f"React, or let it stand ({headline})"


@CHECK.card.shows(project)
def check_card(sight: Sight, view: CheckView) -> Card:
    check = view.check
    reacting = check.phase == Phase.REACTIONS
    return Card(
        _account(sight, check),
        buttons(react, view.offered, Style.GO if reacting else Style.PRIMARY),
        BREAK,
        help_out.button(HELP) if view.helpable else None,
        REACTIONS.button("React…") if view.onlookers else None,
        GM_VIEW.button("GM…"),
        tone=_headline(sight, check)[1],
        waiting=sight.campaign.gms if GM in view.waiting else sight.players(view.waiting),
        wanted=_wanted(sight, check),
    )


@REACTIONS.shows(project_own)
def reactions_card(sight: Sight, view: CheckView) -> Card:
    nothing = "None of your characters has a Blessing or a power for this just now."
    return Card(
        _account(sight, view.check),
        menu(react, "React…", view.offered) if view.offered else small(nothing),
    )


@GM_VIEW.shows(project_gm)
def gm_card(sight: Sight, view: CheckView) -> Card:
    return Card(
        _account(sight, view.check),
        view.reminder and bold(view.reminder),
        menu(react, "As the GM…", view.offered),
    )
