"""Working a thrown roll, group roll or attack out, and landing it on sheets, pools and a combat."""

from bot.core import Table
from bot.games.three_d20.frame import COMBAT, D20, pools_in_play, sheet_of
from bot.games.three_d20.rolls.lines import side_name, title_of, unstable_line
from rules.core import listed
from rules.three_d20 import advantage, movement, resolving, stakes
from rules.three_d20 import group as groups
from rules.three_d20 import roll as rolls
from rules.three_d20.attack import Attack
from rules.three_d20.contest import C, Contest, Phase
from rules.three_d20.defeat import roll_unstable
from rules.three_d20.group import Group
from rules.three_d20.roll import Roll
from rules.three_d20.sheet import Fate


def involves_hidden(table: Table, contest: Contest) -> bool:
    return any(table.characters.get(each).hidden for each in contest.cast)


def say(table: Table, contest: Contest, line: str, about: int | None = None) -> None:
    """Log a line that may name anyone in a contest."""
    character = table.characters.get(about) if about else None
    table.log(line, character, secret=involves_hidden(table, contest))


def bank(table: Table, contest: Contest) -> None:
    setup = table.setup(D20)
    if (settled := advantage.settle(contest, setup)) != setup:
        table.save_setup(settled)


def _attack_worked(table: Table, attack: Attack) -> Attack:
    attacker, setup = attack.cast[0], pools_in_play(table.sight)
    sheets = [sheet_of(table, each) for each in attack.cast]
    fight = table.scenes.holding(COMBAT, attacker)
    if fight and not attack.at:
        attack = attack.but(earlier=fight.state.fighter(attacker).attacks, round=fight.state.round)
    if fight and set(attack.cast) <= set(fight.state.cast) and not attack.banked.effect:
        combat = movement.close_with(fight.state, attack)
        onward = movement.within_move(combat, attacker, sheets[0])[1:] * (not attack.glorious)
        attack = attack.but(onward=onward, then=attack.then if attack.then in onward else None)

    def waits(now: Attack) -> bool:
        return not now.go or bool(advantage.waited_for(now, advantage.settle(now, setup)))

    attack, _ = resolving.work_out(
        advantage.afforded(attack, table.setup(D20)),
        sheets,
        table.dice,
        waits=waits,
        npcs_strike_back=not setup.gm_always_takes_advantage,
    )
    return attack


def worked(table: Table, contest: C) -> C:
    """Its result, from the table as it was before it. Any damage dice that it lacks are thrown."""
    result: Contest = contest
    if isinstance(contest, Attack):
        result = _attack_worked(table, contest)
    elif isinstance(contest, Roll):
        target = sheet_of(table, contest.target) if contest.target else None
        result, _ = rolls.work_out(contest, target)
    elif isinstance(contest, Group):
        result = groups.work_out(contest)
    for index in result.open_stakes if table.setup(D20).gm_always_takes_advantage else ():
        if not result.stakes[index].boon:
            result = stakes.choose(result, index, advantage=True)
    assert isinstance(result, type(contest))
    return advantage.weighed(result, table.setup(D20))


def _land_attack(table: Table, attack: Attack) -> str:
    cast = attack.cast
    sheets = [sheet_of(table, each) for each in cast]
    hurt = resolving.wounded(attack, sheets)
    for side, sheet in hurt.items():
        table.characters.save(cast[side], sheet)
    if fight := table.scenes.holding(COMBAT, cast[0]):
        combat = resolving.fought(fight.state, attack)
        if attack.then and not attack.banked.effect and hurt.get(0, sheets[0]).awake:
            combat = movement.move(combat, cast[0], sheets[0], attack.then)
        table.scenes.save(fight, combat)
    names = [side_name(table.sight, attack, index) for index in range(len(cast))]
    results = (f"{got.label} against {names[t]}" for t, got in enumerate(attack.outcomes) if got)
    lines = [f"{names[0]}'s attack: {listed(results)}."]
    for blow in (blow for blow in attack.blows if blow.faces is not None and not blow.void):
        shown = attack.sides[blow.victim].player and blow.life
        took = f"takes {blow.lost} damage" if shown else "is hit"
        lines.append(f"{names[blow.victim]} {took}{', and is Defeated' * blow.defeated}.")
    return " ".join(lines)


def held_on(table: Table, contest: C) -> C:
    """After an Action by someone who has no turns to end, the Unstable roll comes at once."""
    side, roll = contest.sides[0], None
    actor = table.characters.get(side.character or 0)
    turns = not actor.hidden and table.scenes.holding(COMBAT, actor.id)
    if contest.banked.effect or turns or not side.unstable:
        return contest
    if contest.resolved and (sheet := sheet_of(table, actor.id)).fate == Fate.UNSTABLE:
        sheet, roll = roll_unstable(sheet, table.dice)
        table.characters.save(actor.id, sheet)
        say(table, contest, unstable_line(actor.name, roll), actor.id)
    return contest.but(held_on=roll)


def land(table: Table, contest: Contest) -> None:
    """Apply a result that has been `worked` out."""
    if isinstance(contest, Attack):
        line = _land_attack(table, contest)
    else:
        outcome = contest.outcome if isinstance(contest, Group) else contest.outcomes[0]
        line = f"{title_of(table.sight, contest)}: {outcome.label if outcome else ''}."
    if isinstance(contest, Roll) and contest.target and contest.phase == Phase.JUDGED:
        before = sheet_of(table, contest.target)
        if (after := rolls.work_out(contest, before)[1]) and after != before:
            table.characters.save(contest.target, after)
    bank(table, contest)
    say(table, contest, line, None if isinstance(contest, Group) else contest.sides[0].character)
