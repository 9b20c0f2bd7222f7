from tests.bot.games.aeralon.helpers import change, numbers, sheet


async def test_healing_from_the_sheet(party):
    await change(party, "Hedda", hit_dice=2)
    await party.cy.slash("sheet")
    await party.cy.choose("Use", "Bind Wounds")
    await party.cy.choose("Choose a target", "Hedda")
    party.dice.script(1, 1, 2, 4)
    assert "healed for 4 Hit Dice" in (await party.cy.press("No exertion")).text
    assert await numbers(party, "Hedda") == (6, 5)


async def test_a_defined_ability_wards_restores_and_is_maintained(party):
    options = {"ward": 2, "die": "d10", "restore": 1, "concentration": True, "uses": 1}
    await party.cy.slash("aeralon ability", name="Vigil", per="Recover", **options)
    await change(party, "Osric", resolve=3)
    party.dice.script(2, 2)
    await party.cy.slash("aeralon act", ability="vigil", exertion=0)
    after = await sheet(party, "Osric")
    assert (after.spell_armour, after.resolve, after.concentrating_on) == ((10, 10), 4, "Vigil")
    party.dice.script(4)
    assert "Vigil ends" in (await party.gm.slash("aeralon resolve check", target="Osric")).text


async def test_collapse_by_a_forced_check_and_waking(party):
    await party.cy.slash("aeralon ability", name="Dirge", check=True)
    await change(party, "Hedda", resolve=1)
    party.dice.script(2, 2, 3)
    answer = await party.cy.slash("aeralon attack", target="Hedda", ability="Dirge", exertion=0)
    assert "Hedda collapses" in answer.text
    await party.refused(party.ana.slash("aeralon act"), "collapsed and cannot act")
    await party.gm.slash("sheet", character="Hedda")
    await party.gm.press("GM: wake")
    assert await numbers(party, "Hedda") == (9, 1)


async def test_dying_outside_an_encounter_has_its_own_card(party):
    party.dice.script(5)
    await party.gm.slash("aeralon damage", characters="Tamsin", amount=10, defence=False)
    card = party.bo.card("Each round brings")
    await party.refused(party.bo.slash("aeralon heal"), "cannot act")
    party.dice.script(3)
    await party.bo.press("A round passes")
    await party.cy.press("Stabilize")
    party.dice.script(1, 1, 2)
    await party.cy.press("No exertion")
    assert "is stabilized and holds" in (await party.bo.press("A round passes")).text
    party.dice.script(1, 2)
    await party.gm.slash("aeralon heal", target="Tamsin", size="Moderate (2d6)")
    assert await numbers(party, "Tamsin") == (3, 4) and not card.buttons


async def test_an_ally_gives_the_dying_a_potion(party):
    await change(party, "Tamsin", hit_dice=0)
    party.dice.script(4)
    assert "Tamsin is back up" in (await party.cy.slash("aeralon heal", target="Tamsin")).text
    assert await numbers(party, "Tamsin") == (4, 5)
