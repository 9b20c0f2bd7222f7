"""Distance bands, through the bot. Hesper's move covers two bands, Corvin's three, and the Kiln
Golem's 30 feet two.
"""

import pytest

from tests.bot.games.three_d20.helpers import directing, headline, life, live, pools, reads


@pytest.fixture
async def golem(party):
    await party.gm.slash("character opponent", name="Kiln Golem")
    return party


@pytest.fixture
async def far(golem):
    await golem.gm.slash("3d20 combat", foes="Kiln Golem", distance="Far")
    return golem


async def test_a_distance_that_was_stated_holds(golem):
    await golem.gm.slash("3d20 combat", foes="Kiln Golem")
    golem.dice.script(*reads(10, 10), 1)
    await golem.bo.slash("3d20 attack", target="Kiln Golem", distance="Far")
    assert "Far, as stated" in live(golem).text and "Corvin · Life 24/24 · Far" in live(golem).text
    golem.dice.script(1, 11, 20, *reads(10))
    await golem.gm.slash("3d20 attack", target="Corvin")
    assert "closes in and misses" in live(golem).text and "(Decreased)" in live(golem).text
    assert "Corvin · Life 24/24 · Close" in live(golem).text


async def test_a_player_cannot_state_a_known_distance_away(far):
    move = far.ana.slash("3d20 attack", target="Kiln Golem", distance="Adjacent")
    await far.refused(move, "is at Far, and Hesper can move 2 bands more")


async def test_the_move_menu_has_what_speed_allows_and_a_second_move_is_the_action(far):
    ana = far.ana
    own = [line for line in live(far).menus["Move…"] if line.startswith("Hesper")]
    assert [line.split(": ")[-1] for line in own] == [
        *(f"{band} to Kiln Golem" for band in ("Mid-Range", "Close", "Near", "Adjacent")),
        *("Near", "Close", "Mid-Range", "Far"),
    ]
    await far.refused(far.bo.choose("Move…", "Hesper: Close in: Close"), "can act for Hesper")
    await ana.choose("Move…", "Hesper: Close in: Close")
    assert headline(far) == "Round 1: Hesper's turn" and "Pass" not in live(far).buttons
    assert "Kiln Golem · Close" in live(far).text
    await ana.choose("Move…", "Close in: Adjacent")
    assert headline(far) == "Round 1: Kiln Golem's turn" and "Hesper runs" in live(far).text


async def test_an_archer_is_out_of_reach_until_the_foe_has_run_up(far):
    far.dice.script(*reads(3, 10))
    await far.bo.choose("Attack…", "Kiln Golem")
    assert await pools(far) == [1, 0, 0, 0] and await life(far, "Corvin") == 24
    await far.gm.press("Run the foes")
    assert "Kiln Golem runs towards Hesper, and is at Near" in live(far).text


async def test_what_is_left_of_the_move_can_follow_the_attack(golem):
    await golem.gm.slash("3d20 combat", foes="Kiln Golem")
    golem.dice.script(*reads(10, 10), 4)
    await golem.bo.choose("Attack…", "Kiln Golem")
    assert live(golem).menus["Corvin then moves…"] == ["To Adjacent", "To Close", "To Mid-Range"]
    await golem.bo.choose("Corvin then moves", "To Mid-Range")
    assert "Corvin · Life 24/24 · Mid-Range" in live(golem).text
    assert await life(golem, "Kiln Golem") == 45 - (4 + 3 - 3)


async def test_the_gm_places_fighters_and_a_multihit_keeps_to_one_band(far):
    gm = far.gm
    await gm.slash("3d20 npc", name="Rat")
    await gm.slash("3d20 combat", foes="Rat", distance="Near")
    await gm.slash("3d20 award")
    move = far.ana.slash("3d20 attack", target="Rat", multihit="Kiln Golem")
    await far.refused(move, "Kiln Golem is not next to Rat")
    await directing(far)
    await gm.choose("Set the distance of", "Kiln Golem")
    await gm.fill({"Distance": "Near"})
    assert "Kiln Golem · Near" in live(far).text
    await far.refused(gm.slash("3d20 combat", distance="Far"), "Name the foes")


async def test_the_gm_places_a_crowd_at_once(far):
    await far.gm.slash("3d20 npc", name="Rat", count=30)
    await far.gm.slash("3d20 combat", foes="Rat", distance="Far")
    await directing(far)
    await far.gm.choose("Set the distance of", "Kiln Golem")
    await far.gm.fill({"Distance": "Near", "With them": [f"Rat {n}" for n in range(1, 13)]})
    lines = live(far).text
    assert "Kiln Golem · Near" in lines and "Rat 12 · Near" in lines and "Rat 13 · Far" in lines


async def test_in_water_only_swimmers_and_fliers_move(far):
    """Hesper swims one band, and the others not at all."""
    await directing(far)
    await far.gm.choose("Set the terrain", "In water")
    assert "In water. Moves are by swimming or flying." in live(far).text
    assert live(far).menus["Move…"] == [
        "Hesper: Close in: Mid-Range to Kiln Golem",
        "Hesper: Close in: Close to Kiln Golem",
        "Hesper: Fall back: Near",
        "Hesper: Fall back: Close",
    ]


@pytest.mark.parametrize("typed", [False, True])
async def test_a_multihit_takes_the_foes_who_stand_in_one_band(party, typed):
    gm, ana = party.gm, party.ana
    await gm.slash("3d20 npc", name="Rat", count=4)
    await gm.slash("3d20 combat", foes="Rat")
    await gm.slash("3d20 combat", foes="Rat 3", distance="Far")
    await gm.slash("3d20 fate", character="Rat 4", fate="Unconscious")
    await gm.slash("3d20 award", characters="Hesper")
    party.dice.script(*reads(10, 10, 10))
    if typed:
        await ana.slash("3d20 attack", target="Rat 1", multihit="Rat")
    else:
        await ana.press("Act…")
        await ana.choose("Multihit · 1 Advantage", "Rat 1 and Rat 2")
    assert [await life(party, f"Rat {n}") for n in (1, 2, 3)] == [7, 7, 10]
    assert "2 of 2 hit" in live(party).text and await pools(party) == [0, 0, 0, 0]
