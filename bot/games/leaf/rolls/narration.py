"""Rounds and endings in plain words, for the cards and the journal alike."""

from collections.abc import Sequence

from bot.cards import Markup, md
from rules.core import listed
from rules.leaf.contest import SEATS, SHOOTER, TARGET, Contest, Ending, Kind, Round, Use, other
from rules.leaf.outcomes import Outcome
from rules.leaf.tokens import Token, winner

ICONS = {Token.DEFEND: "🛡️", Token.ATTACK: "⚔️", Token.MOVE: "💨"}
CONSEQUENCES = {
    Outcome.EXCEPTIONAL_SUCCESS: "It works, and achieves more than was hoped for.",
    Outcome.CLEAR_SUCCESS: "It works as intended.",
    Outcome.BARE_SUCCESS: "It works, but the GM adds a complication.",
    Outcome.MILD_FAILURE: "It fails, but the GM softens the consequences.",
    Outcome.CLEAR_FAILURE: "It fails, with the consequences that were to be expected.",
    Outcome.SEVERE_FAILURE: "It fails, and the GM makes it worse than was feared.",
}
MARGINS = {
    3: "An exceptional win, which gains more than was at stake.",
    2: "A clear win, which gains what was at stake.",
    1: "A bare win: a complication for the winner, or some relief for the loser.",
}
PURPOSES = {
    Use.TIE: "to turn the loss into a tie",
    Use.WIN: "to turn the tie into a win",
    Use.DAMAGE: "to add 1 damage",
}
APPROACHES = {Token.DEFEND: "careful", Token.ATTACK: "direct", Token.MOVE: "roundabout"}
_OBSTACLES = {
    Token.DEFEND: "holds firm",
    Token.ATTACK: "hits hard",
    Token.MOVE: "springs a surprise",
}
_PREVAILS = {Token.DEFEND: "holds off", Token.ATTACK: "cuts short", Token.MOVE: "slips past"}
_STANCES = {Token.DEFEND: "guard", Token.ATTACK: "blow", Token.MOVE: "manoeuvre"}


def picked(token: Token, seat: int, names: Sequence[str], number: int) -> Markup:
    template = "{} You picked **{}** for {}, against {}, in round {}."
    return md(template, ICONS[token], token.label, names[seat], names[other(seat)], number)


def _against_an_obstacle(now: Round, names: Sequence[str]) -> str:
    fares = {0: "pays off, though", 1: "falls short, as", None: "gains no ground, as"}[now.winner]
    own, met = now.tokens
    return f"{names[0]}'s {APPROACHES[own]} approach {fares} {names[1]} {_OBSTACLES[met]}."


def telling(kind: Kind, now: Round, names: Sequence[str]) -> str:
    """How a round went in the story, by what its tokens stand for. The table makes it its own."""
    if kind == Kind.ACTION:
        return _against_an_obstacle(now, names)
    if kind == Kind.RANGED:
        lands = {SHOOTER: "finds", TARGET: "misses", None: "just misses"}[now.winner]
        shot, met = (APPROACHES[token] for token in now.tokens)
        return f"{names[0]}'s {shot} shot {lands} {names[1]}, whose answer is {met}."
    ways = [_STANCES[t] if kind.combat else f"{APPROACHES[t]} approach" for t in now.tokens]
    each = [f"{names[seat]}'s {ways[seat]}" for seat in SEATS]
    if (ahead := winner(*now.tokens)) is not None:
        verb = "all but " * (now.winner is None) + _PREVAILS[now.tokens[ahead]]
        return f"{each[ahead]} {verb} {each[other(ahead)]}."
    if now.winner is None:
        return f"{each[0]} meets {names[1]}'s, and neither gives way."
    return f"{each[now.winner]} meets {names[other(now.winner)]}'s, and proves the better."


def shown(now: Round, names: Sequence[str]) -> str:
    """The two tokens, before anything is made of them."""
    ahead = winner(*now.tokens)
    if ahead is None:
        return f"{listed(names)} both show {now.tokens[0].label}"
    each = [f"{names[seat]}'s {now.tokens[seat].label}" for seat in SEATS]
    return f"{each[ahead]} beats {each[other(ahead)]}"


def played(now: Round, names: Sequence[str]) -> str:
    """The Advantages of a round, if any."""
    if now.played_by is None or now.use is None:
        return ""
    answer = f", but {names[other(now.played_by)]} cancels it" if now.cancelled else ""
    return f"{names[now.played_by]} plays an Advantage {PURPOSES[now.use]}{answer}."


def _deeds(kind: Kind, now: Round) -> list[str]:
    deeds = []
    if kind == Kind.RANGED and now.winner == TARGET:
        deeds.append("avoids the shot")
    elif not kind.combat:
        deeds.append("wins")
    if now.damage:
        deeds.append(f"{'hits for' if kind == Kind.RANGED else 'deals'} {now.damage} damage")
    if now.gained:
        deeds.append("gains an Advantage")
    return deeds


def result(kind: Kind, now: Round, names: Sequence[str]) -> str:
    """What came of a round that is over."""
    return "A tie." if now.winner is None else f"{names[now.winner]} {listed(_deeds(kind, now))}."


def exchange(kind: Kind, now: Round, names: Sequence[str]) -> str:
    """A whole round, as a line of the journal or of a combat's story."""
    told = _exchange(kind, now, names)
    return told if kind.combat else f"{told} {telling(kind, now, names)}"


def news(before: Contest, contest: Contest, names: Sequence[str]) -> list[str]:
    """Each round gets its line once it has had its effect, and another if damage is added."""
    done = [*contest.rounds, *filter(None, [contest.current if contest.landed else None])]
    lines = [exchange(contest.kind, each, names) for each in done[len(before.rounds) :]]
    if before.landed:
        closed = contest.rounds[len(before.rounds) :]
        lines[:1] = [played(each, names) for each in closed[:1] if each.use]
    return lines


def _exchange(kind: Kind, now: Round, names: Sequence[str]) -> str:
    opening = f"{ICONS[now.tokens[winner(*now.tokens) or 0]]} {shown(now, names)}"
    deeds, player = listed(_deeds(kind, now)), names[now.played_by or 0]
    if now.effect == Use.TIE:
        return f"{opening}, but {player}'s Advantage makes it a tie."
    if now.effect == Use.WIN:
        return f"{opening}. With an Advantage, {player} {deeds}."
    how = ", with an Advantage" if now.effect else ""
    told = f"{opening}." if now.winner is None else f"{opening}, and {deeds}{how}."
    return f"{told} Two Advantages cancel out." if now.cancelled else told


def verdict(
    kind: Kind,
    outcome: Outcome | None,
    ending: Ending | None,
    out: int | None,
    names: Sequence[str],
) -> str:
    """How a contest ended, as a headline."""
    if outcome and kind == Kind.ACTION:
        return "{}, {}–{}".format(outcome.label, *outcome.value)
    if outcome:
        score = sorted(outcome.value, reverse=True)
        return "{} wins, {}–{}".format(names[not outcome.success], *score)
    if out is not None:
        return f"{names[out]} {'is defeated' if ending == Ending.DEFEAT else 'flees'}"
    return "Broken off" if kind.combat else "Called off"


def verdict_on(contest: Contest, names: Sequence[str]) -> str:
    return verdict(contest.kind, contest.outcome, contest.ending, contest.out, names)
