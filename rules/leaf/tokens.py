"""The three Action Tokens."""

from enum import StrEnum

from rules.core import Dice


class Token(StrEnum):
    """Each beats the next, and the last beats the first."""

    DEFEND = "defend"
    ATTACK = "attack"
    MOVE = "move"

    @property
    def label(self) -> str:
        return self.title()

    @property
    def beaten_by(self) -> "Token":
        return _BEATEN_BY[self]


_TOKENS = tuple(Token)
_BEATEN_BY = {token: _TOKENS[place - 1] for place, token in enumerate(_TOKENS)}


def winner(first: Token, second: Token) -> int | None:
    """0 or 1 for the token that wins, and None for a tie."""
    if first == second:
        return None
    return 0 if second.beaten_by == first else 1


def draw(dice: Dice) -> Token:
    """A token by chance: a d3 for Defend, Attack or Move."""
    return _TOKENS[dice.roll(len(_TOKENS)) - 1]
