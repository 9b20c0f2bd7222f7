"""From a checked campaign file to what is stored."""

from bot.cards.paging import clip
from bot.cards.people import seat
from bot.core import Character
from bot.core.catalog import Catalog
from bot.core.drawing import draw
from bot.core.shapes import Shape
from bot.play.customs import Customs
from bot.play.notes import Notes
from bot.transfer.checking import Ids, is_open, sheet_for
from bot.transfer.conform import conform, conform_document, wrong
from bot.transfer.formats import CampaignFile
from bot.transfer.naming import remarking, spans_of
from rules.core import Refusal
from storage import Ledger, Scene, Status

_LONGEST_TITLE = 1000


def unpack(catalog: Catalog, ledger: Ledger, file: CampaignFile) -> Ids:
    """Fill a new campaign's ledger. Every member in the file becomes a seat."""
    game, ids = catalog.games[file.game], Ids(seat(1))
    character_ids = [ledger.new_id() for _ in file.characters]
    ids.given = {
        **{c.id.casefold(): n for c, n in zip(file.characters, character_ids, strict=True) if c.id},
        **{scene.id.casefold(): ledger.new_id() for scene in file.scenes},
    }
    shape = catalog.shape_in(game.key)
    setup = conform_document(game.setup, ids.within(file.setup, shape["setup"]), "setup")
    customs = conform_document(Customs, ids.within(file.play, shape["play"]), "play")
    play = customs.dump() if file.play else {}
    ledger.campaign = ledger.campaign.but(setup=setup.dump(), play=play, session=file.session)
    for each, character_id in zip(file.characters, character_ids, strict=True):
        sheet, _ = sheet_for(game, setup, ids.within(each.sheet, shape["sheet"]), "sheet")
        owner_id = ids.of(each.player) if each.player else None
        character = Character(id=character_id, name=each.name, sheet=sheet.dump())
        ledger.add(character.but(owner_id=owner_id, hidden=each.hidden))
    marked = remarking(file.sentences, ids.of)
    for scene in file.scenes:
        kind = catalog.kind(scene.kind.casefold())
        state = conform_document(kind.model, ids.within(scene.state, Shape(kind.model)), "state")
        notes = conform(Notes, ids.within(scene.play, shape["play"]), "play")
        host = next((each for each in file.scenes if each.id == scene.host and not each.host), None)
        title = clip(" ".join(scene.title.split()), _LONGEST_TITLE)
        ledger.add(
            Scene(
                id=ids.of(scene.id),
                kind=kind.name,
                title=title,
                refs=None if scene.names is None else spans_of(title, scene.names, ids.of),
                opener_id=ids.of(scene.by) if scene.by else None,
                channel_id=ledger.campaign.channels[0],
                status=Status.OPEN if is_open(scene, state) else Status.CLOSED,
                hidden=scene.hidden,
                audience=tuple(map(ids.of, scene.audience)),
                state=marked(state.dump()),
                host_id=ids.of(host.id) if host else None,
                inside=scene.inside and host is not None and not scene.hidden,
                held=notes.amendable and is_open(scene, state),
                play=marked(notes.model_dump(mode="json", exclude_defaults=True)),
            )
        )
    _try_cards(catalog, ledger)
    return ids


def _try_cards(catalog: Catalog, ledger: Ledger) -> None:
    """An edited scene can be well-formed and still be one that play could never reach."""
    for place, scene in enumerate(ledger.written(Scene), 1):
        try:
            for viewer_id in (None, *ledger.campaign.gms):
                card = catalog.kind(scene.kind).card
                draw(ledger, catalog, card, scene.id, viewer_id)
        except (Refusal, ArithmeticError, AssertionError, LookupError, StopIteration, ValueError):
            cause = "its parts do not fit together. Undo any edits to it, or remove it"
            raise wrong(f"scenes[{place}]", cause) from None
