"""Damage and its defence, on an attack's card or on one of its own."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Annotated

from bot import play
from bot.cards import (
    DIVIDER,
    Block,
    Card,
    NumberField,
    Style,
    Tone,
    dotted,
    heading,
    md,
    quote,
    small,
)
from bot.core import Flag, Number, Press, Sight, Table, whole
from bot.games.aeralon.figures import figure_of, keep
from bot.games.aeralon.frame import ACTION, AERALON, BLOW
from bot.games.aeralon.lines import defence_lines, recounted, told
from bot.play import GM, Act, Cost, Decision
from bot.shared.options import Names, Note, note_of
from bot.shared.party import several
from rules.aeralon import landing
from rules.aeralon.defence import Blow
from rules.aeralon.recovery import need_alive
from rules.core import Refusal, listed

GM_VIEW = BLOW.panel("gm", gm=True, once=True)
_MOST_DAMAGE = 99
_MOST_STRUCK = 10


def taken(table: Table, blow: Blow) -> Blow:
    if blow.finished:
        return blow
    figure, blow = landing.strike(figure_of(table, blow.target), blow, table.dice)
    stopped = min(blow.defence.cancelled if blow.defence else 0, blow.damage)
    line = f"{figure.name} stopped {stopped} of {blow.damage} damage."
    table.log(line, table.characters.get(figure.id))
    keep(table, figure)
    return blow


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
        raise Refusal(f"Each gets a card, so name {_MOST_STRUCK} at most at a time.")
    for struck in named:
        need_alive(figure_of(table, struck.id))
    if len({struck.hidden for struck in named}) > 1:  # the move would be missing from the log
        raise Refusal("Deal damage to hidden NPCs apart from those in view.")
    table.log_of(named, f"faced {amount} damage from the GM")
    for struck in named:
        blow = partial(Blow, target=struck.id, damage=amount, rolled=defence, note=note_of(note))
        play.make(table, BLOW, Act(GM, (struck.id,), Cost.FREE), f"Damage to {struck.name}", blow)


def _on_card(table: Table, press: Press) -> tuple[Blow, Callable[[Blow], object]]:
    """The blow on the pressed card, as before it landed, and how to land it anew."""

    def fresh(blow: Blow) -> Blow:
        return blow.but(defence=None, events=(), waived=False)

    record = table.sight.scene(press.subject)
    if record and record.kind == BLOW.name:
        alone = table.scenes.get(BLOW, press.subject)
        return fresh(alone.state), lambda blow: play.amend(table, alone, lambda _was: blow)
    scene = table.scenes.get(ACTION, press.subject)
    if scene.state.blow is None:
        raise Refusal("That deals no damage.")
    return fresh(scene.state.blow), lambda b: play.amend(table, scene, lambda was: was.but(blow=b))


@AERALON.action("defend")
def defend(table: Table, press: Press) -> None:
    """For a hit that was saved before its defence."""
    blow, land = _on_card(table, press)
    table.characters.controlled(blow.target)
    if play.amendable(table, press.subject):
        raise Refusal("That damage has been taken already.")
    land(blow)


@AERALON.action("amend", gm=True, form=True)
def amend(table: Table, press: Press) -> None:
    blow, land = _on_card(table, press)
    field = NumberField("damage", "Damage", 1, _MOST_DAMAGE, blow.damage)
    damage = press.ask("Change the damage", field)[field]
    table.log(f"The GM changed the damage from {blow.damage} to {damage}.")
    land(blow.but(damage=damage))


@AERALON.action("waive", gm=True)
def waive(table: Table, press: Press) -> None:
    blow, land = _on_card(table, press)
    table.log(f"The GM waived {blow.damage} damage.")
    land(blow.but(waived=True))


def undefended(sight: Sight, blow: Blow | None) -> Iterator[Decision]:
    if blow and not blow.finished:
        button = defend.button("Defend", style=Style.PRIMARY)
        question = f"{sight.name(blow.target)} must defend against {blow.damage} damage"
        yield Decision(blow.target, question, button, default=button)


def tools(blow: Blow | None) -> Iterator[Block]:
    if blow:
        yield amend.button("Change the damage")
        yield None if blow.waived else waive.button("Waive the damage")


def _result(sight: Sight, blow: Blow) -> Block:
    return [defence_lines(blow.defence), told(sight, blow.events)] if blow.defence else None


def defence_words(blow: Blow | None) -> str:
    if blow and blow.waived:
        return "The GM waived the damage"
    return dotted(*defence_lines(blow.defence)) if blow and blow.defence else ""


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


def blow_block(sight: Sight, blow: Blow) -> Block:
    return [DIVIDER, md("**{}**", _headline(sight, blow)), _result(sight, blow)]


@BLOW.card.shows(whole)
def blow_card(sight: Sight, blow: Blow) -> Card:
    hurt = blow.defence and (blow.defence.losses or blow.defence.through)
    return Card(
        heading(_headline(sight, blow)),
        quote(blow.note),
        _cut_in(sight, blow),
        _result(sight, blow),
        tone=Tone.BAD if hurt else Tone.GOOD if blow.finished else Tone.OPEN,
    )


@GM_VIEW.shows(whole)
def gm_card(sight: Sight, blow: Blow) -> Card:
    return Card(heading(_headline(sight, blow)), tools(blow))


def _cut_in(sight: Sight, blow: Blow) -> Block:
    names = listed(map(sight.name, blow.answered))
    return [f"{names} cut in.", told(sight, blow.warding)] if blow.answered else None


def brief(sight: Sight, blow: Blow) -> Block:
    return [
        _cut_in(sight, blow),
        md("💢 **{}** faces {} damage.", sight.name(blow.target), blow.damage),
        quote(blow.note),
        small(defence_words(blow)),
        recounted(sight, blow.events),
    ]
