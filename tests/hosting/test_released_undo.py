"""Moves that a release has journalled can be undone, and redone, by this one."""

import shutil

from bot.commands import SHARED
from bot.core.catalog import Catalog
from bot.core.reverting import revert
from bot.games import PACKAGES, load_games
from storage import Campaign, Character, Database, Ledger, Scene
from storage.tables import TABLES
from tests.hosting.record_release import RELEASED


async def test_every_move_of_format_1_is_taken_back_newest_first_and_put_back(tmp_path):
    shutil.copyfile(RELEASED / "1/tableside.sqlite", tmp_path / "old.db")
    database = Database(f"sqlite:///{tmp_path / 'old.db'}")
    catalog = Catalog(SHARED, load_games(list(PACKAGES)), 30)

    def in_play(ledger):
        return [each.content() for kind in (Character, Scene) for each in ledger.current(kind)]

    def retrace(store, campaign):
        ledger, before = Ledger(store, campaign, stored=True), 0
        start = in_play(ledger)
        while entry := store.last_move(campaign.id, before=before):
            revert(ledger, catalog, entry)
            before = entry.id
        assert start and in_play(ledger) == []
        revert(ledger, catalog, store.last_move(campaign.id).but(changes=ledger.changes()))
        assert in_play(ledger) == start
        return campaign.game

    def every_game(store):
        campaigns = store.load(Campaign, TABLES[Campaign].select())
        return {retrace(store, campaign) for campaign in campaigns}

    try:
        await database.migrate()
        assert await database.read(every_game) == set(PACKAGES)
    finally:
        await database.close()
