"""Levels and Affinity Dice: `/aeralon level`, `award` and `share`."""

from typing import Annotated

from bot.cards import md
from bot.core import Character, Flag, Number, Table, Text
from bot.games.aeralon.figures import encounter_of, figure_of
from bot.games.aeralon.frame import AERALON
from bot.games.aeralon.lines import hit_dice
from bot.games.aeralon.story.downtime import for_each
from bot.play import GM, Act, Cost, admit, narrate
from bot.shared.options import Acting, Note, Several, anyone, note_of
from bot.shared.party import need_in_view, several
from rules.aeralon import affinity
from rules.aeralon.affinity import affinity_dice
from rules.aeralon.classes import HIGHEST_LEVEL, choices_at
from rules.aeralon.encounter import may_share
from rules.aeralon.figure import Figure
from rules.aeralon.recovery import need_alive
from rules.aeralon.sheet import Sheet, level_up
from rules.core import Refusal, listed


@AERALON.command("level", "Raise characters by one level", gm=True, public=True)
def level(table: Table, characters: Several = None) -> None:
    def rule(figure: Figure) -> tuple[Sheet, str]:
        if figure.sheet.level == HIGHEST_LEVEL:
            raise Refusal(f"{figure.name} is at level {HIGHEST_LEVEL}, the highest.")
        sheet = level_up(figure.sheet)
        numbers = (
            f"Proficiency {sheet.proficiency}, {sheet.hit_dice} of {hit_dice(sheet.max_hit_dice)}"
        )
        picks = listed(choices_at(sheet.level))
        return sheet, f"reaches level {sheet.level}: {numbers}. They gain {picks}"

    for_each(table, several(table, characters), rule)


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
    if not amount and not betrayed:
        raise Refusal(md("An `amount` of 0 gives nothing and takes nothing."))
    reason = f" for {note}" if (note := note_of(note)) else ""

    def rule(figure: Figure) -> tuple[Sheet, str]:
        held = figure.sheet.affinity_dice
        if (betrayed or amount < 0) and not held:
            raise Refusal(f"{figure.name} has no Affinity Dice to lose.")
        if betrayed:
            return affinity.betray(figure.sheet), f"loses every Affinity Die{reason}"
        taken = figure.sheet.but(affinity_dice=max(0, held + min(0, amount)))
        sheet = affinity.award(figure, amount) if amount > 0 else taken
        did = (
            f"{'loses' if amount < 0 else 'gains'} {affinity_dice(abs(sheet.affinity_dice - held))}"
        )
        return sheet, f"{did}{reason}, and stores {sheet.affinity_dice}"

    for_each(table, several(table, characters), rule)


def pass_on(table: Table, giver: Character, ally: Character, what: str) -> None:
    """The gate for what is handed over freely. A GM may also take it from the fallen."""
    need_in_view(giver, ally)
    if ally.npc:
        table.need_gm(f"give {what} to an NPC")  # whether it fits would tell of its sheet
    need_alive(figure_of(table, ally.id))
    admit(table, Act(GM if table.viewer.gm else giver.id, (giver.id, ally.id), Cost.FREE))
    encounter = encounter_of(table.sight, giver.id)
    if encounter and not may_share(encounter.state, giver.id) and not table.viewer.gm:
        raise Refusal(
            f"In an encounter, {giver.name} can share only on their own turn, or just after."
        )


@AERALON.command("share", "Pass Affinity Dice to someone up to 30 yards away", public=True)
def share(
    table: Table,
    target: Annotated[str, Text("To whom", suggest=anyone)],
    amount: Annotated[int, Number("How many (default: 1)", 1, HIGHEST_LEVEL)] = 1,
    character: Acting = None,
) -> None:
    giver, ally = table.characters.acting(character), table.characters.find(target)
    pass_on(table, giver, ally, "Affinity Dice")
    before = figure_of(table, giver.id)
    kept, received = affinity.share(before, figure_of(table, ally.id), amount)
    table.characters.save(giver.id, kept)
    table.characters.save(ally.id, received)
    given = affinity_dice(before.sheet.affinity_dice - kept.affinity_dice)
    narrate(table, f"{giver.name} shares {given} with {ally.name}.", giver.id)
