from rules.blessed.characters.sheet import Sheet


async def test_a_call(party):
    call = (await party.gm.slash("blessed call", stat="Hurry", difficulty="Easy")).card
    assert all(member.mention in call.text for member in party.players)
    party.dice.script(3, 2, 4, 4)
    assert "Minor Success" in (await party.ana.press("Roll", on=call)).text
    await party.bo.press("Roll with…", on=call)
    answer = await party.bo.fill({"Stat": "Home d4", "Spark it with": "Head"})
    assert "Home and Head 2d4: (2, 4) = 6" in answer.text
    await party.refused(party.ana.press("Roll", on=call), "not for any character of yours")
    await party.gm.press("GM…", on=call)
    await party.gm.choose("Roll for…", "Odile")
    assert not call.buttons


async def test_a_complex_call_is_one_check_for_the_group(party):
    card = (await party.gm.slash("blessed call", stat="Heart", also="Hurt, Head")).card
    assert card.text.startswith("3 rolls to go") and "Complex" in card.text
    party.dice.script(2, 8, 8)
    for member in (party.cy, party.ana, party.bo):
        await member.press("Roll")
    assert card.text.startswith("Success\n") and "Odile, Head d6: 2 · Failure" in card.text


async def test_a_group_check_waits_for_each_roller_who_can_change_it(party):
    card = (await party.gm.slash("blessed call", stat="Head", difficulty="Complex")).card
    party.dice.script(2, 4, 6)
    for member in party.players:
        await member.press("Roll")
    await party.ana.press("Keep it: fails")
    await party.refused(party.ana.slash("blessed check", stat="Head"), "Play waits")
    await party.bo.press("Claim Boxing: succeeds")
    assert card.text.startswith("Success")


async def test_whoever_plays_on_has_made_the_roll_that_was_called_for(party):
    await party.gm.slash("blessed call", stat="Hurry", characters="Marisol")
    party.dice.script(5, 8)
    await party.ana.slash("blessed check", stat="Heart")
    assert "d6: 5" in party.bo.card("Marisol rolls Hurry").text


async def test_calling_off_a_group_check_pays_back_its_sparks(party):
    card = (await party.gm.slash("blessed call", stat="Head", difficulty="Complex")).card
    party.dice.script(2, 3)
    await party.ana.press("Roll with…")
    await party.ana.fill({"Spark it with": "Hand"})
    await party.gm.press("GM…", on=card)
    await party.gm.choose("As the GM", "Call it off")
    assert card.text.startswith("Called off")
    assert sorted((await party.sheet("Marisol", Sheet)).blessings) == [3, 3, 5]


async def test_calling_off_a_group_check_that_is_rolled_pays_back_every_spark(party):
    card = (await party.gm.slash("blessed call", stat="Home", difficulty="Complex")).card
    party.dice.script(2, 3, 4, 4, 2, 2)
    for member, second in zip(party.players, ("Hand", "Head", "Hand"), strict=True):
        await member.press("Roll with…")
        await member.fill({"Spark it with": second})
    await party.gm.press("GM…", on=card)
    await party.gm.press("Call it off")
    for name, held in (("Marisol", [3, 3, 5]), ("Tobiah", [2, 2, 4]), ("Odile", [4, 4, 6])):
        assert sorted((await party.sheet(name, Sheet)).blessings) == held


async def test_a_part_in_a_group_check_is_rolled_while_another_call_waits(party):
    await party.gm.slash("blessed call", stat="Hurry", characters="Marisol")
    call = party.gm.slash("blessed call", stat="Head", characters="Marisol, Tobiah", rolls=2)
    card = (await call).card
    party.dice.script(6, 3)
    assert not (await party.ana.press("Roll", on=card)).refused
    assert "Marisol, d4: 3" in card.text and "No answer" not in card.text
    assert "d6: 6" in party.bo.card("Marisol rolls Hurry").text
