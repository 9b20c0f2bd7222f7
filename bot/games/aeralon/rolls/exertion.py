"""The step that every roll shares: see the odds, choose the exertion, throw the dice.

Each kind of scene that takes a roll registers a `Roller`, and asks for it with `decision`. The
private card of odds keeps nothing: its controls carry the scene, the character and the choices.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Generic, TypeVar

from bot.cards import (
    Button,
    Card,
    Choice,
    Menu,
    Style,
    Tone,
    heading,
    small,
    tag,
)
from bot.core import Open, Press, SceneKind, Sight, Table
from bot.core.press import Value
from bot.games.aeralon.figures import figure_of, keep, peeked
from bot.games.aeralon.frame import ACTION, AERALON
from bot.games.aeralon.lines import on, successes
from bot.games.aeralon.rolls.risks import RISKS, Chance, chance_of, hint, label, odds_lines, warning
from bot.play import Act, Cost, Decision, Until, by_policy, scenes_of
from bot.shared.party import need_in_view
from rules.aeralon import odds, policy
from rules.aeralon import pool as pools
from rules.aeralon.action import Action, Phase
from rules.aeralon.affinity import affinity_dice
from rules.aeralon.classes import CharacterClass
from rules.aeralon.figure import Event, Figure
from rules.aeralon.pool import Effort, Help, Pool, Terms
from rules.aeralon.sheet import Sheet
from rules.core import Refusal, SceneState, percent

S = TypeVar("S", bound=SceneState)
C = TypeVar("C", Button, Menu)

NOTHING = "none"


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


def lending(sight: Sight, character_id: int, terms: Terms | None = None) -> list[Open[Action]]:
    """The Help that awaits a character's next roll or, given `terms`, can join that one."""
    lent = (s for s in scenes_of(sight, ACTION) if s.state.phase == Phase.LENT)
    theirs = (scene for scene in lent if scene.state.target == character_id)
    return [scene for scene in theirs if terms is None or terms.admits(scene.state.actor or 0)]


def helps_for(sight: Sight, character_id: int, terms: Terms | None = None) -> tuple[Help, ...]:
    return tuple(s.state.lent for s in lending(sight, character_id, terms) if s.state.lent)


def throw(table: Table, figure: Figure, terms: Terms, effort: Effort) -> Pool:
    """Roll, using up any Help, Affinity Dice and claimed ability. `pay` comes next."""
    pool = pools.gather(figure.sheet, terms, effort, helps_for(table.sight, figure.id, terms))
    for scene in lending(table.sight, figure.id, terms):
        table.scenes.save(scene, scene.state.but(phase=Phase.LANDED))
    keep(table, figure.having(pools.spend(figure.sheet, effort)))
    return pools.throw(pool, table.dice)


def pay(table: Table, character_id: int, pool: Pool) -> tuple[Event, ...]:
    """The burns and Resolve checks that a roll brings on the roller and their helpers."""
    events = keep(table, pools.pay(figure_of(table, character_id), pool, table.dice))
    for helper in pool.helpers:
        events += keep(table, pools.pay_for_help(figure_of(table, helper), pool, table.dice))
    return events


def opposed(table: Table, actor: int, rival: int) -> Act:
    """The act that throws both sides' dice. A player cannot have a hidden rival as a target."""
    return Act(actor, (rival,) if table.sight.character(rival) else (), Cost.FREE)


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
        table.log(f"{table.public.name(figure.id)} rolled {successes(thrown[-1].counted)}.")
    paid = [pay(table, roll[0], pool) for roll, pool in zip(rolls, thrown, strict=True)]
    return thrown, tuple(event for events in paid for event in events)


def _against(sight: Sight, figure: Figure, rival: Rival) -> tuple[Chance, str]:
    """The chance to win, and what it assumes. It gives away no NPC's sheet and no effort."""
    closed = sight.is_npc(rival.id) and not figure.npc
    name, known = sight.name(rival.id), None if closed else sight.sheet(rival.id, Sheet)
    sheet = known or Sheet(character_class=CharacterClass.RANGER, level=figure.sheet.level)
    terms = rival.terms(sheet)
    theirs = pools.gather(sheet, terms, Effort(), helps_for(sight, rival.id, terms))
    alike = "" if known else " is of your level, with no abilities, and"
    return partial(odds.win_chance, rival=theirs, least=rival.least), (
        f"Supposing that {name}{alike} does not exert."
    )


def extras(figure: Figure, terms: Terms, effort: Effort) -> Iterator[Menu]:
    """The further dice that can be put in before the throw."""
    sheet, invoked = figure.sheet, tag(effort.invoked) if effort.invoked else NOTHING
    stored = [n for n in range(sheet.affinity_dice + 1) if n != effort.affinity]
    spends = (Choice(affinity_dice(n), n) for n in stored)
    yield spend.menu("Spend Affinity Dice…", spends, figure.id, invoked)
    claims = [
        Choice(a.name, tag(a.id), f"+{a.bonus_dice}d6 in {a.domain.label}, if that fits")
        for a in pools.invocable(sheet, terms)
        if a.domain and a.id != effort.invoked
    ]
    claims += [Choice("Claim none", NOTHING)] if effort.invoked else []
    yield invoke.menu("Claim an ability's bonus dice…", claims, figure.id, effort.affinity)


def players_first(sight: Sight, pending: Sequence[int]) -> Sequence[int]:
    """Of two sides, one that the bot plays chooses last, so that a GM has time to choose for it."""
    return [who for who in pending if not by_policy(sight, who)] or pending


def decision(
    sight: Sight,
    who: int,
    question: str,
    terms: Terms,
    *,
    rival: Rival | None = None,
    shared: bool = False,
) -> Decision:
    """A roll that a scene asks for. Unanswered at its end, it is made with no exertion."""
    figure, npc = peeked(sight, who), sight.is_npc(who)
    wins = _against(sight, figure, rival)[0] if rival and not npc else None
    helps = helps_for(sight, who, terms)

    known = not shared and bool(wins or not rival)

    def button(n: int) -> Button:
        gain = f"{percent(odds.burn_chance(n))} burn" if n else ""
        if known:
            pool = pools.gather(figure.sheet, terms, Effort(exertion=n), helps)
            gain = f"{chance_of(terms, pool, wins)}{' to win' * bool(wins)}"
        return exert.button(label(figure, n, gain), n, style=Style.PLAIN if n else Style.PRIMARY)

    buttons = [button(n) for n in pools.exertions(figure.sheet, terms)]
    return Decision(
        who,
        question,
        [buttons, choose_effort.button("Odds and extra dice…")],
        hint=hint(figure, terms, helps, wins) if known else RISKS,
        default=exert.button("No exertion", 0),
        until=Until.END,
        policy=buttons[policy.exertion(figure, terms)],
        shared=shared and not npc,
        secret=npc,
    )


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
    if not scene.hidden and character_id not in scene.state.cast:
        need_in_view(character)
    figure = figure_of(table, character_id)
    figure.need_conscious()
    return roller, scene, figure, roller.terms(table, scene.state, figure)


def show_odds(table: Table, scene_id: int, character_id: int, effort: Effort | None = None) -> None:
    """The private card on which a roll is chosen."""
    roller, scene, figure, terms = _turn(table, scene_id, character_id)
    needs = f"{successes(terms.required)} needed" if terms.required else "Beat your opponent"
    rival = roller.rival(scene.state, character_id) if roller.rival else None
    wins, supposing = _against(table.sight, figure, rival) if rival else (None, "")
    effort = effort or Effort()
    chosen = (character_id, effort.affinity, tag(effort.invoked) if effort.invoked else NOTHING)
    amounts = pools.exertions(figure.sheet, terms)
    buttons = [roll.button(label(figure, n), *chosen, n, style=Style.PRIMARY) for n in amounts]
    action = scene.state if isinstance(scene.state, Action) else None
    lends = action and action.lends
    helps = helps_for(table.sight, character_id, terms)
    card = Card(
        heading(f"How hard does {figure.name} push?"),
        None if lends else [f"{needs}, on {on(terms.threshold)}", small(supposing)],
        None if lends else odds_lines(figure, terms, effort, helps, wins, action),
        small(warning(figure)),
        (about(scene_id, button) for button in buttons),
        None if lends else (about(scene_id, menu) for menu in extras(figure, terms, effort)),
        tone=Tone.OPEN,
    )
    table.reply.private(card)


def about(subject: int, control: C) -> C:
    """For a card that is no panel, and so has no subject of its own."""
    return replace(control, target=replace(control.target, subject=subject))


def signed(table: Table, character_id: int, effort: Effort) -> Effort:
    return effort.but(proxy=table.characters.proxy(character_id), by_gm=table.viewer.gm)


def commit(table: Table, scene_id: int, character_id: int, effort: Effort) -> None:
    roller, scene, figure, terms = _turn(table, scene_id, character_id)
    pools.gather(figure.sheet, terms, effort)  # a roll that is thrown later is refused now
    roller.commit(table, scene, figure, terms, signed(table, character_id, effort))


def _invoked(table: Table, press: Press, word: str) -> str:
    if word == NOTHING:
        return ""
    character = table.characters.controlled(press.arg().number)
    names = (ability.id for ability in figure_of(table, character.id).sheet.abilities)
    return Value(word).tagged(names)


@AERALON.action("effort", reads=True)
def choose_effort(table: Table, press: Press) -> None:
    roller, scene = _scene(table, press.subject)
    if press.picks or table.acting_for:
        character_id = table.acting_for or press.pick.number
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


@AERALON.action("exert")
def exert(table: Table, press: Press) -> None:
    """For whoever's decision it is."""
    commit(table, press.subject, table.acting_for or 0, Effort(exertion=max(0, press.arg().number)))
