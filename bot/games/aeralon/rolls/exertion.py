"""The step that every roll shares: see the odds, choose the exertion, throw the dice.

Each kind of scene that takes a roll registers a `Roller`. The card of odds keeps nothing: its
controls carry the scene, the character and the choices so far.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any, Generic, TypeVar

from bot.cards import (
    Block,
    Button,
    Card,
    Choice,
    Menu,
    Style,
    Tone,
    dotted,
    heading,
    md,
    small,
    tag,
)
from bot.core import Open, Press, SceneKind, Table
from bot.core.press import Value
from bot.games.aeralon.figures import figure_of, keep
from bot.games.aeralon.frame import ACTION, AERALON
from bot.games.aeralon.lines import on, pool_notes, successes
from bot.shared.party import need_in_view
from rules.aeralon import odds, resolve
from rules.aeralon import pool as pools
from rules.aeralon.action import Action, Phase
from rules.aeralon.affinity import affinity_dice
from rules.aeralon.classes import CharacterClass
from rules.aeralon.figure import Event, Figure
from rules.aeralon.pool import Effort, Help, Pool, Source, Terms
from rules.aeralon.sheet import Sheet
from rules.core import Refusal, SceneState, count, percent

S = TypeVar("S", bound=SceneState)
C = TypeVar("C", Button, Menu)

Chance = Callable[[Pool], Fraction]

_NOTHING = "none"


@dataclass(frozen=True)
class Rival:
    """The other side of an opposed roll, and the fewest successes that can win it."""

    id: int
    terms: Callable[[Sheet], Terms]
    least: int = 1


@dataclass(frozen=True)
class Roller(Generic[S]):
    """How one kind of scene takes a roll. `terms` refuses anyone who has none to make."""

    kind: SceneKind[S]
    awaited: Callable[[Table, S], Iterable[int]]
    terms: Callable[[Table, S, Figure], Terms]
    commit: Callable[[Table, Open[S], Figure, Terms, Effort], None]
    rival: Callable[[S, int], Rival | None] | None = None


_ROLLERS: dict[str, Roller[Any]] = {}


def register(roller: Roller[Any]) -> None:
    _ROLLERS[roller.kind.name] = roller


def lending(table: Table, character_id: int) -> list[Open[Action]]:
    """The Help that awaits a character's next roll."""
    lent = (scene for scene in table.scenes.all(ACTION) if scene.state.phase == Phase.LENT)
    return [scene for scene in lent if scene.state.target == character_id]


def helps_for(table: Table, character_id: int) -> tuple[Help, ...]:
    return tuple(scene.state.lent for scene in lending(table, character_id) if scene.state.lent)


def throw(table: Table, figure: Figure, terms: Terms, effort: Effort) -> Pool:
    """Roll, using up any Help, Affinity Dice and claimed ability. `pay` comes next."""
    pool = pools.gather(figure.sheet, terms, effort, helps_for(table, figure.id))
    for scene in lending(table, figure.id):
        table.scenes.save(scene, scene.state.but(phase=Phase.LANDED))
    keep(table, figure.having(pools.spend(figure.sheet, effort)))
    return pools.throw(pool, table.dice)


def pay(table: Table, character_id: int, pool: Pool, *, failed: bool = False) -> tuple[Event, ...]:
    """The burns and Resolve checks that a roll brings on the roller and their helpers."""
    events = keep(table, pools.pay(figure_of(table, character_id), pool, table.dice, failed=failed))
    for helper in pool.helpers:
        events += keep(table, pools.pay_for_help(figure_of(table, helper), pool, table.dice))
    return events


def throw_together(
    table: Table, rolls: Sequence[tuple[int, Terms, Effort]]
) -> tuple[list[Pool], tuple[Event, ...]]:
    """An opposed roll, from efforts that were chosen earlier."""
    thrown = []
    for character_id, terms, effort in rolls:
        figure = figure_of(table, character_id)
        thrown.append(
            throw(table, figure, terms, pools.still_possible(figure.sheet, terms, effort))
        )
        table.log(f"{figure.name} rolled {successes(thrown[-1].counted)}.")
    paid = [pay(table, roll[0], pool) for roll, pool in zip(rolls, thrown, strict=True)]
    return thrown, tuple(event for events in paid for event in events)


def _against(table: Table, figure: Figure, rival: Rival) -> tuple[Chance, str]:
    """The chance to win, and what it assumes. It gives away no NPC's sheet and no effort."""
    name, known = table.sight.name(rival.id), table.sight.sheet(rival.id, Sheet)
    sheet = known or Sheet(character_class=CharacterClass.RANGER, level=figure.sheet.level)
    theirs = pools.gather(sheet, rival.terms(sheet), Effort(), helps_for(table, rival.id))
    alike = "" if known else " is of your level, with no abilities, and"
    return partial(odds.win_chance, rival=theirs, least=rival.least), (
        f"Supposing that {name}{alike} does not exert."
    )


def _odds_line(
    figure: Figure, terms: Terms, pool: Pool, wins: Chance | None, *, lends: bool
) -> str:
    exertion, dice = pool.effort.exertion, pool.number()
    if lends:
        gain = md("**{}** lent", count(figure.sheet.proficiency + exertion, "die", "dice"))
    elif wins:
        gain = md("**{}** to win", percent(wins(pool)))
    else:
        chance = odds.chance(dice, pool.threshold, (terms.required or 1) + pool.surcharge)
        gain = md("**{}** success", percent(chance))
    risked = pool.number(Source.EXERTION)
    burn = f"{percent(odds.burn_chance(risked))} burn" if risked else "no burn"
    checks = resolve.reaches_maximum(figure, exertion) and resolve.may_check(figure)
    return md("💪{}: {}{}", exertion, dotted(gain, burn), " 🧠" * checks)


def odds_block(
    figure: Figure,
    terms: Terms,
    effort: Effort,
    helps: Sequence[Help],
    *,
    lends: bool = False,
    scene_id: int | None = None,
    wins: Chance | None = None,
) -> Iterator[Block]:
    """Each amount of exertion with its odds and its button. A Help `lends` its dice."""
    sheet = figure.sheet

    def about(control: C) -> C:
        return replace(control, target=replace(control.target, subject=scene_id))

    amounts = pools.exertions(sheet, terms)
    offered = [pools.gather(sheet, terms, effort.but(exertion=n), helps) for n in amounts]
    lines = [_odds_line(figure, terms, pool, wins, lends=lends) for pool in offered]
    yield lines
    notes = [
        "💪 exertion dice" + " · 🧠 brings a Resolve check" * any("🧠" in line for line in lines),
        f"With {affinity_dice(effort.affinity)}" if effort.affinity else "",
        f"With Help: {count(sum(h.proficiency + h.exertion for h in helps), 'die', 'dice')}"
        if helps
        else "",
        *(() if lends else pool_notes(offered[0])),
    ]
    yield map(small, notes)
    invoked = tag(effort.invoked) if effort.invoked else _NOTHING
    for n in amounts:
        label = f"Exert {n}" if n else "No exertion"
        yield about(roll.button(label, figure.id, effort.affinity, invoked, n, style=Style.PRIMARY))
    if lends:
        return
    stored = [n for n in range(sheet.affinity_dice + 1) if n != effort.affinity]
    spends = (Choice(affinity_dice(n), n) for n in stored)
    yield about(spend.menu("Spend Affinity Dice…", spends, figure.id, invoked))
    claims = [
        Choice(a.name, tag(a.name), f"+{a.bonus_dice}d6 in {a.domain.label}, if that fits")
        for a in pools.invocable(sheet, terms)
        if a.domain and a.name != effort.invoked
    ]
    claims += [Choice("Claim none", _NOTHING)] if effort.invoked else []
    yield about(invoke.menu("Claim an ability's bonus dice…", claims, figure.id, effort.affinity))


def _scene(table: Table, scene_id: int) -> tuple[Roller[Any], Open[Any]]:
    record = table.sight.scene(scene_id)
    if record is None or record.kind not in _ROLLERS:
        raise Refusal("That card is no longer part of the game.")
    roller = _ROLLERS[record.kind]
    scene = table.scenes.get(roller.kind, scene_id)
    if scene.state.finished:
        raise Refusal("That is already over, so nothing was rolled.")
    return roller, scene


def _turn(
    table: Table, scene_id: int, character_id: int
) -> tuple[Roller[Any], Open[Any], Figure, Terms]:
    roller, scene = _scene(table, scene_id)
    character = table.characters.controlled(character_id)
    if not scene.hidden:
        need_in_view(character)
    figure = figure_of(table, character_id)
    figure.need_conscious()
    return roller, scene, figure, roller.terms(table, scene.state, figure)


def show_odds(table: Table, scene_id: int, character_id: int, effort: Effort | None = None) -> None:
    """The private card on which a roll is chosen."""
    roller, scene, figure, terms = _turn(table, scene_id, character_id)
    lends = isinstance(scene.state, Action) and scene.state.lends
    helps = () if lends else helps_for(table, character_id)
    needs = f"{successes(terms.required)} needed" if terms.required else "Beat your opponent"
    rival = roller.rival(scene.state, character_id) if roller.rival else None
    wins, supposing = _against(table, figure, rival) if rival else (None, "")
    effort = effort or Effort()
    card = Card(
        heading(f"How hard does {figure.name} push?"),
        None if lends else f"{needs}, on {on(terms.threshold)}",
        small(supposing),
        odds_block(figure, terms, effort, helps, lends=lends, scene_id=scene_id, wins=wins),
        tone=Tone.OPEN,
    )
    table.reply.private(card)


def commit(table: Table, scene_id: int, character_id: int, effort: Effort) -> None:
    roller, scene, figure, terms = _turn(table, scene_id, character_id)
    pools.gather(figure.sheet, terms, effort)  # a roll that is thrown later is refused now
    effort = effort.but(proxy=table.characters.proxy(character_id), by_gm=table.viewer.gm)
    roller.commit(table, scene, figure, terms, effort)


def _invoked(table: Table, press: Press, word: str) -> str:
    if word == _NOTHING:
        return ""
    character = table.characters.controlled(press.arg().number)
    names = (ability.name for ability in figure_of(table, character.id).sheet.abilities)
    return Value(word).tagged(names)


@AERALON.action("effort", reads=True)
def choose_effort(table: Table, press: Press) -> None:
    roller, scene = _scene(table, press.subject)
    if press.picks:
        character_id = press.pick.number
    else:
        awaited = roller.awaited(table, scene.state)
        character_id = table.characters.among(
            awaited, "None of your characters has a roll to make here."
        ).id
    show_odds(table, scene.id, character_id)


@AERALON.action("effort_affinity", reads=True)
def spend(table: Table, press: Press) -> None:
    invoked = _invoked(table, press, press.arg(1).word)
    effort = Effort(affinity=max(0, press.pick.number), invoked=invoked)
    show_odds(table, press.subject, press.arg().number, effort)


@AERALON.action("effort_claim", reads=True)
def invoke(table: Table, press: Press) -> None:
    invoked = _invoked(table, press, press.pick.word)
    effort = Effort(affinity=max(0, press.arg(1).number), invoked=invoked)
    show_odds(table, press.subject, press.arg().number, effort)


@AERALON.action("roll")
def roll(table: Table, press: Press) -> None:
    effort = Effort(
        affinity=max(0, press.arg(1).number),
        invoked=_invoked(table, press, press.arg(2).word),
        exertion=max(0, press.arg(3).number),
    )
    commit(table, press.subject, press.arg().number, effort)
