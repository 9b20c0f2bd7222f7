from tests.bot.games.aeralon.helpers import change, numbers


async def roll(table, member, *faces, exertion="No exertion"):
    await member.press("Roll…")
    table.dice.script(*faces)
    return await member.press(exertion)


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


async def test_a_chase_is_rolled_when_both_are_ready(party):
    await party.gm.slash("character opponent", name="Ditch Robber")
    options = {"mount": "Pursuer", "cover": True, "crowd": True}
    card = (await party.gm.slash("aeralon chase", lead="Tamsin", pursuer="Ditch", **options)).card
    await roll(party, party.bo, exertion="Exert 1")
    await party.refused(party.bo.press("Roll…"), "None of your characters")
    await roll(party, party.gm, 3, 4, 1, 6, 3)
    assert "Ditch Robber catches Tamsin" in card.text and await numbers(party, "Tamsin") == (7, 5)


async def test_a_journey(party):
    await change(party, "Osric", resolve=1)
    options = {"terrain": "Difficult", "mounts": True, "supplies": True}
    card = (await party.gm.slash("aeralon journey", miles=100, **options)).card
    assert "Long journey" in card.text and "4 successes needed on 3+" in card.text
    await party.bo.press("Navigator")
    await party.ana.press("Guard")
    await party.cy.press("Quartermaster")
    assert "Hostile territory: addressed" in card.text and "Difficult terrain: −1d6" in card.text
    await party.refused(party.ana.press("Roll…"), "None of your characters")
    # Proficiency 2, Road Sense 2, two roles and the supplies, less one hurdle
    await roll(party, party.bo, 3, 3, 2, 2, 1, 1)
    assert "Partial success" in card.text and "minor setback, from Difficult terrain" in card.text
    assert "Osric collapses" in card.text
    assert [(await numbers(party, name))[1] for name in ("Hedda", "Tamsin", "Osric")] == [4, 4, 0]


async def test_the_gm_shapes_a_journey(party):
    await change(party, "Hedda", resolve=3)
    await party.refused(
        party.gm.slash("aeralon journey", miles=5, hurdles="a,b,c,d,e"), "4 hurdles"
    )
    card = (await party.gm.slash("aeralon journey", miles=5, hurdles="Wolves, time pressure")).card
    await party.gm.press("GM…")
    await party.gm.choose("Navigator", "Hedda")
    await party.gm.choose("Scout", "Tamsin")
    await party.gm.choose("Strike a role", "Scout")
    await party.gm.choose("Overrule", "Wolves")
    await party.gm.press("Supplies")
    await party.gm.fill({"The party has": ["Supplies"]})
    await roll(party, party.ana, 3, 3)
    assert "Success: a fresh arrival" in card.text and await numbers(party, "Hedda") == (9, 4)


async def test_a_chase_shows_the_chance_to_win_and_nothing_of_an_npc(party):
    """Two dice on 3+ give 0 to 4 successes in 4, 12, 13, 6 and 1 ways of 36. A win takes 2."""
    even = f"0: {(13 * 16 + 6 * 29 + 1 * 35) / 36**2:.1%} to win"
    await party.gm.slash("character opponent", name="Quarry Troll")
    await party.gm.slash("aeralon chase", lead="Hedda", pursuer="Quarry Troll")
    text = (await party.ana.press("Roll…")).text
    assert even in text and "Quarry Troll is of your level" in text
    assert "Supposing that Hedda does not exert" in (await party.gm.press("Roll…")).text
