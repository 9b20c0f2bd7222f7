from rules.aeralon.abilities import Ability
from tests.bot.games.aeralon.helpers import change, fight, numbers, sheet


async def claim(table, member, ability, *faces):
    await member.choose("Claim an ability", ability)
    table.dice.script(*faces)
    return await member.press("No exertion")


async def strike(table, name, card):
    await table.gm.press("GM…", on=card)
    await table.gm.choose("Strike a claim", name)


async def test_struck_dice_do_not_count_and_the_roll_lands_without_them(party):
    party.dice.script(2, 2, 6, 6)
    card = (await party.ana.slash("aeralon attack", target="Osric", exertion=0, extra=2)).card
    assert "Hit for 4 damage" in card.text and card.buttons == ["Accept", "GM…"]
    await party.refused(party.bo.press("Accept"), "Only the player who made the claim")
    await party.refused(party.ana.press("GM…"), "for GMs")
    await strike(party, "Hedda", card)
    assert "Osric faces 2 damage" in card.text and "Claimed 6 6 struck" in card.text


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
    assert "Bonus 2" in card.text and not card.buttons


async def test_acting_again_accepts_and_the_round_waits_for_a_claim(party):
    await fight(party)
    party.dice.script(*[2] * 8)
    await party.ana.press("End turn")
    first = await party.bo.slash("aeralon act", domain="Wilderness", exertion=0)
    await party.bo.slash("aeralon act", domain="Wilderness", exertion=0)
    assert not first.card.buttons
    await party.cy.press("End turn")
    assert "Round 1: last actions" in (await party.gm.press("End turn")).text
    assert "Round 2" in (await party.bo.press("Accept")).text


async def test_a_task_stays_open_for_a_claim(party):
    card = (await party.gm.slash("aeralon call", required=3, characters="Tamsin")).card
    await party.bo.press("Roll…")
    await claim(party, party.bo, "Road Sense", 2, 2, 2, 2)
    assert "4 of 3" in card.text and card.buttons == ["Accept", "GM…"]
    await strike(party, "Tamsin", card)
    assert "Failure, 1 short" in card.text and not card.buttons


async def test_a_claim_in_a_hidden_task_is_struck_in_secret(party):
    card = (await party.gm.slash("aeralon call", required=3, characters="Tamsin", hidden=True)).card
    await party.bo.press("Roll…")
    await claim(party, party.bo, "Road Sense", 2, 2, 2, 2)
    await strike(party, "Tamsin", card)
    await party.ana.slash("log")
    assert "claim" not in party.everything_shown_to(party.ana).lower()


async def test_a_strike_turns_a_chase(party):
    card = (await party.gm.slash("aeralon chase", lead="Tamsin", pursuer="Osric")).card
    await party.bo.press("Roll…")
    await claim(party, party.bo, "Road Sense")
    await party.gm.press("Roll…")
    party.dice.script(3, 2, 6, 6, 3, 3)
    await party.gm.press("No exertion")
    assert "Tamsin escapes" in card.text and card.buttons == ["Accept", "GM…"]
    await strike(party, "Tamsin", card)
    assert "Osric catches Tamsin" in card.text and not card.buttons
