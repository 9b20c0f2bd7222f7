"""The Move menu, and what picking from it does."""

from collections.abc import Iterator

from bot import play
from bot.cards import Choice
from bot.cards.address import token
from bot.core import Character, Press, Sight, Table
from bot.core.press import Value
from bot.games.three_d20.fights.combat import take_turn
from bot.games.three_d20.frame import COMBAT, D20, sheet_of
from bot.play import Act
from rules.core import Refusal
from rules.three_d20 import movement
from rules.three_d20.combat import Combat
from rules.three_d20.sheet import Sheet
from rules.three_d20.weapons import Distance

_MOST_FOES = 4
"""To close in on, in one fighter's part of the menu. An attack closes in on any."""


def way(who: int, to: Distance, foe: int | None, moves: int) -> str:
    return "-".join((token(who), token(to.rank), token(foe or 0), token(moves)))


def choices(sight: Sight, combat: Combat, who: int, *, named: bool = False) -> Iterator[Choice]:
    """Towards each foe who keeps away, and then to each band. What costs the Action says so."""
    sheet, own = sight.peek(who, Sheet), combat.fighter(who)
    far = (f for f in combat.standing(own.team.other) if f.band != Distance.ADJACENT)
    start = f"{sight.name(who)}: " if named else ""
    for foe in (*[each.id for each in far][:_MOST_FOES], None):
        now = own.band if foe is None else movement.gap(combat, who, foe)
        free = movement.within_move(combat, who, sheet, foe)
        for to in movement.within_move(combat, who, sheet, foe, 1 if own.action_used else 2):
            if to.rank < now.rank or (foe is None and to != now):
                where = f"{to.label} to {sight.name(foe)}" if foe else to.label
                verb = "Close in" if to.rank < now.rank else "Fall back"
                note = "Leaves the Action" if to in free else "Takes the Action, and ends the turn"
                yield Choice(
                    f"{start}{verb}: {where}", way(who, to, foe, 1 + (to not in free)), note
                )


def go(
    table: Table, fight_id: int, who: Character, to: Distance, foe: int | None, moves: int
) -> None:
    fight = take_turn(table, fight_id, who)
    if moves > 1:
        play.admit(table, Act(who.id))
        fight = table.scenes.get(COMBAT, fight_id)
    state = movement.move(fight.state, who.id, sheet_of(table, who.id), to, foe, moves)
    table.scenes.save(fight, state)
    verb = "runs" if moves > 1 else "moves"
    where = f"towards {table.sight.name(foe)}, and is at" if foe else "to"
    play.narrate(table, f"👣 {who.name} {verb} {where} {to.label}.", who.id)


@D20.action("move")
def move(table: Table, press: Press) -> None:
    state = table.scenes.get(COMBAT, press.subject).state
    who = table.characters.controlled(Value(press.pick.word.partition("-")[0]).number)
    if press.pick.word not in (each.value for each in choices(table.public, state, who.id)):
        raise Refusal(f"{who.name} can no longer make that move.")
    _, rank, foe, moves = (Value(each).number for each in press.pick.word.split("-"))
    go(table, press.subject, who, Distance.at(rank), foe or None, moves)
