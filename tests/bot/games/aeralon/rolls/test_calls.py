from tests.bot.games.aeralon.helpers import numbers, roll


async def test_a_group_task_that_a_third_joins(party):
    options = {"tier": "Advanced", "domain": "Wilderness", "characters": "Hedda, Tamsin"}
    card = (await party.gm.slash("aeralon call", required=5, **options)).card
    assert card.buttons[:3] == ["No exertion", "Exert 1: 16.7% burn", "Exert 2: 30.6% burn 🧠"]
    assert "Hedda, 💪0 to 2: ~1.7 · ~2.5 · ~3.3 successes" in card.text  # 5/6 a die
    assert "Tamsin, 💪0 to 2: ~3.3 · ~4.2 · ~5.0 successes" in card.text
    await roll(party, party.bo, 3, 3, 3, 2)
    await party.refused(party.bo.press("No exertion"), "not for any character of yours")
    await roll(party, party.cy, 6, 2)
    await roll(party, party.ana, 3, 2, 1, exertion="Exert 1")
    assert "Group task: Success, 1 extra" in card.text and card.buttons == ["GM…"]
    assert await numbers(party, "Hedda") == (8, 5)


async def test_sitting_out_and_rolling_alone(party):
    group = (await party.gm.slash("aeralon call", required=3, characters="Hedda, Osric")).card
    await roll(party, party.ana, 2, 2)
    await party.cy.press("Sit out")
    assert "Failure, 1 short" in group.text

    alone = (await party.gm.slash("aeralon call", required=2, mode="Each alone")).card
    await roll(party, party.ana, 2, 2)
    await party.gm.press("GM…", on=alone)
    await party.gm.choose("Roll for", "Tamsin")
    party.dice.script(1, 2)
    await party.gm.press("No exertion")
    assert "Hedda · 2 successes · Success" in alone.text
    assert "Tamsin · 1 success · Failure" in alone.text and party.gm.mention in alone.text


async def test_a_project_over_three_days(party):
    await party.gm.slash("aeralon call", required=6, tier="Expert", days=3, characters="Hedda")
    await roll(party, party.ana, 4, 5)
    await party.gm.press("GM: next day")
    await roll(party, party.ana, 6, 4)
    assert "day 3 of 3: 5 of 6" in (await party.gm.press("GM: next day")).text
    await roll(party, party.ana, 4, 4)
    assert party.ana.card("Project, day 3 of 3: Success, 1 extra")


async def test_sitting_out_a_day_does_not_end_a_project_and_nor_does_a_session(party):
    await party.gm.slash("aeralon call", required=6, days=3, characters="Hedda")
    await party.ana.press("Sit out")
    await party.gm.slash("campaign session")
    await party.gm.press("GM: next day")
    assert "day 2 of 3: 2 of 6" in (await roll(party, party.ana, 2, 2)).text


async def test_help_is_the_helpers_roll(party):
    card = (await party.gm.slash("aeralon call", required=9)).card
    await party.ana.slash("aeralon help", target="Tamsin", exertion=0)
    await party.refused(party.ana.slash("aeralon help", target="Osric"), "given their roll")
    await roll(party, party.bo, 2, 2, 2, 2)
    await party.refused(party.ana.press("No exertion", on=card), "not for any character")
    await party.refused(party.bo.slash("aeralon help", target="Osric"), "none to give")
    await roll(party, party.cy, 2, 2)
    assert "Failure, 3 short" in card.text


async def test_whoever_rolls_after_all_takes_their_help_back(party):
    await party.ana.slash("aeralon help", target="Tamsin", exertion=0)
    card = (await party.gm.slash("aeralon call", required=9, characters="Hedda, Tamsin")).card
    await roll(party, party.ana, 2, 2)
    await roll(party, party.bo, 2, 2)
    assert "Failure, 5 short" in card.text


async def test_a_roll_that_is_ignored_is_made_with_no_exertion(party):
    options = {"mode": "Each alone", "characters": "Hedda"}
    card = (await party.gm.slash("aeralon call", required=2, **options)).card
    await party.refused(party.ana.slash("aeralon rest"), "a roll to make first")
    party.dice.script(1, 2)
    await party.gm.slash("campaign session")
    assert "Hedda · 1 success · Failure" in card.text and not card.buttons


async def test_an_npc_rolls_by_itself(party):
    await party.gm.slash("character opponent", name="Ditch Robber")
    party.dice.script(6)
    answer = await party.gm.slash("aeralon call", required=3, characters="Ditch, Hedda")
    assert "2 of 3 successes" in answer.text


async def test_calling_off_a_roll_lets_it_be_made_again(party):
    card = (await party.gm.slash("aeralon call", required=3, characters="Hedda")).card
    await roll(party, party.ana, 2, 2, 1, exertion="Exert 1")
    await party.gm.press("GM…")
    await party.gm.press("Call it off")
    assert await numbers(party, "Hedda") == (9, 5) and card.button("No exertion")


async def test_help_is_no_way_out_of_a_roll_that_each_must_make(party):
    card = (await party.gm.slash("aeralon call", required=3, mode="Each alone")).card
    lent = (await party.ana.slash("aeralon help", target="Osric", exertion=0)).card
    await party.bo.slash("aeralon help", target="Osric", exertion=0)
    assert "No roll of their own: Hedda and Tamsin" in card.text and "Failure" not in card.text
    await party.ana.press("Take it back", on=lent)
    await roll(party, party.cy, 3, 3, 3, 3)
    assert "Tamsin · gave their roll as Help · Failure" in card.text
    assert "To roll: Hedda" in card.text


async def test_a_hidden_roll_after_sitting_out_is_not_shown_as_none(party):
    card = (await party.gm.slash("aeralon call", required=3, hidden=True)).card
    await party.bo.press("Sit out")
    await roll(party, party.bo, 3, 3)
    assert "No roll of their own" not in card.text
