"""Defeat, through the bot."""

import pytest

from rules.three_d20.sheet import Fate
from tests.bot.games.three_d20.helpers import change, fate, house_rule, life, live, pools, reads


async def test_unstable_in_combat(fallen):
    gm, ana = fallen.gm, fallen.ana
    await ana.press("Unstable")
    fallen.dice.script(10, 15, 20)
    assert "[10] 15 20" in (await ana.slash("3d20 roll", skill="Lift")).text
    await gm.slash("3d20 combat")
    await ana.press("Act…")
    fallen.dice.script(1)
    assert await ana.press("Do something else") and "Hesper holds on" in live(fallen).text
    await gm.slash("3d20 damage", characters="Hesper", amount=3)
    assert "Hesper · Unstable (Medium)" in live(fallen).text
    assert "Medium, and kills them below 9" in ana.card("Hesper is Unstable").text
    await gm.slash("3d20 combat")
    await gm.press("Next round")
    fallen.dice.script(*reads(10, 8), 1, 8)
    assert "Hesper dies" in (await ana.slash("3d20 attack", target="Corvin")).text
    assert await fate(fallen) == Fate.DEAD and "Hesper · dead" in live(fallen).text
    await fallen.refused(fallen.cy.slash("3d20 heal", target="Hesper"), "past healing")


async def test_unstable_outside_combat_until_healed(fallen):
    card = (await fallen.ana.press("Unstable")).card
    fallen.dice.script(1)
    await fallen.ana.press("Roll to hold on")
    assert "Easy, and kills them below 5" in card.text
    slowly = fallen.ana.slash("3d20 heal", time="4 hours (Very Easy)")
    await fallen.refused(slowly, "Stabilize them first, or heal at Very Hard")
    fallen.dice.script(*reads(18))
    await fallen.cy.slash("3d20 heal", target="Hesper")
    assert "back on their feet" in card.text and await life(fallen, "Hesper") == 12


async def test_a_blaze_of_glory_attack_needs_no_dice_to_hit(fallen):
    gm, ana = fallen.gm, fallen.ana
    await gm.slash("character opponent", name="Kiln Golem")
    await gm.slash("3d20 combat", foes="Kiln Golem", first="The GM")
    await ana.press("Blaze of Glory")
    await fallen.refused(ana.slash("3d20 heal"), "past healing")
    fallen.dice.script(8, 7)
    await ana.choose("Attack…", "Kiln Golem", on=ana.card("Hesper is in a Blaze"))
    await ana.choose("Spend Advantage", "+1 die")
    assert await life(fallen, "Kiln Golem") == 45 - (8 + 7 + 3 - 3)
    assert await fate(fallen) == Fate.DEAD and await pools(fallen) == [0, 0, 0, 0]


@pytest.mark.parametrize("how", ["heal", "tell"])
async def test_other_final_actions(fallen, how):
    await change(fallen, "Corvin", life_lost=20)
    await fallen.ana.press("Blaze of Glory")
    if how == "heal":
        await fallen.ana.slash("3d20 heal", target="Corvin")
    else:
        await fallen.ana.press("Tell it instead")
    assert await fate(fallen) == Fate.DEAD
    assert await life(fallen, "Corvin") == (13 if how == "heal" else 4)


async def test_npcs_fall_unconscious_unless_the_gm_chooses_and_always_in_a_crowd(party):
    gm = party.gm
    await gm.slash("3d20 npc", name="Cat")
    await gm.slash("character set", character="Cat", what="Life", to=0)
    assert await fate(party, "Cat") == Fate.UNCONSCIOUS
    await house_rule(party, "Defeated NPCs: The GM chooses")
    await gm.slash("3d20 npc", name="Rat", count=4, life=1)
    await gm.slash("3d20 damage", characters="Rat", amount=1)
    assert await fate(party, "Rat 4") == Fate.UNCONSCIOUS
    assert "Defeated" not in "".join(m.text for m in party.ana.sees() if "rule" not in m.text)
    await gm.slash("3d20 npc", name="Dog")
    await gm.slash("3d20 damage", characters="Dog", amount=10)
    await gm.press("Unstable")
    assert await fate(party, "Dog") == Fate.UNSTABLE


async def test_a_fate_that_is_not_chosen_is_unconsciousness(fallen):
    await fallen.gm.slash("campaign session")
    assert await fate(fallen) == Fate.UNCONSCIOUS


async def test_a_fate_is_chosen_on_the_live_card_and_the_unstable_outlast_the_combat(ogre):
    await change(ogre, "Maribel", life_lost=19)
    await ogre.gm.slash("3d20 combat", foes="Ogre", first="The GM")
    ogre.dice.script(*reads(14, 10), 3)
    await ogre.gm.slash("3d20 attack", target="Maribel")
    await ogre.refused(ogre.ana.slash("3d20 attack", target="Ogre"), "waits for an answer")
    await ogre.cy.press("Unstable", on=live(ogre))
    await ogre.gm.slash("3d20 combat")
    await ogre.gm.press("End combat")
    assert "Stabilize" in ogre.cy.card("Maribel is Unstable").buttons


async def test_the_gms_damage_says_what_it_really_did(party):
    async def dealt(amount):
        return (await party.gm.slash("3d20 damage", characters="Hesper", amount=amount)).card.text

    assert await dealt(40) == "Hesper takes 32 damage (2 blocked, 6 to spare). Life 0/32, Defeated."
    assert await dealt(5) == "Hesper has no Life left to lose. Life 0/32, Unstable (Very Easy)."
    await party.gm.slash("3d20 fate", character="Hesper", fate="Dead")
    await party.refused(
        party.gm.slash("3d20 damage", characters="Hesper", amount=5), "past harming"
    )


async def test_damage_to_a_group_does_not_wake_its_fallen(ambush):
    await ambush.gm.slash("3d20 fate", character="Ditch Robber 1", fate="Unconscious")
    await ambush.gm.slash("3d20 damage", characters="Ditch Robber", amount=3)
    assert await fate(ambush, "Ditch Robber 1") == Fate.UNCONSCIOUS
    assert await life(ambush, "Ditch Robber 2") == 5


async def test_outside_combat_each_action_of_the_unstable_brings_their_roll(fallen):
    await fallen.ana.press("Unstable")
    fallen.dice.script(*reads(13), 1, *reads(13), 4)
    first, second = [(await fallen.ana.slash("3d20 heal")).text for _ in range(2)]
    assert "Hesper holds on: 1 on the Unstable roll (Very Easy needs 1)" in first
    assert "Hesper dies: 4 on the Unstable roll (Easy needs 5)" in second
    assert await fate(fallen) == Fate.DEAD


async def test_advantage_that_saves_the_unstable_takes_their_roll_back(fallen):
    await change(fallen, "Hesper", fate="unstable", unstable_difficulty="hard")
    await fallen.gm.slash("3d20 award", characters="Hesper")
    fallen.dice.script(3, 17, 17, 2)
    card = (await fallen.ana.slash("3d20 heal")).card
    assert "Hesper dies" in card.text
    await fallen.ana.press("Increase Hesper: success")
    assert "dies" not in card.text and await life(fallen, "Hesper") == 6


async def test_the_fates_warn_that_the_damage_die_is_used(ogre):
    await ogre.gm.slash("3d20 combat", foes="Ogre")
    ogre.dice.script(*reads(10, 10), 4)
    await ogre.ana.slash("3d20 attack", target="Ogre")
    await ogre.gm.slash("3d20 damage", characters="Corvin", amount=99)
    assert "damage die is used" not in live(ogre).text
    await ogre.gm.slash("3d20 damage", characters="Hesper", amount=99)
    assert "This round's damage die is used" in live(ogre).text
