from tests.bot.games.aeralon.helpers import change, fight, numbers
from tests.support.offered import play_offered


async def test_a_fight_through_dying_and_back_with_a_restart(party):
    gm, ana, bo, cy, dice = party.gm, party.ana, party.bo, party.cy, party.dice
    await change(party, "Tamsin", hit_dice=1, resolve=4)
    await gm.slash("character opponent", name="Quarry Troll")
    await gm.slash("aeralon combat", foes="Quarry Troll")
    await party.refused(ana.slash("aeralon act"), "still setting the order")
    await gm.choose("Who goes first", "Quarry Troll")
    await gm.choose("Who goes next", "Tamsin")
    await gm.choose("Who goes next", "Hedda")

    await gm.press("Act…")
    await gm.choose("Fist at", "Tamsin")
    dice.script(2, 2, 2)
    await gm.press("No exertion")
    dice.script(1, 2, 3)  # both armour dice fail, the third point takes the body, the check fails
    assert "Tamsin is dying" in (await bo.press("Defend")).text
    assert "Round 1: Hedda acts" in (await gm.press("End turn")).text

    await party.restart()
    await ana.press("End turn")
    await cy.press("End turn")  # Tamsin has had this round's one check
    assert await numbers(party, "Tamsin") == (0, 3)
    await gm.press("End turn")
    await ana.press("End turn")
    dice.script(4)
    assert "(dying): Tamsin rolls 4 and loses 1" in (await cy.press("End turn")).text

    await gm.press("End turn")
    await ana.press("Act…")
    await ana.choose("Any action", "Stabilize")
    dice.script(1, 2)
    await ana.press("No exertion")
    await ana.press("End turn")
    assert "Tamsin is stabilized and holds" in (await cy.press("End turn")).text

    await gm.press("End turn")
    await ana.press("End turn")
    dice.script(2, 2, 2, 2)
    await cy.slash("aeralon act", ability="Bind Wounds", target="Tamsin", exertion=0)
    await cy.press("End turn")
    assert "Round 5: Tamsin acts" in (await gm.press("End turn")).text
    assert await numbers(party, "Tamsin") == (2, 2)


async def test_exertion_adds_up_and_the_second_action_ends_the_turn(party):
    await fight(party)
    party.dice.script(2, 2, 2)
    await party.ana.slash("aeralon act", ability="Dash", exertion=1)
    assert "1 action left" in party.ana.card("Hedda acts").text
    party.dice.script(2, 2, 2, 1)
    answer = await party.ana.slash("aeralon act", exertion=1)
    assert "maximum exertion" in answer.text
    assert "Tamsin acts" in answer.messages[-1].text and answer.messages[-1].pinged == [party.bo.id]
    await party.refused(party.ana.slash("aeralon act"), "this round's 2 actions")
    await party.refused(
        party.gm.slash("aeralon resolve check", target="Hedda"), "one Resolve check"
    )
    await party.refused(party.cy.slash("aeralon act"), "not Osric's turn")
    await party.refused(party.cy.slash("aeralon rest"), "in an encounter")


async def test_initiative_and_a_triggered_action(party):
    await party.gm.slash("character opponent", name="Ditch Robber")
    await party.refused(party.gm.slash("aeralon combat", initiative="lots"), "cannot read")
    party.dice.script(3, 9, 9, 15)
    card = (await party.gm.slash("aeralon combat", foes="Ditch", initiative="1d20+1")).card
    order = [card.text.index(f) for f in ("Robber (16)", "Tamsin (10)", "Osric (10)", "Hedda (4)")]
    assert order == sorted(order)
    await party.refused(party.bo.press("React…"), "triggered ability")
    assert (await party.ana.press("React…")).card.menus == {"Hedda reacts with…": ["Riposte"]}
    await party.ana.choose("Hedda reacts", "Riposte")
    await party.ana.choose("Choose a target", "Ditch Robber")
    party.dice.script(1, 1)
    await party.ana.press("No exertion")
    for member in (party.gm, party.bo, party.cy):
        await member.press("End turn")
    assert "Hedda acts" in card.text and "1 action left" in card.text


async def test_held_actions_interrupt_and_are_basic_once_the_round_is_out(party):
    await fight(party)
    await party.ana.press("Hold…")
    await party.ana.fill({"Until what": "the door opens"})
    party.dice.script(3, 3)
    await party.ana.slash("aeralon act", ability="Disengage", exertion=0)
    for member in (party.bo, party.cy, party.gm):
        await member.press("End turn")
    assert "holding: “the door opens”" in party.ana.card("Round 1: last actions").text
    await party.refused(party.ana.slash("aeralon act", ability="Disengage"), "only be of Basic")
    await party.refused(party.bo.slash("aeralon act"), "holding no action")
    party.dice.script(3, 3)
    assert "Round 2: Hedda acts" in (await party.ana.slash("aeralon act", exertion=0)).text


async def test_an_npc_has_its_own_actions_and_the_round_waits_for_a_defence(party):
    await fight(party)
    for member in party.players:
        await member.press("End turn")
    party.dice.script(2)
    await party.gm.slash("aeralon attack", character="Ditch Robber", target="Osric", exertion=0)
    assert party.cy.card("Round 1: last actions")
    party.dice.script(8)
    assert "Round 2: Hedda acts" in (await party.cy.press("Defend")).text


async def test_with_everyone_down_rounds_wait_for_the_gm(party):
    await fight(party)
    for name in ("Hedda", "Tamsin", "Osric", "Ditch Robber"):
        await party.gm.slash("character set", character=name, what="Resolve", to=0)
    card = party.ana.card("Round 1: last actions")
    assert party.gm.mention in card.markdown and "GM: end the encounter" in card.buttons
    assert "Round 2: last actions" in (await party.gm.press("GM: end the round")).text


async def test_dying_goes_on_after_the_encounter(party):
    await change(party, "Osric", hit_dice=0)
    await fight(party)
    await party.gm.press("GM…")
    assert "Osric is dying" in (await party.gm.press("End the encounter")).text


async def test_an_encounter_played_from_offered_controls(party):
    await party.gm.slash("character opponent", name="Quarry Troll")
    await party.gm.slash("aeralon combat", foes="Quarry Troll")

    async def third_round():
        return any("Round 3" in shown.text for shown in party.cy.sees())

    rarely = ["GM", "End turn", "Hold", "Cancel", "End the round"]
    never = ["End the encounter", "GM: end the encounter", "Take out", "Open a sheet"]
    assert await play_offered(party, 1, until=third_round, rarely=rarely, never=never)


async def test_an_attack_takes_three_clicks_and_the_next_is_at_hand(party):
    await fight(party)
    await party.ana.press("Act…")
    await party.ana.choose("War Pick at", "Ditch Robber")
    party.dice.script(1, 1)
    assert "Miss" in (await party.ana.press("No exertion")).text
    newest = party.ana.sees()[-1]
    assert "1 action left" in newest.text and "Act…" in newest.buttons and not newest.pinged


async def test_someone_dying_who_is_taken_out_gets_their_own_card(party):
    await change(party, "Osric", hit_dice=0)
    await fight(party)
    await party.gm.press("GM…")
    await party.gm.choose("Take out", "Osric", "Hedda")
    assert party.cy.card("Osric is dying").buttons and party.cy.card("Round 1: Tamsin acts")
