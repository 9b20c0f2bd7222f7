from tests.bot.games.three_d20.helpers import house_rule, live, pools


async def test_awards_and_other_spending(party):
    gm, ana = party.gm, party.ana
    await gm.slash("3d20 award", amount=3)
    await gm.slash("3d20 award", characters="Corvin", amount=-9)
    assert "has 1 left: A rope" in (await ana.slash("3d20 spend", note="A rope", amount=2)).text
    assert await pools(party) == [0, 1, 0, 3]
    await ana.slash("undo")
    assert await pools(party) == [0, 3, 0, 3]
    await party.refused(ana.slash("3d20 spend", note="x", amount=4), "your pool has 3")
    await party.refused(ana.slash("3d20 spend", note="x", character="Maribel"), "can act for")
    await party.refused(ana.slash("3d20 award"), "Only a GM")


async def test_a_player_sees_only_their_own_pool(party):
    gm, bo = party.gm, party.bo
    await gm.slash("3d20 award", characters="Corvin", amount=2)
    await gm.slash("3d20 award", characters="Hesper", gm=True, amount=7)
    assert bo.sees()[-1].text == "GM gains 7 Advantage.\nHesper gains 7 Advantage."
    assert gm.sees()[-1].text == "GM has 7.\nHesper has 7."
    own, every = [await each.slash("3d20 advantage") for each in (bo, gm)]
    assert own.private and "2 · Corvin" in own.text and "7 ·" not in own.text
    assert every.private and "7 · GM\n7 · Hesper" in every.text
    assert "Advantage 7" not in (await bo.slash("sheet", character="Hesper")).text
    assert "Advantage 7" in (await party.ana.slash("sheet")).text


async def test_by_house_rule_everyone_sees_every_pool(party):
    await house_rule(party, "Pools of Advantage: Everyone")
    given = await party.gm.slash("3d20 award", gm=True, amount=7)
    assert given.text == "GM gains 7 Advantage, and has 7."
    shown = await party.bo.slash("3d20 advantage")
    assert not shown.private and "7 · GM" in shown.text


async def test_an_award_says_what_was_really_taken(party):
    await party.gm.slash("3d20 award", characters="Corvin", amount=2)
    assert "Corvin loses 2" in (await party.gm.slash("3d20 award", amount=-9)).text


async def test_ones_own_pool_is_a_press_away_on_a_roll_and_in_a_combat(party):
    gm, bo = party.gm, party.bo
    await gm.slash("3d20 award", characters="Corvin", amount=2)
    await gm.slash("3d20 award", gm=True, amount=7)
    party.dice.script(3, 12, 18)
    roll = (await party.ana.slash("3d20 roll", skill="Lift")).card
    await gm.slash("3d20 combat", foes="Ditch Robber")
    for card in (roll, live(party)):
        own = await bo.press("My Advantage…", on=card)
        assert own.private and "2 · Corvin" in own.text and "7 ·" not in own.text
    assert "⭐" not in live(party).text


async def test_open_pools_are_on_the_combats_card(party):
    await house_rule(party, "Pools of Advantage: Everyone")
    await party.gm.slash("3d20 award", characters="Corvin", amount=2)
    await party.gm.slash("3d20 combat", foes="Ditch Robber")
    await party.gm.slash("3d20 award", gm=True, amount=7)
    assert "⭐ Advantage: GM 7 and Corvin 2" in live(party).text


async def test_a_hidden_rolls_card_is_not_given_up_for_a_look_at_the_pool(party):
    await party.gm.slash("3d20 award")
    party.dice.script(3, 12, 18)
    card = (await party.ana.slash("3d20 roll", skill="Lift", hidden=True)).card
    assert card.button("Increase Hesper") and not card.button("My Advantage…")
