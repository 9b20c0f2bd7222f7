from rules.aptitude.sheet import Sheet


async def test_downtime(party):
    await party.gm.slash("aa damage", characters="Brannoch, Quill", amount=5)
    await party.gm.slash("aa downtime")
    await party.gm.press("GM: recovery")
    await party.gm.fill({"Who": "Quill", "Health": 2})
    await party.gm.slash("aa recover", characters="Brannoch")
    assert [(await party.sheet(name, Sheet)).damage for name in ("Brannoch", "Quill")] == [0, 3]

    await party.bo.press("Improve…")
    await party.bo.fill({"Affinity": "Air", "What": "Flies kites"})
    await party.refused(party.bo.press("Approve"), "Only a GM")
    assert "Ilsabet Improves: Air 4 → 5" in (await party.gm.press("Approve")).text
    sheet = await party.sheet("Ilsabet", Sheet)
    assert (sheet.aptitude("Air"), sheet.generic) == (0, 2)


async def test_improving_is_checked_again_when_it_is_approved(party):
    card = (await party.cy.slash("aa improve", affinity="Fame")).card
    await party.gm.slash("aa combat")
    await party.refused(party.gm.press("Approve"), "is in combat")
    await party.gm.slash("campaign session")
    assert "was declined" in card.text and (await party.sheet("Quill", Sheet)).generic == 4


async def test_a_payment_says_that_it_overpays_only_while_it_does(party):
    await party.put_sheet("Quill", Sheet(scores={"Fire": 2}, aptitudes={"Fire": 2}))
    card = (await party.cy.slash("aa improve", affinity="Fire")).card
    assert card.buttons[0] == "Pay 2 Fire Aptitude, overpaying by one point"
    await party.gm.slash("aa award", what="Generic Aptitude", characters="Quill")
    await party.cy.press("Pay 1 Fire + 1 Generic")
    assert "overpay" not in card.text and "Approve" in card.buttons


async def test_the_downtime_card_has_all_aptitude_and_what_it_can_raise(party):
    await party.put_sheet(
        "Quill", Sheet(base=4, scores={"Air": 3}, aptitudes={"Air": 2, "Dark": 1})
    )
    card = (await party.gm.slash("aa downtime")).card
    held = "Quill · Health 12/12\nAptitude: 0 Generic, 2 Air, 1 Dark · can raise Air"
    own = await party.cy.press("My Aptitude…")
    assert own.private and own.text == f"Aptitude\n{held}" and "Generic" not in card.text
    assert held in (await party.gm.press("My Aptitude…")).text
    await party.gm.slash("campaign rules")
    await party.gm.choose("Change a house rule", "Aptitude is seen by: Everyone")
    assert f"{held}\n" in card.text and not card.button("My Aptitude")


async def test_improving_with_no_reason_given_says_so_until_one_is(party):
    card = (await party.cy.slash("aa improve", affinity="Resistance")).card
    assert "Quill has yet to say how." in card.text
    await party.cy.press("Say how…")
    await party.cy.fill({"What": "Swims at dawn"})
    assert "Swims at dawn" in card.text and not card.button("Say how")
    await party.gm.press("Approve")
    sheet = await party.sheet("Quill", Sheet)
    assert (sheet.health, sheet.max_health) == (10, 10)


async def test_improving_that_was_asked_for_twice_leaves_no_card_waiting(party):
    first = (await party.cy.slash("aa improve", affinity="Resistance")).card
    await party.cy.slash("aa improve", affinity="Resistance")
    await party.gm.press("Approve")
    assert first.text.startswith("Quill's Resistance 2 → 3 was declined") and not first.buttons
    assert (await party.sheet("Quill", Sheet)).generic == 4 - 3
