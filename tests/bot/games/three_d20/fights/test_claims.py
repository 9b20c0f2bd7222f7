"""Attacks that would be a free source of Advantage. Hesper has +3 to attack and to Defend."""

import pytest

from tests.bot.games.three_d20.helpers import pools, reads, second_character


@pytest.mark.parametrize(
    ("terms", "verdict", "held"),
    [({"bonus": 4}, "Allow the Advantage", 1), ({"increases": 2}, "No Advantage", 0)],
)
async def test_outside_combat_a_very_good_on_ones_own_terms_waits(ogre, terms, verdict, held):
    ogre.dice.script(*reads(10, 10), 4)
    card = (await ogre.ana.slash("3d20 attack", target="Ogre", **terms)).card
    assert "Very Good: a hit" in card.text and "Advantage waits for the GM" in card.text
    assert await pools(ogre) == [0, 0, 0, 0] and not card.menus
    await ogre.gm.press(verdict)
    assert await pools(ogre) == [0, held, 0, 0]


async def test_outside_combat_the_fallen_are_no_target_practice(ogre):
    await ogre.gm.slash("3d20 fate", character="Ogre", fate="Unconscious")
    for _ in range(2):
        ogre.dice.script(*reads(15, 10), 4)
        assert "waits for the GM" in (await ogre.ana.slash("3d20 attack", target="Ogre")).text
    assert await pools(ogre) == [0, 0, 0, 0]


async def test_in_a_combat_it_costs_a_turn_and_earns_at_once(ogre):
    await ogre.gm.slash("3d20 combat", foes="Ogre")
    ogre.dice.script(*reads(10, 10), 4)
    await ogre.ana.slash("3d20 attack", target="Ogre", bonus=4)
    assert await pools(ogre) == [0, 1, 0, 0]


async def test_a_miss_on_ones_own_other_character_earns_only_by_the_gms_word(party):
    await second_character(party.ana)
    party.dice.script(*reads(2, 18))
    await party.ana.slash("3d20 attack", target="Hesper")
    assert "waits for the GM" in (await party.ana.press("Take 2 Advantage")).text
    assert await pools(party) == [0, 0, 0, 0]
