"""Healing, through the bot. Maribel has Medicine +3, and Hesper Recovery 12."""

import pytest

from rules.three_d20.sheet import Fate
from tests.bot.games.three_d20.helpers import awaited, change, fate, life, pools, reads


async def test_rest_and_a_roll_each_work_once_a_day(party):
    gm, ana, cy = party.gm, party.ana, party.cy
    await party.refused(cy.slash("3d20 heal", target="Hesper"), "full Life")
    await gm.slash("3d20 damage", characters="Hesper", amount=31, piercing=True)
    party.dice.script(*reads(1, 2))
    bad = await cy.slash("3d20 heal", target="Hesper", time="1 hour (Easy)")
    assert "Bad: failure" in bad.text and bad.card.buttons == ["GM…"]
    mixed = await cy.slash("3d20 heal", target="Hesper", time="1 hour (Easy)")
    assert "regains 6 Life" in mixed.text and mixed.card.buttons == ["GM…"]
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


async def test_a_rest_that_restores_nothing_does_not_use_up_the_days(party):
    await party.ana.slash("3d20 rest")
    await party.gm.slash("3d20 damage", characters="Hesper", amount=20)
    await party.gm.slash("3d20 rest")
    assert await life(party, "Hesper") == 14 + 12


async def test_unconsciousness_a_hit_and_stabilizing(fallen):
    gm, ana, bo, cy = fallen.gm, *fallen.players
    assert awaited(fallen, cy.card("Hesper is Defeated")) == [ana]
    await fallen.refused(ana.slash("3d20 roll", skill="Lift"), "must first choose")
    await fallen.refused(bo.press("Unconsciousness"), "can act for Hesper")
    await ana.press("Unconsciousness")
    await fallen.refused(ana.slash("3d20 roll", skill="Lift"), "unconscious")
    await fallen.refused(cy.slash("3d20 stabilize", target="Hesper"), "not Unstable")

    fallen.dice.script(*reads(10, 10), 1)
    hit = await bo.slash("3d20 attack", target="Hesper", weapon="Longbow", distance="Near")
    assert "Hesper is Unstable" in hit.text and hit.card.button("Strike back")
    await fallen.refused(ana.slash("3d20 rest"), "stabilized first")
    await fallen.refused(cy.press("Stabilize"), "Play waits for an answer")
    await ana.press("Take", on=hit.card)
    fallen.dice.script(*reads(6))
    assert "Hesper is stable" in (await cy.press("Stabilize")).text
    assert await fate(fallen) == Fate.UNCONSCIOUS and not hit.card.button("Strike back")
    await gm.slash("3d20 fate", character="Hesper", fate="Wakes with 1 Life")
    assert await life(fallen, "Hesper") == 1


async def test_healing_that_was_declared_is_very_hard_once_its_patient_is_unstable(party):
    await change(party, "Hesper", life_lost=9)
    slow = {"target": "Hesper", "time": "4 hours (Very Easy)", "wait": True}
    card = (await party.cy.slash("3d20 heal", **slow)).card
    await party.gm.slash("3d20 fate", character="Hesper", fate="Unstable")
    party.dice.script(*reads(10))
    await party.cy.press("Roll", on=card)
    assert "at Very Hard" in card.text and await life(party, "Hesper") == 0


async def test_healing_that_was_declared_is_off_when_its_healer_joins_a_combat(ogre):
    di = ogre.join("di")
    await ogre.gm.slash("3d20 combat", foes="Ogre")
    await di.slash("character pick", name="Tansy")
    await change(ogre, "Tansy", life_lost=9)
    card = (await di.slash("3d20 heal", time="4 hours (Very Easy)", wait=True)).card
    await ogre.gm.slash("3d20 combat", foes="Tansy")
    assert "Called off" in card.text and not ogre.dice.rolled


@pytest.mark.parametrize(
    ("terms", "held"),
    [
        ({"target": "Ogre", "time": "4 hours (Very Easy)"}, 0),
        ({"target": "Hesper", "increases": 2}, 0),
        ({"target": "Hesper", "time": "4 hours (Very Easy)"}, 1),
    ],
)
async def test_healing_is_no_free_source_of_advantage(ogre, terms, held):
    await change(ogre, "Hesper", life_lost=9)
    ogre.dice.script(*reads(10))
    await ogre.cy.slash("3d20 heal", **terms)
    await ogre.cy.press("Take 1 Advantage")
    assert await pools(ogre) == [0, 0, 0, held]
