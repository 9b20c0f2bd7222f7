"""A combat's card, and the GM's panel behind it."""

from collections.abc import Iterator
from dataclasses import dataclass

from bot.cards import (
    BREAK,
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
)
from bot.core import Sight
from bot.core.sight import listed_name
from bot.games.three_d20.fights import combat as actions
from bot.games.three_d20.frame import COMBAT, D20
from bot.games.three_d20.rolls.view import pools_line
from bot.games.three_d20.sheets.glance import condition, glance
from rules.core import count
from rules.three_d20.combat import Combat, Fighter, Stage, Team
from rules.three_d20.sheet import Fate, Sheet

_TITLES = {Team.PLAYERS: "PLAYERS", Team.GM: "GM"}
_TURNS = {Team.PLAYERS: "the players' turn", Team.GM: "the GM's turn"}


@dataclass(frozen=True)
class Standing:
    """What anyone can see of a fighter."""

    condition: str
    fate: Fate | None
    doomed: bool
    undecided: bool


@dataclass(frozen=True)
class CombatView:
    """A combat without the fighters that the viewer cannot see."""

    combat: Combat
    standings: dict[int, Standing]


def project(sight: Sight, combat: Combat) -> CombatView:
    seen = [fighter for fighter in combat.fighters if sight.character(fighter.id)]
    sheets = {fighter.id: sight.peek(fighter.id, Sheet) for fighter in seen}
    standings = {
        each: Standing(condition(s), s.fate, s.doomed, s.undecided) for each, s in sheets.items()
    }
    return CombatView(combat.but(fighters=seen), standings)


def _line(sight: Sight, view: CombatView, fighter: Fighter) -> Markup:
    character, sheet = sight.character(fighter.id), sight.sheet(fighter.id, Sheet)
    assert character is not None
    standing = view.standings[fighter.id]
    mark, doing = "▫️", ""
    if fighter.away and standing.fate:
        mark = "💀" if standing.doomed else "💤"
    elif fighter.id == view.combat.current:
        mark = "▶️"
    elif fighter.acted and not view.combat.finished:
        mark, doing = "✔️", "has acted"
    state = glance(sheet) if sheet else standing.condition
    return md("{} {}", mark, dotted(bold(listed_name(character)), state, doing))


def _roster(sight: Sight, view: CombatView) -> Listing:
    """It opens on whoever acts, or could."""
    combat, lines, focus = view.combat, list[str](), 0
    next_up = combat.current or next(iter(combat.ready(combat.team)), None)
    for team in Team:
        fighters = [fighter for fighter in combat.fighters if fighter.team == team]
        lines += [small(_TITLES[team])] if fighters else []
        for fighter in fighters:
            focus = len(lines) if fighter.id == next_up else focus
            lines.append(_line(sight, view, fighter))
    return Listing(lines or ["Nobody is in it yet."], focus)


def _headline(sight: Sight, combat: Combat) -> Markup:
    if combat.finished:
        return heading(f"Combat is over, after {count(combat.round, 'round')}")
    if combat.current is not None:
        return heading(f"Round {combat.round}: {sight.name(combat.current)} acts")
    turn = _TURNS[combat.team] if combat.ready(combat.team) else "nobody can act"
    return heading(f"Round {combat.round}: {turn}")


def _hint(combat: Combat) -> str:
    if combat.finished:
        return ""
    if combat.stage != Stage.CHOOSING:
        return "The turn ends when its Action's card is finished."
    if combat.one_more:
        return "Two creatures go in this turn."
    if combat.passed_to:
        return "The other side passed."
    return "The sides take turns, one creature at a time, in any order." * (combat.turn == 1)


def _can_pay(sight: Sight, combat: Combat) -> bool:
    setup, team = sight.setup(D20), (sight.character(f.id) for f in combat.standing(combat.team))
    return any(character and setup.advantage(character.owner_id) for character in team)


def _controls(sight: Sight, combat: Combat) -> Iterator[Block]:
    ready = combat.ready(combat.team)
    if combat.stage == Stage.CHOOSING and ready:
        yield actions.act.button("Act…", style=Style.PRIMARY)
        yield actions.end_turn.button("End turn") if combat.current else None
        yield None if combat.why_no_pass else actions.pass_turn.button("Pass")
    if not combat.why_not_twice and _can_pay(sight, combat):
        yield actions.act_twice.button("Go twice · 1 Advantage")
    if combat.stage == Stage.CHOOSING and combat.team == Team.GM and len(ready) > 1:
        yield actions.act.menu("Who acts?", sight.choices(ready))
    yield BREAK
    if not all(map(combat.standing, Team)):
        yield actions.end_combat.button("End combat", style=Style.GO)


@COMBAT.card.shows(project)
def combat_card(sight: Sight, view: CombatView) -> Card:
    combat = view.combat
    deciding = [combat.current] if combat.current else combat.ready(combat.team)
    waiting = sight.players(deciding) or sight.campaign.gms
    return Card(
        _headline(sight, combat),
        _roster(sight, view),
        None if combat.finished else pools_line(sight),
        small(_hint(combat)),
        _controls(sight, combat),
        actions.GM_VIEW.button("GM…"),
        tone=Tone.PLAIN if combat.finished else Tone.OPEN,
        waiting=waiting if combat.stage == Stage.CHOOSING else (),
    )


@actions.GM_VIEW.shows(project)
def gm_card(sight: Sight, view: CombatView) -> Card:
    combat = view.combat
    standing = sight.choices(f.id for f in combat.fighters if not f.away)
    return Card(
        _headline(sight, combat),
        _roster(sight, view),
        small(md("A hidden NPC takes no turns, but can use `/3d20 attack` at any time.")),
        actions.give_turn.menu("Give the turn to…", standing),
        actions.ROSTER.menus(sight, combat.cast),
        actions.end_turn.button("End this turn") if combat.current else None,
        actions.next_round.button("Next round"),
        actions.end_combat.button("End combat", style=Style.DANGER),
    )
