"""Starting an Endeavor, and making a move in it."""

from collections.abc import Iterator
from typing import Annotated

from bot import play as flow
from bot.cards import Card, md, tag
from bot.core import Character, Number, Open, Press, Table
from bot.games.blessed.frame import BLESSED, ENDEAVOR
from bot.games.blessed.offers import picked
from bot.games.blessed.settle import clear_up
from bot.games.blessed.staging import IN_TURN, Play, carry_out
from bot.play import GM, Act, Cost
from bot.shared.options import Foes, Note, Several, note_of
from bot.shared.party import foes_named, standing
from rules.blessed.characters.names import Tag
from rules.blessed.endeavors import directing, prospects, raising, rounds
from rules.blessed.endeavors.endeavor import TRACK_END, Endeavor
from rules.blessed.moves import Move
from rules.blessed.stage import Stage
from rules.core import Refusal, listed

_IMMUNITY = (
    "Immunity is yours to judge, for {}. After a hit it is on `/screen` until the next action."
    " To be asked before every Attack, choose there to play it by hand."
)


def _running(table: Table, characters: str | None) -> Open[Endeavor] | None:
    """This channel's. If nobody is free to begin another, the campaign's only one is meant."""
    everywhere = [each for each in table.scenes.at_hand(ENDEAVOR) if table.sight.scene(each.id)]
    only = (
        everywhere[0] if len(everywhere) == 1 and not (characters or _free_party(table)) else None
    )
    return table.scenes.here(ENDEAVOR) or only


def _free_party(table: Table) -> list[Character]:
    return [c for c in table.characters.party() if not table.scenes.holding(ENDEAVOR, c.id)]


def _allies(table: Table, characters: str | None) -> list[Character]:
    """For a new Endeavor: those named, or else all of the party who are in none."""
    if characters or not table.sight.party():
        return standing(table, characters)
    if not (free := _free_party(table)):
        raise Refusal("The whole party is in other Endeavors. Add to one in its own channel.")
    return free


def _add_to(play: Play, allies: list[int], foes: list[int], finish_line: int) -> None:
    stage = play.stage
    moved = finish_line not in (0, stage.endeavor.finish_line)
    if moved:
        directing.draw_finish_line(stage, finish_line)
    if allies or foes or not moved:
        rounds.reinforce(stage, allies, foes)
    play.narrate()


def _begin(table: Table, endeavor: Endeavor, characters: str | None, foes: str) -> None:
    running = _running(table, characters)
    if running and running.state.monstrous != endeavor.monstrous:
        advice = (
            "Another kind of Endeavor is under way. End it on `/screen`, or use another channel."
        )
        raise Refusal(md(advice))
    opponents = foes_named(table, foes) if foes else []
    allies = _allies(table, characters) if characters or not running else []
    clear_up(table, [*allies, *opponents])
    play = Play(table, about=[running.id] if running else ())
    stage, ours, theirs = play.stage, [c.id for c in allies], [c.id for c in opponents]
    if running:
        _add_to(play, ours, theirs, endeavor.finish_line)
    else:
        rounds.begin(stage, endeavor, ours, theirs)
        play.save()
        title = "A Monstrous Endeavor" if endeavor.monstrous else "An Endeavor"
        table.scenes.open(ENDEAVOR, stage.endeavor, title)
    if running and stage.said:
        table.scenes.repost(ENDEAVOR, running)
    if hidden := [each.name for each in opponents + allies if each.hidden]:
        line = md("Waiting outside the Endeavor until `/character hide`: {}.", listed(hidden))
        table.reply.private(Card(line))
        if running:
            table.log(f"{listed(hidden)} waited to join the Endeavor.", secret=True)
    natures = ((each.name, stage.sheet(each.id).monstrosity) for each in opponents)
    if immune := [
        name for name, its in natures if its and its.recovery and Tag.IMMUNITY in its.tags
    ]:
        table.reply.private(Card(md(_IMMUNITY, listed(immune))))


@BLESSED.command("combat", "Start a Monstrous Endeavor, or add to it", gm=True, public=True)
def combat(table: Table, foes: Foes = "", characters: Several = None, note: Note = "") -> None:
    if not (foes or _running(table, characters)):
        raise Refusal(md("Name the `foes`. `/character opponent` has some that are ready-made."))
    _begin(table, Endeavor(note=note_of(note)), characters, foes)


@BLESSED.command("endeavor", "Start a race or another Endeavor, or add to it", gm=True, public=True)
def endeavor_command(
    table: Table,
    characters: Several = None,
    foes: Foes = "",
    note: Note = "",
    finish: Annotated[
        int | None, Number("The finish line: the first to reach it wins, such as 10", 1, TRACK_END)
    ] = None,
) -> None:
    race = Endeavor(monstrous=False, finish_line=finish or 0, note=note_of(note))
    _begin(table, race, characters, foes)


def need_under_way(table: Table, press: Press) -> None:
    if table.scenes.get(ENDEAVOR, press.subject).state.finished:
        raise Refusal("That Endeavor is over.")


def act_in_turn(_stage: Stage, move: Move) -> Act:
    free = move.who == GM or move.label in (raising.SPARK, raising.HELP, raising.EITHER)
    return Act(move.who, cost=Cost.FREE if free else Cost.ACTION, detail=IN_TURN)


def _legal(table: Table, stage: Stage) -> Iterator[Move]:
    if not rounds.decided(stage):
        yield from prospects.likeliest(stage)
        yield from rounds.moves(stage, (character.id for character in table.sight.controlled()))
        yield from (move for who in stage.endeavor.cast for move in raising.moves(stage, who))
    yield from directing.tie_breaks(stage)
    yield from directing.moves(stage)


@BLESSED.action("act")
def act(table: Table, press: Press) -> None:
    need_under_way(table, press)
    if press.pick.word == tag(f"{GM} {directing.END}"):
        table.need_gm()
        flow.end_fight(table, press.subject)
        return
    found: list[Move] = []

    def find(stage: Stage) -> Move:
        found.append(picked(table, press, stage, _legal(table, stage)))
        return found[-1]

    if play := carry_out(table, press, press.subject, find, act_in_turn):
        play.credit_proxy(found[-1].who)
        play.narrate(found[-1].who)
        if not (play.stage.lines or table.refereeing):
            table.log("The Endeavor went on.")
