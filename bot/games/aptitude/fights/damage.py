"""Damage from the GM, and the cards for a character at zero Health."""

from typing import Annotated

from bot.cards import Button, Card, Style, TextField, Tone, heading, small
from bot.core import Number, Press, Sight, Table, whole
from bot.games.aptitude.frame import AA, AT_ZERO, sheet_of
from bot.games.aptitude.sheets.glance import STANCES, glance
from bot.shared.options import Names
from bot.shared.party import announce_each, several
from rules.aptitude.health import AtZero, choose_stance, hurt, name_consequence
from rules.aptitude.sheet import Sheet, Stance

_LABELS = {Stance.KEEP_FIGHTING: "Keep Fighting", Stance.LAY_LOW: "Lay Low"}


@AA.command("damage", "Deal damage without a roll", gm=True, public=True)
def damage(
    table: Table,
    characters: Names,
    amount: Annotated[int, Number("How much", 1, 999)],
) -> None:
    lines = []
    for character in several(table, characters):
        sheet, taken = hurt(sheet_of(table, character.id), amount)
        table.characters.save(character.id, sheet)
        blocked = f" ({amount - taken} blocked)" if taken < amount else ""
        lines.append(
            (character, f"{character.name} takes {taken} damage{blocked}. {glance(sheet)}.")
        )
    announce_each(table, lines)


def follow_health(table: Table, character_id: int, sheet: Sheet) -> None:
    """Open the card that a sheet calls for, and close one that it no longer does."""
    character = table.characters.get(character_id)
    scenes = [scene for scene in table.scenes.all(AT_ZERO) if scene.state.character == character_id]
    for harmed, due in ((False, sheet.undecided), (True, sheet.consequence_due)):
        scene = next((scene for scene in scenes if scene.state.harmed == harmed), None)
        if due and scene is None:
            state, title = (
                AtZero(character=character_id, harmed=harmed),
                f"{character.name} at zero Health",
            )
            table.scenes.open(AT_ZERO, state, title, hidden=character.hidden)
            if character.npc:
                table.mark_revealing()
        elif scene and not due:
            outcome = f"is {STANCES[sheet.stance]}" if sheet.stance else "is back on their feet"
            table.scenes.save(scene, scene.state.but(outcome="is spared" if harmed else outcome))


@AA.action("stance")
def take_stance(table: Table, press: Press) -> None:
    character, stance = table.characters.controlled(press.arg().number), press.arg(1).member(Stance)
    before = sheet_of(table, character.id)
    table.characters.save(character.id, choose_stance(before, stance))
    # A first choice shows on its own card. A change of mind has none.
    say = table.announce if before.stance else table.log
    say(f"{character.name} chose to {_LABELS[stance]}.", character)


def stance_buttons(character_id: int, current: Stance | None = None) -> list[Button]:
    return [
        take_stance.button(label, character_id, stance, style=Style.PRIMARY)
        for stance, label in _LABELS.items()
        if stance != current
    ]


def _rule_on(table: Table, press: Press, consequence: str) -> None:
    scene = table.scenes.get(AT_ZERO, press.subject)
    character = table.characters.get(scene.state.character)
    sheet = name_consequence(sheet_of(table, character.id), consequence)
    table.characters.save(character.id, sheet)
    outcome = f"suffers for it: {consequence}" if consequence else "is spared"
    table.scenes.save(scene, scene.state.but(outcome=outcome))
    table.log(f"{character.name} {outcome}.", character)


@AA.action("consequence", gm=True, form=True)
def name_it(table: Table, press: Press) -> None:
    field = TextField("consequence", "What is the lasting harm?", most=80)
    _rule_on(table, press, press.ask("A permanent consequence", field)[field])


@AA.action("spare", gm=True)
def spare(table: Table, press: Press) -> None:
    _rule_on(table, press, "")


@AT_ZERO.card.shows(whole)
def at_zero_card(sight: Sight, state: AtZero) -> Card:
    name = sight.name(state.character)
    if state.finished:
        return Card(heading(f"{name} {state.outcome}"))
    if state.harmed:
        return Card(
            heading(f"{name} is hurt while fighting on"),
            small("The GM decides what lasting harm it does."),
            name_it.button("Name a consequence", style=Style.PRIMARY),
            spare.button("None this time"),
            tone=Tone.BAD,
            waiting=sight.campaign.gms,
            wanted=f"Decide what lasting harm {name} takes",
        )
    return Card(
        heading(f"{name} is out of Health"),
        small("Keep Fighting risks lasting harm from any more damage. Lay Low leaves the fight."),
        stance_buttons(state.character),
        tone=Tone.BAD,
        waiting=sight.players([state.character]),
        wanted=f"{name} is out of Health. Keep Fighting, or Lay Low?",
    )
