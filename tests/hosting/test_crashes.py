"""`kill -9` at random moments under load. KILLS sets how often; `make crashes` does 200."""

import asyncio
import os
import random

from sqlalchemy import select

from storage import Character, Database, Entry, Scene
from storage.tables import TABLES
from tests.support.process import running, until
from tests.support.stand_in import member


async def play(gm, answered, rng):
    """Moves that each change a sheet, a scene or both, for as long as the bot answers."""

    async def move(sending):
        exchange = await sending
        card = await exchange.shown
        assert not card.refused, card
        answered.append(exchange.id)
        return card

    card = await gm.slash("resume")
    if card.button("GM…"):  # the roll that the last crash left open
        await move(gm.send_press(await gm.press(card, "GM…"), "Call it off"))
    while True:
        await move(gm.send_slash("aa award", what="Generic Aptitude"))
        card = await move(gm.send_slash("aa roll", affinity="Acuity", cost=9))
        while "⏳" in card.text:
            labels = [b for b in card.buttons if b.startswith(("+", "Keep it"))]
            card = await move(gm.send_press(card, rng.choice(labels)))


def audit(store):
    """Replay the journal from nothing: it must give exactly what is stored."""
    assert store.connection.exec_driver_sql("PRAGMA integrity_check").scalar() == "ok"
    journal, replayed = store.load(Entry, select(TABLES[Entry]).order_by("id")), {}
    for entry in journal:
        for change in (c for c in entry.changes if c.kind in ("character", "scene")):
            assert replayed.get((entry.campaign_id, change.id)) == change.before
            replayed[entry.campaign_id, change.id] = change.after
    records = [r for kind in (Character, Scene) for r in store.load(kind, select(TABLES[kind]))]
    assert replayed == {(record.campaign_id, record.id): record.content() for record in records}
    return [entry.interaction_id for entry in journal]


async def test_every_answered_move_survives_and_none_is_half_applied(discord, tmp_path):
    rng, answered, kills = random.Random(1), [], int(os.environ.get("KILLS", "3"))
    gms = [member(discord, guild) for guild in range(6)]
    for kill in range(kills):
        async with running(discord, tmp_path, GAMES="aa") as bot:
            for gm in gms if kill == 0 else ():
                await gm.slash("campaign start", game="aa")
                await gm.slash("character pick", name="Quill")
            enough = len(answered) + 10
            players = [asyncio.create_task(play(gm, answered, rng)) for gm in gms]
            await until(lambda enough=enough: len(answered) >= enough)
            await asyncio.sleep(rng.uniform(0, 0.3))
            await bot.kill()
            await asyncio.sleep(0.05)  # for replies that were already on the wire
            for task in players:
                assert task.cancel(), task.result()
        assert "Traceback" not in bot.log, bot.log
    database = Database(f"sqlite:///{tmp_path / 'tableside.db'}")
    played = await database.read(audit)
    await database.close()
    assert len(played) == len(set(played)) and set(answered) <= set(played)
    print(f"{kills} kills, {len(answered)} answered moves, {len(played)} in the journal")
