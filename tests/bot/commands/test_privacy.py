import json

import pytest
from sqlalchemy import select

from storage.tables import METADATA


async def stored(table):
    """Every row of every table."""

    def dump(store):
        return repr([store.connection.execute(select(t)).all() for t in METADATA.sorted_tables])

    return await table.env.bot.database.read(dump)


async def test_a_member_exports_their_own_data_and_no_one_elses(party, roll):
    party.dice.script(4)
    await party.bo.slash("roll", dice="d6 private business", hidden=True)
    assert "30 days" in (await party.ana.slash("privacy")).text
    data = (await party.ana.press("Export my data")).card.files["my-data.json"]
    (place,) = json.loads(data)["places"]
    assert [character["name"] for character in place["characters"]] == ["Brannoch"]
    assert place["moves"][-1]["dice"] == [[6, 3], [6, 3], [6, 6]]
    assert b"private business" not in data and b"Ilsabet" not in data


@pytest.mark.parametrize("from_dm", [False, True])
@pytest.mark.both_engines
async def test_erasing_leaves_nothing_of_a_member_and_the_rest_playable(party, roll, from_dm):
    ana = party.ana
    party.dice.seed(1)
    await ana.slash("character rename", character="Brannoch", name="Maelis")
    await ana.slash("roll", dice="d6 my diary")
    await ana.slash("pings", on=False)
    await party.gm.slash("campaign gm", member=ana)
    await party.gm.slash("aa questionnaire")
    for player, secret in ((ana, "my past"), (party.bo, "kept answer")):
        await player.press("Answer")
        await player.fill({"Your character": "X", "Who are they": secret})
    await party.gm.slash("aa award", what="Fame", characters="Quill, Maelis")
    await party.gm.slash("aa combat")
    asker = ana.dm if from_dm else ana
    await asker.slash("roll", dice="d6 whisper")

    await asker.slash("privacy")
    await asker.press("Erase my data")
    await asker.press("Erase for good")

    rows = await stored(party)
    for trace in (str(ana.id), "Brannoch", "Maelis", "my diary", "my past", "whisper", "ferry"):
        assert trace not in rows
    assert "kept answer" in rows and "Quill gains 1 Fame" in rows
    assert "Ilsabet · Play a Part" in (await party.bo.press("Play a Part")).text


async def test_erasing_in_a_server_where_one_never_played_changes_nothing(party):
    before, stranger = await stored(party), party.join("di")
    await stranger.slash("privacy")
    await stranger.press("Erase my data")
    await stranger.press("Erase for good")
    assert await stored(party) == before


@pytest.mark.both_engines
async def test_a_gm_deletes_a_campaign(party, roll):
    await party.refused(party.ana.slash("campaign delete"), "Only a GM")
    await party.gm.slash("campaign delete")
    await party.gm.press("Delete for good")
    assert str(party.guild.id) not in await stored(party)
