"""A combat played from its start to its end by the policy, with nobody at the table."""

from collections.abc import Collection, Mapping

from rules.aptitude import bumps, landing, means, policy
from rules.aptitude.pool import fitted, take_aim
from rules.aptitude.roll import SIDES, Roll
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Sheet, Stance, lapse
from rules.core import MOST_ROUNDS, Dice, Ending, roll_many


class Playout:
    """The `npcs` against the rest. Everyone Plays a Part, in the order of `sheets`."""

    def __init__(self, sheets: Mapping[int, Sheet], npcs: Collection[int], setup: Setup) -> None:
        self._start = {who: policy.fall(lapse(fitted(s, setup))) for who, s in sheets.items()}
        self._npcs, self._setup = npcs, setup
        self._means = {who: means.chosen(sheet, setup) for who, sheet in sheets.items()}
        self._thrown: dict[tuple[int, int], Roll] = {}

    def _throw(self, who: int, foe: int, dice: Dice) -> Roll:
        """No pool and no Cost changes during a fight, so each is gathered once."""
        if earlier := self._thrown.get((who, foe)):
            faces = roll_many(dice, len(earlier.faces), SIDES)
            return earlier.but(thrown=faces, faces=faces)
        attempt = self._means[who].at(take_aim(foe, self._start[foe]))
        self._thrown[who, foe] = landing.begin(who, self._start[who], self._setup, attempt, dice)
        return self._thrown[who, foe]

    def _turn(self, who: int, up: Mapping[int, Sheet], dice: Dice) -> dict[int, Sheet]:
        """The sheets of those who are still up afterwards."""
        npc = who in self._npcs
        foes = {each: sheet for each, sheet in up.items() if (each in self._npcs) != npc}
        place = [each for each in up if each not in foes].index(who) if npc else 0
        foe = policy.target(self._means[who], foes, place)
        roll = self._throw(who, foe, dice)
        if move := policy.bump(roll, up[who]):
            roll, _ = bumps.bump(roll, up[who], move)
        elif policy.insists(roll, up[who], up[foe], self._setup):
            roll = roll.but(insists=True)
        return _up(landing.land(roll, up, self._setup).sheets)

    def _won(self, up: Collection[int]) -> bool:
        return len({who in self._npcs for who in up}) < 2

    def play(self, dice: Dice) -> Ending:
        up, rounds = _up(self._start), 1
        while rounds < MOST_ROUNDS:
            for who in self._start:
                up = self._turn(who, up, dice) if who in up and not self._won(up) else up
            if self._won(up):
                break
            rounds += 1
        return Ending(self._won(up), rounds, frozenset(self._start.keys() - up.keys()))


def _up(sheets: Mapping[int, Sheet]) -> dict[int, Sheet]:
    return {
        who: sheet
        for who, sheet in sheets.items()
        if sheet.health > 0 or policy.fall(sheet).stance != Stance.LAY_LOW
    }
