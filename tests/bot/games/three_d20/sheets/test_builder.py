"""Making and editing sheets, through the bot."""

import pytest

from tests.bot.games.three_d20.helpers import sheet


@pytest.fixture
async def draft(table):
    """A new sheet has spent 33 points: 20 Life, 8 Recovery, 2 Wealth, 1 Size and 2 Walking."""
    await table.start("3d20")
    await table.ana.slash("3d20 create")
    assert "67 of 100 points left" in (await table.ana.fill({"Name": "Odo"})).text
    return table


async def submit(member, button, answers):
    await member.press(button)
    return await member.fill(answers)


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
