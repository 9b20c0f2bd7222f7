"""Dying outside an encounter, where no round ends by itself."""

from rules.aeralon.figure import Event
from rules.core import Id, SceneState


class Dying(SceneState):
    """Someone at 0 Hit Dice, and their latest check."""

    character: Id
    checks: int = 0
    events: tuple[Event, ...] = ()
    over: bool = False

    @property
    def finished(self) -> bool:
        return self.over

    @property
    def step(self) -> int:
        return self.checks

    @property
    def cast(self) -> tuple[int, ...]:
        return (self.character,)
