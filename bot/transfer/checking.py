"""From an uploaded file to one whose every part is known to fit its game."""

import re
from dataclasses import dataclass
from typing import Any

from pydantic_core import to_json

from bot.core import Game
from bot.core.catalog import Catalog
from bot.core.ids import map_ids
from bot.core.shapes import Shape
from bot.play.customs import Customs
from bot.play.notes import Notes
from bot.transfer import formats
from bot.transfer.conform import conform, conform_document, version_of, wrong
from bot.transfer.formats import CampaignFile, CharacterFile, Json, MemberFile, SceneEntry
from bot.transfer.mending import mended
from bot.transfer.reading import read_json
from bot.transfer.sizes import check_sizes
from rules.core import Document, Refusal, SceneState, fold, listed
from rules.core.letters import is_visible

_TRIAL_IDS = 10**15
_LARGEST_SHEETS = {"character": 200_000, "member": 2_000_000}
"""In bytes. A character's sheet is fitted to its campaign inside a transaction."""


@dataclass(frozen=True)
class Checked:
    """A file, and what its importer should know before confirming."""

    file: CharacterFile | CampaignFile | MemberFile
    warnings: tuple[str, ...]


class Ids:
    """Gives each label of a file an ID. Labels match in any letter case."""

    def __init__(self, first: int) -> None:
        self.next = first
        self.given: dict[str, int] = {}

    def of(self, label: str) -> int:
        if (label := label.casefold()) not in self.given:
            self.given[label], self.next = self.next, self.next + 1
        return self.given[label]

    def within(self, data: Json, shape: Shape) -> Json:
        def resolve(text: str) -> int | str:
            if re.fullmatch(r"@(character|member|scene|other)-\d+", text, re.IGNORECASE):
                return self.of(text)
            return text[1:] if text.startswith("@@") else text

        def refuse(number: int) -> None:
            cause = f"{str(number)[:20]} stands where a label such as @member-1 belongs"
            raise wrong("", cause)

        resolved: Json = map_ids(data, refuse, resolve, shape)
        return resolved


def _game(catalog: Catalog, typed: str) -> Game[Any, Any]:
    for game in catalog.games.values():
        if fold(typed) in (game.key, fold(game.title)):
            return game
    raise wrong("game", f"this bot offers {listed(catalog.games)}, and not “{typed[:40]}”")


def sheet_for(
    game: Game[Any, Any], setup: Document, data: Json, path: str
) -> tuple[Document, list[str]]:
    sheet = conform_document(game.sheet, data, path)
    try:
        return game.adopt(sheet, setup)
    except Refusal as refusal:
        raise wrong(path, refusal.message) from None


def _unique(values: list[Any], path: str, what: str) -> None:
    seen = set()
    for place, value in enumerate(values, 1):
        if value is not None and value in seen:
            raise wrong(f"{path}[{place}]", f"an earlier one has the same {what}")
        seen.add(value)


def is_open(scene: SceneEntry, state: SceneState) -> bool:
    """A finished one is open only while its result can be amended."""
    return bool(scene.open and "actor" in scene.play) if state.finished else scene.open is not False


def _check_campaign(file: CampaignFile, game: Game[Any, Any], catalog: Catalog) -> list[str]:
    ids, warnings = Ids(_TRIAL_IDS), []
    shape = catalog.shape_in(game.key)
    setup = conform_document(game.setup, ids.within(file.setup, shape["setup"]), "setup")
    conform_document(Customs, ids.within(file.play, shape["play"]), "play")
    characters = [ids.of(each.id) if each.id else None for each in file.characters]
    _unique(characters, "characters", "id")
    _unique([(fold(each.name), each.hidden) for each in file.characters], "characters", "name")
    _unique([ids.of(each.id) for each in file.scenes], "scenes", "id")
    for place, each in enumerate(file.characters, 1):
        path = f"characters[{place}]"
        if each.hidden and each.player:
            raise wrong(path, "only an NPC can be hidden, and this has a player")
        sheet, notes = sheet_for(
            game, setup, ids.within(each.sheet, shape["sheet"]), f"{path}.sheet"
        )
        notes += game.vet(sheet) if each.player else []
        warnings += [f"{each.name}: {note}" for note in notes]
    for place, scene in enumerate(file.scenes, 1):
        path, kind = f"scenes[{place}]", catalog.kinds.get(scene.kind.casefold())
        if kind is None or kind.name.partition(".")[0] in set(catalog.games) - {game.key}:
            raise wrong(f"{path}.kind", f"{game.title} has no “{scene.kind[:40]}”")
        state = conform_document(
            kind.model, ids.within(scene.state, Shape(kind.model)), f"{path}.state"
        )
        if kind.name.startswith(f"{game.key}."):
            check_sizes(state, f"{path}.state")
        conform(Notes, ids.within(scene.play, shape["play"]), f"{path}.play")
        if is_open(scene, state) and not set(characters).issuperset(state.cast):
            raise wrong(path, "this open card needs a character that is not in the file")
    return warnings


def _take(content: Json, field: str) -> Any:
    """A field in any letter case, which is then no longer in `content`."""
    keys = [key for key in content if fold(key) == field]
    return content.pop(keys[0]) if len(keys) == 1 else None


def _peek(content: Any, field: str) -> Any:
    return _take(dict(content), field) if isinstance(content, dict) else None


def _characters_in(member: Json) -> Json:
    """An export from `/privacy`, less all that cannot be imported."""
    places = _peek(member, "places")
    lists = (_peek(each, "characters") for each in places) if isinstance(places, list) else ()
    found = [each for own in lists if isinstance(own, list) for each in own]
    return {"tableside": "member", "characters": found}


def check_file(data: bytes, catalog: Catalog) -> Checked:
    content, warning = read_json(data)
    kind = fold(str(_peek(content, "tableside"))[:100])
    if kind not in ("character", "campaign", "member"):
        raise wrong("tableside", "this should say “character” or “campaign”, as an export does")
    version, name = version_of(content, formats.VERSION, ""), _peek(content, "name")
    if kind == "character" and version > 1 and isinstance(name, str) and not is_visible(name):
        raise wrong("name", "this needs at least one visible character")
    log = _take(content, "log") if kind == "campaign" else None
    content = _characters_in(content) if kind == "member" else content
    if kind != "campaign" and len(to_json(content)) > _LARGEST_SHEETS[kind]:
        raise wrong("", "this is far larger than any sheet")
    content, warnings = mended(content)
    warnings = [warning] * bool(warning) + warnings
    if kind == "member":
        return Checked(conform(MemberFile, content), tuple(warnings))
    if kind == "character":
        one = conform(CharacterFile, content)
        return Checked(one.but(game=_game(catalog, one.game).key), tuple(warnings))
    file = conform(CampaignFile, {**content, "log": log} if log is not None else content)
    game = _game(catalog, file.game)
    warnings += _check_campaign(file, game, catalog)
    return Checked(file.but(game=game.key), tuple(warnings))
