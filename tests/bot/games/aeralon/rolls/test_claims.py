from rules.aeralon.abilities import Ability
from tests.bot.games.aeralon.helpers import change, fight, numbers, sheet


async def claim(table, member, ability, *faces):
    await member.choose("Claim an ability", ability)
    table.dice.script(*faces)
    return await member.press("No exertion")


async def strike(table, name, card):
    await table.gm.press("GM…", on=card)
    await table.gm.choose("Strike a claim", name)


async def test_a_claim_lands_at_once_and_a_strike_lands_it_again_without(party):
    party.dice.script(2, 2, 6, 6, 1, 1)
    card = (await party.ana.slash("aeralon attack", target="Osric", exertion=0, extra=2)).card
    assert "Hit for 4 damage" in card.text and await numbers(party, "Osric") == (6, 5)
    await party.refused(party.ana.press("GM…"), "for GMs")
    await strike(party, "Hedda", card)
    assert "stops none of 2 damage" in card.text and "Claimed 6 6 struck" in card.text
    assert await numbers(party, "Osric") == (8, 5)


async def test_a_claim_puts_off_no_burn(party):
    party.dice.script(5, 5, 1, 1, 5, 1)
    await party.ana.slash("aeralon act", exertion=2, extra=1)
    assert await numbers(party, "Hedda") == (7, 4)
    await party.gm.slash("aeralon recover")
    party.dice.script(3, 3)
    await party.ana.slash("aeralon act", exertion=0)
    assert await numbers(party, "Hedda") == (9, 5)


async def test_a_strike_gives_back_the_use_and_can_turn_an_expert_action_to_failure(party):
    knack = Ability(name="Knack", domain="craft", bonus_dice=1, uses=1)
    await change(party, "Hedda", abilities=[knack])
    card = (await party.ana.slash("aeralon act", tier="Expert")).card
    await party.ana.choose("Claim an ability", "Knack")
    party.dice.script(2, 2, 2, 4, 1)
    await party.ana.press("Exert 1")
    assert (
        card.text.startswith("Success") and not (await sheet(party, "Hedda")).abilities[0].uses_left
    )
    await strike(party, "Hedda", card)
    assert card.text.startswith("Failure") and await numbers(party, "Hedda") == (9, 4)
    assert (await sheet(party, "Hedda")).abilities[0].uses_left == 1


async def test_dice_that_a_gm_gives_are_no_claim(party):
    party.dice.script(2, 2, 2)
    card = (await party.gm.slash("aeralon act", character="Hedda", exertion=0, extra=1)).card
    assert "Bonus 2" in card.text and "Claimed" not in card.text


async def test_nobody_waits_for_a_claim_and_the_next_act_makes_it_stand(party):
    await fight(party)
    party.dice.script(*[2] * 6)
    await party.ana.press("End turn")
    await party.bo.slash("aeralon act", domain="Wilderness", exertion=0)
    assert (await party.gm.slash("screen")).card.menus["Strike a claim"] == ["Tamsin"]
    await party.bo.slash("aeralon act", exertion=0)
    assert "Strike a claim" not in (await party.gm.slash("screen")).card.menus
    assert party.cy.card("Osric's turn")


async def test_any_share_of_a_task_can_be_struck_also_after_the_last_roll(party):
    card = (await party.gm.slash("aeralon call", required=5, characters="Tamsin, Hedda")).card
    await party.bo.press("Odds")
    await claim(party, party.bo, "Road Sense", 2, 2, 2, 2)
    party.dice.script(2, 2)
    await party.ana.press("No exertion", on=card)
    assert "Success, 1 extra" in card.text
    await strike(party, "Tamsin", card)
    assert "Failure, 1 short" in card.text


async def test_a_claim_in_a_hidden_task_is_struck_in_secret(party):
    card = (await party.gm.slash("aeralon call", required=3, characters="Tamsin", hidden=True)).card
    await party.bo.press("Odds")
    await claim(party, party.bo, "Road Sense", 2, 2, 2, 2)
    await strike(party, "Tamsin", card)
    await party.ana.slash("log")
    assert "claim" not in party.everything_shown_to(party.ana).lower()


async def test_a_strike_turns_a_chase(party):
    card = (await party.gm.slash("aeralon chase", lead="Tamsin", pursuer="Osric")).card
    await party.bo.press("Odds")
    await claim(party, party.bo, "Road Sense")
    party.dice.script(3, 2, 6, 6, 3, 3)
    await party.cy.press("No exertion")
    assert "Tamsin escapes" in card.text
    await strike(party, "Tamsin", card)
    assert "Osric catches Tamsin" in card.text
