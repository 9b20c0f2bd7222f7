"""People decide; routine runs itself."""

from tests.bot.play.reading import foes, live, numbers, punch, to_the_foes


async def answers(member, label):
    await member.press("My answers…")
    await member.choose("When play stops", label)


async def test_an_npc_reacts_by_itself_only_where_that_is_decisive(fight):
    await punch(fight.ana, "Punch Tough 1", 4)
    assert await numbers(fight, "Tough 1") == (3, 0) and "Bram's turn" in live(fight).text


async def test_running_the_foes_stops_for_a_player_and_then_goes_on(fight):
    await to_the_foes(fight)
    await fight.refused(fight.ana.press("Run the foes"), "Only a GM")
    await punch(fight.gm, "Run the foes", 4)
    assert "Round 1: Ada may dodge" in live(fight).text
    await punch(fight.ana, "Take 1", 2)
    assert "Round 2: Ada's turn" in live(fight).text and await numbers(fight, "Ada") == (4, 2)
    await to_the_foes(fight)
    assert live(fight).buttons[0] == "Run the foes"


async def test_a_gm_plays_an_npc_by_hand_in_one_press(fight):
    await to_the_foes(fight)
    await punch(fight.gm, "Punch Bram", 2)
    assert "Tough 1 punches Bram" in live(fight).text and "Tough 2's turn" in live(fight).text


async def test_with_the_foes_unasked_players_need_no_gm_from_start_to_end(fight):
    await foes(fight, "Foes act unasked")
    await punch(fight.ana, "Punch Tough 1", 6)
    await punch(fight.bo, "Punch Tough 1", 6, 1)
    await punch(fight.ana, "Punch Tough 2", 6)
    await punch(fight.bo, "Punch Tough 2", 6)
    assert f"Waiting for {fight.ana.mention}, {fight.bo.mention}" in live(fight).text
    await fight.refused(fight.cy.press("End the brawl"), "Only a GM")
    assert "is over, after 2 rounds" in (await fight.bo.press("End the brawl")).text


async def test_an_npc_played_by_hand_waits_for_the_gm_who_chooses_in_private(fight):
    await fight.gm.slash("screen")
    await fight.gm.press("Fighters and NPCs")
    await fight.gm.choose("Play an NPC by hand", "Tough 1")
    await punch(fight.ana, "Punch Tough 1", 4)
    assert live(fight).buttons == ["Choose for Tough 1…", "My answers…", "GM…"]
    assert not (await fight.ana.press("Choose for")).card.button("Dodge")
    await fight.gm.press("Choose for")
    await fight.gm.press("Take 1")
    assert await numbers(fight, "Tough 1") == (2, 1) and "Bram's turn" in live(fight).text


async def test_never_stop_for_me_leaves_the_choice_on_offer(fight):
    await answers(fight.bo, "Never stop")
    fight.dice.script(5)
    await fight.ana.slash("brawl punch", target="Bram")
    assert "Bram's turn" in live(fight).text and "Dodge: take 0" in live(fight).buttons


async def test_always_stop_for_me_holds_the_foes_for_a_choice_that_is_not_decisive(fight):
    await answers(fight.ana, "Stop for me on any roll")
    await to_the_foes(fight)
    await punch(fight.gm, "Run the foes", 6)
    assert live(fight).buttons[:2] == ["Take 3", "Dodge: take 1"]


async def test_play_for_me_takes_the_turn_that_is_waiting(fight):
    fight.dice.script(2)
    await answers(fight.ana, "Play for me")
    assert "Ada punches Tough 1" in live(fight).text and "Bram's turn" in live(fight).text
    assert "Play for me" in (await fight.ana.slash("answers")).text


async def test_a_fight_that_needs_nobody_stops_after_two_rounds(fight):
    await foes(fight, "Foes act unasked")
    await answers(fight.bo, "Play for me")
    fight.dice.script(*[1] * 8)
    await answers(fight.ana, "Play for me")
    assert "Round 3: Ada's turn" in live(fight).text
    await punch(fight.cy, "Go on", *[1] * 8)
    assert "Round 5: Ada's turn" in live(fight).text


async def test_a_game_sessions_end_stops_the_foes(fight):
    await to_the_foes(fight)
    await punch(fight.gm, "Run the foes", 4)
    await fight.gm.slash("campaign session")
    assert "Round 1: Tough 2's turn" in fight.cy.card("Round 1").text


async def test_undo_passes_over_a_standing_answer(fight):
    await fight.ana.press("Pass")
    await answers(fight.bo, "Never stop")
    assert "Ada passes" in (await fight.gm.slash("undo")).text
    assert "Never stop for me" in (await fight.bo.slash("answers")).text
