"""A combat as the flow of play runs it: one live card, and one round for all pairings."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from bot import play
from bot.cards import Block, Card, join
from bot.core import Open, Sight, Table
from bot.games.leaf.fights import card, pairings, roster, screen
from bot.games.leaf.frame import COMBAT, COMBAT_HAND
from bot.games.leaf.rolls import actions
from bot.games.leaf.rolls.decisions import TOGETHER, TOKENS, claiming
from bot.play import Act, Cost, Decision, Fights, Until, Weight
from rules.core import Dice, Ending, listed
from rules.leaf import pairings as rules
from rules.leaf.combat import Combat, Pair
from rules.leaf.playout import play_out
from rules.leaf.sheet import Sheet


@play.runs(COMBAT)
class Combats(Fights[Combat]):
    """The pairings ask for their own tokens. The combat asks those who have no opponent."""

    noun = "combat"
    dresses = (COMBAT_HAND,)

    def round(self, state: Combat) -> int:
        return state.round

    def goal(self, sight: Sight, state: Combat) -> str:
        return "Defeat the other side, or put it to flight."

    def line(self, sight: Sight, state: Combat, who: int) -> str:
        return card.line(sight, state, who)

    def down(self, sight: Sight, state: Combat, who: int) -> str:
        return "defeated" if sight.peek(who, Sheet).defeated else "fled" * state.fighter(who).fled

    def more(self, sight: Sight, state: Combat) -> Block:
        if state.over or self.winner(sight, state):
            return None
        told = [part for part in Card(card.account(sight, state)).parts if isinstance(part, str)]
        return join("\n", told), card.controls(sight, state)  # as one line, it takes the least room

    def screen(self, sight: Sight, state: Combat) -> Block:
        return screen.token_menu(sight, state), screen.strike_menu(sight, state)

    def tools(self, sight: Sight, state: Combat) -> Block:
        return card.tools(sight, state)

    def decisions(self, sight: Sight, state: Combat) -> Iterable[Decision]:
        """A token takes on the likeliest opponent."""
        for who, target in roster.unpaired(sight, state).items():
            npc = sight.is_npc(who)
            yield Decision(
                who,
                f"{sight.name(who)}'s token, to take on {sight.name(target)}",
                TOKENS,
                Weight.TURN,
                until=Until.END,
                policy=actions.pick.button("Leave it to chance", actions.CHANCE),
                eager=npc and roster.bot_fights(sight, state),
                shared=True,
                together=TOGETHER,
            )
            if not (npc or state.fighter(who).used):
                yield claiming(sight, who, state.fighter(who).habit)

    def winner(self, sight: Sight, state: Combat) -> str:
        """Where those of one side fight each other, it is whoever is left when they stop."""
        if state.pairs:
            return ""
        seen = [who for who in state.cast if sight.character(who)]
        up = [sight.name(who) for who in seen if not self.down(sight, state, who)]
        unseen = len(seen) < len(state.cast)
        last = 0 < len(up) < len(seen) and len(set(map(sight.is_npc, seen))) == 1 and not unseen
        return f"Left standing: {listed(up)}." if last else super().winner(sight, state)

    def rehearsal(self, sight: Sight, state: Combat) -> Callable[[Dice], Ending] | None:
        up = roster.standing(sight, state)
        if state.pairs or len(up) < len(state.cast) or roster.bot_fights(sight, state):
            return None
        sheets = {who: sight.peek(who, Sheet) for who in up}
        return partial(play_out, state, sheets, set(filter(sight.is_npc, up)))

    def join(self, table: Table, state: Combat, who: Sequence[int]) -> Combat:
        fight = next(each for each in table.scenes.all(COMBAT) if each.state == state)
        fight = table.scenes.save(fight, pairings.joined(table, state, who))
        pairings.send_hands(table, fight, state.present)
        return fight.state

    def leave(self, table: Table, state: Combat, who: Sequence[int]) -> Combat:
        return pairings.without(table, state, who)

    def spend(self, table: Table, fight: Open[Combat], act: Act) -> None:
        name = table.sight.name(act.actor)
        if isinstance(act.detail, Pair):
            table.scenes.save(fight, rules.attack(fight.state, act.detail, name))
        elif act.cost is Cost.ACTION:
            table.scenes.save(fight, rules.stand_by(fight.state, act.actor, name))

    def proceed(self, table: Table, fight: Open[Combat]) -> None:
        """A bot that plays the NPCs also ends the combat, unless a flight would earn a mark."""
        sight, state = table.public, fight.state
        if not self.winner(sight, state):
            pairings.next_round(table, fight)
        elif roster.bot_fights(sight, state) and all(
            sight.is_npc(each.id) or not each.fled for each in state.fighters
        ):
            play.end_fight(table, fight.id)

    def end(self, table: Table, fight: Open[Combat]) -> None:
        """Each player's character gets one mark for the whole combat."""
        table.scenes.save(fight, fight.state.but(over=True, pairs=()))
        for fighter in fight.state.fighters:
            pairings.reward(table, fight, fighter)
