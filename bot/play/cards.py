"""A fight's live card, and what is added to every other card that waits."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any, TypeVar

from bot.cards import (
    BREAK,
    DIVIDER,
    Block,
    Button,
    Card,
    Listing,
    Markup,
    Menu,
    Style,
    Target,
    Tone,
    bold,
    dotted,
    heading,
    md,
    small,
)
from bot.core import SceneKind, Sight
from bot.core.panels import ScenePanel
from bot.core.sight import behind
from bot.play import controls
from bot.play.asking import asked_anywhere, asked_around, controls_in, sight_on
from bot.play.controls import ROOM, Question
from bot.play.customs import unattended
from bot.play.decisions import Weight
from bot.play.frame import ANSWERS, CHOICES, END, GO_ON, SCREEN, VEIL, Veil
from bot.play.kinds import Fights, Waits
from bot.play.notes import notes_on
from bot.play.story import remarks, told
from rules.core import count, listed
from storage import Scene, Status

W = TypeVar("W", bound=Waits[Any])

_NPC_TURNS_SHOWN = 2


def _grey(question: Question) -> Question:
    grey = (
        replace(each, style=Style.PLAIN) if isinstance(each, Button) else each
        for each in question.controls
    )
    return replace(question, controls=list(grey))


def _with_run(questions: list[Question], scene: Scene) -> list[Question]:
    """**Run the foes** goes before the first that it would answer, and stands for the rest."""
    run, shown = controls.run_button(questions, scene.id), list[Question]()
    for question in questions:
        runs = run and any(asked.when_run for asked in question.asked)
        if run and runs and any(asked.waits and asked.player for asked in question.asked):
            after = [*question.controls, replace(run, style=Style.PLAIN)]  # a shared row
            question, run = replace(question, controls=after), None
        elif run and runs:
            question, run = replace(question, controls=[run, *_grey(question).controls]), None
        elif controls.is_npc_turn(question):
            turns = [each for each in shown if controls.is_npc_turn(each)]
            if len(turns) >= _NPC_TURNS_SHOWN or (turns and turns[0] is not shown[0]):
                turns[0].asked += question.asked
                continue
        shown.append(question)
    return shown


def _below(questions: Sequence[Question], room: int, *, first_titled: bool) -> Iterator[Block]:
    """Only the question that comes first has colour."""
    questions = [*questions[:1], *map(_grey, questions[1:])]
    blocks, all_shown = controls.laid_out(questions, room, first_titled=first_titled)
    yield from (blocks, BREAK, None if all_shown else CHOICES.button("My choices…", 0))


def _split(blocks: Block) -> tuple[Block, Block]:
    """A game's own text, and its own controls, which give way to what is being decided."""
    parts = Card(blocks).parts
    text = list(takewhile(lambda part: not isinstance(part, Button | Menu), parts))
    return text, parts[len(text) :]


def _fighter(sight: Sight, fights: Fights[Any], state: Any, who: int, *, acts: bool) -> Markup:
    down = fights.down(sight, state, who)
    mark = "✖️" if down else "▶️" if acts else "▫️"
    return md("{} {}", mark, dotted(bold(sight.name(who)), down, fights.line(sight, state, who)))


def _roster(sight: Sight, fights: Fights[Any], state: Any, acting: set[int]) -> Listing:
    seen = [who for who in fights.order(state) if sight.character(who)]
    seen.sort(key=lambda who: bool(fights.down(sight, state, who)))
    lines = [_fighter(sight, fights, state, who, acts=who in acting) for who in seen]
    return Listing(lines, next((place for place, who in enumerate(seen) if who in acting), 0))


def end_button(fights: Fights[Any], fight_id: int, style: Style) -> Button:
    return Button(f"End the {fights.noun}", Target(END, (fight_id,)), style)


def live_card(viewer: Sight, fights: Fights[Any], scene: Scene, state: Any) -> Card:
    """The same for everyone, whoever has opened it."""
    sight = sight_on(viewer, scene)
    story = Card(told(sight, notes_on(behind(sight), scene).story)).parts
    won, number = fights.winner(sight, state), fights.round(state)
    above = [story, DIVIDER if story else None]
    if scene.status != Status.OPEN:
        over = f"The {fights.noun} is over, after {count(number, 'round')}"
        roster = _roster(sight, fights, state, set())
        return Card(above, heading(over), won, roster, fights.more(sight, state))

    asked = asked_around(sight, scene)
    questions = _with_run(controls.on_card(sight, scene, asked), scene)
    waiting, later = controls.awaited(sight, questions)
    lead = questions[0] if questions and questions[0].people(sight) else None
    ends = bool(won) and not (lead and lead.asked[0].weight is Weight.DECISIVE)
    if ends:
        unasked = unattended(sight)
        party = [who for who in state.cast if unasked and not sight.is_npc(who)]
        enders = sight.players(party) or list(sight.campaign.gms)
        waiting, later = [*enders, *waiting], [each for each in waiting if each not in enders]
    paused = bool(lead and lead.asked[0].unasked)  # the bot has played all that one move may
    idle = paused or not (ends or lead or scene.hidden)
    questions = [*map(_grey, questions)] if ends or idle else questions
    waiting = waiting or list(sight.campaign.gms if idle else ())
    words = won.rstrip(".") if ends else lead.words if lead else ""
    acting = {each.owner for each in asked if each.weight is Weight.TURN and not each.scene.hidden}
    more = Card(fights.more(sight, state)).parts
    text, extras = _split(more)
    return Card(
        above,
        heading(f"Round {number}: {words}" if words else f"Round {number}"),
        small(fights.goal(sight, state)),
        _roster(sight, fights, state, acting),
        text,
        end_button(fights, scene.id, Style.GO) if ends else None,
        Button("Go on", Target(GO_ON, (scene.id,)), Style.GO) if idle else None,
        _below(
            questions,
            ROOM - 2 * (ends or idle) - controls.size_of(more),
            first_titled=ends or not lead,
        ),
        extras,
        ANSWERS.button("My answers…", 0),
        SCREEN.button("GM…"),
        tone=Tone.OPEN,
        waiting=waiting,
        wanted=f"Round {number}: {words}" if words else "",
        later=later,
    )


def _dressed(sight: Sight, scene: Scene, card: Card, *, own: bool) -> Card:
    asked = asked_around(sight, scene)
    mine = (each for each in asked if sight.viewer.id in each.people(sight))
    questions = controls.own(sight, mine) if own else controls.on_card(sight, scene, asked)
    questions = questions if own else _with_run(questions, scene)
    waiting, later = controls.awaited(sight, questions)
    room = ROOM - controls.size_of(controls_in(card.parts))
    text, extras = _split(card.parts)
    return Card(
        text,
        remarks(sight, scene),
        _below(questions, room, first_titled=True),
        extras,
        None if own or sight.campaign.game is None else SCREEN.button("GM…"),
        tone=card.tone,
        waiting=waiting,
        wanted=card.wanted or next((q.words for q in questions if q.people(sight)), ""),
        later=later,
    )


@dataclass(frozen=True)
class Dresser:
    """Draws the panels of one kind of scene."""

    waits: Waits[Any]

    def dress(self, sight: Sight, panel: ScenePanel[Any], scene: Scene, state: Any) -> Card:
        waits = self.waits
        if notes_on(behind(sight), scene).called_off:
            return Card(small(md("Called off: {}", scene.title)))
        if panel is waits.kind.card and isinstance(waits, Fights):
            return live_card(sight, waits, scene, state)
        card = panel.draw_state(sight, state)
        if panel is waits.kind.card or panel in waits.dresses:
            return _dressed(sight, scene, card, own=panel is not waits.kind.card)
        return card


def _as_it_waits(sight: Sight, veil: Veil) -> Veil:
    """An undo or an import takes secret picks back, and so may ask again those who had answered."""
    if not veil.between:
        return veil
    hosts = {s.id for s in behind(sight).current(Scene) if s.state == veil.dump()}
    waited = {a.owner for a in asked_anywhere(sight) if a.waits and a.scene.host_id in hosts}
    return veil.but(asked=(*veil.asked, *(who for who in veil.between if who in waited)))


@VEIL.card.shows(_as_it_waits)
def veil_card(sight: Sight, veil: Veil) -> Card:
    if veil.finished:
        return Card(small("Something unseen has been settled."))
    names = listed(map(sight.name, veil.asked or veil.offered or veil.between))
    if not (veil.asked or veil.offered):
        return Card(f"Something unseen is not yet done with {names}.", tone=Tone.OPEN)
    words = f"Something unseen waits for {names}" if veil.asked else f"{names} may answer it"
    return Card(
        heading(words) if veil.asked else words,
        CHOICES.button("Answer…", 0, Style.PRIMARY),
        tone=Tone.OPEN,
        waiting=sight.players(veil.asked),
    )


def runs(kind: SceneKind[Any]) -> Callable[[type[W]], type[W]]:
    """Declare the `Waits`, `Acts` or `Fights` of a kind of scene."""

    def register(declared: type[W]) -> type[W]:
        kind.flow = Dresser(waits := declared(kind))
        if not kind.card.drawn:
            kind.card.draw_state = lambda sight, state: Card(waits.brief(sight, state))
        return declared

    return register
