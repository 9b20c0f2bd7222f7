"""Starting an Endeavor, and making a move in it."""

from collections.abc import Iterator

from bot import play as flow
from bot.cards import Card, md, tag
from bot.core import Press, Table
from bot.games.blessed.frame import BLESSED, ENDEAVOR
from bot.games.blessed.offers import picked
from bot.games.blessed.settle import clear_up
from bot.games.blessed.staging import IN_TURN, Play, carry_out
from bot.play import GM, Act, Cost
from bot.shared.options import Foes, Note, Several, note_of
from bot.shared.party import several
from rules.blessed.characters.names import Tag
from rules.blessed.endeavors import directing, prospects, rounds
from rules.blessed.endeavors.endeavor import Endeavor
from rules.blessed.moves import Move
from rules.blessed.stage import Stage
from rules.core import Refusal, listed

_IMMUNITY = (
    "Immunity is yours to judge, for {}. After a hit it is on `/screen` until the next action."
    " To be asked before every Attack, choose there to play it by hand."
)


def _begin(table: Table, endeavor: Endeavor, characters: str | None, foes: str) -> None:
    running = next(iter(table.scenes.all(ENDEAVOR)), None)
    opponents = several(table, foes) if foes else []
    allies = several(table, characters) if characters or not running else []
    if running and running.state.monstrous != endeavor.monstrous:
        raise Refusal(md("Another kind of Endeavor is under way. End it on `/screen`."))
    clear_up(table, [*allies, *opponents])
    play, sides = Play(table), ([each.id for each in side] for side in (allies, opponents))
    stage = play.stage
    if running:
        rounds.reinforce(stage, *sides)
        play.narrate()
    else:
        rounds.begin(stage, endeavor, *sides)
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
    if not (foes or table.scenes.all(ENDEAVOR)):
        raise Refusal(md("Name the `foes`. `/character opponent` has some that are ready-made."))
    _begin(table, Endeavor(note=note_of(note)), characters, foes)


@BLESSED.command("endeavor", "Start a race or another Endeavor, or add to it", gm=True, public=True)
def endeavor_command(
    table: Table, characters: Several = None, foes: Foes = "", note: Note = ""
) -> None:
    _begin(table, Endeavor(monstrous=False, note=note_of(note)), characters, foes)


def need_under_way(table: Table, press: Press) -> None:
    if table.scenes.get(ENDEAVOR, press.subject).state.finished:
        raise Refusal("That Endeavor is over.")


def act_in_turn(_stage: Stage, move: Move) -> Act:
    return Act(move.who, cost=Cost.FREE if move.who == GM else Cost.ACTION, detail=IN_TURN)


def _legal(table: Table, stage: Stage) -> Iterator[Move]:
    if not rounds.decided(stage):
        yield from prospects.likeliest(stage)
        yield from rounds.moves(stage, (character.id for character in table.sight.controlled()))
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

    if play := carry_out(table, press, find, act_in_turn):
        play.credit_proxy(found[-1].who)
        play.narrate(found[-1].who)
