"""Behind the GM's screen: who is in a fight, and how much of the NPCs' play needs a GM."""

from typing import Any

from bot.cards import BREAK, Block, Button, Card, Choice, Menu, Style, Target, heading, md, small
from bot.core import Press, Sight, Table
from bot.core.drawing import GONE
from bot.core.sight import behind, listed_name
from bot.play import PLAY, SCREEN, Fights, controls, pass_deadlines
from bot.play.cards import end_button
from bot.play.customs import Foes, customs_of, save_customs
from bot.play.gate import enlist
from bot.play.kinds import kinds_of, open_fights
from rules.core import Refusal
from storage import Scene, Status

DIRECT = PLAY.panel("direct", gm=True)
_CLEARING = "character.clear"  # a panel of `clearing`

_FOES = {
    Foes.ASKED: ("Foes act on Run the foes", "They defend, react and fall by themselves"),
    Foes.UNASKED: ("Foes act unasked", "For playing alone, or by post while the GM sleeps"),
    Foes.BY_HAND: ("Foes wait for the GM", "Also to defend and react, unless you run them"),
}


def fight_around(sight: Sight, subject: int) -> tuple[Fights[Any], Scene] | None:
    """The open fight that a scene is, or is a part of. Failing a scene, the campaign's only one."""
    ledger = behind(sight)
    scene, fights = ledger.get(Scene, subject) if subject else None, open_fights(sight, ledger)
    fights = [fight for fight in fights if sight.viewer.finds(fight[1])]
    if scene is None or scene.status != Status.OPEN:
        return fights[0] if len(fights) == 1 else None
    return next((f for f in fights if f[1].id in (scene.id, scene.host_id)), None)


def tools_of(sight: Sight, scene: Scene, *, first: bool = False) -> Block:
    """A scene's tools or, for a fight, those that it puts `first`."""
    waits = kinds_of(sight)[scene.kind]
    state = waits.opened(behind(sight), scene).state
    own = waits.screen if first and isinstance(waits, Fights) else waits.tools
    return [
        controls.relayed(sight, scene, controls.TOOL, part)
        if isinstance(part, Button | Menu)
        else part
        for part in Card(own(sight, state)).parts
    ]


def foes_menu(sight: Sight) -> Block:
    now = customs_of(sight).foes
    choices = (Choice(words[0], each, words[1], each is now) for each, words in _FOES.items())
    return set_foes.menu("Who plays the foes", choices)


def foes_line(sight: Sight) -> str:
    return md("**{}.** {}.", *_FOES[customs_of(sight).foes])


@DIRECT.draws
def direct_card(sight: Sight, subject: int) -> Card:
    fight, by_hand = fight_around(sight, subject), customs_of(sight).by_hand
    npcs = [character for character in sight.characters() if character.npc]
    switches = (
        Choice(f"{listed_name(c)}: {'back to the bot' if c.id in by_hand else 'by hand'}", c.id)
        for c in npcs
    )
    handled = ", ".join(listed_name(npc) for npc in npcs if npc.id in by_hand)
    roster: Block = None
    if fight:
        fights, scene = fight
        cast = fights.opened(behind(sight), scene).state.cast
        outside = sight.choices(c.id for c in sight.characters() if c.id not in cast)
        roster = [
            add.menu(f"Add to the {fights.noun}", outside, scene.id, most=25),
            remove.menu(f"Take out of the {fights.noun}", sight.choices(cast), scene.id, most=25),
            controls.within(18, tools_of(sight, scene)),
            BREAK,
            end_button(fights, scene.id, Style.DANGER),
        ]
    return Card(
        heading("Fighters and NPCs" if fight else "NPCs"),
        foes_line(sight),
        small(f"Played by hand: {handled}") if handled else None,
        foes_menu(sight),
        switch_hand.menu("Play an NPC by hand, or hand it back", switches, most=25),
        roster,
        Button("Clear away…", Target(panel=_CLEARING, subject=0)) if npcs else None,
        SCREEN.button("Back to the screen"),
    )


@PLAY.action("foes", gm=True)
def set_foes(table: Table, press: Press) -> None:
    foes = press.pick.member(Foes)
    save_customs(table, customs_of(table.sight).but(foes=foes))
    table.log(f"{_FOES[foes][0]} from now on.")


@PLAY.action("by_hand", gm=True)
def switch_hand(table: Table, press: Press) -> None:
    customs, picked = customs_of(table.sight), table.characters.picked(press)
    left = {each for each in customs.by_hand if table.sight.character(each)}
    save_customs(table, customs.but(by_hand=sorted(left ^ {c.id for c in picked if c.npc})))
    table.log("The GM chose which NPCs to play by hand.", secret=True)


def _fight(table: Table, press: Press) -> tuple[Fights[Any], Scene]:
    fight = fight_around(table.sight, press.arg().number)
    if fight is None or fight[1].id != press.arg().number:
        raise Refusal(GONE)
    table.go_to(fight[1])
    return fight


@PLAY.action("add", gm=True)
def add(table: Table, press: Press) -> None:
    fights, scene = _fight(table, press)
    cast = fights.opened(table.ledger, scene).state.cast
    if not (new := [each.id for each in table.characters.picked(press) if each.id not in cast]):
        raise Refusal(f"They are in the {fights.noun} already.")
    enlist(table, fights, scene.id, new)


@PLAY.action("remove", gm=True)
def remove(table: Table, press: Press) -> None:
    picked = table.characters.picked(press)
    pass_deadlines(table, [each.id for each in picked])
    fights, scene = _fight(table, press)
    fight = fights.opened(table.ledger, scene)
    if not (leaving := [each for each in picked if each.id in fight.state.cast]):
        raise Refusal(f"They have left the {fights.noun} already.")
    table.log_of(leaving, f"left the {fights.noun}")
    table.scenes.save(fight, fights.leave(table, fight.state, [each.id for each in leaving]))
