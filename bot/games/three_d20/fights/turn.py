"""A combat's turns: who is in them, what an act takes of one, and how one ends."""

from collections.abc import Iterable
from typing import Any

from bot import play
from bot.core import Character, Open, Table
from bot.games.three_d20.frame import ATTACK, COMBAT, ROLL, sheet_of
from bot.games.three_d20.gate import Claims
from bot.games.three_d20.rolls.lines import unstable_line
from bot.play import Act, Cost
from rules.core import Refusal
from rules.three_d20 import combat
from rules.three_d20.combat import Combat, Fighter, Stage, Team
from rules.three_d20.contest import Contest
from rules.three_d20.defeat import roll_unstable
from rules.three_d20.sheet import Fate


def mustered(table: Table, state: Combat, character_ids: Iterable[int]) -> Combat:
    """The combat with these characters in it, as they are now."""
    known, fighters = {fighter.id: fighter for fighter in state.fighters}, []
    for character in map(table.characters.get, character_ids):
        away = character.hidden or not sheet_of(table, character.id).awake
        team, old = Team.GM if character.npc else Team.PLAYERS, known.get(character.id)
        if old is None or (old.team, old.away) != (team, away):
            fighters.append(Fighter(id=character.id, team=team, away=away))
    return combat.muster(state, fighters) if fighters else state


def need_turn(state: Combat, character: Character) -> None:
    if reason := combat.why_not_now(state, character.id):
        raise Refusal(f"{character.name} {reason}. A GM can give them the turn.")


def spend(table: Table, fight: Open[Combat], act: Act) -> None:
    """A hidden NPC has no turn, and takes its one Action of the round at any time."""
    state, actor = fight.state, table.characters.get(act.actor)
    if act.cost is not Cost.ACTION and act.detail is not Claims.TURN:
        return
    if actor.hidden and state.fighter(actor.id).acted:
        raise Refusal(f"{actor.name} has acted in this round, and nobody acts twice.")
    if not actor.hidden:
        need_turn(state, actor)
    if act.targets and state.fighter(actor.id).action_used:
        raise Refusal(f"{actor.name} has had their Action. Press End turn.")
    if act.cost is not Cost.ACTION:
        state = state if actor.hidden else combat.take_turn(state, actor.id)
    elif actor.hidden:
        state = combat.changed(state, actor.id, acted=True, action_used=True)
    else:
        state = combat.finish_action(combat.begin_action(state, actor.id), state.turn)
    table.scenes.save(fight, state)


def give_action_back(table: Table, contest: Contest, *, hidden: bool) -> None:
    """For a roll that an earlier release declared, and took the Action for at once."""
    fight = table.scenes.holding(COMBAT, actor := contest.sides[0].character)
    if fight is None or actor is None:
        return
    if contest.turn is not None and fight.state.current == actor:
        table.scenes.save(fight, combat.finish_action(fight.state, contest.turn, called_off=True))
    elif hidden and actor in fight.state.due and fight.state.fighter(actor).action_used:
        table.scenes.save(fight, combat.changed(fight.state, actor, action_used=False))


def give_turn_back(table: Table, character_id: int) -> None:
    """Their Action is off. Unless they have moved or drunk, any teammate may go instead."""
    fight = table.scenes.holding(COMBAT, character_id)
    if fight and fight.state.due == [character_id] and not fight.state.begun:
        table.scenes.save(fight, combat.step_back(fight.state))


def attacks_by(table: Table, character_id: int) -> int:
    """In this round. Outside a combat, every attack is a first."""
    fight = table.scenes.holding(COMBAT, character_id)
    return fight.state.fighter(character_id).attacks if fight else 0


def tell(table: Table, line: str, about: Character) -> None:
    """On the live card, unless it is about a hidden NPC."""
    if about.hidden:
        table.announce(line, about)
    else:
        play.narrate(table, line, about.id)


def hold_on(table: Table, character_id: int) -> None:
    """Make a creature's Unstable roll, if it has one to make."""
    character, sheet = table.characters.get(character_id), sheet_of(table, character_id)
    if sheet.fate != Fate.UNSTABLE:
        return
    sheet, roll = roll_unstable(sheet, table.dice)
    table.characters.save(character.id, sheet)
    tell(table, unstable_line(character.name, roll), character)


def _under_way(table: Table, fight: Open[Combat]) -> bool:
    """Whether an Action that an earlier release began is open. The combat takes it in."""
    cards: list[Open[Any]] = [*table.scenes.all(ATTACK), *table.scenes.all(ROLL)]
    for card in cards:
        own = card.state.turn == fight.state.turn and card.state.cast[0] == fight.state.current
        if own and not card.state.resolved:
            play.hold_within(table, fight.id, card.id)
            return True
    return False


def proceed(table: Table, fight: Open[Combat]) -> None:
    state = fight.state
    if state.stage == Stage.ACTED or (state.stage == Stage.ACTING and not _under_way(table, fight)):
        hold_on(table, state.current or 0)
        table.scenes.save(fight, combat.end_turn(mustered(table, state, [state.current or 0])))
