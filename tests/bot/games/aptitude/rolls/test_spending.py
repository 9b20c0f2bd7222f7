"""Overflow in any amounts at once, and what the bumps will earn."""

from rules.aptitude.sheet import Sheet


async def attack(table, *faces):
    """Brannoch at Ilsabet: Cost 3, and a base damage of 2."""
    table.dice.script(*faces)
    return (await table.ana.slash("aa attack", target="Ilsabet")).card


async def damage(table):
    return [(await table.sheet(name, Sheet)).damage for name in ("Ilsabet", "Brannoch")]


async def spend(member, answers):
    await member.press("Spend Overflow")
    return await member.fill(answers)


async def test_four_more_damage_on_two_overflow_is_one_form_and_one_undo(party):
    card = await attack(party, 6, 6, 6, 6, 6, 1, 1)
    await party.refused(party.bo.press("Spend Overflow"), "or a GM can")
    await spend(party.ana, {"+1 damage": 4})
    assert card.text.startswith("Hit for 6, at a price") and await damage(party) == [6, 2]
    await party.ana.slash("undo")
    assert await damage(party) == [4, 0]


async def test_overflow_is_split_between_damage_an_effect_and_an_ally(party):
    await attack(party, *[6] * 7)
    await spend(party.ana, {"Greater": 1, "Pass 1": 1, "Block 1": 1, "Help or block": "Quill"})
    quill = await party.sheet("Quill", Sheet)
    assert (quill.help, quill.guard, await damage(party)) == (1, 1, [2 + 1, 0])
    await spend(party.ana, {"Block 1": "", "Help or block": "Ilsabet"})
    helped = [(await party.sheet(name, Sheet)).help for name in ("Quill", "Ilsabet")]
    assert (helped, await damage(party)) == ([0, 1], [2 + 2, 0])


async def test_a_refused_amount_comes_back_filled_in(party):
    await attack(party, *[6] * 7)
    await party.ana.press("Spend Overflow")
    refusal = await party.refused(party.ana.fill({"Pass 1": 3}), "Choose an ally first")
    await party.ana.press(refusal.card.buttons[0])
    await party.ana.fill({"Help or block": "Quill"})
    assert (await party.sheet("Quill", Sheet)).help == 3


async def test_an_amount_past_zero_health_waits_for_a_gm(party):
    card = await attack(party, 6, 6, 6, 1, 1, 1, 1)
    await spend(party.ana, {"+1 damage": 14})
    assert "Asks to take 14 damage" in card.text and await damage(party) == [2, 0]
    await party.gm.press("Turn it down")
    assert await damage(party) == [2, 0]


async def test_a_long_overflow_table_takes_two_forms(party):
    await party.gm.slash("campaign rules")
    await party.gm.press("Add an entry")
    await party.gm.fill({"Name": "Disarm", "What": "Bonus: told", "Overflow": 2})
    card = await attack(party, *[6] * 7)
    await party.ana.press("Spend Overflow 2/2")
    await party.ana.fill({"Disarm": 2})
    assert "Disarm ×2 (-4)" in card.text and await damage(party) == [2, 0]


async def test_the_card_says_what_lifting_every_die_will_earn(party):
    party.dice.script(3, 2, 6)
    card = (await party.ana.slash("aa roll", affinity="Acuity", cost=1)).card
    assert "If every die succeeds, it earns 1 Acuity Aptitude instead" in card.text
    await party.ana.press("Bump every die · 3 Generic · earns Acuity")
    sheet = await party.sheet("Brannoch", Sheet)
    assert (sheet.generic, sheet.aptitude("Acuity")) == (0, 1)
    assert "Earned 1 Acuity Aptitude, as every die succeeded" in card.text


async def test_a_bump_warns_that_it_gives_up_the_affinitys_aptitude(party):
    party.dice.script(3, 1, 1)
    card = (await party.ana.slash("aa roll", affinity="Acuity")).card
    assert card.buttons[0] == "+1 success · 1 Generic · earns Generic"


async def test_a_button_promises_only_the_damage_that_gets_past_a_block(party):
    sheet = await party.sheet("Ilsabet", Sheet)
    await party.put_sheet("Ilsabet", sheet.but(guard=2))
    card = await attack(party, 6, 6, 6, 6, 3, 1, 1)
    assert card.text.startswith("Hit for 1")
    await party.ana.press("Bump: hit for 2 · 1 Generic")
    assert await damage(party) == [2, 0]


async def test_the_gm_is_told_what_damage_past_zero_would_buy(party):
    party.dice.script(*[6] * 7)
    card = (await party.ana.slash("aa attack", target="Quill")).card
    await party.ana.press("Spend Overflow…")
    await party.ana.fill({"+1 damage": 20})
    assert "Asks to take 18 damage, past zero Health, to hit for 22" in card.text
