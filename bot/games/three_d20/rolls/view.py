"""A contest as one viewer may see it, and the lines that its three cards share."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic

from bot.cards import Markup, Tone, bold, dotted, join, md, mention, small
from bot.core import Sight
from bot.games.three_d20.rolls.lines import (
    claims,
    holder_names,
    purchase_label,
    side_name,
    unstable_line,
)
from rules.core import listed, signed
from rules.three_d20.attack import Attack
from rules.three_d20.contest import C, Contest
from rules.three_d20.outcomes import Outcome
from rules.three_d20.side import CERTAIN, Side, counted
from rules.three_d20.skills import WEAPON

TONES = {
    Outcome.VERY_BAD: Tone.BAD,
    Outcome.BAD: Tone.BAD,
    Outcome.MIXED: Tone.MIXED,
    Outcome.GOOD: Tone.GOOD,
    Outcome.VERY_GOOD: Tone.GOOD,
}
_READINGS = {
    -2: "Decreased twice: counts as 1",
    -1: "Decreased: lowest die",
    0: "",
    1: "Increased: highest die",
    2: "Increased twice: counts as 20",
}
_MOST_BRIEF = 4


@dataclass(frozen=True)
class View(Generic[C]):
    """`contest` has lost the bonuses of each side that is not `known`, so the real Outcomes come
    beside it.
    """

    contest: C
    known: tuple[bool, ...]
    outcomes: tuple[Outcome | None, ...]


def _veiled(side: Side) -> Side:
    increases = side.increases - len(side.decreases)
    skill = "" if side.unseen else side.skill
    return side.but(skill=skill, bonus=0, modifier=0, increases=increases, decreases=(), unseen=())


def project(sight: Sight, contest: C) -> View[C]:
    """Of an NPC's roll, a player sees the dice and the Outcome."""
    known = tuple(sight.viewer.gm or not side.secret for side in contest.sides)
    sides = [s if shown else _veiled(s) for s, shown in zip(contest.sides, known, strict=True)]
    return View(contest.but(sides=sides), known, contest.outcomes)


def term(number: int) -> str:
    """A number as it is added to a sum."""
    return f"{'−' if number < 0 else '+'} {abs(number)}"


def dice(view: View[C], index: int) -> Markup:
    """The three dice, with the one that counts in brackets, and the total."""
    contest, side = view.contest, view.contest.sides[index]
    net = contest.net(index)
    face = counted(side.faces, net)
    marked = None if abs(net) >= CERTAIN else side.faces.index(face)
    shown = [md("**[{}]**" if i == marked else "~~{}~~", f) for i, f in enumerate(side.faces)]
    line = md("🎲\u00a0{}", join("\u2002", shown))
    return md("{}\u00a0→\u00a0**{}**", line, contest.total(index)) if view.known[index] else line


def _arithmetic(view: View[C], index: int) -> str:
    contest, side = view.contest, view.contest.sides[index]
    skill = WEAPON if isinstance(contest, Attack) and not index else side.skill
    if not view.known[index]:
        return skill
    skill, other = skill or "bonus", side.modifier
    if not side.faces:
        return f"{skill} {signed(side.bonus)}" + f", other bonus {signed(other)}" * bool(other)
    added = f"{term(side.bonus)} {skill}" + f" {term(other)} other" * bool(other)
    return f"{counted(side.faces, contest.net(index))} {added} = {contest.total(index)}"


def circumstances(view: View[C], index: int, *more: str) -> Markup:
    """The small print of one side's roll."""
    side, net = view.contest.sides[index], view.contest.net(index)
    reasons = listed([*side.decreases, *["Unstable"] * side.unstable])
    reading = _READINGS[min(max(net, -CERTAIN), CERTAIN)]
    if reasons and net < 0:
        reading += f" ({reasons})"
    elif reasons:
        reading = dotted(f"Decrease cancelled ({reasons})", reading)
    return dotted(
        _arithmetic(view, index),
        *more,
        "Dangerous" * side.dangerous,
        reading,
        "a claimed bonus" * (not index and claims(view.contest)),
        md("rolled by {}", mention(side.proxy)) if side.proxy else "",
    )


def side_lines(sight: Sight, view: View[C], index: int, *more: str, after: str = "") -> list[str]:
    """A side by name, for a card that has several."""
    side, name = view.contest.sides[index], bold(side_name(sight, view.contest, index))
    if not side.faces:
        return [dotted(name, circumstances(view, index, *more), after)]
    line = dotted(md("{} {}", name, dice(view, index)), after)
    return [line, small(circumstances(view, index, *more))]


def spend_lines(sight: Sight, contest: Contest) -> Iterator[str]:
    names = holder_names(sight) if contest.spends else {}
    for spend, times in Counter(contest.spends).items():
        label = purchase_label(sight, contest, spend.purchase)
        who = names.get(spend.holder, "A player")
        yield small(f"⭐ {who} spent {times} Advantage: {label}")


def withheld(contest: Contest) -> str:
    return f"⭐ Advantage {'waits for' if contest.allowed is None else 'was not allowed by'} the GM"


def stake_lines(sight: Sight, contest: Contest) -> Iterator[str]:
    names = holder_names(sight) if contest.stakes else {}
    for stake in contest.stakes:
        several = len(contest.stakes) > 1 and stake.side is not None
        whose = f" for {side_name(sight, contest, stake.side or 0)}" if several else ""
        if stake.took_advantage and stake.taker not in contest.earned:
            yield withheld(contest)
        elif stake.took_advantage:
            yield f"⭐ {names.get(stake.taker, 'A player')} takes {stake.amount} Advantage"
        elif stake.took_advantage is not None and stake.boon:
            yield f"✨ Something extra{whose}"
        elif stake.took_advantage is not None:
            yield f"⚠️ A {'severe ' * (stake.amount > 1)}repercussion{whose}"
    if contest.gains:
        yield small("Advantage earned here arrives on Reveal.")
    if contest.held_on:
        yield unstable_line(side_name(sight, contest, 0), contest.held_on)


def _short(view: View[C], index: int) -> str:
    side = view.contest.sides[index]
    net, faces = view.contest.net(index), dice(view, index).removeprefix("🎲\u00a0")
    reading = {1: "Increased", -1: "Decreased"}.get(net, _READINGS[min(max(net, -2), 2)])
    about = filter(None, (reading, f"bonus {signed(side.modifier)}" * bool(side.modifier)))
    notes = ", ".join((*about, *["Dangerous"] * side.dangerous))
    return md("{}{}", Markup(faces), f" ({notes})" * bool(notes))


def in_brief(view: View[C], *more: str) -> Markup:
    """All the dice in one line of small print, for a fight's story."""
    contest = view.contest
    thrown = [_short(view, i) for i, side in enumerate(contest.sides[:_MOST_BRIEF]) if side.faces]
    against = md(" against {}", join(", ", thrown[1:])) if thrown[1:] else ""
    proxy = contest.sides[0].proxy
    return small(
        dotted(
            md("🎲\u00a0{}{}", thrown[0], against) if thrown else "",
            *more,
            "a claimed bonus" * claims(contest),
            md("rolled by {}", mention(proxy)) if proxy else "",
        )
    )
