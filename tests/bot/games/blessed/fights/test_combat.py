from rules.blessed.characters.sheet import Sheet
from tests.bot.games.blessed.helpers import line_up, live
from tests.support.offered import play_offered


async def test_a_monstrous_endeavor_to_its_end_and_then_the_shop(party):
    gm, (ana, bo, cy) = party.gm, party.players
    await gm.slash("blessed npc", name="Eel", sp=4)
    await gm.slash("blessed npc", name="Hulk", best="Hurt", sp=7, recovery="3", tags="Revenge")
    await gm.slash("blessed combat", foes="Eel, Hulk", note="On the slipway")
    assert set(live(party).pinged) == {ana.id, bo.id, cy.id}

    await line_up(party, "Heart Hurt Head Hurt", [8, 8, 2, 4, 6], 4 + 4 + 1 + 2 + 3)
    assert "Odile's turn" in live(party).text
    assert "Then: Eel, Hulk, Marisol and Tobiah" in live(party).text
    await party.refused(bo.slash("blessed attack", target="Eel"), "on your turn")
    await cy.press("Pass")
    await gm.press("Pass")
    await gm.press("Violent Attack")
    await gm.fill({"Target": "Tobiah"})
    await bo.press("Defend with Hurry")
    await gm.press("Done")
    assert "Tobiah on 1 · Hurt 8 · ✨4\nWound on 0" in live(party).text
    await ana.press("Advance")
    await ana.press("Done")

    await party.restart()
    await bo.press("Violent Attack")
    await bo.fill({"Target": "Hulk"})
    await gm.press("Defend with Hurry")
    await bo.press("Done")
    assert "Hulk recovers, and returns to 7" in live(party).text
    assert "Revenge" not in party.everything_shown_to(bo)
    await gm.press("Attack")
    assert bo.card("Revenge: Hulk attacks out of turn")
    await bo.press("Defend with Hurry")
    await gm.press("Done")
    assert "Wound on 0, 1" in live(party).text

    await ana.press("Perform a Combo")
    await ana.press("Marisol: Move down")
    await ana.fill({"How far": 7})
    await ana.press("Marisol: Push an opponent")
    await ana.fill({"Target": "Hulk"})
    assert "Hulk is out" in live(party).text
    await ana.press("Marisol: End the Combo")

    await line_up(party, "Head Hurt Head Head", [2, 8, 2, 2], 1 + 4 + 1 + 1)
    for member in (ana, cy, gm):
        await member.press("Pass")
    await bo.press("Violent Attack")
    await gm.press("Defend with Hurry")
    await bo.press("Done")
    assert live(party).text.startswith("The allies win") and not live(party).buttons
    assert (await party.sheet("Tobiah", Sheet)).temporary == ()

    await gm.slash("campaign session")
    await bo.press("Go shopping")
    await bo.choose("Upgrade a Stat", "Hand d6 → d8")
    await bo.choose("Specialize: Ambidextrous", "Dominating")
    await bo.fill({"The Aptitude": "Boxing"})
    await bo.press("Buy one for 3 Blessings")
    await bo.choose("Upgrade a Stat", "Hurt d8 → d10")
    await bo.press("Lifestyle Upgrade")
    await bo.fill({"The new Lifestyle": "Driven"})
    tobiah = await party.sheet("Tobiah", Sheet)
    assert (tobiah.die("Hurt"), tobiah.lifestyle, tobiah.blessings) == (10, "Driven", ())
    assert ana.card("Tobiah specializes Boxing: Dominating")


async def test_an_award_or_a_dial_shifts_the_turn_and_ending_calls_off_the_check(party):
    await party.gm.slash("blessed endeavor", note="A race")
    await party.refused(party.gm.slash("blessed endeavor"), "under way")
    party.dice.script(2, 2, 3, 4, *[2] * 5)
    await party.ana.choose("Roll for position", "Head")
    await party.bo.press("Spark or other dice")
    await party.bo.press("Roll for position…")
    await party.bo.fill({"Stat": "Head", "Spark it with": "Home"})
    await party.gm.choose("Roll for position", "Hand")
    assert "Marisol's turn" in live(party).text and "Head and Home 5" in live(party).text
    assert "The GM rolled for Odile" in live(party).text
    await party.gm.slash("character set", character="Odile", what="Endeavor Blessings of 2", to=0)
    check = (await party.cy.press("Advance")).messages[-1]
    await party.gm.press("GM…", on=live(party))
    await party.gm.choose("As the GM", "End the Endeavor")
    assert check.text.startswith("Called off") and "The Endeavor is over" in live(party).text


async def test_sixty_npcs_and_thirty_monstrosities(party):
    gm = party.gm
    for name in ("Rat".ljust(36, "*"), "Bat"):
        await gm.slash("blessed npc", name=name, count=30, sp=40, recovery="1,2,3,4,5")
    await gm.slash("blessed combat", foes="Rat".ljust(36, "*"))
    await line_up(party, "Hurt Hurt Hurt Hurt", [2] * 33, 33)
    assert "Page 1 of" in live(party).text and "Marisol's turn" in live(party).text
    await party.ana.press("Violent Attack")
    await party.ana.fill({"Target": "Rat".ljust(36, "*") + " 30"})
    assert gm.card("* 30 must defend")
    await gm.press("GM…", on=live(party))
    await gm.choose("As the GM", "Bring in")
    await gm.fill({"Who": "bat 29"})
    assert "Bat 29 joins" in live(party).text


async def test_the_command_adds_to_an_endeavor_that_is_under_way(party):
    gm = party.gm
    await party.refused(gm.slash("blessed combat"), "Name the foes")
    await gm.slash("blessed npc", name="Eel", count=2, sp=4)
    await gm.slash("blessed npc", name="Lurker", hidden=True)
    await gm.slash("blessed combat", foes="Eel 1", characters="Marisol")
    await gm.slash("blessed combat", foes="Eel", characters="Odile")
    assert "Odile and Eel 2 join" in live(party).text and "Tobiah" not in live(party).text
    seen = party.everything_shown_to(party.ana)
    assert (await gm.slash("blessed combat", foes="Lurker")).private
    assert party.everything_shown_to(party.ana) == seen
    assert "Lurker" not in (await party.ana.slash("log")).text
    await party.refused(gm.slash("blessed combat", foes="Eel"), "Name someone new")
    await party.refused(gm.slash("blessed endeavor"), "Another kind")


async def test_an_endeavor_played_from_offered_controls(party):
    await party.gm.slash("character opponent", name="Moth Choir")
    await party.gm.slash("blessed combat", foes="Moth Choir")

    async def second_round():
        return not live(party).text.startswith("Round 1")

    rarely = ["GM…", "React…", "Spark or other"]
    assert await play_offered(party, 1, until=second_round, rarely=rarely)
