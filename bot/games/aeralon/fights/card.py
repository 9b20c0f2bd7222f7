"""An encounter as the live card has it, and the private panels behind that."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from bot import play
from bot.cards import BREAK, Block, Card, Listing, Style, bold, dotted, heading, small
from bot.core import Open, Sight, Table, whole
from bot.core.sight import listed_name
from bot.games.aeralon.fights import combat, moves
from bot.games.aeralon.figures import peeked
from bot.games.aeralon.frame import ACTION, AERALON, ENCOUNTER
from bot.games.aeralon.rolls.card import use_menu
from bot.games.aeralon.sheets.glance import glance, protection
from bot.play import GM, Act, Decision, Fights, Weight
from rules.aeralon import encounter as encounters
from rules.aeralon import playout
from rules.aeralon.action import FREE_YARDS, Action
from rules.aeralon.encounter import Encounter, Fighter, Stage
from rules.aeralon.figure import STILL_UP, Figure, Tally
from rules.aeralon.sheet import Sheet
from rules.core import Dice, Ending, Refusal, count

TURN = ENCOUNTER.panel("turn", once=True)
REACTION = ENCOUNTER.panel("reaction", once=True)
_MOST_MENUS = 5
_FRESH = Tally()


def _left(figure: Figure) -> str:
    return f"{count(figure.sheet.actions - figure.tally.actions, 'action')} left"


def _ordering(sight: Sight, encounter: Encounter) -> Decision:
    """Where the foes run unasked, the listed order stands."""
    begin = combat.begin.button("Begin in this order", style=Style.GO)
    unplaced = sight.choices(
        f.id for f in encounter.fighters if not f.placed and peeked(sight, f.id).conscious
    )
    first = not any(f.placed and sight.character(f.id) for f in encounter.fighters)
    controls: Block = [
        begin,
        combat.roll_initiative.button("Roll initiative…"),
        combat.place_next.menu(f"Who goes {'first' if first else 'next'}?", unplaced),
    ]
    unasked = begin if play.unattended(sight) else None
    return Decision(GM, "The GM sets the order", controls, Weight.TURN, policy=unasked)


def _has_declared(sight: Sight, who: int) -> bool:
    """Whether the live card asks for the target or exertion of an action that they have begun."""
    begun = (s for s in play.scenes_of(sight, ACTION) if s.state.unrolled and s.state.actor == who)
    return any(s.hidden or ((record := sight.scene(s.id)) and record.inside) for s in begun)


def _turn(sight: Sight, encounter: Encounter, figure: Figure) -> Decision:
    """A fighter's own turn, or their held actions' last chance."""
    who, own = figure.id, figure.id == encounter.current
    ends: Block = [combat.end_turn.button("End turn"), combat.hold.button("Hold…")]
    ends = ends if own else combat.let_go.button("Let it go", who)
    busy = _has_declared(sight, who)
    hint, controls = "", list[Block]()
    if sight.is_npc(who) and not busy:
        panel = TURN if own else REACTION
        controls = [*moves.npc_moves(sight, encounter, who), BREAK, panel.button("Other moves…")]
    elif not busy:
        hint, controls = moves.all_moves(sight, encounter, figure)
    return Decision(
        who,
        f"{figure.name}'s turn" if own else f"{figure.name}'s held action",
        [controls, ends],
        Weight.TURN,
        hint=hint,
        policy=moves.by_policy.button("", who),
        routine=not busy,
    )


def _could_react(sight: Sight, fighter: Fighter) -> bool:
    triggers = not fighter.done and any(
        a.triggered for a in sight.peek(fighter.id, Sheet).abilities
    )
    return fighter.holding or triggers


def _reaction(sight: Sight, encounter: Encounter, fighter: Fighter) -> Iterator[Decision]:
    figure = peeked(sight, fighter.id, fighter.tally)
    if offered := moves.in_turn(encounter, figure):
        let_go = combat.let_go.button(f"Let {figure.name}'s held action go", fighter.id)
        menu = use_menu(f"{figure.name} reacts with…", figure, offered)
        controls = [menu, let_go if fighter.holding else None]
        question, npc = f"{figure.name} can act out of turn", sight.is_npc(fighter.id)
        yield Decision(fighter.id, question, controls, Weight.OPTIONAL, secret=npc)


def _tools(sight: Sight, encounter: Encounter) -> Iterator[Block]:
    inside = sight.choices(encounter.cast)
    others = [c for c in inside if c.value != encounter.current and encounter.stage == Stage.ACTING]
    yield AERALON.sheet_panel.menu("Open a sheet, to act now", inside)
    yield combat.place_next.menu("Move to just after this turn", others)
    yield combat.end_round.button("End the round") if encounter.stage != Stage.ORDERING else None


@play.runs(ENCOUNTER)
class Encounters(Fights[Encounter]):
    """Turns in order, of two actions each, which may be held or drawn on early."""

    noun = "encounter"

    def round(self, state: Encounter) -> int:
        return state.round

    def goal(self, sight: Sight, state: Encounter) -> str:
        return "Put the other side down: out of Hit Dice, or of Resolve."

    def down(self, sight: Sight, state: Encounter, who: int) -> str:
        figure = peeked(sight, who, _FRESH)
        return "" if figure.conscious else figure.state

    def line(self, sight: Sight, state: Encounter, who: int) -> str:
        fighter = state.fighter(who)
        figure = peeked(sight, who, fighter.tally)
        sheet, able = figure.sheet, figure.able and not state.finished
        numbers = f"{sheet.hit_dice}/{sheet.max_hit_dice} HD{protection(sheet)}"
        acts = able and who == state.current
        own = (numbers, f"Resolve {sheet.resolve}", _left(figure) * acts)
        held = f"holding: “{fighter.trigger}”" if fighter.trigger else "holding"
        return dotted(
            "" if fighter.initiative is None else f"initiative {fighter.initiative}",
            "placed" * (fighter.placed and state.stage == Stage.ORDERING),
            *(() if sight.is_npc(who) else own),
            "still up at 0 Hit Dice" * (figure.state == STILL_UP),
            "stabilized" * sheet.stabilized,
            held * (fighter.holding and able),
        )

    def numbers(self, sight: Sight, state: Encounter, who: int) -> str:
        figure = peeked(sight, who)
        sheet = figure.sheet
        numbers = f"{sheet.hit_dice}/{sheet.max_hit_dice} d{sheet.hit_die}{protection(sheet)}"
        names = ", ".join(each.name for each in sheet.abilities[:4])
        return dotted(numbers, f"Resolve {sheet.resolve}", _left(figure) * figure.conscious, names)

    def decisions(self, sight: Sight, state: Encounter) -> Iterator[Decision]:
        if state.stage == Stage.ORDERING:
            yield _ordering(sight, state)
            return
        due = combat.due(sight, state)
        yield from (_turn(sight, state, figure) for figure in due)
        if state.stage == Stage.ENDING:
            if not due:
                end = combat.end_round.button("GM: end the round")
                yield Decision(GM, "Everyone has acted", end, Weight.TURN)
            return
        for fighter in state.fighters:
            if fighter.id != state.current and _could_react(sight, fighter):
                yield from _reaction(sight, state, fighter)

    def screen(self, sight: Sight, state: Encounter) -> Block:
        if state.current is None or not sight.is_npc(state.current):
            return None
        figure = peeked(sight, state.current)
        return use_menu(f"{figure.name} uses…", figure, moves.in_turn(state, figure))

    def tools(self, sight: Sight, state: Encounter) -> Block:
        return _tools(sight, state)

    def join(self, table: Table, state: Encounter, who: Sequence[int]) -> Encounter:
        return encounters.join(state, who)

    def leave(self, table: Table, state: Encounter, who: Sequence[int]) -> Encounter:
        return combat.leave(table, state, who)

    def spend(self, table: Table, fight: Open[Encounter], act: Act) -> None:
        """The action itself is counted with its dice, in the fighter's tally."""
        action = act.detail
        if not isinstance(action, Action) or action.task:
            return
        if not table.viewer.gm:
            name = table.sight.name(act.actor)
            encounters.check_turn(fight.state, act.actor, name, action.ability)
        state, actor = fight.state, table.characters.get(act.actor)
        if actor.id == state.current and not actor.npc:
            state = state.but(latest=actor.id)
        if action.ability.hostile and action.target and not (action.typed or actor.hidden):
            state = encounters.engage(state, actor.id, action.target)
        if state != fight.state:
            table.scenes.save(fight, state)

    def proceed(self, table: Table, fight: Open[Encounter]) -> None:
        combat.proceed(table, fight, won=bool(self.winner(table.public, fight.state)))

    def rehearsal(self, sight: Sight, state: Encounter) -> Callable[[Dice], Ending] | None:
        figures = [peeked(sight, who) for who in state.cast]
        characters = [c for c in map(sight.character, state.cast) if c and not c.hidden]
        fresh = all(
            f == Fighter(id=f.id, initiative=f.initiative, placed=f.placed) for f in state.fighters
        )
        plain = len(characters) == len(figures) and all(
            s.state.finished for s in play.scenes_of(sight, ACTION)
        )
        if not (fresh and plain and state.round == 1 and playout.can_play(figures)):
            return None
        return partial(playout.play_out, figures, {c.id for c in characters if not c.npc})

    def end(self, table: Table, fight: Open[Encounter]) -> None:
        combat.finish(table, fight)


@combat.GM_VIEW.shows(whole)
def gm_card(sight: Sight, encounter: Encounter) -> Card:
    fighters = filter(None, map(sight.character, encounter.cast))
    return Card(
        heading(f"Round {encounter.round}"),
        Listing([dotted(bold(listed_name(c)), glance(sight.peek(c.id, Sheet))) for c in fighters]),
        _tools(sight, encounter),
        combat.ROSTER.menus(sight, encounter.cast),
        combat.end_encounter.button("End the encounter", style=Style.DANGER),
    )


def _controlled(sight: Sight, who: int | None) -> bool:
    return bool((character := sight.character(who)) and sight.viewer.controls(character))


@TURN.shows(whole)
def turn_card(sight: Sight, encounter: Encounter) -> Card:
    if encounter.current is None:
        raise Refusal("It is nobody's turn just now.")
    figure = peeked(sight, encounter.current)
    if not _controlled(sight, figure.id):
        raise Refusal(f"It is {figure.name}'s turn. Only their player or a GM can act for them.")
    hint, controls = moves.all_moves(sight, encounter, figure)
    return Card(
        heading(f"{figure.name}'s turn"),
        glance(figure.sheet),
        small(dotted(_left(figure), f"{FREE_YARDS} yards free")),
        small(hint),
        controls,
    )


@REACTION.shows(whole)
def reaction_card(sight: Sight, encounter: Encounter) -> Card:
    others = (who for who in encounter.cast if who != encounter.current)
    figures = (peeked(sight, who) for who in others if _controlled(sight, who))
    own = [(figure, offered) for figure in figures if (offered := moves.in_turn(encounter, figure))]
    if not own:
        raise Refusal("That takes a held action, or a triggered ability before your own turn.")
    return Card(
        heading("React"),
        small("A held or triggered action counts as one of the turn's."),
        small("The others who could are on the GM's screen.") if own[_MOST_MENUS:] else None,
        (use_menu(f"{f.name} reacts with…", f, offered) for f, offered in own[:_MOST_MENUS]),
    )
