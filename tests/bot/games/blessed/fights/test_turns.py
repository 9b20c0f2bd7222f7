"""Actions on the live card: what amends them, and what cannot get round a turn."""

from rules.blessed.characters.sheet import Sheet
from tests.bot.games.blessed.helpers import by_hand, fight, live, story
from tests.rules.blessed.bench import sheet


async def test_a_claim_amends_an_action_and_striking_it_takes_the_movement_back(party):
    await fight(party, "Marisol, Tobiah", "Heart Hurt Head", [4, 8, 4])
    await party.ana.press("Advance: fails unless aided")
    await party.refused(party.bo.slash("blessed attack", target="Hulk"), "Play waits")
    await party.ana.press("Claim Busking: succeeds")
    assert "Marisol · on 1" in live(party).text and "Hulk's turn" in live(party).text
    await party.gm.slash("screen")
    await party.gm.press("Strike Marisol's Busking")
    assert "Marisol · on 0" in live(party).text and "could save the roll" in live(party).text


async def test_a_robbed_defender_sparks_with_what_was_stolen(party):
    await party.put_sheet("Marisol", sheet())
    await fight(party, "Marisol", "Head Head", [4, 6], best="Head")
    await party.ana.press("Pass")
    await party.gm.press("Attack Marisol: steal 2")
    assert (await party.sheet("Marisol", Sheet)).temporary == ()
    party.dice.script(2)
    await party.ana.press("Spark the defence: makes it Hard, for two 2s")
    assert "Hulk attacks Marisol: Failure" in story(party)
    assert [len((await party.sheet(n, Sheet)).temporary) for n in ("Marisol", "Hulk")] == [0, 3]


async def test_a_hidden_attack_takes_the_turn_and_lands(party):
    await fight(party, "Marisol, Tobiah", "Heart Hurt Head", [8, 6, 4], sp=9)
    await party.gm.press("Pass")
    await party.refused(party.bo.slash("blessed attack", target="Hulk", stat="Head"), "of Hurt")
    await party.refused(party.bo.slash("blessed attack", target="Hulk", difficulty="Easy"), "Leave")
    assert (await party.bo.slash("blessed attack", target="Hulk", hidden=True)).private
    assert "Hulk · foe on 7" in live(party).text and "Marisol's turn" in live(party).text
    assert "Tobiah attacks" not in story(party) and "Something unseen hits Hulk" in story(party)
    await party.refused(party.bo.slash("blessed attack", target="Hulk", hidden=True), "your turn")


async def test_nobody_reaches_into_an_endeavor_from_outside(party):
    await party.put_sheet("Odile", sheet("Shameless", blessings=[5, 5]))
    await fight(party, "Marisol", "Heart Hurt", [8, 4], best="Hurt")
    await party.gm.press("Attack Marisol")
    assert "Help" not in live(party).buttons
    await party.refused(party.bo.slash("blessed attack", target="Hulk"), "must join it")
    await party.bo.press("Join as Tobiah")
    assert "Tobiah · on 0" in live(party).text and "Help" not in live(party).buttons
    await party.cy.slash("blessed use")
    await party.cy.choose("Use…", "Shameless")
    await party.refused(party.cy.fill({"Who": "Hulk"}), "must join it")


async def test_the_gm_calls_immunity_after_the_hit_or_asks_to_be_asked(party):
    gm, bo = party.gm, party.bo
    await fight(
        party, "Marisol, Tobiah", "Heart Hurt Head", [8, 6, 2], sp=12, recovery="4", tags="Immunity"
    )
    assert gm.card("Immunity is yours to judge").private
    await gm.press("Pass")
    await bo.press("Attack Hulk: down 2")
    assert "foe on 10" in live(party).text and "Immunity" not in party.everything_shown_to(bo)
    assert "Tobiah's Attack on Hulk: if Immunity applies" in party.everything_shown_to(gm)
    await gm.slash("screen")
    await gm.press("Immunity")
    assert "foe on 12" in live(party).text and "Marisol's turn" in live(party).text

    await by_hand(party, "Hulk")
    await party.ana.press("Attack Hulk: steal 1")
    assert "Hulk chooses a defence" in live(party).text
    await gm.press("Defend with Heart", on=live(party))
    assert "Marisol steals 1 temporary Blessing" in story(party)


async def test_calling_off_gives_back_the_turn_and_the_spark(party):
    await fight(party, "Marisol, Tobiah", "Head Hurt Head", [2, 8, 4])
    before = await party.sheet("Marisol", Sheet)
    await party.ana.press("Advance")
    party.dice.script(4)
    await party.ana.press("Spark: add a die")
    assert "Marisol · on 2 · Head and Hand 6" in live(party).text
    await party.gm.slash("screen")
    await party.gm.press("Call it off")
    assert "Marisol · on 0 · Head 2" in live(party).text and "Marisol's turn" in live(party).text
    assert await party.sheet("Marisol", Sheet) == before


async def test_a_won_endeavor_can_still_be_amended(party):
    await fight(party, "Marisol", "Hurt Head", [4, 4], sp=1)
    await party.ana.press("Attack Hulk")
    await party.ana.press("Claim Busking")
    assert "The allies win" in live(party).text
    await party.gm.slash("screen")
    await party.gm.press("Strike Marisol's Busking")
    assert "Hulk · foe on 1" in live(party).text and "allies win" not in live(party).text


async def test_nothing_is_bought_during_an_endeavor(party):
    await party.gm.slash("campaign session")
    await fight(party, "Marisol", "Heart Head", [8, 2])
    await party.ana.slash("blessed shop")
    await party.refused(party.ana.press("Buy one"), "in an Endeavor")


async def test_rite_is_offered_on_the_live_card(party):
    await party.put_sheet("Marisol", sheet(upgraded_ethic="Rite & Divinity", banked=1))
    await fight(party, "Marisol", "Head Head", [2, 4])
    await party.ana.press("Copy a Blessing", on=live(party))
    assert (await party.sheet("Marisol", Sheet)).temporary == (2, 2)
    assert "Marisol copies a Blessing of 2" in live(party).text


async def test_a_hidden_hit_that_could_be_stopped_waits_for_its_target(party):
    await party.put_sheet("Marisol", sheet(Hurry=6, Hand=6))
    await fight(party, "Marisol", "Hurry Hurt", [6, 5], die="d6")
    await party.gm.slash("blessed attack", target="Marisol", hidden=True)
    assert "Something unseen waits for Marisol" in live(party).text
    assert "Wound on 0" in live(party).text and "Hulk attacks" not in story(party)
    await party.ana.press("Answer…")
    party.dice.script(2)
    await party.ana.press("Spark the defence")
    assert (
        "Wound on" not in live(party).text and "Marisol · on 0 · Hurry 6 · ✨1" in live(party).text
    )
    assert "Something unseen hits" not in story(party)


async def test_undoing_an_action_brings_its_turn_back(party):
    await fight(party, "Marisol", "Heart Head", [8, 2])
    await party.gm.press("Pass")
    before = await party.sheet("Marisol", Sheet)
    await party.ana.press("Advance: up 4")
    await party.gm.slash("undo")
    assert "Marisol · on 0" in live(party).text and await party.sheet("Marisol", Sheet) == before
    await party.ana.press("Advance: up 4", on=live(party))
    assert "Marisol · on 4" in live(party).text


async def test_an_endeavor_that_outlasts_a_session_only_puts_shopping_off(party):
    await fight(party, "Marisol", "Heart Head", [6, 4])
    await party.gm.press("Pass")
    assert "shop once it is over" in (await party.gm.slash("campaign session")).text
    await party.ana.press("Advance", on=live(party))
    await party.gm.slash("screen")
    await party.gm.press("Fighters and NPCs")
    await party.gm.press("End the Endeavor")
    assert (await party.ana.slash("blessed shop")).card.button("Buy one for 3 Blessings")
