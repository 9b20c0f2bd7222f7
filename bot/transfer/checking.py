"""From an uploaded file to one whose every part is known to fit its game."""

import re
from dataclasses import dataclass
from typing import Any

from bot.core import Game
from bot.core.catalog import Catalog
from bot.core.ids import map_ids
from bot.play.customs import Customs
from bot.play.notes import Notes
from bot.transfer import formats
from bot.transfer.conform import conform, conform_document, version_of, wrong
from bot.transfer.formats import CampaignFile, CharacterFile, Json, SceneEntry
from bot.transfer.reading import read_json
from rules.core import Document, Refusal, SceneState, fold, listed

_LARGEST_IN_A_SCENE = 9999
_LONGEST_IN_A_SCENE = 4000
_TRIAL_IDS = 10**15


@dataclass(frozen=True)
class Checked:
    """A file, and what its importer should know before confirming."""

    file: CharacterFile | CampaignFile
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

    def within(self, data: Json) -> Json:
        def resolve(text: str) -> int | str:
            if re.fullmatch(r"@(character|member|scene|other)-\d+", text, re.IGNORECASE):
                return self.of(text)
            return text[1:] if text.startswith("@@") else text

        def refuse(number: int) -> None:
            raise Refusal(f"Nothing was imported. {str(number)[:20]} is too large a number.")

        resolved: Json = map_ids(data, refuse, resolve)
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


def _check_sizes(value: Any, path: str) -> None:
    """A scene's numbers have no bounds of their own, because play keeps them small."""
    if isinstance(value, dict | list | str) and len(value) > _LONGEST_IN_A_SCENE:
        raise wrong(path, f"this is longer than {_LONGEST_IN_A_SCENE}, the limit")
    if isinstance(value, int) and _LARGEST_IN_A_SCENE < abs(value) < _TRIAL_IDS:
        raise wrong(path, f"this is larger than {_LARGEST_IN_A_SCENE}, the limit")
    if isinstance(value, dict | list):
        for key, each in value.items() if isinstance(value, dict) else enumerate(value, 1):
            _check_sizes(each, f"{path}.{key}")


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
    setup = conform_document(game.setup, ids.within(file.setup), "setup")
    conform_document(Customs, ids.within(file.play), "play")
    characters = [ids.of(each.id) if each.id else None for each in file.characters]
    _unique(characters, "characters", "id")
    _unique([(fold(each.name), each.hidden) for each in file.characters], "characters", "name")
    _unique([ids.of(each.id) for each in file.scenes], "scenes", "id")
    for place, each in enumerate(file.characters, 1):
        path = f"characters[{place}]"
        if each.hidden and each.player:
            raise wrong(path, "only an NPC can be hidden, and this has a player")
        sheet, notes = sheet_for(game, setup, ids.within(each.sheet), f"{path}.sheet")
        notes += game.vet(sheet) if each.player else []
        warnings += [f"{each.name}: {note}" for note in notes]
    for place, scene in enumerate(file.scenes, 1):
        path, kind = f"scenes[{place}]", catalog.kinds.get(scene.kind.casefold())
        if kind is None or kind.name.partition(".")[0] in set(catalog.games) - {game.key}:
            raise wrong(f"{path}.kind", f"{game.title} has no “{scene.kind[:40]}”")
        state = conform_document(kind.model, ids.within(scene.state), f"{path}.state")
        if kind.name.startswith(f"{game.key}."):
            _check_sizes(state.dump(), f"{path}.state")
        conform(Notes, ids.within(scene.play), f"{path}.play")
        if is_open(scene, state) and not set(characters).issuperset(state.cast):
            raise wrong(path, "this open card needs a character that is not in the file")
    return warnings


def check_file(data: bytes, catalog: Catalog) -> Checked:
    content, warning = read_json(data)
    keys = content if isinstance(content, dict) else {}
    kind = next((fold(str(keys[key])) for key in keys if fold(key) == "tableside"), "")
    if kind not in ("character", "campaign"):
        raise wrong("tableside", "this should say “character” or “campaign”, as an export does")
    version_of(content, formats.VERSION, "")
    file = (
        conform(CharacterFile, content) if kind == "character" else conform(CampaignFile, content)
    )
    game = _game(catalog, file.game)
    warnings = _check_campaign(file, game, catalog) if isinstance(file, CampaignFile) else []
    return Checked(file.but(game=game.key), tuple(filter(None, (warning, *warnings))))
