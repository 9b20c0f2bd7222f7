"""Downtime's card, and the commands for recovery, awards and spending."""

from typing import Annotated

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
from bot.core import Character, Number, Press, Sight, Table, Text, whole
from bot.games.aptitude.frame import AA, DOWNTIME, glance, sheet_of
from bot.games.aptitude.story.improving import improve
from bot.shared.options import Acting, Filled, Note, Several, note_of
from bot.shared.party import announce_each, several
from rules.aptitude.affinities import Group
from rules.aptitude.downtime import Downtime, trade
from rules.aptitude.health import recover
from rules.aptitude.setup import Setup
from rules.aptitude.sheet import Sheet, set_aptitude
from rules.core import find

_MOST = 99


@AA.command("downtime", "Begin Downtime, for recovery and Improving", gm=True, public=True)
def downtime_command(table: Table) -> None:
    for scene in table.scenes.all(DOWNTIME):
        table.reply.public(DOWNTIME.card, scene.id)
        return
    table.log("Downtime began.")
    table.scenes.open(DOWNTIME, Downtime(), "Downtime")


def _recover(table: Table, characters: list[Character], amount: int | None) -> None:
    lines = []
    for character in characters:
        before = sheet_of(table, character.id)
        sheet = recover(before, amount)
        table.characters.save(character.id, sheet)
        regained = sheet.health - before.health
        lines.append((character, f"{character.name} recovers {regained}. {glance(sheet)}."))
    announce_each(table, lines)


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


def _awards(setup: Setup) -> dict[str, tuple[bool, str | None]]:
    """Each thing that can be awarded: whether it is Aptitude, and its Affinity."""
    return {
        "Generic Aptitude": (True, None),
        **{name: (False, name) for name in setup.group(Group.CURRENCIES)},
        **{f"{name} Aptitude": (True, name) for name in setup.names},
    }


def _awardable(sight: Sight, _filled: Filled) -> list[str]:
    return list(_awards(sight.setup(AA)))


def _currencies(sight: Sight, _filled: Filled) -> list[str]:
    return sight.setup(AA).group(Group.CURRENCIES)


def _for(note: str) -> str:
    return f" for {note}" if (note := note_of(note)) else ""


@AA.command("award", "Give or take Aptitude, Fame or Fortune", gm=True, public=True)
def award(
    table: Table,
    what: Annotated[str, Text("What to award", suggest=_awardable)],
    amount: Annotated[int, Number("How much (default: 1); below zero takes", -_MOST, _MOST)] = 1,
    characters: Several = None,
    note: Note = "",
) -> None:
    setup = table.setup(AA)
    first, _, rest = what.strip().partition(" ")
    what = find(f"{setup.spelled(first)} {rest}", _awards(setup), "award")
    aptitude, affinity = _awards(setup)[what]
    lines = []
    for character in several(table, characters):
        sheet = sheet_of(table, character.id)
        held = sheet.aptitude(affinity) if aptitude else sheet.score(affinity or "")
        change = max(amount, -held)
        if aptitude:
            sheet = set_aptitude(sheet, affinity, held + change)
        else:
            sheet = trade(sheet, affinity or "", change)
        table.characters.save(character.id, sheet)
        did = f"{'loses' if amount < 0 else 'gains'} {abs(change)} {what}{_for(note)}"
        lines.append((character, f"{character.name} {did}, and has {held + change}."))
    announce_each(table, lines)


@AA.command("spend", "Spend Fame or Fortune", public=True)
def spend(
    table: Table,
    currency: Annotated[str, Text("Which one", suggest=_currencies)],
    amount: Annotated[int, Number("How much (default: 1)", 1, _MOST)] = 1,
    note: Note = "",
    character: Acting = None,
) -> None:
    who = table.characters.acting(character)
    currency = find(currency, table.setup(AA).group(Group.CURRENCIES), "Currency")
    sheet = trade(sheet_of(table, who.id), currency, -amount)
    table.characters.save(who.id, sheet)
    left = sheet.score(currency)
    table.announce(f"{who.name} spends {amount} {currency}{_for(note)}, and has {left}.", who)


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
