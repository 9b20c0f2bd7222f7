"""The buttons that rolls, group rolls and attacks share: Advantage, and stakes."""

from dataclasses import replace

from bot.core import Open, Press, Table
from bot.games.three_d20.frame import D20, pools_in_play
from bot.games.three_d20.rolls import keeping
from bot.games.three_d20.rolls.keeping import fetch, revise
from bot.games.three_d20.rolls.lines import holder_name, purchases, side_name
from bot.games.three_d20.rolls.results import say
from rules.core import Refusal
from rules.three_d20 import advantage, resolving, stakes
from rules.three_d20.advantage import Bid
from rules.three_d20.attack import Attack
from rules.three_d20.contest import Contest, Phase, Purchase, Use
from rules.three_d20.setup import GM, Holder


def purchase_key(purchase: Purchase) -> str:
    return f"{purchase.use}-{purchase.on}"


def purchase_in(contest: Contest, key: str) -> Purchase:
    for purchase in contest.purchases():
        if purchase_key(purchase) == key:
            return purchase
    raise Refusal("That would change nothing now, so no Advantage was spent.")


def _holder(table: Table, contest: Contest, side: int) -> Holder:
    """The pool of a side that the member may act for."""
    if side not in range(len(contest.sides)):
        raise Refusal("That side is not in this roll.")
    return table.characters.controlled(contest.sides[side].character or 0).owner_id


def buy(table: Table, scene: Open[Contest], holder: Holder, bid: Bid, holds_back: int = 0) -> None:
    """`holds_back` is a target that takes Advantage for the miss that it buys."""
    contest = scene.state
    advantage.check(contest, table.setup(D20), holder, bid)
    name = holder_name(table.sight, holder)
    bought = purchases(table.sight, contest, bid)
    say(table, contest, f"{name} spent on {bought} · {len(bid)} Advantage.")
    contest = advantage.buy(contest, holder, bid)
    if holds_back and isinstance(contest, Attack):
        contest = resolving.answer(contest, holds_back, offhand=True)
    revise(table, scene, contest)


@D20.action("spend")
def spend(table: Table, press: Press) -> None:
    """From the pool of whoever presses, or of the character that a GM has chosen to act for."""
    scene = fetch(table, press.subject)
    contest, holder = scene.state, GM if table.viewer.gm else table.user_id
    if table.acting_for:
        holder = table.characters.controlled(table.acting_for).owner_id
    purchase = purchase_in(contest, press.pick.word)
    if isinstance(contest, Attack) and purchase.use == Use.PIERCE:
        holder = _holder(table, contest, contest.blows[purchase.on].dealer)
    buy(table, scene, holder, (purchase,))


def _bid(table: Table, press: Press, *, holds_back: bool) -> None:
    """From the pool of the side that is asked."""
    scene, side = fetch(table, press.subject), press.arg().number
    bid = tuple(purchase_in(scene.state, each.word) for each in press.args[1:])
    buy(table, scene, _holder(table, scene.state, side), bid, side * holds_back)


@D20.action("bid")
def turn_result(table: Table, press: Press) -> None:
    _bid(table, press, holds_back=False)


@D20.action("bid_hold_back")
def turn_and_hold_back(table: Table, press: Press) -> None:
    _bid(table, press, holds_back=True)


@D20.action("keep")
def keep_result(table: Table, press: Press) -> None:
    scene, side = fetch(table, press.subject), press.arg().number
    contest, holder = scene.state, _holder(table, scene.state, side)
    if holder != GM or not table.refereeing:
        say(table, contest, f"{side_name(table.sight, contest, side)} let the result stand.")
    bids = advantage.turning(contest, table.setup(D20), side)
    revise(table, scene, advantage.keep(contest, holder, bids))


def let_fall(table: Table, scene: Open[Contest], contest: Contest) -> None:
    """Throw the next dice, unless they still wait for somebody."""
    waited = advantage.waited_for(contest, pools_in_play(table.sight))
    if contest.phase == Phase.READY and not waited:
        keeping.throw(table, replace(scene, state=contest))
    else:
        revise(table, scene, contest)


def go_ahead(table: Table, scene: Open[Contest], side: int) -> None:
    """Whoever throws the next dice spends no more on them, and neither does a GM who presses."""
    contest, holder = scene.state, _holder(table, scene.state, side)
    passing = (holder, *[GM] * (table.viewer.gm and not table.refereeing))
    if not contest.go or holder not in contest.passed:
        contest = contest.but(go=True, passed=(*contest.passed, *passing))
    if advantage.waited_for(contest, pools_in_play(table.sight)):
        say(table, contest, f"{side_name(table.sight, contest, side)} is ready to roll.")
    let_fall(table, scene, contest)


@D20.action("no_spend")
def no_spend(table: Table, press: Press) -> None:
    scene, who = fetch(table, press.subject), press.arg().number
    holder = table.characters.controlled(who).owner_id if who else GM
    if holder == GM:
        table.need_gm()
    say(table, scene.state, f"{holder_name(table.sight, holder)} let the dice fall.")
    revise(table, scene, scene.state.but(passed=(*scene.state.passed, holder)))


@D20.action("hurry", gm=True)
def hurry(table: Table, press: Press) -> None:
    scene = fetch(table, press.subject)
    say(table, scene.state, "The GM had the dice thrown without waiting.")
    contest = scene.state.but(go=True, passed=table.setup(D20).holders)
    let_fall(table, scene, contest)


def _taker(table: Table, contest: Contest, index: int) -> Holder:
    """A group's Advantage goes to whoever takes it."""
    earners = stakes.earners(contest, contest.stakes[index])
    meant = (s for s in earners if s.character == table.acting_for or s.holder == table.user_id)
    side = next(meant, None)
    if side is None and not table.viewer.gm:
        raise Refusal("That choice belongs to whoever rolled, or to a GM.")
    return side.holder if side else stakes.taker(contest, index)


@D20.action("stake")
def decide(table: Table, press: Press) -> None:
    scene, index, taken = fetch(table, press.subject), press.arg().number, press.arg(1).number
    stake = stakes.open_stake(scene.state, index)
    if not stake.boon:
        table.need_gm("choose between a repercussion and Advantage")
    taker = _taker(table, scene.state, index) if stake.boon else GM
    story = "something extra" if stake.boon else "a repercussion"
    choice = f"{stake.amount} Advantage" if taken else story
    say(table, scene.state, f"{holder_name(table.sight, taker)} chose {choice}.")
    revise(table, scene, stakes.choose(scene.state, index, advantage=bool(taken), taker=taker))


@D20.action("allow", gm=True)
def allow(table: Table, press: Press) -> None:
    scene, allowed = fetch(table, press.subject), bool(press.arg().number)
    say(table, scene.state, f"The GM {'allowed' if allowed else 'turned down'} a roll's Advantage.")
    revise(table, scene, scene.state.but(allowed=allowed))
