"""What can be claimed and faced, claims that come late, and what a changed tally takes back."""

import pytest

from rules.leaf.sheet import Sheet
from tests.bot.games.leaf.helpers import contests, life, live, marks, play, story, tallies
from tests.rules.leaf.plays import ATTACK, MOVE


@pytest.mark.parametrize("typed", ["Rusted", "ru"])
async def test_a_prepared_obstacle_is_found_by_how_its_name_begins(party, typed):
    await party.gm.slash("character opponent", name="Rusted Gate")
    assert "Wren against Rusted Gate" in (await party.ana.slash("leaf action", obstacle=typed)).text
    await party.gm.slash("leaf call", obstacle=typed, characters="Oswin")
    assert await tallies(party) == [(0, 2), (0, 2)]


async def test_any_other_near_miss_is_asked_about(party):
    ana, gm = party.ana, party.gm
    await gm.slash("character opponent", name="Rusted Gate")
    await gm.slash("leaf obstacle", name="Rusted Lock")
    await gm.slash("leaf obstacle", name="Trapdoor", qualities="Sly", hidden=True)
    for typed, meant in (
        ("Rusted", "Rusted Gate or Rusted Lock"),
        ("gate", "Rusted Gate"),
        ("Rustd Gate", "Rusted Gate"),
        ("the rusted lock", "Rusted Lock"),
    ):
        await party.refused(ana.slash("leaf action", obstacle=typed), f"Did you mean {meant}?")
    await ana.slash("leaf action", obstacle="Gate", qualities="none")
    for typed in ("Trap", "Osw"):
        card = (await ana.slash("leaf action", obstacle=typed)).card
        assert "Tally 0: nothing in play · on the player's word" in card.text
    assert [each.sides[1].name for each in await contests(party)] == ["Gate", "Trap", "Osw"]
    assert "word" not in (await gm.slash("leaf call", obstacle="Ford", qualities="Icy")).text


async def test_weapons_are_tools_outside_combat(ambush):
    ana = ambush.ana
    card = (await ana.slash("leaf action", obstacle="Door", using="hatchet")).card
    assert "Tally 1: Hatchet" in card.text
    await ana.choose("Wren: claim", "Hatchet", "Bow")
    await play(ana, ambush.gm, "AM", "AM", "AM")
    assert "Tally 2: Hatchet, Bow" in ana.card("3–0").text and await marks(ambush, "Wren") == []
    await ambush.refused(ana.slash("leaf attack", target="Footpad", using="Hatchet"), "no entry")


async def test_namesakes_are_told_apart(party):
    bo, sheet = party.bo, await party.sheet("Oswin", Sheet)
    *rest, minor = sheet.abilities.families
    abilities = sheet.abilities.but(families=[*rest, minor.but(name="Rowing")])
    await party.put_sheet("Oswin", sheet.but(abilities=abilities))
    assert (await bo.suggest("leaf action", "using", "Row"))[:2] == ["Rowing", "Rowing (Family)"]
    assert (await bo.suggest("leaf action", "using", "Spea"))[:2] == ["Spear", "Spear (tool)"]
    for using in ("Rowing (Family), Spear (tool)", "Row, Spe, Spear (tool)", "Rowing (Ability)"):
        await bo.slash("leaf action", obstacle=using[:8], using=using)
    assert [[c.source for c in each.counted(0)] for each in await contests(party)] == [
        ["Family", "tool"],
        ["Ability", "Ability", "tool"],
        ["Ability"],
    ]


async def test_the_card_says_what_claiming_means_until_something_is_claimed(party):
    card = (await party.ana.slash("leaf challenge", target="Oswin", using="Wary")).card
    assert "Nothing yet from Oswin.\nSay how each thing that you claim helps." in card.text
    assert "unless the GM strikes it" in card.text
    await party.bo.choose("Oswin: claim", "Calm")
    assert "Say how" not in card.text


async def test_a_token_with_nothing_claimed_is_answered_with_the_claims(ambush):
    ana = ambush.ana
    await ambush.gm.slash("leaf combat", foes="Footpad", characters="Wren")
    panel = (await ana.press("Attack")).messages[-1]
    assert panel.private and panel.text.splitlines()[:2] == [
        "⚔️ You picked Attack for Wren, against Footpad, in round 1.",
        "Wren has claimed nothing yet, and Footpad has 3 Advantages.",
    ]
    await ana.press("Claim Wary, Sharp-eyed and Hardy", on=panel)
    assert await tallies(ambush) == [(3, 3)] and not (panel.buttons or panel.menus)
    await ambush.gm.press("Attack", on=live(ambush))
    again = (await ana.press("Move")).messages[-1]
    assert again.text == "💨 You picked Move for Wren, against Footpad, in round 2."


async def test_a_late_claim_takes_back_the_advantage_that_it_would_have_prevented(ambush):
    ana = ambush.ana
    await ambush.gm.slash("leaf combat", foes="Footpad", characters="Wren", bot=True)
    ambush.dice.script(MOVE, ATTACK)
    await ana.press("Attack")
    assert "Footpad's Advantage makes it a tie" in live(ambush).text
    await ana.choose("Wren: claim", "Wary")
    assert await life(ambush, "Footpad") == 5
    await ana.choose("Wren: claim", "Wary", "Hardy", "Stealth")
    assert await life(ambush, "Footpad") == 4 and "worked out again" in story(ambush)
    assert (await contests(ambush))[0].sides[1].spent == 0
    await ana.press("Attack")
    assert "Wren: claim what applies" not in live(ambush).menus


async def test_a_strike_takes_back_the_damage_that_the_claim_had_just_bought(ambush):
    ana, gm = ambush.ana, ambush.gm
    await ana.slash("leaf attack", target="Footpad", using="Wary, Hardy, Stealth, Gentle")
    await play(ana, gm, "AM")
    await ana.press("Add 1 damage")
    await gm.press("GM…")
    await gm.choose("Strike", "Strike Gentle")
    assert await life(ambush, "Footpad") == 4 and "Footpad · 1 damage taken" in live(ambush).text
    await gm.slash("undo")
    assert await life(ambush, "Footpad") == 3 and await tallies(ambush) == [(4, 3)]


async def test_a_strike_takes_back_the_round_that_the_claim_had_just_won(party):
    ana, gm = party.ana, party.gm
    card = (await ana.slash("leaf action", obstacle="Bog", using="Gentle")).card
    await play(ana, gm, "AA")
    await ana.press("Turn it into a win")
    await gm.press("GM…")
    await gm.choose("Strike", "Strike Gentle")
    assert card.text.startswith("Wren 0–0 Bog\nAction · round 2")


async def test_each_of_the_gms_rulings_holds_though_a_round_has_passed(ambush):
    ana, gm = ambush.ana, ambush.gm
    card = (await ana.slash("leaf action", obstacle="Bog", using="Gentle")).card
    first, second = [(await gm.press("GM…", on=card)).card.frozen() for _ in range(2)]
    await play(ana, gm, "AM", on=card)
    await gm.choose("Wren: claim", "Wary", "Hardy", on=first)
    await gm.press("Let the bot play Bog", on=second)
    (contest,) = await contests(ambush)
    assert contest.tally(0) == 2 and contest.bot_plays


async def test_the_first_card_offers_to_let_the_bot_pick(ambush):
    ana, gm = ambush.ana, ambush.gm
    card = (await ana.slash("leaf action", obstacle="Bog")).card
    await ambush.refused(ana.press("Let the bot pick for Bog"), "Only a GM")
    await gm.press("Let the bot pick for Bog")
    assert "the bot picks" in card.text and not card.button("Let the bot")
    await gm.slash("leaf combat", foes="Footpad", characters="Oswin")
    await gm.press("Let the bot pick for the foes")
    ambush.dice.script(ATTACK)
    await ambush.bo.press("Attack")
    assert "Round 2" in live(ambush).text and not live(ambush).button("Let the bot")


async def test_a_standing_answer_keeps_advantages_until_the_last_stand(party):
    ana, gm = party.ana, party.gm
    await ana.slash("answers")
    await ana.choose("More answers", "Keep my Advantages")
    await ana.slash("leaf action", obstacle="Bog", using="Wary")
    await play(ana, gm, "AA", "MA", "MA", "MA")
    card = ana.card("Wren 0–2 Bog")
    assert "Wren · 1 Advantage" in card.text and card.button("Turn it into a tie")


async def test_each_round_is_told_by_what_its_tokens_stand_for(party):
    ana, gm = party.ana, party.gm
    await ana.slash("leaf action", obstacle="Cliff")
    rounds = {
        "AD": "Wren's direct approach falls short, as Cliff holds firm.",
        "DD": "Wren's careful approach gains no ground, as Cliff holds firm.",
        "AM": "Wren's direct approach pays off, though Cliff springs a surprise.",
    }
    for pair, told in rounds.items():
        await play(ana, gm, pair)
        assert told in ana.card("Defend is careful, Attack direct and Move roundabout").text
    await play(ana, gm, "AM", "AM")
    assert all(told in ana.card("Clear success").text for told in rounds.values())

    await ana.slash("leaf challenge", target="Oswin")
    for pair, told in (
        ("DA", "Wren's careful approach holds off Oswin's direct approach."),
        ("DM", "Oswin's roundabout approach slips past Wren's careful approach."),
        ("MM", "Wren's roundabout approach meets Oswin's, and neither gives way."),
    ):
        await play(ana, party.bo, pair)
        assert told in story(party)
    assert told in (await party.cy.slash("log")).text


async def test_a_ready_made_obstacle_has_its_qualities_without_being_added(party):
    answer = await party.gm.slash("leaf call", obstacle="rusted gate", characters="Wren")
    assert "Tally 2: Heavy, Seized" in answer.text


@pytest.mark.parametrize("command", ["leaf challenge", "leaf attack"])
async def test_someone_who_is_drawn_into_a_hidden_contest_can_claim(party, command):
    await party.ana.slash(command, target="Oswin", hidden=True)
    panel = (await party.bo.press("Answer…")).card
    await party.bo.choose("Oswin: claim", "Calm", "Stern", on=panel)
    (contest,) = await contests(party)
    assert [claim.name for claim in contest.counted(1)] == ["Calm", "Stern"]
    assert panel.button("Attack") and "Wren" not in panel.text


async def test_a_struck_claim_is_not_got_back_by_beginning_again(party):
    await party.ana.slash("leaf action", obstacle="Wall", using="Herb Lore")
    await party.gm.press("GM…")
    await party.gm.choose("Strike a claim", "Strike Herb Lore")
    again = party.ana.slash("leaf action", obstacle="Wall", using="Herb Lore")
    await party.refused(again, "have one under way")
