from rules.blessed.characters.sheet import Sheet
from rules.blessed.setup import Setup
from tests.rules.blessed.bench import sheet


async def blessings(table, name):
    return sorted((await table.sheet(name, Sheet)).blessings)


async def test_a_plain_check_needs_no_campaign(table):
    table.dice.script(1, 1, 3, 1, 4, 3, 5, 6, 2)
    answer = await table.ana.slash("blessed check", die="d4")
    assert "Minor Success · 1 bust" in answer.text and "d4: 1 + 1 + 3 = 5" in answer.text
    assert not (answer.private or answer.card.buttons)
    answer = await table.ana.slash("blessed check", die="d6", spark=True)
    assert "Major Success · 1 boon" in answer.text and "2d6: (1, 4) + (3, 5) = 13" in answer.text
    answer = await table.ana.slash("blessed check", die="d6", difficulty="Hard")
    assert answer.text.startswith("Failure") and "6 · Minor Success" in answer.text


async def test_odds(table):
    answer = await table.ana.slash("blessed odds", die="d6")
    assert "44.0% to succeed" in answer.text and "Failure: 56.0%" in answer.text
    assert answer.card.files
    assert "97.2%" in (await table.ana.slash("blessed odds", die="d6", spark=True)).text
    assert "75.0%" in (await table.ana.slash("blessed odds", die="d4", aid=2)).text


async def test_the_table_reacts_to_an_open_check(party):
    party.dice.script(2, 1, 2, 3)
    card = (await party.ana.slash("blessed check", stat="head", note="@everyone")).card
    assert card.text.startswith("Failure") and card.pinged == []
    await party.ana.press("Claim Busking")
    await party.bo.press("Help")
    await party.bo.fill({"Pay with": "4, for +2"})
    assert "Minor Success · 2 busts" in card.text and "+2 Tobiah's Help, +2 aid" in card.text
    await party.restart()
    await party.ana.press("Spark")
    await party.ana.fill({"Spark": "With Home"})
    assert "Head and Home 2d4: 2 + 1 + (2, 3) → 10" in card.text
    await party.refused(party.cy.press("Done"), "or a GM can act for Marisol")
    await party.ana.press("Done")
    assert card.text.startswith("Medium Success · 1 bust") and not card.buttons
    assert (await blessings(party, "Marisol"), await blessings(party, "Tobiah")) == ([5], [2, 2])


async def test_two_helpers_at_once_both_count_and_a_double_click_once(party):
    for name in ("Tobiah", "Odile"):
        await party.put_sheet(name, sheet(blessings=[2, 2]))
    party.dice.script(3)
    card = (await party.ana.slash("blessed check", stat="Head")).card
    await party.together(party.bo.click("Help"), party.cy.click("Help"), party.bo.click("Help"))
    assert card.text.startswith("Minor Success · 3 busts")
    assert "Help" not in card.buttons


async def test_everything_can_be_said_beforehand(party):
    party.dice.script(2, 2, 3)
    options = {"stat": "Head", "using": "Hand", "second": "Home", "aptitude": "back alleys"}
    answer = await party.ana.slash("blessed check", difficulty="Hard", **options)
    assert "Hand and Home 2d4: (2, 2) → 6" in answer.text and "Hand d4: 3 → 5" in answer.text
    assert await party.ana.suggest("blessed check", "using", stat="Heart") == ["History"]
    assert "Home" in await party.ana.suggest("blessed check", "second", stat="Head")
    assert "Busking" in await party.ana.suggest("blessed check", "aptitude")


async def test_rolling_again_closes_the_last_check(party):
    party.dice.script(2, 3)
    first = (await party.ana.slash("blessed check", stat="Head")).card
    await party.ana.slash("sheet")
    await party.ana.choose("Roll…", "Heart d8")
    assert not first.buttons and "Done" in party.bo.card("rolls Heart").buttons


async def test_the_gm_rolls_for_a_player_and_overrules(party):
    party.dice.script(3, 4)
    answer = await party.gm.slash(
        "blessed check", stat="Head", character="Marisol", aptitude="Busk"
    )
    assert f"Rolled by {party.gm.mention}" in answer.text
    await party.refused(party.ana.press("GM…"), "for GMs")
    await party.gm.press("GM…")
    await party.gm.choose("As the GM", "Strike Marisol's Busking")
    await party.gm.press("GM…")
    await party.gm.choose("As the GM", "Change the difficulty")
    await party.gm.fill({"Difficulty": "Hard"})
    assert answer.card.text.startswith("Failure\nMarisol rolls Head · Hard")
    await party.gm.press("GM…")
    await party.gm.choose("As the GM", "Call it off")
    assert answer.card.text.startswith("Called off")


async def test_a_call(party):
    call = (await party.gm.slash("blessed call", stat="Hurry", difficulty="Easy")).card
    assert set(call.pinged) == {member.id for member in party.players}
    party.dice.script(3, 2, 4, 4)
    assert "Minor Success" in (await party.ana.press("Roll", on=call)).text
    await party.bo.press("Roll with…", on=call)
    answer = await party.bo.fill({"Stat": "Home d4", "Spark it with": "Head"})
    assert "Home and Head 2d4: (2, 4) = 6" in answer.text
    await party.refused(party.ana.press("Roll", on=call), "None of your characters")
    await party.gm.press("GM…", on=call)
    await party.gm.choose("Roll for…", "Odile")
    assert not call.buttons


async def test_a_complex_call_is_one_check_for_the_group(party):
    card = (await party.gm.slash("blessed call", stat="Heart", also="Hurt, Head")).card
    assert card.text.startswith("3 rolls to go") and "Complex" in card.text
    party.dice.script(2, 8, 8)
    for member, name in ((party.cy, "Odile"), (party.ana, "Marisol")):
        await member.press(f"{name}: Roll")
    await party.bo.press("Roll")
    assert card.text.startswith("Success\n") and "Odile, Head d6: 2 · Failure" in card.text


async def test_an_attack_waits_for_its_defence(party):
    answer = await party.bo.slash("blessed attack", target="Marisol")
    assert "with Hurt d8, violently" in answer.text and answer.card.pinged == [party.ana.id]
    await party.refused(party.bo.press("Defend with Hurry"), "can act for Marisol")
    party.dice.script(3)
    await party.ana.press("Defend with Hurry")
    assert "Defence: Hurry · Easy\nEasy: larger attack" in answer.card.text
    assert answer.card.text.startswith("Minor Success")


async def test_an_onlookers_specialization_is_behind_react(party):
    await party.gm.slash(
        "blessed specialize", character="Odile", specialization="protective", aptitude="Locks"
    )
    card = (await party.bo.slash("blessed attack", target="Marisol")).card
    await party.cy.press("React…")
    await party.cy.choose("React…", "Protective")
    assert card.text.startswith("Odile must defend") and "React…" not in card.buttons
    assert "spent; recharge: 1 Blessing worth 3+" in (await party.cy.slash("blessed use")).text
    await party.cy.choose("Use…", "Recharge Protective")
    await party.cy.fill({})
    assert await blessings(party, "Odile") == [4, 6]


async def test_a_hidden_check_changes_nothing_in_public_until_revealed(party):
    await party.gm.slash("campaign rules")
    await party.gm.choose("Change a house rule", "Optional Stat: Hardy")
    party.dice.script(2)
    seen = party.everything_shown_to(party.bo)
    assert (await party.ana.slash("blessed check", stat="Head", hidden=True)).private
    await party.ana.press("Done")
    assert party.everything_shown_to(party.bo) == seen
    assert await party.read(lambda ledger: Setup.load(ledger.campaign.setup).hardy_die) == 2
    await party.ana.press("Reveal")
    assert party.bo.card("Hardy grows to a d4")
    await party.gm.slash("campaign rules")
    await party.gm.choose("Set the Hardy die", "d10")
    assert "Hardy d10" in (await party.bo.slash("sheet")).text


async def test_a_players_bad_input(party):
    for command, options, saying in [
        ("check", {}, "Name a stat"),
        ("check", {"stat": "Hex"}, "no Stat called"),
        ("check", {"stat": "Head", "die": "d6"}, "with no sheet"),
        ("check", {"stat": "Head", "rolls": 4, "difficulty": "Hard"}, "Only a Complex"),
        ("check", {"stat": "Head", "also": "Hand, Home", "rolls": 2}, "too few"),
        ("check", {"stat": "Heart", "spark": True}, "no Stat to Spark"),
        ("check", {"stat": "Head", "pay": 5}, "cannot pay with a 5"),
        ("check", {"stat": "Head", "aptitude": "Boxing"}, "no Aptitude or Gain"),
        ("check", {"stat": "Head", "character": "Odile"}, "or a GM"),
        ("attack", {"target": "Marisol"}, "someone else"),
        ("trap", {"trigger": "A wire", "die": "d10"}, "Only a GM"),
        ("call", {"stat": "Head"}, "Only a GM"),
        ("award", {}, "Only a GM"),
        ("scene", {}, "Only a GM"),
    ]:
        await party.refused(party.ana.slash(f"blessed {command}", **options), saying)
