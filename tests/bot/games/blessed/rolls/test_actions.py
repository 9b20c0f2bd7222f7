from rules.blessed.characters.sheet import Sheet
from tests.bot.games.blessed.helpers import answer_with, fields
from tests.rules.blessed.bench import sheet


async def blessings(table, name):
    return sorted((await table.sheet(name, Sheet)).blessings)


async def test_the_table_reacts_to_an_open_check(party):
    party.dice.script(2, 2)
    card = (await party.ana.slash("blessed check", stat="head", note="@everyone")).card
    assert card.text.startswith("Failure")
    await party.ana.press("Claim Busking")
    await party.bo.press("Help")
    await party.bo.fill({"Pay with": "4, for +2"})
    assert "Minor Success · 2 busts" in card.text and "+2 Tobiah's Help, +2 aid" in card.text
    await party.restart()
    await party.refused(party.cy.press("Spark…"), "or a GM can act for Marisol")
    await party.ana.press("Spark…")
    await party.ana.fill({"Spark": "With Home"})
    assert "Head and Home 2d4: 2 + 2 → 8" in card.text
    assert card.text.startswith("Medium Success · 1 bust")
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
    await party.gm.press("Strike Marisol's Busking")
    await party.gm.choose("As the GM", "Change the difficulty")
    await party.gm.fill({"Difficulty": "Hard"})
    assert answer.card.text.startswith("Failure\nMarisol rolls Head · Hard")
    await party.gm.press("Call it off")
    assert answer.card.text.startswith("Called off")


async def test_a_plain_defence_is_no_click_and_a_better_one_amends(party):
    await party.put_sheet("Marisol", sheet(blessings=[3, 3]))
    party.dice.script(3)
    card = (await party.bo.slash("blessed attack", target="Marisol")).card
    assert (
        card.text.startswith("Minor Success") and "Hurry · Easy\nEasy: larger attack" in card.text
    )
    await party.refused(party.bo.press("Take the hit"), "can act for Marisol")
    await party.refused(party.bo.slash("blessed attack", target="Marisol"), "Play waits")
    await party.ana.press("Spark the defence: makes it Normal, for two 3s")
    assert card.text.startswith("Failure") and await blessings(party, "Marisol") == []


async def test_a_defender_can_ask_to_be_asked_before_the_dice(party):
    await answer_with(party.ana, "Stop for me on any")
    answer = await party.bo.slash("blessed attack", target="Marisol")
    assert "with Hurt d8, violently" in answer.text and party.dice.rolled == []
    await party.refused(party.bo.press("Defend with Hurry"), "can act for Marisol")
    party.dice.script(3)
    await party.ana.press("Defend with Hurry")
    assert answer.card.text.startswith("Minor Success")


async def test_striking_history_weighs_the_attack_against_the_usual_defence(party):
    await party.put_sheet("Marisol", sheet(History=10))
    await party.gm.slash("blessed npc", name="Guard", die="d6")
    party.dice.script(9, 4, 4)
    card = (
        await party.ana.slash("blessed attack", target="Guard", stat="Heart", using="History")
    ).card
    assert "Defence: History · Easy" in card.text
    await party.gm.press("GM…")
    await party.gm.choose("As the GM", "Name the defence")
    await party.gm.fill({"The Stat": "Home"})
    assert "Defence: Home · Easy" in card.text
    await party.gm.press("Strike Marisol's History")
    assert card.text.startswith("Failure") and "Defence: Heart · Hard" in card.text


async def test_a_players_word_that_a_check_is_easy_is_a_claim(party):
    party.dice.script(4)
    card = (await party.ana.slash("blessed check", stat="Heart", difficulty="Easy")).card
    assert "Marisol claims Easy difficulty" in card.text
    await party.bo.press("Help")
    await party.bo.fill({"Pay with": "2"})
    assert "d8: 4 → 7" in card.text
    await party.gm.press("GM…")
    await party.gm.press("Strike Marisol's Easy")
    assert "d8: 4 → 5" in card.text


async def test_a_benched_character_does_not_help_its_own_player(party):
    await party.ana.slash("character pick", name="Wick")
    party.dice.script(3, 3)
    for name in ("Marisol", "Wick"):
        await party.ana.slash("blessed check", stat="Heart", character=name)
        await party.refused(party.ana.press("Help"), "not for any character of yours")


async def test_the_gm_is_told_that_a_success_is_vulnerable(party):
    await party.gm.slash(
        "blessed condition", characters="Marisol", condition="Vulnerable", stat="Heart"
    )
    party.dice.script(8)
    card = (await party.ana.slash("blessed check", stat="Heart")).card
    assert party.gm.mention in card.text
    await party.gm.press("GM: Make Marisol fail")
    assert card.text.startswith("Failure")


async def test_an_onlookers_specialization_amends_an_attack(party):
    await party.gm.slash(
        "blessed specialize", character="Odile", specialization="protective", aptitude="Locks"
    )
    party.dice.script(6)
    card = (await party.bo.slash("blessed attack", target="Marisol")).card
    await party.cy.press("Protective")
    assert "Tobiah attacks Odile" in card.text and not card.button("Protective")
    assert "spent; recharge: 1 Blessing worth 3+" in (await party.cy.slash("blessed use")).text
    await party.cy.choose("Use…", "Recharge Protective")
    await party.cy.fill({})
    assert await blessings(party, "Odile") == [4, 6]


async def test_an_opening_is_offered_only_once_a_decisive_choice_is_made(party):
    await party.put_sheet(
        "Tobiah", sheet(upgraded_ethic="Precision & Accuracy", banked=1, blessings=[2])
    )
    party.dice.script(2, 6)
    card = (await party.ana.slash("blessed check", stat="Head")).card
    await party.bo.press("Help")
    assert "Marisol could save the roll" in card.text and not card.button("Replace")
    await party.ana.press("Keep it: fails")
    await party.bo.press("Replace 1 spent Blessing", on=card)
    assert await blessings(party, "Tobiah") == [6]


async def test_a_first_roll_says_what_it_takes_and_what_a_bust_is(party):
    party.dice.script(3)
    card = (await party.ana.slash("blessed check", stat="Head")).card
    assert "It takes a 5" in card.text and "Claim only what bears on this" in card.text
    await party.ana.press("Claim Busking")
    assert "a bust is a complication" in card.text and "It takes" not in card.text


async def test_the_form_for_help_says_what_each_blessing_would_do(party):
    party.dice.script(3)
    await party.ana.slash("blessed check", stat="Head")
    options = fields((await party.bo.press("Help")).form)["Pay with"]["options"]
    assert [each["description"] for each in options] == ["Then: still fails", "Then: succeeds"]


async def test_a_players_word_that_a_check_is_complex_is_a_claim(party):
    party.dice.script(2, 8)
    card = (await party.ana.slash("blessed check", stat="Heart", rolls=2)).card
    assert card.text.startswith("Success") and "claims Complex difficulty" in card.text
    await party.gm.press("GM…")
    await party.gm.press("Strike Marisol's Complex")
    assert card.text.startswith("Failure")


async def test_a_refused_form_that_has_nothing_left_to_ask_makes_no_move_when_it_is_opened(party):
    await party.put_sheet("Odile", sheet(banked=3, upgraded_ethic="Greed & Vanity"))
    await party.cy.slash("blessed use")
    await party.cy.choose("Use…", "Spend banked")
    await party.refused(party.cy.fill({"How many": 4}), "How many")
    await party.gm.slash("character set", character="Odile", what="Banked", to=1)
    await party.refused(party.cy.press("Open it again"), "nothing left to ask")
