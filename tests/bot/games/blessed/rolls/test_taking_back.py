"""A card says nothing more of what has been struck, stopped or stepped in front of."""

from rules.blessed.characters.sheet import Sheet
from tests.bot.games.blessed.helpers import fight, live
from tests.rules.blessed.bench import sheet


async def drained(table, name):
    (power,) = (await table.sheet(name, Sheet)).specializations
    return power.needs_recharge


async def test_onlookers_share_one_button_for_vulnerable_and_a_strike_leaves_no_word_of_it(party):
    await party.put_sheet("Marisol", sheet(conditions=["Vulnerable Head"], Head=8))
    party.dice.script(8)
    card = (await party.ana.slash("blessed check", stat="Head")).card
    assert card.buttons.count("Make Marisol fail") == 1
    await party.cy.press("Make Marisol fail")
    assert card.text.startswith("Failure") and "Odile has the Vulnerable Marisol fail" in card.text
    await party.gm.press("GM…")
    await party.gm.press("Strike Marisol's Vulnerable")
    assert card.text.startswith("Medium Success") and "Vulnerable" not in card.text


async def test_immunity_that_is_struck_is_no_longer_told(party):
    await fight(
        party, "Tobiah, Marisol", "Heart Hurt Head", [8, 6, 4], recovery="9", tags="Immunity"
    )
    await party.gm.press("Pass")
    await party.bo.press("Attack Hulk")
    await party.gm.slash("screen")
    await party.gm.press("Immunity")
    assert "cannot harm Hulk" in live(party).text
    await party.gm.press("Strike Hulk's Immunity")
    assert "moves down to 8" in live(party).text and "Immunity" not in live(party).text


async def test_an_answer_to_a_hit_is_neither_told_nor_spent_once_the_hit_is_stopped(party):
    await party.put_sheet("Marisol", sheet("Spiked", blessings=[3, 3]))
    party.dice.script(6, 2)
    card = (await party.cy.slash("blessed attack", target="Marisol")).card
    await party.ana.press("Spiked")
    assert "Odile takes a lesser form" in card.text and await drained(party, "Marisol")
    await party.ana.press("Spark the defence")
    assert card.text.startswith("Failure") and "lesser form" not in card.text
    assert not await drained(party, "Marisol")


async def test_whoever_steps_in_front_ends_what_was_claimed_of_the_first_defender(party):
    await party.put_sheet("Marisol", sheet("Spiked"))
    await party.put_sheet("Tobiah", sheet(conditions=["Famous"], Hurt=8))
    await party.put_sheet("Odile", sheet("Protective"))
    party.dice.script(6)
    card = (await party.bo.slash("blessed attack", target="Marisol")).card
    await party.bo.press("Exert fame")
    await party.ana.press("Spiked")
    await party.cy.press("Protective")
    assert card.text.startswith("Minor Success") and "Spiked" not in card.text
    assert "Famous" not in card.text and card.button("Exert fame")
