"""Starting an Endeavor, and making a move in it."""

from typing import Annotated

from bot.cards import md
from bot.core import Press, Table, Text
from bot.games.blessed.game import BLESSED, ENDEAVOR
from bot.games.blessed.offers import make, picked
from bot.games.blessed.options import note_of
from bot.games.blessed.staging import Play
from bot.shared.options import Note, Several, opponents_first
from bot.shared.party import several
from rules.blessed import directing, rolling, rounds
from rules.blessed.endeavor import Endeavor
from rules.core import Refusal

Foes = Annotated[
    str, Text("The other side: names, with commas between", 400, opponents_first, many=True)
]


def _begin(table: Table, endeavor: Endeavor, characters: str | None, foes: str) -> None:
    if table.scenes.all(ENDEAVOR):
        raise Refusal(md("An Endeavor is under way. End it first, on its card: `/resume`."))
    opponents = several(table, foes) if foes else []
    play = Play(table)
    allies = [each.id for each in several(table, characters) if each not in opponents]
    rounds.begin(play.stage, endeavor, allies, (each.id for each in opponents))
    play.commit()


@BLESSED.command("combat", "Start a Monstrous Endeavor", gm=True, public=True)
def combat(table: Table, foes: Foes, characters: Several = None, note: Note = "") -> None:
    _begin(table, Endeavor(note=note_of(note)), characters, foes)


@BLESSED.command("endeavor", "Start a race, a chase or another Endeavor", gm=True, public=True)
def endeavor_command(
    table: Table, characters: Several = None, foes: Foes = "", note: Note = ""
) -> None:
    _begin(table, Endeavor(monstrous=False, note=note_of(note)), characters, foes)


def _playing(table: Table, press: Press) -> Play:
    if table.scenes.get(ENDEAVOR, press.subject).state.finished:
        raise Refusal("That Endeavor is over.")
    return Play(table)


@BLESSED.action("act")
def act(table: Table, press: Press) -> None:
    play = _playing(table, press)
    stage = play.stage
    legal = rounds.moves(stage, (character.id for character in table.sight.controlled()))
    move = picked(table, press, stage, [*legal, *directing.moves(stage)])
    make(press, move)
    if play.by_proxy(move.who) and not stage.open_check:
        stage.say(f"The GM acted for {stage.name(move.who)}.")
    play.commit(move.who)


@BLESSED.action("position")
def position(table: Table, press: Press) -> None:
    """For the member's own character; for a GM who has none waiting, every NPC that waits."""
    play = _playing(table, press)
    stage = play.stage
    stat, waiting = press.pick.tagged(stage.setup.rollable), rounds.unpositioned(stage)
    rollers = list(filter(stage.npc, waiting)) if table.viewer.gm else []
    if not rollers or any(not (stage.npc(who) or play.by_proxy(who)) for who in waiting):
        otherwise = "None of your characters has a position roll to make."
        rollers = [table.characters.among([w for w in waiting if w not in rollers], otherwise).id]
    for who in rollers:
        rounds.take_position(stage, rolling.plainly(stage, who, stat))
        if play.by_proxy(who):
            stage.say(f"The GM rolled for {stage.name(who)}.")
    play.commit(rollers[0])


def settle(table: Table) -> None:
    """Any change to the Blessings, or to who is hidden, may shift the turn."""
    if table.characters.changed() and table.scenes.all(ENDEAVOR):
        Play(table).commit()


BLESSED.settle = settle
