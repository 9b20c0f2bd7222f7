from rules.aptitude.sheet import Sheet


async def generic(table):
    return (await table.sheet("Brannoch", Sheet)).generic


async def test_a_roll_lands_at_once_and_again_after_each_choice(party):
    party.dice.script(2, 3, 6)
    card = (await party.ana.slash("aa roll", affinity="acuity", cost=3)).card
    assert card.text.startswith("Failure") and await generic(party) == 3 + 1
    assert card.buttons[:2] == [
        "Reach the Cost · 3 Generic · earns Acuity",
        "+1 success · 1 Generic",
    ]
    await party.ana.press("Reach the Cost")
    sheet = await party.sheet("Brannoch", Sheet)
    assert card.text.startswith("Success") and (sheet.generic, sheet.aptitude("Acuity")) == (0, 1)
    await party.ana.press("Reset")
    await party.ana.choose("Bump another die", "2→4")
    assert await generic(party) == 3 - 2 + 1
    await party.ana.press("Succeed, take 1 damage")
    assert card.text.startswith("Success, at a price") and "Brannoch takes 1 damage" in card.text
    await party.ana.press("Start over")
    assert card.text.startswith("Failure") and not (await party.sheet("Brannoch", Sheet)).damage


async def test_the_next_roll_closes_the_last_so_no_aptitude_is_spent_twice(party, roll):
    old = roll.frozen()
    party.dice.script(1, 6, 6)
    await party.ana.slash("aa roll", affinity="Acuity", cost=3)
    assert not roll.buttons and "No answer from Brannoch in time: Keep it: failure" in roll.text
    await party.refused(party.ana.press("Reach the Cost", on=old), "already over")


async def test_thirty_dice_stay_usable(party):
    await party.put_sheet("Brannoch", Sheet(base=30, generic=40))
    party.dice.script(*[1, 2, 3, 4, 5, 6] * 5)
    card = (await party.ana.slash("aa roll", affinity="Fire", cost=22)).card
    assert len(card.buttons) == 10
    await party.ana.press("Reach the Cost · 9 Generic")  # five 3s and two 2s
    assert "22 successes · Overflow 0" in card.text


async def test_a_roll_with_no_cost_is_headed_by_its_successes(party):
    party.dice.script(1, 1, 1)
    assert (await party.ana.slash("aa roll", affinity="Acuity")).text.startswith("0 successes\n")


async def test_a_negotiated_effect_waits_for_a_gm(party):
    party.dice.script(*[1] * 7)
    card = (await party.ana.slash("aa attack", target="Ilsabet")).card
    await party.ana.press("Negotiate")
    await party.refused(party.ana.fill({"What": "A sneeze", "Change": "many"}), "whole number")
    await party.ana.press("Negotiate")
    await party.ana.fill({"What": "A sneeze", "Change": "20"})
    await party.refused(party.ana.press("Agree"), "Only a GM")
    await party.gm.press("Turn it down")
    assert card.text.startswith("Miss") and not (await party.sheet("Ilsabet", Sheet)).damage
    await party.ana.press("Negotiate")
    await party.ana.fill({"What": "The hook breaks", "Change": "4"})
    await party.gm.press("Agree")
    assert (await party.sheet("Ilsabet", Sheet)).damage == 2 + 4 - 3


async def test_a_lower_cost_waits_for_a_gm_and_another_players_defence_is_theirs(party):
    await party.refused(party.ana.slash("aa attack", target="Ilsabet", defence="Dark"), "Only a GM")
    party.dice.script(6, 6, 1, 1, 1, 1, 1)
    card = (await party.ana.slash("aa attack", target="Ilsabet", modifier=-1)).card
    assert card.text.startswith("Miss") and "Asks for 1 off the Cost" in card.text
    await party.gm.press("Agree")
    assert card.text.startswith("Hit for 2")


async def test_one_complication_a_roll_which_the_gm_names_even_later(party, roll):
    await party.ana.press("Complication (+1): succeed, take 1 damage")
    assert not roll.button("Complication") and "What goes wrong for Brannoch?" in roll.text
    party.dice.script(6)
    await party.ana.slash("aa roll", affinity="Fire")
    assert roll.buttons == ["Name the complication", "Tell it in the story", "GM…"]
    await party.gm.press("Name the complication")
    await party.gm.fill({"What": "A guard looks up"})
    assert "Complication: A guard looks up" in roll.text and not roll.buttons


async def test_help_goes_to_the_chosen_ally_and_lapses_in_downtime(party):
    party.dice.script(4, 5, 6)
    await party.ana.slash("aa roll", affinity="Acuity", cost=1)
    await party.ana.press("Help or block")
    await party.ana.choose("Pass 1 success", "Quill")
    assert [(await party.sheet(name, Sheet)).help for name in ("Quill", "Ilsabet")] == [2, 0]
    await party.gm.slash("aa downtime")
    assert (await party.sheet("Quill", Sheet)).help == 0


async def test_blocks_outside_a_combat_do_not_pile_up_and_end_with_the_session(party):
    for _ in range(2):
        party.dice.script(*[6] * 7)
        await party.bo.slash("aa roll", affinity="Fire", ally="Quill")
        assert "The next 7 damage to Quill" in (await party.bo.press("Block 7 for Quill")).text
    assert (await party.sheet("Quill", Sheet)).guard == 7
    await party.gm.slash("campaign session")
    assert (
        "takes 8 damage." in (await party.gm.slash("aa damage", characters="Quill", amount=8)).text
    )


async def test_a_specialty_and_gear_are_claimed_after_the_throw(party):
    party.dice.script(*[1] * 7, 6, 6, 6, 6, 6)
    card = (await party.bo.slash("aa roll", affinity="Fire", cost=5)).card
    await party.bo.press("Claim Fine work: +2 dice")
    await party.bo.press("Claim Flash powder: +3 dice")
    assert card.text.startswith("Success") and "Fine work 2 (claimed)" in card.text
    assert (await party.sheet("Ilsabet", Sheet)).item("Flash powder").uses == 1
    await party.gm.press("GM…")
    await party.gm.choose("Strike a claim", "Flash powder")
    assert "2 successes · 3 short" in card.text and not card.button("Claim")
    assert (await party.sheet("Ilsabet", Sheet)).item("Flash powder").uses == 2


async def test_the_gm_strikes_a_claim_and_changes_the_cost_after_overflow_is_spent(party):
    party.dice.script(1, 1, 4, 4, 6, 6)
    card = (await party.cy.slash("aa roll", affinity="Climbing", cost=2)).card
    await party.cy.press("Greater effect (-1): take 1 damage")
    await party.refused(party.cy.press("GM…"), "for GMs")
    await party.gm.press("GM…")
    await party.gm.choose("Strike a claim", "Climbing")
    await party.gm.press("Change the Cost")
    await party.gm.fill({"Cost": 3})
    assert "2 successes · 1 short" in card.text and "Climbing" not in card.text
    assert (await party.sheet("Quill", Sheet)).damage == 0


async def test_a_pool_of_two_affinities_earns_either(party):
    await party.gm.slash(
        "aa call", affinity="Water", second="Dark", combine="Roll both as one pool"
    )
    party.dice.script(6, 6)
    await party.bo.press("Roll")
    await party.bo.press("Earn Dark instead")
    sheet = await party.sheet("Ilsabet", Sheet)
    assert (sheet.aptitude("Water"), sheet.aptitude("Dark")) == (0, 1)


async def test_a_penalty_past_zero_health_waits_for_a_gm(party):
    await party.gm.slash("aa damage", characters="Brannoch", amount=10)
    party.dice.script(*[1] * 7)
    card = (await party.ana.slash("aa attack", target="Ilsabet")).card
    await party.ana.press("Hit for 2, take 3 damage")
    await party.ana.press("Hit for 3, take 4 damage (asks the GM)")
    assert card.text.startswith("Hit for 2") and "Asks to take 4 damage" in card.text
    await party.gm.press("Agree")
    sheet = await party.sheet("Brannoch", Sheet)
    assert card.text.startswith("Hit for 3") and (sheet.health, sheet.consequence_due) == (-1, True)


async def test_the_aptitude_left_is_shown_in_private_unless_a_house_rule_opens_it(party, roll):
    left = "dice with: 0 Acuity, 3 Generic."
    own = await party.ana.press("My Aptitude…")
    assert own.private and left in own.text and left not in roll.text
    await party.refused(party.bo.press("My Aptitude…"), "Only Brannoch's player")
    await party.gm.slash("campaign rules")
    await party.gm.choose("Change a house rule", "Aptitude is seen by: Everyone")
    assert left in roll.text
    assert "Generic 4" in (await party.bo.slash("sheet", character="Brannoch")).text
