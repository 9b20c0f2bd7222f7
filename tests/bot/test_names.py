"""Names in any alphabet, through the bot."""

import pytest

from bot.cards import tag
from rules.aptitude.sheet import Item, Sheet

DAVID = "דוד"


async def store_name(table, old, new):
    """As an earlier release may have stored it."""
    before = await table.character(old)
    await table.env.bot.database.write(lambda store: store.replace(before, before.but(name=new)))


async def test_a_name_needs_something_to_see_and_a_look_of_its_own(party):
    def rename(name):
        return party.ana.slash("character rename", character="Brannoch", name=name)

    await party.refused(rename("\ufe0f"), "visible character")
    await party.refused(rename("Qu\u200dill"), "already a character called Quill")
    await store_name(party, "Ilsabet", "Bo\u200db")
    await party.refused(rename("Bob"), "already a character")


async def test_an_accent_makes_another_name(party):
    await party.ana.slash("character rename", character="Brannoch", name="Мой")
    await party.bo.slash("character rename", character="Ilsabet", name="Мои")
    await party.cy.slash("character rename", character="Quill", name="Zoë")
    await party.gm.slash("aa damage", characters="мой, zoe", amount=2)
    assert [(await party.sheet(n, Sheet)).damage for n in ("Мой", "Мои", "Zoë")] == [2, 0, 2]
    for name in ("Ma", "Má"):
        await party.gm.slash("aa item", name=name, character="Zoe")
    await party.cy.slash("sheet")
    await party.cy.press("Equipment")
    await party.cy.choose("Remove", "Ma")
    assert (await party.sheet("Zoë", Sheet)).equipment[-1] == Item(name="Má")


async def test_an_item_is_replaced_though_its_accents_are_left_out(party):
    await party.put_sheet("Brannoch", Sheet(equipment=[Item(name="Épée", uses=1)]))
    told = await party.gm.slash("aa item", name="Epee", uses=3, character="Brannoch")
    assert (await party.sheet("Brannoch", Sheet)).equipment == (Item(name="Épée", uses=3),)
    assert "in place of Épée" in told.text


async def test_the_log_finds_a_former_name_without_its_accents(party):
    await party.ana.slash("character rename", character="Brannoch", name="Zoë")
    await party.ana.slash("character rename", character="Zoë", name="Wren")
    assert "is now called Wren" in (await party.bo.slash("log", character="zoe")).text


async def test_a_pick_from_a_released_card_finds_a_name_with_an_accent(party):
    await party.put_sheet("Brannoch", Sheet(equipment=[Item(name="Épée")]))
    await party.ana.slash("sheet")
    card = (await party.ana.press("Equipment")).card
    custom_id = card.menu("Remove")["custom_id"]
    data = {"custom_id": custom_id, "component_type": 3, "values": [tag("epee")]}
    await party.together(party.ana.use(card, data))
    assert (await party.sheet("Brannoch", Sheet)).equipment == ()


async def test_names_that_a_release_stored_are_found_and_undone(party):
    await store_name(party, "Brannoch", "\ufe0f")
    await store_name(party, "Ilsabet", "Qu\u200dill")
    names = ("\ufe0f", "Qu\u200dill", "Quill")
    for amount, name in enumerate(names, 1):
        assert name in await party.gm.suggest("aa damage", "characters")
        await party.gm.slash("aa damage", characters=name, amount=amount)
    assert [(await party.sheet(name, Sheet)).damage for name in names] == [1, 2, 3]
    before = await party.state()
    await party.gm.slash("character rename", character="Qu\u200dill", name="Ilsabet")
    await party.gm.slash("undo")
    assert await party.state() == before


@pytest.mark.parametrize("games", [["leaf"]])
async def test_a_right_to_left_name_is_isolated_from_the_score(table):
    await table.start("leaf", "Wren", "Oswin")
    await table.ana.slash("character rename", character="Wren", name=DAVID)
    await table.ana.slash("leaf challenge", target="Oswin")
    await table.ana.press("Attack")
    await table.bo.press("Move")
    assert f"\u2067{DAVID}\u2069 1–0 Oswin" in table.cy.card("Oswin").text


async def test_a_file_is_named_after_its_character_in_any_alphabet(party):
    old = "Brannoch"
    for name, file in [("Søren", "soren"), ("李小龍", "lixiaolong"), ("?!", "character")]:
        await party.ana.slash("character rename", character=old, name=(old := name))
        assert list((await party.ana.slash("character export")).card.files) == [f"{file}.json"]
