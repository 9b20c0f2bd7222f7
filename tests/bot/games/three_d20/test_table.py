"""People at the table: quick, slow, absent, replaced and gone."""

from tests.bot.games.three_d20.helpers import awaited, change, erase, live, pools, reads, sheet


async def test_a_routine_roll_is_one_interaction_and_its_note_pings_nobody(party):
    party.dice.script(*reads(11))
    card = (await party.ana.slash("3d20 roll", skill="Lift", note="@everyone heave")).card
    assert "Good: success" in card.text and "@everyone heave" in card.text
    assert card.buttons == ["GM…"] and not card.pinged


async def test_overlapping_clicks(party):
    ana, bo = party.ana, party.bo
    await party.gm.slash("3d20 award", amount=2)
    card = (await party.gm.slash("3d20 collective", skill="Run", magnitude=3)).card
    party.dice.script(*reads(10, 10))
    await party.together(*(each.click("Join and roll") for each in (ana, ana, bo)))
    assert "23 ÷ 3 = 7" in card.text and len(party.dice.rolled) == 6

    card = (await party.gm.slash("3d20 call", skill="Run", characters="Maribel")).card
    await party.together(*(each.click("Increase", on=card) for each in (ana, ana, bo)))
    assert "counts as 20" in card.text and await pools(party) == [0, 1, 1, 2]


async def test_the_gm_acts_for_whoever_stays_away(party):
    gm = party.gm
    await gm.slash("3d20 npc", name="Thug", life=30)
    await gm.slash("3d20 combat", foes="Thug", first="The GM")
    await gm.press("End turn")
    assert awaited(party, live(party)) == party.players

    await party.restart()
    await gm.slash("3d20 combat")
    await gm.choose("Give the turn", "Corvin")
    await gm.press("Act…")
    party.dice.script(*reads(10, 10), 4)
    await gm.choose("Attack with Longbow", "Thug")
    assert f"rolled by {gm.mention}" in gm.card("Corvin steps back and hits Thug").text


async def test_a_private_card_offers_only_what_its_reader_can_do(party):
    gm = party.gm
    await gm.slash("3d20 award", characters="Corvin")
    hidden = await party.ana.slash("3d20 roll", skill="Lift", wait=True, hidden=True)
    card = (await gm.slash("3d20 call", skill="Lift", characters="Hesper")).card
    assert card.button("Increase") and not hidden.card.button("Increase")

    await gm.slash("3d20 cooperative", skill="Perceive", hidden=True)
    party.dice.script(*reads(11, 10, 10, 10))  # Hesper's held roll is thrown first
    assert "Good: success" in (await gm.press("Roll for the rest")).text


async def test_a_character_that_changes_hands_earns_for_its_new_player(party):
    await party.gm.slash("3d20 call", skill="Perceive", characters="Corvin")
    await party.ana.slash("3d20 help", target="Corvin", skill="Lift", wait=True)
    await party.gm.slash("character give", character="Corvin", member=party.cy)
    party.dice.script(*reads(11, 11))
    await party.ana.press("Roll", on=party.ana.card("Helps"))
    assert await pools(party) == [0, 0, 0, 1]
    rolled = await party.cy.press("Roll", on=party.cy.card("Roll Perceive"))
    assert "Good: success" in rolled.text and "rolled by" not in rolled.text


async def test_play_goes_on_after_a_member_with_advantage_erases_their_data(party):
    gm, ana, bo = party.gm, party.ana, party.bo
    await gm.slash("3d20 npc", name="Thug", life=30)
    await gm.slash("3d20 award", characters="Corvin", amount=3)
    await gm.slash("3d20 cooperative", skill="Sneak")
    call = (await gm.slash("3d20 call", skill="Lift", characters="Maribel")).card
    await bo.press("Increase", on=call)
    await gm.slash("3d20 combat", foes="Thug")
    attack = (await ana.slash("3d20 attack", target="Thug", wait=True)).card
    await bo.press("Increase Hesper", on=attack)
    await erase(bo)

    party.dice.script(1, 2, 10, *reads(10), 4)
    assert "Thug takes 7" in (await ana.press("Roll", on=live(party))).text
    await gm.press("GM…", on=call)
    await gm.press("Call it off")
    assert await pools(party) == [0, 0, 0, 0]
    assert (await gm.slash("3d20 advantage")).text.count("·") == 5  # the GM and two players

    await gm.slash("3d20 combat")
    await gm.press("Next round")
    party.dice.script(*reads(10, 10), 1)
    assert "Thug takes 4" in (await ana.slash("3d20 attack", target="Thug")).text


async def test_a_pool_waits_for_its_players_next_character_and_holds_up_no_attack(party):
    await party.gm.slash("3d20 award", characters="Corvin")
    await party.gm.slash("character give", character="Corvin")
    party.dice.script(*reads(12, 10), 1)
    assert "Corvin takes 4" in (await party.ana.slash("3d20 attack", target="Corvin")).text
    await party.bo.slash("character pick", name="Tansy")
    assert "1 · Tansy" in (await party.bo.slash("3d20 advantage")).text


async def test_a_call_or_a_combat_does_not_cut_short_a_draft(party):
    ana = party.ana
    await change(party, "Hesper", draft=True)
    call = (await party.gm.slash("3d20 call", skill="Lift", characters="Hesper")).card
    await party.gm.slash("3d20 combat")
    await ana.slash("sheet")
    await ana.press("Edit")
    await ana.press("Physical skills")
    await ana.fill({"At +2": ["Lift"]})
    party.dice.script(*reads(11))
    assert "11 + 2 Lift = 13" in (await ana.press("Roll", on=call)).text
    assert not (await sheet(party, "Hesper")).draft


async def test_a_player_may_name_very_hard_for_healing_in_combat(party):
    await change(party, "Hesper", life_lost=5)
    await party.gm.slash("3d20 combat")
    healing = await party.ana.slash("3d20 heal", time="1 minute (Very Hard)", wait=True)
    assert "Hesper tends themselves, at Very Hard\n" in healing.text


async def test_play_goes_on_after_a_target_is_deleted_while_its_attack_could_be_amended(party):
    gm = party.gm
    await gm.slash("3d20 npc", name="Thug")
    await gm.slash("3d20 award")
    party.dice.script(*reads(10, 10), 8, *reads(11))
    card = (await party.ana.slash("3d20 attack", target="Thug")).card
    await gm.slash("character delete", character="Thug")
    await gm.press("Delete")
    assert "Good: success" in (await party.bo.slash("3d20 roll", skill="Track")).text
    assert not card.menus


async def test_the_guide_covers_what_a_first_evening_brings(party):
    guide = (await party.ana.slash("help")).text
    for word in ("Strike back", "Defeated", "Collective", "Cooperative", "/3d20 potion"):
        assert word in guide
