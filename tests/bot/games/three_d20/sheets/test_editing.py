"""Forms that were open while the sheet changed, names, and new maximums."""

import pytest

from tests.bot.games.three_d20.helpers import editor, life, reads, sheet, submit


async def put(table, what, to):
    return await table.gm.slash("character set", character="Hesper", what=what, to=to)


@pytest.mark.parametrize(
    ("form", "answers", "meanwhile", "said"),
    [
        ("Attributes", {"Recovery": 11}, ("Block", 1), "Hesper: Recovery 11."),
        ("Speeds", {"Flying": "Slow"}, ("Walking speed", 4), "Hesper: Flying speed Slow."),
        ("Mental skills", {"At +3": ["Plot"]}, ("Perceive", 0), "Hesper: Plot +3."),
    ],
)
async def test_a_form_writes_and_names_only_what_was_changed(party, form, answers, meanwhile, said):
    await editor(party.gm)
    await party.gm.press(form)
    await put(party, *meanwhile)
    await party.gm.fill(answers)
    assert party.bo.sees()[-1].text == said
    what, to = meanwhile
    assert f"{what} from {to} to 2" in (await put(party, what, 2)).text


async def test_a_field_that_both_changed_is_refused(party):
    await editor(party.gm)
    await party.gm.press("Attributes")
    await put(party, "Block", 1)
    await party.refused(party.gm.fill({"Block": 0}), "changed while your form was open")


async def test_a_weapons_form_keeps_a_bonus_that_changed_meanwhile(party):
    await editor(party.gm)
    await party.gm.choose("Change a weapon", "Halberd")
    await put(party, "Weapon (Halberd)", 1)
    await party.gm.fill({"Keywords": ["Melee"]})
    (halberd,) = (await sheet(party, "Hesper")).weapons
    assert (halberd.bonus, halberd.keywords) == (1, ("melee",))


async def test_the_gms_form_on_a_roll_keeps_the_difficulty_that_was_picked_meanwhile(party):
    card = (await party.ana.slash("3d20 roll", skill="Lift", wait=True)).card
    await party.gm.press("GM…")
    await party.gm.press("Change the roll")
    await party.ana.choose("Difficulty", "Hard")
    await party.gm.fill({"Other bonus": 2})
    assert "Roll Lift: Hard" in card.text and "other bonus +2" in card.text


async def test_adding_a_weapon_never_replaces_one(party):
    await editor(party.gm)
    await party.gm.press("Add a weapon")
    await party.refused(party.gm.fill({"Name": "halberd"}), "“Halberd” is there already")


async def test_adding_a_skill_that_is_there_says_what_it_replaced(party):
    await editor(party.gm, "Maribel")
    glass = {"Skill": "Craft", "Specialization": "glass", "Bonus": 1}
    assert "Craft (glass) +1, replacing +3" in (await submit(party.gm, "Specialized", glass)).text
    fire = {"Verbs": ["create"], "Nouns": ["air", "fire"], "Bonus": 0}
    said = (await submit(party.gm, "Magic", fire)).text
    assert "Magic (create fire) +0, replacing +3 and Magic (create air) +0" in said


async def test_a_renamed_weapon_keeps_all_that_it_had_and_its_buttons_work(party):
    gm, ana = party.gm, party.ana
    await gm.slash("3d20 npc", name="Ogre", life=99)
    await gm.slash("3d20 combat", foes="Ogre")
    panel = (await ana.press("Act…")).messages[-1].frozen()
    await editor(ana)
    await ana.choose("Change a weapon", "Halberd")
    renamed = await ana.fill({"Name": "Boat Hook"})
    assert "Halberd is now Weapon (Boat Hook) +3, with Melee, Multihit and Reach" in renamed.text
    party.dice.script(*reads(10, 10), 4)
    assert "with Boat Hook" in (await ana.choose("Attack with Halberd", "Ogre", on=panel)).text
    assert await life(party, "Ogre") == 99 - 7


async def test_an_attack_that_was_declared_uses_its_weapon_as_it_is_when_the_dice_fall(party):
    gm = party.gm
    await gm.slash("3d20 npc", name="Ogre", life=99)
    card = (await party.ana.slash("3d20 attack", target="Ogre", wait=True)).card
    await editor(gm)
    await gm.choose("Change a weapon", "Halberd")
    await gm.fill({"Name": "Stump", "Bonus": 0})
    party.dice.script(*reads(13, 10), 4)
    await party.ana.press("Roll", on=card)
    assert "with Stump" in card.text and await life(party, "Ogre") == 99 - 4


async def test_a_reworded_specialization_keeps_its_bonus_and_needs_a_gm_in_play(party):
    ana = party.ana
    await editor(ana)
    await ana.choose("Change a specialized", "Drive (barge)")
    await ana.fill({"Specialization": "boat"})
    assert "Drive (barge)" in (await sheet(party, "Hesper")).skills
    assert "Drive (barge) is now Drive (boat) +2" in (await party.gm.press("Allow it")).text
    skills = (await sheet(party, "Hesper")).skills
    assert skills["Drive (boat)"] == 2 and "Drive (barge)" not in skills


async def test_a_new_maximum_neither_heals_nor_fells_nor_revives(party):
    await put(party, "Life", 9)
    await put(party, "Maximum Life", 40)
    assert await life(party, "Hesper") == 9
    assert "Life 9 → 5" in (await put(party, "Maximum Life", 5)).text
    await party.gm.slash("sheet", character="Hesper")
    await party.gm.press("Spend")
    await submit(party.gm, "Attributes", {"Maximum Life": 30})
    assert await life(party, "Hesper") == 5
    await party.gm.press("Back to full Life")
    assert await life(party, "Hesper") == 30
    await put(party, "Life", 0)
    await put(party, "Maximum Life", 40)
    assert await life(party, "Hesper") == 0
