"""A combat's card, and the private panels behind it."""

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
from bot.games.aptitude.fights import combat as actions
from bot.games.aptitude.frame import AA, COMBAT
from bot.games.aptitude.options import roll_choices
from bot.games.aptitude.sheets.glance import STANCES, glance
from rules.aptitude.combat import Combat, Declaration, Fighter, Stage
from rules.aptitude.sheet import Sheet, Stance
from rules.core import Refusal, count

TURN = COMBAT.panel("turn", once=True)
REACTION = COMBAT.panel("reaction", once=True)
_MOST_MENUS = 5


@dataclass(frozen=True)
class CombatView:
    """A combat without the fighters that the viewer cannot see. Anyone can see who is down."""

    combat: Combat
    stances: dict[int, Stance | None]


def project(sight: Sight, combat: Combat) -> CombatView:
    seen = [fighter for fighter in combat.fighters if sight.character(fighter.id)]
    stances = {fighter.id: sight.peek(fighter.id, Sheet).stance for fighter in seen}
    return CombatView(combat.but(fighters=seen), stances)


def _line(sight: Sight, view: CombatView, fighter: Fighter) -> Markup:
    combat, sheet = view.combat, sight.sheet(fighter.id, Sheet)
    character, stance = sight.character(fighter.id), view.stances[fighter.id]
    assert character is not None
    mark, doing = "▫️", fighter.declared.label if fighter.declared else "to declare"
    if stance == Stance.LAY_LOW or combat.finished:
        doing = ""
    elif fighter.declared is None:
        doing += ", but not Make a Move" if fighter.id in combat.moved else ""
    elif fighter.id == combat.current:
        mark = "▶️"
    elif fighter.id in combat.done:
        mark = "✔️"
    elif fighter.declared == Declaration.WAIT_YOUR_TURN:
        mark, doing = ("✔️", "has reacted") if fighter.spent else ("👁️", doing)
    elif combat.stage == Stage.ORDERING and fighter.id in combat.order:
        mark = f"({combat.order.index(fighter.id) + 1})"
    state = glance(sheet) if sheet else stance and STANCES[stance]
    plan = f"“{fighter.plan}”" if fighter.plan and doing else ""
    return md("{} {}", mark, dotted(bold(listed_name(character)), doing, plan, state))


def _roster(sight: Sight, view: CombatView) -> Listing:
    combat = view.combat
    place = {each: index for index, each in enumerate(combat.order)}
    fighters = sorted(combat.fighters, key=lambda fighter: place.get(fighter.id, len(place)))
    focus = next((index for index, f in enumerate(fighters) if f.id == combat.current), 0)
    return Listing([_line(sight, view, fighter) for fighter in fighters], focus)


def _headline(sight: Sight, combat: Combat) -> Markup:
    if combat.finished:
        return heading(f"Combat is over, after {count(combat.round, 'round')}")
    stages = {Stage.DECLARING: "declare", Stage.ORDERING: "the GM orders", Stage.ENDING: "done"}
    stage = stages.get(combat.stage) or f"{sight.name(combat.current)} acts"
    return heading(f"Round {combat.round}: {stage}")


def _controls(sight: Sight, combat: Combat) -> Iterator[Block]:
    if combat.stage == Stage.DECLARING or combat.undeclared:
        yield (
            actions.declare.button(each.label, each, style=Style.PRIMARY) for each in Declaration
        )
        yield BREAK
    if combat.stage == Stage.ORDERING:
        unplaced = sight.choices(each for each in combat.queue if each not in combat.order)
        yield actions.place_next.menu(f"Who goes {'next' if combat.order else 'first'}?", unplaced)
        yield actions.begin.button("Begin in this order", style=Style.GO)
    elif combat.stage == Stage.ACTING:
        yield TURN.button("Act…", style=Style.PRIMARY)
        yield actions.end_turn.button("End turn", style=Style.GO)
    elif combat.stage == Stage.ENDING:
        yield actions.next_round.button("Next round", style=Style.GO)
        yield actions.end_combat.button("End combat")
    if combat.watching:
        yield REACTION.button("React…")


@COMBAT.card.shows(project)
def combat_card(sight: Sight, view: CombatView) -> Card:
    combat = view.combat
    deciding = combat.undeclared if combat.stage == Stage.DECLARING else [combat.current or 0]
    hint = (
        "A Move is several steps, never two rounds running. A Part is one. Waiting lets you react."
    )
    return Card(
        _headline(sight, combat),
        _roster(sight, view),
        small(hint) if (combat.round, combat.stage) == (1, Stage.DECLARING) else None,
        _controls(sight, combat),
        actions.GM_VIEW.button("GM…"),
        tone=Tone.PLAIN if combat.finished else Tone.OPEN,
        waiting=sight.players(deciding) or sight.campaign.gms,
    )


@actions.GM_VIEW.shows(project)
def gm_card(sight: Sight, view: CombatView) -> Card:
    combat = view.combat
    free = [f.id for f in combat.fighters if combat.stage == Stage.DECLARING or not f.declared]
    menus = []
    for choice in Declaration:
        barred = combat.moved if choice == Declaration.MAKE_A_MOVE else ()
        allowed = sight.choices(each for each in free if each not in barred)
        menus.append(actions.declare.menu(f"{choice.label}: who?", allowed, choice, most=25))
    later = combat.queue[2:] if combat.stage == Stage.ACTING else []
    return Card(
        _headline(sight, combat),
        _roster(sight, view),
        menus,
        actions.place_next.menu("Move up to act next", sight.choices(later)),
        actions.ROSTER.menus(sight, combat.cast),
        actions.next_round.button("Next round"),
        actions.end_combat.button("End combat", style=Style.DANGER),
    )


def _roll_menu(sight: Sight, character_id: int, prompt: str) -> Block:
    sheet = sight.sheet(character_id, Sheet)
    return sheet and actions.roll_for.menu(
        prompt, roll_choices(sheet, sight.setup(AA)), character_id
    )


@TURN.shows(project)
def turn_card(sight: Sight, view: CombatView) -> Card:
    combat, who = view.combat, sight.character(view.combat.current)
    if who is None:
        raise Refusal("It is nobody's turn just now.")
    if not sight.viewer.controls(who):
        raise Refusal(f"It is {who.name}'s turn. Only their player or a GM can act for them.")
    targets = [c for c in map(sight.character, combat.cast) if c and c.id != who.id]
    targets = [c for c in targets if view.stances[c.id] != Stance.LAY_LOW]
    targets.sort(key=lambda target: target.npc == who.npc)
    may_attack = sight.viewer.gm or not combat.fighter(who.id).spent
    return Card(
        heading(f"{who.name}'s turn"),
        small(md("`/aa attack` and `/aa roll` have more options, such as a Cost or an item.")),
        actions.attack.menu("Attack…", sight.choices(c.id for c in targets if may_attack)),
        _roll_menu(sight, who.id, "Roll…"),
    )


@REACTION.shows(project)
def reaction_card(sight: Sight, view: CombatView) -> Card:
    own = [c for c in map(sight.character, view.combat.watching) if c and sight.viewer.controls(c)]
    if not own:
        raise Refusal("Only a character who chose Wait Your Turn can react, once a round.")
    own.sort(key=lambda character: not character.npc)
    more = len(own) > _MOST_MENUS
    return Card(
        heading("React"),
        small(md("Its Overflow can block damage or help an ally. `/aa attack` reacts too.")),
        small(md("For the others who wait, name them in `/aa roll`.")) if more else None,
        (_roll_menu(sight, c.id, f"{c.name} reacts with…") for c in own[:_MOST_MENUS]),
    )
