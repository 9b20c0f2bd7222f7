"""Turns: who may roll when, and with what."""

from rules.aptitude.sheet import Sheet
from tests.bot.games.aptitude.fights.conftest import (
    MOVE,
    PART,
    WAIT,
    WARDEN,
    begin,
    combat,
    damage,
    live,
    warden_hits,
)


async def test_an_attack_is_one_press_and_can_be_changed_until_the_next(fight):
    await fight.refused(fight.bo.slash("aa attack", target=WARDEN), "not this character's turn")
    await fight.refused(fight.bo.press("Act…"), "It is Brannoch's turn")
    assert "With Boat hook: 7 dice, 2 damage." in live(fight).text
    fight.dice.script(4, 4, 5, 5, 6, 2, 1)
    hit = await fight.ana.press("Attack Kiln Warden")
    assert "Brannoch hits Kiln Warden for 3 with Boat hook." in hit.text
    assert "Round 1: Ilsabet acts" in hit.text and await damage(fight, WARDEN) == 3
    await fight.refused(fight.ana.slash("aa roll", affinity="Fire"), "allows one action")
    await fight.ana.press("Bump: hit for 4 · 1 Weapon Training")
    await fight.ana.press("Hit for 5, take 1 damage")
    await fight.cy.press("Not now")
    assert [await damage(fight, name) for name in (WARDEN, "Brannoch")] == [5, 1]
    fight.dice.script(*[6] * 7)
    await fight.bo.press("Attack Kiln Warden")
    assert "Brannoch may change" not in live(fight).text


async def test_play_stops_for_a_miss_that_can_be_turned_round(fight):
    fight.dice.script(4, 4, 4, 3, 1, 1, 1)
    await fight.ana.press("Attack Kiln Warden")
    assert "Round 1: Brannoch is 1 short" in live(fight).text
    assert live(fight).buttons[:2] == ["Bump: hit for 2 · 1 Generic", "Hit for 2, take 1 damage"]
    await fight.refused(fight.cy.slash("aa attack", target=WARDEN), "Play waits")
    assert "Ilsabet acts" in (await fight.ana.press("Keep it: miss")).text
    assert await damage(fight, WARDEN) == 0


async def test_a_caster_attacks_with_magic_and_a_chosen_means_is_remembered(party):
    await party.put_sheet("Brannoch", Sheet(scores={"Air": 7, "Martial Arts": 4}))
    await begin(party, bo=WAIT, gm=WAIT)
    assert "With Air: 7 dice, no base damage. Only Overflow will hurt." in live(party).text
    await party.ana.choose("Other weapon or magic", "Martial Arts")
    await party.ana.press("End turn")
    await party.gm.press("GM…")
    await party.gm.press("Fighters and NPCs")
    await party.gm.press("Next round")
    for player in party.players:
        await player.press(PART)
    assert "With Martial Arts: 4 dice" in live(party).text
    party.dice.script(*[6] * 7)
    await party.ana.press("Act…")
    assert "for 3 with Air" in (await party.ana.choose("Attack with Air (7 dice", WARDEN)).text


async def test_a_hidden_attack_takes_the_turn_and_lands(fight):
    fight.dice.script(*[6] * 7)
    assert "Hit for 5" in (await fight.ana.slash("aa attack", target=WARDEN, hidden=True)).text
    await fight.refused(fight.ana.slash("aa attack", target=WARDEN, hidden=True), "one action")
    assert "Brannoch acts unseen." in live(fight).text and await damage(fight, WARDEN) == 5
    assert "hits" not in fight.everything_shown_to(fight.bo)


async def test_a_hidden_npc_acts_once_a_round_and_its_victim_is_told(party):
    await party.gm.slash("aa npc", name="Lurker", score=4, hidden=True)
    await begin(party)
    await party.gm.slash("aa combat", foes="Lurker")
    party.dice.script(6, 6, 6, 6)
    attack = {"target": "Ilsabet", "character": "Lurker"}
    await party.gm.slash("aa attack", **attack)
    assert "Something unseen hits Ilsabet for 2." in live(party).text
    await party.cy.press("Not now")
    await party.refused(party.gm.slash("aa attack", **attack), "this round's action")
    assert "Lurker" not in party.everything_shown_to(party.bo)


async def test_a_move_holds_three_rolls_and_is_never_made_twice_running(party):
    await begin(party, ana=MOVE, bo=WAIT, gm=WAIT)
    for left in ("3 rolls", "2 rolls", "1 roll"):
        assert f"{left} left in this Move" in live(party).text
        party.dice.script(6)
        await party.ana.slash("aa roll", affinity="Fire")
    await party.refused(party.ana.slash("aa roll", affinity="Fire"), "allows 3 rolls")
    for member in (party.bo, party.cy, party.gm):
        await member.press("Let the round end")
    await party.refused(party.ana.press(MOVE), "two rounds running")
    assert "Ilsabet · Make a Move" in (await party.bo.press(MOVE)).text


async def test_later_rounds_keep_the_order_and_need_no_gm_to_begin(party):
    await begin(party, WARDEN, "Quill", "Ilsabet", cy=PART)
    for member in (party.gm, party.cy, party.bo, party.ana):
        await member.press("End turn")
    for player in party.players:
        await player.press(PART)
    ids = [(await party.character(n)).id for n in (WARDEN, "Quill", "Ilsabet", "Brannoch")]
    assert (await combat(party)).queue == ids and "Round 2: Kiln Warden acts" in live(party).text
    await party.gm.press("Act…")
    await party.gm.press("Wait Your Turn instead")
    assert "Round 2: Quill acts" in live(party).text
    await party.gm.press("GM…")
    await party.gm.press("Fighters and NPCs")
    await party.gm.choose("Give the turn to", "Brannoch")
    assert "Round 2: Brannoch acts" in live(party).text


async def test_calling_an_attack_off_gives_back_the_action_and_all_else(fight):
    before = await fight.state()
    fight.dice.script(4, 4, 4, 3, 1, 1, 1)
    await fight.ana.slash("aa attack", target=WARDEN)
    await fight.ana.press("Bump: hit for 2")
    await fight.gm.press("GM…")
    await fight.gm.press("Call it off")
    assert (await fight.state())[:5] == before[:5] and "Brannoch acts" in live(fight).text
    fight.dice.script(*[6] * 7)
    assert "for 5" in (await fight.ana.slash("aa attack", target=WARDEN)).text


async def test_a_roll_called_on_ones_turn_is_that_turns_action(fight):
    call = {"affinity": "Weapon Training", "target": WARDEN, "characters": "Brannoch"}
    await fight.gm.slash("aa call", **call)
    await fight.refused(fight.ana.slash("aa attack", target=WARDEN), "Press Roll first")
    fight.dice.script(*[6] * 7)
    assert "Ilsabet acts" in (await fight.ana.press("Roll")).text
    await fight.refused(fight.ana.slash("aa attack", target=WARDEN), "one action")


async def test_a_call_to_several_takes_no_turn_and_gives_no_help(fight):
    await fight.gm.slash("aa call", affinity="Dark", characters="Brannoch, Ilsabet")
    fight.dice.script(6, 6)
    await fight.ana.press("Roll")
    await fight.bo.press("Roll")
    assert "Brannoch acts" in live(fight).text
    panel = (await fight.ana.press("More…")).card
    assert "Negotiate…" in panel.buttons and "Help or block…" not in panel.buttons


async def test_a_miss_cannot_be_undone_by_its_player_once_others_have_acted(fight):
    fight.dice.script(*[1] * 7)
    await fight.ana.press("Attack Kiln Warden")
    await fight.ana.press("Keep it: miss")
    await fight.bo.press("End turn")
    await fight.refused(fight.ana.slash("undo"), "built on")


async def test_running_the_foes_bumps_for_them_and_keeps_their_sheet_secret(party):
    await begin(party, WARDEN, cy=PART)
    assert "Scalding" not in party.everything_shown_to(party.ana)
    assert "Scalding fists: 7 dice, 3 damage" in (await party.gm.slash("screen")).text
    party.dice.script(6, 6, 3, 1, 1, 1, 1)
    await party.gm.press("Run the foes", on=live(party))
    assert await damage(party, "Ilsabet") == 3 and "Brannoch acts" in live(party).text
    assert "Generic" not in live(party).text


async def test_an_npcs_attack_by_hand_is_one_press_even_if_it_misses(party):
    await begin(party, WARDEN, cy=PART)
    assert "Brannoch acts" in (await warden_hits(party, "Brannoch", 0)).text


async def test_the_last_foe_falls_by_itself_and_the_end_is_offered(fight):
    await fight.gm.slash("character set", character=WARDEN, what="Health", to=5)
    fight.dice.script(*[6] * 7)
    won = await fight.ana.press("Attack Kiln Warden")
    assert "and fells them" in won.text and "Kiln Warden · down" in won.text
    assert "The party has won" in won.text
    assert "over, after 1 round" in (await fight.gm.press("End the combat")).text


async def test_an_outsider_cannot_act_into_a_combat(fight):
    late = fight.join("di")
    await late.slash("character pick", name="Odile")
    assert "not in that combat" in (await late.slash("aa roll", affinity="Air", ally="Quill")).text
    fight.dice.script(6)
    await late.slash("aa roll", affinity="Air")
    assert "Help or block…" not in late.sees()[-1].buttons


async def test_where_foes_act_unasked_a_hit_can_still_be_bumped_before_they_do(party):
    await begin(party, "Brannoch", WARDEN, cy=PART)
    await party.gm.slash("campaign rules")
    await party.gm.choose("Who plays the foes", "Foes act unasked")
    party.dice.script(6, 6, 6, 6, 3, 1, 1)
    await party.ana.press("Attack Kiln Warden")
    await party.ana.press("Bump: hit for 3")
    party.dice.script(*[6] * 7)
    assert "Ilsabet acts" in (await party.ana.press("Keep it: hit for 3")).text
    assert [await damage(party, name) for name in (WARDEN, "Ilsabet")] == [3, 7]


async def test_many_extra_dice_wait_for_a_gm(fight):
    asked = await fight.ana.slash("aa attack", target=WARDEN, extra=4)
    assert "Brannoch asks to roll with 4 extra dice" in asked.text
    fight.dice.script(*[6] * 11)
    await fight.gm.press("Allow it")
    assert await damage(fight, WARDEN) == 2 + 11 - 4


async def test_a_second_call_on_one_turn_is_rolled_besides_the_action(fight):
    for affinity in ("Fire", "Air"):
        await fight.gm.slash("aa call", affinity=affinity, characters="Brannoch")
    fight.dice.script(6, 6)
    await fight.ana.press("Roll")
    rolled = await fight.ana.press("Roll")
    assert "Brannoch rolls Air" in rolled.text and "Ilsabet acts" in rolled.text


async def test_nothing_is_asked_of_the_gm_for_a_roll_that_could_not_be_made(fight):
    await fight.refused(fight.bo.slash("aa attack", target=WARDEN, extra=4), "not this character's")
    await fight.refused(fight.bo.slash("aa roll", affinity="Air", extra=4), "not this character's")
    await fight.refused(fight.ana.slash("aa attack", target="Brannoch", extra=4), "own target")
    await fight.gm.slash("aa call", affinity="Fire", characters="Brannoch", extra=5)
    await fight.refused(fight.ana.slash("aa attack", target=WARDEN, extra=4), "Press Roll first")
    fight.dice.script(*[6] * 6)
    assert (
        "Brannoch rolls Fire" in (await fight.ana.slash("aa roll", affinity="Fire", extra=5)).text
    )


async def test_a_gms_attack_is_by_the_npc_whose_turn_it_is(party):
    await begin(party, WARDEN, cy=PART)
    party.dice.script(*[6] * 7)
    assert (
        "Kiln Warden hits Quill for 5" in (await party.gm.slash("aa attack", target="Quill")).text
    )


async def test_a_gm_is_offered_an_npcs_bump_in_private_and_play_does_not_stop(party):
    await begin(party, WARDEN, cy=PART)
    party.dice.script(6, 6, 3, 1, 1, 1, 1)
    await party.gm.press("Attack Ilsabet")
    assert "Brannoch acts" in live(party).text
    await party.gm.press("Bump: hit for 3 · 1 Generic")
    assert await damage(party, "Ilsabet") == 3 and "Generic" not in live(party).text
