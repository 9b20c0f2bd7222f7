async def test_a_plain_roll_and_the_odds_need_no_campaign(table):
    table.dice.script(2, 4, 5)
    roll = await table.ana.slash("aa roll", pool=3, cost=1)
    assert "Success · Overflow +1" in roll.text and not roll.private and not roll.card.buttons
    odds = await table.ana.slash("aa odds", pool=5, cost=3, pips=2)
    assert "86.5% to succeed" in odds.text and "Without bumping: 50.0%" in odds.text
    assert odds.card.files["picture0.png"].startswith(b"\x89PNG")


async def test_from_an_empty_channel_to_a_roll_in_four_interactions(table):
    await table.ana.slash("sheet")
    await table.ana.press("Start Affinity and Aptitude")
    await table.ana.choose("Play a ready-made", "Quill")
    table.dice.script(4, 4, 1)
    assert "Quill rolls Prowess" in (await table.ana.choose("Roll…", "Prowess")).text


async def test_combined_magic_follows_the_house_rule(party):
    party.dice.seed(1)
    assert "7 dice" in (await party.bo.slash("aa roll", affinity="Wind", second="Fire")).text
    await party.gm.slash("campaign rules")
    await party.gm.choose("Change a house rule", "Combined magic: Roll both")
    assert "11 dice" in (await party.bo.slash("aa roll", affinity="Wind", second="Fire")).text


async def test_bad_input_says_what_would_work(party):
    ana = party.ana
    await party.refused(ana.slash("aa roll", affinity="Akuity"), "Did you mean Acuity?")
    await party.refused(ana.slash("aa roll"), "Name an affinity")
    await party.refused(ana.slash("aa roll", affinity="Fire", character="Quill"), "or a GM can")
    await party.refused(ana.slash("aa attack", target="Brannoch"), "own target")
    await party.refused(ana.slash("aa attack", target="Nobody"), "Choose from Brannoch")
    await party.refused(ana.slash("aa call", affinity="Fire"), "Only a GM")
    await party.refused(ana.slash("aa spend", currency="Fame", amount=3), "only 2")
    await party.refused(ana.slash("aa improve", affinity="Determination"), "takes 5 points")
    too_high = party.gm.slash("character set", character="Quill", what="Fire", to=100)
    await party.refused(too_high, "from 0 to 99")


async def test_the_books_names_for_magic_are_understood(party):
    party.dice.script(*[6] * (4 + 1))
    assert "4 dice: Air 4" in (await party.bo.slash("aa roll", affinity="Wind Magic")).text
    assert "1 die: Water 1" in (await party.bo.slash("aa roll", affinity="water magic")).text
    award = await party.gm.slash("aa award", what="Wind Magic Aptitude", characters="Quill")
    assert "gains 1 Air Aptitude" in award.text


async def test_an_attack_that_names_a_specialty_or_gear_rolls_its_affinity(party):
    await party.ana.slash("character pick", name="Odile")
    party.dice.script(*[1] * (6 + 8))
    climbs = await party.cy.slash("aa attack", target="Brannoch", specialty="Climbing")
    assert "6 dice: Martial Arts 4 + Climbing 2" in climbs.text
    salve = await party.ana.slash("aa attack", target="Ilsabet", item="Honey salve")
    assert "8 dice: Light 6 + Honey salve 2" in salve.text


async def test_the_roll_menu_gives_the_dice_that_will_be_thrown(party):
    options = (await party.ana.slash("sheet")).card.menu("Roll…")["options"]
    notes = {option["label"]: option["description"] for option in options}
    assert (notes["Weapon Training"], notes["Resistance"]) == ("7 dice", "6 dice")
    assert notes["Holding a line"] == "8 dice, as a Specialty of Resistance"
