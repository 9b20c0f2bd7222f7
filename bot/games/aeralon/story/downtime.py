"""Resting, recovering, repairing armour, and a new day."""

from collections.abc import Callable
from typing import Annotated

from bot.cards import Card, Listing
from bot.core import Character, Flag, Press, Table
from bot.games.aeralon.figures import encounter_of, figure_of
from bot.games.aeralon.frame import AERALON, CHASE, DUEL, TASK
from bot.games.aeralon.sheets.glance import glance
from bot.play import GM, Act, Cost, admit
from bot.shared.options import OwnOrParty, Several
from bot.shared.party import announce_each, own_or_party, several
from rules.aeralon import recovery
from rules.aeralon.chase import Chase
from rules.aeralon.figure import Figure
from rules.aeralon.sheet import RESTS_A_DAY, Sheet
from rules.aeralon.task import Mode, Task
from rules.core import Refusal, count


def for_each(
    table: Table, characters: list[Character], rule: Callable[[Figure], tuple[Sheet, str]]
) -> None:
    """Those whom the rule refuses are passed over, unless that is everyone.

    The reason is told in private, since it may be a hidden scene.
    """
    lines, refusals = [], []
    for character in characters:
        try:
            actor = GM if table.viewer.gm else character.id
            admit(table, Act(actor, (character.id,), Cost.FREE))
            sheet, line = rule(figure_of(table, character.id))
        except Refusal as refusal:
            refusals.append(refusal)
        else:
            table.characters.save(character.id, sheet)
            lines.append((character, f"{character.name} {line}."))
    if len(refusals) == len(characters):
        raise refusals[0]
    announce_each(table, lines)
    if refusals:
        table.reply.private(Card(Listing([refusal.message for refusal in refusals])))


def _need_peace(table: Table, figure: Figure) -> None:
    if encounter_of(table.sight, figure.id):
        raise Refusal(f"{figure.name} is in an encounter. A GM can end it from its card.")
    if any(figure.id in duel.state.speakers for duel in table.scenes.all(DUEL)):
        raise Refusal(f"{figure.name} is speaking in a duel. Finish it or Withdraw first.")


def _need_no_roll(table: Table, figure: Figure) -> None:
    called = (s.state for s in table.scenes.all(TASK) if s.state.mode != Mode.PROJECT)
    rolls: list[Task | Chase] = [*called, *(scene.state for scene in table.scenes.all(CHASE))]
    if any(figure.id in roll.pending and not roll.finished for roll in rolls):
        raise Refusal(f"{figure.name} has a roll to make first. Its card is open.")


def _rest(table: Table, characters: list[Character], *, repair: bool) -> None:
    def rule(figure: Figure) -> tuple[Sheet, str]:
        _need_peace(table, figure)
        _need_no_roll(table, figure)
        sheet = recovery.rest(figure)
        mended = repair and recovery.repair(sheet) != sheet
        mends = f" and has their armour repaired{' (claimed)' * (not table.viewer.gm)}" * mended
        idle = sheet.but(rests_today=figure.sheet.rests_today) == figure.sheet
        mends = mends or ", with nothing to regain" * idle
        left = count(RESTS_A_DAY - sheet.rests_today, "Rest")
        line = f"Rests{mends}: {glance(sheet)}. {left} left today"
        return recovery.repair(sheet) if repair else sheet, line

    for_each(table, characters, rule)


@AERALON.command("rest", "Rest for half an hour or more, twice a day", public=True)
def rest(
    table: Table,
    characters: OwnOrParty = None,
    repair: Annotated[bool, Flag("Someone has an ability that mends armour")] = False,
) -> None:
    _rest(table, own_or_party(table, characters), repair=repair)


@AERALON.action("rest")
def rest_from_sheet(table: Table, press: Press) -> None:
    _rest(table, [table.characters.controlled(press.subject)], repair=False)


@AERALON.command("recover", "Recover fully, somewhere safe", gm=True, public=True)
def recover(
    table: Table,
    characters: Several = None,
    overnight: Annotated[bool, Flag("A new day begins too (default: True)")] = True,
) -> None:
    def rule(figure: Figure) -> tuple[Sheet, str]:
        _need_peace(table, figure)
        sheet = recovery.recover(figure)
        line = f"Recovers{' overnight' * overnight}: {glance(sheet)}"
        return recovery.new_day(sheet) if overnight else sheet, line

    for_each(table, several(table, characters), rule)


@AERALON.command("armour repair", "Restore armour and shields", gm=True, public=True)
def repair_command(table: Table, characters: Several = None) -> None:
    def rule(figure: Figure) -> tuple[Sheet, str]:
        sheet = recovery.repair(figure.sheet)
        if sheet == figure.sheet:
            raise Refusal(f"{figure.name} has nothing to repair.")
        return sheet, "has their armour whole again"

    for_each(table, several(table, characters), rule)


@AERALON.command("day", "Begin a new day, for Rests and Affinity Dice", gm=True, public=True)
def day(table: Table, characters: Several = None) -> None:
    for_each(
        table, several(table, characters), lambda f: (recovery.new_day(f.sheet), "begins a new day")
    )
