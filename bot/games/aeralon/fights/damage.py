"""Damage and its defence, on an attack's card or on one of its own."""

from collections.abc import Callable, Iterator
from typing import Annotated

from bot.cards import (
    DIVIDER,
    Block,
    Card,
    NumberField,
    Style,
    Tone,
    heading,
    md,
    mention,
    quote,
    small,
)
from bot.core import Flag, Number, Panel, Press, Sight, Table, whole
from bot.games.aeralon.figures import figure_of, keep, sheet_of
from bot.games.aeralon.frame import ACTION, AERALON, BLOW
from bot.games.aeralon.lines import defence_lines, told
from bot.shared.options import Names, Note, note_of
from bot.shared.party import several
from rules.aeralon import defence
from rules.aeralon.defence import Blow
from rules.aeralon.recovery import need_alive
from rules.core import Refusal

GM_VIEW = BLOW.panel("gm", gm=True, once=True)
_MOST_DAMAGE = 99
_MOST_STRUCK = 10
_TAKEN = "That damage has been taken already."


def _taken(table: Table, blow: Blow, *, rolled: bool = True) -> Blow:
    figure, outcome = defence.defend(
        figure_of(table, blow.target), blow.damage, table.dice, rolled=rolled
    )
    line = f"{figure.name} stopped {min(outcome.cancelled, blow.damage)} of {blow.damage} damage."
    table.log(line, table.characters.get(figure.id))
    return blow.but(defence=outcome, events=keep(table, figure))


def strike(table: Table, target_id: int, damage: int, *, rolled: bool = True) -> Blow:
    """Damage that awaits its target's click, unless there is no defence to roll."""
    blow = Blow(target=target_id, damage=damage)
    awaits = rolled and sheet_of(table, target_id).hit_dice
    return blow if awaits else _taken(table, blow, rolled=rolled)


def awaiting_defence(table: Table) -> set[int]:
    """Who has a public blow to defend against."""
    blows = [scene.state for scene in table.scenes.all(BLOW) if not scene.hidden]
    blows += [s.state.blow for s in table.scenes.all(ACTION) if s.state.blow and not s.hidden]
    return {blow.target for blow in blows}


@AERALON.command("damage", "Deal damage, which each target defends", gm=True, public=True)
def damage_command(
    table: Table,
    characters: Names,
    amount: Annotated[int, Number("How much", 1, _MOST_DAMAGE)],
    defence: Annotated[bool, Flag("False allows no defence rolls")] = True,
    note: Note = "",
) -> None:
    named = several(table, characters)
    if len(named) > _MOST_STRUCK:
        raise Refusal(f"Each gets a card to defend on, so name {_MOST_STRUCK} at most at a time.")
    for struck in named:
        need_alive(figure_of(table, struck.id))
    if len({struck.hidden for struck in named}) > 1:  # the move would be missing from the log
        raise Refusal("Deal damage to hidden NPCs apart from those in view.")
    table.log_of(named, f"faced {amount} damage from the GM")
    for struck in named:
        blow = strike(table, struck.id, amount, rolled=defence).but(note=note_of(note))
        table.scenes.open(BLOW, blow, f"Damage to {struck.name}", hidden=struck.hidden)


def _pending(table: Table, press: Press) -> tuple[Blow, Callable[[Blow], object]]:
    """The blow on the pressed card, and how to save it."""
    record = table.sight.scene(press.subject)
    if record and record.kind == BLOW.name:
        alone = table.scenes.get(BLOW, press.subject)
        return alone.state, lambda blow: table.scenes.save(alone, blow)
    scene = table.scenes.get(ACTION, press.subject)
    if scene.state.blow is None:
        raise Refusal(_TAKEN)
    return scene.state.blow, lambda blow: table.scenes.save(scene, scene.state.but(blow=blow))


@AERALON.action("defend")
def defend(table: Table, press: Press) -> None:
    blow, save = _pending(table, press)
    table.characters.controlled(blow.target)
    save(_taken(table, blow).but(proxy=table.characters.proxy(blow.target)))


@AERALON.action("amend", gm=True, form=True)
def amend(table: Table, press: Press) -> None:
    blow, save = _pending(table, press)
    field = NumberField("damage", "Damage", 1, _MOST_DAMAGE, blow.damage)
    damage = press.ask("Change the damage", field)[field]
    save(blow.but(damage=damage))
    table.log(f"The GM changed the damage from {blow.damage} to {damage}.")


@AERALON.action("waive", gm=True)
def waive(table: Table, press: Press) -> None:
    blow, save = _pending(table, press)
    save(blow.but(waived=True))
    table.log(f"The GM waived {blow.damage} damage.")


def _result(sight: Sight, blow: Blow) -> Iterator[Block]:
    if blow.defence:
        yield defence_lines(blow.defence)
        yield told(sight, blow.events)
        yield small(md("Defence rolled by {}", mention(blow.proxy))) if blow.proxy else None


def _headline(sight: Sight, blow: Blow) -> str:
    name = sight.name(blow.target)
    if blow.waived:
        return f"The GM waived the damage to {name}"
    if blow.defence is None:
        return f"{name} faces {blow.damage} damage"
    if not blow.defence.steps:
        return f"{name} has no Hit Dice to lose"
    stopped = min(blow.defence.cancelled, blow.damage)
    share = "all" if stopped == blow.damage else stopped or "none"
    return f"{name} stops {share} of {blow.damage} damage"


def _controls(gm_view: Panel) -> Block:
    return [defend.button("Defend", style=Style.PRIMARY), gm_view.button("GM…")]


def blow_block(sight: Sight, blow: Blow, gm_view: Panel) -> Block:
    headline = md("**{}**", _headline(sight, blow))
    return [DIVIDER, headline, _result(sight, blow), _controls(gm_view)]


@BLOW.card.shows(whole)
def blow_card(sight: Sight, blow: Blow) -> Card:
    hurt = blow.defence and (blow.defence.losses or blow.defence.through)
    return Card(
        heading(_headline(sight, blow)),
        quote(blow.note),
        _result(sight, blow),
        _controls(GM_VIEW),
        tone=Tone.BAD if hurt else Tone.GOOD if blow.finished else Tone.OPEN,
        waiting=sight.players([blow.target]),
        wanted=f"{sight.name(blow.target)} must defend against {blow.damage} damage",
    )


def overruling_card(sight: Sight, blow: Blow | None) -> Card:
    if blow is None:
        raise Refusal(_TAKEN)
    return Card(
        heading(_headline(sight, blow)),
        amend.button("Change the damage"),
        waive.button("Waive it", style=Style.DANGER),
    )


GM_VIEW.shows(whole)(overruling_card)
