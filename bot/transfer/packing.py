"""From what is stored to a file."""

from collections import Counter
from itertools import islice
from typing import Any

from bot.core import Character, Table
from bot.core.catalog import catalog_of, game_of
from bot.core.history import History
from bot.core.ids import ids_in, map_ids, time_of
from bot.transfer import formats
from bot.transfer.formats import CampaignFile, CharacterEntry, CharacterFile, LogEntry, SceneEntry
from bot.transfer.reading import MOST_BYTES
from storage import Scene, Status


def pack_character(table: Table, character: Character) -> bytes:
    game = game_of(table.sight)
    file = CharacterFile(
        tableside="character",
        game=game.key,
        name=character.name,
        npc=character.npc,
        hidden=character.hidden,
        sheet=game.sheet.load(character.sheet).dump(),
    )
    return formats.as_bytes(file)


class _Labels:
    def __init__(self) -> None:
        self._given: dict[int, str] = {}
        self._counts: Counter[str] = Counter()

    def of(self, stored_id: int, kind: str = "other") -> str:
        if stored_id not in self._given:
            self._counts[kind] += 1
            self._given[stored_id] = f"@{kind}-{self._counts[kind]}"
        return self._given[stored_id]

    def within(self, data: Any) -> Any:
        return map_ids(data, self.of, lambda text: f"@{text}" if text.startswith("@") else text)


def _scenes(table: Table) -> list[Scene]:
    """Those that are open, those that they refer to, and the newest that are still hidden."""
    ledger = table.ledger
    scenes = {scene.id: scene for scene in ledger.current(Scene)}
    referred = (
        ledger.get(Scene, each) for each in ids_in([[s.state, s.play] for s in scenes.values()])
    )
    for scene in [
        *filter(None, referred),
        *reversed(ledger.store.hidden_scenes(ledger.campaign.id)),
    ]:
        if len(scenes) < formats.MOST_SCENES and scene.status != Status.UNDONE:
            scenes[scene.id] = scene
    return sorted(scenes.values(), key=lambda scene: scene.id)


def _scene_entry(table: Table, scene: Scene, labels: _Labels) -> SceneEntry:
    # Rewound, since a pick that is not yet revealed is secret from the GM too.
    state = catalog_of(table).kind(scene.kind).model.load(scene.state).rewound()
    return SceneEntry(
        id=labels.of(scene.id),
        kind=scene.kind,
        title=scene.title,
        hidden=scene.hidden,
        audience=tuple(labels.of(each, "member") for each in scene.audience),
        state=labels.within(state.dump()),
        open=scene.status == Status.OPEN,
        host=labels.of(scene.host_id) if scene.host_id else None,
        inside=scene.inside,
        play=labels.within(scene.play),
    )


def pack_campaign(table: Table) -> tuple[bytes, int | None]:
    """The file and, if it could not hold the whole log, how many of the newest moves it has."""
    campaign, game, labels = table.ledger.campaign, game_of(table.sight), _Labels()
    characters, scenes = table.ledger.current(Character), _scenes(table)
    for kind, records in (("character", characters), ("scene", scenes)):
        for record in records:
            labels.of(record.id, kind)
    for character in (character for character in characters if character.owner_id):
        labels.of(character.owner_id or 0, "member")
    history = History(table.ledger, table.user_id)
    moves = history.moves()
    log = [
        LogEntry(
            time=time_of(entry.id),
            session=entry.session,
            by=labels.of(entry.actor_id, "member"),
            text=entry.summary,
            character=labels.of(entry.character_id) if entry.character_id else None,
            dice=entry.dice,
            secret=history.is_secret(entry),
            undone=history.is_undone(entry),
        )
        for entry in islice(moves, formats.MOST_MOVES)
    ]
    file = CampaignFile(
        tableside="campaign",
        game=game.key,
        name=campaign.name,
        session=campaign.session,
        setup=labels.within(table.setup(game).dump()),
        play=labels.within(campaign.play),
        characters=tuple(
            CharacterEntry(
                id=labels.of(each.id),
                name=each.name,
                player=labels.of(each.owner_id) if each.owner_id else None,
                hidden=each.hidden,
                sheet=labels.within(game.sheet.load(each.sheet).dump()),
            )
            for each in characters
        ),
        scenes=tuple(_scene_entry(table, scene, labels) for scene in scenes),
    )
    cut = next(moves, None) is not None
    while len(data := formats.as_bytes(file.but(log=log[::-1]))) > MOST_BYTES and log:
        log, cut = log[: len(log) // 2], True
    return data, len(log) if cut else None
