"""Wait Your Turn: the damage that can still be blocked, and the opening to do so."""

from collections.abc import Collection, Mapping

from rules.aptitude.combat import Combat, Stage
from rules.core import Id, Refusal, SceneState


class Opening(SceneState):
    """Someone has been hit, and those on their side who wait may react before play goes on."""

    combat: Id
    watchers: tuple[Id, ...] = ()

    @property
    def finished(self) -> bool:
        return not self.watchers

    @property
    def cast(self) -> tuple[int, ...]:
        return self.watchers

    def without(self, characters: Collection[int]) -> "Opening":
        return self.but(watchers=[each for each in self.watchers if each not in characters])


def note_hits(combat: Combat, changes: Mapping[int, int]) -> Combat:
    """Damage dealt or, below zero, blocked. More of it is a new opening for those who wait.

    What happens before the turns have begun is over by then, and cannot be reacted to.
    """
    if combat.stage not in (Stage.ACTING, Stage.ENDING):
        return combat
    changes = {who: change for who, change in changes.items() if who in combat.cast}
    hits = {who: combat.hits.get(who, 0) + changes.get(who, 0) for who in combat.hits | changes}
    passed = () if any(change > 0 for change in changes.values()) else combat.passed
    return combat.but(hits={who: hit for who, hit in hits.items() if hit > 0}, passed=passed)


def _need_watching(combat: Combat, character: int) -> None:
    if character not in combat.watching:
        raise Refusal("That character is not waiting to react.")


def hold(combat: Combat, character: int) -> Combat:
    """Let this damage go by, and keep the reaction for later in the round."""
    _need_watching(combat, character)
    return combat.but(passed=(*combat.passed, character))


def forgo(combat: Combat, character: int) -> Combat:
    """Give up this round's reaction."""
    _need_watching(combat, character)
    return combat.but(done=(*combat.done, character))
