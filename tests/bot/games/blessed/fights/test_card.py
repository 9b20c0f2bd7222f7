from tests.bot.games.blessed.helpers import by_hand, direct, fight, house_rule, live, story


async def test_the_goal_and_its_progress_are_on_the_card_in_every_round(party):
    await fight(party, "Marisol", "Heart Head", [8, 6], die="d6")
    await party.gm.press("Advance: 1 Scheme")
    await party.ana.press("Advance: up 4")
    await party.ana.press("Take none")
    assert (
        "Round 2: Roll for position\nGoal: push every foe to 0 (0 of 1 out), or Declare Victory on"
        " each from 30 (best: 4). Allies fall to 3 Wounds in a row and a Combo, or to 10 Schemes"
        " in a row (1 so far)."
    ) in live(party).text


async def test_how_it_works_and_ones_blessings_are_one_press_away(party):
    await house_rule(party, "Three Wounds in a row: Out at once")
    await fight(party, "Marisol", "Heart Head", [4, 4])
    guide = await party.cy.press("How this works")
    assert guide.private and "3 in a row put you out." in guide.text
    own = await party.ana.press("My Blessings")
    assert own.private and "Blessings: 5 3 3 · temporary: 2 2" in own.text
    await party.refused(party.cy.press("My Blessings"), "None of your characters")
    assert "Hulk · foe on 10 · Head 4 · ✨2\n" in live(party).text


async def test_a_tie_is_shown_and_the_gm_settles_it_in_one_press(party):
    await fight(party, "Marisol, Tobiah", "Heart Hurt Head", [4, 8, 4])
    assert "Marisol's turn" in live(party).text and "Tied with Hulk" in live(party).text
    await party.gm.press("GM…")
    await party.gm.press("Tie: give it to Hulk")
    assert "Hulk's turn" in live(party).text and "Tied" not in live(party).text


async def test_the_story_tells_of_a_special_action_that_was_a_tie(party):
    await fight(party, "Marisol", "Heart Head", [4, 4])
    for member in (party.ana, party.gm):
        await member.press("Pass")
    assert "Tied with Hulk" in live(party).text
    await party.ana.press("Combo: Hulk down 2")
    assert "Marisol performs a Combo, on a tie with Hulk" in story(party)


async def test_each_newcomers_side_is_told(party):
    await fight(party, "Marisol", "Heart Head", [4, 4])
    await party.gm.slash("blessed npc", name="Guide")
    await direct(party, "Bring in", {"Who": "Tobiah"})
    await direct(party, "Bring in", {"Who": "Guide", "Side": "Allies"})
    assert "Tobiah joins the allies" in story(party) and "Guide · ally on 0" in live(party).text


async def test_a_race_ends_at_its_finish_line_unless_the_gm_strikes_the_last_step(party):
    await party.gm.slash("blessed endeavor", characters="Marisol, Tobiah", finish=9)
    party.dice.script(4, 6, *[2] * 5)
    await party.ana.choose("Roll for position with", "Heart")
    await party.bo.choose("Roll for position with", "Hand")
    await party.gm.slash("blessed endeavor", finish=4)
    await direct(party, "Move on the track", {"Who": "Marisol", "By how": 3})
    assert "first to the finish line on 4. Marisol leads, on 3." in live(party).text
    await party.ana.press("Advance")
    await party.ana.press("Claim Busking: succeeds, up 1, to the finish")
    assert "Round 1: Marisol wins the race" in live(party).text
    await party.refused(party.bo.slash("blessed attack", target="Marisol"), "on your turn")
    await party.gm.slash("screen")
    await party.gm.press("Strike Marisol's Busking")
    assert "wins" not in live(party).text
    await party.ana.press("Claim Calming Crowds")
    await party.gm.press("End the Endeavor", on=live(party))
    assert "after 1 round\nMarisol wins the race." in live(party).text and not live(party).buttons


async def test_a_race_with_no_finish_line_names_who_led(party):
    await party.gm.slash("blessed endeavor")
    await direct(party, "Set the finish line", {"Its position": 12})
    await direct(party, "Set the finish line", {"Its position": 0})
    for name in ("Tobiah", "Odile"):
        await direct(party, "Move on the track", {"Who": name, "By how": 2})
    await party.gm.press("End the Endeavor")
    assert "Tobiah and Odile led, on 2." in live(party).text


async def test_the_gm_alone_is_told_that_a_foes_roll_could_be_saved(party):
    await fight(party, "Marisol", "Heart Head", [8, 3], aptitudes="Gnawing")
    await party.gm.press("Advance: fails unless aided")
    assert "Marisol's turn" in live(party).text
    await party.gm.press("Claim Gnawing")
    assert "Scheme on 10" in live(party).text and "Gnawing" not in party.everything_shown_to(
        party.ana
    )


async def test_each_failure_of_a_foe_that_is_played_by_hand_waits_for_the_gm(party):
    await fight(party, "Marisol", "Heart Head", [8, 2])
    await by_hand(party, "Hulk")
    await party.gm.press("Advance", on=live(party))
    assert "Hulk's roll fails, unless the GM saves it" in live(party).text
    await party.gm.press("Choose for Hulk")
    await party.gm.press("Keep it: fails")
    assert "Marisol's turn" in live(party).text
