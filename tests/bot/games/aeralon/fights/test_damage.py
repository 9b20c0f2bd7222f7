import pytest

from tests.bot.games.aeralon.helpers import change, fight, house_rule, live, numbers, sheet


async def test_the_gm_changes_or_waives_damage_after_it_has_landed(party):
    party.dice.script(1, 5)  # 5 damage less 1 held: both armour dice and 2 of the body
    card = (await party.gm.slash("aeralon damage", characters="Tamsin", amount=5)).card
    assert "Tamsin stops 1 of 5" in card.text and await numbers(party, "Tamsin") == (6, 5)
    await party.gm.press("GM…")
    await party.gm.press("Change the damage")
    await party.gm.fill({"Damage": 2})
    after = await sheet(party, "Tamsin")
    assert "stops 1 of 2" in card.text and (after.hit_dice, after.armour_dice_lost) == (8, 1)
    await party.gm.press("Waive")
    assert "waived" in card.text and not (await sheet(party, "Tamsin")).armour_dice_lost


async def test_the_gm_changes_an_attacks_damage_and_a_fall_is_taken_back(party):
    await change(party, "Osric", hit_dice=1, armour_dice_lost=2)
    party.dice.script(6, 6, 5, 1, 3)
    card = (await party.ana.slash("aeralon attack", target="Osric", exertion=0)).card
    dying = party.cy.card("Each round brings")
    assert await numbers(party, "Osric") == (0, 4)
    await party.gm.press("GM…", on=card)
    await party.gm.press("Change the damage")
    await party.gm.fill({"Damage": 1})
    assert await numbers(party, "Osric") == (1, 5) and not dying.buttons


@pytest.mark.parametrize(
    ("rule", "faces", "saying"),
    [
        ("pool", (5, 2), "Armour d6: 5 held, 2 failed, 1 die lost"),
        ("layered", (5, 2, 8, 1), "Armour d6: 5 held, 2 failed, 2 dice lost"),
    ],
)
async def test_a_house_rule_changes_the_defence(party, rule, faces, saying):
    await house_rule(party, f"Defence: {rule}")
    party.dice.script(*faces)
    assert saying in (await party.gm.slash("aeralon damage", characters="Tamsin", amount=2)).text


async def test_damage_to_several_is_defended_by_each(party):
    party.dice.script(5, 4)
    cards = (await party.gm.slash("aeralon damage", characters="Tamsin, Osric", amount=1)).messages
    assert "Tamsin stops all" in cards[0].text and "Osric stops none" in cards[1].text
    await party.gm.slash("aeralon npc", name="Rat", count=11)
    await party.refused(party.gm.slash("aeralon damage", characters="Rat", amount=1), "10 at most")


async def test_nobody_acts_or_rests_ahead_of_the_blow_that_fells_them(party):
    await change(party, "Hedda", hit_dice=1, armour_dice_lost=2, shield_lost=True)
    await fight(party)
    party.dice.script(5, 5, 5)
    await party.gm.slash("aeralon damage", characters="Hedda", amount=6)
    assert "Hedda is dying" in live(party.ana).text and "Tamsin's turn" in live(party.ana).text
    await party.refused(party.ana.slash("aeralon attack", target="Ditch"), "dying and cannot act")
    await party.refused(party.ana.slash("aeralon rest"), "dying and cannot act")


async def test_a_players_made_up_attack_waits_for_a_gm_if_it_beats_their_weapons(party):
    party.dice.script(1, 1)
    assert (
        "Miss" in (await party.bo.slash("aeralon act", damage=1, target="Osric", exertion=0)).text
    )
    answer = await party.bo.slash("aeralon act", damage=50, target="Osric", exertion=0)
    assert "Tamsin asks to attack for 50 damage" in answer.text and len(party.dice.rolled) == 2
    party.dice.script(1, 2, 1, 1, 5)
    await party.gm.press("Allow it")
    assert await numbers(party, "Osric") == (0, 5)
