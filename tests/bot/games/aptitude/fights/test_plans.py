from tests.bot.games.aptitude.fights.conftest import MOVE, PART, WAIT, WARDEN, begin, live


async def muster(table):
    await table.gm.slash("aa combat", foes=WARDEN)


async def test_a_plan_comes_with_the_declaration_and_is_there_for_the_order_and_the_story(party):
    await muster(party)
    await party.ana.press("Declare with a plan…")
    await party.ana.fill({"The kind": MOVE, "The plan": "Climb the kiln"})
    assert "Brannoch · Make a Move · “Climb the kiln”" in live(party).text
    for member in (party.ana, party.bo, party.cy, party.gm):
        await member.press(PART)
    assert "Brannoch · Play a Part · “Climb the kiln”" in live(party).text
    assert live(party).menu("Who goes")["options"][0]["description"] == "Climb the kiln"
    await party.gm.press("Begin in this order")
    party.dice.script(*[6] * 7)
    story = (await party.ana.press("Attack Kiln Warden")).text
    assert "with Boat hook.\nClimb the kiln\n" in story


async def test_a_plan_is_added_after_all_have_declared_but_the_choice_stands(party):
    await muster(party)
    await party.ana.press(PART)
    await party.ana.press("Declare with a plan…")
    for member in (party.bo, party.cy, party.gm):
        await member.press(PART)
    await party.ana.fill({"The plan": "Hold the door"})
    await party.bo.slash("aa declare", turn=PART, plan="Melt the lock")
    assert "“Hold the door”" in live(party).text and "“Melt the lock”" in live(party).text
    await party.cy.press("Add a plan…")
    await party.refused(party.cy.fill({"The kind": WAIT, "The plan": "Hide"}), "choice stands")


async def test_a_gm_picks_which_npcs_a_plan_is_for(party):
    await party.gm.slash("character opponent", name="Toll Bandit", count=2)
    await party.gm.slash("aa combat", foes="Toll Bandit")
    await party.gm.press("Declare with a plan…")
    await party.gm.fill({"Who": "Toll Bandit 2", "The kind": WAIT, "The plan": "Cover him"})
    assert "Toll Bandit 1 · to declare\n" in live(party).text
    assert "Toll Bandit 2 · Wait Your Turn · “Cover him”" in live(party).text
    await party.gm.press("Declare with a plan…")
    await party.gm.fill({"Who": ["Toll Bandit 1", "Toll Bandit 2"], "The plan": "Flank"})
    assert "Toll Bandit 1 · Play a Part · “Flank”" in live(party).text
    assert "Toll Bandit 2 · Wait Your Turn · “Flank”" in live(party).text


async def test_a_plan_for_a_round_that_is_over_is_refused(party):
    await muster(party)
    await party.ana.press("Declare with a plan…")
    await party.gm.press("GM…")
    await party.gm.press("Fighters and NPCs")
    await party.gm.press("Next round")
    await party.refused(party.ana.fill({"The plan": "Charge"}), "That round is over")


async def test_a_second_character_does_not_get_into_a_combat_by_declaring(party):
    await begin(party, cy=PART)
    await party.ana.slash("character pick", name="Odile")
    await party.ana.slash("aa declare", turn=PART, character="Odile")
    assert party.ana.card("Odile asks to join") and "Odile" not in live(party).text
    await party.gm.press("Allow it")
    assert "Odile · Play a Part" in live(party).text
