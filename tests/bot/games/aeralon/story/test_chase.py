from tests.bot.games.aeralon.helpers import change, foes_act, numbers, roll


async def test_a_chase_is_one_press_and_the_npc_runs_by_itself(party):
    await party.gm.slash("character opponent", name="Ditch Robber")
    options = {"mount": "Pursuer", "cover": True, "crowd": True}
    card = (await party.gm.slash("aeralon chase", lead="Tamsin", pursuer="Ditch", **options)).card
    await party.refused(party.ana.press("Exert 1"), "or a GM can act for Tamsin")
    await party.refused(party.bo.slash("aeralon rest"), "a roll to make first")
    await roll(party, party.bo, 3, 4, 1, 6, 3, exertion="Exert 1")
    assert "Ditch Robber catches Tamsin" in card.text and await numbers(party, "Tamsin") == (7, 5)


async def test_a_chase_shows_the_chance_to_win_and_nothing_of_an_npc(party):
    """Two dice on 3+ give 0 to 4 successes in 4, 12, 13, 6 and 1 ways of 36. A win takes 2."""
    even = f"{(13 * 16 + 6 * 29 + 1 * 35) / 36**2:.1%} to win"
    await foes_act(party, "Foes wait")
    await party.gm.slash("character opponent", name="Quarry Troll")
    card = (await party.gm.slash("aeralon chase", lead="Hedda", pursuer="Quarry Troll")).card
    assert card.buttons[0] == f"No exertion: {even}" and not card.button("Exert 3")
    text = (await party.ana.press("Odds")).text
    assert f"0: {even}" in text and "Quarry Troll is of your level" in text
    await party.gm.press("Choose for Quarry Troll")
    assert "Supposing that Hedda does not exert" in (await party.gm.press("Odds")).text


async def test_a_chase_that_is_ignored_is_run_with_no_exertion(party):
    card = (await party.gm.slash("aeralon chase", lead="Tamsin", pursuer="Osric")).card
    party.dice.script(1, 1, 3, 3)
    await party.gm.slash("campaign session")
    assert "Osric catches Tamsin" in card.text and "No answer from" in card.text
    assert not card.buttons


async def test_a_chase_whose_runner_falls_asks_the_gm(party):
    await party.gm.slash("aeralon chase", lead="Tamsin", pursuer="Osric")
    await change(party, "Osric", resolve=0)
    await party.gm.slash("resume")
    assert "called off" in (await party.gm.press("Call it off")).text
