"""A combat played to its end by chance and the bot's policy alone, as fast as the rules allow.

What comes of two tokens depends only on who holds an Advantage, so each case is played once.
"""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cache

from rules.core import MOST_ROUNDS, Dice, Ending
from rules.leaf import automaton, choices, claims, pairings, rounds, tokens
from rules.leaf.combat import Combat, Pair, allies, gear_points, would_shoot
from rules.leaf.contest import SEATS, Contest, Kind, Round, Side, Stage
from rules.leaf.sheet import Sheet
from rules.leaf.tokens import Token


@cache
def _exchange(
    kind: Kind, shown: tuple[Token, Token], holds: tuple[bool, bool], first: int
) -> list[tuple[int, bool, bool]]:
    """For each seat: the damage that it takes, and whether it plays and gains an Advantage."""
    sides = [Side(character=seat, earned=holds[seat]) for seat in SEATS]
    contest = Contest(kind=kind, sides=(sides[0], sides[1]))
    contest = contest.but(stage=Stage.TURN, current=Round(tokens=shown))
    while (contest := automaton.pass_over(contest)).current:
        seat = min(rounds.deciders(contest), key=lambda each: each != first)
        contest = choices.make(contest, seat, choices.offered(contest, seat)[0])
    (now,) = contest.rounds
    return [
        (contest.wounds(s), now.played_by == s or now.cancelled, now.gained and now.winner == s)
        for s in SEATS
    ]


@dataclass
class _Pairing:
    contest: Contest
    pair: Pair
    leads: list[int]
    given: list[int]
    """Each side's lead, with what its allies add."""
    due: int


class _Playout:
    """The party chooses opponents first, and the foes once every pairing has had its exchange."""

    def __init__(self, combat: Combat, sheets: Mapping[int, Sheet], foes: Collection[int]) -> None:
        self.combat, self.sheets, self.round = combat, sheets, combat.round
        self.up = {who: who in foes for who in combat.present}
        self.life = {who: sheets[who].life for who in self.up}
        self.acted = {fighter.id: fighter.acted for fighter in combat.fighters}
        self.spent = Counter({(p.fighter, p.against): p.spent for p in combat.pools})
        self.earned = Counter({(p.fighter, p.against): p.earned for p in combat.pools})
        self.open: list[_Pairing] = []
        self.pressed: dict[int, int] = {}

    def play(self, dice: Dice) -> Ending:
        while self.round < MOST_ROUNDS and len(set(self.up.values())) > 1:
            due = [each for each in self.open if each.due <= self.round]
            idle = self._idle()
            free = [who for who in idle if not any(who in each.pair.cast for each in due)]
            first = min(free, key=self.up.__getitem__) if free else None
            if first is not None and not (self.up[first] and due):
                self._engage(first, idle[first])
            elif due:
                self._fight(due[0], dice)
            else:
                self.round += 1
        down = frozenset(self.combat.cast).difference(self.up)
        return Ending(self.round < MOST_ROUNDS, self.round, down)

    def _idle(self) -> dict[int, int]:
        if len(self.pressed) == len(self.up):
            return {}
        ready = {who for who in self.up if self.acted[who] < self.round}
        return pairings.likeliest(self.pressed, self.up, ready)

    def _side(self, who: int, *, habit: bool = True, dodges: bool = False) -> Side:
        policy = claims.entries if self.up[who] else claims.usual
        made = (habit and self.combat.fighter(who).habit) or policy(self.sheets[who])
        return Side(character=who, claims=() if dodges else made)

    def _engage(self, who: int, target: int) -> None:
        shot = would_shoot(self.combat.fighter(who), self.sheets[who])
        pair = Pair(attacker=who, target=target, ranged=bool(shot))
        self.combat = self.combat.with_fighter(who, target=target, shoots=pair.ranged)
        contest = Contest(
            kind=Kind.RANGED if shot else Kind.MELEE,
            sides=(self._side(who, habit=not shot), self._side(target, dodges=bool(shot))),
            points=gear_points(self.sheets[who], self.sheets[target], shot),
        )
        kept = [e for e in self.open if not pairings.is_replaced(self.combat, e.contest, pair)]
        leads = [contest.lead(seat) for seat in SEATS]
        self._pair_off([*kept, _Pairing(contest, pair, leads, leads, self.round)])

    def _pair_off(self, those: list[_Pairing]) -> None:
        self.open, self.combat = those, self.combat.but(pairs=[each.pair for each in those])
        self.pressed = pairings.pressed(self.combat)
        for each in those:
            each.given = [each.leads[s] + allies(each.contest, s, self.pressed) for s in SEATS]

    def _fight(self, pairing: _Pairing, dice: Dice) -> None:
        pairing.due, cast = self.round + 1, pairing.pair.cast
        pools = cast, cast[::-1]
        unspent = [pairing.given[seat] > self.spent[pools[seat]] for seat in SEATS]
        holds = unspent[0] or self.earned[pools[0]] > 0, unspent[1] or self.earned[pools[1]] > 0
        shown = tokens.draw(dice), tokens.draw(dice)
        results = _exchange(pairing.contest.kind, shown, holds, self.up[cast[0]])
        for seat, (damage, played, gained) in enumerate(results):
            who, opponent = pool = pools[seat]
            self.spent[pool] += played and unspent[seat]
            self.earned[pool] += gained - (played and not unspent[seat])
            self.life[who] -= damage
            if self.pressed.get(who) == opponent and pairing.contest.can_wound(seat):
                self.acted[who] = self.round
        for who in (who for who in cast if self.life[who] <= 0):
            del self.up[who]
            self._pair_off([each for each in self.open if who not in each.pair.cast])


def play_out(
    combat: Combat, sheets: Mapping[int, Sheet], foes: Collection[int], dice: Dice
) -> Ending:
    """From a combat in which nobody is paired yet. The party claims as in it, or as usual."""
    return _Playout(combat, sheets, foes).play(dice)
