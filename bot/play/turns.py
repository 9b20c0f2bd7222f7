"""The plainest order of turns, for a game that has none of its own."""

from abc import abstractmethod
from collections.abc import Collection, Iterable, Sequence
from typing import Self

from bot.cards import Block
from bot.core import Open, Press, Sight, Table
from bot.play.decisions import Act, Cost, Decision, Weight
from bot.play.frame import PLAY
from bot.play.gate import admit
from bot.play.kinds import Fights
from bot.play.story import narrate
from rules.core import Id, Refusal, SceneState


class Turns(SceneState):
    """Each fighter has one action a round, in the order of joining, and one reaction."""

    fighters: tuple[Id, ...] = ()
    round: int = 1
    current: Id | None = None
    acted: tuple[Id, ...] = ()
    reacted: tuple[Id, ...] = ()
    over: bool = False

    @property
    def finished(self) -> bool:
        return self.over

    @property
    def step(self) -> tuple[int, int | None]:
        return self.round, self.current

    @property
    def cast(self) -> tuple[int, ...]:
        return self.fighters

    def without(self, characters: Collection[int]) -> Self:
        current = None if self.current in characters else self.current
        return self.but(fighters=[f for f in self.fighters if f not in characters], current=current)


@PLAY.action("pass")
def pass_turn(table: Table, press: Press) -> None:
    who = table.characters.controlled(press.arg().number)
    admit(table, Act(who.id))
    narrate(table, f"{who.name} passes.", who.id)


class TakingTurns(Fights[Turns]):
    """A game adds the present fighter's moves, and says who is down."""

    @abstractmethod
    def moves(self, sight: Sight, who: int, foes: Sequence[int]) -> Block:
        """The likeliest first, which is also what the bot plays."""

    def round(self, state: Turns) -> int:
        return state.round

    def decisions(self, sight: Sight, state: Turns) -> Iterable[Decision]:
        if (who := state.current) is not None and who not in state.acted:
            up = (
                each for each in self.aims(sight, state, who) if not self.down(sight, state, each)
            )
            foes = [each for each in up if sight.is_npc(each) != sight.is_npc(who)]
            moves = [self.moves(sight, who, foes), pass_turn.button("Pass", who)]
            yield Decision(who, f"{sight.name(who)}'s turn", moves, Weight.TURN)

    def join(self, table: Table, state: Turns, who: Sequence[int]) -> Turns:
        return state.but(fighters=tuple(dict.fromkeys((*state.fighters, *who))))

    def leave(self, table: Table, state: Turns, who: Sequence[int]) -> Turns:
        return state.without(who)

    def spend(self, table: Table, fight: Open[Turns], act: Act) -> None:
        state, actor = fight.state, table.characters.get(act.actor)
        if act.cost is Cost.REACTION:
            if actor.id in state.reacted:
                raise Refusal(f"{actor.name} has had this round's reaction.")
            table.scenes.save(fight, state.but(reacted=(*state.reacted, actor.id)))
        elif act.cost is Cost.ACTION:
            if actor.id in state.acted:
                raise Refusal(f"{actor.name} has had this round's action.")
            if actor.id != state.current and not actor.hidden:
                raise Refusal(f"It is not {actor.name}'s turn.")
            table.scenes.save(fight, state.but(acted=(*state.acted, actor.id)))

    def proceed(self, table: Table, fight: Open[Turns]) -> None:
        state, sight = fight.state, table.public
        up = [f for f in state.fighters if sight.character(f) and not self.down(sight, state, f)]
        if up and set(up) <= set(state.acted) and not self.winner(sight, state):
            state = state.but(round=state.round + 1, acted=(), reacted=())
        state = state.but(current=next((each for each in up if each not in state.acted), None))
        if state != fight.state:
            table.scenes.save(fight, state)

    def end(self, table: Table, fight: Open[Turns]) -> None:
        table.scenes.save(fight, fight.state.but(over=True, current=None))
