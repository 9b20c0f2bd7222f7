"""Throw first, amend after."""

import pytest

from bot.play.footprints import BuiltOn, Replay, _diff, _undone
from tests.bot.play.reading import imported, live, numbers, punch, to_the_foes
from tests.support.dice import Scripted


async def test_the_result_lands_at_once_and_a_reaction_works_it_out_again(party):
    party.dice.script(5)
    card = (await party.ana.slash("brawl punch", target="Bram")).card
    assert await numbers(party, "Bram") == (3, 2)
    await party.restart()
    await party.bo.press("Dodge: take 0")
    assert await numbers(party, "Bram") == (5, 1) and "and misses" in card.text


async def test_play_goes_on_past_a_choice_that_is_not_decisive_which_stays_on_offer(fight):
    fight.dice.script(6)
    await fight.ana.slash("brawl punch", target="Bram")
    card = live(fight)
    assert "Round 1: Bram's turn" in card.text and "Dodge: take 1" in card.buttons
    await fight.bo.press("Dodge")
    assert await numbers(fight, "Bram") == (4, 1) and "Round 1: Bram's turn" in card.text
    await punch(fight.bo, "Punch Tough 1", 1)


async def test_striking_a_claim_gives_back_the_reaction_to_it(fight):
    fight.dice.script(3)
    await fight.ana.slash("brawl punch", target="Bram", chair=True)
    await fight.bo.press("Dodge")
    await fight.gm.press("GM…")
    await fight.gm.press("Strike the chair")
    assert await numbers(fight, "Bram") == (5, 2) and "chair" not in live(fight).text


async def test_calling_off_gives_back_the_turn_the_round_and_the_wound(fight):
    await to_the_foes(fight)
    await punch(fight.gm, "Run the foes", 1, 6)
    await fight.ana.press("Dodge")
    assert "Round 2: Ada's turn" in live(fight).text and await numbers(fight, "Ada") == (4, 1)
    await fight.gm.press("GM…")
    await fight.gm.press("Call it off")
    assert "Called off: Tough 2's punch\nRound 1: Tough 2's turn" in live(fight).text
    assert await numbers(fight, "Ada") == (5, 2)


async def test_a_number_that_a_gm_sets_is_not_written_over_by_an_amendment(party):
    party.dice.script(6)
    card = (await party.ana.slash("brawl punch", target="Bram")).card
    await party.gm.slash("character set", character="Bram", what="Grit", to=9)
    assert not card.buttons and await numbers(party, "Bram") == (9, 2)


async def test_a_player_can_undo_an_amendment_until_it_is_built_on(fight):
    fight.dice.script(6)
    await fight.ana.slash("brawl punch", target="Bram")
    await fight.bo.press("Dodge")
    await fight.bo.slash("undo")
    assert await numbers(fight, "Bram") == (2, 2)
    await fight.bo.press("Dodge")
    fight.dice.script(1)
    await fight.gm.slash("brawl punch", character="Bram", target="Tough 1")
    await fight.refused(fight.bo.slash("undo"), "built on")


def test_dice_fall_again_as_they_fell_size_by_size():
    dice = Replay(Scripted(2), [(6, 4), (8, 7), (6, 1)])
    assert [dice.roll(sides) for sides in (8, 6, 8)] == [7, 4, 2]
    assert dice.tape == [(6, 4), (8, 7), (6, 1), (8, 2)]


def test_a_patch_finds_its_fighter_after_the_order_has_changed():
    was = {"fighters": [{"id": 1, "acts": 0}, {"id": 2, "acts": 1}]}
    patch = _diff(was, {"fighters": [{"id": 1, "acts": 1}, {"id": 2, "acts": 1}]})
    turned = {"fighters": [{"id": 2, "acts": 1}, {"id": 1, "acts": 1}]}
    assert _undone(turned, patch, ()) == {"fighters": [{"id": 2, "acts": 1}, {"id": 1, "acts": 0}]}


def test_a_pool_gives_back_only_what_the_act_put_in_and_only_if_it_is_still_there():
    patch = _diff({"pools": {}, "die": 4}, {"pools": {"7": 2}, "die": 4})
    assert _undone({"pools": {"7": 3}}, patch, ["pools"]) == {"pools": {"7": 1}}
    for now, counters in (({"7": 1}, ["pools"]), ({"7": 3}, [])):
        with pytest.raises(BuiltOn):
            _undone({"pools": now}, patch, counters)


def test_a_pool_with_bounds_stops_at_them():
    bounds = {"die": (2, 10)}
    assert _undone({"die": 2}, _diff({"die": 4}, {"die": 6}), bounds) == {"die": 2}
    assert _undone({"die": 6}, _diff({"die": 8}, {"die": 2}), bounds) == {"die": 10}


@pytest.mark.parametrize("key", ["Bram", "9" * 30])
async def test_an_act_whose_patch_was_edited_in_a_file_simply_stands(party, key):
    party.dice.script(5)
    await party.ana.slash("brawl punch", target="Bram")

    def edit(file):
        file["scenes"][0]["play"]["landed"][0]["sheets"] = {key: {"grit": [[9], [3]]}}

    gm = await imported(party, edit)
    await gm.slash("resume")
    assert "so it stands" in (await gm.press("Dodge")).text
    assert "3 Grit" in (await gm.slash("sheet", character="Bram")).text
