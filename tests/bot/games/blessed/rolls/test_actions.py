from rules.blessed.characters.sheet import Sheet
from tests.rules.blessed.bench import sheet


async def blessings(table, name):
    return sorted((await table.sheet(name, Sheet)).blessings)


async def test_the_table_reacts_to_an_open_check(party):
    party.dice.script(2, 1, 2, 3)
    card = (await party.ana.slash("blessed check", stat="head", note="@everyone")).card
    assert card.text.startswith("Failure") and card.pinged == []
    await party.ana.press("Claim Busking")
    await party.bo.press("Help")
    await party.bo.fill({"Pay with": "4, for +2"})
    assert "Minor Success · 2 busts" in card.text and "+2 Tobiah's Help, +2 aid" in card.text
    await party.restart()
    await party.ana.press("Spark")
    await party.ana.fill({"Spark": "With Home"})
    assert "Head and Home 2d4: 2 + 1 + (2, 3) → 10" in card.text
    await party.refused(party.cy.press("Done"), "or a GM can act for Marisol")
    await party.ana.press("Done")
    assert card.text.startswith("Medium Success · 1 bust") and not card.buttons
    assert (await blessings(party, "Marisol"), await blessings(party, "Tobiah")) == ([5], [2, 2])


async def test_two_helpers_at_once_both_count_and_a_double_click_once(party):
    for name in ("Tobiah", "Odile"):
        await party.put_sheet(name, sheet(blessings=[2, 2]))
    party.dice.script(3)
    card = (await party.ana.slash("blessed check", stat="Head")).card
    await party.together(party.bo.click("Help"), party.cy.click("Help"), party.bo.click("Help"))
    assert card.text.startswith("Minor Success · 3 busts")
    assert "Help" not in card.buttons


async def test_the_gm_rolls_for_a_player_and_overrules(party):
    party.dice.script(3, 4)
    answer = await party.gm.slash(
        "blessed check", stat="Head", character="Marisol", aptitude="Busk"
    )
    assert f"Rolled by {party.gm.mention}" in answer.text
    await party.refused(party.ana.press("GM…"), "for GMs")
    await party.gm.press("GM…")
    await party.gm.choose("As the GM", "Strike Marisol's Busking")
    await party.gm.press("GM…")
    await party.gm.choose("As the GM", "Change the difficulty")
    await party.gm.fill({"Difficulty": "Hard"})
    assert answer.card.text.startswith("Failure\nMarisol rolls Head · Hard")
    await party.gm.press("GM…")
    await party.gm.choose("As the GM", "Call it off")
    assert answer.card.text.startswith("Called off")


async def test_an_attack_waits_for_its_defence(party):
    answer = await party.bo.slash("blessed attack", target="Marisol")
    assert "with Hurt d8, violently" in answer.text and answer.card.pinged == [party.ana.id]
    await party.refused(party.bo.press("Defend with Hurry"), "can act for Marisol")
    party.dice.script(3)
    await party.ana.press("Defend with Hurry")
    assert "Defence: Hurry · Easy\nEasy: larger attack" in answer.card.text
    assert answer.card.text.startswith("Minor Success")


async def test_an_onlookers_specialization_is_behind_react(party):
    await party.gm.slash(
        "blessed specialize", character="Odile", specialization="protective", aptitude="Locks"
    )
    card = (await party.bo.slash("blessed attack", target="Marisol")).card
    await party.cy.press("React…")
    await party.cy.choose("React…", "Protective")
    assert card.text.startswith("Odile must defend") and "React…" not in card.buttons
    assert "spent; recharge: 1 Blessing worth 3+" in (await party.cy.slash("blessed use")).text
    await party.cy.choose("Use…", "Recharge Protective")
    await party.cy.fill({})
    assert await blessings(party, "Odile") == [4, 6]
