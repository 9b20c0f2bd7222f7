"""A call for a roll against a hidden NPC. Corvin has Perceive +3, and a Ditch Robber Hide +1."""

import pytest

from tests.bot.games.three_d20.helpers import awaited, change, pools, reads

CALL = {"skill": "Perceive", "characters": "Corvin", "target": "Ditch Robber"}


@pytest.fixture
async def lurking(party):
    await party.gm.slash("character opponent", name="Ditch Robber", count=2, hidden=True)
    return party


async def test_the_player_rolls_in_public_against_an_unnamed_opposition(lurking):
    gm, bo = lurking.gm, lurking.bo
    assert (await gm.slash("3d20 call", **CALL)).card.private  # or its options would show
    card = bo.card("Roll Perceive: opposed")
    assert awaited(lurking, card) == [bo] and not card.private
    lurking.dice.script(*reads(10, 11))
    await bo.press("Roll")
    assert "Mixed: success" in card.text and "Opposition 🎲 [11] 11 11 · Mixed" in card.text
    shown = lurking.everything_shown_to(bo) + (await bo.slash("log")).text
    assert "Robber" not in shown and "Hide" not in shown.replace("Hide +2", "").replace(
        "Hide, ", ""
    )
    await gm.press("GM…", on=card)
    assert "11 + 1 Hide = 12" in (await gm.press("Numbers…")).text

    await lurking.refused(bo.press("Bring it into view"), "Only a GM")
    await gm.press("Bring it into view", on=card)
    assert bo.card("Ditch Robber 1 and Ditch Robber 2 come into view")
    assert not card.button("Bring it into view")
    await gm.slash("undo")
    assert (await lurking.character("Ditch Robber 1")).hidden


async def test_a_failure_finds_nothing_until_advantage_turns_it(lurking):
    await lurking.gm.slash("3d20 award", characters="Corvin")
    await lurking.gm.slash("3d20 call", **CALL)
    lurking.dice.script(2, 5, 12, *reads(11))
    card = (await lurking.bo.press("Roll")).card
    assert "Bad: failure" in card.text and not card.button("Bring it into view")
    await lurking.bo.press("Increase Corvin: success")
    assert card.button("Bring it into view") and await pools(lurking) == [0, 0, 0, 0]


async def test_the_worst_of_a_group_rolls_for_it_with_the_skill_that_is_named(lurking):
    await change(lurking, "Ditch Robber 2", general={"Hide": 9, "Sneak": -4})
    await lurking.gm.slash("3d20 call", **CALL, against="Sneak")
    lurking.dice.script(*reads(10, 11))
    assert "Very Good" in (await lurking.bo.press("Roll")).text  # 13 against 7


async def test_each_of_the_party_gets_a_card_and_a_hidden_call_shows_no_result(lurking):
    await lurking.gm.slash("3d20 call", skill="Perceive", target="Ditch Robber 1", hidden=True)
    cards = [each for each in lurking.cy.sees() if each.button("Roll") and not each.private]
    assert [awaited(lurking, card) for card in cards] == [[each] for each in lurking.players]
    lurking.dice.script(*reads(12, 11))
    await lurking.bo.press("Roll", on=cards[1])
    assert "Rolled in secret" in cards[1].text and lurking.bo.card("Good: success").private
    assert "Robber" not in lurking.everything_shown_to(lurking.bo)


async def test_the_roll_outlives_what_it_was_against(lurking):
    await lurking.gm.slash("3d20 call", **CALL | {"target": "Ditch Robber 1"})
    await lurking.gm.slash("character delete", character="Ditch Robber 1")
    await lurking.gm.press("Delete")
    lurking.dice.script(*reads(12, 11))
    card = (await lurking.bo.press("Roll")).card
    assert "Good: success" in card.text and not card.button("Bring it into view")


async def test_the_hidden_roll_with_the_skill_that_they_have_when_the_dice_fall(lurking):
    await lurking.gm.slash("3d20 call", **CALL)
    await change(lurking, "Ditch Robber 1", general={"Hide": 9})
    await change(lurking, "Ditch Robber 2", general={"Hide": 5})
    lurking.dice.script(*reads(10, 10))
    assert (await lurking.bo.press("Roll")).text.startswith("Bad: failure")  # 13 against 15


async def test_what_several_have_found_is_offered_no_more_once_it_is_in_view(lurking):
    await lurking.gm.slash("3d20 call", **CALL | {"characters": "Hesper, Corvin"})
    cards = [each for each in lurking.cy.sees() if each.button("Roll") and not each.private]
    for player, card in zip(lurking.players, cards, strict=False):
        lurking.dice.script(*reads(12, 10))
        await player.press("Roll", on=card)
    assert [bool(card.button("Bring it into view")) for card in cards] == [True, True]
    await lurking.gm.press("Bring it into view")
    assert [bool(card.button("Bring it into view")) for card in cards] == [False, False]
