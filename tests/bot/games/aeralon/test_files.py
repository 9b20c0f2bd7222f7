"""Open cards through an export and an import, and through a player's erasure."""

import json

import pytest

from tests.bot.games.aeralon.helpers import fight


async def open_everything(table):
    """A card of each kind but an encounter. Hedda is on them as a helper and as a target."""
    gm, ana, bo, cy = table.gm, *table.players
    table.dice.seed(1)
    await gm.slash("character pick", name="Nerys")
    await gm.slash("character set", character="Nerys", what="Hit Dice", to=0)
    await gm.slash("aeralon call", required=30, characters="Tamsin, Osric")
    await cy.press("No exertion")
    await ana.slash("aeralon help", target="Tamsin", exertion=0)
    await gm.slash("aeralon chase", lead="Tamsin", pursuer="Osric")
    await gm.slash("aeralon journey", miles=5, characters="Tamsin, Osric")
    await bo.press("Navigator")
    await gm.slash("aeralon duel", character="Tamsin", target="Osric")
    await bo.press("Assert")
    await gm.slash("aeralon damage", characters="Hedda", amount=1)
    await bo.slash("aeralon act", ability="Horn Bow")


async def finish_everything(gm, bo, cy):
    async def card(title):
        await gm.slash("resume")
        await gm.choose("Post one here", title)
        return gm.sees()[-1]

    async def roll(member, on):
        await member.press("No exertion", on=on)

    async def done(title, play):
        shown = await card(title)
        await play(shown)
        assert set(shown.buttons) <= {"GM…"}, shown

    async def duel(shown):
        await bo.press("Reason", on=shown)
        await cy.press("Reason", on=shown)
        await cy.press("Withdraw…", on=shown)
        await cy.press("Withdraw Osric")

    async def chase(shown):
        await roll(bo, shown)
        await roll(cy, shown)

    shot = await card("Tamsin's Horn Bow")
    await bo.choose("Choose a target", "Osric", on=shot)
    await bo.press("No exertion", on=shot)
    assert "rolled" in shot.text
    await done("Tamsin against Osric", duel)
    await done("Osric chases Tamsin", chase)
    await done("A journey", lambda shown: roll(bo, shown))
    await done("Group task", lambda shown: roll(bo, shown))
    assert "Resolve check" in (await gm.press("A round passes", on=await card("Nerys is"))).text


async def imported(table, edit=lambda file: None):
    ((name, data),) = (await table.gm.slash("campaign export")).card.files.items()
    edit(file := json.loads(data))
    channel = table.guild.create_text_channel("elsewhere")
    gm, *players = (member.at(channel) for member in (table.gm, *table.players))
    answer = await gm.slash("campaign import", file=(name, json.dumps(file).encode()))
    if not answer.refused:
        await gm.press("Import")
        for character, player in zip(("Hedda", "Tamsin", "Osric"), table.players, strict=True):
            await gm.slash("character give", character=character, member=player)
    return answer, gm, *players


async def erase(member):
    await member.slash("privacy")
    await member.press("Erase my data")
    await member.press("Erase for good")


async def test_every_kind_of_card_plays_on_after_an_import(party):
    await open_everything(party)
    _, gm, _, bo, cy = await imported(party)
    await finish_everything(gm, bo, cy)


async def test_the_rest_play_on_after_an_erasure(party):
    await open_everything(party)
    await erase(party.ana)
    await finish_everything(party.gm, party.bo, party.cy)


async def test_an_encounter_plays_on_after_an_import_and_an_erasure(party):
    await fight(party)
    await party.ana.press("End turn")
    _, gm, _, bo, cy = await imported(party)
    await gm.slash("resume")
    assert "Round 1: Osric's turn" in (await bo.press("End turn")).text
    await erase(cy)
    assert "Run the foes" in gm.card("Round 1: Ditch Robber's turn").buttons
    assert "Rest" not in (await bo.slash("sheet")).card.buttons


@pytest.mark.parametrize("field", ["proficiency", "exertion"])
async def test_a_file_cannot_lend_a_million_dice(party, field):
    await party.ana.slash("aeralon help", target="Osric", exertion=0)
    answer, *_ = await imported(
        party, lambda file: file["scenes"][0]["state"]["lent"].update({field: 10**6})
    )
    assert answer.refused and field in answer.text
