import pytest

from rules.aeralon.abilities import Ability
from tests.bot.games.aeralon.helpers import change, numbers, sheet


async def test_a_roll_needs_no_campaign(table):
    table.dice.script(1, 4, 6, 1, 5)
    text = (
        await table.ana.slash("aeralon act", level=5, tier="Expert", exertion=2, required=3)
    ).text
    assert "Success, 1 extra" in text and "4 successes rolled" in text
    assert "Proficiency 1 4 6★" in text and "Exertion 1🔥 5" in text and "1 Hit Die burned" in text


async def test_odds(table):
    answer = await table.ana.slash("aeralon odds", level=5, tier="Expert", exertion=2, required=3)
    assert "67.4% to succeed" in answer.text and "30.6% burn" in answer.text and answer.card.files
    assert (
        "opens at level 5" in (await table.ana.slash("aeralon odds", level=1, tier="Ultimate")).text
    )


async def test_an_attack_shows_its_odds_and_is_defended_in_one_click(party):
    card = (await party.bo.slash("aeralon attack", target="Hedda")).card
    assert "0: 97.2% success · no burn" in card.text  # 1 - (1/6)**2
    assert "1: 99.5% success · 16.7% burn" in card.text and "30.6% burn 🧠" in card.text
    await party.refused(party.cy.press("Exert 1"), "or a GM can act for Tamsin")
    party.dice.script(6, 6, 1)
    await party.bo.press("Exert 1")
    assert "Hit for 3 damage" in card.text and "capped at Proficiency" in card.text
    assert await numbers(party, "Tamsin") == (7, 5)
    await party.refused(party.bo.press("Defend"), "or a GM can act for Hedda")
    party.dice.script(11, 2)
    await party.gm.press("Defend")
    assert "Shield d12: 11 held, 2 lost" in card.text and "Armour d10: 1 die lost" in card.text
    assert f"Defence rolled by {party.gm.mention}" in card.text and not card.buttons
    text = (await party.ana.slash("sheet")).text
    assert "Shield 0d12 ◇" in text and "Armour 1d10 ◆◇" in text and "Body 9d10 ◆◆◆◆◆ ◆◆◆◆" in text


async def test_a_failed_expert_action_checks_resolve_and_bars_the_next(party):
    party.dice.script(2, 3, 4, 2)
    text = (await party.ana.slash("aeralon act", ability="overhead", exertion=1)).text
    assert "Miss, 1 short" in text and "failed Expert+ action" in text and "Pressured" in text
    await party.refused(party.ana.slash("aeralon act", tier="Expert"), "takes Resolve 5")
    await change(party, "Hedda", resolve=5)
    await party.refused(party.ana.slash("aeralon act", ability="overhead"), "no uses left")
    await party.ana.slash("aeralon rest")
    assert "Overhead Blow" in (await party.ana.slash("sheet")).card.menus["Use…"]


async def test_low_resolve_costs_a_success(party):
    await change(party, "Hedda", resolve=2)
    party.dice.script(3, 3)
    answer = await party.ana.slash("aeralon act", ability="Disengage", exertion=0)
    assert "Failure: move 10 yards" in answer.text and "does not count" in answer.text


async def test_forced_march_takes_wilderness_dice(party):
    party.dice.script(2, 2, 3, 3)
    text = (await party.bo.slash("aeralon act", ability="Forced March", exertion=0)).text
    assert "Success: move 30 yards" in text and "Road Sense +2" in text


async def test_affinity_dice_and_a_claimed_bonus_from_the_card(party):
    await party.gm.slash("aeralon award", characters="Tamsin", amount=2)
    card = (await party.bo.slash("aeralon act", tier="Advanced", required=4, note="@everyone")).card
    await party.bo.choose("Spend Affinity", "2 Affinity Dice")
    await party.bo.choose("Claim an ability", "Road Sense")
    party.dice.script(3, 3, 1, 3, 1, 3)
    await party.bo.press("No exertion")
    assert card.text.startswith("Success\n") and "Road Sense (claimed) +2" in card.text
    assert not (await party.bo.press("Accept")).card.buttons
    assert "Claimed 1 3" in card.text and "Affinity 1 3" in card.text and not card.pinged
    after = await sheet(party, "Tamsin")
    assert (after.affinity_dice, after.hit_dice) == (0, 8)


async def test_help_joins_the_next_roll_only_and_burns_the_helper(party):
    declared = (await party.ana.slash("aeralon act", tier="Basic", required=3)).card
    helped = (await party.cy.slash("aeralon help", target="Hedda", exertion=1)).card
    assert "With Help: 3 dice" in declared.text
    await party.refused(party.cy.slash("aeralon help", target="Hedda", exertion=0), "already")
    party.dice.script(2, 1, 2, 2, 1)
    await party.ana.press("No exertion", on=declared)
    assert "Osric's Help 2 2" in declared.text and "Osric burns 1 Hit Die" in declared.text
    assert "went into their roll" in helped.text and not helped.buttons
    assert (await numbers(party, "Osric"), await numbers(party, "Hedda")) == ((7, 5), (9, 5))
    party.dice.script(2, 2)
    assert "Help" not in (await party.ana.slash("aeralon act", exertion=0)).text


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


async def test_the_only_possible_exertion_is_rolled_by_itself(party):
    await change(party, "Hedda", level=1, abilities=[Ability(name="Leap", tier="expert")])
    party.dice.script(4, 4, 5)
    assert "Success, 1 extra" in (await party.ana.slash("aeralon act", ability="Leap")).text


async def test_a_new_declaration_or_a_fall_cancels_the_old(party):
    first = (await party.ana.slash("aeralon act")).card
    second = (await party.ana.slash("aeralon act", ability="Dash")).card
    await party.gm.slash("character set", character="Hedda", what="Resolve", to=0)
    assert "Cancelled" in first.text and "Cancelled" in second.text


async def test_falling_ends_concentration_and_help(party):
    await change(party, "Osric", concentrating_on="Vigil")
    helped = (await party.cy.slash("aeralon help", target="Hedda", exertion=0)).card
    await party.gm.slash("character set", character="Osric", what="Resolve", to=0)
    assert "Cancelled" in helped.text and not (await sheet(party, "Osric")).concentrating_on


async def test_two_players_in_one_instant_both_count(party):
    card = (await party.gm.slash("aeralon call", required=9)).card
    for player in (party.ana, party.bo):
        await player.press("Roll…")
    party.dice.script(2, 2, 2, 2)
    await party.together(party.ana.click("No exertion"), party.bo.click("No exertion"))
    assert "4 of 9 successes" in card.text


async def test_two_clicks_in_one_instant_roll_once(party):
    await party.gm.slash("aeralon call", required=3)
    await party.ana.press("Roll…")
    party.dice.script(2, 2)
    await party.together(party.ana.click("No exertion"), party.ana.click("No exertion"))
    assert party.bo.card("2 of 3 successes") and len(party.dice.rolled) == 2


async def test_rush_and_steady(party):
    await party.refused(party.ana.slash("aeralon resolve rush"), "gain nothing")
    await change(party, "Hedda", hit_dice=2)
    await party.ana.slash("aeralon resolve rush")
    assert await numbers(party, "Hedda") == (4, 4)
    await party.ana.slash("aeralon resolve steady")
    assert await numbers(party, "Hedda") == (1, 5)


async def test_the_gm_changes_or_waives_damage(party):
    card = (await party.gm.slash("aeralon damage", characters="Tamsin", amount=5)).card
    assert card.pinged == [party.bo.id]
    await party.gm.press("GM…")
    await party.gm.press("Change the damage")
    await party.gm.fill({"Damage": 2})
    assert "faces 2 damage" in card.text
    await party.gm.press("GM…", on=card)
    await party.gm.press("Waive")
    assert "waived" in card.text and not card.buttons


@pytest.mark.parametrize(
    ("rule", "faces", "saying"),
    [
        ("pool", (5, 2), "Armour d6: 5 held, 2 failed, 1 die lost"),
        ("layered", (5, 2, 8, 1), "Armour d6: 5 held, 2 failed, 2 dice lost"),
    ],
)
async def test_a_house_rule_changes_the_defence(party, rule, faces, saying):
    await party.gm.slash("campaign rules")
    await party.gm.choose("Change a house rule", f"Defence: {rule}")
    await party.gm.slash("aeralon damage", characters="Tamsin", amount=2)
    party.dice.script(*faces)
    assert saying in (await party.bo.press("Defend")).text


async def test_dying_outside_an_encounter_has_its_own_card(party):
    party.dice.script(5)
    await party.gm.slash("aeralon damage", characters="Tamsin", amount=10, defence=False)
    card = party.bo.card("Each round brings")
    await party.refused(party.bo.slash("aeralon heal"), "cannot act")
    party.dice.script(3)
    await party.bo.press("A round passes")
    await party.cy.press("Stabilize")
    party.dice.script(1, 1, 2)
    await party.cy.press("No exertion")
    assert "is stabilized and holds" in (await party.bo.press("A round passes")).text
    party.dice.script(1, 2)
    await party.gm.slash("aeralon heal", target="Tamsin", size="Moderate (2d6)")
    assert await numbers(party, "Tamsin") == (3, 4) and not card.buttons


async def test_bad_actions_are_refused(party):
    for command, options, saying in [
        ("act", {"ability": "Nothing Much"}, "no weapon or ability called"),
        ("act", {"ability": "Dash", "tier": "Expert"}, "its own tier"),
        ("act", {"level": 3, "target": "Osric"}, "no sheet"),
        ("act", {"exertion": 3}, "2 exertion dice at most"),
        ("act", {"tier": "Expert", "exertion": 0}, "at least 1"),
        ("act", {"tier": "Ultimate"}, "opens at level 5"),
        ("act", {"affinity": 1}, "more than is stored"),
        ("act", {"ability": "Stabilize"}, "nobody dying"),
        ("act", {"ability": "Stabilize", "target": "Osric"}, "not dying"),
        ("act", {"character": "Osric"}, "or a GM"),
        ("attack", {"target": "Hedda"}, "someone else"),
        ("ability", {"name": "dash"}, "Everyone can"),
        ("ability", {"name": "Knack", "bonus": 1}, "domain"),
        ("damage", {"characters": "Osric", "amount": 1}, "Only a GM"),
        ("heal", {"target": "Osric"}, "or a GM"),
    ]:
        await party.refused(party.ana.slash(f"aeralon {command}", **options), saying)


async def test_an_ally_gives_the_dying_a_potion(party):
    await change(party, "Tamsin", hit_dice=0)
    party.dice.script(4)
    assert "Tamsin is back up" in (await party.cy.slash("aeralon heal", target="Tamsin")).text
    assert await numbers(party, "Tamsin") == (4, 5)


async def test_damage_to_several_is_defended_by_each(party):
    cards = (await party.gm.slash("aeralon damage", characters="Tamsin, Osric", amount=1)).messages
    assert [card.pinged for card in cards] == [[party.bo.id], [party.cy.id]]
    party.dice.script(5)
    assert "Tamsin stops all" in (await party.bo.press("Defend", on=cards[0])).text
    assert "Defend" in cards[1].buttons
    await party.gm.slash("aeralon npc", name="Rat", count=11)
    await party.refused(party.gm.slash("aeralon damage", characters="Rat", amount=1), "10 at most")
