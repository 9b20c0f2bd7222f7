"""An encounter played from its start to its end by the policy, for both sides."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from rules.aeralon import action as actions
from rules.aeralon import defence, landing, policy, resolve
from rules.aeralon import encounter as encounters
from rules.aeralon import pool as pools
from rules.aeralon.encounter import Encounter, Fighter
from rules.aeralon.figure import Figure, Tally
from rules.core import MOST_ROUNDS, Dice, Ending


def can_play(figures: Sequence[Figure]) -> bool:
    """It plays no interruptions, and ends no ward with its concentration."""
    abilities = (ability for figure in figures for ability in figure.sheet.abilities)
    beyond = any(a.helpful and (a.triggered or a.concentration) for a in abilities)
    return not beyond and not any(figure.sheet.warding for figure in figures)


class _Field:
    def __init__(self, figures: Sequence[Figure], party: Collection[int], dice: Dice) -> None:
        self.figures = {each.id: replace(each, npc=each.id not in party) for each in figures}
        self.sides = {
            ours: [each for each in self.figures if (each in party) == ours]
            for ours in (True, False)
        }
        self.encounter = Encounter(fighters=tuple(Fighter(id=each) for each in self.figures))
        self.party, self.dice = party, dice

    def side(self, ours: bool) -> list[Figure]:
        return [self.figures[each] for each in self.sides[ours]]

    @property
    def won(self) -> bool:
        sides = filter(None, self.sides.values())
        return not all(any(self.figures[each].conscious for each in side) for side in sides)

    def act(self, who: int) -> bool:
        """Whether they found something to do."""
        figure, allies = self.figures[who], self.side(who in self.party)
        engaged = self.encounter.fighter(who).foe
        foes = policy.foes(who, engaged, allies, self.side(who not in self.party))
        own = actions.possible(figure, own=True)
        action = policy.choose(figure, own, [self.figures[each] for each in foes], allies)
        if action is None or action.target is None:
            return False
        if action.ability.hostile and action.target != engaged:
            self.encounter = encounters.engage(self.encounter, who, action.target)
        if not action.automatic:
            effort = pools.Effort(exertion=policy.exertion(figure, action.terms))
            pool = pools.throw(pools.gather(figure.sheet, action.terms, effort), self.dice)
            action = action.but(pool=pool, proficiency=figure.sheet.proficiency)
        self.figures[who] = figure.having(actions.use_up(figure.sheet, action))
        self.figures, action = landing.land(self.figures, action, self.dice)
        for blow in action.blows:
            struck, _ = defence.defend(
                self.figures[blow.target], blow.damage, self.dice, pierces=blow.pierces
            )
            self.figures[blow.target] = replace(struck, events=())
        return True

    def play_round(self) -> bool:
        """Whether another follows by itself."""
        for who in self.encounter.cast:
            while self.figures[who].able:
                if self.won:
                    return False
                if not self.act(who):
                    break
        return encounters.goes_on(self.side(True), self.side(False), won=self.won)

    def end_round(self) -> None:
        for who, figure in self.figures.items():
            self.figures[who] = replace(
                resolve.end_round(figure, self.dice), tally=Tally(), events=()
            )


def play_out(figures: Sequence[Figure], party: Collection[int], dice: Dice) -> Ending:
    """`figures` are in the order of their turns, and `party` are the players' among them."""
    field, rounds = _Field(figures, party, dice), 1
    while rounds < MOST_ROUNDS and field.play_round():
        field.end_round()
        rounds += 1
    down = frozenset(who for who, figure in field.figures.items() if not figure.conscious)
    return Ending(field.won, rounds, down)
