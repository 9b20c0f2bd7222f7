"""Making and editing sheets, through the bot."""

import pytest

from tests.bot.games.three_d20.helpers import change, editor, life, reads, sheet, submit


@pytest.fixture
async def draft(table):
    """A new sheet has spent 33 points: 20 Life, 8 Recovery, 2 Wealth, 1 Size and 2 Walking."""
    await table.start("3d20")
    await table.ana.slash("3d20 create")
    assert "67 of 100 points left" in (await table.ana.fill({"Name": "Odo"})).text
    return table


async def test_building_a_character(draft):
    ana = draft.ana
    steps = [
        ("Attributes", {"Maximum Life": 25, "Block": 2, "Wealth": "Modest", "Size": "Small"}, 60),
        ("Speeds", {"Walking": "Fast", "Flying": "Slow"}, 58),
        ("Physical skills", {"At +3": ["Defend", "Run"], "At +0": ["Hide"]}, 49),
        ("Physical skills", {"At +1": ["Run"], "At +0": []}, 52),
        ("Mental skills", {"At +2": ["Plot"]}, 49),
        ("Specialized skill", {"Skill": "Ride", "Specialization": "goat", "Bonus": -1}, 48),
        ("Magic", {"Verbs": ["create", "destroy"], "Nouns": ["air"], "Bonus": 0}, 44),
        ("Add a weapon", {"Name": "Rake", "Keywords": ["Melee", "Defensive"], "Bonus": 3}, 37),
    ]
    for button, answers, left in steps:
        assert f"{left} of 100" in (await submit(ana, button, answers)).text
    await ana.choose("Change a weapon", "Rake")
    assert "38 of 100" in (await ana.fill({"Bonus": 2})).text
    assert "40 of 100" in (await ana.choose("Remove a skill", "Magic (destroy air)")).text
    await submit(ana, "Concept", {"Who are they": "A goatherd"})
    text = (await ana.press("Done")).text
    for line in ("Life 25/25", "Block 3", "Walking 20 ft", "Flying 6 ft", "+1 Run", "goatherd"):
        assert line in text


async def test_the_budget_and_the_caps(draft):
    ana = draft.ana
    for answers, saying in (({"Maximum Life": 41}, "1 to 40"), ({"Block": 3}, "0 to 2")):
        await ana.press("Attributes")
        await draft.refused(ana.fill(answers), saying)
    await submit(ana, "Attributes", {"Maximum Life": 40, "Recovery": 20})
    await ana.press("Magic")
    magic = {"Verbs": ["create", "control"], "Nouns": ["air", "fire", "mind", "body"]}
    await draft.refused(ana.fill({**magic, "Bonus": 3}), "40 more points, and you have 35")
    await ana.press("Magic")
    await draft.refused(ana.fill({**magic, "Bonus": 4}), "-1 to 3")


async def test_in_play_points_are_spent_but_not_taken_back(draft):
    gm, ana = draft.gm, draft.ana
    draft.dice.script(10, 10, 10)
    await ana.slash("3d20 roll", skill="Run")
    await ana.slash("sheet")
    await ana.press("Spend 67 points")
    assert "Odo: Run +2" in (await submit(ana, "Physical skills", {"At +2": ["Run"]})).text
    await ana.press("Attributes")
    await draft.refused(ana.fill({"Maximum Life": 10}), "only a GM can take points out")
    await gm.slash("3d20 combat")
    await ana.press("Attributes")
    await draft.refused(ana.fill({"Maximum Life": 30}), "in a combat")
    await gm.slash("sheet", character="Odo")
    await gm.press("Spend 64 points")
    await submit(gm, "Attributes", {"Maximum Life": 10})
    assert (await sheet(draft, "Odo")).max_life == 10


async def test_npcs_pass_the_caps(party):
    gm = party.gm
    options = {"life": 300, "block": 9, "attack": 12, "keywords": "ranged, far shooter"}
    made = await gm.slash("3d20 npc", name="Wyrm", size="Gigantic", speed="Fast", **options)
    assert made.private and "Walking 500 ft" in made.text and "Ranged, Far Shooter" in made.text
    await gm.press("Edit")
    await submit(gm, "Attributes", {"Recovery": 80})
    await gm.slash("character set", character="Wyrm", what="Lift", to=20)
    await submit(gm, "Physical skills", {"At +3": ["Run"]})
    wyrm = await sheet(party, "Wyrm")
    assert (wyrm.recovery, wyrm.skills["Lift"], wyrm.skills["Run"]) == (80, 20, 3)
    await party.refused(gm.slash("3d20 npc", name="Imp", keywords="Sharp"), "no keyword")


async def test_done_says_what_has_been_overlooked(draft):
    assert draft.ana.sees()[-1].button("Done, with 67 points unspent and no weapon")
    assert "plays Odo, with 67 points unspent and no weapon" in (await draft.ana.press("Done")).text


async def test_a_character_can_start_from_a_ready_made_one(table):
    ana = table.ana
    await table.start("3d20")
    await ana.slash("3d20 create")
    made = await ana.fill({"Name": "Odo", "Start from": "Hesper"})
    assert "0 of 100 points left" in made.text and "Done" in made.card.buttons
    assert "2 of 100" in (await submit(ana, "Attributes", {"Maximum Life": 30})).text
    odo = await sheet(table, "Odo")
    assert (odo.life, odo.weapons[0].name) == (30, "Halberd")


async def test_a_sheet_in_play_is_rebuilt_once_a_gm_allows_it(party):
    gm, ana = party.gm, party.ana
    await editor(ana)
    await ana.press("Ask the GM to rebuild it")
    assert not (await sheet(party, "Hesper")).draft
    await gm.press("Allow it")
    await editor(ana)
    assert "2 of 100" in (await submit(ana, "Attributes", {"Block": 0})).text
    await gm.slash("3d20 combat")
    await editor(party.bo, "Corvin")
    await party.refused(party.bo.press("Ask the GM to rebuild it"), "in a combat")


async def test_a_draft_that_changes_in_the_middle_of_play_does_so_openly_and_does_not_heal(draft):
    await draft.gm.slash("3d20 damage", characters="Odo", amount=5)
    await draft.gm.slash("3d20 combat")
    await submit(draft.ana, "Attributes", {"Maximum Life": 40})
    assert draft.bo.card("Odo: Maximum Life 40") and await life(draft, "Odo") == 15
    await draft.ana.press("Attributes")
    await draft.refused(draft.ana.fill({"Maximum Life": 15}), "This draft is wounded")


async def test_a_gms_roll_for_a_draft_does_not_end_it(draft):
    draft.dice.script(*reads(14))
    await draft.gm.slash("3d20 roll", skill="Run", character="Odo")
    assert (await sheet(draft, "Odo")).draft


async def test_a_change_that_costs_nothing_is_not_made_in_a_combat_either(party):
    await change(party, "Hesper", size="tiny")
    await party.gm.slash("3d20 combat")
    await party.ana.slash("sheet")
    await party.ana.press("Spend 1 point")
    await party.ana.press("Attributes")
    await party.refused(party.ana.fill({"Size": "Small"}), "in a combat")


async def test_points_are_not_spent_between_the_rounds_of_a_collective_roll(party):
    await change(party, "Hesper", block=0)
    await party.gm.slash("3d20 collective", skill="Search", magnitude=9, characters="Hesper")
    party.dice.script(*reads(10))
    await party.ana.press("Join and roll")
    await party.ana.slash("sheet")
    await party.ana.press("Spend 2 points")
    await party.ana.press("Mental skills")
    await party.refused(party.ana.fill({"At +0": ["Medicine", "Search"]}), "while a roll waits")


async def test_a_wounded_draft_borrows_no_points_to_heal_sooner(party):
    await change(party, "Hesper", draft=True, life_lost=28, general={})
    await editor(party.ana)
    for field, value in (("Maximum Life", 5), ("Recovery", 20)):
        await party.ana.press("Attributes")
        await party.refused(party.ana.fill({field: value}), "This draft is wounded")
