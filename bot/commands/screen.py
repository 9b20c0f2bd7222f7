"""`/screen`: the GM's one private panel, which stays current as it is used."""

from collections.abc import Iterator
from typing import Any

from bot.cards import (
    BREAK,
    Block,
    Button,
    Card,
    Choice,
    Listing,
    Style,
    Target,
    Tone,
    bold,
    dotted,
    heading,
    md,
    mention,
    small,
    tag,
)
from bot.commands.abandoning import abandon_button
from bot.commands.directing import DIRECT, fight_around, tools_of
from bot.commands.undoing import screen_lines
from bot.core import Character, Press, Sight, Table
from bot.core.catalog import catalog_of, game_of
from bot.core.drawing import GONE
from bot.core.sight import behind, listed_name
from bot.play import PLAY, SCREEN, Fights, controls
from bot.play.asking import Asked, asked_anywhere, parts_of
from bot.play.cards import end_button
from bot.play.clearing import clear_away, lasts, loose_cards
from bot.play.deadlines import settle_scene, settle_stale
from bot.play.frame import CALL_OFF, CHOICES
from bot.play.kinds import kinds_of, open_fights
from bot.play.notes import notes_on
from rules.core import Refusal, listed
from storage import Scene, Status

_ROOM = 31
"""Components, beside the text and the pages."""
_CARD, _CHARACTER, _SHEET, _TOOLS = "card", "for", "sheet", "tools"


@PLAY.command("screen", "The GM's screen: NPCs, what waits, undo", gm=True, reads=True)
def screen_command(table: Table) -> None:
    here = (f.id for _, f in open_fights(table, table.ledger) if f.channel_id == table.channel_id)
    table.reply.private(SCREEN, next(here, 0))


def _npc_lines(sight: Sight, fight: tuple[Fights[Any], Scene] | None) -> Iterator[str]:
    game = game_of(sight)
    state = fight[0].opened(behind(sight), fight[1]).state if fight else None
    for npc in (c for c in sight.characters() if c.npc and (state is None or c.id in state.cast)):
        if fight:
            about = [fight[0].down(sight, state, npc.id), fight[0].numbers(sight, state, npc.id)]
        else:
            about = [game.glance(sight.peek(npc.id, game.sheet))]
        yield dotted(bold(listed_name(npc)), *about)


def _waiting_lines(sight: Sight, asked: list[Asked]) -> Iterator[str]:
    for each in (each for each in asked if each.waits and sight.viewer.finds(each.scene)):
        whom = "you" if each.player is None else mention(each.player)
        lock = "🔒 " * each.scene.hidden
        yield small(md("{}Waits for {}: {}", lock, whom, each.decision.question))


def _focus(sight: Sight, subject: int, fight: Scene | None) -> Scene | None:
    """The scene whose tools are shown: the subject or, in a fight, its newest act."""
    ledger = behind(sight)
    scene = ledger.get(Scene, subject) if subject else None
    if scene and scene.status == Status.OPEN and (fight is None or scene.id != fight.id):
        return scene if scene.kind in kinds_of(sight) and sight.viewer.finds(scene) else None
    parts = filter(sight.viewer.finds, reversed(parts_of(sight, fight) if fight else ()))
    return next((part for part in parts if notes_on(ledger, part).amendable), None)


def _on_focus(sight: Sight, scene: Scene | None, room: int) -> Block:
    """The game's tools give way to the button that ends it."""
    if scene is None:
        return None
    amendable = notes_on(behind(sight), scene).amendable
    off = Button("Call it off", Target(CALL_OFF, (scene.id,)), Style.DANGER) if amendable else None
    settle = None if amendable else settle_one.button("Settle and close it", scene.id)
    title = bold(("🔒 " if scene.hidden else "") + scene.title)
    return controls.within(
        room, [controls.within(max(0, room - 2), [title, tools_of(sight, scene)]), off, settle]
    )


def _elsewhere(sight: Sight, asked: list[Asked], npcs: list[Character]) -> Iterator[Choice]:
    for owner in dict.fromkeys(a.owner for a in asked if a.owner):
        yield Choice(f"Act for {sight.name(owner)}", f"{_CHARACTER}-{owner}")
    for scene in filter(sight.viewer.finds, reversed(behind(sight).current(Scene))):
        if scene.hidden:
            yield Choice(f"🔒 {scene.title}", f"{_CARD}-{scene.id}", "Its hidden card")
        if scene.kind in kinds_of(sight):
            yield Choice(scene.title, f"{_TOOLS}-{scene.id}", "Overrule or settle it")
    for npc in npcs:
        yield Choice(f"{listed_name(npc)}'s sheet", f"{_SHEET}-{npc.id}")


def _leftovers(sight: Sight, ended: Scene | None) -> list[Character]:
    """A finished fight's fallen NPCs or, once none of those is left, its others."""
    waits = kinds_of(sight).get(ended.kind) if ended else None
    if ended is None or ended.status != Status.CLOSED or not isinstance(waits, Fights):
        return []
    if not sight.viewer.finds(ended):
        return []
    state = waits.opened(behind(sight), ended).state
    npcs = [npc for npc in map(sight.character, state.cast) if npc and npc.npc]
    return [npc for npc in npcs if waits.down(sight, state, npc.id)] or npcs


def _names(npcs: list[Character]) -> str:
    return listed((npc.name for npc in npcs), most=3)


def _last_fight(sight: Sight) -> Scene | None:
    ledger = behind(sight)
    kinds = (name for name, waits in kinds_of(sight).items() if isinstance(waits, Fights))
    own = next((name for name in kinds if name.startswith(f"{sight.campaign.game}.")), "")
    return ledger.store.last_closed(ledger.campaign.id, own)


def _last_row(sight: Sight, asked: list[Asked], fight: Scene | None, subject: int) -> Block:
    ledger = behind(sight)
    waiting = ((kinds_of(sight)[each.scene.kind], each.scene) for each in asked if each.waits)
    stale = any(not waits.lasts(waits.opened(ledger, scene).state) for waits, scene in waiting)
    loose = filter(sight.viewer.finds, loose_cards(sight))
    stale = stale or not all(lasts(sight, scene) for scene in loose)
    ended = None if fight else _last_fight(sight)
    fallen = _leftovers(sight, ended)
    return [
        screen_lines(sight),
        remind.button("Remind them") if any(a.waits and a.player for a in asked) else None,
        settle_all.button("Settle all cards") if stale else None,
        clear.button(f"Clear away {_names(fallen)}", ended.id, tag(_names(fallen)))
        if ended and fallen
        else None,
        abandon_button(sight),
        DIRECT.button("Fighters and NPCs…" if fight else "NPCs…", fight.id if fight else 0),
        SCREEN.button("Refresh", subject),
    ]


@SCREEN.draws
def screen_card(sight: Sight, subject: int) -> Card:
    fight, asked = fight_around(sight, subject), asked_anywhere(sight)
    scene = fight[1] if fight else None
    near = {subject, scene.id if scene else 0}
    mine = (
        a for a in asked if a.player is None and (a.waits or {a.scene.id, a.scene.host_id} & near)
    )
    questions = controls.own(sight, mine)
    first: list[Block] = []
    title = "The GM's screen"
    if fight and scene:
        state = fight[0].opened(behind(sight), scene).state
        title += f": round {fight[0].round(state)}"
        here = [q for q in questions if scene.id in (q.asked[0].scene.id, q.asked[0].scene.host_id)]
        won = fight[0].winner(sight, state)
        first = [
            end_button(fight[0], scene.id, Style.GO) if won else None,
            controls.run_button(here, scene.id),
            tools_of(sight, scene, first=True),
        ]
    npcs = [character for character in sight.characters() if character.npc]
    last = [
        go_to.menu("Open…", _elsewhere(sight, asked, npcs)),
        _last_row(sight, asked, scene, subject),
    ]
    room = _ROOM - controls.size_of([first, last])
    focus = _focus(sight, subject, scene)
    tools = _on_focus(sight, focus, room if focus and focus.id == subject else room // 2)
    decisions, _ = controls.laid_out(questions, room - controls.size_of(tools), first_titled=True)
    return Card(
        heading(title),
        Listing([*_npc_lines(sight, fight), *_waiting_lines(sight, asked)]),
        first,
        BREAK,
        [tools, BREAK, decisions] if focus and focus.id == subject else [decisions, BREAK, tools],
        last,
        tone=Tone.OPEN,
    )


@PLAY.action("go_to", gm=True, reads=True, any_time=True)
def go_to(table: Table, press: Press) -> None:
    what, _, digits = press.pick.word.partition("-")
    subject = int(digits) if digits.isascii() and digits.isdigit() and len(digits) < 20 else 0
    scene = table.sight.scene(subject) if what == _CARD and 0 < subject < 2**63 else None
    panels = {_CHARACTER: CHOICES, _TOOLS: SCREEN, _SHEET: game_of(table.sight).sheet_panel}
    panel = catalog_of(table).kind(scene.kind).card if scene else panels.get(what)
    if panel is None or not 0 < subject < 2**63:
        raise Refusal(GONE)
    table.reply.private(panel, subject)


@PLAY.action("remind", gm=True)
def remind(table: Table, _press: Press) -> None:
    players = {a.player for a in asked_anywhere(table.sight) if a.waits and a.player}
    if not players:
        raise Refusal("Nothing waits for a player just now.")
    table.reply.reminded |= players
    table.record.incidental = True
    table.log("The GM reminded those who are awaited.")


@PLAY.action("settle_all", gm=True)
def settle_all(table: Table, _press: Press) -> None:
    table.log("The GM settled the open cards.")
    settle_stale(table)


@PLAY.action("settle", gm=True)
def settle_one(table: Table, press: Press) -> None:
    scene = table.sight.scene(press.arg().number)
    if scene is None or scene.status != Status.OPEN or scene.kind not in kinds_of(table):
        raise Refusal(GONE)
    table.go_to(scene)
    table.log(f"The GM settled {table.scenes.title(scene)}.")
    table.record.secret |= scene.hidden
    settle_scene(table, scene.id)


@PLAY.action("clear", gm=True)
def clear(table: Table, press: Press) -> None:
    fallen = _leftovers(table.sight, table.ledger.get(Scene, press.arg().number))
    if not fallen or tag(_names(fallen)) != press.arg(1).word:
        raise Refusal("That has changed since. Refresh shows who can be cleared away.")
    clear_away(table, fallen)
    table.log(f"Cleared away: {listed(npc.name for npc in fallen)}.", secret=True)
