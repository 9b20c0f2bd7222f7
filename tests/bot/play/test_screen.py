from tests.bot.play.reading import live, numbers, pings, punch, to_the_foes


async def test_it_is_the_gms_alone(fight):
    await fight.refused(fight.ana.slash("screen"), "Only a GM")
    await fight.refused(fight.ana.press("GM…"), "for GMs")


async def test_it_has_the_numbers_and_stays_current_as_it_is_used(fight):
    await to_the_foes(fight)
    screen = (await fight.gm.slash("screen")).card
    assert screen.private and "Tough 1 · 3 Grit, 1 Wind" in screen.text
    assert "Undo takes back: Bram passes." in screen.text
    await punch(fight.gm, "Punch Bram", 6, on=screen)
    assert "Waits for you: Tough 2's turn" in screen.text and "deals 3" in screen.text
    assert "Tough 2's turn" in live(fight).text
    await fight.gm.press("Undo", on=screen)
    assert await numbers(fight, "Bram") == (5, 2) and "Tough 1's turn" in screen.text


async def test_undo_takes_back_only_what_it_showed(fight):
    screen = (await fight.gm.slash("screen")).card
    await fight.ana.press("Pass")
    await fight.refused(fight.gm.press("Undo", on=screen), "Another move has been made")


async def test_a_gm_acts_for_an_absent_player_by_name(fight):
    await fight.gm.slash("screen")
    await fight.gm.choose("Open…", "Act for Ada")
    await punch(fight.gm, "Punch Tough 2", 1)
    assert "Ada punches Tough 2" in live(fight).text


async def test_hidden_things_are_listed_and_stale_cards_are_settled(party):
    party.dice.script(5)
    await party.ana.slash("brawl punch", target="Bram", hidden=True)
    screen = (await party.gm.slash("screen")).card
    assert f"🔒 Waits for {party.bo.mention}: Bram may dodge" in screen.text
    await party.gm.press("Settle all cards")
    assert "Waits for" not in screen.text and await numbers(party, "Bram") == (3, 2)
    assert "Nothing is open" in (await party.bo.slash("resume")).text


async def test_fighters_come_and_go_and_the_fallen_are_cleared_away(fight):
    await fight.gm.slash("character set", character="Tough 1", what="Grit", to=0)
    await fight.gm.slash("screen")
    await fight.gm.press("Fighters and NPCs")
    await fight.gm.choose("Take out", "Ada")
    assert "Bram's turn" in fight.cy.card("Round 1").text
    await fight.gm.choose("Add to", "Ada")
    await fight.gm.press("End the brawl")
    await fight.gm.press("Back to the screen")
    screen = (await fight.gm.press("Clear away Tough 1")).card
    assert "Tough 1 ·" not in screen.text and "Tough 2 ·" in screen.text


async def test_a_reminder_pings_at_once_and_replaces_the_last(fight):
    await fight.gm.slash("screen")
    for _ in range(2):
        await fight.gm.press("Remind them")
        assert len(pings(fight, fight.ana)) == 1 and not pings(fight, fight.bo)


async def test_one_that_was_left_open_finds_the_next_fight(fight):
    screen = (await fight.gm.slash("screen")).card
    await fight.gm.press("Fighters and NPCs")
    await fight.gm.press("End the brawl")
    await fight.gm.press("Back to the screen")
    await fight.gm.slash("brawl combat", foes="Tough")
    await to_the_foes(fight)
    await fight.gm.press("Refresh", on=screen)
    assert "Run the foes" in screen.buttons
