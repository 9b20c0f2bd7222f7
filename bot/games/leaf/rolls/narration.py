"""Rounds and endings in plain words, for the cards and the journal alike."""

from collections.abc import Sequence

from rules.core import listed
from rules.leaf.contest import SEATS, TARGET, Contest, Ending, Kind, Round, Use, other
from rules.leaf.outcomes import Outcome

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
    return listed(f"{names[seat]} shows {now.tokens[seat].label}" for seat in SEATS) + "."


def played(now: Round, names: Sequence[str]) -> str:
    """The Advantages of a round, if any."""
    if now.played_by is None or now.use is None:
        return ""
    answer = f", but {names[other(now.played_by)]} cancels it" if now.cancelled else ""
    return f"{names[now.played_by]} plays an Advantage {PURPOSES[now.use]}{answer}."


def result(kind: Kind, now: Round, names: Sequence[str]) -> str:
    """What came of a round that is over."""
    if now.winner is None or now.winning_token is None:
        return "A tie."
    deeds = []
    if kind == Kind.RANGED and now.winner == TARGET:
        deeds.append("avoids the shot")
    elif kind == Kind.MELEE and now.effect == Use.WIN:
        deeds.append(f"wins with {now.winning_token.label}")
    elif not kind.combat:
        deeds.append("wins")
    if now.damage:
        deeds.append(f"{'hits for' if kind == Kind.RANGED else 'deals'} {now.damage} damage")
    if now.gained:
        deeds.append("gains an Advantage")
    return f"{names[now.winner]} {listed(deeds)}."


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
