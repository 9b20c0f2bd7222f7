"""`/3d20 rest` and `/3d20 day`."""

from typing import Annotated

from bot import play
from bot.cards import Button, Card, Style, md
from bot.core import Character, Flag, Offer, Press, Table
from bot.games.three_d20.frame import COMBAT, D20, sheet_of
from bot.games.three_d20.sheets.glance import glance
from bot.play import Act, Cost
from bot.shared.options import OwnOrParty
from bot.shared.party import announce_each, own_or_party
from rules.core import Refusal
from rules.three_d20 import health


def until_tomorrow(table: Table, problem: str, *more: Button) -> Refusal:
    if table.viewer.gm:
        return Offer(problem, [start_day.button("Start a new day", style=Style.PRIMARY), *more])
    return Refusal(md("{} A GM starts a new day with `/3d20 day`.", problem))


def _dawn(table: Table) -> None:
    for character in table.sight.characters():
        sheet = sheet_of(table, character.id)
        if health.new_day(sheet) != sheet:
            table.characters.save(character.id, health.new_day(sheet))


def _why_not(table: Table, character: Character) -> str | None:
    fighting = table.scenes.holding(COMBAT, character.id)
    return "is in combat" if fighting else health.why_no_rest(sheet_of(table, character.id))


def _rest(table: Table, character: Character) -> str:
    """Returns what came of it, as words that follow a name."""
    play.admit(table, Act(character.id, cost=Cost.USE))
    before = sheet_of(table, character.id)
    sheet = health.rest(before)
    table.characters.save(character.id, sheet)
    gain = f"regains {sheet.life - before.life}" if before.life_lost else "has nothing to regain"
    return f"rests, and {gain}. {glance(sheet)}"


@D20.command("rest", "Heal with a night's rest, once a day", public=True)
def rest(
    table: Table,
    characters: OwnOrParty = None,
    new_day: Annotated[bool, Flag("For a GM: then start the next day")] = False,
) -> None:
    if new_day:
        table.need_gm("start a new day")
    resting = own_or_party(table, characters)
    reasons = {each.id: _why_not(table, each) for each in resting}
    able = [each for each in resting if not reasons[each.id]]
    rested = [each for each in resting if reasons[each.id] == health.RESTED]
    if rested and not any(sheet_of(table, each.id).life_lost for each in able):
        night = another_night.button("Start a new day, and rest", int(new_day))
        problem = f"{rested[0].name} {health.RESTED}."
        raise until_tomorrow(table, problem, *[night] * (not characters))
    if not able:
        raise Refusal(f"{resting[0].name} {reasons[resting[0].id]}.")
    announce_each(table, [(c, f"{c.name} {reasons[c.id] or _rest(table, c)}.") for c in resting])
    if new_day:
        day(table)
    elif table.viewer.gm and not characters:
        morning = start_day.button("Start a new day", style=Style.PRIMARY)
        table.reply.private(Card("If the night is over, everyone can be healed again.", morning))


@D20.command(
    "day", "Start a new day, so that everyone can rest and be healed again", gm=True, public=True
)
def day(table: Table) -> None:
    _dawn(table)
    table.announce("A new day begins. Everyone can rest, and be healed by a roll, once more.")


@D20.action("day", gm=True)
def start_day(table: Table, _press: Press) -> None:
    day(table)


@D20.action("night", gm=True)
def another_night(table: Table, press: Press) -> None:
    _dawn(table)
    table.log("A new day began.")
    rest(table, new_day=bool(press.arg().number))
