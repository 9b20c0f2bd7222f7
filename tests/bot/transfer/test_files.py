"""Export and import."""

import gzip
import json

import pytest

from rules.aptitude.sheet import Sheet
from tests.support.table import Member

ZOE = {
    "tableside": "character",
    "game": "aa",
    "name": "Zoë",
    "sheet": {"scores": {"Fire": 7}, "chosen_stance": "low", "generic": 2},
}
TEXT = json.dumps(ZOE, indent=2, ensure_ascii=False)


def edited(old, new):
    assert old in TEXT
    return TEXT.replace(old, new).encode()


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode(),
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.encode("cp1252"),
        edited("\n", "\r\n"),
        TEXT.upper().replace("ZOË", "Zoë").encode(),
        edited("chosen_stance", "Chosen Stance"),
        edited(": 7", ': " 7"'),
        edited(": 7", ": 7,"),
        edited(": 7", ': 7 // "hot", or\n /* so */'),
        f"```json\n{TEXT}\n```\n".encode(),
        edited('"generic"', '"concept": null, "equipment": null,\u00a0"generic"'),
        gzip.compress(TEXT.encode(), mtime=0),
    ],
    ids=[
        "plain",
        "bom",
        "utf16",
        "utf16be",
        "cp1252",
        "crlf",
        "capitals",
        "spaces",
        "quoted",
        "comma",
        "comments",
        "fence",
        "null",
        "gzip",
    ],
)
async def test_files_as_people_save_them(party, data):
    before = await party.state()
    preview = await party.ana.slash("character import", file=("zoe.json", data))
    assert "This adds Zoë as your character" in preview.text and await party.state() == before
    await party.ana.press("Import")
    assert await party.sheet("Zoë", Sheet) == Sheet.load(ZOE["sheet"])


async def test_a_wrong_file_names_the_field_and_the_cause(party):
    cases = {
        edited(": 7", ": 700"): "“sheet.scores.Fire”: this should be less than or equal to 99",
        edited(": 7", ': "seven"'): "“sheet.scores.Fire”: this should be a whole number",
        edited(": 7", ": true"): "“sheet.scores.Fire”: true and false",
        edited(": 7", ': "1.000"'): "could mean two numbers",
        edited(": 7", ': 7, "fire": 3'): "Fire is given twice",
        edited(": 7", ': 7, "Fire": 3'): "“Fire” is given twice",
        edited("generic", "genric"): "no field “genric”. Did you mean “generic”?",
        edited('"name": "Zoë",', ""): "“name”: this is missing",
        edited('"aa"', '"chess"'): "“game”: this bot offers aa",
        edited('"generic"', '"version": 9, "generic"'): "newer Tableside",
        edited('"game"', "“game”"): "line 3, column 3",
        edited(": 7", ": 7,,"): "a comma too many",
        edited(": 7", ": +7"): "line 7, column 15. Write the number without its plus sign",
        edited(": 7", ": False"): "Write true or false in small letters",
        edited(": 7", ": NaN"): "NaN where a whole number belongs",
        edited(": 7", ": 07"): "with no 0 in front",
        edited(": 7", ": null"): "a whole number in digits, such as 3, and it is null",
        edited("Zoë", 'Zoë "Red" Lee'): 'A quotation mark inside a text is written \\"',
        edited('Zoë"', "Zoë"): "line 5, column 4. The text on the line before seems to lack",
        edited('"low",', '"low"'): "A comma is missing",
        edited("Zoë", "Zo\\ë"): "A backslash inside a text is written twice",
        edited("Zoë", "\ufe0f"): "“name”: this needs at least one visible character",
        edited("Zoë", "Z" * 41): "“name”: this can have 40 characters at most, and it has 41",
        edited('"low"', '"lo"'): "this should be 'fight' or 'low', and it is “lo”",
        edited('"generic": 2', '"consequences": "Limp, Scar"'): "a list in square brackets",
        edited('"generic": 2', '"damage": 2000'): "makes Health -1997. The lowest is -999",
        TEXT[:-2].encode(): "A bracket is missing",
        TEXT.encode() + b"\n\xe9": "Line 13 is not UTF-8",
        b"": "empty",
        b"[1]": "“tableside”",
        b"\x89PNG\r\n\x81": "unknown encoding",
        b"[" * 100_000: "more than 40 deep",
        b" " * 8_000_001: "8 MB at most",
    }
    for data, cause in cases.items():
        await party.refused(party.ana.slash("character import", file=("x.json", data)), cause)


async def test_a_preview_warns_and_is_used_once(party):
    file = ("zoe.json", TEXT.replace("Fire", "Fier").encode("cp1252"))
    preview = (await party.ana.slash("character import", file=file)).card.frozen()
    assert "has no Fier" in preview.text and "Western European" in preview.text
    await party.restart()
    await party.ana.press("Import")
    await party.refused(party.ana.press("Import", on=preview), "earlier click")


async def test_only_its_player_or_a_gm_exports_a_character(party):
    await party.refused(party.ana.slash("character export", character="Quill"), "or a GM")
    await party.refused(party.ana.slash("campaign export"), "Only a GM")


@pytest.fixture
def abroad(table):
    """The GM and Ana in another server."""
    guild = table.env.create_guild()
    channel = guild.create_text_channel("there")
    people = (table.gm, table.ana)
    return [Member(table, guild.add_member(table.users[each.id]), channel) for each in people]


async def export(gm):
    (data,) = (await gm.slash("campaign export")).card.files.values()
    return data


@pytest.mark.both_engines
async def test_a_campaign_travels_whole_and_plays_on(party, abroad):
    party.dice.script(9)
    await party.gm.slash("roll", dice="d20 @character-1", hidden=True)
    await party.gm.slash("aa npc", name="Lurker", hidden=True)
    await party.gm.slash("campaign rules")
    await party.gm.choose("Remove an Affinity", "Dark")
    await party.gm.slash("campaign session")
    party.dice.script(3, 3, 6)
    await party.ana.slash("aa roll", affinity="Acuity", cost=3)
    await party.gm.slash("aa combat", foes="Lurker")
    await party.bo.press("Make a Move")
    await party.bo.slash("undo")
    data = await export(party.gm)
    assert str(party.ana.id).encode() not in data

    gm, ana = abroad
    assert "4 characters · 3 cards" in (await gm.slash("campaign import", file=("c", data))).text
    await party.restart()
    await gm.press("Import")
    there, here = json.loads(await export(gm)), json.loads(data)
    assert there["log"].pop()["text"].endswith("was imported.")
    for each in (there, here):  # an import's own move takes a label for its GM
        each["log"] = [{**move, "by": None, "time": move["time"][:19]} for move in each["log"]]
    assert there == here

    assert "Lurker" not in (await ana.slash("log")).text
    await gm.slash("character give", character="Brannoch", member=ana)
    await gm.slash("resume")
    assert "2 successes" in (await ana.press("+1 success")).text


async def test_a_campaign_import_is_all_or_nothing(party, abroad, roll):
    file, (gm, _) = json.loads(await export(party.gm)), abroad

    async def refusal(**changes):
        answer = await gm.slash("campaign import", file=("c", json.dumps(file | changes).encode()))
        assert answer.refused and "No campaign" in (await gm.slash("sheet")).text
        return answer.text

    first, second, third = file["characters"]
    broken = {**third, "sheet": {"generic": -1}}
    assert "characters[3].sheet.generic" in await refusal(characters=[first, second, broken])
    assert "same name" in await refusal(characters=[first, {**second, "name": "brannoch"}])
    assert "not in the file" in await refusal(characters=[second])
    many = [{**first, "id": None, "name": str(n)} for n in range(501)]
    assert "room for 500 here, and the file has 501" in await refusal(characters=many)
    named = await refusal(characters=[{**first, "player": "Bo"}])
    assert "“characters[1].player”: this should be a label that begins with @" in named.replace(
        "\\", ""
    )
    (scene,) = file["scenes"]
    real = {**scene, "state": {**scene["state"], "proxy": party.bo.id}}
    assert "where a label" in await refusal(scenes=[real])
    for dice in (10_000, "@other-1"):
        vast = {**scene, "state": {**scene["state"], "received": dice}}
        assert "larger than 9999" in await refusal(scenes=[vast])
    odd = {**scene, "state": {**scene["state"], "faces": [1]}}
    assert "scenes[1]" in await refusal(scenes=[odd])
    same_channel = party.gm.slash("campaign import", file=("c", json.dumps(file).encode()))
    await party.refused(same_channel, "already runs")
