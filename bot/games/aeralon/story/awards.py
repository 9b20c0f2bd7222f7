"""Levels and Affinity Dice: `/aeralon level`, `award` and `share`."""

from typing import Annotated

from bot.cards import md
from bot.core import Flag, Number, Table, Text
from bot.games.aeralon.figures import encounter_of, figure_of
from bot.games.aeralon.frame import AERALON
from bot.games.aeralon.lines import hit_dice
from bot.games.aeralon.story.downtime import for_each
from bot.play import Act, Cost, admit, narrate
from bot.shared.options import Acting, Note, Several, anyone, note_of
from bot.shared.party import need_in_view, several
from rules.aeralon import affinity
from rules.aeralon.affinity import affinity_dice
from rules.aeralon.classes import HIGHEST_LEVEL, choices_at
from rules.aeralon.figure import Figure
from rules.aeralon.sheet import Sheet, level_up
from rules.core import Refusal, listed


@AERALON.command("level", "Raise characters by one level", gm=True, public=True)
def level(table: Table, characters: Several = None) -> None:
    def rule(figure: Figure) -> tuple[Sheet, str]:
        if figure.sheet.level == HIGHEST_LEVEL:
            raise Refusal(f"{figure.name} is at level {HIGHEST_LEVEL}, the highest.")
        sheet = level_up(figure.sheet)
        numbers = f"Proficiency {sheet.proficiency}, {hit_dice(sheet.max_hit_dice)}"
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

    for_each(table, several(table, characters), rule)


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
    admit(table, Act(giver.id, (ally.id,), Cost.FREE))
    encounter = encounter_of(table.sight, giver.id)
    if encounter and encounter.state.current != giver.id and not table.viewer.gm:
        raise Refusal(f"In an encounter, {giver.name} can share only on their own turn.")
    before = figure_of(table, giver.id)
    kept, received = affinity.share(before, figure_of(table, ally.id), amount)
    table.characters.save(giver.id, kept)
    table.characters.save(ally.id, received)
    given = affinity_dice(before.sheet.affinity_dice - kept.affinity_dice)
    narrate(table, f"{giver.name} shares {given} with {ally.name}.", giver.id)
