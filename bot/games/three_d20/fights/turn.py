"""The combat that a move belongs to, and what an Action does to its turn."""

from collections.abc import Iterable

from bot.cards import Card, Tone, heading, md, small
from bot.core import Character, Open, Table
from bot.games.three_d20.frame import COMBAT, sheet_of
from rules.core import Refusal
from rules.three_d20 import combat
from rules.three_d20.combat import Combat, Fighter, Team
from rules.three_d20.defeat import roll_unstable
from rules.three_d20.sheet import Fate


def mustered(table: Table, state: Combat, character_ids: Iterable[int]) -> Combat:
    """The combat with these characters in it, as they are now."""
    fighters = []
    for character in map(table.characters.get, character_ids):
        sheet = sheet_of(table, character.id)
        away = character.hidden or not (sheet.awake or sheet.undecided)
        team = Team.GM if character.npc else Team.PLAYERS
        fighters.append(Fighter(id=character.id, team=team, away=away))
    return combat.muster(state, fighters)


def draw_in(table: Table, character_ids: list[int]) -> None:
    """Whoever attacks a fighter, or is attacked by one, is in the combat."""
    fights = {each: table.scenes.holding(COMBAT, each) for each in character_ids}
    outside = [each for each, fight in fights.items() if fight is None]
    if outside and (fight := next(filter(None, fights.values()), None)):
        table.scenes.save(fight, mustered(table, fight.state, outside))


def need_turn(state: Combat, character: Character) -> None:
    if reason := combat.why_not_now(state, character.id):
        raise Refusal(f"{character.name} {reason}. A GM can give them the turn.")


def take_action(table: Table, character: Character, *, hidden: bool) -> int | None:
    """Use a fighter's Action. Returns the turn that will end with it, if one will."""
    fight = table.scenes.holding(COMBAT, character.id)
    if fight is None or character.hidden:
        return None
    need_turn(fight.state, character)
    table.scenes.save(fight, combat.begin_action(fight.state, character.id, secretly=hidden))
    return None if hidden else fight.state.turn


def finish_action(table: Table, character_id: int | None, turn: int, *, called_off: bool) -> None:
    fight = table.scenes.holding(COMBAT, character_id)
    if fight and fight.state.current == character_id:
        table.scenes.save(fight, combat.finish_action(fight.state, turn, called_off=called_off))


def attacks_by(table: Table, character_id: int) -> int:
    """In this round. Outside a combat, every attack is a first."""
    fight = table.scenes.holding(COMBAT, character_id)
    return fight.state.fighter(character_id).attacks if fight else 0


def count_attack(table: Table, character_id: int) -> int:
    """Note an attack or a strike back. Returns how many came before it in this round."""
    earlier = attacks_by(table, character_id)
    if fight := table.scenes.holding(COMBAT, character_id):
        table.scenes.save(fight, combat.count_attack(fight.state, character_id))
    return earlier


def hold_on(table: Table, character: Character) -> None:
    """Make a creature's Unstable roll, and show it."""
    sheet, roll = roll_unstable(sheet_of(table, character.id), table.dice)
    table.characters.save(character.id, sheet)
    result = f"{character.name} {'holds on' if roll.survived else 'dies'}"
    table.log(f"{result}: {roll.face} on a {roll.difficulty.label} Unstable roll.", character)
    following = f" The next is {sheet.unstable_difficulty.label}." if roll.survived else ""
    card = Card(
        heading(result),
        md("🎲 **{}**", roll.face),
        small(f"Unstable, at {roll.difficulty.label}: needs {roll.difficulty.needs()}.{following}"),
        tone=Tone.MIXED if roll.survived else Tone.BAD,
    )
    table.reply.show(card, private=character.hidden)


def end_turn(table: Table, fight: Open[Combat]) -> None:
    state, current = combat.end_turn(fight.state), fight.state.current or 0
    table.scenes.save(fight, state)
    if sheet_of(table, current).fate == Fate.UNSTABLE:
        hold_on(table, table.characters.get(current))
