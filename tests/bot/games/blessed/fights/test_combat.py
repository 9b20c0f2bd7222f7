from rules.blessed.characters.sheet import Sheet
from tests.bot.games.blessed.helpers import direct, fight, line_up, live, story
from tests.support.offered import play_offered


async def test_a_monstrous_endeavor_to_its_end_and_then_the_shop(party):
    gm, (ana, bo, cy) = party.gm, party.players
    await gm.slash("blessed npc", name="Eel", sp=4)
    await gm.slash("blessed npc", name="Hulk", best="Hurt", sp=7, recovery="3", tags="Revenge")
    await gm.slash("blessed combat", foes="Eel, Hulk", note="On the slipway")
    assert "Goal: push every foe to 0 (0 of 2 out)" in live(party).text

    await line_up(party, "Heart Hurt Head Hurt", [8, 8, 2, 4, 6], 4 + 4 + 1 + 2 + 3)
    assert "Odile's turn" in live(party).text
    assert "first: Eel, Hulk, Marisol and Tobiah" in live(party).text
    await party.refused(bo.slash("blessed attack", target="Eel"), "on your turn")
    await cy.press("Pass")
    await gm.press("Pass")
    await gm.press("Attack Tobiah: a Wound")
    assert "Tobiah could stop it" in live(party).text
    await bo.press("Take the hit")
    assert "Tobiah · on 1 · Hurt 8 · ✨4 · Wound on 0 (1 of 3)" in live(party).text
    await ana.press("Advance: up 4")

    await party.restart()
    await bo.press("Attack Hulk: onto Recovery")
    assert "Hulk recovers, and returns to 7" in live(party).text
    assert "Revenge" not in party.everything_shown_to(bo)
    await gm.press("Run the foes")
    assert bo.card("Revenge: Hulk attacks out of turn")
    await bo.press("Take the hit")
    assert "Wound on 0, 1 (2 of 3)" in live(party).text

    await ana.press("Combo, step by step")
    await ana.press("Move down")
    await ana.fill({"How far": 7})
    await ana.press("Push an opponent")
    await ana.fill({"Target": "Hulk"})
    await ana.press("End the Combo: Hulk out")
    assert "Hulk · out" in live(party).text and "(1 of 2 out)" in live(party).text

    await line_up(party, "Head Hurt Head Head", [2, 8, 2, 2], 1 + 4 + 1 + 1)
    for member in (ana, cy, gm):
        await member.press("Pass")
    await bo.press("Attack Eel: out")
    assert "Round 2: The allies win" in live(party).text
    await gm.press("End the Endeavor")
    assert "The allies win" in story(party) and not party.cy.sees()[-1].buttons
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


async def test_a_dial_shifts_the_turn_and_ending_settles_the_check(party):
    await party.gm.slash("blessed endeavor", note="A race")
    await party.refused(party.gm.slash("blessed endeavor"), "under way")
    party.dice.script(2, 2, 3, 4, *[2] * 5)
    await party.ana.choose("Roll for position", "Head")
    await party.bo.press("Spark or other dice")
    await party.bo.fill({"Stat": "Head", "Spark it with": "Home"})
    await party.gm.slash("screen")
    await party.gm.choose("Open", "Act for Odile")
    await party.gm.choose("Roll for position", "Hand")
    assert "Marisol's turn" in live(party).text and "Head and Home 5" in live(party).text
    assert "The GM rolled for Odile" in story(party)
    await party.gm.slash("character set", character="Odile", what="Endeavor Blessings of 2", to=0)
    await party.cy.press("Advance: fails unless aided")
    await party.gm.slash("screen")
    await party.gm.press("Fighters and NPCs")
    await party.gm.press("End the Endeavor")
    assert "No answer from Odile in time" in story(party) and "The Endeavor is over" in story(party)


async def test_sixty_npcs_and_thirty_monstrosities(party):
    gm, rat = party.gm, "Rat".ljust(36, "*")
    for name in (rat, "Bat"):
        await gm.slash("blessed npc", name=name, count=30, sp=40, recovery="1,2,3,4,5")
    await gm.slash("blessed combat", foes=rat)
    await line_up(party, "Hurt Hurt Hurt Hurt", [2] * 33, 33)
    assert "Page 1 of" in live(party).text and "Marisol's turn" in live(party).text
    await party.ana.slash("blessed attack", target=f"{rat} 30")
    assert "* 30: Failure" in live(party).text
    await direct(party, "Bring in", {"Who": "bat 29"})
    assert "Bat 29 joins" in story(party)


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


async def test_a_combo_is_one_press_that_says_who_gives_ground(party):
    await fight(party, "Marisol, Tobiah", "Heart Head Head", [8, 2, 2], sp=20)
    await direct(party, "Move on the track", {"Who": "Tobiah", "By how": 9})
    for member in (party.bo, party.gm, party.ana):
        await member.press("Pass", on=live(party))
    assert "Marisol gives 4 and Tobiah gives 9" in live(party).text
    await party.ana.press("Combo: Hulk down 13")
    assert "Hulk · foe on 7" in live(party).text and "Round 2" in live(party).text


async def test_an_endeavor_played_from_offered_controls(party):
    await party.gm.slash("character opponent", name="Moth Choir")
    await party.gm.slash("blessed combat", foes="Moth Choir")

    async def second_round():
        return "Round 1:" not in live(party).text

    assert await play_offered(party, 1, until=second_round, rarely=["GM…", "My ", "Spark or other"])
