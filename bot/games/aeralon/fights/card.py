"""An encounter's card, and the private panels behind it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from bot.cards import (
    Block,
    Card,
    Listing,
    Markup,
    Style,
    Tone,
    bold,
    dotted,
    heading,
    md,
    small,
    tag,
)
from bot.core import Sight
from bot.core.sight import listed_name
from bot.games.aeralon.fights import combat as actions
from bot.games.aeralon.figures import peeked
from bot.games.aeralon.frame import AERALON, ENCOUNTER
from bot.games.aeralon.lines import told
from bot.games.aeralon.rolls import actions as acting
from bot.games.aeralon.rolls.card import possible, use_menu
from bot.games.aeralon.sheets.glance import condition_word, glance
from rules.aeralon.action import FREE_YARDS, Action, possible_targets
from rules.aeralon.encounter import Encounter, Fighter, Stage, check_turn
from rules.aeralon.figure import Figure
from rules.core import Refusal, count

TURN = ENCOUNTER.panel("turn", once=True)
REACTION = ENCOUNTER.panel("reaction", once=True)
_MOST_MENUS = 5


@dataclass(frozen=True)
class Seen:
    """What anyone can see of a fighter. `figure` is there if the viewer may read their sheet."""

    name: str
    npc: bool
    condition: str
    holding: bool
    figure: Figure | None


@dataclass(frozen=True)
class EncounterView:
    """An encounter without the fighters that the viewer cannot see."""

    encounter: Encounter
    seen: dict[int, Seen]


@dataclass(frozen=True)
class Choices:
    """What one of the viewer's fighters can do now, and at whom."""

    figure: Figure
    offered: list[tuple[Action, list[int]]]


def project(sight: Sight, encounter: Encounter) -> EncounterView:
    seen = {}
    for fighter in encounter.fighters:
        if character := sight.character(fighter.id):
            figure = peeked(sight, fighter.id, fighter.tally)
            able = figure.conscious and fighter.tally.actions < figure.sheet.actions
            seen[fighter.id] = Seen(
                listed_name(character),
                character.npc,
                condition_word(figure.sheet),
                fighter.holding and able,
                figure if character.sheet else None,
            )
    fighters = [fighter for fighter in encounter.fighters if fighter.id in seen]
    return EncounterView(encounter.but(fighters=fighters), seen)


def _in_turn(encounter: Encounter, figure: Figure) -> Iterator[Action]:
    for action in possible(figure):
        with suppress(Refusal):
            check_turn(encounter, figure.id, figure.name, action.ability)
            yield action


def _choices(sight: Sight, encounter: Encounter, character_ids: list[int]) -> Iterator[Choices]:
    near = [c for c in map(sight.character, encounter.cast) if c and not c.hidden]
    figures = {c.id: peeked(sight, c.id, encounter.fighter(c.id).tally) for c in near}
    for actor in (c for c in near if c.id in character_ids and sight.viewer.controls(c)):
        foes_first = [figures[c.id] for c in sorted(near, key=lambda c: c.npc == actor.npc)]
        offered = [
            (action, possible_targets(action, foes_first))
            for action in _in_turn(encounter, figures[actor.id])
        ]
        if offered := [(a, targets) for a, targets in offered if targets or not a.for_another]:
            yield Choices(figures[actor.id], offered)


def _line(view: EncounterView, fighter: Fighter, place: int) -> Markup:
    encounter, seen = view.encounter, view.seen[fighter.id]
    mark, doing = "▫️", ""
    if encounter.stage == Stage.ORDERING and fighter.placed:
        mark = f"({place})"
    elif fighter.id == encounter.current:
        mark = "▶️"
    elif seen.holding and not encounter.finished:
        mark, doing = "⏸️", f"holding: “{fighter.trigger}”" if fighter.trigger else "holding"
    elif fighter.done and not encounter.finished:
        mark = "✔️"
    state = glance(seen.figure.sheet) if seen.figure else seen.condition
    rolled = "" if fighter.initiative is None else f" ({fighter.initiative})"
    return md("{} {}", mark, dotted(md("{}{}", bold(seen.name), rolled), state, doing))


def _roster(sight: Sight, view: EncounterView) -> Listing:
    encounter = view.encounter
    lines = [_line(view, fighter, place) for place, fighter in enumerate(encounter.fighters, 1)]
    checks = told(sight, encounter.events)
    closing = [small(f"As round {encounter.round - 1} ended"), *checks] if checks else []
    focus = encounter.cast.index(encounter.current) if encounter.current in encounter.cast else 0
    return Listing([*lines, *closing], focus)


def _headline(sight: Sight, encounter: Encounter) -> Markup:
    if encounter.finished:
        return heading(f"The encounter is over, after {count(encounter.round, 'round')}")
    stages = {Stage.ORDERING: "the GM sets the order", Stage.ENDING: "last actions"}
    turn = f"{sight.name(encounter.current)} acts" if encounter.current else "between turns"
    stage = stages.get(encounter.stage, turn)
    return heading(f"Round {encounter.round}: {stage}")


def _left(figure: Figure) -> str:
    left = count(figure.sheet.actions - figure.tally.actions, "action")
    return f"{left} left · {FREE_YARDS} yards free"


def _may_react(view: EncounterView) -> bool:
    """That an NPC has a triggered ability is not for the public card to show."""
    encounter = view.encounter
    others = (seen for each, seen in view.seen.items() if each != encounter.current)
    return any(s.holding or (s.figure and any(_in_turn(encounter, s.figure))) for s in others)


def _controls(sight: Sight, view: EncounterView) -> Iterator[Block]:
    encounter = view.encounter
    if encounter.stage == Stage.ORDERING:
        unplaced = sight.choices(f.id for f in encounter.fighters if not f.placed)
        first = len(unplaced) == len(encounter.fighters)
        yield actions.place_next.menu(f"Who goes {'first' if first else 'next'}?", unplaced)
        yield actions.begin.button("Begin in this order", style=Style.GO)
        yield actions.roll_initiative.button("Roll initiative…")
    elif encounter.stage == Stage.ACTING and encounter.current is None:
        yield actions.go_on.button("Next turn", style=Style.GO)
    elif encounter.stage == Stage.ACTING:
        current = view.seen.get(encounter.current or 0)
        yield small(_left(current.figure)) if current and current.figure else None
        yield TURN.button("Act…", style=Style.PRIMARY)
        yield actions.end_turn.button("End turn", style=Style.GO)
        yield actions.hold.button("Hold…")
    elif encounter.stage == Stage.ENDING:
        yield small("The round waits for any defence, claimed roll or held action.")
        yield actions.end_round.button("GM: end the round", style=Style.GO)
    if _may_react(view):
        yield REACTION.button("React…")
    foes = [seen for seen in view.seen.values() if seen.npc]
    if foes and all(foe.condition for foe in foes):
        yield actions.end_encounter.button("GM: end the encounter")


@ENCOUNTER.card.shows(project)
def encounter_card(sight: Sight, view: EncounterView) -> Card:
    encounter = view.encounter
    holders = [each for each, seen in view.seen.items() if seen.holding]
    everyone_down = all(seen.condition for seen in view.seen.values())
    deciding = {
        Stage.ORDERING: list(sight.campaign.gms),
        Stage.ENDING: list(sight.campaign.gms) if everyone_down else sight.players(holders),
    }.get(encounter.stage, sight.players([encounter.current or 0]))
    return Card(
        _headline(sight, encounter),
        _roster(sight, view),
        _controls(sight, view),
        actions.GM_VIEW.button("GM…"),
        tone=Tone.PLAIN if encounter.finished else Tone.OPEN,
        waiting=deciding,
    )


@actions.GM_VIEW.shows(project)
def gm_card(sight: Sight, view: EncounterView) -> Card:
    encounter = view.encounter
    inside = sight.choices(encounter.cast)
    others = [c for c in inside if c.value != encounter.current and encounter.stage == Stage.ACTING]
    return Card(
        _headline(sight, encounter),
        _roster(sight, view),
        AERALON.sheet_panel.menu("Open a sheet, to act now", inside),
        actions.place_next.menu("Move to just after this turn", others),
        actions.ROSTER.menus(sight, encounter.cast),
        actions.end_round.button("End the round") if encounter.stage != Stage.ORDERING else None,
        actions.end_encounter.button("End the encounter", style=Style.DANGER),
    )


def _turn(sight: Sight, encounter: Encounter) -> Choices:
    if encounter.current is None:
        raise Refusal("It is nobody's turn just now.")
    for choices in _choices(sight, encounter, [encounter.current]):
        return choices
    name = sight.name(encounter.current)
    raise Refusal(f"It is {name}'s turn. Only their player or a GM can act for them.")


@TURN.shows(_turn)
def turn_card(sight: Sight, choices: Choices) -> Card:
    figure = choices.figure
    attacks = [(a.ability.name, targets) for a, targets in choices.offered if a.ability.hostile]
    return Card(
        heading(f"{figure.name}'s turn"),
        glance(figure.sheet),
        small(_left(figure)),
        (
            acting.use.menu(f"{name} at…", sight.choices(targets), figure.id, tag(name))
            for name, targets in attacks[:2]
        ),
        use_menu("Any action…", figure, [action for action, _ in choices.offered]),
    )


def _reactions(sight: Sight, encounter: Encounter) -> list[Choices]:
    others = [each for each in encounter.cast if each != encounter.current]
    own = list(_choices(sight, encounter, others))
    if not own:
        raise Refusal("That takes a held action, or a triggered ability before your own turn.")
    return own


@REACTION.shows(_reactions)
def reaction_card(_sight: Sight, own: list[Choices]) -> Card:
    more = len(own) > _MOST_MENUS
    return Card(
        heading("React"),
        small("A held or triggered action counts as one of the turn's."),
        small(md("For the others who could, name them in `/aeralon act`.")) if more else None,
        (
            use_menu(f"{each.figure.name} reacts with…", each.figure, [a for a, _ in each.offered])
            for each in own[:_MOST_MENUS]
        ),
    )
