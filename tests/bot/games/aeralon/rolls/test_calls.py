from tests.bot.games.aeralon.helpers import numbers, roll


async def test_a_group_task_that_a_third_joins(party):
    options = {"tier": "Advanced", "domain": "Wilderness", "characters": "Hedda, Tamsin"}
    card = (await party.gm.slash("aeralon call", required=5, **options)).card
    assert set(card.pinged) == {party.ana.id, party.bo.id}
    await roll(party, party.bo, 3, 3, 3, 2)
    await party.refused(party.bo.press("Roll…"), "None of your characters")
    await roll(party, party.cy, 6, 2)
    await roll(party, party.ana, 3, 2, 1, exertion="Exert 1")
    assert "Group task: Success, 1 extra" in card.text and not card.buttons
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
