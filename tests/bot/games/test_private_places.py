"""In every game, what is played apart reaches nobody outside, and survives for those inside."""

import json
import re

from tests.support import places
from tests.support.secrets import received_by_others

ROLLS = {
    "aa": ("aa roll", {"affinity": "Acuity"}),
    "blessed": ("blessed check", {"die": "d6"}),
    "leaf": ("leaf action", {"obstacle": "The cellar door"}),
    "aeralon": ("aeralon act", {}),
    "3d20": ("3d20 roll", {"skill": "Climb"}),
}


async def play_apart(table, game, place):
    """Rolls, open and hidden, and the first presses of a fight, which is left open."""
    ana, gm, (command, options) = table.ana.at(place), table.gm.at(place), ROLLS[game.key]
    await ana.slash("roll", dice="d20 to poison the tea")
    await ana.slash("roll", dice="d12 to hide the vial", hidden=True)
    assert not (await ana.slash(command, **options)).refused
    fight = await gm.slash(f"{game.key} combat", foes=game.opponents[0].name)
    assert not fight.refused
    for _ in range(2):
        card = ana.card("Round ")
        member = ana if ana.mention in card.markdown else gm
        await member.press(card.buttons[0], on=card)


async def begin(table, game):
    await table.start(game.key, game.ready_made[0].name)
    await table.gm.slash("character opponent", name=game.opponents[0].name)


async def test_outsiders_cannot_tell_whether_anything_was_played(tmp_path, game):
    async def scene(table, played):
        await begin(table, game)
        await table.gm.slash("campaign gm", member=table.cy)
        inside = (table.gm, table.ana)
        thread, room = await places.thread(table, *inside), await places.room(table, *inside)
        sheets = await table.state()
        if played:
            await table.ana.at(room).slash("roll", dice="d8 to bribe the cook")
            await play_apart(table, game, thread)
            assert "open card" in (await table.ana.slash("resume")).text
            await put_back(table, sheets)
        table.dice.seed(2)
        await table.bo.slash("character pick", name=game.ready_made[1].name)
        yield

    quiet, played = [
        await received_by_others(tmp_path, game.key, scene, each, ids=False)
        for each in (False, True)
    ]
    digest = re.compile(r'"t[0-9a-f]{8}"')  # of an ID, which follows the number of interactions
    assert digest.sub("", str(played)) == digest.sub("", str(quiet))


async def put_back(table, state):
    """Sheets belong to the whole campaign, so a wound from anywhere shows on them."""
    for was in (each for each in state if "sheet" in each):
        now = await table.character(was["name"])
        await table.env.bot.database.write(
            lambda store, now=now, was=was: store.replace(now, now.but(sheet=was["sheet"]))
        )


async def test_it_stays_secret_after_an_import_and_can_be_revealed(table, game):
    table.dice.seed(1)
    await begin(table, game)
    await table.ana.slash("roll", dice="d6 in the open")
    await play_apart(table, game, await places.thread(table, table.gm, table.ana))
    (data,) = (await table.gm.slash("campaign export")).card.files.values()
    assert all(each["hidden"] for each in json.loads(data)["scenes"])

    new = await places.channel(table)
    gm, ana, bo = (each.at(new) for each in (table.gm, table.ana, table.bo))
    assert not (preview := await gm.slash("campaign import", file=("c.json", data))).refused, (
        preview
    )
    await gm.press("Import")
    await gm.slash("character give", character=game.ready_made[0].name, member=ana)
    for member in (bo, ana):
        await member.slash("log")
        (text,) = (await member.press("Transcript")).card.files.values()
        assert b"in the open" in text and (b"poison the tea" in text) == (member is ana)
    assert "Nothing is open" in (await bo.slash("resume")).text
    await gm.slash("resume")
    assert not any("Round" in shown.text for shown in bo.sees())
    await gm.press("Reveal", on=gm.card("Round "))
    assert bo.card("Round ").buttons
