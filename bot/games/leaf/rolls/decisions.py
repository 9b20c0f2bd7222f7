"""What a contest waits for: claims, tokens, and what is made of a revealed round."""

from collections.abc import Iterable, Iterator, Sequence

from bot import play
from bot.cards import Block, Button, Style
from bot.core import Open, Sight, Table
from bot.games.leaf.fights import roster
from bot.games.leaf.frame import CONTEST, HAND, KEEPS, STRIKES
from bot.games.leaf.rolls import actions, gm_card, seats, unseen
from bot.games.leaf.rolls.claims import claim_menus
from bot.games.leaf.rolls.keeping import break_off, keep
from bot.games.leaf.rolls.view import project
from bot.play import GM, Asking, Decision, Until, Waits, Weight
from rules.leaf import automaton, choices, claims, rounds
from rules.leaf.choices import Choice
from rules.leaf.claims import Claim
from rules.leaf.contest import SEATS, Contest, Ending, Kind, RunBy, Stage, Use, other
from rules.leaf.sheet import Sheet
from rules.leaf.tokens import Token

TOKENS = [actions.pick.button(token.label, token, style=Style.PRIMARY) for token in Token]
TOGETHER = "Pick your tokens"
_LABELS = {
    Use.TIE: ("Turn it into a tie", "Take the loss"),
    Use.WIN: ("Turn it into a win", "Leave it tied"),
    Use.DAMAGE: ("Add 1 damage", "Keep the Advantage"),
    None: ("Cancel it", "Let it stand"),
}


def _label(contest: Contest, seat: int, choice: Choice) -> str:
    if choice.strikes is not None and contest.stage in (Stage.PRESS, Stage.REWARD):
        deal = f"Deal {choice.damage} damage{', for an Advantage' * choice.play}"
        return deal if choice.strikes else "Gain 1 Advantage"
    use = rounds.use_of(contest, seat)
    label = _LABELS[use][not choice.play]
    if use == Use.DAMAGE or not choice.damage:
        return f"{label}: they gain 1" if choice.gain < 0 else label
    if choice.damage > 0:
        return f"{label}: deal {choice.damage}"
    return f"{label}: take {'up to ' * choice.unsure}{-choice.damage}"


def _button(contest: Contest, seat: int, choice: Choice, style: Style = Style.PLAIN) -> Button:
    action = actions.play_advantage if choice.play else actions.keep_advantage
    action = actions.take_reward if contest.stage == Stage.REWARD else action
    reward = {True: [actions.DAMAGE], False: [actions.ADVANTAGE], None: []}[choice.strikes]
    return action.button(_label(contest, seat, choice), seat, *reward, style=style)


def choice_buttons(contest: Contest, seat: int) -> list[Button]:
    """All that a side can make of the revealed round, in one row."""
    offered = enumerate(choices.offered(contest, seat))
    return [_button(contest, seat, c, Style.PLAIN if n else Style.PRIMARY) for n, c in offered]


def claiming(
    sight: Sight, who: int, made: Sequence[Claim], kind: Kind = Kind.MELEE, seat: int = 0
) -> Decision:
    offered = claims.claimable(sight.peek(who, Sheet), tools=not kind.combat)
    melee, name = kind == Kind.MELEE, sight.name(who)
    menus = list(claim_menus(seat, name, offered, made, who if melee else 0))
    how = ("to the shots", "to dodging")[seat] if kind == Kind.RANGED else ""
    question = f"What {name} brings {how}".rstrip()
    return Decision(who, question, menus, Weight.OPTIONAL, until=Until.END, shared=melee)


def _weight(sight: Sight, contest: Contest, owner: int) -> Weight:
    """Added damage is an amendment, except for those who want to be asked or need not be."""
    asked = Asking.ALWAYS in play.answers_for(sight, owner) or play.by_policy(sight, owner)
    return Weight.DECISIVE if asked or roster.holds_up_play(sight, contest) else Weight.OPTIONAL


def _standing(sight: Sight, contest: Contest, seat: int, default: Button) -> dict[str, Button]:
    if contest.stage == Stage.REWARD:
        return {STRIKES: default}
    life = sight.peek(contest.cast[seat], Sheet).life if contest.kind.combat else 0
    keeps = actions.keep_advantage.button("Keep the Advantage", seat)
    return {} if choices.last_stand(contest, seat, life) else {KEEPS: keeps}


def _choice(sight: Sight, contest: Contest, seat: int, names: Sequence[str]) -> Decision:
    side, moves = contest.sides[seat], choice_buttons(contest, seat)
    default = _button(contest, seat, choices.default(contest, seat))
    weight = _weight(sight, contest, seats.owner_of(side))
    against = f"against {names[other(seat)]}" if contest.kind.combat else ""
    if rounds.lingers(contest):
        question = f"{names[seat]} may add damage"
    elif contest.stage in (Stage.PRESS, Stage.REWARD):
        question = f"{names[seat]} wins with Move"
    else:
        question = f"{names[seat]} may play an Advantage"
    return Decision(
        seats.owner_of(side),
        question,
        moves,
        weight,
        hint=against + ", until their next token" * (weight is Weight.OPTIONAL),
        default=default,
        until=Until.END if weight is Weight.OPTIONAL else Until.ACT,
        policy=None if side.run_by == RunBy.GM else moves[0],
        member=side.member,
        standing=_standing(sight, contest, seat, default),
    )


def _pickers(sight: Sight, contest: Contest) -> list[int]:
    """Someone who plays both sides picks for one at a time, their own character first."""
    played = [seat for seat in SEATS if contest.sides[seat].run_by != RunBy.BOT]
    if len({seats.holders(sight, side) for side in contest.sides}) > 1:
        return played
    left = [seat for seat in played if not rounds.has_picked(contest, seat)]
    return sorted(left, key=lambda seat: seats.player_of(sight, contest.sides[seat]) is None)[:1]


def _tokens(sight: Sight, contest: Contest, names: Sequence[str]) -> Iterator[Decision]:
    for seat in _pickers(sight, contest):
        side, picked = contest.sides[seat], rounds.has_picked(contest, seat)
        chance = actions.pick.button("Leave it to chance", actions.CHANCE, seat)
        yield Decision(
            seats.owner_of(side),
            f"{names[seat]}'s token against {names[other(seat)]}{' can be changed' * picked}",
            TOKENS,
            Weight.OPTIONAL if picked else Weight.TURN,
            until=Until.END,
            policy=None if side.run_by == RunBy.GM else chance,
            member=side.member,
            shared=True,
            together=TOGETHER if contest.kind.combat else f"{TOGETHER}: {' and '.join(names)}",
        )


@play.runs(CONTEST)
class Contests(Waits[Contest]):
    """An Action or a Challenge has a card of its own. A pairing is on its combat's."""

    dresses = (HAND,)

    def decisions(self, sight: Sight, state: Contest) -> Iterable[Decision]:
        names = seats.names_of(sight, state)
        for seat in rounds.deciders(state) if state.current else ():
            yield _choice(sight, state, seat, names)
        if not roster.holds_up_play(sight, state) and roster.is_due(sight, state):
            yield from _tokens(sight, state, names)
        for seat, side in enumerate(state.sides):
            who = seats.owner_of(side)
            if who != GM and state.may_claim(seat) and not sight.is_npc(who):
                yield claiming(sight, who, side.claims, state.kind, seat)

    def glimpse(self, sight: Sight, state: Contest, who: int) -> str:
        return unseen.standing(sight, state, state.seat_of(who)) if who in state.cast else ""

    def tools(self, sight: Sight, state: Contest) -> Block:
        return gm_card.tools(project(sight, state))

    def lasts(self, state: Contest) -> bool:
        return state.kind.combat

    def close(self, table: Table, scene: Open[Contest]) -> None:
        """An Action or a Challenge that is under way is not got out of by leaving it."""
        contest = scene.state
        if contest.cast and not contest.kind.combat and (contest.reveals or contest.called):
            keep(table, scene, automaton.play_out(contest, table.dice))
        else:
            break_off(table, scene, Ending.CALLED_OFF)
