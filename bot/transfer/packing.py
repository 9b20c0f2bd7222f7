"""From what is stored to a file."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from bot.cards.people import THE_BOT
from bot.core import Character, Table
from bot.core.catalog import catalog_of, game_of
from bot.core.erased import staying, under_way
from bot.core.errands import Errand, Progress
from bot.core.history import History
from bot.core.ids import ids_in, map_ids, time_of
from bot.core.shapes import Shape
from bot.transfer import formats
from bot.transfer.formats import (
    CampaignFile,
    CharacterEntry,
    CharacterFile,
    FormerEntry,
    LogEntry,
    Named,
    SceneEntry,
)
from bot.transfer.mending import UNNAMED
from bot.transfer.naming import Sentences, named
from bot.transfer.reading import MOST_BYTES
from bot.transfer.screening import Screen
from rules.core.letters import is_visible
from storage import Entry, Scene, Status, formerly
from storage.records import Former
from storage.references import Span

_DOING = "Exporting"


@dataclass(frozen=True)
class Packed:
    """A campaign's file, and what it had no room for."""

    data: bytes
    moves: int | None
    """If it could not hold the whole log, how many of the newest moves it has."""
    all_scenes: bool


def pack_character(table: Table, character: Character) -> bytes:
    game = game_of(table.sight)
    file = CharacterFile(
        tableside="character",
        game=game.key,
        name=character.name if is_visible(character.name) else UNNAMED,
        npc=character.npc,
        hidden=character.hidden,
        sheet=game.sheet.load(character.sheet).dump(),
    )
    return formats.as_bytes(file)


class _Labels:
    def __init__(self, history: History) -> None:
        self._given: dict[int, str] = {}
        self._counts: Counter[str] = Counter()
        self._history = history
        self.sentences = Sentences(self.of_anyone)

    def of(self, stored_id: int, kind: str = "other") -> str:
        if stored_id not in self._given:
            self._counts[kind] += 1
            self._given[stored_id] = f"@{kind}-{self._counts[kind]}"
        return self._given[stored_id]

    def of_anyone(self, stored_id: int, kind: str = "other") -> str:
        """A seat that has been taken is its member."""
        return self.of(self._history.member_behind(stored_id), kind)

    def names(self, text: str, spans: tuple[Span, ...] | None) -> tuple[Named, ...] | None:
        return None if spans is None else named(text, spans, self.of_anyone)

    def known(self, stored_id: int | None) -> str | None:
        return self._given.get(stored_id or 0)

    def within(self, data: Any, shape: Shape) -> Any:
        def text(marked: str) -> str:
            words = self.sentences.unmarked(marked)
            return "@" * words.startswith("@") + words

        return map_ids(data, self.of, text, shape)


def _scenes(table: Table) -> tuple[list[Scene], bool]:
    """Those that are open, those that they refer to, and the newest that are still hidden; and
    whether that is all of them.
    """
    ledger, shape_of = table.ledger, table.catalog.shape
    scenes = {scene.id: scene for scene in filter(table.viewer.finds, ledger.current(Scene))}
    referred = [
        ledger.get(Scene, each)
        for s in scenes.values()
        for each in ids_in({"state": s.state, "play": s.play}, shape_of(ledger.campaign, s))
    ]
    hidden = ledger.store.hidden_scenes(ledger.campaign.id, most=formats.MOST_SCENES + 1)
    for scene in [
        *filter(None, referred),
        *staying(ledger.store, ledger.campaign.id, hidden[::-1]),
    ]:
        if scene.status != Status.UNDONE and table.viewer.finds(scene):
            scenes[scene.id] = scene
    kept = list(scenes.values())[: formats.MOST_SCENES]
    return sorted(kept, key=lambda scene: scene.id), len(kept) == len(scenes)


def _character_entry(table: Table, character: Character, labels: _Labels) -> CharacterEntry:
    owner_id, sheet = character.owner_id, game_of(table.sight).sheet.load(character.sheet)
    shape = table.catalog.shape(table.ledger.campaign, character)
    return CharacterEntry(
        id=labels.of(character.id),
        name=character.name,
        player=labels.of(owner_id) if owner_id else None,
        hidden=character.hidden,
        sheet=labels.within(sheet.dump(), shape["sheet"]),
    )


def _former(table: Table) -> list[Former]:
    """Oldest first. Players' come before NPCs' where there is no room for all."""
    store, campaign_id = table.ledger.store, table.ledger.campaign.id
    erased = {each for erasure in under_way(store, campaign_id) for each in erasure.characters}
    kept = formerly.players_first(store, campaign_id, formats.MOST_FORMER)
    return sorted((each for each in kept if each.id not in erased), key=lambda each: each.until)


def _former_entry(former: Former, labels: _Labels) -> FormerEntry:
    return FormerEntry(
        id=labels.of(former.id),
        until=time_of(former.until),
        name=former.name,
        player=labels.of_anyone(former.owner_id, "member") if former.owner_id else None,
        hidden=former.hidden,
    )


def _scene_entry(table: Table, scene: Scene, labels: _Labels) -> SceneEntry:
    # Rewound, since a pick that is not yet revealed is secret from the GM too.
    state = catalog_of(table).kind(scene.kind).model.load(scene.state).rewound()
    shape = table.catalog.shape(table.ledger.campaign, scene)
    return SceneEntry(
        id=labels.of(scene.id),
        kind=scene.kind,
        title=scene.title,
        names=labels.names(scene.title, scene.refs),
        by=labels.of_anyone(scene.opener_id, "member") if scene.opener_id else None,
        hidden=scene.hidden,
        audience=tuple(labels.of(each, "member") for each in scene.audience),
        state=labels.within(state.dump(), shape["state"]),
        open=scene.status == Status.OPEN,
        host=labels.of(scene.host_id) if scene.host_id else None,
        inside=scene.inside,
        play=labels.within(scene.play, shape["play"]),
    )


def _log_entry(history: History, screen: Screen, entry: Entry, labels: _Labels) -> LogEntry:
    """A GM's seat may be given to a player, so it is in no audience."""
    entry = screen.entry(entry, secret=history.is_secret(entry))
    secret, as_gm = history.is_secret(entry), [entry.actor_id] * entry.as_gm
    readers = (history.member_behind(each) for each in entry.audience if each not in as_gm)
    by = history.member_behind(entry.actor_id)
    return LogEntry(
        time=time_of(entry.id),
        session=entry.session,
        by=None if by == THE_BOT else labels.of(by, "member"),
        text=entry.summary,
        names=labels.names(entry.summary, entry.refs),
        character=labels.of(entry.character_id) if entry.character_id else None,
        dice=entry.dice,
        secret=secret,
        audience=tuple(labels.of(each, "member") for each in readers if secret),
        until=labels.known(entry.scene_id) if secret and not entry.secret else None,
        undone=history.is_undone(entry),
    )


def _log(
    history: History, screen: Screen, labels: _Labels, room: int
) -> Errand[tuple[list[bytes], bool]]:
    """The lines of the newest moves, and whether there was no room for all."""
    lines: list[bytes] = []
    for page in history.pages():
        for entry in page:
            line = formats.as_line(_log_entry(history, screen, entry, labels))
            if (room := room - len(line) - 1) < 0 or len(lines) == formats.MOST_MOVES:
                return lines[::-1], True
            lines.append(line)
        yield history.progress(_DOING)
    return lines[::-1], False


def pack_campaign(table: Table) -> Errand[Packed]:
    history, screen = History(table.ledger, table.user_id), Screen(table)
    campaign, game, labels = table.ledger.campaign, game_of(table.sight), _Labels(history)
    characters, (scenes, all_scenes) = table.ledger.current(Character), _scenes(table)
    for kind, records in (("character", characters), ("scene", scenes)):
        for record in records:
            labels.of(record.id, kind)
    for character in (character for character in characters if character.owner_id):
        labels.of(character.owner_id or 0, "member")
    former = tuple(_former_entry(each, labels) for each in _former(table))
    character_entries, scene_entries = [], []
    for character in characters:
        character_entries.append(_character_entry(table, character, labels))
        yield Progress(_DOING)
    for scene in scenes:
        scene_entries.append(_scene_entry(table, screen.scene(scene), labels))
        yield Progress(_DOING)
    shape = table.catalog.shape(campaign, campaign)
    file = CampaignFile(
        tableside="campaign",
        game=game.key,
        name=campaign.name,
        session=campaign.session,
        setup=labels.within(table.setup(game).dump(), shape["setup"]),
        play=labels.within(campaign.play, shape["play"]),
        characters=tuple(character_entries),
        scenes=tuple(scene_entries),
        sentences=tuple(labels.sentences.found.values()),
        former=former,
    )
    head = formats.as_bytes(file)
    lines, cut = yield from _log(
        history, screen, labels, MOST_BYTES - len(formats.with_log(head, []))
    )
    return Packed(formats.with_log(head, lines), len(lines) if cut else None, all_scenes)
