"""Declaring, throwing and amending rolls, group rolls and attacks."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from bot import play
from bot.core import Character, Open, SceneKind, Table
from bot.games.three_d20.fights import turn
from bot.games.three_d20.frame import (
    ATTACK,
    COMBAT,
    DEFEAT,
    GROUP,
    ROLL,
    pools_in_play,
    sheet_of,
)
from bot.games.three_d20.gate import Claims, check, need_able
from bot.games.three_d20.rolls import results
from bot.games.three_d20.rolls.lines import title_of
from bot.games.three_d20.rolls.results import say
from bot.play import Act, Cost
from rules.core import Refusal
from rules.three_d20 import advantage, defeat, resolving, stakes
from rules.three_d20 import contest as contests
from rules.three_d20.attack import Attack, rearmed
from rules.three_d20.contest import Asks, Banked, C, Contest, Phase
from rules.three_d20.group import Group
from rules.three_d20.roll import Purpose, Roll, eased, hurried
from rules.three_d20.sheet import Fate, find_skill
from rules.three_d20.side import Side, side_of
from rules.three_d20.skills import GENERAL

KINDS: dict[type, SceneKind[Any]] = {Roll: ROLL, Group: GROUP, Attack: ATTACK}


def fetch(table: Table, scene_id: int) -> Open[Contest]:
    """A contest, of whichever kind it is."""
    every = (scene for kind in KINDS.values() for scene in table.scenes.all(kind))
    if found := next((scene for scene in every if scene.id == scene_id), None):
        return found  # also a hidden one, which a target answers without seeing
    scene = table.sight.scene(scene_id)
    kind = next((kind for kind in KINDS.values() if scene and kind.name == scene.kind), ROLL)
    return table.scenes.get(kind, scene_id)


def under_way(table: Table, character_id: int) -> bool:
    """Whether the member knows of a contest of theirs with something to be rolled or answered."""
    scenes = (scene for kind in KINDS.values() for scene in table.scenes.all(kind))
    states = (s.state for s in scenes if character_id in s.state.cast and table.sight.scene(s.id))
    return any(not s.resolved or (isinstance(s, Group) and s.may_go_on) for s in states)


def follow_owners(table: Table) -> None:
    """A character who changes hands on an open card earns for its new player from then on."""
    owners = {character.id: character.owner_id for character in table.characters.changed()}
    for scene in (scene for kind in KINDS.values() if owners for scene in table.scenes.all(kind)):
        if any(owners.get(who, was) != was for who, was in scene.state.owners.items()):
            table.scenes.save(scene, scene.state.owned_by(owners))


def side_for(table: Table, character: Character, typed: str) -> Side:
    sheet = sheet_of(table, character.id)
    skill = typed if typed in GENERAL else find_skill(typed, sheet)
    return side_of(character.id, character.owner_id, sheet, skill)


def need_awake(table: Table, character: Character) -> None:
    """For a roll that cannot be a final Action."""
    if not sheet_of(table, character.id).awake:
        raise Refusal(f"{character.name} is down, and cannot make this roll.")


def about_to_roll(table: Table, contest: C, index: int, *, pressed: bool = True) -> C:
    """Take note of who is Unstable by now, and of a GM who rolls for a player.

    A draft ends with its own player's roll, and not with a call for one or with another's.
    """
    side = contest.sides[index]
    if side.character is None:
        return contest
    sheet = sheet_of(table, side.character)
    proxy = table.characters.proxy(side.character) if pressed else None
    if sheet.draft and pressed and proxy is None:
        table.characters.save(side.character, sheet.but(draft=False))
    return contest.with_side(index, side.following(sheet).but(proxy=proxy))


def is_action(contest: Contest) -> bool:
    if isinstance(contest, Roll):
        return contest.action or contest.purpose != Purpose.TASK
    return isinstance(contest, Attack)


def _part_of(table: Table, contest: Contest) -> int:
    """The card that it leaves open: the Defeat of a final Action, or the roll that Help is for."""
    if contest.glorious and (fallen := table.scenes.holding(DEFEAT, contest.cast[0])):
        return fallen.id
    if not isinstance(contest, Roll) or contest.purpose != Purpose.HELP:
        return 0
    helped = (s.id for s in table.scenes.at_hand(ROLL) if s.state.cast[:1] == (contest.target,))
    return max(helped, default=0)


def _act(table: Table, contest: Contest, *, hidden: bool) -> Act:
    """A final Action is taken out of turn."""
    actor = contest.sides[0].character or 0
    aided = (contest.target,) if isinstance(contest, Roll) and contest.target else ()
    targets = aided or (contest.cast[1:] if is_action(contest) else ())
    cost = Cost.ACTION if is_action(contest) and not contest.glorious else Cost.FREE
    return Act(actor, targets, cost, hidden, _part_of(table, contest), contest)


def _up_to_date(table: Table, contest: C) -> C:
    """A weapon, a patient or a hidden opponent may have changed since the contest was declared."""
    now: Contest = contest
    if isinstance(contest, Attack):
        now = rearmed(contest, sheet_of(table, contest.cast[0]))
    elif isinstance(contest, Roll) and contest.target:
        now = hurried(contest, sheet_of(table, contest.target))
    elif (side := contest.sides[-1]).unseen:
        left = [sheet_of(table, who) for who in side.unseen if table.ledger.get(Character, who)]
        now = contest.with_side(1, side.following_worst(left))
    assert isinstance(now, type(contest))
    return now


def _thrown(table: Table, contest: C) -> C:
    actor, contest = contest.sides[0].character or 0, _up_to_date(table, contest)
    for index in range(len(contest.sides)):
        contest = about_to_roll(table, contest, index, pressed=index == 0)
    if contest.glorious:
        table.characters.save(actor, defeat.burn_out(sheet_of(table, actor)))
    if isinstance(contest, Roll) and contest.sides[0].player and not contest.called:
        unasked = not contest.action and table.scenes.holding(COMBAT, actor) is not None
        contest = contest.but(claimed=unasked or eased(contest))
    contest = advantage.next_dice(contests.throw(contest, table.dice)).but(go=True)
    return results.worked(table, contest)


def start(
    table: Table, contest: Contest, *, hidden: bool, wait: bool | None, go: bool = True
) -> None:
    """Throw at once, or open a card on which the dice wait for Advantage, or for a press."""
    actor, setup = contest.sides[0], pools_in_play(table.sight)
    need_able(table, actor.character or 0)
    hidden |= results.involves_hidden(table, contest)
    glorious = sheet_of(table, actor.character or 0).fate == Fate.BLAZE_OF_GLORY
    asks = Asks.NOBODY
    if wait or not setup.spend_after_dice:
        asks = Asks.EVERYONE if (wait or isinstance(contest, Attack)) and not hidden else Asks.SIDES
    contest = contest.but(
        glorious=glorious,
        spend_after_dice=setup.spend_after_dice,
        asks=asks,
        passed=(actor.holder,) if wait is False or table.refereeing else (),
    )
    act, title = _act(table, contest, hidden=hidden), title_of(table.sight, contest)
    waited = advantage.waited_for(contest, advantage.settle(contest, setup))
    if glorious or (go and not wait and not waited):
        play.make(table, KINDS[type(contest)], act, title, lambda: _thrown(table, contest))
        return
    if act.cost is Cost.ACTION:
        play.admit(table, replace(act, cost=Cost.FREE, detail=Claims.TURN))
        check(table, act)
    results.bank(table, contest)
    go, by_hand = go and not wait and actor.holder not in waited, not table.refereeing
    contest = contest.but(go=go, by_hand=by_hand and not actor.player).made_final()
    say(table, contest, f"{title} was declared.", actor.character)
    table.scenes.open(KINDS[type(contest)], contest, title, hidden=hidden)


def unbanked(table: Table, contest: C) -> C:
    """Give back what was spent ahead of the dice. The landing pays for all, and can be undone."""
    results.bank(table, contest.but(spends=()))
    return contest.but(banked=Banked(), refunds=())


def throw(table: Table, scene: Open[C]) -> None:
    """The dice of a roll or an attack that was declared."""
    if is_action(scene.state):
        turn.give_action_back(table, scene.state, hidden=scene.hidden)
    contest = unbanked(table, scene.state).but(turn=None)
    if isinstance(contest, Attack) and contest.asks == Asks.NOBODY:
        contest = contest.but(asks=Asks.SIDES)
    act, title = _act(table, contest, hidden=scene.hidden), title_of(table.sight, contest)
    declared: Open[C] | None = scene
    secret = isinstance(contest, Roll) and contest.secret
    # It asks nothing while the gate takes other defaults, or one of those would throw it again.
    table.scenes.save(scene, contest.but(phase=Phase.SECRET if secret else Phase.CANCELLED))
    if secret:
        contest, act, declared = contest.but(secret=False), replace(act, hidden=True), None
    play.make(table, KINDS[type(contest)], act, title, lambda: _thrown(table, contest), declared)


def revise(table: Table, scene: Open[C], contest: C) -> None:
    """Keep a change. If the dice have fallen, the result is worked out and landed again."""
    if scene.state.phase == Phase.READY:
        results.bank(table, contest)
        table.scenes.save(scene, contest.but(refunds=()).made_final())
    else:
        amend(table, scene, lambda: contest)


def amend(table: Table, scene: Open[C], changed: Callable[[], C]) -> None:
    """`changed` finds the table as it was before the contest landed."""
    play.amend(table, scene, lambda _before: results.worked(table, changed()))


def cancel(table: Table, scene: Open[C]) -> None:
    """Call off a contest that has not landed. Its Advantage and its Action go back."""
    if is_action(scene.state):
        turn.give_action_back(table, scene.state, hidden=scene.hidden)
        turn.give_turn_back(table, scene.state.cast[0])
    table.scenes.save(scene, unbanked(table, scene.state).but(phase=Phase.CANCELLED, spends=()))


def _actions_of(table: Table, fighters: set[int]) -> list[Open[Any]]:
    scenes = (scene for kind in KINDS.values() for scene in table.scenes.all(kind))
    return [s for s in scenes if is_action(s.state) and fighters.intersection(s.state.cast)]


def cancel_declared(table: Table, fighters: set[int]) -> None:
    """These come into a combat. What was only declared is off: its terms were those of peace."""
    for scene in _actions_of(table, fighters):
        if scene.state.phase == Phase.READY:
            cancel(table, scene)


def settle_actions(table: Table, fighters: set[int]) -> None:
    """A combat begins, and no earlier Action stays open in it."""
    cancel_declared(table, fighters)
    for scene in _actions_of(table, fighters):
        play.settle_scene(table, scene.id)


def close(table: Table, scene: Open[Any]) -> None:
    """Take the defaults that are left of a contest that can no longer be landed again."""
    if scene.state.undecided:
        cancel(table, scene)
        return
    contest: Contest = scene.state.made_final().but(go=True, asks=Asks.NOBODY)
    if isinstance(contest, Attack):
        for side in contest.unanswered:
            contest = resolving.answer(contest, side)
    for index in contest.open_stakes:
        contest = stakes.choose(contest, index, advantage=True, taker=stakes.taker(contest, index))
    contest = results.worked(table, contest)
    results.land(table, contest)
    table.scenes.save(scene, contest)
