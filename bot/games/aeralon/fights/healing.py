"""Healing, wards, forced checks, and the card of someone who is dying outside an encounter."""

from collections.abc import Iterable, Iterator
from typing import Annotated

from bot import play
from bot.cards import Block, Card, Style, Tone, heading, small, tag
from bot.core import Character, Number, Pick, Press, Sight, Table, Text, whole
from bot.games.aeralon.figures import (
    able_party,
    encounter_of,
    figure_of,
    keep,
    need_alike,
    peeked,
    sheet_of,
    tell,
)
from bot.games.aeralon.frame import AERALON, DYING
from bot.games.aeralon.lines import LAYERS, told
from bot.games.aeralon.options import DICE, HEALINGS, Targets
from bot.games.aeralon.rolls.actions import declare
from bot.games.aeralon.sheets.glance import glance
from bot.play import GM, Act, Cost, Decision, Until, Waits, Weight
from bot.shared.options import anyone_or_group, controlled
from bot.shared.party import several, standing
from rules.aeralon import recovery, resolve
from rules.aeralon.abilities import (
    FULL_RESOLVE,
    MOST_TARGETS,
    MOST_WARD,
    Ability,
    Die,
    Healing,
    Universal,
)
from rules.aeralon.action import possible, universal, using
from rules.aeralon.defence import Layer
from rules.aeralon.dying import Dying
from rules.aeralon.sheet import Sheet
from rules.core import Refusal, listed

_Patient = Annotated[str | None, Text("For whom (default: your character)", suggest=controlled)]
_Patients = Annotated[
    str | None,
    Text("For whom; several take commas (default: you)", 400, anyone_or_group, many=True),
]
_WARDS = {LAYERS[layer]: layer for layer in recovery.WARDS}
_MOST_CURES = 3
_NOUNS = {Layer.SPELL_ARMOUR: "spell armour", Layer.TEMPORARY: "temporary Hit Dice"}


def _patient(table: Table, target: str | None) -> Character:
    character = table.characters.acting(target)
    recovery.need_alive(figure_of(table, character.id))
    return character


def _living(table: Table, named: list[Character]) -> list[Character]:
    """Of several, the dead are passed over."""
    living = [each for each in named if not figure_of(table, each.id).dead]
    recovery.need_alive(figure_of(table, (living or named)[0].id))
    if len(living) > MOST_TARGETS:
        raise Refusal(f"Name {MOST_TARGETS} at most at a time.")
    need_alike(living)
    return living


def _is_a_gift(
    table: Table, giver: Character, patients: list[Character], own: Ability | None, wish: str
) -> bool:
    """Whether it is to be had for nothing, by a GM's word.

    Otherwise the giver has used their `own` counted thing, or has asked a GM.
    """
    targets = tuple(each.id for each in patients)
    if not table.viewer.gm:
        figure_of(table, giver.id).need_conscious()
        if own and not table.allowed:
            declare(table, using(giver.id, own).but(automatic=own.easy), targets)
            return False
        verb = "gain" if targets == (giver.id,) else f"give {listed(p.name for p in patients)}"
        if not play.allowed(table, giver, f"{verb} {wish}"):
            return False
    play.admit(table, Act(GM if table.viewer.gm else giver.id, targets, Cost.FREE))
    return True


@AERALON.command("heal", "Heal with no action roll, as with a potion", public=True)
def heal(
    table: Table,
    size: Annotated[Healing | None, Pick("How strong (default: what you have)", HEALINGS)] = None,
    target: _Patients = None,
    restore: Annotated[int, Number("Resolve to restore", 1, FULL_RESOLVE)] = 0,
) -> None:
    named = _living(table, several(table, target) if target else [table.characters.acting()])
    # The unconscious cannot reach for a potion, so it is an ally who gives them one.
    able = (c for c in named if table.viewer.controls(c) and figure_of(table, c.id).conscious)
    giver = named[0] if table.viewer.gm else next(able, None) or table.characters.acting()
    healing = size or (None if restore else Healing.MINOR)
    wanted = Ability(name="healing", healing=healing, restore=restore, targets=len(named))
    own = recovery.counted_source(sheet_of(table, giver.id), wanted, any_size=not size)
    gifts = (healing and f"{healing} healing", f"{restore} Resolve" * bool(restore))
    if _is_a_gift(table, giver, named, own, listed(filter(None, gifts))):
        tell(table, *(recovery.benefit(figure_of(table, c.id), wanted, table.dice) for c in named))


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
    sheet, wish = sheet_of(table, who.id), f"{amount}d{die} {_NOUNS[layer]}"
    if not amount and not getattr(sheet, recovery.WARDS[layer]):
        raise Refusal(f"{who.name} has no {_NOUNS[layer]} to end.")
    own = recovery.counted_source(sheet, spell) if layer == Layer.SPELL_ARMOUR else None
    if not amount or _is_a_gift(table, who, [who], own, wish):
        tell(table, recovery.ward(figure_of(table, who.id), layer, amount, die))


@AERALON.command("resolve check", "Force a Resolve check", gm=True, public=True)
def check(table: Table, target: Targets) -> None:
    named = _living(table, standing(table, target))
    play.admit(table, Act(GM, tuple(each.id for each in named), Cost.FREE))
    figures = [figure_of(table, each.id) for each in named]
    if not any(map(resolve.may_check, figures)):
        name = figures[0].name
        if figures[0].tally.checked:
            raise Refusal(f"{name} has made this round's one Resolve check.")
        raise Refusal(f"{name} has collapsed, and makes no Resolve checks.")
    tell(table, *(resolve.force_check(figure, table.dice) for figure in figures))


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
    declare(table, universal(ally, Universal.STABILIZE, table.setup(AERALON)), [patient])


@AERALON.action("tend")
def tend(table: Table, press: Press) -> None:
    patient = table.scenes.get(DYING, press.subject).state.character
    ally = figure_of(table, table.characters.controlled(table.acting_for or 0).id)
    cure = press.pick.tagged(ally.sheet.abilities, lambda each: each.id)
    declare(table, using(ally.id, cure), [patient])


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
        steady = stabilize.button(f"Stabilize {name}", style=Style.PRIMARY)
        allies = able_party(sight)
        for ally in allies:
            yield Decision(ally.id, "An ally can tend them", steady, Weight.OPTIONAL, shared=True)
        for ally in allies:
            own = (action.ability for action in possible(ally, own=True))
            cures = [each for each in own if each.healing and not each.hostile][:_MOST_CURES]
            heals = [tend.button(f"{each.name} for {name}", tag(each.id)) for each in cures]
            yield Decision(ally.id, f"{ally.name} can heal them", heals, Weight.OPTIONAL)

    def tools(self, sight: Sight, state: Dying) -> Block:
        return put_away.button("Stop counting rounds")
