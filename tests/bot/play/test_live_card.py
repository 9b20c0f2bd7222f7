"""The channel reads as a story."""

import pytest

from storage import Scene
from tests.bot.play.reading import imported, live, numbers, pings, public, punch, to_the_foes


async def test_it_has_the_round_the_goal_each_fighter_and_the_present_moves(fight):
    assert live(fight).text == (
        "Round 1: Ada's turn\nKnock the other side out.\n"
        "▶️ Ada · 5 Grit, 2 Wind\n▫️ Bram · 5 Grit, 2 Wind\n▫️ Tough 1\n▫️ Tough 2\n"
        f"⏳ Waiting for {fight.ana.mention}"
    )
    assert live(fight).buttons == ["Punch Tough 1", "Punch Tough 2", "Pass", "My answers…", "GM…"]


@pytest.mark.both_engines
async def test_each_turn_leaves_one_message_and_no_channel_request(fight):
    first, requests = live(fight), len(fight.env.http_requests)
    await punch(fight.ana, "Punch Tough 1", 2)
    assert live(fight).id == first.id and "Ada punches Tough 1, and misses" in first.text
    await punch(fight.bo, "Punch Tough 2", 6)
    assert first.text == "Round 1\nAda punches Tough 1, and misses.\nd6: 2" and not first.buttons
    assert [each.id for each in public(fight)[-2:]] == [first.id, live(fight).id]
    assert live(fight).text.startswith("Bram punches Tough 2, and hits for 1.\nd6: 6, dodged -2\n")
    assert not [r for r in fight.env.http_requests[requests:] if r.path.startswith("/channels/")]


async def test_a_typed_act_brings_the_live_card_down_and_leaves_no_stub(fight):
    before = len(public(fight))
    fight.dice.script(2, 3)
    await fight.ana.slash("brawl punch", target="Tough 1")
    assert len(public(fight)) == before
    await fight.bo.slash("brawl punch", target="Tough 1")
    record, card = public(fight)[before - 1 :]
    assert "Ada punches" in record.text and not record.buttons and "Run the foes" in card.buttons


async def test_a_late_press_does_not_turn_a_record_back_into_a_card(fight):
    await punch(fight.ana, "Punch Tough 1", 2)
    card = live(fight)
    old = card.frozen()
    await punch(fight.bo, "Punch Tough 1", 2)
    record = card.text
    assert (await fight.bo.press("Punch Tough 2", on=old)).refused
    assert card.text == record and not card.buttons
    assert sum(bool(each.button("Run the foes")) for each in public(fight)) == 1


async def test_undo_brings_the_turn_back_and_removes_its_record(fight):
    await punch(fight.ana, "Punch Tough 1", 2)
    await punch(fight.bo, "Punch Tough 2", 6)
    await fight.gm.slash("undo")
    (card,) = [each for each in public(fight) if "Ada punches" in each.text]
    assert "Round 1: Bram's turn" in card.text and await numbers(fight, "Tough 2") == (3, 1)
    await punch(fight.bo, "Punch Tough 1", 1, on=card)


async def test_the_fallen_come_last_and_a_win_offers_the_end(fight):
    for name in ("Tough 1", "Tough 2"):
        await fight.gm.slash("character set", character=name, what="Grit", to=0)
        if name == "Tough 1":
            assert "▫️ Tough 2\n✖️ Tough 1 · out" in fight.cy.card("Round 1").text
    card = fight.cy.card("Round 1")
    assert "The party has won" in card.text and f"Waiting for {fight.gm.mention}" in card.text
    await fight.refused(fight.ana.press("End the brawl"), "Only a GM can end the brawl")
    assert card.buttons[0] == "End the brawl"
    await fight.gm.press("End the brawl")
    assert card.text.startswith("The brawl is over, after 1 round") and not card.buttons
    assert "Nothing is open" in (await fight.gm.slash("resume")).text


async def test_a_long_run_of_foes_does_not_bury_the_card(party):
    await party.gm.slash("character opponent", name="Tough", count=28)
    await party.gm.slash("brawl combat", foes="Tough")
    assert "Pass" in live(party).buttons and len(live(party).menus["More…"]) == 24
    await to_the_foes(party)
    await punch(party.gm, "Run the foes", *[1] * 30)
    record, card = public(party)[-2:]
    assert record.text.count("punches") + card.text.count("punches") == 30
    assert card.text.count("punches") == 4 and "Round 2: Ada's turn" in card.text
    party.dice.script(1)
    await party.ana.choose("More…", "Punch Tough 20", on=card)
    assert "Ada punches Tough 20" in live(party).text


async def test_a_fight_is_exported_in_the_middle_of_a_decision_and_plays_on(fight):
    await to_the_foes(fight)
    await punch(fight.gm, "Run the foes", 5)
    gm = await imported(fight)
    card = (await gm.slash("resume")).card
    assert "Tough 1 punches Ada, and hits for 2" in card.text and "Ada · 3 Grit" in card.text
    await punch(gm, "Dodge", 1)
    assert "Ada · 5 Grit, 1 Wind" in gm.card("Round 2").text


async def test_erasing_a_member_takes_their_name_out_of_the_story(fight):
    await fight.ana.press("Pass")
    await punch(fight.bo, "Punch Tough 1", 2)
    await fight.ana.slash("privacy")
    await fight.ana.press("Erase my data")
    await fight.ana.press("Erase for good")
    stored = await fight.read(lambda led: led.store.every(Scene, led.campaign.id))
    assert stored and "Ada" not in repr(stored)
    assert "Run the foes" in (await fight.gm.slash("resume")).card.buttons


async def test_the_fight_goes_on_without_a_fighter_who_was_erased_on_their_turn(fight):
    await fight.env.advance_time(3600)
    await fight.ana.slash("privacy")
    await fight.ana.press("Erase my data")
    await fight.ana.press("Erase for good")
    assert not pings(fight, fight.ana) and "Ada" not in live(fight).text
    assert "Round 1: Bram's turn" in live(fight).text and pings(fight, fight.bo)
