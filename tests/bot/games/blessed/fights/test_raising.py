from rules.blessed.characters.sheet import Sheet
from tests.bot.games.blessed.helpers import direct, fields, fight, live, story
from tests.rules.blessed.bench import monster, sheet


async def test_a_position_roll_is_sparked_and_helped_before_the_blessings(party):
    await party.gm.slash("blessed combat", foes="Gutter Imp", characters="Marisol, Tobiah")
    party.dice.script(2, 4)
    await party.ana.choose("Roll for position with", "Head")
    await party.refused(party.cy.press("Spark or Help a roll"), "neither Spark nor Help")
    helping = fields((await party.bo.press("Spark or Help a roll")).form)
    assert [each["label"] for each in helping["What to do"]["options"]] == [
        "Help: Marisol's Head 2"
    ]
    await party.bo.fill({"To Help, pay with": "4, for +2"})
    await party.ana.press("Spark my roll")
    await party.ana.fill({"What to do": "Spark: With Home"})
    assert "Marisol · on 0 · Head and Home 8 (with +2 Help) · ✨0" in live(party).text
    assert not (live(party).button("Spark my") or live(party).button("Help"))

    party.dice.script(2, 2, 6, 5, 3, 3, 2, 2)
    await party.bo.press("Roll my best Stat")
    await party.gm.choose("Roll for position: Gutter Imp", "Head")
    assert "✨4 · holds 6 5 3 3" in live(party).text
    for member in (party.bo, party.gm):
        await member.press("Pass")
    await party.ana.press("Advance: up 3")
    assert "+2 Tobiah's Help = 8 · 1 bust" in live(party).text


async def test_a_blessing_that_went_while_the_form_was_open_is_not_replaced_by_another(party):
    await party.put_sheet("Odile", sheet(blessings=[2, 6]))
    await fight(party, "Marisol, Tobiah, Odile", "Heart Hurt Head Head", [2, 4, 4, 4])
    form = (await party.cy.press("Help a roll")).form
    assert [o["label"] for o in fields(form)["To Help, pay with"]["options"]] == [
        "2, for +1",
        "6, for +3",
    ]
    await party.gm.slash("character set", character="Odile", what="Blessings of 2", to=0)
    await party.refused(party.cy.fill({}), "changed while your form was open")


async def test_a_form_for_a_position_roll_holds_while_others_roll(party):
    await party.gm.slash("blessed combat", foes="Gutter Imp")
    party.dice.script(3, 4, 2, 4)
    await party.ana.choose("Roll for position with", "Head")
    await party.ana.press("Spark or Help")
    await party.bo.choose("Roll for position with", "Head")
    await party.cy.choose("Roll for position with", "Head")
    await party.ana.fill({})
    assert "Marisol Sparks their position roll from 3 to 7" in story(party)
    await party.bo.press("Spark or Help")
    await party.bo.fill({"What to do": "Help: Odile's Head 2"})
    assert (await party.sheet("Tobiah", Sheet)).blessings == (2, 4)


async def test_help_goes_to_the_roll_that_the_form_showed_though_another_is_suggested_now(party):
    await party.gm.slash("blessed combat", foes="Gutter Imp")
    party.dice.script(3, 2)
    await party.cy.choose("Roll for position with", "Head")
    await party.bo.press("Spark or Help")
    await party.ana.choose("Roll for position with", "Head")
    await party.bo.fill({"To Help, pay with": "4, for +2"})
    assert "Tobiah Helps Odile's position roll from 3 to 5" in story(party)


async def test_nothing_is_raised_while_play_stops(party):
    await fight(party, "Marisol, Tobiah", "Heart Hurt Head", [4, 8, 4])
    await party.ana.press("Advance")
    assert "could save the roll" in live(party).text and not live(party).button("Help a")


async def test_an_npcs_position_roll_is_raised_from_the_screen_alone(party):
    await party.put_sheet("Marisol", sheet())
    await fight(party, "Marisol", "Head Head", [4, 2])
    await party.put_sheet("Hulk", monster(blessings=[5, 5], endeavor_blessings=[2]))
    assert not (await party.ana.slash("resume")).card.button("Spark my")
    party.dice.script(4, 3, 3)
    await direct(party, "Hulk: Spark my roll")
    assert "Hulk Sparks their position roll from 2 to 6" in story(party)
    assert (await party.sheet("Hulk", Sheet)).temporary == (2, 3, 3)
