"""A fight as a story: the newest turn is on the live card, and each earlier one is a message."""

import re
import zlib
from collections.abc import Iterable, Iterator

from bot.cards import Block, Card, md, small
from bot.core import Sight, Table, whole
from bot.core.catalog import catalog_of
from bot.core.reply import Shown
from bot.core.sight import behind
from bot.play.frame import PAGE, Page
from bot.play.kinds import fight_of, kinds_of, open_fights
from bot.play.notes import LINE_LENGTH, fetch, note, notes_on
from storage import Scene, Status
from storage.references import refer
from storage.traces import LAST_ID

_LONGEST, _LEFT = 8, 4
"""A story of more entries than the first is cut down to the second."""


def step_of(sight: Sight, scene: Scene) -> str:
    step = kinds_of(sight)[scene.kind].opened(behind(sight), scene).state.step
    return str(zlib.crc32(repr(step).encode()))


def remarks(sight: Sight, scene: Scene) -> Block:
    notes = notes_on(behind(sight), scene)
    fresh = notes.lapsed and (
        scene.status != Status.OPEN or notes.lapsed_in == step_of(sight, scene)
    )
    return small(notes.lapsed) if fresh else None


def told(sight: Sight, story: Iterable[int | str]) -> Iterator[Block]:
    ledger, kinds = behind(sight), kinds_of(sight)
    for entry in story:
        scene = ledger.get(Scene, entry) if isinstance(entry, int) else None
        if isinstance(entry, str):
            yield entry
        elif scene and scene.kind in kinds and scene.status != Status.UNDONE and not scene.hidden:
            waits = kinds[scene.kind]
            if notes_on(ledger, scene).called_off:
                yield small(md("Called off: {}", scene.title))
            else:
                yield waits.brief(sight, waits.opened(ledger, scene).state)
                yield remarks(sight, scene)


@PAGE.card.shows(whole)
def page_card(sight: Sight, page: Page) -> Card:
    return Card(small(f"Round {page.round}"), told(sight, page.story))


def _add(table: Table, fight_id: int, entry: int | str) -> None:
    story = notes_on(table.ledger, fetch(table.ledger, fight_id)).story
    note(table.ledger, fight_id, story=(*story, entry))


def _pieces(line: str) -> list[str]:
    """As few as will fit into a story, cut between lines or else between sentences."""
    pieces, room = [""], LINE_LENGTH - len(refer(LAST_ID, ""))
    for each in line.splitlines(keepends=True):
        for part in [each] if len(each) <= room else re.split(r"(?<=\. )", each):
            if len(pieces[-1]) + len(part) > room:
                pieces.append("")
            pieces[-1] += part[:room]
    return [piece.rstrip() for piece in pieces if piece]


def narrate(table: Table, line: str, about: int | None = None) -> None:
    """Log a plain sentence and tell it to the table: on the live card of the fight that `about` is
    in, or of the one in this channel, or else as a message.
    """
    table.log(line)
    tell(table, line, about)


def tell(table: Table, line: str, about: int | None = None) -> None:
    """`narrate`, for what has been logged already."""
    adopt(table)
    fights = open_fights(table, table.ledger) if about is None else [fight_of(table, [about])]
    seen = (fight[1] for fight in fights if fight and not fight[1].hidden)
    here = (fight for fight in seen if fight.channel_id == table.channel_id)
    if fight := next(here, None):
        for piece in _pieces(line):  # as a quotation, it leaves the story if its member is erased
            _add(table, fight.id, piece if table.refereeing else refer(table.user_id, piece))
    else:
        table.reply.public(Card(line))


def _fits_inside(fight: Scene, scene: Scene) -> bool:
    return not (scene.hidden or fight.hidden) and scene.channel_id == fight.channel_id


def take_in(table: Table, fight: Scene, scene: Scene) -> None:
    """Make a scene a part of a fight. One that the fight's readers cannot see keeps its card."""
    inside = _fits_inside(fight, scene)
    table.ledger.put(scene.but(host_id=fight.id, inside=inside))
    if inside:
        _add(table, fight.id, scene.id)


def hold_within(table: Table, fight_id: int, scene_id: int) -> None:
    """Make a scene that was opened earlier, or has been revealed, a part of a fight."""
    scene, fight = fetch(table.ledger, scene_id), fetch(table.ledger, fight_id)
    if (scene.host_id, scene.inside) != (fight_id, _fits_inside(fight, scene)):
        take_in(table, fight, scene)


def adopt(table: Table) -> None:
    """Fights take in the scenes that this move has opened for their fighters, in their channel."""
    ledger, kinds = table.ledger, kinds_of(table)
    for scene in ledger.written(Scene):
        waits = kinds.get(scene.kind)
        new = scene.id >= ledger.now and scene.status != Status.UNDONE
        if new and waits and waits.inside and scene.host_id is None:
            fight = fight_of(table, waits.opened(ledger, scene).state.cast)
            if fight and fight[1].channel_id == scene.channel_id:
                take_in(table, fight[1], scene)


def _is_over(table: Table, entry: int | str) -> bool:
    scene = table.ledger.get(Scene, entry) if isinstance(entry, int) else None
    return scene is None or scene.status != Status.OPEN


def turn_pages(table: Table) -> None:
    """When a new turn adds to a fight's story, the earlier ones are left behind as a page."""
    ledger, earlier = table.ledger, table.ledger.earlier()
    for waits, fight in open_fights(table, ledger):
        was, notes = earlier.get(Scene, fight.id), notes_on(ledger, fight)
        before = notes_on(ledger, was).story if was else ()
        if len(notes.story) <= len(before):
            continue
        state = waits.opened(ledger, was or fight).state
        chapter = repr((waits.round(state), waits.turn(state)))[:1000]
        cut = len(before) if chapter != notes.chapter else 0
        standing = {scene.id for scene in ledger.current(Scene) if not scene.held}
        long = sum(entry not in standing for entry in notes.story[cut:]) > _LONGEST
        cut = max(cut, len(notes.story) - _LEFT) if long else cut
        page = tuple(entry for entry in notes.story[:cut] if _is_over(table, entry))
        rest = (*(entry for entry in notes.story[:cut] if entry not in page), *notes.story[cut:])
        fight = note(ledger, fight.id, story=rest, chapter=chapter, round=waits.round(state))
        if Card(told(table.public, page)).parts:
            state = Page(round=notes.round or waits.round(state), story=page)
            scene = fetch(ledger, table.scenes.open(PAGE, state, f"Round {state.round}").id)
            table.reply.shown.pop()
            table.reply.turned.append((fight, ledger.put(scene.but(channel_id=fight.channel_id))))


def show_parts_inside(table: Table) -> None:
    """A part of a fight has no message. If it was made away from the live card, that is posted."""
    ledger, shown = table.ledger, list[Shown]()
    for each in table.reply.shown:
        scene = None if isinstance(each.what, Card) else ledger.get(Scene, each.subject)
        if scene is None or each.what is not catalog_of(table).kinds.get(scene.kind, PAGE).card:
            shown.append(each)
        elif scene.inside and each.public and scene.host_id:
            host = fetch(ledger, scene.host_id)
            card = catalog_of(table).kind(host.kind).card
            posted = any(s.what is card and s.public for s in (*shown, *table.reply.shown))
            if table.pressed != host.id and not posted:
                shown.append(Shown(card, host.id, public=True, channel_id=host.channel_id))
        elif scene.status != Status.UNDONE:
            shown.append(each)
    table.reply.shown = shown
