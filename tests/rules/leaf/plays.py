"""Short ways to set a contest up and to play its rounds."""

from rules.leaf import automaton, rounds
from rules.leaf.claims import Claim, Source
from rules.leaf.contest import Contest, Kind, Side
from rules.leaf.tokens import Token
from tests.support.dice import Scripted

TOKENS = {token.label[0]: token for token in Token}
DEFEND, ATTACK, MOVE = 1, 2, 3  # the faces of the bot's die


def abilities(number):
    return tuple(Claim(source=Source.ABILITY, name=f"Skill {n}") for n in range(number))


def contest(kind=Kind.ACTION, lead=0, earned=(0, 0)):
    """Characters 1 and 2. A negative `lead` is the second side's."""
    sides = [
        Side(character=seat + 1, claims=abilities(max(0, each)), earned=earned[seat])
        for seat, each in enumerate((lead, -lead))
    ]
    return Contest(kind=kind, sides=sides)


def show(state, *pairs):
    """Each pair is two initials: `AM` is Attack against Move."""
    for pair in pairs:
        for seat, initial in enumerate(pair):
            state = rounds.pick(state, seat, TOKENS[initial], by=seat + 10)
        state = automaton.proceed(state, Scripted())
    return state
