"""Healing, wards, forced checks, and the card of someone who is dying outside an encounter."""

from collections.abc import Iterable
from typing import Annotated

from bot.cards import Card, Style, Tone, heading, md, small
from bot.core import Number, Pick, Press, Sight, Table, Text, whole
from bot.games.aeralon.figures import encounter_of, figure_of, keep, peeked, tell
from bot.games.aeralon.frame import AERALON, DYING
from bot.games.aeralon.lines import LAYERS, told
from bot.games.aeralon.options import DICE, HEALINGS
from bot.games.aeralon.rolls.actions import declare
from bot.games.aeralon.sheets.glance import glance
from bot.shared.options import Aimed, anyone, controlled
from rules.aeralon import recovery, resolve
from rules.aeralon.abilities import FULL_RESOLVE, MOST_WARD, Die, Healing, Universal
from rules.aeralon.action import universal
from rules.aeralon.defence import Layer
from rules.aeralon.dying import Dying
from rules.aeralon.figure import Figure
from rules.aeralon.sheet import Sheet
from rules.core import Refusal

_Patient = Annotated[str | None, Text("For whom (default: your character)", suggest=controlled)]
_WARDS = {LAYERS[layer]: layer for layer in recovery.WARDS}


def _patient(table: Table, target: str | None) -> Figure:
    figure = figure_of(table, table.characters.acting(target).id)
    recovery.need_alive(figure)
    return figure


@AERALON.command("heal", "Heal with no action roll, as with a potion", public=True)
def heal(
    table: Table,
    size: Annotated[Healing | None, Pick("How strong (default: Minor)", HEALINGS)] = None,
    target: Annotated[
        str | None, Text("Your character (the default), or a dying ally", suggest=anyone)
    ] = None,
    restore: Annotated[int, Number("Resolve to restore", 1, FULL_RESOLVE)] = 0,
) -> None:
    named = table.characters.find(target) if target else table.characters.acting()
    figure = figure_of(table, named.id)
    recovery.need_alive(figure)
    if not table.viewer.gm:
        # The dying cannot reach for a potion, so an ally may give them one.
        tended = resolve.bleeds(figure) and not named.npc
        giver = table.characters.acting() if tended else table.characters.controlled(named.id)
        figure_of(table, giver.id).need_conscious()
        table.log(f"{giver.name} used healing.", giver)
    if size or not restore:
        figure = recovery.heal(figure, size or Healing.MINOR, table.dice)
    tell(table, resolve.shift(figure, restore))


@AERALON.command("armour ward", "Add spell armour or temporary Hit Dice", public=True)
def ward(
    table: Table,
    amount: Annotated[int, Number("How many dice; 0 ends the layer", 0, MOST_WARD)],
    die: Annotated[Die, Pick("Their size (default: d8)", DICE)] = Die.D8,
    layer: Annotated[Layer, Pick("Which (default: Spell armour)", _WARDS)] = Layer.SPELL_ARMOUR,
    target: _Patient = None,
) -> None:
    tell(table, recovery.ward(_patient(table, target), layer, amount, die))


@AERALON.command("resolve check", "Force a Resolve check", gm=True, public=True)
def check(table: Table, target: Aimed) -> None:
    figure = _patient(table, target)
    if not figure.sheet.resolve:
        raise Refusal(f"{figure.name} has collapsed, and makes no Resolve checks.")
    if not resolve.may_check(figure):
        raise Refusal(f"{figure.name} has made this round's one Resolve check.")
    tell(table, resolve.check(figure, resolve.Trigger.FORCED, table.dice))


@AERALON.action("wake", gm=True)
def wake(table: Table, press: Press) -> None:
    tell(table, resolve.wake(figure_of(table, press.subject)))


@AERALON.action("let_go")
def let_go(table: Table, press: Press) -> None:
    figure = figure_of(table, table.characters.controlled(press.subject).id)
    if not figure.sheet.concentrating_on:
        raise Refusal(f"{figure.name} is not concentrating on anything.")
    tell(table, figure.letting_go())


def watch_the_dying(table: Table, character_ids: Iterable[int]) -> None:
    """Open a card for each player's character among these, whom no encounter's rounds will test."""
    for character in map(table.characters.get, character_ids):
        watched = character.npc or table.scenes.holding(DYING, character.id)
        if not watched and resolve.bleeds(peeked(table.sight, character.id)):
            table.scenes.open(DYING, Dying(character=character.id), f"{character.name} is dying")


def stop_needless_watches(table: Table) -> None:
    for scene in table.scenes.all(DYING):
        figure = peeked(table.sight, scene.state.character)
        if not resolve.bleeds(figure) or encounter_of(table, figure.id):
            table.scenes.save(scene, scene.state.but(over=True))


@AERALON.action("bleed")
def pass_round(table: Table, press: Press) -> None:
    scene = table.scenes.get(DYING, press.subject)
    character = table.characters.controlled(scene.state.character)
    table.log(f"A round passed for {character.name}.", character)
    events = keep(table, resolve.end_round(figure_of(table, character.id), table.dice))
    table.scenes.save(scene, scene.state.but(checks=scene.state.checks + 1, events=events))


@AERALON.action("stabilize")
def stabilize(table: Table, press: Press) -> None:
    patient = table.scenes.get(DYING, press.subject).state.character
    action = universal(table.characters.acting().id, Universal.STABILIZE, table.setup(AERALON))
    declare(table, action, patient)


@AERALON.action("put_away", gm=True)
def put_away(table: Table, press: Press) -> None:
    scene = table.scenes.get(DYING, press.subject)
    table.scenes.save(scene, scene.state.but(over=True))
    table.log(f"The GM stopped counting rounds for {table.public.name(scene.state.character)}.")


@DYING.card.shows(whole)
def dying_card(sight: Sight, dying: Dying) -> Card:
    name, sheet = sight.name(dying.character), sight.sheet(dying.character, Sheet)
    if dying.over:
        return Card(heading(f"{name} fell to 0 Hit Dice"), told(sight, dying.events))
    return Card(
        heading(f"{name} is dying"),
        sheet and glance(sheet),
        told(sight, dying.events),
        small(md("Each round brings a Resolve check, until an ally heals them: `/aeralon heal`.")),
        stabilize.button("Stabilize", style=Style.PRIMARY),
        pass_round.button("A round passes"),
        put_away.button("GM: put away"),
        tone=Tone.BAD,
        waiting=sight.players([dying.character]),
        wanted=f"{name} is dying, and makes a Resolve check each round",
    )
