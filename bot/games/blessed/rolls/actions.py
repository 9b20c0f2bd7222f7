"""What the buttons on a Check or an Attack do."""

from collections.abc import Callable, Iterator

from bot import play as flow
from bot.cards import tag
from bot.core import Open, Press, Sight, Table
from bot.games.blessed.forms import make
from bot.games.blessed.frame import BLESSED, CHECK
from bot.games.blessed.offers import picked
from bot.games.blessed.staging import Play, title_of
from bot.play import Act, Cost
from rules.blessed import play as rules
from rules.blessed.moves import Move
from rules.blessed.playing import checks, helping, reactions, stakes
from rules.blessed.playing.check import Check, Phase
from rules.blessed.stage import Stage


def bystanders(sight: Sight, stage: Stage) -> list[int]:
    """Who may react without a GM's say: in an action those who fight, and otherwise the party.

    Nobody reaches into an Endeavor or out of it, or Helps another character of their player's.
    """
    check = stage.check
    if check.deed:
        return reactions.onlookers(stage, stage.in_view)
    rollers = filter(None, map(sight.character, check.rollers))
    players = {each.owner_id for each in rollers}
    party = (each.id for each in sight.party() if each.owner_id not in players)
    return [who for who in party if any(stage.beside(each, who) for each in check.cast)]


def _legal(table: Table, stage: Stage) -> Iterator[Move]:
    among = stage.in_view if table.viewer.gm else bystanders(table.sight, stage)
    yield from reactions.overrulings(stage)
    yield from (moves := reactions.moves(stage, among))
    if stage.check.phase == Phase.REACTIONS:
        yield from stakes.choices(stage, (move for move in moves if move.asks))


def _amend(table: Table, scene: Open[Check], press: Press, find: Callable[[Stage], Move]) -> None:
    """A group's Check is no act until its last roll is made."""

    def change(check: Check) -> Check:
        play = Play(table, check)
        move = find(play.stage)
        make(press, move)
        if move.who not in check.rollers:
            play.credit_proxy(move.who)
        return play.checked(move.who)

    state = scene.state
    if state.phase == Phase.ROLLS and not flow.amendable(table, scene.id):
        move = find(Play(table, state).stage)
        if move.who and not table.refereeing:
            flow.admit(table, Act(move.who, cost=Cost.FREE, answers=scene.id))
            scene = table.scenes.get(CHECK, scene.id)
        if {part.who for part in scene.state.unrolled.values()} != {move.who}:
            table.log(f"{title_of(table.sight, state)} goes on.")
            table.scenes.save(scene, change(scene.state))
            return
    flow.amend(table, scene, change)


def _end(table: Table, scene: Open[Check], label: str) -> None:
    if label == reactions.CLOSE:
        table.log("The GM closed the Check.")
        flow.settle_scene(table, scene.id)
    elif flow.amendable(table, scene.id):
        flow.call_off(table, scene.id)
    else:
        play = Play(table, scene.state)
        rules.abandon(play.stage)
        play.stage.log("The GM called the Check off.")
        table.scenes.save(scene, play.checked())


@BLESSED.action("react")
def react(table: Table, press: Press) -> None:
    scene = table.scenes.get(CHECK, press.subject)
    overrulings = reactions.overrulings(Play(table, scene.state).stage)
    ends = (move for move in overrulings if move.label in (reactions.CLOSE, reactions.CALL_OFF))
    if ending := next((move for move in ends if press.pick.word == tag(move.key)), None):
        table.need_gm()
        _end(table, scene, ending.label)
    else:
        _amend(table, scene, press, lambda s: picked(table, press, s, _legal(table, s)))


@BLESSED.action("help")
def help_out(table: Table, press: Press) -> None:
    def find(stage: Stage) -> Move:
        rolled = stage.check.phase == Phase.REACTIONS
        everyone = (*stage.check.cast, *bystanders(table.sight, stage)) if rolled else ()
        players = (who for who in everyone if not stage.npc(who))
        able = {move.who: move for who in players for move in helping.help_moves(stage, who)}
        otherwise = (
            "You cannot Help here. It takes a Blessing, is for someone else's roll, once a Check,"
            " and in an Endeavor only for your side, before you act or after you Pass."
        )
        return stakes.explained(stage, able[table.characters.among(able, otherwise).id])

    _amend(table, table.scenes.get(CHECK, press.subject), press, find)


@BLESSED.action("stand")
def stand(table: Table, press: Press) -> None:
    """For a roller who has nothing else to choose from, or whose Check was stored unlanded."""
    scene = table.scenes.get(CHECK, press.subject)
    who = table.characters.controlled(scene.state.rollers[0])
    table.log(f"{who.name} let it stand.", who)

    def keep(check: Check) -> Check:
        play = Play(table, check)
        reactions.keep(play.stage, who.id)
        return play.stage.check

    flow.amend(table, scene, keep)


@CHECK.on_reveal
def catch_up(table: Table, scene_id: int) -> None:
    scene = table.scenes.get(CHECK, scene_id)
    if scene.state.withheld:
        play = Play(table, scene.state)
        checks.aftermath(play.stage)
        table.scenes.save(scene, play.checked())
