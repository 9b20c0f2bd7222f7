"""`/blessed trap`: a Delayed Attack, kept in a hidden scene until it is triggered."""

from dataclasses import dataclass
from typing import Annotated

from bot import play as flow
from bot.cards import Card, Style, Tone, heading, md, quote, small
from bot.core import Open, Pick, Press, Sight, Table, Text
from bot.games.blessed.frame import BLESSED, TRAP
from bot.games.blessed.options import DICE, Attacking, sides_of
from bot.games.blessed.staging import Play, throw
from bot.play import GM, Act, Cost, Waits
from bot.shared.options import NOTE_LENGTH, Acting, note_of
from rules.blessed.characters.stats import Stat
from rules.blessed.playing import attacks
from rules.blessed.playing.check import Trap
from rules.blessed.playing.roll import NOBODY
from rules.blessed.stage import Stage
from rules.core import Refusal, clean_name


@BLESSED.command("trap", "Prepare a Delayed Attack, which is secret until it is triggered")
def trap_command(
    table: Table,
    trigger: Annotated[str, Text("What sets it off", NOTE_LENGTH)],
    stat: Attacking = Stat.HURT,
    die: Annotated[str, Pick("For a GM: its die, if no character set it", DICE)] = "",
    character: Acting = None,
) -> None:
    chosen = table.setup(BLESSED).find(stat)
    if chosen == Stat.HARDY:
        raise Refusal("Hardy is for rolls, and nobody rolls to set a trap. Pick another Stat.")
    if die:
        table.need_gm("set a trap with a plain die")
        if character:
            raise Refusal(md("A character's trap has their own die. Leave out `die`."))
    who = NOBODY if die else table.characters.acting(character).id
    trap = Trap(
        attacker=who,
        stat=chosen,
        sides=sides_of(die) if die else Play(table).stage.die(who, chosen),
        trigger=clean_name(note_of(trigger), "A trigger", NOTE_LENGTH),
    )
    table.log(f"A Delayed Attack with {chosen} was prepared: {trap.trigger}", secret=True)
    table.scenes.open(TRAP, trap, f"Delayed Attack: {trap.trigger[:60]}", hidden=True)


def _own(table: Table, press: Press) -> Open[Trap]:
    scene = table.scenes.get(TRAP, press.subject)
    if scene.state.attacker:
        table.characters.controlled(scene.state.attacker)
    else:
        table.need_gm()
    return scene


@BLESSED.action("spring")
def spring(table: Table, press: Press) -> None:
    scene, victim = _own(table, press), table.characters.seen(press.pick.number)
    planned = Play(table, about=[victim.id]).stage
    sprung = attacks.spring(planned, scene.state, victim.id)

    def trigger(stage: Stage) -> None:
        table.scenes.save(scene, sprung)
        stage.check = planned.check

    maker = scene.state.attacker if scene.state.attacker in planned.in_view else GM
    throw(table, Act(maker, (victim.id,), Cost.FREE, answers=scene.id), planned.check, trigger)
    table.mark_revealing()


@BLESSED.action("dismantle")
def dismantle(table: Table, press: Press) -> None:
    scene = _own(table, press)
    table.scenes.save(scene, scene.state.but(removed=True))
    table.log("A Delayed Attack was removed.")


@flow.runs(TRAP)
class Traps(Waits[Trap]):
    """It waits for nobody, for as long as it takes."""

    lasting = True


@dataclass(frozen=True)
class TrapView:
    """Once revealed, a trap still keeps its die from those who may not read its maker's sheet."""

    trap: Trap
    die_known: bool


def project(sight: Sight, trap: Trap) -> TrapView:
    maker = sight.character(trap.attacker)
    known = sight.viewer.gm or bool(maker and maker.sheet)
    return TrapView(trap if known else trap.but(sides=0), known)


@TRAP.card.shows(project)
def trap_card(sight: Sight, view: TrapView) -> Card:
    trap = view.trap
    maker = sight.name(trap.attacker) if trap.attacker else "the GM"
    title = "Delayed Attack, removed" if trap.removed else "Delayed Attack"
    victims = sight.choices(c.id for c in sight.characters() if c.id != trap.attacker)
    hint = md("`/reveal` brings this card back, for its maker and the GMs.")
    return Card(
        heading(f"Sprung on {sight.name(trap.sprung_on)}" if trap.sprung_on else title),
        md("Set by **{}** with {}{}", maker, trap.stat, f" d{trap.sides}" * view.die_known),
        quote(trap.trigger),
        None if trap.finished else small(hint),
        spring.menu("Spring it on…", victims),
        dismantle.button("Remove it", style=Style.DANGER),
        tone=Tone.PLAIN if trap.finished else Tone.OPEN,
    )
