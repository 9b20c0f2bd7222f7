from tests.bot.games.aeralon.helpers import numbers, roll


async def test_a_chase_is_rolled_when_both_are_ready(party):
    await party.gm.slash("character opponent", name="Ditch Robber")
    options = {"mount": "Pursuer", "cover": True, "crowd": True}
    card = (await party.gm.slash("aeralon chase", lead="Tamsin", pursuer="Ditch", **options)).card
    await roll(party, party.bo, exertion="Exert 1")
    await party.refused(party.bo.press("Roll…"), "None of your characters")
    await roll(party, party.gm, 3, 4, 1, 6, 3)
    assert "Ditch Robber catches Tamsin" in card.text and await numbers(party, "Tamsin") == (7, 5)


async def test_a_chase_shows_the_chance_to_win_and_nothing_of_an_npc(party):
    """Two dice on 3+ give 0 to 4 successes in 4, 12, 13, 6 and 1 ways of 36. A win takes 2."""
    even = f"0: {(13 * 16 + 6 * 29 + 1 * 35) / 36**2:.1%} to win"
    await party.gm.slash("character opponent", name="Quarry Troll")
    await party.gm.slash("aeralon chase", lead="Hedda", pursuer="Quarry Troll")
    text = (await party.ana.press("Roll…")).text
    assert even in text and "Quarry Troll is of your level" in text
    assert "Supposing that Hedda does not exert" in (await party.gm.press("Roll…")).text
