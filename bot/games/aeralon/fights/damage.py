"""Damage and its defence, on an attack's card or on one of its own."""

from collections.abc import Callable, Iterator, Sequence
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
from bot.core import Flag, Number, Open, Pick, Press, Sight, Table, whole
from bot.games.aeralon.figures import figure_of, keep, need_alike, tell
from bot.games.aeralon.frame import ACTION, AERALON, BLOW
from bot.games.aeralon.lines import defence_lines, recounted, told
from bot.play import GM, Act, Cost, Decision
from bot.play.footprints import Replay
from bot.shared.options import Names, Note, note_of
from bot.shared.party import standing
from rules.aeralon import landing, resolve
from rules.aeralon.abilities import MOST_TARGETS
from rules.aeralon.action import Action
from rules.aeralon.defence import Blow
from rules.aeralon.recovery import need_alive
from rules.core import Dice, Refusal, listed

GM_VIEW = BLOW.panel("gm", gm=True, once=True)
_MOST_DAMAGE = 99
_KINDS = {"Past armour": "pierces", "To Resolve": "drain"}


def taken(table: Table, blow: Blow, dice: Dice | None = None) -> Blow:
    if blow.finished:
        return blow
    figure, blow = landing.strike(figure_of(table, blow.target), blow, dice or table.dice)
    stopped = min(blow.defence.cancelled if blow.defence else 0, blow.damage)
    line = f"{figure.name} stopped {stopped} of {blow.damage} damage."
    table.log(line, table.characters.get(figure.id))
    keep(table, figure)
    return blow


def all_taken(table: Table, action: Action) -> Action:
    """Each target defends, with the dice that they rolled before if they have."""
    kept = zip(action.targets, action.defence_dice, strict=False)
    dice = {target: Replay(table.record.dice, thrown) for target, thrown in kept}
    blows = [taken(table, blow, dice.get(blow.target)) for blow in action.blows]
    return action.dealing(blows) if blows else action


def rework(table: Table, scene: Open[Action], change: Callable[[Action], Action]) -> None:
    """`play.amend`, for an action that may have several targets."""
    dice = landing.defence_dice(scene.state)
    play.amend(table, scene, lambda was: change(was).but(defence_dice=dice))


@AERALON.command("damage", "Deal damage, which each target defends", gm=True, public=True)
def damage_command(
    table: Table,
    characters: Names,
    amount: Annotated[int, Number("How much", 1, _MOST_DAMAGE)],
    defence: Annotated[bool, Flag("False allows no defence rolls")] = True,
    kind: Annotated[str, Pick("If it is not the usual kind", _KINDS)] = "",
    note: Note = "",
) -> None:
    named = standing(table, characters)
    if len(named) > MOST_TARGETS:
        raise Refusal(f"Each gets a card, so name {MOST_TARGETS} at most at a time.")
    for struck in named:
        need_alive(figure_of(table, struck.id))
    need_alike(named)
    if kind == "drain":
        play.admit(table, Act(GM, tuple(struck.id for struck in named), Cost.FREE))
        drained = (resolve.shift(figure_of(table, each.id), -amount) for each in named)
        tell(table, *drained, note=note_of(note))
        return
    table.log_of(named, f"faced {amount} damage from the GM")
    for struck in named:
        blow = partial(
            Blow,
            target=struck.id,
            damage=amount,
            rolled=defence,
            pierces=kind == "pierces",
            note=note_of(note),
        )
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
    meant = (b for b in scene.state.blows if not press.picks or b.target == press.pick.number)
    if (blow := next(meant, None)) is None:
        raise Refusal("That deals no damage.")

    def ruling(ruled: Blow, was: Action) -> Action:
        return was.dealing([*(each for each in was.blows if each.target != ruled.target), ruled])

    return fresh(blow), lambda ruled: rework(table, scene, partial(ruling, ruled))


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
    damage = press.edit("Change the damage", field)[field]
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


def tools(sight: Sight, blows: Sequence[Blow]) -> Iterator[Block]:
    dealt = [blow.target for blow in blows if not blow.waived]
    if len(blows) > 1:
        yield amend.menu("Change the damage to…", sight.choices(blow.target for blow in blows))
        yield waive.menu("Waive the damage to…", sight.choices(dealt))
    elif blows:
        yield amend.button("Change the damage")
        yield waive.button("Waive the damage") if dealt else None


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
    return f"{name} stops {share} of {blow.damage} damage{' past armour' * blow.pierces}"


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
    return Card(heading(_headline(sight, blow)), tools(sight, [blow]))


def _cut_in(sight: Sight, blow: Blow) -> Block:
    names = listed(map(sight.name, blow.answered))
    return [f"{names} cut in.", told(sight, blow.warding)] if blow.answered else None


def brief(sight: Sight, blow: Blow) -> Block:
    return [
        _cut_in(sight, blow),
        md(
            "💢 **{}** faces {} damage{}.",
            sight.name(blow.target),
            blow.damage,
            " past armour" * blow.pierces,
        ),
        quote(blow.note),
        small(defence_words(blow)),
        recounted(sight, blow.events),
    ]
