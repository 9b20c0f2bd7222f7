"""What was played apart from the table is written into a file as hidden, since a file has no
channels. The players who were there can still see it after an import.
"""

from functools import cache, cached_property

from bot.core import Table
from bot.core.outlook import Gates
from bot.core.places import EVER
from storage import Entry, Scene, places

_PLAYERS_COUNTED = 10


class Screen:
    """For one export."""

    def __init__(self, table: Table) -> None:
        self._places, self._store = table.places, table.ledger.store
        self._sight, campaign = table.sight, table.ledger.campaign
        owners = dict.fromkeys(each.owner_id or 0 for each in table.sight.player_characters())
        self._players = [each for each in owners if each not in campaign.gms][:100]
        self._last_move = cache(lambda at, by: places.last_move(self._store, campaign.id, at, by))

    @cached_property
    def _table(self) -> Gates:
        """Those of an open channel of the campaign's, or else of the one with the most players."""

        def breadth(channel_id: int) -> tuple[bool, int, int]:
            gates, some = self._places.gates(channel_id), self._players[:_PLAYERS_COUNTED]
            return not gates, sum(bool(self._last_move(channel_id, p)) for p in some), -len(gates)

        return self._places.gates(max(self._sight.campaign.channels, key=breadth))

    def _apart(self, *channels: int | None) -> list[int]:
        gated = (each for each in channels if each and self._places.gates(each))
        return [each for each in gated if not self._places.gates(each) <= self._table]

    def _witnesses(self, channels: list[int], at: int) -> tuple[int, ...]:
        """The players who have moved there since."""
        return tuple(p for p in self._players if all(self._last_move(c, p) >= at for c in channels))

    def scene(self, scene: Scene) -> Scene:
        if scene.hidden or not (apart := self._apart(scene.channel_id)):
            return scene
        cast = self._sight.catalog.kinds[scene.kind].model.load(scene.state).cast
        playing = set(self._witnesses(apart, EVER)) & set(self._sight.players(cast))
        audience = sorted({*self._witnesses(apart, scene.id), *playing})
        return scene.but(hidden=True, inside=False, audience=tuple(audience))

    def entry(self, entry: Entry, *, secret: bool) -> Entry:
        if secret or not (apart := self._apart(entry.channel_id, *entry.also_in)):
            return entry
        return entry.but(secret=True, audience=self._witnesses(apart, entry.id))
