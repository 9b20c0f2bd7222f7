"""A roll that a GM has called for."""

from rules.aptitude.pool import Attempt
from rules.core import Refusal, SceneState


class Call(SceneState):
    """One attempt, asked of one or more characters."""

    attempt: Attempt
    pending: tuple[int, ...]
    answered: tuple[int, ...] = ()
    hidden: bool = False
    """Whether the rolls will be."""
    withdrawn: bool = False
    on_turn: bool = False
    """Asked of one fighter on their turn, so that the roll is their action."""
    queued: tuple[int, ...] = ()
    """Those with an earlier call to answer, who do not let this one go by in doing so."""

    @property
    def finished(self) -> bool:
        return self.withdrawn or not self.pending

    @property
    def cast(self) -> tuple[int, ...]:
        aim = self.attempt.aim
        return (*self.pending, *([aim.target] if aim else []))


def answer(call: Call, character: int) -> Call:
    if character not in call.pending:
        raise Refusal("That character has no roll to make here.")
    pending = [other for other in call.pending if other != character]
    return call.but(pending=pending, answered=(*call.answered, character))
