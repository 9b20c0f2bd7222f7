"""The text of a contest's cards."""

from collections.abc import Iterator, Sequence

from bot.cards import Block, Markup, bold, dotted, heading, join, md, mention, small
from bot.games.leaf.rolls import narration
from bot.games.leaf.rolls.narration import ICONS
from bot.games.leaf.rolls.seats import title_of
from bot.games.leaf.rolls.view import SideView, View
from rules.core import count, listed
from rules.leaf.claims import Claim, Source
from rules.leaf.contest import TARGET, Kind, Point, Round, Use
from rules.leaf.outcomes import VICTORIES
from rules.leaf.tokens import winner

POINTS = {
    Point.WEAPON: "better weapon",
    Point.ARMOUR: "better armour",
    Point.SITUATION: "better situation",
}
_CYCLE = "Defend beats Attack, which beats Move, which beats Defend."
SHOTS = "Any win by a shooter hits."
RULES = {
    Kind.MELEE: "Defend beats Attack and gains an Advantage. Attack beats Move and deals"
    " damage. Move beats Defend and does either.",
    Kind.RANGED: f"{_CYCLE} {SHOTS}",
}
CLAIMING = "Say how each thing that you claim helps. Each counts 1, unless the GM strikes it."
_APPROACHES = "In the story, Defend is careful, Attack direct and Move roundabout."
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
        lapsed = small("Nobody picked in time, so chance played the rest.") if view.lapsed else None
        return heading(view.verdict), small(dotted(kind, title)), note, told, lapsed
    if view.rounds and not view.kind.combat:
        title = f"{first.name} {first.victories}–{second.victories} {second.name}"
    goal = () if view.kind.combat else (f"round {len(view.rounds) + 1}", f"first to {VICTORIES}")
    return heading(title), small(dotted(kind, shot(view), *goal)), note


def shot(view: View) -> str:
    return view.shot + " (not on the sheet)" * bool(view.shot and view.borrowed)


def _claim(side: SideView, claim: Claim) -> Markup:
    if claim.struck:
        return md("~~{}~~ (struck)", claim.name)
    if claim not in side.counted:
        return md("~~{}~~ (does not count)", claim.name)
    family = " (Family)" if claim.source == Source.FAMILY else ""
    return md("{}{}", claim.name, " ×2" if claim.worth > 1 else family)


def tally(view: View, side: SideView, whose: str = "Tally") -> Markup:
    terms = [
        "unaware" if view.unaware and side.seat == TARGET else "",
        *(_claim(side, claim) for claim in side.claims),
        f"its sheet ({side.unnamed})" if side.unnamed else "",
        *(POINTS[point] for point in side.points),
    ]
    allies = f"+{side.allies} for {count(side.allies, 'ally', 'allies')}" if side.allies else ""
    in_play = join(", ", terms) or "nothing in play"
    word = "on the player's word" * (view.unvouched and side.seat == TARGET)
    return dotted(md("{} {}: {}", whose, side.tally, in_play), allies, word)


def _status(view: View, side: SideView) -> str:
    if not view.picking:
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
            yield small(tally(view, side))


def _tokens(now: Round) -> str:
    return " – ".join(f"{ICONS[token]} {token.label}" for token in now.tokens)


def _round(view: View, number: int, now: Round, *, in_full: bool) -> Markup:
    stood_in = (
        md("({} acted for {}.)", mention(proxy), name)
        for proxy, name in zip(now.proxies, view.names, strict=True)
        if proxy
    )
    result = "" if now.effect == Use.TIE else narration.result(view.kind, now, view.names)
    story = narration.telling(view.kind, now, view.names) if in_full else ""
    told = narration.played(now, view.names), result, story
    return join(" ", [md("**{}** · {}:", number, _tokens(now)), *told, *stood_in])


def history(view: View, most: int | None = None) -> list[Markup]:
    """A line for each finished round, or for the last few, of which only the newest is told."""
    numbered = list(enumerate(view.rounds, 1))[-most if most else 0 :]
    fresh = None if view.current or view.verdict else len(view.rounds)
    lines = ((n, _round(view, n, now, in_full=not most or n == fresh)) for n, now in numbered)
    return [line if number == fresh else small(line) for number, line in lines]


def open_round(view: View) -> str:
    """The round that has been revealed, and is still being decided."""
    now, names = view.current, view.names
    if now is None:
        return ""
    standing = (
        "A tie, so far." if winner(*now.tokens) is None else f"{narration.shown(now, names)}."
    )
    standing = narration.result(view.kind, now, names) if view.landed else standing
    line = md("**{}** · {}:", len(view.rounds) + 1, _tokens(now))
    return join(" ", [line, standing, narration.played(now, names)])


def claim_first(names: Sequence[str]) -> Block:
    """For these players' characters, who have claimed nothing."""
    advice = f"Claim what applies, then pick a token. Nothing yet from {listed(names, 'or')}."
    return (advice, small(CLAIMING)) if names else None


def reminder(view: View) -> Block:
    if not view.picking:
        rests = view.kind.combat and (view.current is None or view.landed)
        return small("The next exchange comes with the combat's next round.") if rests else None
    unclaimed = [s.name for s in view.sides if s.offered and not (s.claims or s.npc)]
    return claim_first(unclaimed), small(RULES.get(view.kind, f"{_CYCLE} {_APPROACHES}"))
