"""A combat's turns, through the bot.

Hesper has Defend +3, Block 2 and a Halberd at +3; Corvin Defend +2, Block 1 and a Longbow at +3;
Maribel Defend +1 and Cinder Spray at +3. A Ditch Robber has 8 Life, Defend 0 and a Cudgel at +1.
"""

import pytest

from bot.cards import Target
from bot.games.three_d20 import GAME
from bot.play.frame import RUN
from rules.three_d20.outcomes import Difficulty
from rules.three_d20.sheet import Fate
from tests.bot.games.three_d20.helpers import (
    answer_always,
    awaited,
    directing,
    fate,
    headline,
    life,
    live,
    pools,
    reads,
    sheet,
    skip,
    spend_only_before,
)
from tests.bot.games.three_d20.ways import WAYS
from tests.support.offered import play_offered
from tests.support.sandbox import GM, Seeded, World

ONE, TWO = "Ditch Robber 1", "Ditch Robber 2"


async def test_three_rounds_with_a_strike_back_a_multihit_and_a_defeat(fight):
    gm, ana, bo, cy, dice = fight.gm, *fight.players, fight.dice

    # Round 1. Hesper's Mixed hit is answered, which leaves the robber no die for its own attack.
    dice.script(*reads(8, 11), 2, 6)
    await ana.choose("Attack…", ONE)
    assert "Hesper hits Ditch Robber 1 with Halberd · Mixed" in live(fight).text
    assert [await life(fight, name) for name in (ONE, "Hesper")] == [3, 32 - (6 + 1 - 2)]
    assert headline(fight) == f"Round 1: {ONE}'s turn"
    dice.script(*reads(12, 8))
    await gm.choose("Attack another", "Maribel")
    assert await life(fight, "Maribel") == 19 and "0 dice" in live(fight).text
    await fight.refused(ana.slash("3d20 attack", target=TWO), "nobody acts twice")
    await bo.press("Pass")
    dice.script(*reads(3, 12))
    await gm.slash("3d20 attack", target="Hesper")
    await fight.refused(bo.slash("3d20 attack", target=TWO), "waits for an answer")
    await ana.press("Take 2 Advantage")
    await skip(bo)
    await cy.press("End turn")

    # Round 2. A Multihit: one roll, a Very Good that fells with no die, and a Bad.
    assert headline(fight) == "Round 2: the players' turn"
    await fight.restart()
    await ana.press("Act…")
    await ana.choose("Other distance or Multihit", ONE)
    dice.script(*reads(10, 7, 16), 3)
    await ana.fill({"Distance": "Near", "Multihit": [TWO]})
    assert "Multihit: 1 of 2 hit" in live(fight).text and await fate(fight, ONE) == Fate.UNCONSCIOUS
    assert "strikes back with Sling" in live(fight).text and await pools(fight) == [0, 2, 0, 0]
    assert (
        await life(fight, "Hesper") == 27 - (3 - 2) and headline(fight) == f"Round 2: {TWO}'s turn"
    )
    await gm.press("End turn")
    await skip(cy)
    await bo.press("End turn")

    # Round 3. The players pay to go twice, and Corvin ends it.
    await ana.press("Go twice")
    await skip(ana)
    dice.script(*reads(10, 10), 5)
    await bo.choose("Attack…", TWO)
    assert headline(fight) == "Round 3: The party has won"
    assert "over, after 3 rounds" in (await gm.press("End the combat")).text


async def test_a_hit_is_one_press_though_the_gm_holds_advantage(ogre):
    await ogre.gm.slash("3d20 award", gm=True)
    await ogre.gm.slash("3d20 combat", foes="Ogre")
    ogre.dice.script(*reads(10, 10), 4)
    await ogre.ana.choose("Attack…", "Ogre")
    assert await life(ogre, "Ogre") == 99 - 7 and headline(ogre) == "Round 1: Ogre's turn"


async def test_the_shared_menu_acts_for_whoever_uses_it_and_guesses_for_no_gm(fight):
    await fight.refused(fight.gm.choose("Attack…", ONE), "Hesper, Corvin or Maribel")
    fight.dice.script(*reads(10, 10), 1)
    await fight.cy.choose("Attack…", TWO)
    assert "Maribel steps back and hits Ditch Robber 2 with Cinder Spray" in live(fight).text
    await fight.gm.press("Pass")
    await fight.refused(fight.cy.choose("Attack…", ONE), "any character of yours")


async def test_the_foes_are_run_up_to_a_players_answer(fight):
    await fight.ana.press("Pass")
    fight.dice.script(*reads(12, 10), 4)
    await fight.gm.press("Run the foes")
    assert await life(fight, "Hesper") == 32 - (4 + 1 - 2) and awaited(fight, live(fight)) == [
        fight.ana
    ]
    assert live(fight).buttons[:2] == ["Strike back: 1d8 + 3", "Take 1 Advantage"]
    assert "uses this round's damage die" in live(fight).text


async def test_the_screen_has_room_to_call_off_a_foes_attack(fight):
    await fight.gm.slash("3d20 award", gm=True, characters="Hesper")
    await fight.ana.press("Pass")
    fight.dice.script(*reads(3, 10))
    await fight.gm.press("Run the foes")
    assert (await fight.gm.slash("screen")).card.button("Call it off")


async def test_the_fallen_are_marked_and_come_last(fight):
    await fight.gm.slash("3d20 fate", character=ONE, fate="Unconscious")
    assert live(fight).menus["Attack…"] == [TWO, f"{ONE} (unconscious)"]
    assert "A hit wakes them" in str(live(fight).components)


async def test_a_turn_that_is_taken_is_not_a_teammates_to_take_or_pass(fight):
    await fight.ana.press("Act…")
    await fight.refused(fight.cy.press("Pass"), "can act for Hesper")
    await fight.refused(fight.cy.slash("3d20 attack", target=ONE), "a teammate has taken")
    await fight.ana.press("Let a teammate go")
    assert headline(fight) == "Round 1: the players' turn"


async def test_the_gm_adds_no_more_dice_than_the_round_number(fight):
    gm, ana = fight.gm, fight.ana
    await gm.slash("3d20 award", gm=True, amount=5, characters="Hesper")
    await directing(fight)
    await gm.press("Next round")
    await gm.choose("Give the turn to", ONE)
    fight.dice.script(*reads(14, 10), 8, 3, 5)
    await gm.slash("3d20 attack", target="Hesper")
    await gm.choose("Spend Advantage", "+1 die")
    await gm.choose("Spend Advantage", "+1 die")
    await fight.refused(gm.choose("Spend Advantage", "+1 die"), "no more than 2")
    await ana.choose("Spend Advantage", "−1 die")
    assert "2d8 (8, 3)" in live(fight).text and await life(fight, "Hesper") == 32 - (8 + 3 + 1 - 2)
    assert await pools(fight) == [3, 4, 0, 0]


async def test_calling_an_attack_off_gives_back_the_action_the_move_and_the_multihit(fight):
    gm, ana = fight.gm, fight.ana
    await fight.refused(ana.slash("3d20 attack", target=ONE, multihit=TWO), "your pool has none")
    await gm.slash("3d20 award")
    await fight.refused(fight.bo.slash("3d20 attack", target=ONE, multihit=TWO), "Multihit")
    for wait in (True, False):
        fight.dice.script(*reads(10, 10, 10) * (not wait))
        await ana.slash("3d20 attack", target=ONE, multihit=TWO, distance="Near", wait=wait)
        assert await pools(fight) == [0, 0, 1, 1]
        await gm.slash("screen")
        if wait:
            await gm.choose("Open…", "Hesper's attack")
        await gm.press("Call it off")
        assert await pools(fight) == [0, 1, 1, 1] and await life(fight, ONE) == 8
        assert "Hesper · Life 32/32\n" in live(fight).text and "Attack" in str(live(fight).menus)


async def test_help_and_healing_are_actions(fight):
    gm, ana, bo, cy = fight.gm, *fight.players
    await gm.slash("3d20 damage", characters="Hesper", amount=22)
    await fight.refused(cy.slash("3d20 heal", target="Hesper", time="4 hours (Very Easy)"), "GM")
    await cy.press("Act…")
    fight.dice.script(14, 20, 20)
    await cy.choose("Heal", "Hesper")
    assert await life(fight, "Hesper") == 12 + 6 and headline(fight) == f"Round 1: {ONE}'s turn"
    await gm.press("End turn")
    await bo.press("Act…")
    await bo.choose("Help", "Hesper")
    fight.dice.script(*reads(10))
    await bo.fill({"With which skill": "Track"})
    assert await pools(fight) == [0, 1, 0, 0] and headline(fight) == f"Round 1: {TWO}'s turn"
    await fight.refused(ana.slash("3d20 rest"), "in combat")


async def test_an_attacker_who_goes_down_before_the_dice_does_not_attack(fight):
    await fight.ana.slash("3d20 attack", target=ONE, wait=True)
    await fight.gm.slash("3d20 fate", character="Hesper", fate="Unconscious")
    await fight.ana.press("Roll")
    assert not fight.dice.rolled and headline(fight) == "Round 1: the players' turn"


async def test_an_attack_that_was_declared_before_the_combat_is_not_a_free_one_in_it(ogre):
    card = (await ogre.ana.slash("3d20 attack", target="Ogre", wait=True)).card
    await ogre.gm.slash("3d20 combat", foes="Ogre", first="The GM")
    assert "Called off" in card.text and not card.buttons and not ogre.dice.rolled
    assert headline(ogre) == "Round 1: Ogre's turn"


async def test_moves_out_of_turn_are_refused(fight):
    gm, ana = fight.gm, fight.ana
    await fight.refused(gm.slash("3d20 attack", character=ONE, target="Hesper"), "other side")
    await fight.refused(ana.slash("3d20 attack", target="Hesper"), "other than the attacker")
    await fight.refused(ana.slash("3d20 attack", target=ONE, weapon="Bow"), "no weapon called")
    await ana.press("Pass")
    await fight.refused(ana.slash("3d20 help", target="Corvin", skill="Lift"), "other side")
    await fight.refused(ana.choose("Who acts", TWO), "Only a GM")
    await gm.choose("Who acts", TWO)
    assert headline(fight) == f"Round 1: {TWO}'s turn"


async def test_an_outsider_joins_the_combat_before_attacking(fight):
    di = fight.join("di")
    await di.slash("character pick", name="Tansy")
    await fight.refused(di.slash("3d20 attack", target=ONE, wait=True), "not in that combat")
    await di.press("Join as Tansy")
    await di.slash("3d20 attack", target=ONE, wait=True)
    assert headline(fight) == "Round 1: Tansy rolls"


async def test_a_round_that_is_cut_short_still_has_its_unstable_roll(fight):
    await fight.gm.slash("3d20 fate", character="Corvin", fate="Unstable")
    await directing(fight)
    fight.dice.script(1)
    await fight.gm.press("Next round")
    assert (await sheet(fight, "Corvin")).unstable_difficulty == Difficulty.EASY


async def test_a_round_leaves_a_message_a_turn(ogre):
    first = (await ogre.gm.slash("3d20 combat", foes="Ogre")).card.id
    for member, target in zip((ogre.ana, ogre.gm, ogre.bo, ogre.cy), "OMOO", strict=True):
        ogre.dice.script(*reads(10, 10 if target == "O" else 6), 1)
        await member.slash("3d20 attack", target="Ogre" if target == "O" else "Maribel")
    lasting = [s for s in ogre.cy.sees() if s.id >= first and not s.private and not s.content]
    assert len(lasting) == 4 and headline(ogre) == "Round 2: the players' turn"


@pytest.mark.parametrize(("seed", "blind"), [(1, False), (2, True)])
async def test_a_combat_played_from_offered_controls(party, seed, blind):
    if blind:
        await spend_only_before(party)
    await party.gm.slash("3d20 npc", name="Ogre", life=40, count=2)
    await party.gm.slash("3d20 award", characters="Hesper, Maribel", gm=True, amount=2)
    await party.gm.slash("3d20 combat", foes="Ogre", distance="Close")

    async def third_round():
        return any("Round 3" in shown.text for shown in party.cy.sees())

    never = ["End combat", "End the combat", "GM…", "My answers"]
    assert await play_offered(
        party, seed, until=third_round, rarely=["Do some", "End "], never=never
    )


async def test_the_fallen_of_the_last_fight_stay_out_of_the_next(ambush):
    gm = ambush.gm
    for name, end in ((ONE, "Dead"), (TWO, "Unconscious")):
        await gm.slash("3d20 fate", character=name, fate=end)
    await gm.slash("character opponent", name="Ditch Robber", count=2)
    await gm.slash("3d20 fate", character="Ditch Robber 4", fate="Unstable")
    await gm.slash("3d20 combat", foes="Ditch Robber")
    assert live(ambush).menus["Attack…"] == ["Ditch Robber 3", "Ditch Robber 4"]
    await gm.slash("3d20 combat", foes=TWO)
    assert f"{TWO} · unconscious" in live(ambush).text and ONE not in live(ambush).text


async def test_hidden_foes_come_into_view_under_the_next_free_numbers(party):
    gm = party.gm
    await gm.slash("character opponent", name="Ditch Robber", count=2, hidden=True)
    await gm.slash("character opponent", name="Ditch Robber", count=2)
    await gm.slash("3d20 combat", foes="Ditch Robber")
    await gm.slash("character hide", character=f"{ONE} (hidden)", hidden=False)
    assert sorted(live(party).menus["Attack…"]) == [ONE, TWO, "Ditch Robber 3"]


async def test_a_fighter_who_is_taken_out_and_put_back_does_not_act_twice(fight):
    gm = fight.gm
    await skip(fight.ana)
    await directing(fight)
    await gm.choose("Take out", "Hesper")
    await gm.slash("3d20 combat", foes="Hesper")
    await gm.press("End turn")
    assert "Hesper · Life 32/32 · has acted" in live(fight).text
    await fight.refused(fight.ana.slash("3d20 attack", target=ONE), "nobody acts twice")


async def test_the_card_says_who_has_used_their_damage_die(ogre):
    await ogre.gm.slash("3d20 combat", foes="Ogre")
    assert "one damage die a round" in live(ogre).text
    ogre.dice.script(*reads(3, 10), 4)
    await ogre.ana.choose("Attack…", "Ogre")
    assert "Ogre · damage die used" in live(ogre).text


@pytest.fixture
async def spent(ogre):
    """Hesper has attacked, and it is the Ogre's turn."""
    await ogre.gm.slash("3d20 combat", foes="Ogre")
    ogre.dice.script(*reads(10, 10), 4)
    await ogre.ana.choose("Attack…", "Ogre")
    return ogre


async def test_with_no_die_left_one_press_buys_a_miss_and_answers_it(spent):
    await spent.gm.slash("3d20 award", characters="Hesper")
    spent.dice.script(*reads(15), 9, 10, 15, 6)
    await spent.gm.press("Run the foes")
    await spent.ana.press("Increase Hesper: miss, no strike back · 1 Advantage")
    assert headline(spent) == "Round 1: the players' turn" and await pools(spent) == [0, 1, 0, 0]
    await spent.ana.press("Strike back instead: 3 damage")
    assert await life(spent, "Ogre") == 99 - 7 - 3 and await pools(spent) == [0, 0, 0, 0]
    assert await life(spent, "Hesper") == 32 and not live(spent).button("Strike back")


async def test_a_standing_answer_strikes_back_only_with_a_die(spent):
    for player in (spent.ana, spent.cy):
        await answer_always(player, "Strike back while I have my die")
    spent.dice.script(*reads(3, 10))
    await spent.gm.press("Run the foes")
    assert await pools(spent) == [0, 2, 0, 0]
    await directing(spent)
    await spent.gm.choose("Give the turn to", "Ogre")
    spent.dice.script(*reads(3, 10), 5)
    await spent.gm.slash("3d20 attack", target="Maribel")
    assert await life(spent, "Ogre") == 99 - 7 - 8


@pytest.mark.parametrize("seed", range(3))
def test_a_long_fight_stays_within_nine_presses_a_round(seed):
    world = World(GAME, WAYS, Seeded(seed), fight=False)
    world.box.command(GM, "3d20 npc", name="Ogre", life=30, count=3, attack=1)
    world.box.command(GM, "3d20 combat", foes="Ogre")
    presses = 0
    while world.round <= 3:
        asked, presses = next(each for each in world.asked() if each.waits), presses + 1
        run = asked.when_run and world.press(GM, Target(RUN, (world.fight[1].id,)))
        assert run or world.answer(asked, asked.controls[0])
    assert presses <= 9 * 3
