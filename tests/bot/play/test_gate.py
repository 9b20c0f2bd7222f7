"""One gate, and delay never pays."""

from tests.bot.play.reading import live, numbers, punch, to_the_foes


async def test_a_command_passes_the_same_check_as_a_button_hidden_or_not(fight):
    for hidden in (False, True):
        typed = fight.bo.slash("brawl punch", target="Tough 1", hidden=hidden)
        await fight.refused(typed, "It is not Bram's turn")
    await fight.refused(fight.bo.press("Punch Tough 1"), "or a GM can act for Ada")
    fight.dice.script(1)
    await fight.ana.slash("brawl punch", target="Tough 1", hidden=True)
    await fight.refused(fight.ana.slash("brawl punch", target="Tough 1"), "has had this round's")


async def test_an_outsider_is_refused_and_can_join(fight):
    await fight.cy.slash("character pick", name="Cleo")
    await fight.refused(fight.cy.slash("brawl punch", target="Tough 1"), "not in that brawl")
    await fight.cy.press("Join as Cleo")
    await to_the_foes(fight)
    await punch(fight.gm, "Run the foes", 1, 1)
    assert "Round 1: Cleo's turn" in live(fight).text


async def test_a_target_from_outside_is_drawn_in(fight):
    await fight.cy.slash("character pick", name="Cleo")
    fight.dice.script(1)
    await fight.ana.slash("brawl punch", target="Cleo")
    assert "▫️ Cleo" in live(fight).text
    await fight.gm.press("GM…")
    await fight.gm.press("Call it off")
    assert "Cleo ·" not in live(fight).text


async def test_a_command_acts_for_the_npc_whose_turn_it_is(fight):
    await to_the_foes(fight)
    fight.dice.script(1)
    await fight.gm.slash("brawl punch", target="Bram")
    assert "Tough 1 punches Bram" in live(fight).text


async def test_only_a_gm_overtakes_a_decisive_choice_and_the_card_says_so(fight):
    fight.dice.script(5)
    await fight.ana.slash("brawl punch", target="Bram")
    assert live(fight).buttons[:2] == ["Dodge: take 0", "Take 2"]
    waits = f"Play waits for an answer from {fight.bo.mention}"
    await fight.refused(fight.ana.slash("brawl punch", target="Tough 1"), waits)
    await fight.refused(fight.ana.press("Take 2"), "or a GM can act for Bram")
    fight.dice.script(1)
    await fight.gm.slash("brawl punch", character="Bram", target="Tough 1")
    assert "No answer from Bram in time: Take 2" in fight.cy.card("hits for 2").text
    assert await numbers(fight, "Bram") == (3, 2)


async def test_to_act_is_to_let_it_stand(party):
    party.dice.script(5, 1)
    card = (await party.ana.slash("brawl punch", target="Bram")).card
    old = card.frozen()
    await party.bo.slash("brawl punch", target="Ada")
    assert not card.buttons and "No answer from Bram in time: Take 2" in card.text
    assert (await party.bo.press("Dodge", on=old)).refused
    assert await numbers(party, "Bram") == (3, 2)


async def test_a_game_sessions_end_settles_all_but_the_fight(fight):
    fight.dice.script(5)
    await fight.ana.slash("brawl punch", target="Bram")
    assert (
        "Still open for the next session: A brawl"
        in (await fight.gm.slash("campaign session")).text
    )
    card = fight.cy.card("Round 1")
    assert "Round 1: Bram's turn" in card.text and not card.button("Dodge")


async def test_a_result_that_could_be_amended_holds_nothing_up(party):
    party.dice.script(1)
    card = (await party.ana.slash("brawl punch", target="Bram")).card
    assert "Nothing is open" in (await party.gm.slash("resume")).text
    await party.ana.slash("character delete", character="Ada")
    assert "was deleted" in (await party.ana.press("Delete")).text + party.cy.sees()[-1].text
    assert not card.buttons


async def test_a_second_character_is_not_drawn_in_by_being_a_target(fight):
    await fight.ana.slash("character pick", name="Cleo")
    await fight.refused(fight.ana.slash("brawl punch", target="Cleo"), "must join it first")


async def test_joining_overtakes_nobody(fight):
    await fight.cy.slash("character pick", name="Cleo")
    dee = fight.join("dee")
    await dee.slash("character pick", name="Ada")
    await dee.slash("brawl punch", target="Tough 1")
    fight.dice.script(5)
    await fight.ana.slash("brawl punch", target="Cleo")
    await dee.press("Join as")
    assert "Round 1: Cleo may dodge" in live(fight).text


async def test_outside_a_fight_too_a_player_cannot_take_anothers_decisive_choice(party):
    party.dice.script(5)
    await party.gm.slash("brawl punch", character="Tough 1", target="Bram")
    await party.refused(party.ana.slash("brawl punch", target="Bram"), "Play waits for an answer")
