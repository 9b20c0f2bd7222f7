"""What is done for one character or for the party: resting, levels and Affinity Dice."""

from collections.abc import Callable
from typing import Annotated

from bot.cards import md
from bot.core import Character, Flag, Number, Press, Table, Text
from bot.games.aeralon.figures import encounter_of, figure_of
from bot.games.aeralon.frame import AERALON, DUEL
from bot.games.aeralon.lines import glance, hit_dice
from bot.shared.options import Acting, Note, OwnOrParty, Several, anyone, note_of
from bot.shared.party import announce_each, need_in_view, own_or_party, several
from rules.aeralon import affinity, recovery
from rules.aeralon.affinity import affinity_dice
from rules.aeralon.classes import HIGHEST_LEVEL, choices_at
from rules.aeralon.figure import Figure
from rules.aeralon.sheet import RESTS_A_DAY, Sheet, level_up
from rules.core import Refusal, count, listed


def _each(
    table: Table, characters: list[Character], rule: Callable[[Figure], tuple[Sheet, str]]
) -> None:
    """Those whom the rule refuses are passed over, with the reason, unless that is everyone."""
    lines, refusals = [], []
    for character in characters:
        try:
            sheet, line = rule(figure_of(table, character.id))
        except Refusal as refusal:
            refusals.append(refusal)
            lines.append((character, refusal.message))
        else:
            table.characters.save(character.id, sheet)
            lines.append((character, f"{character.name} {line}."))
    if len(refusals) == len(characters):
        raise refusals[0]
    announce_each(table, lines)


def _need_peace(table: Table, figure: Figure) -> None:
    if encounter_of(table, figure.id):
        raise Refusal(f"{figure.name} is in an encounter. A GM can end it from its card.")
    if any(figure.id in duel.state.speakers for duel in table.scenes.all(DUEL)):
        raise Refusal(f"{figure.name} is speaking in a duel. Finish it or Withdraw first.")


def _rest(table: Table, characters: list[Character], *, repair: bool) -> None:
    def rule(figure: Figure) -> tuple[Sheet, str]:
        _need_peace(table, figure)
        sheet = recovery.rest(figure)
        mends = " and has their armour repaired" * repair
        left = count(RESTS_A_DAY - sheet.rests_today, "Rest")
        line = f"Rests{mends}: {glance(sheet)}. {left} left today"
        return recovery.repair(sheet) if repair else sheet, line

    _each(table, characters, rule)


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

    _each(table, several(table, characters), rule)


@AERALON.command("armour repair", "Restore armour and shields", gm=True, public=True)
def repair_command(table: Table, characters: Several = None) -> None:
    def rule(figure: Figure) -> tuple[Sheet, str]:
        sheet = recovery.repair(figure.sheet)
        if sheet == figure.sheet:
            raise Refusal(f"{figure.name} has nothing to repair.")
        return sheet, "has their armour whole again"

    _each(table, several(table, characters), rule)


@AERALON.command("day", "Begin a new day, for Rests and Affinity Dice", gm=True, public=True)
def day(table: Table, characters: Several = None) -> None:
    _each(
        table, several(table, characters), lambda f: (recovery.new_day(f.sheet), "begins a new day")
    )


@AERALON.command("level", "Raise characters by one level", gm=True, public=True)
def level(table: Table, characters: Several = None) -> None:
    def rule(figure: Figure) -> tuple[Sheet, str]:
        if figure.sheet.level == HIGHEST_LEVEL:
            raise Refusal(f"{figure.name} is at level {HIGHEST_LEVEL}, the highest.")
        sheet = level_up(figure.sheet)
        numbers = f"Proficiency {sheet.proficiency}, {hit_dice(sheet.max_hit_dice)}"
        picks = listed(choices_at(sheet.level))
        return sheet, f"reaches level {sheet.level}: {numbers}. They gain {picks}"

    _each(table, several(table, characters), rule)


@AERALON.command("award", "Give or take Affinity Dice", gm=True, public=True)
def award(
    table: Table,
    characters: Several = None,
    amount: Annotated[
        int, Number("How many (default: 1); below zero takes", -HIGHEST_LEVEL, HIGHEST_LEVEL)
    ] = 1,
    betrayed: Annotated[bool, Flag("They betrayed their Virtue, and lose them all")] = False,
    note: Note = "",
) -> None:
    if betrayed and not characters:
        raise Refusal(md("Name who betrayed their Virtue in `characters`."))
    reason = f" for {note}" if (note := note_of(note)) else ""

    def rule(figure: Figure) -> tuple[Sheet, str]:
        held = figure.sheet.affinity_dice
        if betrayed:
            return affinity.betray(figure.sheet), f"loses every Affinity Die{reason}"
        taken = figure.sheet.but(affinity_dice=max(0, held + min(0, amount)))
        sheet = affinity.award(figure, amount) if amount > 0 else taken
        did = (
            f"{'loses' if amount < 0 else 'gains'} {affinity_dice(abs(sheet.affinity_dice - held))}"
        )
        return sheet, f"{did}{reason}, and stores {sheet.affinity_dice}"

    _each(table, several(table, characters), rule)


@AERALON.command("share", "Pass Affinity Dice to someone up to 30 yards away", public=True)
def share(
    table: Table,
    target: Annotated[str, Text("To whom", suggest=anyone)],
    amount: Annotated[int, Number("How many (default: 1)", 1, HIGHEST_LEVEL)] = 1,
    character: Acting = None,
) -> None:
    giver, ally = table.characters.acting(character), table.characters.find(target)
    need_in_view(giver, ally)
    if ally.npc:
        table.need_gm("give Affinity Dice to an NPC")  # how many fit would give its level away
    encounter = encounter_of(table, giver.id)
    if encounter and encounter.state.current != giver.id and not table.viewer.gm:
        raise Refusal(f"In an encounter, {giver.name} can share only on their own turn.")
    before = figure_of(table, giver.id)
    kept, received = affinity.share(before, figure_of(table, ally.id), amount)
    table.characters.save(giver.id, kept)
    table.characters.save(ally.id, received)
    given = affinity_dice(before.sheet.affinity_dice - kept.affinity_dice)
    table.announce(f"{giver.name} shares {given} with {ally.name}.")
