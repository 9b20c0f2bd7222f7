"""Healing, wards, forced checks, and the card of someone who is dying outside an encounter."""

from collections.abc import Iterable, Iterator
from typing import Annotated

from bot import play
from bot.cards import Block, Card, Style, Tone, heading, small
from bot.core import Character, Number, Pick, Press, Sight, Table, Text, whole
from bot.games.aeralon.figures import able_party, encounter_of, figure_of, keep, peeked, tell
from bot.games.aeralon.frame import AERALON, DYING
from bot.games.aeralon.lines import LAYERS, told
from bot.games.aeralon.options import DICE, HEALINGS
from bot.games.aeralon.rolls.actions import declare
from bot.games.aeralon.sheets.glance import glance
from bot.play import GM, Act, Cost, Decision, Until, Waits, Weight
from bot.shared.options import Aimed, anyone, controlled
from rules.aeralon import recovery, resolve
from rules.aeralon.abilities import FULL_RESOLVE, MOST_WARD, Ability, Die, Healing, Universal
from rules.aeralon.action import Action, universal
from rules.aeralon.defence import Layer
from rules.aeralon.dying import Dying
from rules.aeralon.sheet import Sheet
from rules.aeralon.tiers import Tier
from rules.core import Refusal, listed

_Patient = Annotated[str | None, Text("For whom (default: your character)", suggest=controlled)]
_WARDS = {LAYERS[layer]: layer for layer in recovery.WARDS}
_NOUNS = {Layer.SPELL_ARMOUR: "spell armour", Layer.TEMPORARY: "temporary Hit Dice"}


def _patient(table: Table, target: str | None) -> Character:
    character = table.characters.acting(target)
    recovery.need_alive(figure_of(table, character.id))
    return character


def _is_a_gift(
    table: Table, giver: Character, patient: Character, wanted: Ability | None, wish: str
) -> bool:
    """Whether it is to be had for nothing, by a GM's word.

    Otherwise the giver has used a counted thing that gives what is `wanted`, or has asked a GM.
    """
    figure = figure_of(table, giver.id)
    if not table.viewer.gm:
        figure.need_conscious()
        if own := wanted and not table.allowed and recovery.counted_source(figure.sheet, wanted):
            easy = own.tier == Tier.BASIC and own.required == 1
            declare(
                table,
                Action(actor=giver.id, ability=own, on_sheet=True, automatic=easy),
                patient.id,
            )
            return False
        verb = "gain" if patient.id == giver.id else f"give {patient.name}"
        if not play.allowed(table, giver, f"{verb} {wish}"):
            return False
    play.admit(table, Act(GM if table.viewer.gm else giver.id, (patient.id,), Cost.FREE))
    return True


@AERALON.command("heal", "Heal with no action roll, as with a potion", public=True)
def heal(
    table: Table,
    size: Annotated[Healing | None, Pick("How strong (default: Minor)", HEALINGS)] = None,
    target: Annotated[
        str | None, Text("For whom (default: your character)", suggest=anyone)
    ] = None,
    restore: Annotated[int, Number("Resolve to restore", 1, FULL_RESOLVE)] = 0,
) -> None:
    named = table.characters.find(target) if target else table.characters.acting()
    recovery.need_alive(figure_of(table, named.id))
    # The unconscious cannot reach for a potion, so it is an ally who gives them one.
    own = table.viewer.gm or (table.viewer.controls(named) and figure_of(table, named.id).conscious)
    giver = named if own else table.characters.acting()
    size = size or (None if restore else Healing.MINOR)
    wanted = Ability(name="healing", healing=size, restore=restore)
    wish = listed(filter(None, (size and f"{size} healing", f"{restore} Resolve" * bool(restore))))
    if _is_a_gift(table, giver, named, wanted, wish):
        tell(table, recovery.benefit(figure_of(table, named.id), wanted, table.dice))


@AERALON.command("armour ward", "Add spell armour or temporary Hit Dice", public=True)
def ward(
    table: Table,
    amount: Annotated[int, Number("How many dice; 0 ends the layer", 0, MOST_WARD)],
    die: Annotated[Die, Pick("Their size (default: d8)", DICE)] = Die.D8,
    layer: Annotated[Layer, Pick("Which (default: Spell armour)", _WARDS)] = Layer.SPELL_ARMOUR,
    target: _Patient = None,
) -> None:
    who = _patient(table, target)
    spell = Ability(name="ward", spell_armour=amount, spell_armour_die=die)
    wanted, wish = spell if layer == Layer.SPELL_ARMOUR else None, f"{amount}d{die} {_NOUNS[layer]}"
    if not amount or _is_a_gift(table, who, who, wanted, wish):
        tell(table, recovery.ward(figure_of(table, who.id), layer, amount, die))


@AERALON.command("resolve check", "Force a Resolve check", gm=True, public=True)
def check(table: Table, target: Aimed) -> None:
    who = _patient(table, target)
    play.admit(table, Act(GM, (who.id,), Cost.FREE))
    figure = figure_of(table, who.id)
    if not figure.sheet.resolve:
        raise Refusal(f"{figure.name} has collapsed, and makes no Resolve checks.")
    if not resolve.may_check(figure):
        raise Refusal(f"{figure.name} has made this round's one Resolve check.")
    tell(table, resolve.check(figure, resolve.Trigger.FORCED, table.dice))


@AERALON.action("wake", gm=True)
def wake(table: Table, press: Press) -> None:
    play.admit(table, Act(GM, (press.subject,), Cost.FREE))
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
        if not resolve.bleeds(figure) or encounter_of(table.sight, figure.id):
            table.scenes.save(scene, scene.state.but(over=True))


@AERALON.action("bleed")
def pass_round(table: Table, press: Press) -> None:
    scene = table.scenes.get(DYING, press.subject)
    character = table.characters.controlled(scene.state.character)
    play.pass_deadlines(table, [character.id], scene.id)
    table.log(f"A round passed for {character.name}.", character)
    events = keep(table, resolve.end_round(figure_of(table, character.id), table.dice))
    table.scenes.save(scene, scene.state.but(checks=scene.state.checks + 1, events=events))


@AERALON.action("stabilize")
def stabilize(table: Table, press: Press) -> None:
    patient = table.scenes.get(DYING, press.subject).state.character
    ally = table.acting_for or table.characters.acting().id
    declare(table, universal(ally, Universal.STABILIZE, table.setup(AERALON)), patient)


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
        small("Each round brings a Resolve check, until an ally heals them."),
        tone=Tone.BAD,
    )


@play.runs(DYING)
class Deathbeds(Waits[Dying]):
    """It lasts as long as they are dying. The bot never lets a round pass by itself."""

    lasting = True

    def decisions(self, sight: Sight, state: Dying) -> Iterator[Decision]:
        name, passes = sight.name(state.character), pass_round.button("A round passes")
        yield Decision(state.character, f"{name} is dying", passes, until=Until.END, routine=False)
        tend = stabilize.button(f"Stabilize {name}", style=Style.PRIMARY)
        for ally in able_party(sight):
            yield Decision(ally.id, "An ally can tend them", tend, Weight.OPTIONAL, shared=True)

    def tools(self, sight: Sight, state: Dying) -> Block:
        return put_away.button("Stop counting rounds")
