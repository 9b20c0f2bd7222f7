"""Who is in an Endeavor, and several Endeavors at once."""

import pytest

from rules.blessed.characters.sheet import Sheet
from tests.bot.games.blessed.helpers import direct, fight, live, roster, story
from tests.rules.blessed.bench import sheet


async def test_a_groups_name_leaves_out_the_defeated(party):
    gm = party.gm
    await gm.slash("character opponent", name="Gutter Imp", count=2)
    await gm.slash("blessed combat", foes="Gutter Imp")
    await direct(party, "Take out", {"Who": "Gutter Imp 1"})
    await party.refused(gm.slash("blessed combat", foes="Gutter Imp"), "Name someone new")
    await gm.press("End the Endeavor")
    await gm.slash("character opponent", name="Gutter Imp", count=2)
    party.dice.script(2, 2, 2)
    assert (
        "Imp 1" not in (await gm.slash("blessed call", stat="Head", characters="Gutter Imp")).text
    )
    card = (await gm.slash("blessed combat", foes="Gutter Imp")).card
    assert "(0 of 3 out)" in card.text and "Imp 1" not in card.text
    card = (await gm.slash("blessed combat", foes="Gutter Imp 1")).card
    assert "Gutter Imp 1 · foe on 5" in card.text


async def test_an_ambush_comes_into_view_with_the_next_numbers(party):
    await party.gm.slash("character opponent", name="Gutter Imp", count=2, hidden=True)
    await party.gm.slash("character opponent", name="Gutter Imp", count=2)
    await party.gm.slash("blessed combat", foes="Gutter Imp, Gutter Imp 1 (hidden)")
    await party.gm.slash("character hide", character="Gutter Imp 1 (hidden)", hidden=False)
    assert "Gutter Imp 3 · foe on 5" in live(party).text


async def test_a_new_sp_neither_fells_nor_raises(party):
    await fight(party, "Marisol", "Heart Head", [8, 2], sp=10)
    await direct(party, "Move on the track", {"Who": "Hulk", "By how": -7})
    for to, position in ((5, 3), (20, 3), (2, 2)):
        await party.gm.slash("character set", character="Hulk", what="Starting Position", to=to)
        assert f"Hulk · foe on {position}" in live(party).text


async def test_a_fighter_who_is_taken_out_and_put_back_does_not_act_twice(party):
    await fight(party, "Marisol, Tobiah", "Heart Hurt Head", [6, 8, 4])
    await party.gm.press("Pass")
    await party.ana.press("Advance: up 2")
    await roster(party, "Take out of", "Marisol")
    assert (await party.sheet("Marisol", Sheet)).temporary == ()
    await roster(party, "Add to the", "Marisol")
    assert "Marisol · on 2 · Heart 6 ✓ · ✨3" in live(party).text
    await party.bo.press("Pass")
    assert "Tobiah's special action" in live(party).text


@pytest.fixture
async def cellar(party):
    """Marisol fights Hulk at the table, and the others a Gutter Imp in the cellar."""
    channel = party.guild.create_text_channel("cellar")
    await party.gm.slash("campaign channel", where=channel)
    await fight(party, "Marisol", "Heart Head", [4, 4])
    await party.gm.at(channel).slash("blessed combat", foes="Gutter Imp")
    return channel


async def test_two_endeavors_run_side_by_side(party, cellar):
    gm, bo, cy = (member.at(cellar) for member in (party.gm, party.bo, party.cy))
    await party.ana.press("Advance")
    upstairs = repr(live(party))
    assert "Marisol could save the roll" in upstairs and "Tobiah" not in upstairs
    party.dice.script(8, 2, 2, *[2] * 6)
    for member in (bo, cy):
        await member.press("Roll my best Stat")
    await gm.choose("Roll for position: Gutter Imp", "Head")
    await party.restart()
    for member in (cy, gm):
        await member.press("Pass")
    await bo.slash("blessed attack", target="Gutter Imp")
    assert bo.card("Gutter Imp · foe on 1") and repr(live(party)) == upstairs
    party.dice.script(5, 5, 5)
    await cy.press("Help with a 6: out")
    await gm.press("End the Endeavor")
    await party.ana.press("Claim Busking")
    assert "Marisol · on 1 · Heart 4 ✓ · ✨2" in live(party).text and "Imp" not in story(party)
    assert (await party.sheet("Tobiah", Sheet)).temporary == ()


async def test_nobody_reaches_from_one_endeavor_into_another(party, cellar):
    gm, bo = party.gm.at(cellar), party.bo.at(cellar)
    await party.refused(gm.slash("blessed combat", characters="Marisol"), "in another Endeavor")
    await party.refused(gm.slash("blessed combat", foes="Hulk"), "in another Endeavor")
    await party.refused(party.ana.slash("blessed attack", target="Gutter Imp"), "another Endeavor")
    await party.put_sheet("Tobiah", sheet("Shameless", blessings=[5, 5]))
    await bo.slash("blessed use")
    await bo.choose("Use…", "Shameless")
    await party.refused(bo.fill({"Who": "Hulk"}), "another Endeavor")
    party.dice.script(2)
    await party.ana.slash("blessed check", stat="Head")
    assert "Help" not in live(party).buttons
    await party.gm.slash("screen")
    await party.gm.press("Fighters and NPCs")
    assert "Bring in…" not in party.gm.sees()[-1].menus["As the GM…"]


async def test_a_scenes_end_spares_another_channels_endeavor(party, cellar):
    await party.gm.slash(
        "blessed condition", characters="Marisol, Tobiah", condition="Ache", stat="Head"
    )
    await party.gm.at(cellar).slash("blessed scene")
    left = [len((await party.sheet(name, Sheet)).conditions) for name in ("Marisol", "Tobiah")]
    assert left == [1, 0]


async def test_with_nobody_free_another_channel_adds_to_the_only_endeavor(party):
    channel = party.guild.create_text_channel("behind the screen")
    await party.gm.slash("campaign channel", where=channel)
    await party.gm.slash("blessed combat", foes="Gutter Imp")
    await party.gm.at(channel).slash("blessed combat", foes="Moth Choir")
    assert "Moth Choir · foe on 8" in live(party).text
