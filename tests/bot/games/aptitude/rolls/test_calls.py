from rules.aptitude.sheet import Sheet


async def test_a_call_is_answered_with_one_click(party):
    card = (await party.gm.slash("aa call", affinity="Fire", cost=2)).card
    assert all(player.mention in card.text for player in party.players)
    party.dice.script(5)
    assert "Brannoch rolls Fire" in (await party.ana.press("Roll", on=card)).text
    await party.refused(party.ana.press("Roll", on=card), "not for any character of yours")
    await party.bo.press("Roll with", on=card)
    party.dice.script(*[4] * 12)
    claimed = await party.bo.fill({"Specialties": "Fine work", "Equipment": "Flash powder"})
    assert "12 dice: Fire 6 + Fine work 2" in claimed.text
    assert (await party.sheet("Ilsabet", Sheet)).item("Flash powder").uses == 1
    assert "To roll: Quill" in card.text


async def test_a_typed_roll_answers_a_call_for_the_same_affinity(party):
    card = (await party.gm.slash("aa call", affinity="Martial Arts", cost=3)).card
    party.dice.script(*[6] * 6)
    assert "Cost 3" in (await party.cy.slash("aa roll", affinity="Climbing")).text
    assert "Rolled: Quill" in card.text


async def test_a_call_that_is_ignored_is_rolled_when_its_character_acts(party):
    card = (await party.gm.slash("aa call", affinity="Fire", cost=1, characters="Quill")).card
    party.dice.script(1, 6)
    await party.cy.slash("aa roll", affinity="Water")
    assert party.cy.card("Quill rolls Fire").text.startswith("Failure") and not card.buttons


async def test_two_calls_are_answered_one_by_one_and_help_may_come_first(party):
    first = (await party.gm.slash("aa call", affinity="Fire", characters="Quill")).card
    second = (await party.gm.slash("aa call", affinity="Water", characters="Quill")).card
    party.dice.script(6, 1)
    await party.ana.slash("aa roll", affinity="Air", ally="Quill")
    assert "0 successes + 1 received" in (await party.cy.press("Roll", on=first)).text
    assert "To roll: Quill" in second.text


async def test_a_call_says_and_only_of_two_kinds_of_magic(party):
    await party.gm.slash("campaign rules")
    await party.gm.choose("Change a house rule", "Combined magic: Roll both")
    for first, second, word in (("Acuity", "Prowess", "or"), ("Fire", "Air", "and")):
        call = await party.gm.slash("aa call", affinity=first, second=second)
        assert f"Roll {first} {word} {second}" in call.text


async def test_to_answer_a_later_call_first_rolls_each_once(party):
    await party.gm.slash("aa call", affinity="Fire", characters="Quill")
    second = (await party.gm.slash("aa call", affinity="Water", characters="Quill")).card
    party.dice.script(6, 1)
    await party.cy.press("Roll", on=second)
    sheet = await party.sheet("Quill", Sheet)
    assert (sheet.aptitude("Fire"), sheet.aptitude("Water")) == (1, 1)


async def test_a_call_names_a_specialty_which_those_who_have_it_add(party):
    assert "Climbing" in await party.gm.suggest("aa call", "affinity")
    card = (await party.gm.slash("aa call", affinity="climbing", cost=2)).card
    assert "Roll Martial Arts (Climbing) at Cost 2" in card.text
    assert not card.button("Roll with")
    party.dice.script(*[6] * (4 + 6))
    assert "4 dice: Martial Arts 4\n" in (await party.ana.press("Roll", on=card)).text
    assert "6 dice: Martial Arts 4 + Climbing 2" in (await party.cy.press("Roll", on=card)).text


async def test_a_call_for_either_of_two_offers_the_specialty_of_the_lower(party):
    either = {"affinity": "Martial Arts", "second": "Evasiveness", "characters": "Quill"}
    party.dice.script(*[6] * (6 + 6))
    await party.gm.slash("aa call", **either)
    await party.cy.press("Roll with")
    assert "6 dice: Martial Arts 4" in (await party.cy.fill({"Specialties": "Climbing"})).text
    card = (await party.gm.slash("aa call", cost=4, **either)).card
    assert "Cost 4" in (await party.cy.slash("aa roll", affinity="Climbing")).text
    assert "Rolled: Quill" in card.text


async def test_a_call_to_the_party_leaves_out_those_who_lie_low(party):
    await party.gm.slash("aa damage", characters="Quill", amount=9)
    await party.cy.press("Lay Low")
    assert "To roll: Brannoch and Ilsabet" in (await party.gm.slash("aa call", affinity="Air")).text


async def test_a_called_attack_is_withdrawn_once_its_target_is_down(party):
    await party.gm.slash("aa npc", name="Rat", score=1, health=1)
    card = (await party.gm.slash("aa call", affinity="Weapon Training", target="Rat")).card
    party.dice.script(*[6] * 7)
    await party.ana.press("Roll", on=card)
    assert "Withdrawn for Ilsabet and Quill" in card.text and not card.buttons
