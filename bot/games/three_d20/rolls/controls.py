"""The decisions that rolls, group rolls and attacks share, and how the three land."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from typing import Generic

from bot.cards import Block, Button, Choice, Style
from bot.core import Open, Sight, Table
from bot.games.three_d20.frame import COMBAT, D20, POOLS, fight_with, pools_in_play
from bot.games.three_d20.gate import STRIKE_BACK, TAKE_BOON
from bot.games.three_d20.rolls import actions, keeping, overruling, results
from bot.games.three_d20.rolls.actions import purchase_key
from bot.games.three_d20.rolls.lines import bid_label, holder_name, side_name, title_of
from bot.play import GM as THE_GM
from bot.play import Acts, Asking, Decision, Until, Weight, answers_for, unattended
from rules.three_d20 import advantage, stakes, tactics
from rules.three_d20.advantage import Bid
from rules.three_d20.attack import Attack
from rules.three_d20.contest import ON_ROLLS, C, Contest, Phase, Purchase, Use, bank
from rules.three_d20.group import Group
from rules.three_d20.roll import Roll
from rules.three_d20.setup import GM, Holder, Setup
from rules.three_d20.sheet import Sheet
from rules.three_d20.side import counted

_MOST_BUTTONS = 4
_MOST_LONG_BUTTONS = 2
"""One that names a result as well takes two lines on a phone."""


def _owner(sight: Sight, contest: Contest, holder: Holder) -> int:
    """Who stands for a pool: its character in the contest, or else its player's own."""
    inside = (side.character for side in contest.sides if side.holder == holder)
    others = (each.id for each in sight.party() if each.owner_id == holder)
    return next(filter(None, inside), None) or next(others, THE_GM)


def _verdict(contest: Contest, on: int = 0) -> str:
    """Whether it works, in a word. `on` is the side that reads it, if that resists."""
    if isinstance(contest, Attack):
        outcomes = filter(None, contest.outcomes[on : on + 1] if on else contest.outcomes)
        hits = [outcome.succeeds for outcome in outcomes]
        return f"{sum(hits)} of {len(hits)} hit" if hits[1:] else "hit" if hits[0] else "miss"
    outcome = contest.outcome if isinstance(contest, Group) else contest.outcomes[0]
    words = (
        ("not stopped", "stopped") if on and isinstance(contest, Roll) else ("success", "failure")
    )
    return words[not (outcome and outcome.succeeds)]


def _turned(contest: Contest, side: int, bid: Bid) -> tuple[str, str]:
    """How it would stand with a bid that turns it, and how it stands without."""
    first, then = bid[0], contest.but_spent(contest.sides[side].holder, *bid)
    if first.use in ON_ROLLS:
        verdicts = _verdict(then, side), _verdict(contest, side)
        return verdicts if len(set(verdicts)) > 1 else ("no strike back", "Defeated")
    if first.use == Use.REMOVE_DIE:
        return "stays up", "Defeated"
    return "could Defeat", _verdict(contest)


def _would_hold_back(sight: Sight, contest: Contest, index: int) -> bool:
    """Whether a player who is attacked has too weak a strike back to ask about it apart."""
    if not (isinstance(contest, Attack) and index and contest.sides[index].player):
        return False
    who, answered = contest.cast[index], any(each.side == index for each in contest.answers)
    fight = fight_with(sight, who)
    if answered or fight is None or STRIKE_BACK.key in answers_for(sight, who):
        return False
    weapon = sight.peek(who, Sheet).best_weapon(contest.distance)
    return not tactics.strikes_back(weapon, fight.fighter(who).attacks, 1)


def _bid_button(sight: Sight, contest: Contest, index: int, bid: Bid, style: Style) -> Button:
    action, result = actions.turn_result, _turned(contest, index, bid)[0]
    if bid[0].use in ON_ROLLS and _would_hold_back(sight, contest, index):
        action, result = actions.turn_and_hold_back, "miss, no strike back"
    label = bid_label(sight, contest, bid, result)
    return action.button(label, index, *map(purchase_key, bid), style=style)


def _turning(sight: Sight, contest: Contest, setup: Setup) -> Iterator[Decision]:
    for index, side in ((index, contest.sides[index]) for index in contest.deciding):
        if not (bids := advantage.turning(contest, setup, index)):
            continue
        name, worth = sight.name(side.character), tactics.worth_it(bids[0])
        styles = (Style.PRIMARY if worth else Style.PLAIN, *[Style.PLAIN] * (_MOST_BUTTONS - 1))
        buys = [
            _bid_button(sight, contest, index, *each) for each in zip(bids, styles, strict=False)
        ]
        stands, style = _turned(contest, index, bids[0])[1], Style.PLAIN if worth else Style.PRIMARY
        keep = actions.keep_result.button(f"Keep it: {stands}", index, style=style)
        yield Decision(
            side.character or THE_GM,
            f"{name} may spend Advantage",
            [*buys, keep] if worth else [keep, *buys],
            Weight.DECISIVE,
            default=keep,
            routine=not (contest.by_hand and index == 0),
            secret=not side.player and any(p.use == Use.PIERCE for bid in bids for p in bid),
        )


def _prospect(contest: Contest, purchase: Purchase) -> str:
    """What a spend on dice that have fallen would come to. An NPC's bonus stays out of it."""
    if purchase.use not in ON_ROLLS or not (faces := contest.sides[purchase.on].faces):
        return ""
    if not isinstance(contest, Group) and not any(side.secret for side in contest.sides):
        then = contest.but_spent(GM, purchase)
        attack = isinstance(then, Attack)
        if attack and (purchase.on or then.sides[2:]):  # a target has no Outcome of its own
            return _verdict(then, purchase.on)
        if outcome := then.outcomes[1 if attack else purchase.on]:
            return outcome.label
    net = contest.net(purchase.on) + (1 if purchase.use == Use.INCREASE else -1)
    return f"{counted(faces, net)} counts"


def _spends(sight: Sight, contest: Contest, setup: Setup, *, folded: bool) -> Iterator[Decision]:
    """One set of controls for all. Each takes from the pool of whoever uses it."""
    hidden, insiders = sight.viewer.gm, (GM, *contest.owners.values())
    holders = (holder for holder in setup.holders if holder in insiders or not hidden)
    offers = {holder: advantage.offers(contest, setup, holder) for holder in holders}
    offers[GM] = [each for each in offers.get(GM, ()) if each.use != Use.PIERCE]
    offered = {purchase_key(each): each for pool in offers.values() for each in pool}
    labels = {
        key: bid_label(sight, contest, (each,), _prospect(contest, each))
        for key, each in sorted(offered.items(), key=lambda pair: pair[1].use not in ON_ROLLS)
    }
    if not labels:
        return
    moves: Block = [actions.spend.button(label, key) for key, label in labels.items()]
    landed = not contest.undecided
    if folded or len(labels) > (_MOST_LONG_BUTTONS if landed else _MOST_BUTTONS):
        choices = (Choice(label, key) for key, label in labels.items())
        moves = actions.spend.menu(f"Spend Advantage on {title_of(sight, contest)}…", choices)
    # A combat's card has its own, and the panel would take the place of a private card.
    if not hidden and not any(sight.is_in(COMBAT, who) for who in contest.cast):
        moves = [moves, POOLS.button("My Advantage…", 0)]
    for holder in (holder for holder, each in offers.items() if each):
        owner = THE_GM if holder == GM else _owner(sight, contest, holder)
        yield Decision(
            owner,
            "Advantage can still be spent",
            moves,
            Weight.OPTIONAL,
            shared=True,
            not_yours="You have no Advantage that could be spent on that.",
            keep=f"Keep it: {_verdict(contest)}" if landed else "",
        )


def _stakes(sight: Sight, contest: Contest) -> Iterator[Decision]:
    for index in contest.open_stakes:
        stake = contest.stakes[index]
        several = len(contest.stakes) > 1 and stake.side is not None
        whose = f" ({side_name(sight, contest, stake.side or 0)})" if several else ""
        label = "Take 1 Advantage" if stake.boon else f"GM takes {stake.amount} Advantage"
        price = "Severe repercussion" if stake.amount > 1 else "Repercussion"
        take = actions.decide.button(label + whose, index, 1, style=Style.PRIMARY)
        story = actions.decide.button(
            ("Something extra" if stake.boon else price) + whose, index, 0
        )
        if not stake.boon:
            question, policy = "The GM names the price", take if unattended(sight) else None
            yield Decision(THE_GM, question, [take, story], default=take, policy=policy)
        for side in stakes.earners(contest, stake) if stake.boon else ():
            # To wait for a player on a hidden roll would tell the table how well it went.
            unseen = sight.viewer.gm and side.player
            yield Decision(
                side.character or THE_GM,
                "A Very Good earns more",
                [take, story],
                Weight.OPTIONAL if unseen else Weight.AWAITED,
                default=take,
                standing=dict.fromkeys((TAKE_BOON.key, Asking.NEVER, Asking.PLAY_FOR_ME), take),
                shared=stake.side is None,
            )


def _terms(sight: Sight, contest: Contest) -> Iterator[Decision]:
    if contest.needs_gm:
        yes = actions.allow.button("Allow the Advantage", 1, style=Style.GO)
        no = actions.allow.button("No Advantage", 0)
        question = f"{sight.name(contest.cast[0])} set the terms of this roll"
        yield Decision(THE_GM, question, [yes, no], default=no)


class Contests(Acts[C], Generic[C]):
    """It asks in order: for the dice, for a spend that could turn them, for what they leave."""

    @abstractmethod
    def before(self, sight: Sight, state: C, waited: list[Holder]) -> Iterable[Decision]:
        """While dice are still to fall. `waited` are the pools that they wait for."""

    def after(self, sight: Sight, state: C) -> Iterable[Decision]:
        """Once nobody would turn the result."""
        return ()

    def decisions(self, sight: Sight, state: C) -> Iterator[Decision]:
        if state.phase in (Phase.CANCELLED, Phase.SECRET):
            return
        setup = pools_in_play(sight)
        turning = list(_turning(sight, state, setup))
        if state.undecided or state.phase == Phase.DAMAGE:
            yield from self.before(sight, state, advantage.waited_for(state, setup))
        else:
            yield from turning or (
                *_stakes(sight, state),
                *self.after(sight, state),
                *_terms(sight, state),
            )
        landed_attack = isinstance(state, Attack) and state.spend_after_dice and state.at > 0
        gone_by = state.resolved and any(sight.is_in(COMBAT, who) for who in state.cast[:1])
        yield from _spends(sight, state, setup, folded=bool(turning) or landed_attack or gone_by)

    def land(self, table: Table, scene: Open[C]) -> C:
        results.land(table, scene.state)
        acted = keeping.is_action(scene.state)
        return results.held_on(table, scene.state) if acted else scene.state

    def tools(self, sight: Sight, state: C) -> Block:
        return overruling.tools(sight, state)

    def unthrown(self, state: C) -> bool:
        return state.phase == Phase.READY and not any(side.faces for side in state.sides)

    def close(self, table: Table, scene: Open[C]) -> None:
        keeping.close(table, scene)


def holding_the_dice(
    sight: Sight, contest: Contest, waited: Iterable[Holder], weight: Weight, until: Until
) -> Iterator[Decision]:
    """For each pool that could be spent before dice are seen."""
    for holder in waited:
        owner = THE_GM if holder == GM else _owner(sight, contest, holder)
        name = "The GM" if holder == GM else holder_name(sight, holder)
        done = actions.no_spend.button(f"{name}: let the dice fall", owner, style=Style.PRIMARY)
        question = f"{name} may spend Advantage first"
        policy = done if holder != GM or unattended(sight) else None
        yield Decision(owner, question, done, weight, default=done, until=until, policy=policy)


def throwing(
    sight: Sight,
    contest: Contest,
    waited: list[Holder],
    thrower: int,
    roll: Button,
    weight: Weight = Weight.DECISIVE,
    until: Until = Until.ACT,
    *,
    more: Block = None,
) -> Iterator[Decision]:
    """The side that throws the next dice says so, unless it has. They fall once nobody is left,
    but for a secret roll's, which its player is to see.
    """
    side = contest.sides[thrower]
    others = [holder for holder in waited if holder != side.holder]
    unset, secret = (contest.unset, contest.secret) if isinstance(contest, Roll) else (False, False)
    if not contest.go or side.holder in waited or not others:
        yield Decision(
            side.character or THE_GM,
            f"{sight.name(side.character)} rolls",
            [roll, more],
            weight,
            default=None if unset else roll,
            until=until,
            policy=roll,
            routine=contest.go or (side.player and not unset),
            eager=contest.go and not waited and not secret,
        )
    yield from holding_the_dice(sight, contest, others, weight, until)


def _pay_on_reveal(table: Table, scene_id: int) -> None:
    """An earlier release kept what a hidden card earned until it was revealed."""
    scene = keeping.fetch(table, scene_id)
    if scene.state.gains:
        contest, setup = bank(scene.state, table.setup(D20))
        table.save_setup(setup)
        table.scenes.save(scene, contest)


for _kind in keeping.KINDS.values():
    _kind.on_reveal(_pay_on_reveal)
