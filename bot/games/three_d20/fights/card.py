"""What a combat puts on its live card: each fighter's state, and the moves of whoever is due."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from bot import play
from bot.cards import Block, Card, Choice, Style, dotted, heading, md, small
from bot.core import Open, Sight, Table, whole
from bot.games.three_d20.fights import combat as actions
from bot.games.three_d20.fights import moving, potions, turn, turn_card
from bot.games.three_d20.fights.attack_card import moving as move_before
from bot.games.three_d20.frame import COMBAT, D20, POOLS, sheet_of
from bot.games.three_d20.options import weapon_line
from bot.games.three_d20.rolls.lines import holder_names
from bot.games.three_d20.sheets.glance import condition, glance
from bot.play import Act, Decision, Fights, Weight
from rules.core import Dice, Ending, count, listed, signed
from rules.three_d20 import combat, movement, playout, tactics
from rules.three_d20.combat import Combat, Stage, Team, Terrain
from rules.three_d20.sheet import Fate, Sheet
from rules.three_d20.skills import DEFEND
from rules.three_d20.weapons import Distance

_MOST_MOVERS = 4
"""With more players due than this, each finds the Move menu behind Act."""
_MOST_POOLS = 10
_FIRST_HINT = (
    "The sides take turns, one creature at a time, in any order."
    " Each has one damage die a round, for its first attack or strike back."
)


def _hint(state: Combat) -> str:
    if state.one_more:
        return "Two creatures go in this turn."
    if state.passed_to:
        return "The other side passed."
    return _FIRST_HINT * (state.turn == 1)


def _ways(terrain: Terrain) -> str:
    return f"Moves are by {listed(terrain.ways, 'or')}."


def _can_pay(sight: Sight, state: Combat) -> bool:
    setup, team = sight.setup(D20), (sight.character(f.id) for f in state.standing(state.team))
    return any(character and setup.advantage(character.owner_id) for character in team)


def _likeliest(sight: Sight, state: Combat, who: int) -> Block:
    """An NPC's button says nothing of its weapons or its Speed."""
    foes = [fighter.id for fighter in state.standing(state.team.other)]
    if (plan := tactics.plan(state, who, sight.peek(who, Sheet), foes)) is None:
        return None
    label = f"Attack {sight.name(plan.target)}"
    if sight.is_npc(who):
        label = f"Go for {sight.name(plan.target)}"
    elif plan.weapon is None:
        label = f"Run towards {sight.name(plan.target)}: {plan.distance.label}"
    else:
        first = move_before(movement.gap(state, who, plan.target), plan.distance).capitalize()
        label = f"{first} and a{label[1:]}" if first else label
        label += f" with {plan.weapon.name}"
    return turn_card.carry_on.button(label, style=Style.PRIMARY)


def _moves(sight: Sight, state: Combat, due: list[int]) -> Iterator[Block]:
    """Those that several share act for whoever uses them."""
    who, several, npc = due[0], len(due) > 1, state.team == Team.GM
    if not several and state.fighter(who).action_used:
        yield actions.end_turn.button("End turn", style=Style.PRIMARY)
        return
    if not state.standing(state.team.other):
        yield actions.act.button("Act…")
        yield None if several else actions.end_turn.button("End turn")
        return
    foes = turn_card.targets(sight, state, [f.id for f in state.fighters if f.team != state.team])
    yield None if several else _likeliest(sight, state, who)
    if several or len(foes) > 1:
        yield turn_card.quick_attack.menu("Attack…" if several else "Attack another…", foes)
    if not npc and len(due) <= _MOST_MOVERS:
        ways = (way for each in due for way in moving.choices(sight, state, each, named=several))
        yield moving.move.menu("Move…", ways)
        draughts = (c for each in due for c in potions.choices(sight, each, named=several))
        yield potions.use.menu("Potion…", draughts)
    if npc and len(ready := state.ready(state.team)) > 1 and not state.begun:
        yield actions.act.menu("Who acts instead?", sight.choices(c for c in ready if c != who))
    yield actions.act.button("Act…")
    yield None if several else actions.end_turn.button("End turn")
    yield None if state.why_no_pass else actions.pass_turn.button("Pass")
    if not npc and not state.why_not_twice and _can_pay(sight, state):
        yield actions.act_twice.button("Go twice · 1 Advantage")


@play.runs(COMBAT)
class Combats(Fights[Combat]):
    """The players share one set of moves. Of the NPCs, one at a time is up."""

    noun = "combat"

    def round(self, state: Combat) -> int:
        return state.round

    def turn(self, state: Combat) -> object:
        return state.turn

    def goal(self, sight: Sight, state: Combat) -> str:
        where = f" {actions.TERRAINS[state.terrain]}. {_ways(state.terrain)}"
        return "Defeat the other side." + where * (state.terrain != Terrain.LAND)

    def order(self, state: Combat) -> Sequence[int]:
        return [fighter.id for team in Team for fighter in state.fighters if fighter.team == team]

    def down(self, sight: Sight, state: Combat, who: int) -> str:
        sheet = sight.peek(who, Sheet)
        return "" if sheet.awake else condition(sheet)

    def line(self, sight: Sight, state: Combat, who: int) -> str:
        sheet, fighter = sight.peek(who, Sheet), state.fighter(who)
        if not sheet.awake:
            return ""
        health = "hurt" * bool(sheet.life_lost) if sight.is_npc(who) else glance(sheet)
        band = fighter.band.label * (fighter.band != Distance.ADJACENT)
        used = "has acted" if fighter.acted else "damage die used" * bool(fighter.attacks)
        return dotted(health if sheet.life else condition(sheet), band, used * (not state.finished))

    def numbers(self, sight: Sight, state: Combat, who: int) -> str:
        sheet = sight.peek(who, Sheet)
        weapons = (f"{w.name} {signed(w.bonus)} ({weapon_line(w)})" for w in sheet.weapons[:2])
        defence = f"Defend {signed(sheet.skills[DEFEND])}, Block {sheet.total_block}"
        band = state.fighter(who).band
        where = band.label * (band != Distance.ADJACENT)
        carried = count(len(sheet.potions), "potion") * bool(sheet.potions)
        return dotted(f"Life {sheet.life}/{sheet.max_life}", defence, *weapons, carried, where)

    def decisions(self, sight: Sight, state: Combat) -> Iterator[Decision]:
        if not (due := state.due):
            return
        if state.team == Team.GM:
            due = [next((who for who in due if play.by_policy(sight, who)), due[0])]
        whose = "the players'" if due[1:] else f"{sight.name(due[0])}'s"
        moves, policy = list(_moves(sight, state, due)), turn_card.carry_on.button("")
        turn = Decision(due[0], f"{whose} turn", moves, Weight.TURN, _hint(state), policy=policy)
        yield from (replace(turn, owner=who, shared=len(due) > 1) for who in due)

    def more(self, sight: Sight, state: Combat) -> Block:
        """The pools if they are open, and otherwise the way to one's own."""
        setup = sight.setup(D20)
        if state.finished:
            return None
        if not setup.open_pools:
            return POOLS.button("My Advantage…", 0)
        pools = ((name, setup.advantage(each)) for each, name in holder_names(sight).items())
        held = [f"{name} {number}" for name, number in pools if number]
        return small(f"⭐ Advantage: {listed(held, most=_MOST_POOLS)}") if held else None

    def screen(self, sight: Sight, state: Combat) -> Iterator[Block]:
        yield small(f"The GM has {sight.setup(D20).gm_advantage} Advantage.")
        if state.team == Team.GM and not state.why_not_twice and _can_pay(sight, state):
            yield actions.act_twice.button("Go twice · 1 Advantage")
        yield actions.next_round.button("Next round")

    def tools(self, sight: Sight, state: Combat) -> Iterator[Block]:
        standing = sight.choices(fighter.id for fighter in state.fighters if not fighter.away)
        yield actions.give_turn.menu("Give the turn to…", standing)
        yield actions.place.menu("Set the distance of…", sight.choices(state.cast))
        terrains = (Choice(t, each, _ways(each)) for each, t in actions.TERRAINS.items())
        yield actions.set_terrain.menu("Set the terrain…", terrains)
        yield actions.end_turn.button("End this turn") if state.current else None
        yield actions.next_round.button("Next round")

    def rehearsal(self, sight: Sight, state: Combat) -> Callable[[Dice], Ending] | None:
        """Not where somebody is hidden, or has a fate still to meet."""
        sheets = {who: sight.peek(who, Sheet) for who in state.cast}
        holders = {each.id: each.owner_id for each in sight.characters() if each.id in sheets}
        odd = any(each.undecided or each.fate == Fate.BLAZE_OF_GLORY for each in sheets.values())
        if odd or len(holders) < len(sheets) or state.stage != Stage.CHOOSING:
            return None
        return partial(playout.play_out, state, sheets, holders, sight.setup(D20))

    def join(self, table: Table, state: Combat, who: Sequence[int]) -> Combat:
        return actions.joined(table, state, who)

    def leave(self, table: Table, state: Combat, who: Sequence[int]) -> Combat:
        return combat.leave(state, who)

    def spend(self, table: Table, fight: Open[Combat], act: Act) -> None:
        turn.spend(table, fight, act)

    def proceed(self, table: Table, fight: Open[Combat]) -> None:
        turn.proceed(table, fight)

    def end(self, table: Table, fight: Open[Combat]) -> None:
        """A round in which nobody has acted does not count. The Unstable get their own card."""
        state = fight.state
        seen = (fighter for fighter in state.fighters if table.public.character(fighter.id))
        begun = any(fighter.acted or fighter.action_used for fighter in seen)
        rounds = max(1, state.round - (not begun))
        table.scenes.save(fight, state.but(stage=Stage.OVER, current=None, round=rounds))
        for who in state.cast:
            if (sheet := sheet_of(table, who)).fate == Fate.UNSTABLE:
                table.characters.save(who, sheet)


@actions.GM_VIEW.shows(whole)
def gm_card(sight: Sight, state: Combat) -> Card:
    return Card(
        heading(f"Combat, round {state.round}"),
        small(md("A hidden NPC takes no turns, but can use `/3d20 attack` once a round.")),
        Combats(COMBAT).tools(sight, state),
        actions.ROSTER.menus(sight, state.cast),
        actions.end_combat.button("End combat", style=Style.DANGER),
    )
