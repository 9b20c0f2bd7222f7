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
