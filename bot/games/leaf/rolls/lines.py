"""The text of a contest's cards."""

from collections.abc import Iterator

from bot.cards import Block, Markup, bold, dotted, heading, join, md, mention, small
from bot.games.leaf.rolls import narration
from bot.games.leaf.rolls.actions import ICONS
from bot.games.leaf.rolls.seats import title_of
from bot.games.leaf.rolls.view import SideView, View
from rules.core import count
from rules.leaf.claims import Claim, Source
from rules.leaf.contest import TARGET, Kind, Point, Round, Stage, Use, other
from rules.leaf.outcomes import VICTORIES
from rules.leaf.tokens import winner

POINTS = {
    Point.WEAPON: "better weapon",
    Point.ARMOUR: "better armour",
    Point.SITUATION: "better situation",
}
_CYCLE = "Defend beats Attack, which beats Move, which beats Defend."
_KINDS = {Kind.MELEE: "Combat", Kind.RANGED: "Ranged combat"}


def headline(view: View) -> Block:
    first, second = view.sides
    title, kind = title_of(view.kind, view.names), _KINDS.get(view.kind, view.kind.title())
    note = f"“{view.note}”" if view.note else None
    if view.verdict:
        told = None
        if view.outcome and view.kind == Kind.ACTION:
            told = narration.CONSEQUENCES[view.outcome]
        elif view.outcome:
            told = narration.MARGINS[abs(view.outcome.margin)]
        return heading(view.verdict), small(dotted(kind, title)), note, told
    if view.rounds and not view.kind.combat:
        title = f"{first.name} {first.victories}–{second.victories} {second.name}"
    goal = "" if view.kind.combat else f"first to {VICTORIES}"
    return (
        heading(title),
        small(dotted(kind, view.shot, f"round {len(view.rounds) + 1}", goal)),
        note,
    )


def _claim(side: SideView, claim: Claim) -> Markup:
    if claim.struck:
        return md("~~{}~~ (struck)", claim.name)
    if claim not in side.counted:
        return md("~~{}~~ (does not count)", claim.name)
    family = " (Family)" if claim.source == Source.FAMILY else ""
    return md("{}{}", claim.name, " ×2" if claim.worth > 1 else family)


def _tally(view: View, side: SideView) -> Markup:
    terms = [
        "unaware" if view.unaware and side.seat == TARGET else "",
        *(_claim(side, claim) for claim in side.claims),
        f"its sheet ({side.unnamed})" if side.unnamed else "",
        *(POINTS[point] for point in side.points),
        f"{count(side.allies, 'ally', 'allies')}" if side.allies else "",
    ]
    return small(md("Tally {}: {}", side.tally, join(", ", terms) or "nothing in play"))


def _status(view: View, side: SideView) -> str:
    if view.stage != Stage.PICK:
        return ""
    if side.bot:
        return "🎲 the bot picks"
    if side.own_token:
        return f"{ICONS[side.own_token]} you picked {side.own_token.label}"
    if side.picked:
        return md("✅ {} picked for them", mention(side.proxy)) if side.proxy else "✅ has picked"
    return "to pick"


def side_lines(view: View) -> Iterator[Markup]:
    for side in view.sides:
        wounds = f"{side.wounds} damage taken" if side.wounds else ""
        advantages = count(side.advantages, "Advantage") if side.advantages else ""
        yield dotted(
            bold(side.name),
            side.member and mention(side.member),
            side.life or wounds,
            "" if view.verdict else advantages,
            _status(view, side),
        )
        if not view.quick:
            yield _tally(view, side)


def _tokens(now: Round) -> str:
    return " – ".join(f"{ICONS[token]} {token.label}" for token in now.tokens)


def _round(view: View, number: int, now: Round) -> Markup:
    stood_in = (
        md("({} acted for {}.)", mention(proxy), name)
        for proxy, name in zip(now.proxies, view.names, strict=True)
        if proxy
    )
    result = "" if now.effect == Use.TIE else narration.result(view.kind, now, view.names)
    told = narration.played(now, view.names), result
    return join(" ", [md("**{}** · {}:", number, _tokens(now)), *told, *stood_in])


def history(view: View, most: int | None = None) -> list[Markup]:
    """A line for each finished round, or for the last few. The newest news is in full size."""
    numbered = list(enumerate(view.rounds, 1))[-most if most else 0 :]
    fresh = None if view.current or view.verdict else len(view.rounds)
    lines = ((number, _round(view, number, now)) for number, now in numbered)
    return [line if number == fresh else small(line) for number, line in lines]


def open_round(view: View) -> Iterator[str]:
    """The round that has been revealed, and what is to be decided about it."""
    now, names = view.current, view.names
    if now is None:
        return
    ahead = winner(*now.tokens)
    standing = "A tie, so far."
    if ahead is not None:
        beats = now.tokens[ahead].label, now.tokens[other(ahead)].label
        standing = "{}'s {} beats {}.".format(names[ahead], *beats)
    line = md("**{}** · {}:", len(view.rounds) + 1, _tokens(now))
    yield join(" ", [line, standing, narration.played(now, names)])
    for side in (side for side in view.sides if side.deciding):
        if view.stage == Stage.REWARD:
            yield bold(f"{side.name} wins with Move: damage, or an Advantage?")
        else:
            purpose = narration.PURPOSES[side.use] if side.use else "to cancel that"
            yield bold(f"{side.name} may play an Advantage {purpose}.")


def reminder(view: View) -> Block:
    if view.stage != Stage.PICK:
        return None
    rules = {
        Kind.MELEE: "Defend beats Attack and gains an Advantage. Attack beats Move and deals"
        " damage. Move beats Defend and does either.",
        Kind.RANGED: f"{_CYCLE} Any win by the shooter hits.",
    }
    approaches = " In the story: a careful, a direct and a roundabout approach."
    usual = _CYCLE if view.rounds else _CYCLE + approaches
    unclaimed = not view.rounds and any(s.offered and not (s.claims or s.npc) for s in view.sides)
    first = "Claim what applies, then pick a token." if unclaimed else None
    return first, small(rules.get(view.kind, usual))
