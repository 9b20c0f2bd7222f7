"""How a combat runs: what each stage of a round asks, and what follows by itself."""

from collections.abc import Callable, Iterator, Sequence

from bot import play
from bot.cards import Block, Button, Choice, Style, tag
from bot.core import Open, Sight, Table
from bot.games.aptitude.fights import card, plans, reactions
from bot.games.aptitude.fights import combat as actions
from bot.games.aptitude.frame import AA, COMBAT, ROLL, as_played
from bot.games.aptitude.options import means_choices, worth
from bot.games.aptitude.rolls.attack import means_of
from bot.games.aptitude.rolls.helping import reaction_to_help
from bot.games.aptitude.sheets.glance import glance
from bot.play import GM, Act, Decision, Fights, Weight
from rules.aptitude import combat, means, policy
from rules.aptitude.combat import STEPS_IN_A_MOVE, Combat, Declaration, Stage
from rules.aptitude.playout import Playout
from rules.aptitude.pool import Attempt, defence_of
from rules.aptitude.sheet import Sheet, Stance, lapse
from rules.core import Dice, Ending, count

_MOST_BUTTONS = 4
_KINDS = (
    f"A Part is one roll. A Move is up to {STEPS_IN_A_MOVE}, never two rounds running."
    " Waiting lets you react, or block a hit."
)


def _declarations(sight: Sight, state: Combat) -> Iterator[Decision]:
    """The players declare first. Until they have, a GM's press speaks for all the NPCs."""
    undeclared, opening = state.undeclared, state.stage == Stage.DECLARING
    npcs = [who for who in undeclared if sight.is_npc(who)]
    kinds = [Declaration.PLAY_A_PART, Declaration.MAKE_A_MOVE, Declaration.WAIT_YOUR_TURN]
    if set(undeclared) <= set(state.moved):
        kinds.remove(Declaration.MAKE_A_MOVE)
    moves = [
        actions.declare.button(k.label, k, style=Style.PLAIN if place else Style.PRIMARY)
        for place, k in enumerate(kinds)
    ]
    usual = actions.declare.button(policy.DECLARATION.label, policy.DECLARATION)
    hint, due = _KINDS * (state.round == 1), Weight.TURN if opening else Weight.AWAITED
    words = "declare" if opening else "Those who have joined may declare"
    for who in (who for who in state.cast if who not in state.away):
        if who in undeclared:
            weight = Weight.OPTIONAL if who in npcs and npcs != undeclared else due
            yield Decision(who, words, moves, weight, hint, policy=usual, shared=True)
        elif opening and not sight.is_npc(who):
            yield Decision(who, words, moves, Weight.OPTIONAL, hint, shared=True)
    if npcs:
        yield Decision(GM, "Declare for all the NPCs", moves, Weight.OPTIONAL, shared=True)


def _ordering(sight: Sight, state: Combat) -> Decision:
    fighters = (state.fighter(each) for each in state.queue if each not in state.order)
    unplaced = [Choice(sight.name(each.id), each.id, each.plan) for each in fighters]
    begin = actions.begin.button("Begin in this order", style=Style.GO)
    pick = actions.place_next.menu(f"Who goes {'next' if state.order else 'first'}?", unplaced)
    foes = any(sight.is_npc(who) for who in state.cast if who not in state.away)
    hint = "The order holds for later rounds."
    return Decision(
        GM, "the GM orders", [begin, pick], Weight.TURN, hint, policy=begin if foes else None
    )


@play.runs(COMBAT)
class Combats(Fights[Combat]):
    """Everyone declares, the turns follow in the GM's order, and the round ends by itself."""

    noun = "combat"

    def round(self, state: Combat) -> int:
        return state.round

    def goal(self, _sight: Sight, _state: Combat) -> str:
        return "Take the other side out of the fight."

    def order(self, state: Combat) -> Sequence[int]:
        lined_up = dict.fromkeys((*state.order, *state.usual, *state.cast))
        return [who for who in lined_up if who in state.cast]

    def line(self, sight: Sight, state: Combat, who: int) -> str:
        return card.fighter_line(sight, state, who)

    def down(self, sight: Sight, _state: Combat, who: int) -> str:
        if sight.peek(who, Sheet).stance != Stance.LAY_LOW:
            return ""
        return "down" if sight.is_npc(who) else "lying low"

    def numbers(self, sight: Sight, state: Combat, who: int) -> str:
        sheet = as_played(sight, who)
        if sheet.stance == Stance.LAY_LOW:
            return f"Health {sheet.health}/{sheet.max_health}"
        ready = means.chosen(sheet, sight.setup(AA), state.fighter(who).means)
        defence = f"{sheet.defence} {defence_of(sheet)}"
        attack = f"{ready.name}: {worth(ready)}"
        return f"{glance(sheet)} · {defence} · {attack} · {sheet.generic} Generic"

    def more(self, sight: Sight, state: Combat) -> Block:
        return None if self.winner(sight, state) else plans.plan_button(state)

    def tools(self, sight: Sight, state: Combat) -> Block:
        return card.tools(sight, state)

    def decisions(self, sight: Sight, state: Combat) -> Iterator[Decision]:
        if state.stage == Stage.ORDERING:
            yield _ordering(sight, state)
        if (who := state.current) is not None:
            more = [card.TURN.button("Act…"), actions.end_turn.button("End turn")]
            yield self._turn(sight, state, who, f"{sight.name(who)} acts", more)
        for who in state.watching:
            react, helps = card.REACTION.button("React…"), reaction_to_help(sight, state, who)
            if helps:
                yield Decision(
                    who, f"{sight.name(who)} may use their reaction", helps, Weight.OPTIONAL
                )
            if state.stage == Stage.ENDING:
                more = [react, reactions.forgo.button("Let the round end", who)]
                yield self._turn(sight, state, who, f"{sight.name(who)} may still react", more)
            else:
                yield Decision(who, "For those who wait", react, Weight.OPTIONAL)
        if state.stage == Stage.ENDING and not (state.watching or self.winner(sight, state)):
            onward = actions.next_round.button("Next round", style=Style.GO)
            yield Decision(GM, "done", onward, Weight.TURN, policy=onward)
        if state.undeclared and not self.winner(sight, state):
            yield from _declarations(sight, state)

    def _turn(
        self, sight: Sight, state: Combat, who: int, question: str, more: list[Button]
    ) -> Decision:
        """The attacks come first. An NPC's means is for the GM's eyes, on the screen."""
        npc, fighter, sheet = sight.is_npc(who), state.fighter(who), sight.peek(who, Sheet)
        up = [each for each in self.aims(sight, state, who) if not self.down(sight, state, each)]
        foes = [each for each in up if sight.is_npc(each) != npc]
        if fighter.spent or not foes:
            return Decision(who, question, more, Weight.TURN, policy=more[-1])
        ready = means.chosen(sheet, sight.setup(AA), fighter.means)
        shown = actions.READY if npc else tag(ready.id)

        def attack(foe: int) -> Button:
            label = f"Attack {sight.name(foe)}"
            return actions.attack_with.button(label, who, shown, foe, style=Style.PRIMARY)

        rest = sight.choices(foes[_MOST_BUTTONS:])
        others = [] if npc else [m for m in means.offered(sheet, sight.setup(AA)) if m != ready]
        moves: Block = [
            map(attack, foes[:_MOST_BUTTONS]),
            more,
            actions.attack_with.menu("Attack another…", rest, who, shown),
            actions.choose_means.menu("Other weapon or magic…", means_choices(others), who),
        ]
        side = [each for each in state.cast if sight.is_npc(each) == npc and each not in state.away]
        sheets = {foe: as_played(sight, foe) for foe in foes}
        target = policy.target(ready, sheets, side.index(who) if npc else 0)
        hint = "" if npc else f"With {ready.name}: {worth(ready)}."
        hint += " Only Overflow will hurt." * (not npc and not ready.damage)
        if fighter.declared == Declaration.MAKE_A_MOVE:
            hint += f" {count(STEPS_IN_A_MOVE - fighter.rolls, 'roll')} left in this Move."
        return Decision(who, question, moves, Weight.TURN, hint.strip(), policy=attack(target))

    def join(self, table: Table, state: Combat, who: Sequence[int]) -> Combat:
        return actions.join(table, state, who)

    def leave(self, table: Table, state: Combat, who: Sequence[int]) -> Combat:
        return actions.leave(table, state, who)

    def spend(self, table: Table, fight: Open[Combat], act: Act) -> None:
        if not act.takes_time:
            return
        combat.check_act(fight.state, act.actor)
        state = combat.act(fight.state, act.actor)
        attacks = isinstance(act.detail, Attempt) and act.detail.aim
        if attacks and state.fighter(act.actor).means and means_of(table, act.actor).uses:
            state = combat.choose_means(state, act.actor, "")  # each use is chosen on purpose
        table.scenes.save(fight, state)

    def proceed(self, table: Table, fight: Open[Combat]) -> None:
        state, sight, who = fight.state, table.public, fight.state.current
        npcs = [each for each in state.undeclared if sight.is_npc(each)]
        routine = [each for each in npcs if play.by_policy(sight, each)]
        # In the first round the GM is wanted anyway, for the order.
        due = state.stage != Stage.DECLARING or (state.round > 1 and npcs == state.undeclared)
        if who is not None and state.fighter(who).spent:
            rolls = (scene.state for scene in table.scenes.all(ROLL))
            if not any(roll.character == who and roll.stepwise for roll in rolls):
                table.scenes.save(fight, combat.end_turn(state))
        elif routine and due:
            for npc in routine:
                state = combat.declare(state, npc, policy.DECLARATION)
            table.scenes.save(fight, state)
        elif state.stage == Stage.ENDING and not (state.watching or self.winner(sight, state)):
            actions.begin_round(table, fight)

    def end(self, table: Table, fight: Open[Combat]) -> None:
        actions.change_sheets(table, fight.state.cast, lapse)
        table.scenes.save(fight, fight.state.but(stage=Stage.OVER))

    def rehearsal(self, sight: Sight, state: Combat) -> Callable[[Dice], Ending]:
        sheets = {who: sight.peek(who, Sheet) for who in state.cast if sight.character(who)}
        return Playout(sheets, set(filter(sight.is_npc, sheets)), sight.setup(AA)).play
