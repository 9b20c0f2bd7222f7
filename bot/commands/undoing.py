"""`/undo` and `/redo`, and seeing first what they would do."""

from contextlib import suppress
from typing import Annotated

from bot.cards import BREAK, Block, Card, Style, bold, heading, md, mention, quote, small
from bot.commands.scenes import SCENES
from bot.core import Flag, Offer, Press, Sight, Table
from bot.core.catalog import catalog_of
from bot.core.erased import is_unscrubbed
from bot.core.history import History
from bot.core.references import quotation_of
from bot.core.reply import Shown
from bot.core.sight import behind
from bot.core.undo import (
    Newest,
    newest,
    nothing_left,
    pass_over,
    put_back,
    redoable,
    take_back,
    told,
    why_not_own,
    word_of_erasure,
)
from bot.play import PLAY, SCREEN
from bot.play.frame import PAGE
from bot.play.kinds import open_fights
from rules.core import Refusal, count, listed
from storage import Character, Entry, Scene, Status

PREVIEW = SCENES.panel("undo")
UNDONE = SCENES.panel("undone")
"""The public word of an undo, on the ID of the move that it took back."""

_ANNOUNCED = 1500
_MOVED_ON = "Another move has been made or undone since, so nothing was changed. {}"


def _is_secret(table: Table, entry: Entry) -> bool:
    """Announcing what becomes of a secret move would announce the move."""
    return not History(table.ledger, 0).may_read(entry)


def _announcing(table: Table, entry: Entry) -> bool:
    """Go to where the move was played, and say whether its undoing or redoing is posted there."""
    home, places = entry.channel_id or table.channel_id, table.places
    table.record.tells_of |= {home, *entry.also_in} - {table.channel_id}
    if not places.tells(entry):
        return False
    if not places.alike(table.channel_id, home):
        table.channel_id = home
    return not _is_secret(table, entry) and all(places.within(home, at) for at in entry.also_in)


def _move_cards_back(table: Table) -> None:
    """A card follows its scene, in case other people can look where that now is."""
    ledger = table.ledger
    for scene in (s for s in ledger.written(Scene) if s.status == Status.OPEN):
        was = ledger.earlier().get(Scene, scene.id)
        if was and was.channel_id != scene.channel_id and not (scene.inside or scene.hidden):
            card = catalog_of(table).kind(scene.kind).card
            table.reply.shown.append(Shown(card, scene.id, True).sent_to(scene.channel_id))


def _plain_to_see(table: Table) -> list[str]:
    """What the table sees change: players' sheets, who is there, and the game session."""
    ledger, earlier = table.ledger, table.ledger.earlier()
    saved = (c for c in ledger.written(Character) if not (c.npc and earlier.get(Character, c.id)))
    names = [each.name for each in (*saved, *ledger.removed(Character)) if not each.hidden]
    return ["the game session"] if ledger.campaign.session != earlier.campaign.session else names


def _tell_the_unaware(table: Table, entry: Entry, mark: str, now: str) -> None:
    """A move is secret as a whole if it touched a hidden NPC, though the rest was announced."""
    ledger = table.ledger
    if not table.places.tells(entry):
        return
    touched = (each for each in table.characters.changed() if not each.npc)
    unaware = [each.name for each in touched if each.owner_id not in entry.audience]
    mixed = any(each.hidden for each in (*ledger.written(Character), *ledger.removed(Character)))
    if entry.hidden and unaware:
        table.reply.public(Card(f"{mark} What something unseen did to {listed(unaware)} {now}."))
    elif mixed and not entry.hidden and (seen := _plain_to_see(table)):
        table.reply.public(Card(f"{mark} The last change to {listed(seen, most=30)} {now}."))


def _undone_card(sight: Sight, entry: Entry, by: int) -> Card:
    gm = by in sight.campaign.gms
    return Card(
        md("↩️ {} undid this:", mention(by)),
        quote(told(sight, entry, _ANNOUNCED)),
        redo_shown.button("Redo it", entry.id) if gm else None,
    )


@UNDONE.draws
def undone_card(sight: Sight, subject: int) -> Card:
    store = behind(sight).store
    undo, entry = store.last_undo(sight.campaign.id), store.get(Entry, sight.campaign.id, subject)
    if undo and entry and undo.undoes == subject:
        return _undone_card(sight, entry, undo.actor_id)
    return Card(
        small("↩️ A move was undone" + (", and redone." if entry and not entry.undone else "."))
    )


def _undo(table: Table, entry: Entry) -> None:
    public = _announcing(table, entry)
    take_back(table, entry)
    table.log(f"Undid: {quotation_of(table.ledger.store, entry)}", secret=_is_secret(table, entry))
    if not public:
        table.reply.private(_undone_card(table.sight, entry, table.user_id))
        _tell_the_unaware(table, entry, "↩️", "is undone")
    else:
        table.reply.public(UNDONE, entry.id)
    _move_cards_back(table)
    if word := word_of_erasure(table.sight, entry):
        table.reply.private(Card(f"{word} Undo passes over any such."))


def _passed(sight: Sight, found: Newest) -> Block:
    if not found.passed:
        return None
    (entry, reason), more = found.passed[0], len(found.passed) - 1
    return [
        f"Undo passes over this move, because {reason}:",
        quote(told(sight, entry)),
        small(f"It passes over {count(more, 'earlier move')} too.") if more else None,
    ]


def _undo_newest(table: Table, found: Newest) -> None:
    if found.entry:
        _undo(table, found.entry)
    elif found.looked_at_all:
        raise Offer(nothing_left(table.sight, own=False), _passed(table.sight, found))
    if found.passed:
        pass_over(table, found)
        again = None if found.entry else md("Nothing was undone. `/undo` now looks further back.")
        table.reply.private(Card(_passed(table.sight, found), again))


def _own(sight: Sight) -> Entry:
    """The viewer's newest move. Refuses unless they can take it back."""
    entry = behind(sight).store.last_move(sight.campaign.id, sight.viewer.id or 0)
    if entry is None:
        raise Refusal(nothing_left(sight, own=True))
    if reason := why_not_own(sight, entry):
        raise Refusal(reason)
    return entry


@SCENES.command("undo", "Take back your last move; for a GM, anyone's", public=True)
def undo_command(
    table: Table,
    preview: Annotated[bool, Flag("First see what would be taken back")] = False,
    mine: Annotated[bool, Flag("For a GM: only your own last move, and no later one")] = False,
) -> None:
    if preview:
        table.reply.private(PREVIEW)
    elif mine or not table.viewer.gm:
        _undo(table, _own(table.sight))
    else:
        _undo_newest(table, newest(table.sight))


@PLAY.action("undo", gm=True)
def undo_shown(table: Table, press: Press) -> None:
    found = newest(table.sight)
    if found.entry is None or found.entry.id != press.arg().number:
        raise Refusal(md(_MOVED_ON, md("`/undo preview:True` shows what can be undone now.")))
    _undo_newest(table, found)


@SCENES.action("undo_own")
def undo_own(table: Table, press: Press) -> None:
    last = table.ledger.store.last_move(table.ledger.campaign.id, table.user_id)
    if last is None or last.id != press.arg().number:
        raise Refusal(md(_MOVED_ON, md("`/undo preview:True` shows what can be undone now.")))
    _undo(table, _own(table.sight))


def _turn_pages_again(table: Table) -> None:
    """The undo deleted the message of each turn that it took out of a fight's story."""
    ledger = table.ledger
    pages = (s for s in ledger.written(Scene) if s.kind == PAGE.name and s.status != Status.UNDONE)
    fights = {
        fight.channel_id: fight for _, fight in open_fights(table, ledger) if not fight.hidden
    }
    table.reply.turned += [(fights[p.channel_id], p) for p in pages if p.channel_id in fights]


def _redo(table: Table, undo: Entry, entry: Entry) -> None:
    secret = not _announcing(table, entry)
    put_back(table, undo, entry)
    table.log(f"Redid: {quotation_of(table.ledger.store, entry)}", secret=_is_secret(table, entry))
    said = quote(told(table.sight, entry, _ANNOUNCED))
    table.reply.show(Card(md("↪️ {} redid this:", mention(table.user_id)), said), private=secret)
    if secret:
        _tell_the_unaware(table, entry, "↪️", "stands again")
    _turn_pages_again(table)
    _move_cards_back(table)


@SCENES.command("redo", "Put back the move that was undone last", gm=True, public=True)
def redo_command(table: Table) -> None:
    _redo(table, *redoable(table.sight))


@SCENES.action("redo", gm=True)
def redo_shown(table: Table, press: Press) -> None:
    meant = table.ledger.store.get(Entry, table.ledger.campaign.id, press.arg().number)
    if meant and not meant.undone:
        raise Refusal("That has been redone already.")
    undo, entry = redoable(table.sight)
    if entry != meant:
        template = "This was undone after that, and must come back first, by `/redo`: “{}”"
        raise Refusal(md(template, told(table.sight, entry)))
    _redo(table, undo, entry)


def _next_redo(sight: Sight) -> Entry | None:
    with suppress(Refusal):
        return redoable(sight)[1] if sight.viewer.gm else None
    return None


def screen_lines(sight: Sight) -> Block:
    """For the GM's screen: what its buttons would take back and put back, and those buttons."""
    last, undone = newest(sight).entry, _next_redo(sight)
    lines, buttons = [], []
    if last:
        lines.append(small(f"Undo takes back: {told(sight, last)}"))
        buttons.append(undo_shown.button("Undo", last.id))
    if undone:
        lines.append(small(f"Redo puts back: {told(sight, undone)}"))
        buttons.append(redo_shown.button("Redo", undone.id))
    if last and last.actor_id != sight.viewer.id:
        buttons.append(PREVIEW.button("Undo only mine…", 0))
    return [lines, buttons]


def _own_part(sight: Sight, newest_id: int) -> Block:
    own = behind(sight).store.last_move(sight.campaign.id, sight.viewer.id or 0)
    if own is None or own.id == newest_id:
        return None if sight.viewer.gm else nothing_left(sight, own=True)
    label = "Undo only mine" if sight.viewer.gm else "Undo it"
    reason = why_not_own(sight, own, discreet=not sight.viewer.gm)
    offer = small(reason) if reason else undo_own.button(label, own.id, style=Style.PRIMARY)
    return [bold("Your last move"), quote(told(sight, own)), offer]


def _newest_part(sight: Sight, found: Newest) -> Block:
    if found.entry is None:
        return _passed(sight, found) or nothing_left(sight, own=False)
    by = History(behind(sight), sight.viewer.id or 0).may_read(found.entry)
    by &= not is_unscrubbed(behind(sight).store, found.entry)
    return [
        _passed(sight, found),
        md("**The newest move**, by {}", mention(found.entry.actor_id) if by else "someone"),
        quote(told(sight, found.entry)),
        undo_shown.button("Undo the newest", found.entry.id),
    ]


@PREVIEW.draws
def preview_card(sight: Sight, _subject: int) -> Card:
    found, undone = newest(sight) if sight.viewer.gm else Newest(None), _next_redo(sight)
    return Card(
        heading("Undo"),
        _newest_part(sight, found) if sight.viewer.gm else None,
        _own_part(sight, found.entry.id if found.entry else 0),
        [bold("Undone last"), quote(told(sight, undone)), redo_shown.button("Redo it", undone.id)]
        if undone
        else None,
        [BREAK, SCREEN.button("The GM's screen", 0)] if sight.viewer.gm else None,
    )
