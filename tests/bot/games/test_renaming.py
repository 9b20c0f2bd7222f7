"""A new name, in the middle of what refers to the old one."""

import pytest

from rules.three_d20.sheet import Sheet


def playing(*keys):
    return pytest.mark.parametrize("game", keys, indirect=True)


async def begin(table, game):
    hero, friend = (made.name for made in game.ready_made[:2])
    await table.start(game.key, hero, friend)
    table.dice.seed(3)
    return hero, friend, game.opponents[0].name


async def reveal(table):
    ((prompt, (title,)),) = (await table.gm.slash("reveal")).card.menus.items()
    await table.gm.choose(prompt, title)
    assert not (await table.gm.press("Reveal")).refused


async def test_an_ambushers_attack_is_revealed_without_its_old_number(table, game):
    hero, _, foe = await begin(table, game)
    await table.gm.slash("character opponent", name=foe, count=2, hidden=True)
    await table.gm.slash(f"{game.key} attack", character=f"{foe} 2", target=hero, hidden=True)
    await table.gm.slash("character hide", character=f"{foe} 2", hidden=False)
    assert f"{foe} 1 comes into view." in (await table.cy.slash("log")).text
    await reveal(table)
    assert f"Revealed: {foe} 1" in (await table.cy.slash("log")).text
    await table.cy.slash("campaign status")
    assert f"{foe} 2" not in table.everything_shown_to(table.cy)


@playing("leaf")
async def test_open_cards_are_listed_by_the_new_name_until_that_is_undone(table, game):
    hero, _, _ = await begin(table, game)
    await table.ana.slash("leaf action", obstacle="Wall")
    await table.ana.slash("character rename", character=hero, name="Zed")
    assert "Zed against Wall" in (await table.bo.slash("campaign status")).text
    await table.ana.slash("undo")
    assert f"{hero} against Wall" in (await table.bo.slash("campaign status")).text


@playing("leaf")
async def test_a_hidden_npcs_new_name_stays_off_public_lists(table, game):
    _, _, foe = await begin(table, game)
    await table.gm.slash("character opponent", name=foe)
    await table.ana.slash("leaf challenge", target=foe)
    await table.gm.slash("character hide", character=foe)
    await table.gm.slash("character rename", character=foe, name="The Duke")
    await table.bo.slash("campaign status")
    assert "The Duke" not in table.everything_shown_to(table.bo)


@playing("3d20")
async def test_a_request_can_be_allowed_after_those_in_it_are_renamed(table, game):
    hero, friend, _ = await begin(table, game)
    await table.gm.slash("character set", character=friend, what="Life", to=1)
    card = (await table.ana.slash("3d20 potion", characters=friend, amount=7)).card
    for old, new in ((friend, "Zed, the Bold"), (hero, friend)):
        await table.gm.slash("character rename", character=old, name=new)
    assert f"{friend} asks to give Zed, the Bold a potion of 7 Life" in card.text
    await table.gm.press("Allow it", on=card)
    assert (await table.sheet("Zed, the Bold", Sheet)).life == 8


@playing("aa")
async def test_a_request_whose_form_was_overtaken_tells_the_gm_what_to_do(table, game):
    hero, _, _ = await begin(table, game)
    await table.ana.slash("sheet")
    await table.ana.press("Equipment")
    await table.ana.choose("Change or rename", "Boat hook")
    await table.ana.fill({"Base damage": 4})
    await table.gm.slash("character set", character=hero, what="Boat hook damage", to=3)
    await table.refused(table.gm.press("Allow it"), "Turn it down, and have it asked afresh")


@playing("aa")
async def test_a_roll_stays_open_when_the_item_that_it_used_is_renamed(table, game):
    hero, _, _ = await begin(table, game)
    gm, ana = table.gm, table.ana
    await gm.slash("aa item", name="Tonic", affinity="Acuity", bonus=2, uses=3, character=hero)
    table.dice.script(2, 5, 5, 2, 3)
    card = (await ana.slash("aa roll", affinity="Acuity", cost=4, item="Tonic")).card
    await ana.slash("sheet")
    await ana.press("Equipment")
    await ana.choose("Change or rename", "Tonic")
    assert "Elixir (+2 Acuity, 2 uses left)" in (await ana.fill({"Name": "Elixir"})).text
    assert card.button("Succeed, take 2 damage")
    await gm.press("GM…", on=card)
    assert not (await gm.choose("Strike a claim", "Tonic")).refused
    assert (await table.sheet(hero, game.sheet)).item("Elixir").uses == 3
