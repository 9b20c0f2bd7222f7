"""A skill roll as the Action. Hesper has Shove +3, Lift +3 and Track -1."""

import pytest

from tests.bot.games.three_d20.helpers import headline, live, pools, reads

PLAYERS, OGRE = "Round 1: the players' turn", "Round 1: Ogre's turn"


@pytest.fixture
async def duel(ogre):
    await ogre.gm.slash("3d20 combat", foes="Ogre")
    return ogre


async def test_an_opposed_roll_from_the_panel_takes_the_action_until_it_is_called_off(duel):
    ana = duel.ana
    await ana.press("Act…")
    await ana.choose("Roll a skill", "Shove")
    duel.dice.script(*reads(10, 10))
    await ana.fill({"Against whom": "Ogre", "They resist with": "balance"})
    assert "Hesper rolls Shove against Ogre · Good" in live(duel).text and headline(duel) == OGRE
    await duel.refused(ana.slash("3d20 attack", target="Ogre"), "nobody acts twice")
    await duel.gm.slash("screen")
    await duel.gm.press("Call it off")
    assert headline(duel) == "Round 1: Hesper's turn"


async def test_any_skill_is_rolled_against_a_difficulty_and_earns_as_usual(duel):
    ana = duel.ana
    await ana.press("Act…")
    await ana.choose("Roll a skill", "Another skill")
    await duel.refused(ana.fill({"Skill": "track", "They resist with": "Hide"}), "who resists")
    await ana.choose("Roll a skill", "Another skill")
    duel.dice.script(*reads(18))
    await ana.fill({"Skill": "track"})
    await ana.press("Take 1 Advantage")
    assert await pools(duel) == [0, 1, 0, 0] and headline(duel) == OGRE


@pytest.mark.parametrize("hidden", [False, True])
async def test_a_typed_roll_against_a_fighter_is_the_action(duel, hidden):
    duel.dice.script(*reads(10, 10))
    await duel.ana.slash("3d20 oppose", skill="Shove", target="Ogre", hidden=hidden)
    assert headline(duel) == OGRE
    shove = duel.bo.slash("3d20 oppose", skill="Shove", target="Ogre", hidden=hidden)
    await duel.refused(shove, "other side's turn")


async def test_a_free_roll_against_a_fighter_is_the_gms_to_allow(duel):
    asked = await duel.ana.slash("3d20 oppose", skill="Shove", target="Ogre", action=False)
    assert "asks to roll Shove against Ogre, as no Action" in asked.text and not duel.dice.rolled
    duel.dice.script(*reads(10, 10))
    await duel.gm.press("Allow it")
    assert headline(duel) == PLAYERS and "Shove against Ogre · Good" in live(duel).text


@pytest.mark.parametrize(("action", "then"), [(False, PLAYERS), (True, OGRE)])
async def test_a_plain_roll_is_the_action_if_it_is_said_to_be(duel, action, then):
    duel.dice.script(*reads(10))
    await duel.ana.slash("3d20 roll", skill="Lift", action=action)
    assert headline(duel) == then


@pytest.mark.parametrize(("button", "then"), [("Roll", PLAYERS), ("Roll as the Action", OGRE)])
async def test_a_called_roll_can_be_made_the_action(duel, button, then):
    await duel.gm.slash("3d20 call", skill="Lift", characters="Hesper")
    duel.dice.script(*reads(10))
    await duel.ana.press(button)
    assert headline(duel) == then


async def test_the_gm_calls_for_an_action_which_cannot_be_put_off(duel):
    gm = duel.gm
    await duel.refused(gm.slash("3d20 call", skill="Lift", action=True), "One creature acts")
    await gm.slash("3d20 call", skill="Lift", characters="Hesper", action=True)
    assert "It is Hesper's Action" in live(duel).text
    await duel.refused(duel.bo.slash("3d20 attack", target="Ogre"), "waits for an answer")
    duel.dice.script(*reads(10))
    await duel.ana.press("Roll")
    assert headline(duel) == OGRE
    late = gm.slash("3d20 call", skill="Lift", characters="Corvin", action=True)
    await duel.refused(late, "other side's turn")


async def test_an_action_whose_roller_goes_down_before_the_dice_holds_nothing_up(duel):
    await duel.gm.slash("3d20 call", skill="Lift", characters="Hesper", action=True)
    await duel.gm.slash("3d20 fate", character="Hesper", fate="Unconscious")
    await duel.ana.press("Roll")
    assert not duel.dice.rolled and headline(duel) == PLAYERS
