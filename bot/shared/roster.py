"""Who is in a combat. A character is in one at most, and a channel has one at most."""

from collections.abc import Callable, Collection, Sequence
from typing import Generic, TypeVar

from bot.cards import Menu
from bot.core import Character, Feature, Open, Press, SceneKind, Sight, Table
from rules.core import Refusal, SceneState

S = TypeVar("S", bound=SceneState)


class Roster(Generic[S]):
    """Adds the GM's actions for joining and leaving to a game, around its own rules for them."""

    def __init__(
        self,
        game: Feature,
        kind: SceneKind[S],
        *,
        join: Callable[[Table, S, Sequence[int]], S],
        leave: Callable[[Table, S, Sequence[int]], S],
        noun: str = "combat",
    ) -> None:
        self._kind, self._join, self._leave, self._noun = kind, join, leave, noun
        self._add = game.action("enter", gm=True)(self._add_picked)
        self._remove = game.action("leave", gm=True)(self._remove_picked)

    def free_party(self, table: Table) -> list[Character]:
        """The players' characters who are in no combat."""
        party = table.characters.party()
        return [each for each in party if not table.scenes.holding(self._kind, each.id)]

    def joined(self, table: Table, state: S, characters: Sequence[Character]) -> S:
        for character in characters:
            if character.id not in state.cast and table.scenes.holding(self._kind, character.id):
                problem = f"{character.name} is in another {self._noun}."
                raise Refusal(f"{problem} Take them out of that first.")
        return self._join(table, state, [character.id for character in characters])

    def add(self, table: Table, fight: Open[S], characters: Sequence[Character]) -> Open[S]:
        if not characters:
            return fight
        table.log_of(characters, f"joined the {self._noun}")
        return table.scenes.save(fight, self.joined(table, fight.state, characters))

    def _add_picked(self, table: Table, press: Press) -> None:
        fight = table.scenes.get(self._kind, press.subject)
        self.add(table, fight, table.characters.picked(press))

    def _remove_picked(self, table: Table, press: Press) -> None:
        fight, picked = table.scenes.get(self._kind, press.subject), table.characters.picked(press)
        table.log_of(picked, f"left the {self._noun}")
        table.scenes.save(fight, self._leave(table, fight.state, [each.id for each in picked]))

    def menus(self, sight: Sight, cast: Collection[int]) -> list[Menu]:
        outside = sight.choices(c.id for c in sight.characters() if c.id not in cast)
        return [
            self._add.menu(f"Add to the {self._noun}", outside, most=25),
            self._remove.menu(f"Take out of the {self._noun}", sight.choices(cast), most=25),
        ]
