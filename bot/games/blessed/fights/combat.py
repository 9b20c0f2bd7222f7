"""Starting an Endeavor, and making a move in it."""

from bot.cards import Card, md
from bot.core import Press, Table
from bot.games.blessed.frame import BLESSED, ENDEAVOR
from bot.games.blessed.offers import make, picked
from bot.games.blessed.settle import clear_up
from bot.games.blessed.staging import Play
from bot.shared.options import Foes, Note, Several, note_of
from bot.shared.party import several
from rules.blessed.endeavors import directing, rounds
from rules.blessed.endeavors.endeavor import Endeavor
from rules.blessed.playing import rolling
from rules.core import Refusal, listed


def _begin(table: Table, endeavor: Endeavor, characters: str | None, foes: str) -> None:
    running = next(iter(table.scenes.all(ENDEAVOR)), None)
    opponents = several(table, foes) if foes else []
    allies = several(table, characters) if characters or not running else []
    if running and running.state.monstrous != endeavor.monstrous:
        raise Refusal(md("Another kind of Endeavor is under way. End it on its card: `/resume`."))
    clear_up(table, [*allies, *opponents])
    play, sides = Play(table), ([each.id for each in side] for side in (allies, opponents))
    if running:
        rounds.reinforce(play.stage, *sides)
    else:
        rounds.begin(play.stage, endeavor, *sides)
    play.commit()
    if hidden := [each.name for each in opponents + allies if each.hidden]:
        line = md("Waiting outside the Endeavor until `/character hide`: {}.", listed(hidden))
        table.reply.private(Card(line))
        if running:
            table.log(f"{listed(hidden)} waited to join the Endeavor.", secret=True)
    if running and play.stage.said:
        table.scenes.repost(ENDEAVOR, running)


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
    if not stage.open_check:
        play.credit_proxy(move.who)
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
