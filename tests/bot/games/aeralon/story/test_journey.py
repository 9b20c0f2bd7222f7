from tests.bot.games.aeralon.helpers import (
    change,
    dial,
    numbers,
    roll,
)


async def test_a_journey(party):
    await change(party, "Osric", resolve=1)
    options = {"terrain": "Difficult", "mounts": True, "supplies": True}
    card = (await party.gm.slash("aeralon journey", miles=100, **options)).card
    assert "Long journey" in card.text and "4 successes needed on 3+" in card.text
    await party.bo.press("Navigator")
    await party.ana.press("Guard")
    await party.cy.press("Quartermaster")
    assert "Hostile territory: addressed" in card.text and "Difficult terrain: −1d6" in card.text
    await party.refused(party.ana.press("No exertion"), "or a GM can act for Tamsin")
    await party.refused(party.ana.slash("aeralon help", target="Tamsin"), "take the place of Help")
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


async def test_npcs_take_the_roles_that_the_players_leave_and_a_journey_outlasts_a_session(party):
    await party.gm.slash("character opponent", name="Ditch Robber")
    await party.gm.slash("aeralon journey", miles=5, characters="Ditch Robber, Hedda")
    card = party.ana.card("Short journey")
    await party.gm.slash("campaign session")
    assert "Ditch Robber" not in card.text
    await party.ana.press("Navigator")
    assert "Guard: Ditch Robber" in card.text and "Hostile territory: addressed" in card.text
    await roll(party, party.ana, 1, 1, 1)
    assert await numbers(party, "Hedda") == (9, 4)
    await party.gm.press("GM…", on=card)
    await party.gm.press("Call it off")
    assert await numbers(party, "Hedda") == (9, 5)


async def test_whoever_falls_gives_up_their_role_and_arrival_tells_what_each_gained(party):
    await change(party, "Hedda", resolve=4)
    card = (await party.gm.slash("aeralon journey", miles=5)).card
    await party.ana.press("Navigator")
    await party.cy.press("Guard")
    await dial(party, "Osric", "Resolve", 0)
    assert "Hostile territory: −1d6" in card.text and "Guard: Osric" not in card.text
    await roll(party, party.ana, 6)
    assert "Hedda gains 1 Resolve" in card.text and "Tamsin has full Resolve already" in card.text
