"""An Endeavor in the flow of play: whose turn it is, and what needs nobody."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from bot import play as flow
from bot.cards import Block, Card, Style, heading
from bot.core import Open, Sight, Table
from bot.games.blessed.fights import card, position, raising
from bot.games.blessed.fights.combat import act
from bot.games.blessed.frame import CHECK, ENDEAVOR
from bot.games.blessed.offers import button, buttons, for_everyone, menu, offers, row
from bot.games.blessed.sheets.card import opening
from bot.games.blessed.staging import IN_TURN, OFF_TURN, Play, glimpse
from bot.play import Act, Cost, Decision, Fights, Weight
from rules.blessed import policy
from rules.blessed.endeavors import directing, prospects, roster, rounds, special
from rules.blessed.endeavors.endeavor import Endeavor, Errand, Segment
from rules.blessed.endeavors.raising import moves as raises
from rules.blessed.playout import play_out
from rules.blessed.stage import Stage
from rules.blessed.state import State
from rules.core import Dice, Ending, Refusal, count

OWN_VIEW = ENDEAVOR.panel("own", once=True)
GM_VIEW = ENDEAVOR.panel("gm", gm=True, once=True)

_TURN_HINT = "A larger defence makes an Attack Hard, and a smaller one gives it +2 in aid."
_ALLY_COMBO = "A Combo spends your ✨ to move you up, and trades your side's ground for the foes'."
_MONSTROUS_COMBO = "A Combo spends its ✨ to wound one ally, and any with far fewer."
_MOST_TIES = 3


def _question(stage: Stage, who: int) -> tuple[str, str]:
    """What a character is asked, and a hint."""
    endeavor, name = stage.endeavor, stage.name(who)
    task = next(iter(endeavor.tasks), None)
    if task and task.errand == Errand.COMBO:
        hint = f"Allies move down, to push opponents as far. {task.amount} to share out so far."
        return (f"{name}'s Combo", hint) if who == task.who else (f"{name} may join in", "")
    if task and task.errand == Errand.SHARE:
        return f"{name} may take movement", f"The group has {task.amount:+d} to share."
    if task:
        return f"{name} may Attack out of turn", ""
    if endeavor.segment == Segment.EXCHANGE:
        return f"{name} may swap position rolls", ""
    if endeavor.segment == Segment.SPECIAL:
        combo = _MONSTROUS_COMBO if endeavor.monstrosity(who) else _ALLY_COMBO
        return f"{name}'s special action", f"For most ✨. {combo * endeavor.monstrous}".strip()
    left = f"{count(endeavor.actions, 'action')} left." if endeavor.actions else ""
    return f"{name}'s turn", left or _TURN_HINT * (endeavor.round == 1)


def _turns(sight: Sight, stage: Stage) -> Iterator[Decision]:
    everyone, task = prospects.likeliest(stage), next(iter(stage.endeavor.tasks), None)
    for who in dict.fromkeys(move.who for move in everyone):
        moves = [move for move in everyone if move.who == who]
        public = [move for move in moves if for_everyone(stage, move)]
        question, hint = _question(stage, who)
        joins = task is not None and task.errand == Errand.COMBO and who != task.who
        price = moves[0].note if moves[0].label == special.WHOLE_COMBO else ""
        # To wait for an NPC that could swap rolls would tell of its sheet.
        unseen = not public and stage.endeavor.segment == Segment.EXCHANGE
        unseen = unseen and flow.by_policy(sight, who)
        yield Decision(
            who,
            question,
            row(act, offers(stage, public or moves), Style.PLAIN if joins else Style.PRIMARY),
            Weight.OPTIONAL if joins else Weight.TURN,
            hint=f"{hint} {price}".strip(),
            policy=button(act, policy.move_of(stage, who, moves)),
            eager=unseen,
            secret=not public,
        )
        if public and (others := [move for move in moves if move not in public]):
            controls = row(act, offers(stage, others), Style.PLAIN)
            yield Decision(who, "Or instead", controls, Weight.OPTIONAL, secret=True)


def _tools(sight: Sight, endeavor: Endeavor) -> Block:
    stage = glimpse(sight, endeavor=endeavor)
    moves = [move for move in directing.moves(stage) if move.label != directing.END]
    if not rounds.decided(stage):
        moves += (move for who in filter(stage.npc, endeavor.cast) for move in raises(stage, who))
    return menu(act, "As the GM…", offers(stage, moves, named=True))


@flow.runs(ENDEAVOR)
class Endeavors(Fights[Endeavor]):
    """Its rules list what each fighter may do, and count it as it is done."""

    noun = "Endeavor"
    dresses = (OWN_VIEW, GM_VIEW)

    def decisions(self, sight: Sight, state: Endeavor) -> Iterator[Decision]:
        stage = glimpse(sight, endeavor=state)
        if not rounds.decided(stage):
            due = rounds.due_to_roll(stage)
            yield from position.decisions(stage) if due else _turns(sight, stage)
        yield from raising.decisions(stage)
        for who in state.cast:
            yield from opening(stage, who)

    def spend(self, table: Table, fight: Open[Endeavor], act: Act) -> None:
        actor = table.characters.get(act.actor)
        if act.targets and fight.state.fighter(actor.id).out:
            raise Refusal(f"{actor.name} is out of the Endeavor.")
        if act.cost is Cost.ACTION and act.detail != IN_TURN and not actor.hidden:
            raise Refusal(OFF_TURN.format(actor.name))

    def proceed(self, table: Table, fight: Open[Endeavor]) -> None:
        play = Play(table, about=[fight.id])
        actions = (scene.state for scene in table.scenes.all(CHECK) if scene.state.deed)
        if fight.state.checking and not any(c.rollers[0] in fight.state.cast for c in actions):
            play.stage.revise(checking=False)  # its Check has gone, with a character who was in it
        roster.refit(play.stage)
        rounds.proceed(play.stage)
        play.narrate()

    def join(self, table: Table, state: Endeavor, who: Sequence[int]) -> Endeavor:
        play = Play(table)
        play.stage.endeavor = state
        for each in who:
            rounds.enter(play.stage, each, roster.usual_side(play.stage, each))
        play.save()
        return play.stage.endeavor

    def leave(self, table: Table, state: Endeavor, who: Sequence[int]) -> Endeavor:
        play = Play(table)
        play.stage.endeavor = state
        for each in who:
            rounds.leave(play.stage, each)
        play.save()
        return play.stage.endeavor

    def end(self, table: Table, fight: Open[Endeavor]) -> None:
        play = Play(table, about=[fight.id])
        rounds.finish(play.stage, rounds.victor(play.stage))
        play.save()

    def winner(self, sight: Sight, state: Endeavor) -> str:
        return card.winner(sight, state)

    def rehearsal(self, sight: Sight, state: Endeavor) -> Callable[[Dice], Ending]:
        stage = glimpse(sight, endeavor=state)
        sheets = {who: stage.sheet(who) for who in (*stage.roles, *state.cast)}
        return partial(play_out, State(stage.roles, sheets, stage.setup, endeavor=state))

    def round(self, state: Endeavor) -> int:
        return state.round

    def turn(self, state: Endeavor) -> object:
        return state.segment.value, state.turn

    def order(self, state: Endeavor) -> Sequence[int]:
        return [each.id for each in sorted(state.fighters, key=lambda each: each.side)]

    def down(self, sight: Sight, state: Endeavor, who: int) -> str:
        return "out" if state.fighter(who).out else ""

    def goal(self, sight: Sight, state: Endeavor) -> str:
        return card.goal(sight, state)

    def line(self, sight: Sight, state: Endeavor, who: int) -> str:
        return card.line(sight, state, who)

    def numbers(self, sight: Sight, state: Endeavor, who: int) -> str:
        return card.numbers(glimpse(sight, endeavor=state), who)

    def more(self, sight: Sight, state: Endeavor) -> Block:
        return card.more(sight, state)

    def screen(self, sight: Sight, state: Endeavor) -> Block:
        stage = glimpse(sight, endeavor=state)
        return buttons(act, offers(stage, directing.tie_breaks(stage))[:_MOST_TIES], Style.PLAIN)

    def tools(self, sight: Sight, state: Endeavor) -> Block:
        return _tools(sight, state)


@OWN_VIEW.shows(lambda _sight, endeavor: endeavor.round)
def own_card(_sight: Sight, number: int) -> Card:
    return Card(heading(f"Round {number}"))


@GM_VIEW.shows(_tools)
def gm_card(_sight: Sight, tools: Block) -> Card:
    return Card(heading("The Endeavor"), tools)
