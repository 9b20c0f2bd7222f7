"""Rounds and endings in plain words, for the cards and the journal alike."""

from collections.abc import Sequence

from rules.core import listed
from rules.leaf.contest import SEATS, TARGET, Contest, Ending, Kind, Round, Use, other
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
    """A whole round of one pairing, as a line of the combat's story."""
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
