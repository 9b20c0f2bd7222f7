from rules.aeralon.abilities import Ability
from tests.bot.games.aeralon.helpers import (
    change,
    dial,
    end_turns,
    fight,
    house_rule,
    live,
    numbers,
    roll,
    sheet,
)


async def test_healing_from_the_sheet(party):
    await change(party, "Hedda", hit_dice=2)
    await party.cy.slash("sheet")
    await party.cy.choose("Use", "Bind Wounds")
    await party.cy.choose("Choose a target", "Hedda")
    party.dice.script(1, 1, 2, 4)
    assert "healed for 4 Hit Dice" in (await party.cy.press("No exertion")).text
    assert await numbers(party, "Hedda") == (6, 5)


async def test_a_defined_ability_wards_restores_and_is_maintained(party):
    options = {"ward": 2, "die": "d10", "restore": 1, "concentration": True, "uses": 1}
    await party.cy.slash("aeralon ability", name="Vigil", per="Recover", **options)
    await change(party, "Osric", resolve=3)
    party.dice.script(2, 2)
    await party.cy.slash("aeralon act", ability="vigil", exertion=0)
    await party.cy.choose("Choose a target", "Osric")
    after = await sheet(party, "Osric")
    assert (after.spell_armour, after.resolve, after.concentrating_on) == ((10, 10), 4, "Vigil")
    party.dice.script(4)
    assert "Vigil ends" in (await party.gm.slash("aeralon resolve check", target="Osric")).text


async def test_collapse_by_a_forced_check_and_waking(party):
    await party.cy.slash("aeralon ability", name="Dirge", check=True)
    await change(party, "Hedda", resolve=1)
    party.dice.script(2, 2, 3)
    answer = await party.cy.slash("aeralon attack", target="Hedda", ability="Dirge", exertion=0)
    assert "Hedda collapses" in answer.text
    await party.refused(party.ana.slash("aeralon act"), "collapsed and cannot act")
    await party.gm.slash("sheet", character="Hedda")
    await party.gm.press("GM: wake")
    assert await numbers(party, "Hedda") == (9, 1)


async def test_dying_outside_an_encounter_has_its_own_card(party):
    party.dice.script(5)
    await party.gm.slash("aeralon damage", characters="Tamsin", amount=10, defence=False)
    card = party.bo.card("Each round brings")
    await party.refused(party.bo.slash("aeralon heal"), "cannot act")
    await party.cy.press("Stabilize")
    await roll(party, party.cy, 1, 1, 1, 3)  # a failed attempt takes a round, and brings its check
    await party.cy.press("Stabilize")
    party.dice.script(1, 1, 2)
    await party.cy.press("No exertion")
    assert "is stabilized and holds" in (await party.bo.press("A round passes")).text
    party.dice.script(1, 2)
    await party.gm.slash("aeralon heal", target="Tamsin", size="Moderate (2d6)")
    assert await numbers(party, "Tamsin") == (3, 4) and not card.buttons


async def test_an_ally_gives_the_dying_a_counted_thing(party):
    await change(party, "Tamsin", hit_dice=0)
    party.dice.script(4)
    assert "Tamsin is back up" in (await party.cy.slash("aeralon heal", target="Tamsin")).text
    assert await numbers(party, "Tamsin") == (4, 5)
    assert (await sheet(party, "Osric")).abilities[1].uses_left == 2


async def test_in_a_fight_a_counted_thing_takes_an_action_on_ones_turn(party):
    charm = Ability(name="Charm", spell_armour=1, uses=1)
    await change(party, "Tamsin", abilities=[charm])
    await fight(party)
    await party.refused(party.bo.slash("aeralon armour ward", amount=1), "not Tamsin's turn")
    await end_turns(party.ana)
    await party.bo.slash("aeralon armour ward", amount=1)
    assert (await sheet(party, "Tamsin")).spell_armour == (8,)
    assert "Tamsin uses Charm" in live(party.bo).text and "1 action left" in live(party.bo).text
    assert "asks to gain 1d8" in (await party.bo.slash("aeralon armour ward", amount=1)).text


async def test_an_ability_that_is_hard_to_use_is_rolled_by_whichever_way_in(party):
    await change(party, "Osric", resolve=3)
    assert "Kind Word" in (await party.cy.slash("aeralon heal", restore=1)).text
    await roll(party, party.cy, 1, 1)
    assert await numbers(party, "Osric") == (8, 3)


async def test_other_healing_and_wards_wait_for_a_gm(party):
    await change(party, "Osric", hit_dice=1, resolve=1)
    await fight(party)
    await party.bo.slash("aeralon armour ward", amount=12, die="d12")
    await party.gm.press("Turn it down")
    await party.cy.slash("aeralon heal", size="Major (4d6)", restore=2)
    assert "Osric asks to gain major healing and 2 Resolve" in live(party.cy).text
    await party.refused(party.cy.press("Allow it"), "Only a GM")
    assert await numbers(party, "Osric") == (1, 1)
    await roll(party, party.gm, 1, 1, 1, 1, exertion="Allow it")
    assert await numbers(party, "Osric") == (5, 3)
    assert not (await sheet(party, "Tamsin")).spell_armour


async def test_the_dying_cannot_ward_themselves(party):
    await change(party, "Tamsin", hit_dice=0)
    await party.refused(party.bo.slash("aeralon armour ward", amount=1), "cannot act")


async def test_an_attack_that_heals_heals_its_user(party):
    drain = Ability(name="Drain", damage=1, healing="minor")
    await change(party, "Hedda", hit_dice=2, abilities=[drain])
    party.dice.script(2, 1, 4, 5)
    await party.ana.slash("aeralon attack", target="Osric", exertion=0)
    assert await numbers(party, "Hedda") == (6, 5)


async def test_only_an_attempt_to_tend_the_dying_costs_them_a_round(party):
    await change(party, "Tamsin", hit_dice=0)
    party.dice.script(1, 1)
    await party.ana.slash("aeralon act", target="Tamsin", exertion=0)
    assert await numbers(party, "Tamsin") == (0, 5)


async def test_what_a_gm_gives_in_a_fight_is_told_on_the_live_card(party):
    await change(party, "Tamsin", hit_dice=1)
    await fight(party)
    party.dice.script(3)
    answer = await party.gm.slash("aeralon heal", target="Tamsin")
    assert "Tamsin is healed for 3" in live(party.bo).text and not answer.refused


async def test_cards_tell_what_was_gained_and_not_what_was_given(party):
    await change(party, "Osric", hit_dice=7, spell_armour=[8] * 11)
    party.dice.script(6, 4, 2, 1)
    text = (
        await party.gm.slash("aeralon heal", target="Osric", size="Major (4d6)", restore=5)
    ).text
    assert "healed for 1 Hit Die, all that fit (rolled 6 + 4 + 2 + 1) (now 8)" in text
    assert "Osric has full Resolve already" in text
    four = {"target": "Osric", "amount": 4, "die": "d12"}
    assert (
        "gains 1d12 spell armour, all" in (await party.gm.slash("aeralon armour ward", **four)).text
    )
    assert "has room for no more" in (await party.gm.slash("aeralon armour ward", **four)).text
    await party.refused(party.ana.slash("aeralon armour ward", amount=0), "no spell armour to end")
    party.dice.script(6)
    text = (await party.gm.slash("aeralon resolve check", target="Osric")).text
    assert "rolls 6 and holds" in text
    await change(party, "Osric", hit_dice=7)
    text = (await party.cy.slash("aeralon resolve rush")).text
    assert "1 Resolve for 1 Hit Die (now 8). Now Pressured (4): no Expert actions." in text


async def test_a_check_that_cannot_be_forced_spends_no_use_and_is_explained(party):
    stare = Ability(name="Stare", forces_check=True, uses=1)
    await change(party, "Hedda", abilities=[stare, stare.but(name="Lash", damage=1)])
    await fight(party, "Quarry Troll")
    party.dice.script(5)
    await party.gm.slash("aeralon resolve check", target="Quarry Troll")
    options = {"target": "Quarry Troll", "exertion": 0}
    await party.refused(
        party.ana.slash("aeralon attack", **options), "this round's one Resolve check"
    )
    party.dice.script(2, 1, 9)
    await party.ana.slash("aeralon attack", ability="Lash", **options)
    assert "has made this round's one check, so none is forced" in live(party.bo).text


async def test_a_foe_who_is_still_up_at_0_hit_dice_dies_only_of_a_further_check(party):
    await house_rule(party, "At 0 Hit Dice: still")
    await party.gm.slash("aeralon npc", name="Rat", count=2, hit_dice=1)
    await change(party, "Rat 1", resolve=2)
    party.dice.script(1)
    hit = {"amount": 1, "defence": False}
    text = (await party.gm.slash("aeralon damage", characters="Rat 1", **hit)).text
    assert "Rat 1 has no Hit Dice, but is still up" in text and "dying" not in text
    await party.gm.slash("aeralon combat", foes="Rat")
    assert "Rat 1 · still up at 0 Hit Dice" in live(party.ana).text
    await party.gm.press("Begin")
    for result in ("Rat 1 collapses", "Rat 1 is dead"):
        party.dice.script(1)
        await party.gm.slash("aeralon damage", characters="Rat 1", **hit)
        assert result in live(party.ana).text
        await party.gm.slash("screen")
        await party.gm.press("Fighters and NPCs")
        await party.gm.press("End the round")


async def test_changing_the_house_rule_fells_whoever_was_still_up(party):
    await house_rule(party, "At 0 Hit Dice: still")
    await dial(party, "Hedda", "Hit Dice", 0)
    assert "Still up" in (await party.ana.slash("sheet")).text
    await dial(party, "Osric", "Hit Dice", 0)
    await dial(party, "Osric", "Resolve", 0)
    assert "Collapsed" in (await party.cy.slash("sheet")).text
    await house_rule(party, "At 0 Hit Dice: unconscious")
    assert party.bo.card("Hedda is dying").button("A round passes")
