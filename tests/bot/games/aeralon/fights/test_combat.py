import pytest

from tests.bot.games.aeralon.helpers import (
    ability,
    change,
    dial,
    end_turns,
    fight,
    foes_act,
    hold,
    house_rule,
    live,
    numbers,
    roll,
    sheet,
)
from tests.support.offered import play_offered


async def test_a_fight_through_dying_and_back_with_a_restart(party):
    gm, ana, cy, dice = party.gm, party.ana, party.cy, party.dice
    await change(party, "Tamsin", hit_dice=1, resolve=4)
    await gm.slash("character opponent", name="Quarry Troll")
    await gm.slash("aeralon combat", foes="Quarry Troll")
    await party.refused(ana.slash("aeralon act"), "still setting the order")
    await gm.choose("Who goes first", "Quarry Troll")
    await gm.choose("Who goes next", "Tamsin")
    await gm.choose("Who goes next", "Hedda")

    dice.script(2, 2, 2, 1, 2, 3)  # 3 damage; both armour dice fail, and so does the check
    assert "Tamsin is dying" in (await gm.press("Attack Tamsin")).text
    assert "Round 1: Hedda's turn" in (await gm.press("End turn")).text

    await party.restart()
    await end_turns(ana, cy)  # Tamsin has had this round's one check
    assert await numbers(party, "Tamsin") == (0, 3)
    await end_turns(gm, ana)
    dice.script(4)
    assert "(dying): Tamsin rolls 4 and loses 1" in (await cy.press("End turn")).text

    await gm.press("End turn")
    await ana.choose("Another action", "Stabilize")
    await roll(party, ana, 1, 2)
    await ana.press("End turn")
    assert "Tamsin is stabilized and holds" in (await cy.press("End turn")).text

    await end_turns(gm, ana)
    dice.script(2, 2, 2, 2)
    await cy.slash("aeralon act", ability="Bind Wounds", target="Tamsin", exertion=0)
    await cy.press("End turn")
    assert "Round 5: Tamsin's turn" in (await gm.press("End turn")).text
    assert await numbers(party, "Tamsin") == (2, 2)


async def test_a_plain_attack_is_one_press_at_any_exertion_and_the_card_offers_the_end(party):
    """Two dice on 2+ make 2, 3 and 4 successes in 18, 8 and 1 ways of 36: 64/36 damage."""
    await fight(party)
    card = live(party.ana)
    assert card.buttons[0] == "War Pick at Ditch Robber" and "~1.8 damage" in card.text
    assert card.buttons[1].startswith("Exert 1") and card.buttons[2].endswith("🧠")
    await party.refused(party.bo.press("War Pick"), "or a GM can act for Hedda")
    await roll(party, party.ana, 1, 1, exertion="War Pick")
    assert "misses Ditch Robber" in card.text and "1 action left" in card.text
    await roll(party, party.ana, 6, 2, 2, 3, exertion="Exert 1")
    assert "hits Ditch Robber for 4" in card.text and "The party has won" in card.text
    assert await numbers(party, "Ditch Robber") == (0, 5)
    assert "The encounter is over" in (await party.gm.press("End the encounter")).text


async def test_another_weapon_and_target_are_two_presses_and_the_next_attack_stays_on_them(party):
    await party.gm.slash("character opponent", name="Quarry Troll", count=2)
    await party.gm.slash("aeralon combat", foes="Quarry Troll")
    await party.gm.press("Begin")
    await party.ana.choose("Another attack", "Overhead Blow at Quarry Troll 2")
    assert not party.dice.rolled and not live(party.ana).button("War Pick")
    await roll(party, party.ana, 4, 4, 2, 5, 5, 5, exertion="Exert 1")
    assert await numbers(party, "Quarry Troll 2") == (13, 5)
    assert live(party.ana).buttons[0] == "War Pick at Quarry Troll 2"


async def test_a_declared_action_is_dropped_with_the_turn(party):
    await fight(party)
    await party.ana.choose("Another action", "Dash")
    await party.ana.press("End turn")
    assert live(party.bo).buttons[0] == "Horn Bow at Ditch Robber" and not party.dice.rolled


async def test_exertion_adds_up_and_the_second_action_ends_the_turn(party):
    await fight(party)
    party.dice.script(2, 2, 2)
    await party.ana.slash("aeralon act", ability="Dash", exertion=1)
    assert "1 action left" in live(party.ana).text
    party.dice.script(2, 2, 2, 1)
    answer = await party.ana.slash("aeralon act", exertion=1)
    assert "maximum exertion" in answer.text and "Tamsin's turn" in answer.text
    await party.refused(party.ana.slash("aeralon act"), "this round's 2 actions")
    await party.refused(
        party.gm.slash("aeralon resolve check", target="Hedda"), "one Resolve check"
    )
    await party.refused(party.cy.slash("aeralon act"), "not Osric's turn")
    await party.refused(party.cy.slash("aeralon rest"), "in an encounter")


async def test_calling_an_attack_off_gives_back_the_action_the_use_and_the_wounds(party):
    await fight(party)
    before = [await sheet(party, name) for name in ("Hedda", "Ditch Robber")]
    party.dice.script(6, 6, 1, 1)
    await party.ana.slash("aeralon attack", target="Ditch", ability="Overhead", exertion=1)
    await party.gm.slash("screen")
    await party.gm.press("Call it off")
    assert [await sheet(party, name) for name in ("Hedda", "Ditch Robber")] == before
    assert "2 actions left" in live(party.ana).text


async def test_someone_outside_the_encounter_must_join_it_to_act_into_it(table):
    await table.start("aeralon", "Hedda", "Tamsin")
    await fight(table)
    await table.cy.slash("character pick", name="Osric")
    await table.cy.slash("aeralon attack", target="Ditch", exertion=0)
    await table.cy.press("Join as Osric")
    await table.refused(table.cy.slash("aeralon attack", target="Ditch"), "not Osric's turn")
    assert not table.dice.rolled


async def test_initiative_and_a_triggered_action(party):
    await party.gm.slash("character opponent", name="Ditch Robber")
    await party.refused(party.gm.slash("aeralon combat", initiative="lots"), "cannot read")
    party.dice.script(3, 9, 9, 15)
    card = (await party.gm.slash("aeralon combat", foes="Ditch", initiative="1d20+1")).card
    rolled = (("Robber", 16), ("Tamsin", 10), ("Osric", 10), ("Hedda", 4))
    order = [card.text.index(f"{name} · initiative {total}") for name, total in rolled]
    assert order == sorted(order) and card.menus["Hedda reacts with…"] == ["Riposte"]
    await party.ana.choose("Hedda reacts", "Riposte")
    await party.ana.choose("Choose a target", "Ditch Robber")
    await roll(party, party.ana, 1, 1)
    await end_turns(party.gm, party.bo, party.cy)
    assert "Hedda's turn" in live(party.ana).text and "1 action left" in live(party.ana).text


async def test_held_actions_interrupt_and_are_basic_once_the_round_is_out(party):
    await fight(party)
    await hold(party.ana, "the door opens")
    party.dice.script(3, 3)
    await party.ana.slash("aeralon act", ability="Disengage", exertion=0)
    await end_turns(party.bo, party.cy, party.gm)
    assert "holding: “the door opens”" in party.ana.card("Round 1: Hedda's held action").text
    await party.refused(party.ana.slash("aeralon act", ability="Disengage"), "only be of Basic")
    await party.refused(party.bo.slash("aeralon act"), "holding no action")
    party.dice.script(3, 3)
    assert "Round 2: Hedda's turn" in (await party.ana.slash("aeralon act", exertion=0)).text


async def test_a_held_action_can_be_let_go_early_or_at_the_rounds_end(party):
    await fight(party)
    await hold(party.ana)
    await hold(party.bo)
    await party.bo.press("Let Tamsin's held action go")
    await party.refused(party.bo.slash("aeralon act"), "holding no action")
    await end_turns(party.cy, party.gm)
    await party.refused(party.bo.press("Let it go"), "or a GM can act for Hedda")
    assert "Round 2: Hedda's turn" in (await party.ana.press("Let it go")).text


async def test_running_the_foes_plays_each_of_their_actions_and_the_defences(party):
    await change(party, "Hedda", abilities=[])
    await party.gm.slash("aeralon npc", name="Wolf", count=2)
    await party.gm.slash("aeralon combat", foes="Wolf")
    await party.gm.press("Begin")
    await end_turns(*party.players)
    await roll(party, party.gm, 2, 4, 2, 9, 1, 2, 4, exertion="Run the foes")
    hedda, tamsin = await sheet(party, "Hedda"), await sheet(party, "Tamsin")
    assert (hedda.shield_lost, hedda.armour_dice_lost, tamsin.armour_dice_lost) == (True, 0, 1)
    assert "Round 2: Hedda's turn" in live(party.ana).text


async def test_where_the_foes_act_unasked_no_gm_is_needed(party):
    await foes_act(party, "Foes act unasked")
    await party.gm.slash("character opponent", name="Ditch Robber")
    await party.gm.slash("aeralon combat", foes="Ditch Robber")
    await end_turns(party.ana, party.bo)
    party.dice.script(1)
    text = (await party.cy.press("End turn")).text
    assert "Cudgel misses Hedda" in text and "Round 2: Hedda's turn" in text


async def test_with_everyone_down_rounds_wait_for_the_gm(party):
    await fight(party)
    for name in ("Ditch Robber", "Hedda", "Tamsin", "Osric"):
        await party.gm.slash("character set", character=name, what="Resolve", to=0)
    card = party.ana.card("Round 1: Nobody is left standing")
    assert party.gm.mention in card.markdown and card.buttons[0] == "End the encounter"
    assert "Round 2" in (await party.gm.press("GM: end the round")).text


async def test_a_foe_who_is_still_up_at_0_hit_dice_has_not_lost(party):
    await house_rule(party, "At 0 Hit Dice: still")
    await fight(party)
    await party.gm.slash("character set", character="Ditch Robber", what="Hit Dice", to=0)
    assert not live(party.gm).button("End the encounter") and "dying" not in live(party.gm).text


async def test_dying_goes_on_after_the_encounter_and_help_does_not(party):
    await change(party, "Osric", hit_dice=0)
    await fight(party)
    await party.ana.slash("aeralon help", target="Tamsin", exertion=0)
    await party.gm.slash("screen")
    await party.gm.press("Fighters and NPCs")
    await party.gm.press("End the encounter")
    assert party.cy.card("Osric is dying").button("A round passes")
    party.dice.script(2, 2)
    assert "Help" not in (await party.bo.slash("aeralon act", exertion=0)).text


async def test_an_encounter_played_from_offered_controls(party):
    await party.gm.slash("character opponent", name="Quarry Troll")
    await party.gm.slash("aeralon combat", foes="Quarry Troll")

    async def third_round():
        return any("Round 3" in shown.text or "has won" in shown.text for shown in party.cy.sees())

    rarely = ["End turn", "Hold", "Cancel"]
    assert await play_offered(party, 1, until=third_round, rarely=rarely, never=["GM…", "My "])


async def test_someone_dying_who_is_taken_out_gets_their_own_card(party):
    await change(party, "Osric", hit_dice=0)
    await fight(party)
    await party.gm.slash("screen")
    await party.gm.press("Fighters and NPCs")
    await party.gm.choose("Take out", "Osric", "Hedda")
    assert party.cy.card("Osric is dying").buttons and party.cy.card("Round 1: Tamsin's turn")


async def test_what_was_declared_before_the_fight_lapses_when_the_turns_begin(party):
    declared = (await party.ana.slash("aeralon act")).card
    await fight(party)
    assert "Cancelled" in declared.text and live(party.ana).button("War Pick")


async def test_taking_help_back_does_not_take_back_the_rounds_checks(party):
    await change(party, "Tamsin", hit_dice=0)
    await change(party, "Osric", actions=1)
    await party.gm.slash("aeralon combat")
    await party.gm.press("Begin", on=live(party.gm))
    await party.ana.press("End turn")
    party.dice.script(1)
    await party.cy.slash("aeralon help", target="Hedda", exertion=0)
    await party.cy.press("Take it back")
    assert await numbers(party, "Tamsin") == (0, 4) and "Round 2" in live(party.cy).text


@pytest.mark.parametrize("dying", [False, True])
async def test_a_fallen_npc_is_simply_out_unless_a_house_rule_has_it_dying(party, dying):
    if dying:
        await house_rule(party, "An NPC at 0 Hit Dice: is dying")
    await party.gm.slash("aeralon npc", name="Rat", count=2)
    await party.gm.slash("aeralon combat", foes="Rat")
    await dial(party, "Rat 1", "Hit Dice", 0)
    assert "Rat 1" not in live(party.gm).menus["Who goes first?"]
    await party.gm.press("Begin")
    party.dice.script(*[1] * dying)
    await end_turns(*party.players, party.gm)
    assert f"Rat 1 · {'dying' if dying else 'out'}" in live(party.ana).text
    assert await numbers(party, "Rat 1") == (0, 5 - dying)


async def out_and_in(table, name):
    await table.gm.slash("aeralon combat")
    await table.gm.choose("Take out", name)
    await table.gm.choose("Add to", name)


async def test_whoever_is_taken_out_and_put_back_has_only_what_was_left_of_their_round(party):
    await fight(party, "Quarry Troll")
    await end_turns(party.ana)
    await roll(party, party.bo, 1, 1, exertion="Horn Bow")
    for name in ("Hedda", "Tamsin"):
        await out_and_in(party, name)
    await end_turns(party.cy, party.gm)
    assert (
        "Round 1: Tamsin's turn" in live(party.bo).text and "1 action left" in live(party.bo).text
    )
    await end_turns(party.bo)
    assert "Round 2: Osric's turn" in live(party.bo).text


async def test_sharing_stays_open_after_ones_last_action_until_the_next_player_acts(party):
    await change(party, "Hedda", affinity_dice=2)
    await fight(party)
    for _ in range(2):
        await roll(party, party.ana, 1, 1, exertion="War Pick")
    await party.ana.slash("aeralon share", target="Osric")
    assert (await sheet(party, "Osric")).affinity_dice == 1
    await roll(party, party.bo, 1, 1, exertion="Horn Bow")
    await party.refused(party.ana.slash("aeralon share", target="Osric"), "only on their own turn")


async def test_the_live_card_shows_armour_what_exertion_brings_and_what_is_barred(party):
    """With 1 Hit Die, a burn brings a check: 1/6 of 4/6."""
    await change(party, "Hedda", hit_dice=1, resolve=4, shield_lost=True)
    await fight(party)
    text = live(party.ana).text
    assert "1/9 HD +2🛡️" in text and "💪0: 75.0% hit · ~1.8 damage\n" in text
    assert "16.7% burn · 16.7% last Hit Die · 11.1% to lose Resolve" in text
    assert "At Resolve 3: no Expert actions, and a defence roll fewer" in text
    assert "Not below Resolve 5: Overhead Blow" in text


async def test_again_repeats_another_weapon_in_one_press(party):
    await fight(party, "Quarry Troll")
    await end_turns(party.ana)
    await party.bo.choose("Another attack", "Pinning Shot at Quarry Troll")
    await roll(party, party.bo, 1, 1, 2, exertion="Exert 1")
    await party.refused(party.ana.press("Again"), "or a GM can act for Tamsin")
    await roll(party, party.bo, 1, 1, 2, 5, exertion="Again: Pinning Shot, exert 1 🧠")
    assert (await ability(party, "Tamsin", "Pinning Shot")).uses_left == 0
    assert "Osric's turn" in live(party.bo).text and not live(party.bo).button("Again")


async def test_on_an_npcs_turn_the_gms_attack_is_its_own_and_its_menus_have_numbers(party):
    await fight(party)
    await party.gm.slash("character opponent", name="Quarry Troll")
    await party.gm.slash("aeralon combat", foes="Quarry Troll")
    await end_turns(*party.players)
    await party.gm.press("Other moves…")
    notes = party.gm.card("yards free").menu("Another attack")["options"][0]["description"]
    assert notes.startswith("9/9 HD +3🛡️, Resolve 5")
    party.dice.script(1)
    await party.gm.slash("aeralon attack", target="Osric", exertion=0)
    assert "Ditch Robber's Cudgel misses Osric" in live(party.cy).text
