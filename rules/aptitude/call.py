"""A roll that a GM has called for."""

from collections.abc import Collection, Iterable
from typing import Self

from pydantic import Field

from rules.aptitude.pool import Attempt
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Sheet, Specialty
from rules.core import Id, Refusal, SceneState, find, fold
from rules.core.things import with_id


class Call(SceneState):
    """One attempt, asked of one or more characters."""

    attempt: Attempt
    pending: tuple[Id, ...]
    answered: tuple[Id, ...] = ()
    specialty: str = ""
    """The Specialty that was named for its Affinity, if one was."""
    specialists: dict[Id, str] = Field(default_factory=dict)
    """Those who have it, with its ID on their sheet."""
    hidden: bool = False
    """Whether the rolls will be."""
    withdrawn: bool = False
    on_turn: bool = False
    """Asked of one fighter on their turn, so that the roll is their action."""
    queued: tuple[Id, ...] = ()
    """Those with an earlier call to answer, who do not let this one go by in doing so."""

    @property
    def finished(self) -> bool:
        return self.withdrawn or not self.pending

    @property
    def cast(self) -> tuple[int, ...]:
        aim = self.attempt.aim
        return (*self.pending, *([aim.target] if aim else []))

    def without(self, characters: Collection[int]) -> Self | None:
        """The others are still asked, unless it was aimed at one of these."""
        pending, answered, queued = (
            [who for who in each if who not in characters]
            for each in (self.pending, self.answered, self.queued)
        )
        specialists = {who: key for who, key in self.specialists.items() if who not in characters}
        rest = self.but(pending=pending, answered=answered, queued=queued, specialists=specialists)
        return rest if pending and set(characters).isdisjoint(rest.cast) else None


def named_in(setup: Setup, typed: str, sheets: Iterable[Sheet]) -> tuple[str, str]:
    """The Affinity that a GM means, and the Specialty on one of these sheets if that was named."""
    special: dict[str, Specialty] = {}
    for each in (s for sheet in sheets for s in sheet.specialties if s.affinity in setup.names):
        special.setdefault(fold(each.name), each)
    typed = typed if fold(typed) in special else setup.spelled(typed)
    name = find(typed, [*setup.names, *(s.name for s in special.values())], "Affinity or Specialty")
    return (name, "") if name in setup.names else (special[fold(name)].affinity, name)


def as_called(call: Call, character: int, sheet: Sheet, attempt: Attempt) -> Attempt:
    """A character's attempt, with the Specialty that was called for if they have it."""
    own = with_id(sheet.specialties, call.specialists.get(character, ""))
    fits = own and own.affinity == call.attempt.affinity
    return attempt.but(specialties=(*attempt.specialties, own.name)) if own and fits else attempt


def answer(call: Call, character: int) -> Call:
    if character not in call.pending:
        raise Refusal("That character has no roll to make here.")
    pending = [other for other in call.pending if other != character]
    return call.but(pending=pending, answered=(*call.answered, character))
