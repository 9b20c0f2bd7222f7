"""An attack's whole result, worked out from the sheets before it, its dice and the choices made."""

from collections.abc import Callable, Sequence

from rules.core import Dice, Refusal
from rules.three_d20.attack import Answer, Attack, blow_of, deal, in_reach
from rules.three_d20.combat import Combat, count_attack
from rules.three_d20.contest import ON_DAMAGE, Phase, Use
from rules.three_d20.health import hurt
from rules.three_d20.movement import close_with
from rules.three_d20.sheet import Sheet
from rules.three_d20.weapons import Weapon


class _Working:
    """An attack and its sides' sheets, as one blow after another lands."""

    def __init__(self, attack: Attack, sheets: Sequence[Sheet], dice: Dice) -> None:
        self.attack, self.sheets, self.dice = attack, list(sheets), dice
        self.blows = [blow.model_copy(update={"void": not blow.final}) for blow in attack.blows]

    def aim(self, dealer: int, victim: int, weapon: Weapon, earlier: int) -> int:
        """The place of a blow. It keeps the one that it had, with its dice and its spends."""
        blow = blow_of(self.attack, dealer, victim, weapon, earlier)
        known = self.attack.sides[victim].player
        blow = blow.but(blockable=False) if known and not self.sheets[victim].total_block else blow
        for index, old in enumerate(self.blows):
            if (old.dealer, old.victim) == (dealer, victim):
                same = {"thrown": old.thrown, "faces": old.faces} if old.die == blow.die else {}
                self.blows[index] = old if old.final else blow.but(**same)
                return index
        self.blows.append(blow)
        return len(self.blows) - 1

    def land(self, indexes: list[int], waits: Callable[[Attack], bool]) -> bool:
        """Deal these blows, unless they are yet to be thrown and must wait."""
        unthrown = any(self.blows[index].faces is None for index in indexes)
        if unthrown and waits(self.state(Phase.DAMAGE)):
            return False
        for index in indexes:
            if not (blow := self.blows[index]).final:
                dealt = deal(self.attack, index, blow, self.sheets[blow.victim], self.dice)
                self.blows[index], self.sheets[blow.victim] = dealt
        return True

    def state(self, phase: Phase, **more: object) -> Attack:
        """Advantage that went on a blow that did not happen is no longer spent."""
        spends = [
            spend
            for spend in self.attack.spends
            if spend.purchase.use not in ON_DAMAGE or not self.blows[spend.purchase.on].void
        ]
        return self.attack.but(phase=phase, blows=self.blows, spends=spends, **more)


def work_out(
    attack: Attack,
    sheets: Sequence[Sheet],
    dice: Dice,
    *,
    waits: Callable[[Attack], bool] = lambda _attack: False,
    npcs_strike_back: bool = True,
) -> tuple[Attack, list[Sheet]]:
    """A thrown attack as it now stands, and the sheet of each side after it.

    All the hits land, and then the strikes back in the order in which they were chosen. Dice are
    thrown only for damage that has none yet, and `waits` can hold those back.
    """
    taken = tuple(a.side for a in attack.answers if not a.weapon and attack.price(a.side))
    judged = {"at": len(attack.targets), "unanswered": (), "took_advantage": taken}
    attack = attack.model_copy(update=judged)
    working, outcomes = _Working(attack, sheets, dice), attack.outcomes
    hit = [target for target, outcome in enumerate(outcomes) if outcome and outcome.succeeds]
    hits = [working.aim(0, target, attack.weapon, attack.earlier) for target in hit]
    if not working.land(hits, waits):
        return working.state(Phase.DAMAGE), working.sheets

    dealt = {blow.dealer for blow in attack.blows if blow.final}
    answered = set(taken)
    for answer in attack.answers:
        side = answer.side
        able = side in dealt or (working.sheets[side].awake and not working.sheets[0].doomed)
        if answer.weapon and attack.price(side) and able:
            answered.add(side)
            if not working.land([working.aim(side, 0, answer.weapon, answer.earlier)], waits):
                return working.state(Phase.DAMAGE), working.sheets

    left = [target for target in attack.targets if attack.price(target) and target not in answered]
    awake = [t for t in left if working.sheets[t].awake and working.sheets[0].awake]
    far = [t for t in awake if not in_reach(working.sheets[t], attack.distance)]
    asked = [t for t in awake if t not in far and (npcs_strike_back or attack.sides[t].player)]
    attack = working.state(
        Phase.ANSWER if asked else Phase.JUDGED,
        took_advantage=sorted((*taken, *(target for target in left if target not in asked))),
        unanswered=asked,
        out_of_reach=far,
    )
    return attack, working.sheets


def wounded(attack: Attack, sheets: Sequence[Sheet]) -> dict[int, Sheet]:
    """The sheets of the sides that an attack hits, once it has been worked out."""
    after: dict[int, Sheet] = {}
    for index, blow in enumerate(attack.blows):
        if blow.faces is not None and not (blow.void or blow.final):
            victim = after.get(blow.victim, sheets[blow.victim])
            piercing = attack.bought(Use.PIERCE, index) > 0
            after[blow.victim], _ = hurt(victim, blow.damage, piercing=piercing)
    return after


def answer(
    attack: Attack,
    side: int,
    weapon: Weapon | None = None,
    earlier: int = 0,
    *,
    offhand: bool = False,
) -> Attack:
    """A target strikes back or, with no weapon, takes Advantage. This replaces an earlier word."""
    if side not in attack.targets or not attack.price(side):
        raise Refusal("Only the target of an attack that is Mixed or worse has that choice.")
    others = (each for each in attack.answers if each.side != side)
    given = Answer(side=side, weapon=weapon, earlier=earlier, offhand=offhand)
    return attack.but(answers=(*others, given))


def strikers(attack: Attack) -> list[int]:
    """The sides that use up a damage die of this round by it."""
    struck = [blow.dealer for blow in attack.blows if blow.dealer and not blow.void]
    return [side for side in (0, *struck) if attack.at and side not in attack.counted]


def fought(combat: Combat, attack: Attack) -> Combat:
    """The combat after an attack in it: with the attacker's move made, and damage dice used up."""
    cast, here = attack.cast, set(combat.cast)
    if here.issuperset(cast) and not attack.banked.effect:
        combat = close_with(combat, attack)
    for side in (side for side in strikers(attack) if cast[side] in here):
        combat = count_attack(combat, cast[side])
    return combat
