import json

from tests.support.screen import TEXT_INPUT, nodes


async def test_a_form_opens_whatever_was_imported_into_its_fields(party):
    sheet = {"version": 1, "concept": "A guard\nand a poet"}
    file = {"tableside": "character", "version": 1, "game": "aa", "name": "Wren", "sheet": sheet}
    await party.gm.slash("character import", file=("w.json", json.dumps(file).encode()))
    await party.gm.press("Import")
    await party.gm.press("Edit")
    form = (await party.gm.press("Concept")).form
    assert [n["value"] for n in nodes(form) if n.get("type") == TEXT_INPUT] == [
        "A guard and a poet"
    ]


async def test_a_form_that_discord_refuses_is_explained_and_logged(party, caplog):
    party.env.inject_error("POST", "/interactions/*/callback", status=400, code=12345)
    assert "did not open the form" in (await party.bo.slash("aa create")).text
    assert "status 400, code 12345" in caplog.text
