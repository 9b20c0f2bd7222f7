"""One attack, through the bot: what it throws at once, and what can be changed afterwards.

Hesper has Defend +3, Block 2 and a Halberd at +3; Corvin Defend +2, Block 1 and a Longbow at +3;
Maribel 20 Life, Defend +1 and Cinder Spray at +3.
"""

import pytest

from rules.three_d20.sheet import Fate
from tests.bot.games.three_d20.helpers import (
    answer_always,
    awaited,
    change,
    fate,
    house_rule,
    life,
    live,
    pools,
    reads,
    spend_only_before,
)

ONE = "Ditch Robber 1"


async def test_a_miss_that_advantage_could_turn_waits_and_reads_the_same_dice_again(ogre):
    ana = ogre.ana
    await ogre.gm.slash("3d20 award", characters="Hesper")
    ogre.dice.script(2, 3, 9, *reads(10))
    card = (await ana.slash("3d20 attack", target="Ogre")).card
    assert card.buttons[:2] == ["Increase Hesper: hit · 1 Advantage", "Keep it: miss"]
    assert awaited(ogre, card) == [ana]
    ogre.dice.script(5)
    await ana.press("Increase Hesper")
    assert "Good: a hit" in card.text and await life(ogre, "Ogre") == 99 - 8
    assert await pools(ogre) == [0, 0, 0, 0] and not awaited(ogre, card)


async def test_a_miss_that_is_kept_is_answered_and_not_asked_about_again(ogre):
    await ogre.gm.slash("3d20 award", characters="Hesper")
    ogre.dice.script(2, 3, 9, *reads(10), 6)
    card = (await ogre.ana.slash("3d20 attack", target="Ogre")).card
    await ogre.ana.press("Keep it")
    assert await life(ogre, "Hesper") == 32 - (6 - 2) and not awaited(ogre, card)


async def test_an_ally_amends_afterwards_and_the_strike_back_goes_with_the_miss(ogre):
    await ogre.gm.slash("3d20 award", characters="Corvin")
    ogre.dice.script(2, 3, 9, *reads(10), 6, 5)
    await ogre.ana.slash("3d20 attack", target="Ogre", wait=False)
    await ogre.bo.choose("Spend Advantage", "Increase Hesper: 9 counts · 1 Advantage")
    assert [await life(ogre, name) for name in ("Hesper", "Ogre")] == [32, 99 - 8]
    await ogre.gm.press("GM…")
    await ogre.gm.choose("Strike a spend", "Corvin: Increase Hesper")
    assert [await life(ogre, name) for name in ("Hesper", "Ogre")] == [28, 99]
    assert await pools(ogre) == [0, 0, 1, 0]


async def test_a_player_can_spend_to_stay_up_before_choosing_a_fate(ogre):
    await change(ogre, "Maribel", life_lost=15)
    await ogre.gm.slash("3d20 award", characters="Maribel")
    ogre.dice.script(*reads(14, 10), 7)
    attack = await ogre.gm.slash("3d20 attack", character="Ogre", target="Maribel")
    assert len(attack.messages) == 1 and "Keep it: Defeated" in attack.card.buttons
    await ogre.cy.press("−1 die against Maribel: stays up · 1 Advantage")
    assert await life(ogre, "Maribel") == 5


async def test_an_npc_spends_one_advantage_that_turns_a_hit_and_no_more(ogre):
    await ogre.gm.slash("3d20 award", gm=True, amount=3)
    ogre.dice.script(*reads(10, 10), 4)
    await ogre.ana.slash("3d20 attack", target="Ogre")
    ogre.dice.script(1, 10, 10, *reads(10), 4, 2)
    await ogre.ana.slash("3d20 attack", target="Ogre")
    assert await life(ogre, "Ogre") == 99 - 7 and await pools(ogre) == [2, 0, 0, 0]


async def test_advantage_that_comes_later_does_not_turn_an_earlier_hit_by_itself(ogre):
    ogre.dice.script(1, 10, 10, *reads(10), 4)
    card = (await ogre.ana.slash("3d20 attack", target="Ogre")).card
    await ogre.gm.slash("3d20 award", gm=True)
    await ogre.gm.slash("3d20 award", characters="Corvin")
    assert await life(ogre, "Ogre") == 99 - 7 and not awaited(ogre, card)


async def test_a_gm_who_always_takes_advantage_is_not_asked_after_a_miss(ogre):
    await house_rule(ogre, "Mixed or worse: The GM always")
    ogre.dice.script(*reads(5, 11))
    card = (await ogre.ana.slash("3d20 attack", target="Ogre")).card
    assert not awaited(ogre, card) and await pools(ogre) == [1, 0, 0, 0]


@pytest.mark.parametrize(
    ("answer", "ogre_life", "held"), [("Always strike back", 92, 0), ("Never strike back", 99, 2)]
)
async def test_a_standing_answer_needs_no_click(ogre, answer, ogre_life, held):
    await answer_always(ogre.ana, answer)
    ogre.dice.script(*reads(3, 10), *[4] * (not held))
    card = (await ogre.gm.slash("3d20 attack", character="Ogre", target="Hesper")).card
    assert (await life(ogre, "Ogre"), (await pools(ogre))[1]) == (ogre_life, held)
    assert not awaited(ogre, card)


async def test_an_answer_that_is_not_given_is_the_advantage(ogre):
    ogre.dice.script(*reads(3, 10, 11))
    card = (await ogre.gm.slash("3d20 attack", character="Ogre", target="Hesper")).card
    await ogre.ana.slash("3d20 roll", skill="Lift")
    assert "No answer from Hesper" in card.text and await pools(ogre) == [0, 2, 0, 0]


async def test_an_answer_is_not_lost_when_the_gm_changes_a_sheet_meanwhile(ogre):
    ogre.dice.script(*reads(13, 10), 6)
    await ogre.gm.slash("3d20 attack", character="Ogre", target="Hesper")
    await ogre.gm.slash("character set", character="Hesper", what="Life", to=9)
    assert await life(ogre, "Hesper") == 9 and await pools(ogre) == [0, 1, 0, 0]


async def test_out_of_reach_takes_its_advantage_and_the_gm_can_overrule(party):
    await party.gm.slash("character opponent", name="Kiln Golem")
    party.dice.script(*reads(3, 10))
    card = (await party.bo.slash("3d20 attack", target="Kiln Golem", distance="Far")).card
    assert "GM takes 1 Advantage (out of reach" in card.text and not awaited(party, card)
    await party.gm.press("GM…")
    party.dice.script(8)
    await party.gm.press("Let Kiln Golem strike back")
    assert await life(party, "Corvin") == 24 - (8 + 4 - 1) and await pools(party) == [0, 0, 0, 0]


async def test_striking_back_with_a_chosen_weapon(ambush):
    ambush.dice.script(*reads(5, 10), 4)
    card = (await ambush.gm.slash("3d20 attack", character=ONE, target="Corvin")).card
    assert card.buttons[0] == "Strike back: 1d8 + 1"
    await ambush.bo.press("Strike back with")
    await ambush.bo.fill({"With what": "Longbow"})
    assert await life(ambush, ONE) == 1


async def test_piercing_is_the_attackers_to_buy(party):
    await party.gm.slash("character opponent", name="Kiln Golem")
    await party.gm.slash("3d20 award")
    party.dice.script(*reads(10, 10), 4)
    await party.cy.slash("3d20 attack", target="Kiln")
    await party.refused(party.ana.choose("Spend Advantage", "Pierce"), "can act for Maribel")
    await party.cy.choose("Spend Advantage", "Pierce")
    assert await life(party, "Kiln Golem") == 45 - 7 and party.dice.rolled[-1] == (6, 4)


@pytest.mark.parametrize(("target", "sold"), [("Maribel", False), ("Corvin", True)])
async def test_pierce_is_not_sold_against_no_block(party, target, sold):
    await party.gm.slash("character opponent", name="Gutter Shrike")
    await party.gm.slash("3d20 award", gm=True)
    party.dice.script(*reads(13, 10), 4)
    await party.gm.slash("3d20 attack", character="Gutter Shrike", target=target)
    assert bool((await party.gm.press("GM…")).card.button("Pierce")) == sold


async def test_a_multihit_says_of_each_target_whether_it_was_hit(party):
    await party.gm.slash("3d20 npc", name="Brute", keywords="Melee, Multihit")
    await party.gm.slash("3d20 award", gm=True)
    party.dice.script(*reads(12, 12, 2))
    attack = await party.gm.slash(
        "3d20 attack", character="Brute", target="Hesper", multihit="Maribel"
    )
    assert "→ 15 · missed" in attack.text and "→ 3 · hit (Very Good)" in attack.text


async def test_distance_and_keywords_decrease_an_attack(ambush):
    bo = ambush.bo
    ambush.dice.script(1, 10, 20, *reads(10), 1)
    close = await bo.slash("3d20 attack", target=ONE, weapon="Longbow", distance="Adjacent")
    assert "[1] 10 20" in close.text and "not a Melee weapon" in close.text
    card = (await bo.slash("3d20 attack", target=ONE, distance="Adjacent", wait=True)).card
    assert "with Hatchet" in card.text and "Decreased" not in card.text
    await ambush.gm.press("GM…")
    await ambush.gm.choose("Change the roll of", "Corvin")
    await ambush.gm.fill({"Distance": "Far"})
    assert "counts as 1 (not a Ranged weapon and beyond Mid-Range)" in card.text


async def test_a_claimed_bonus_is_marked_and_striking_it_takes_the_defeat_back(ambush):
    ambush.dice.script(*reads(5, 10), 8, 3)
    card = (await ambush.ana.slash("3d20 attack", target=ONE, bonus=5)).card
    assert "a claimed bonus" in card.text and await fate(ambush, ONE) == Fate.UNCONSCIOUS
    await ambush.gm.press("GM…")
    await ambush.gm.press("Strike the claimed bonus")
    assert [await life(ambush, name) for name in (ONE, "Hesper")] == [8, 32 - (3 + 1 - 2)]


async def test_by_house_rule_the_dice_wait_for_whoever_may_spend(ogre):
    gm, bo = ogre.gm, ogre.bo
    await spend_only_before(ogre)
    await gm.slash("3d20 award", characters="Corvin", amount=2)
    card = (await gm.slash("3d20 attack", character="Ogre", target="Corvin")).card
    assert not ogre.dice.rolled and awaited(ogre, card) == [bo] and not card.button("Roll")
    assert "Decrease Ogre · 1 Advantage" in card.buttons
    await bo.press("Decrease Ogre")
    ogre.dice.script(14, 18, 20, *reads(10))
    await bo.press("Corvin: let the dice fall")
    assert "[14] 18 20" in card.text and awaited(ogre, card) == [bo]
    ogre.dice.script(6)
    await bo.press("Corvin: let the dice fall")
    assert await life(ogre, "Corvin") == 24 - (6 - 1) and card.buttons == ["GM…"]
    assert await pools(ogre) == [0, 0, 1, 0]


async def test_by_house_rule_a_player_gives_up_only_their_own_chance(ogre):
    await spend_only_before(ogre)
    await ogre.gm.slash("3d20 award", characters="Hesper", gm=True)
    card = (await ogre.ana.slash("3d20 attack", target="Ogre", wait=False)).card
    assert not ogre.dice.rolled and awaited(ogre, card) == [ogre.gm]


async def test_the_bot_spends_nothing_on_an_attack_that_the_gm_declared_by_hand(ogre):
    await ogre.gm.slash("3d20 award", gm=True)
    await ogre.gm.slash("3d20 attack", character="Ogre", target="Maribel", wait=True)
    ogre.dice.script(2, 3, 20, *reads(10))
    await ogre.gm.slash("campaign session")
    assert await pools(ogre) == [1, 0, 0, 2]


async def test_a_held_attack_waits_for_onlookers_too_and_the_gm_can_go_ahead(ogre):
    await ogre.gm.slash("3d20 award", characters="Maribel")
    card = (await ogre.ana.slash("3d20 attack", target="Ogre", wait=True)).card
    await ogre.ana.press("Roll")
    assert not ogre.dice.rolled and awaited(ogre, card) == [ogre.cy]
    await ogre.gm.press("GM…")
    ogre.dice.script(*reads(10, 10), 4)
    await ogre.gm.press("Roll without waiting")
    assert await life(ogre, "Ogre") == 99 - 7


@pytest.mark.parametrize(("verdict", "held"), [("Allow the Advantage", 2), ("No Advantage", 0)])
async def test_a_miss_that_was_made_a_gift_to_a_friend_earns_only_by_the_gms_word(
    party, verdict, held
):
    party.dice.script(*reads(10, 10))
    card = (
        await party.bo.slash("3d20 attack", target="Hesper", distance="Adjacent", bonus=-9)
    ).card
    await party.ana.press("Take 2 Advantage")
    assert "Advantage waits for the GM" in card.text and await pools(party) == [0, 0, 0, 0]
    await party.gm.press(verdict)
    assert await pools(party) == [0, held, 0, 0]


async def test_a_card_says_what_a_hit_really_took(ogre):
    await change(ogre, "Maribel", life_lost=15)
    said = []
    for _ in range(3):
        ogre.dice.script(*reads(14, 10), 7)
        said.append((await ogre.gm.slash("3d20 attack", character="Ogre", target="Maribel")).text)
    assert "Maribel takes 5, and is Defeated (2 to spare)" in said[0]
    assert "Maribel is hit, and wakes Unstable" in said[1]
    assert "Maribel is wounded, with no Life left to lose" in said[2]
    assert "Maribel takes 5 damage" in (await ogre.bo.slash("log")).text


async def test_the_gm_is_told_in_private_what_a_hit_took_off_an_npc(party):
    gm = party.gm
    await gm.slash("character opponent", name="Kiln Golem")
    party.dice.script(*reads(10, 10), 5)
    await party.ana.slash("3d20 attack", target="Kiln Golem")
    assert gm.sees()[-1].private and gm.sees()[-1].text == "🔒 Kiln Golem loses 5. Life 40/45."
    assert "40/45" not in party.everything_shown_to(party.ana)
    await answer_always(gm, "As GM, skip NPCs' wounds")
    party.dice.script(*reads(10, 10), 5)
    await party.ana.slash("3d20 attack", target="Kiln Golem")
    assert "35/45" not in party.everything_shown_to(gm)


async def test_suggested_targets_have_the_fallen_last_and_marked(ambush):
    await ambush.gm.slash("3d20 fate", character=ONE, fate="Unconscious")
    offered = await ambush.ana.actor.autocomplete(ambush.channel, "3d20 attack", "target", "")
    labels = [each["name"] for each in offered]
    assert (labels[0], labels[-1]) == ("Ditch Robber 2", f"{ONE} (unconscious; a hit wakes them)")
    ambush.dice.script(*reads(10, 10), 1)
    assert "wakes Unstable" in (await ambush.ana.slash("3d20 attack", target=labels[-1])).text


async def test_a_spend_on_the_side_that_resists_names_that_sides_result(party):
    await party.gm.slash("3d20 award", characters="Maribel")
    party.dice.script(*reads(12), 2, 10, 19, 1)  # 15 against 12, or against 21
    attack = await party.ana.slash("3d20 attack", target="Corvin")
    assert "Increase Corvin: miss · 1 Advantage" in attack.card.menus.popitem()[1]
    party.dice.script(*reads(12), 2, 10, 19)  # 15 against 10, or against 19
    roll = await party.ana.slash("3d20 oppose", skill="Lift", opposition=0)
    assert "Increase Opposition: Good · 1 Advantage" in roll.card.menus.popitem()[1]


async def test_the_story_of_a_wide_multihit_says_who_struck_back(party):
    await party.gm.slash("3d20 npc", name="Rat", count=4)
    await party.gm.slash("3d20 award", characters="Hesper")
    await party.gm.slash("3d20 combat", foes="Rat")
    party.dice.script(*reads(12, 12, 12, 12, 19), 6)
    await party.ana.slash("3d20 attack", target="Rat 1", multihit="Rat")
    assert "↩️ Rat 4 strikes back with Weapon\n💥 Hesper takes 4" in live(party).text
