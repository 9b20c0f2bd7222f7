"""A player's undo is refused once a later move rests on what it changed."""

import pytest

from rules.aptitude.sheet import Sheet
from storage import Entry


@pytest.fixture
async def shield(table):
    """Bo has given Quill a shield, where the house rules leave that to him."""
    table.dice.seed(1)
    await table.start("aa", "Brannoch", "Quill")
    await table.gm.slash("character opponent", name="Toll Bandit")
    await table.put_sheet("Quill", (await table.sheet("Quill", Sheet)).but(draft=True))
    await table.bo.slash("aa item", name="Shield", affinity="Evasiveness", bonus=5)
    return table


@pytest.mark.both_engines
async def test_an_attack_that_counted_a_shield_keeps_it_on_the_sheet(shield):
    attack = await shield.gm.slash("aa attack", target="Quill", character="Toll Bandit")
    assert "Cost 10" in attack.text and "Miss" in attack.text
    refusal = await shield.refused(shield.bo.slash("undo"), "built on")
    assert "Toll Bandit" in refusal.text and "A GM can undo it" in refusal.text
    await shield.gm.slash("undo")
    await shield.gm.slash("redo")
    await shield.refused(shield.bo.slash("undo"), "built on")
    await shield.gm.slash("undo")
    assert "Shield" in (await shield.bo.slash("undo")).text


async def test_the_refusal_tells_nothing_of_a_hidden_move(shield):
    before = (await shield.bo.slash("undo", preview=True)).card
    await shield.gm.slash("aa attack", target="Quill", character="Toll Bandit", hidden=True)
    refusal = await shield.refused(shield.bo.slash("undo"), "built on")
    assert refusal.text == "Play has built on your last move since. A GM can undo it."
    now = (await shield.bo.slash("undo", preview=True)).card
    assert (now.text, now.buttons) == (before.text, ["Undo it"])


async def test_a_move_of_format_1_may_have_read_anything(shield):
    await shield.ana.slash("aa roll", affinity="Acuity")

    def as_released(store):
        campaign = store.campaign_in(shield.guild.id, [shield.channel.id])
        for entry in store.every(Entry, campaign.id):
            store.replace(entry, entry.but(follows=None))

    await shield.env.bot.database.write(as_released)
    await shield.refused(shield.bo.slash("undo"), "before the bot's upgrade")
    await shield.gm.slash("undo")
    assert "Shield" in (await shield.bo.slash("undo")).text


async def test_a_player_brings_nothing_back_from_an_earlier_session(table):
    await table.start("aa", "Quill")
    asked = await table.ana.slash("character delete", character="Quill")
    assert "this game session ends" in asked.text
    await table.ana.press("Delete")
    await table.gm.slash("campaign session")
    await table.refused(table.ana.slash("undo"), "earlier game session")


@pytest.mark.parametrize("games", [["3d20"]])
async def test_nobody_steps_out_of_the_party_for_what_hits_it(table):
    await table.start("3d20", "Hesper", "Corvin")
    await table.ana.slash("character delete", character="Hesper")
    await table.ana.press("Delete")
    await table.gm.slash("3d20 award")
    await table.refused(table.ana.slash("undo"), "built on")


@pytest.mark.parametrize("games", [["3d20"]])
async def test_each_pool_is_relied_on_by_itself(table):
    table.dice.seed(1)
    await table.start("3d20", "Hesper", "Corvin")
    await table.gm.slash("3d20 award", amount=2)
    await table.ana.slash("3d20 spend", note="A rope")
    await table.bo.slash("3d20 spend", note="A lamp")
    await table.bo.slash("3d20 roll", skill="Run")
    pools = (await table.state())[0]["setup"]["player_advantage"]
    await table.ana.slash("undo")
    now = (await table.state())[0]["setup"]["player_advantage"]
    assert now == {**pools, str(table.ana.id): 2} and pools[str(table.ana.id)] == 1

    await table.ana.slash("3d20 spend", note="A rope")
    await table.bo.slash("3d20 oppose", skill="Shove", target="Hesper")
    await table.refused(table.ana.slash("undo"), "built on")


@pytest.mark.parametrize("games", [["blessed"]])
async def test_blessings_that_another_gains_do_not_take_undo_away(table):
    table.dice.seed(1)
    await table.start("blessed", "Marisol", "Tobiah")
    await table.bo.slash("character rename", character="Tobiah", name="Tob")
    assert "gains" in (await table.gm.slash("blessed award", characters="Marisol")).text
    assert "undid" in (await table.bo.slash("undo")).text


async def test_a_gm_keeps_a_house_rule_that_a_roll_was_played_by(table):
    table.dice.seed(1)
    await table.start("aa", "Quill")
    rules = (await table.gm.slash("campaign rules")).card
    await table.gm.choose("Change a house rule", rules.menus["Change a house rule"][0])
    await table.ana.slash("aa roll", affinity="Acuity")
    await table.refused(table.gm.slash("undo", mine=True), "Undo the later moves first")
