"""Healing and Defeat, through the bot. Maribel has Medicine +3, and Hesper Recovery 12."""

import pytest

from rules.three_d20.sheet import Fate
from tests.bot.games.three_d20.helpers import change, house_rule, life, pools, reads, sheet


@pytest.fixture
async def fallen(party):
    await party.gm.slash("3d20 damage", characters="Hesper", amount=99)
    return party


async def fate(table, name="Hesper"):
    return (await sheet(table, name)).fate


async def test_rest_and_a_roll_each_work_once_a_day(party):
    gm, ana, cy = party.gm, party.ana, party.cy
    await party.refused(cy.slash("3d20 heal", target="Hesper"), "full Life")
    await gm.slash("3d20 damage", characters="Hesper", amount=31, piercing=True)
    party.dice.script(*reads(1, 2))
    bad = await cy.slash("3d20 heal", target="Hesper", time="1 hour (Easy)")
    assert "Bad: failure" in bad.text and not bad.card.buttons
    mixed = await cy.slash("3d20 heal", target="Hesper", time="1 hour (Easy)")
    assert "regains 6 Life" in mixed.text and not mixed.card.buttons
    await party.refused(ana.slash("3d20 heal"), "healed by a roll today")

    assert "regains 12. Life 19/32" in (await ana.slash("3d20 rest")).text
    await party.refused(ana.slash("3d20 rest"), "/3d20 day")
    await party.refused(ana.slash("3d20 rest", characters="Corvin"), "can act for")
    await party.refused(gm.slash("3d20 rest", characters="Hesper"), "rest today")
    await gm.press("Start a new day")
    await gm.slash("3d20 rest")
    assert await life(party, "Hesper") == 31
    party.dice.script(*reads(1))
    worst = await cy.slash("3d20 heal", target="Hesper")
    assert "GM takes 2 Advantage" in worst.card.buttons


async def test_unconsciousness_a_hit_and_stabilizing(fallen):
    gm, ana, bo, cy = fallen.gm, *fallen.players
    assert cy.card("Hesper is Defeated").pinged == [ana.id]
    await fallen.refused(ana.slash("3d20 roll", skill="Lift"), "must first choose")
    await fallen.refused(bo.press("Unconsciousness"), "can act for Hesper")
    await ana.press("Unconsciousness")
    await fallen.refused(ana.slash("3d20 roll", skill="Lift"), "unconscious")
    await fallen.refused(cy.slash("3d20 stabilize", target="Hesper"), "not Unstable")

    fallen.dice.script(*reads(10, 10), 1)
    hit = await bo.slash("3d20 attack", target="Hesper")
    assert "Hesper is Unstable" in hit.text and "Strike back" in hit.card.buttons
    await fallen.refused(ana.slash("3d20 rest"), "stabilized first")
    fallen.dice.script(*reads(6))
    assert "Hesper is stable" in (await cy.press("Stabilize")).text
    assert await fate(fallen) == Fate.UNCONSCIOUS and "Strike back" not in hit.card.buttons
    await gm.slash("3d20 fate", character="Hesper", fate="Wakes with 1 Life")
    assert await life(fallen, "Hesper") == 1


async def test_unstable_in_combat(fallen):
    gm, ana = fallen.gm, fallen.ana
    await ana.press("Unstable")
    fallen.dice.script(10, 15, 20)
    assert "[10] 15 20" in (await ana.slash("3d20 roll", skill="Lift")).text
    await gm.slash("3d20 combat")
    await ana.press("Act…")
    fallen.dice.script(1)
    assert "Hesper holds on" in (await ana.press("Do something else")).text
    await gm.slash("3d20 damage", characters="Hesper", amount=3)
    assert "Medium, and kills them below 9" in ana.card("Hesper is Unstable").text
    await gm.slash("3d20 combat")
    await gm.press("Next round")
    fallen.dice.script(*reads(10, 8), 1, 8)
    assert "Hesper dies" in (await ana.slash("3d20 attack", target="Corvin")).text
    assert await fate(fallen) == Fate.DEAD and "💀 Hesper" in ana.card("PLAYERS").text
    await fallen.refused(fallen.cy.slash("3d20 heal", target="Hesper"), "past healing")


async def test_unstable_outside_combat_until_healed(fallen):
    card = (await fallen.ana.press("Unstable")).card
    fallen.dice.script(1)
    await fallen.ana.press("Roll to hold on")
    assert "Easy, and kills them below 5" in card.text
    fallen.dice.script(*reads(10))
    await fallen.cy.slash("3d20 heal", target="Hesper")
    assert "back on their feet" in card.text and await life(fallen, "Hesper") == 12


async def test_a_blaze_of_glory_attack_needs_no_dice_to_hit(fallen):
    gm, ana = fallen.gm, fallen.ana
    await gm.slash("character opponent", name="Kiln Golem")
    await gm.slash("3d20 combat", foes="Kiln Golem", first="The GM")
    await ana.press("Blaze of Glory")
    await fallen.refused(ana.slash("3d20 heal"), "past healing")
    assert "Very Good: a hit" in (await ana.choose("Attack", "Kiln Golem")).text
    await ana.press("+1 die")
    fallen.dice.script(8, 7)
    await ana.press("Roll damage")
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


async def test_npcs_fall_unconscious_in_a_crowd_or_by_house_rule(party):
    gm = party.gm
    await gm.slash("3d20 npc", name="Rat", count=4, life=1)
    await gm.slash("3d20 damage", characters="Rat", amount=1)
    assert await fate(party, "Rat 4") == Fate.UNCONSCIOUS
    await house_rule(party, "Defeated NPCs: Fall")
    await gm.slash("3d20 npc", name="Cat")
    await gm.slash("character set", character="Cat", what="Life", to=0)
    assert await fate(party, "Cat") == Fate.UNCONSCIOUS
    assert "Defeated" not in "".join(m.text for m in party.ana.sees() if "rule" not in m.text)
