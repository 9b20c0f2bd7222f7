from rules.aeralon.abilities import Ability
from tests.bot.games.aeralon.helpers import (
    change,
    fight,
    live,
    numbers,
    roll,
    sheet,
)


async def test_a_roll_needs_no_campaign(table):
    table.dice.script(1, 4, 6, 1, 5)
    text = (
        await table.ana.slash("aeralon act", level=5, tier="Expert", exertion=2, required=3)
    ).text
    assert "Success, 1 extra" in text and "4 successes rolled" in text
    assert "Proficiency 1 4 6★" in text and "Exertion 1🔥 5" in text and "1 Hit Die burned" in text


async def test_an_attack_shows_its_odds_and_is_defended_with_the_hit(party):
    card = (await party.bo.slash("aeralon attack", target="Hedda")).card
    assert "0: 97.2% hit · ~2.0 damage\n" in card.text  # 1 - (1/6)**2
    assert "1: 99.5% hit · ~2.6 damage · 16.7% burn\n" in card.text
    assert "2: 99.9% hit · ~2.9 damage · 30.6% burn · 66.7% to lose Resolve" in card.text
    assert "loses 1 Resolve 2 times in 3. At Resolve 4: no Expert actions" in card.text
    await party.refused(party.cy.press("Exert 1"), "or a GM can act for Tamsin")
    party.dice.script(6, 6, 1, 11, 2)
    await party.bo.press("Exert 1")
    assert "Hit for 3 damage" in card.text and "capped at Proficiency" in card.text
    assert await numbers(party, "Tamsin") == (7, 5)
    assert "Shield d12: 11 held, 2 lost" in card.text and "Armour d10: 1 die lost" in card.text
    text = (await party.ana.slash("sheet")).text
    assert "Shield 0d12 ◇" in text and "Armour 1d10 ◆◇" in text and "Body 9d10 ◆◆◆◆◆ ◆◆◆◆" in text


async def test_a_failed_expert_action_checks_resolve_and_bars_the_next(party):
    party.dice.script(2, 3, 4, 2)
    await party.ana.slash("aeralon act", ability="overhead", exertion=1)
    assert not party.dice.rolled  # until it has a target
    text = (await party.ana.press("No target")).text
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
    assert "Claimed 1 3" in card.text and "Affinity 1 3" in card.text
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
    party.dice.script(2, 2, 2, 2)
    await party.together(party.ana.click("No exertion"), party.bo.click("No exertion"))
    assert "4 of 9 successes" in card.text


async def test_two_clicks_in_one_instant_roll_once(party):
    await party.gm.slash("aeralon call", required=3)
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
        ("armour ward", {"target": "Osric", "amount": 1}, "or a GM"),
    ]:
        await party.refused(party.ana.slash(f"aeralon {command}", **options), saying)


async def test_help_that_is_taken_back_gives_back_its_action_unless_it_brought_a_check(party):
    await fight(party)
    await party.ana.slash("aeralon help", target="Osric", exertion=0)
    await party.ana.press("Take it back")
    assert "2 actions left" in live(party.ana).text
    party.dice.script(1)
    await party.ana.slash("aeralon help", target="Osric", exertion=2)
    await party.ana.press("Take it back")
    assert "1 action left" in live(party.ana).text and await numbers(party, "Hedda") == (9, 4)


async def test_the_odds_of_an_expert_action_count_the_check_for_failing(party):
    """Three dice on 4+ make fewer than 2 successes in 27 + 54 ways of 216; 2/3 of that is 1/4."""
    text = (await party.ana.slash("aeralon attack", ability="Overhead Blow", target="Osric")).text
    assert "💪1: 62.5% hit" in text and "16.7% burn · 25.0% to lose Resolve" in text


async def test_a_bare_action_suggests_harder_tests_with_their_odds(party):
    """Two dice on 3+ make 2 successes or more in 20 ways of 36."""
    card = (await party.ana.slash("aeralon act")).card
    first = card.menu("Make it a real test")["options"][0]
    assert (first["label"], first["description"]) == (
        "Tricky: Advanced (3+), needs 2",
        "55.6% with no exertion",
    )
    await party.ana.choose("Make it a real test", "Tricky")
    assert "Failure, 1 short" in (await roll(party, party.ana, 2, 3)).text


async def test_again_is_on_an_attacks_own_card_and_keeps_it_hidden(party):
    party.dice.script(1, 1)
    await party.ana.slash("aeralon attack", target="Osric", exertion=0, hidden=True)
    answer = await roll(party, party.ana, 2, 2, 8, 8, exertion="Again: War Pick")
    assert "Osric stops all of 2" in answer.text
    assert "War Pick" not in party.everything_shown_to(party.cy)


async def test_an_exertion_that_is_given_waits_for_the_target(party):
    await fight(party)
    await party.ana.slash("aeralon act", ability="Overhead Blow", exertion=1)
    party.dice.script(4, 4, 2, 8)
    text = (await party.ana.choose("Choose a target", "Ditch Robber")).text
    assert "hits Ditch Robber for 4" in text and await numbers(party, "Ditch Robber") == (0, 5)
