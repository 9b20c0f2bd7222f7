"""A combat played to its end with the plain tactics for everyone, and nothing else."""

from collections.abc import Mapping

from rules.core import MOST_ROUNDS, Dice, Ending
from rules.three_d20 import advantage, movement, potions, resolving, tactics
from rules.three_d20 import combat as turns
from rules.three_d20.attack import Attack, aim
from rules.three_d20.combat import Combat, Team
from rules.three_d20.contest import Phase
from rules.three_d20.defeat import impose, roll_unstable
from rules.three_d20.setup import GM, Holder, Setup
from rules.three_d20.sheet import Fate, Sheet
from rules.three_d20.side import side_of
from rules.three_d20.skills import DEFEND


def _thrown(attack: Attack, combat: Combat, setup: Setup, dice: Dice) -> Attack:
    gap = movement.gap(combat, *attack.cast)
    return attack.but(
        sides=[side.thrown(dice) for side in attack.sides],
        phase=Phase.SEEN,
        spend_after_dice=setup.spend_after_dice,
        moved_from=None if gap == attack.distance else gap,
        earlier=combat.fighter(attack.cast[0]).attacks,
        round=combat.round,
    )


def _next_choice(
    attack: Attack, combat: Combat, sheets: list[Sheet], setup: Setup
) -> Attack | None:
    """The attack with one more choice made, if one is left. A player's comes before an NPC's."""
    landed = advantage.settle(attack, setup)
    for side in (0, 1) if attack.sides[0].player else (1, 0):
        if bids := advantage.turning(attack, landed, side, most=tactics.MOST_BID):
            return advantage.buy(attack, attack.sides[side].holder, bids[0])
    if not attack.unanswered:
        return None
    weapon, earlier = sheets[1].best_weapon(attack.distance), combat.fighter(attack.cast[1]).attacks
    strikes = tactics.strikes_back(weapon, earlier, attack.price(1))
    return resolving.answer(attack, 1, weapon if strikes else None, earlier)


def _resolved(
    attack: Attack, combat: Combat, before: list[Sheet], setup: Setup, dice: Dice
) -> tuple[Attack, list[Sheet]]:
    strike = not setup.gm_always_takes_advantage
    while True:
        attack = advantage.afforded(attack, setup)
        attack, after = resolving.work_out(attack, before, dice, npcs_strike_back=strike)
        if (chosen := _next_choice(attack, combat, before, setup)) is None:
            return attack, after
        attack = chosen


def play_out(
    combat: Combat,
    sheets: Mapping[int, Sheet],
    holders: Mapping[int, Holder],
    setup: Setup,
    dice: Dice,
) -> Ending:
    """`holders` has each fighter's pool. Whoever is Defeated falls unconscious."""
    now = dict(sheets)
    sides = {who: side_of(who, holders[who], now[who], DEFEND) for who in combat.cast}
    while all(map(combat.standing, Team)) and combat.round < MOST_ROUNDS:
        who = combat.due[0]
        if holders[who] == GM and (strength := tactics.potion_for(now[who])):
            now[who] = potions.drink(potions.use_up(now[who], strength), strength)
            sides[who] = sides[who].following(now[who])
        foes = [fighter.id for fighter in combat.standing(combat.team.other)]
        plan, touched = tactics.plan(combat, who, now[who], foes), [who]
        assert plan is not None
        combat = turns.begin_action(combat, who)
        if plan.weapon is None:
            combat = movement.move(combat, who, now[who], plan.distance, plan.target, moves=2)
        else:
            touched.append(plan.target)
            attack = aim(sides[who], plan.weapon, plan.distance, [sides[plan.target]])
            attack = _thrown(attack, combat, setup, dice)
            attack, after = _resolved(attack, combat, [now[each] for each in touched], setup, dice)
            now.update(zip(touched, after, strict=True))
            combat, setup = resolving.fought(combat, attack), advantage.settle(attack, setup)
        if now[who].fate == Fate.UNSTABLE:
            now[who], _ = roll_unstable(now[who], dice)
        for each in (each for each in touched if not now[each].awake):
            now[each] = impose(now[each], now[each].fate or Fate.UNCONSCIOUS)
            combat = turns.changed(combat, each, away=True)
        combat = turns.end_turn(combat)
    down = frozenset(who for who, sheet in now.items() if not sheet.awake)
    return Ending(not all(map(combat.standing, Team)), combat.round, down)
