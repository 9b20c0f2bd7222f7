"""Importing over a character, and files that wait for a GM."""

import json

import pytest

from bot.games import PACKAGES, load_games
from rules.aptitude.sheet import Sheet
from rules.blessed.characters.sheet import Sheet as BlessedSheet
from storage import Character
from tests.bot.test_names import store_name


async def export(member, **options):
    (data,) = (await member.slash("character export", **options)).card.files.values()
    return json.loads(data)


def file(data, name=None, **edits):
    data = {**data, "name": name or data["name"], "sheet": data["sheet"] | edits}
    return "file.json", json.dumps(data).encode()


async def names(table):
    return [each.name for each in await table.read(lambda ledger: ledger.current(Character))]


CHEATS = {
    "aa": ({"base": 20}, "Scores at Mastery"),
    "blessed": ({"banked": 9}, "Banked: 9, where a new character has 0"),
    "leaf": ({"base_life": 99}, "Base Life Points: 99, where a new character has 10"),
    "aeralon": ({"actions": 6}, "Actions a turn: 6, where a new character has 2"),
    "3d20": ({"max_life": 500}, "points over the budget of 100"),
}


@pytest.mark.parametrize("games", [[key] for key in PACKAGES], ids=PACKAGES)
async def test_a_file_beyond_the_rules_waits_for_a_gm(table, games):
    (game,), (edits, told) = load_games(games), CHEATS[games[0]]
    await table.start(game.key, game.ready_made[0].name)
    brute = file(await export(table.ana), "Brute", **edits)
    assert told in (await table.bo.slash("character import", file=brute)).text
    await table.bo.press("Import")
    assert "Brute" not in await names(table) and told in table.gm.card("Brute").text
    await table.gm.press("Allow it")
    made = await table.character("Brute")
    assert made.owner_id == table.bo.id and made.sheet.items() >= edits.items()


@pytest.mark.parametrize(("in_file", "then"), [("Brannoch", "Robin"), ("Brute", "Brute")])
async def test_a_waiting_file_takes_back_no_new_name(party, in_file, then):
    brute = file(await export(party.ana), in_file, base=20)
    await party.ana.slash("character import", file=brute, over="Brannoch")
    await party.ana.press("Replace")
    await party.ana.slash("character rename", character="Brannoch", name="Robin")
    await party.bo.slash("character rename", character="Ilsabet", name="Brannoch")
    assert "A file for Robin needs a GM" in party.gm.card("from a file").text
    await party.gm.press("Allow it")
    assert (await party.sheet(then, Sheet)).base == 20


async def test_a_file_lasts_until_a_gm_answers(party):
    data = await export(party.ana)
    await party.ana.slash("character import", file=file(data, generic=50))
    await party.ana.press("Replace Brannoch")
    card = party.bo.card("from a file")
    assert (
        "Generic Aptitude: changed, in private" in card.text
        and "50" not in card.text.split(">", 1)[1]
    )
    await party.refused(party.ana.press("Allow it"), "GM")
    await party.refused(party.ana.press("See it all"), "GM")
    await party.refused(party.bo.press("Withdraw"), "")
    await party.ana.slash("character import", file=file(data, "Other"))
    await party.ana.press("Cancel")
    await party.gm.slash("campaign session")
    await party.restart()
    assert "Generic Aptitude: 3 → 50" in (await party.gm.press("See it all")).text
    await party.gm.press("Allow it")
    assert (await party.sheet("Brannoch", Sheet)).generic == 50


@pytest.mark.parametrize(("who", "label"), [("ana", "Withdraw"), ("gm", "Turn it down")])
async def test_a_file_that_is_not_allowed_changes_nothing(party, who, label):
    before, data = await party.character("Brannoch"), await export(party.ana)
    for fame in range(5, 10):  # each takes the place of the one before
        await party.ana.slash("character import", file=file(data, scores={"Fame": fame}))
        await party.ana.press("Replace")
    await getattr(party, who).press(label)
    assert await party.character("Brannoch") == before and len(await party.state()) == 4


async def test_a_player_has_three_files_waiting_at_most(party):
    data = await export(party.ana)
    for name in "ABCD":
        await party.ana.slash("character import", file=file(data, name, base=20))
        answer = await party.ana.press("Import")
    assert answer.refused and "3 of your files" in answer.text


async def test_a_gm_is_told_of_what_has_happened_since_a_file_was_sent(party):
    await party.ana.slash("character import", file=file(await export(party.ana), defence="Fire"))
    await party.ana.press("Replace")
    await party.gm.slash("aa damage", characters="Brannoch", amount=5)
    await party.gm.press("Allow it")
    assert (await party.sheet("Brannoch", Sheet)).damage == 5
    assert "Damage: 5 → 0" in party.gm.card("from a file").text
    await party.gm.press("Allow it")
    assert (await party.sheet("Brannoch", Sheet)).defence == "Fire"


@pytest.mark.both_engines
async def test_a_character_is_imported_over_itself_and_that_is_undone(party, roll):
    before, data = await party.character("Brannoch"), await export(party.ana)
    same = await party.ana.slash("character import", file=file(data))
    assert "the same as Brannoch's sheet" in same.text and not same.card.button("Replace")
    newer = file(data, "Bran", concept="Retired")
    preview = await party.ana.slash("character import", file=newer, over="Brannoch")
    assert "Name: Brannoch → Bran" in preview.text and "Concept: A ferry" in preview.text
    await party.ana.press("Replace Brannoch")
    after = await party.character("Bran")
    assert after == before.but(name="Bran", sheet=before.sheet | {"concept": "Retired"})
    assert "replaced from a file" in party.bo.card("Bran's sheet").text
    assert "Acuity" in (await party.ana.slash("log", character="Bran")).text
    await party.ana.slash("undo")
    assert await party.character("Brannoch") == before
    assert "2 successes" in (await party.ana.press("+1 success")).text


async def test_only_its_player_or_a_gm_replaces_a_sheet(party):
    stronger = file(await export(party.ana), generic=50)
    await party.refused(party.bo.slash("character import", file=stronger, over="Brannoch"), "GM")
    assert not (await party.bo.slash("character import", file=stronger)).card.button("Replace")
    await party.gm.slash("character import", file=stronger)
    await party.gm.press("Replace")
    assert (await party.sheet("Brannoch", Sheet)).generic == 50
    assert "50" not in party.bo.card("replaced from a file").text


async def test_a_preview_that_is_out_of_date_replaces_nothing(party):
    await party.gm.slash("character import", file=file(await export(party.ana), concept="Old"))
    preview = party.gm.card("Import Brannoch?")
    await party.gm.slash("aa damage", characters="Brannoch", amount=5)
    assert "Damage: 5 → 0" in (await party.gm.press("Replace", on=preview)).text
    assert (await party.sheet("Brannoch", Sheet)).damage == 5


async def test_the_characters_in_a_members_own_data_can_be_imported(party):
    await party.ana.slash("character pick", name="Quill")
    await party.ana.slash("privacy")
    (data,) = (await party.ana.press("Export my data")).card.files.items()
    await party.bo.slash("character import", file=data)
    await party.bo.choose("Pick a character", "Brannoch")
    await party.bo.press("Import")
    first, _ = json.loads(data[1])["places"][0]["characters"]
    await party.cy.slash("character import", file=file(first))
    await party.cy.press("Import")
    sheets = [await party.sheet(name, Sheet) for name in ("Brannoch", "Brannoch 1", "Brannoch 2")]
    assert sheets == sheets[:1] * 3


@pytest.mark.parametrize("games", [["blessed"]])
async def test_a_backstory_keeps_its_lines_and_paragraphs(table):
    await table.start("blessed", "Marisol")
    _, data = file(await export(table.ana), "Mari", notes="@@", items=["Red\nhat"])
    await table.bo.slash("character import", file=("m", data.replace(b"@@", b"One.\r\n\r\nTwo.")))
    shown = await table.bo.press("Import")
    sheet = await table.sheet("Mari", BlessedSheet)
    assert (sheet.notes, sheet.items) == ("One.\n\nTwo.", ("Red hat",))
    assert "> One.\n> \u200b\n> Two." in "".join(each.markdown for each in shown.messages)


async def test_names_that_a_release_stored_are_exported_and_imported(party):
    await store_name(party, "Brannoch", "\ufe0f")
    await store_name(party, "Ilsabet", "Qu\u200dill")
    gear = [{"name": name} for name in ("Rope", "Ro\u200dpe", "\ufe0f")]
    await party.put_sheet("\ufe0f", Sheet(equipment=gear))
    await party.bo.slash("character import", file=file(await export(party.ana)))
    await party.bo.press("Import")
    held = (await party.sheet("Unnamed", Sheet)).equipment
    assert [each.name for each in held] == ["Rope", "Rope 2", "Unnamed 2"]
    (data,) = (await party.gm.slash("campaign export")).card.files.items()
    gm = party.gm.at(party.guild.create_text_channel("there"))
    await party.env.settle()
    preview = await gm.slash("campaign import", file=data)
    assert "Unnamed 3, Quill 2, Quill, Unnamed" in preview.text
    assert "Two names looked like “Quill”" in preview.text
    assert not (await gm.press("Import")).refused


async def test_a_file_that_waits_is_erased_with_its_player(party):
    secret = file(await export(party.ana), "Zed", base=20, concept="swordfish")
    await party.bo.slash("character import", file=secret)
    await party.bo.press("Import")
    assert "swordfish" in str(await party.state())
    await party.bo.slash("privacy")
    await party.bo.press("Erase my data")
    await party.bo.press("Erase for good")
    left = str(await party.state()) + (await party.gm.slash("log")).text
    assert "swordfish" not in left and "Zed" not in left


async def test_a_file_that_waits_travels_with_its_campaign(party):
    await party.ana.slash("character import", file=file(await export(party.ana), generic=50))
    await party.ana.press("Replace")
    (data,) = (await party.gm.slash("campaign export")).card.files.items()
    party.channel = party.guild.create_text_channel("there")
    await party.env.settle()
    gm = party.gm.at(party.channel)
    await gm.slash("campaign import", file=data)
    await gm.press("Import")
    await gm.slash("character give", character="Brannoch", member=party.bo)
    await gm.slash("resume")
    await gm.press("Allow it")
    assert (await party.sheet("Brannoch", Sheet)).generic == 50
    await gm.slash("undo")
    assert (await party.sheet("Brannoch", Sheet)).generic == 3
