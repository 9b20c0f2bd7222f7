"""Successes passed to an ally, in time or late."""

from rules.aptitude.roll import Roll
from rules.aptitude.sheet import Sheet
from storage import Scene


async def waiting(table, name):
    return (await table.sheet(name, Sheet)).help


async def helps(table, member, ally, *faces, affinity="Prowess", **options):
    table.dice.script(*faces)
    return await member.slash("aa roll", affinity=affinity, ally=ally, **options)


async def test_help_reaches_a_roll_that_has_fallen_short_with_no_further_press(party, roll):
    helped = await helps(party, party.cy, "Brannoch", 6, 6, 1)
    assert "Brannoch is passed 2 successes." in helped.text
    assert roll.text.startswith("Success") and "1 success + 2 received − Cost 3" in roll.text
    assert await waiting(party, "Brannoch") == 0
    assert (await party.sheet("Brannoch", Sheet)).generic == 3 + 1


async def test_a_failed_roll_offers_help_which_takes_two_presses(party, roll):
    await party.refused(party.ana.press("Help Brannoch…"), "another character")
    panel = (await party.cy.press("Help Brannoch…")).card
    assert panel.menus["Quill helps with…"][0] == "Acuity"
    party.dice.script(6, 6, 6, 1, 1)
    await party.cy.choose("Quill helps with", "Acuity")
    assert roll.text.startswith("Success: 4 successes") and not roll.button("Help Brannoch")


async def test_help_is_refused_once_play_has_gone_on_from_the_roll(party, roll):
    await party.cy.press("Help Brannoch…")
    party.dice.script(6)
    await party.ana.slash("aa roll", affinity="Fire")
    answer = await party.cy.choose("Quill helps with", "Acuity")
    assert answer.private and len(party.dice.rolled) == 3 + 1


async def test_late_help_follows_its_own_bumps_strikes_and_calling_off(party, roll):
    await helps(party, party.cy, "Brannoch", 3, 1, 1, 6, extra=1)
    assert "2 successes · 1 short" in roll.text
    await party.cy.press("+1 success · 1 Generic", on=party.cy.card("Quill rolls"))
    assert roll.text.startswith("Success")
    await party.gm.press("GM…", on=party.gm.card("Quill rolls"))
    await party.gm.choose("Strike a claim", "Extra")
    assert "1 success · 2 short" in roll.text
    await party.cy.press("+1 success · 1 Generic", on=party.cy.card("Quill rolls"))
    await party.gm.press("GM…", on=party.gm.card("Quill rolls"))
    await party.gm.press("Call it off")
    assert "1 success · 2 short" in roll.text and (await party.sheet("Quill", Sheet)).generic == 4


async def test_a_gms_undo_takes_late_help_back(party, roll):
    before = await party.state()
    await helps(party, party.cy, "Brannoch", 6, 6, 1)
    await party.gm.slash("undo")
    assert await party.state() == before and roll.text.startswith("Failure")


async def test_help_that_has_counted_is_not_given_again_by_a_later_bump(party, roll):
    card = (await helps(party, party.cy, "Brannoch", 6, 6, 3)).card
    old = card.frozen()
    await party.gm.slash("aa award", what="Generic Aptitude", characters="Brannoch")
    await party.refused(party.cy.press("+1 success", on=old), "already over")
    assert await waiting(party, "Brannoch") == 0 and roll.text.startswith("Success")


async def test_help_can_be_kept_for_the_next_roll_instead(party, roll):
    await helps(party, party.cy, "Brannoch", 6, 6, 1)
    await party.cy.press("Help Brannoch's next roll instead")
    assert roll.text.startswith("Failure") and await waiting(party, "Brannoch") == 2


async def test_help_passes_over_a_roll_that_succeeded_unless_its_player_takes_it(party):
    party.dice.script(6, 6, 1)
    card = (await party.ana.slash("aa roll", affinity="Acuity", cost=2)).card
    await helps(party, party.cy, "Brannoch", 6, 6, 1)
    assert "Overflow 0" in card.text and await waiting(party, "Brannoch") == 2
    await party.ana.press("Use 2 passed successes")
    assert "Overflow 2" in card.text and await waiting(party, "Brannoch") == 0


async def test_an_ally_who_is_picked_after_the_throw_is_helped_late_too(party, roll):
    party.dice.script(6, 6, 1)
    await party.cy.slash("aa roll", affinity="Prowess")
    await party.cy.press("Help or block…")
    await party.cy.choose("Pass 1 success", "Brannoch")
    assert roll.text.startswith("Success")


async def test_hidden_help_and_help_to_a_hidden_roll_count_alike(party):
    party.dice.script(1, 1, 1)
    await party.ana.slash("aa roll", affinity="Acuity", cost=2, hidden=True)
    card = (await helps(party, party.cy, "Brannoch", 6, 1, 1)).card
    assert "passed 1 success" in card.text and not card.button("Help Brannoch's next")
    await helps(party, party.bo, "Brannoch", 6, 1, 1, 1, 1, hidden=True)
    assert "Acuity" not in (await party.cy.slash("log")).text
    scenes = await party.read(lambda ledger: ledger.current(Scene))
    assert (Roll.load(scenes[0].state).counted, await waiting(party, "Brannoch")) == (2, 0)


async def test_outside_a_combat_each_helpers_best_roll_counts_and_helpers_add_up(party):
    await helps(party, party.cy, "Brannoch", 6, 6, 1)
    again = await helps(party, party.cy, "Brannoch", 6, 6, 6)
    assert "is passed 1 success, as only a helper's best roll counts." in again.text
    assert "is passed 0 successes" in (await helps(party, party.cy, "Brannoch", 6, 1, 1)).text
    await helps(party, party.bo, "Brannoch", 6, 6, 1, 1, 1)
    assert await waiting(party, "Brannoch") == 3 + 2


async def test_a_helper_counts_once_across_early_and_late_help(party):
    await helps(party, party.cy, "Brannoch", 6, 6, 1)
    party.dice.script(1, 1, 1)
    card = (await party.ana.slash("aa roll", affinity="Acuity", cost=5)).card
    for faces in ((6, 6, 6), (6, 6, 6)):
        await helps(party, party.cy, "Brannoch", *faces)
    assert "0 successes + 3 received − Cost 5" in card.text


async def test_two_cannot_pile_up_successes_by_passing_them_to_and_fro(party):
    for _ in range(2):
        await helps(party, party.cy, "Ilsabet", 6, 6, 6)
        await helps(party, party.bo, "Quill", *[6] * 5)
    assert await waiting(party, "Quill") == 5


async def test_a_players_second_character_helps_only_with_a_gms_leave(party):
    await party.ana.slash("character pick", name="Odile")
    asked = await party.ana.slash("aa roll", affinity="Air", ally="Brannoch")
    assert "Odile asks to help Brannoch, as their player's second character" in asked.text
    party.dice.script(6)
    await party.gm.press("Allow it")
    assert await waiting(party, "Brannoch") == 1
    await helps(party, party.ana, "Quill", 6, affinity="Air")
    party.dice.script(6)
    await party.ana.slash("aa roll", affinity="Air", character="Brannoch")
    await party.ana.press("Help or block…")
    assert "asks to help Quill" in (await party.ana.choose("Pass 1 success", "Quill")).text
    assert await waiting(party, "Quill") == 1
    await party.gm.press("Allow it")
    assert await waiting(party, "Quill") == 2


async def test_help_and_blocks_lapse_when_downtime_ends_or_is_called_again(party):
    await party.gm.slash("aa downtime")
    for end in (party.gm.slash("aa downtime"), party.gm.press("GM: end Downtime")):
        await helps(party, party.cy, "Brannoch", 6, 6, 1)
        await end
        assert await waiting(party, "Brannoch") == 0


async def test_outside_a_combat_a_block_answers_one_blow_and_a_weaker_one_says_so(party):
    for faces, said in (((6, 6, 6), "blocked."), ((6, 1, 1), "blocked already, so this adds")):
        await helps(party, party.cy, "Brannoch", *faces)
        assert f"next 3 damage to Brannoch will be {said}" in (await party.cy.press("Block")).text
    for said in ("takes 0 damage (1 blocked).", "takes 1 damage."):
        assert said in (await party.gm.slash("aa damage", characters="Brannoch", amount=1)).text


async def test_help_for_a_roll_that_is_called_off_waits_for_the_next(party, roll):
    await helps(party, party.cy, "Brannoch", 6, 6, 1)
    await party.gm.press("GM…", on=roll)
    await party.gm.press("Call it off")
    assert await waiting(party, "Brannoch") == 2


async def test_late_help_and_a_helpers_share_travel_with_the_campaign(party, roll):
    await helps(party, party.bo, "Quill", 6, 6, 1, 1, 1)
    await helps(party, party.bo, "Brannoch", 6, 3, 1, 1, 1)
    (file,) = (await party.gm.slash("campaign export")).card.files.items()
    gm = party.gm.at(party.guild.create_text_channel("elsewhere"))
    await gm.slash("campaign import", file=file)
    await gm.press("Import")
    await gm.slash("resume")
    assert "1 success + 1 received − Cost 3" in gm.card("Brannoch rolls").text
    for ally, more in (("Brannoch", "2 successes"), ("Quill", "1 success")):
        again = await helps(party, gm, ally, 6, 6, 6, 1, 1, character="Ilsabet")
        assert f"{ally} is passed {more}, as only" in again.text


async def test_help_that_is_taken_away_does_not_raise_the_damage_that_was_agreed_to(party):
    party.dice.script(1, 1, 1)
    card = (await party.ana.slash("aa roll", affinity="Acuity", cost=6)).card
    await helps(party, party.cy, "Brannoch", *[6] * 5, affinity="Acuity")
    await party.ana.press("Succeed, take 1 damage")
    await party.cy.press("Help Brannoch's next roll instead")
    assert card.text.startswith("Failure") and card.button("Succeed, take 6 damage")
    assert (await party.sheet("Brannoch", Sheet)).damage == 0


async def test_a_roll_from_before_a_combat_neither_helps_nor_blocks_in_it(party, roll):
    late = (await helps(party, party.bo, "Brannoch", 6, 3, 1, 1, 1)).card
    card = (await helps(party, party.cy, "Brannoch", 3, 3, 3)).card
    old = card.frozen()
    await party.gm.slash("aa combat", foes="Toll Bandit")
    assert not late.button("+1 success")
    assert (await party.cy.press("Block 1 for Brannoch", on=old)).refused
    await party.cy.press("+1 success", on=card)
    assert "Greater effect" in card.text and "passed" not in card.text
    assert await waiting(party, "Brannoch") == 0


async def test_a_hidden_roll_for_an_ally_does_not_hide_that_a_combat_began(party):
    await helps(party, party.cy, "Brannoch", 3, 3, 3, hidden=True)
    await party.gm.slash("aa combat", foes="Toll Bandit")
    assert "Combat began." in (await party.bo.slash("log")).text
