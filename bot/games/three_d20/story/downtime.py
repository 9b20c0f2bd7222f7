"""`/3d20 rest` and `/3d20 day`."""

from bot import play
from bot.cards import Style, md
from bot.core import Character, Offer, Press, Table
from bot.games.three_d20.frame import COMBAT, D20, sheet_of
from bot.games.three_d20.sheets.glance import glance
from bot.play import Act, Cost
from bot.shared.options import OwnOrParty
from bot.shared.party import announce_each, own_or_party
from rules.core import Refusal
from rules.three_d20 import health


def until_tomorrow(table: Table, problem: str) -> Refusal:
    if table.viewer.gm:
        return Offer(problem, start_day.button("Start a new day", style=Style.PRIMARY))
    return Refusal(md("{} A GM starts a new day with `/3d20 day`.", problem))


def _rest(table: Table, character: Character) -> tuple[bool, str]:
    """Whether the night did them good, and a line on it."""
    fighting = table.scenes.holding(COMBAT, character.id)
    if reason := "is in combat" if fighting else health.why_no_rest(sheet_of(table, character.id)):
        return False, f"{character.name} {reason}."
    play.admit(table, Act(character.id, cost=Cost.USE))
    before = sheet_of(table, character.id)
    sheet = health.rest(before)
    table.characters.save(character.id, sheet)
    return True, f"{character.name} rests, and regains {sheet.life - before.life}. {glance(sheet)}."


@D20.command("rest", "Heal with a night's rest, once a day", public=True)
def rest(table: Table, characters: OwnOrParty = None) -> None:
    results = [(each, *_rest(table, each)) for each in own_or_party(table, characters)]
    if not any(rested for _, rested, _ in results):
        first, _, problem = results[0]
        raise (
            until_tomorrow(table, problem)
            if sheet_of(table, first.id).rested_today
            else Refusal(problem)
        )
    announce_each(table, [(character, line) for character, _, line in results])


@D20.command(
    "day", "Start a new day, so that everyone can rest and be healed again", gm=True, public=True
)
def day(table: Table) -> None:
    for character in table.sight.characters():
        sheet = sheet_of(table, character.id)
        if health.new_day(sheet) != sheet:
            table.characters.save(character.id, health.new_day(sheet))
    table.announce("A new day begins. Everyone can rest, and be healed by a roll, once more.")


@D20.action("day", gm=True)
def start_day(table: Table, _press: Press) -> None:
    day(table)
