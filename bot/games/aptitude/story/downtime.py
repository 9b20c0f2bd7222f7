"""`/aa downtime` and `/aa recover`, and downtime's card."""

from typing import Annotated

from bot import play
from bot.cards import (
    Card,
    Choice,
    ChoiceField,
    Listing,
    NumberField,
    Style,
    Tone,
    bold,
    dotted,
    heading,
    small,
)
from bot.core import Character, Number, Open, Press, Sight, Table, whole
from bot.games.aptitude.frame import AA, COMBAT, DOWNTIME, sheet_of, tell
from bot.games.aptitude.sheets.glance import glance
from bot.games.aptitude.story.improving import improve
from bot.play import GM, Act, Cost, Waits
from bot.shared.options import Several
from bot.shared.party import several
from rules.aptitude.downtime import Downtime
from rules.aptitude.health import recover
from rules.aptitude.sheet import Sheet, lapse


def lapse_outside_combat(table: Table) -> None:
    """Blocks and passed successes end with their scene."""
    for character in table.sight.characters():
        sheet = sheet_of(table, character.id)
        if (sheet.help or sheet.guard) and not table.scenes.holding(COMBAT, character.id):
            table.characters.save(character.id, lapse(sheet))


@AA.command("downtime", "Begin Downtime, for recovery and Improving", gm=True, public=True)
def downtime_command(table: Table) -> None:
    for scene in table.scenes.all(DOWNTIME):
        table.reply.public(DOWNTIME.card, scene.id)
        return
    table.log("Downtime began.")
    lapse_outside_combat(table)
    table.scenes.open(DOWNTIME, Downtime(), "Downtime")


def _recover(table: Table, characters: list[Character], amount: int | None) -> None:
    play.admit(table, Act(GM, tuple(each.id for each in characters), Cost.FREE))
    lines = []
    for character in characters:
        before = sheet_of(table, character.id)
        sheet = recover(before, amount)
        table.characters.save(character.id, sheet)
        regained = sheet.health - before.health
        lines.append((character, f"{character.name} recovers {regained}. {glance(sheet)}."))
    tell(table, *lines)


@AA.command("recover", "Restore Health", gm=True, public=True)
def recover_command(
    table: Table,
    characters: Several = None,
    amount: Annotated[int | None, Number("How much (default: all)", 1, 999)] = None,
) -> None:
    _recover(table, several(table, characters), amount)


@AA.action("recover", gm=True, form=True)
def recover_party(table: Table, press: Press) -> None:
    party = several(table, None)
    choices = [Choice(character.name, character.id) for character in party[:25]]
    who = ChoiceField("who", "Who", choices, 0, len(choices), "Leave empty for the whole party")
    amount = NumberField("amount", "Health regained", 1, 999, blank=0, hint="Leave empty for all")
    answers = press.ask("Recovery", who, amount)
    resting = [character for character in party if character.id in answers[who]]
    _recover(table, resting or party, answers[amount] or None)


@AA.action("onward", gm=True)
def end_downtime(table: Table, press: Press) -> None:
    scene = table.scenes.get(DOWNTIME, press.subject)
    table.scenes.save(scene, Downtime(over=True))
    table.log("Downtime ended.")


@DOWNTIME.card.shows(whole)
def downtime_card(sight: Sight, state: Downtime) -> Card:
    if state.over:
        return Card(heading("Downtime is over"))
    lines = [
        dotted(bold(character.name), glance(sheet), f"{sheet.generic} Generic Aptitude")
        for character in sight.party()
        if (sheet := sight.sheet(character.id, Sheet))
    ]
    return Card(
        heading("Downtime"),
        Listing(lines),
        small("Raising an Affinity takes its score plus one. Its own Aptitude counts double."),
        improve.button("Improve…", style=Style.PRIMARY),
        recover_party.button("GM: recovery…"),
        end_downtime.button("GM: end Downtime"),
        tone=Tone.OPEN,
    )


@play.runs(DOWNTIME)
class Downtimes(Waits[Downtime]):
    """It waits for nobody, and is over with the game session."""

    def close(self, table: Table, scene: Open[Downtime]) -> None:
        table.scenes.save(scene, Downtime(over=True))
