"""What a group meets around the rules: pace, prompts, files and leaving."""

import re

import pytest

from bot.games.blessed import GAME
from rules.blessed.characters.names import Spec, Tag
from rules.blessed.characters.sheet import Sheet
from tests.bot.games.blessed.helpers import line_up
from tests.rules.blessed.bench import monster, sheet
from tests.support.screen import nodes


async def test_a_first_roll_takes_three_interactions_and_a_routine_one_two(table):
    await table.gm.slash("campaign start", game="blessed")
    await table.ana.choose("Play a ready-made", "Marisol")
    table.dice.script(8, 3)
    assert "Medium Success" in (await table.ana.slash("blessed check", stat="Heart")).text

    card = (await table.ana.slash("blessed check", stat="Head")).card
    await table.ana.press("Keep it: fails")
    assert card.text.startswith("Failure") and "⏳" not in card.text


async def test_the_gm_helps_for_an_absent_player(party):
    party.dice.script(4)
    card = (await party.ana.slash("blessed check", stat="Head")).card
    await party.gm.press("GM…")
    await party.gm.choose("As the GM", "Odile: Help")
    await party.gm.fill({})
    assert card.text.startswith("Minor Success") and "The GM acted for Odile" in card.text


async def test_revelation_is_offered_on_a_card(party):
    await party.put_sheet("Marisol", sheet(ethic="Fate & Knowledge", Head=10))
    party.dice.script(1, 10, 2, 3)
    await party.ana.slash("blessed check", stat="Head")
    assert party.bo.card("An opening for Marisol")
    await party.refused(party.bo.press("Gain Blessings"), "can act for Marisol")
    await party.ana.press("Steal Blessings")
    await party.ana.fill({"From": "Odile", "How many": 1})
    assert party.bo.card("2 Blessings to gain or steal")
    await party.ana.press("Gain Blessings")
    await party.ana.fill({})
    assert (await party.sheet("Marisol", Sheet)).blessings == (6, 2, 3)


async def test_rite_and_precision_are_offered_on_a_card(party):
    await party.put_sheet("Marisol", sheet(upgraded_ethic="Rite & Divinity", banked=1))
    await party.put_sheet("Tobiah", sheet(upgraded_ethic="Precision & Accuracy", banked=1))
    party.dice.script(5, 2, 6)
    await party.gm.slash("blessed award", characters="Tobiah")
    await party.ana.press("Copy a Blessing")
    await party.cy.slash("blessed check", stat="Head")
    await party.bo.press("Help")
    await party.cy.press("Keep it: fails")
    await party.bo.press("Replace 1 spent Blessing")
    for name, blessings in (("Marisol", (5,)), ("Tobiah", (6,))):
        after = await party.sheet(name, Sheet)
        assert (after.blessings, after.banked) == (blessings, 0)


async def test_an_npcs_reaction_shows_to_the_gm_alone(party):
    gm, bo = party.gm, party.bo
    await gm.slash("blessed npc", name="Eel")
    await party.put_sheet("Eel", monster(special="Resolved"))
    party.dice.script(8, 4)
    card = (await bo.slash("blessed attack", target="Eel")).card
    assert "⏳" not in card.text and "Resolved" not in party.everything_shown_to(bo)
    await gm.press("GM…", on=card)
    await gm.press("Resolved")
    assert card.text.startswith("Medium Success · 1 bust")
    assert (await party.sheet("Eel", Sheet)).blessings == (4,)


async def test_every_kind_of_card_travels_and_plays_on(party):
    ana, bo, cy, gm = *party.players, party.gm
    await gm.slash("character opponent", name="Gutter Imp")
    await gm.slash("blessed trap", trigger="A pit", die="d4")
    await gm.slash("blessed combat", foes="Gutter Imp")
    await line_up(party, "Heart Hurt Head Hurt", [5, 8, 6, 4], 2 + 4 + 3 + 2)
    await gm.slash("blessed call", stat="Hurry", characters="Odile")
    await ana.press("Advance")
    (file,) = (await gm.slash("campaign export")).card.files.items()

    channel = party.guild.create_text_channel("elsewhere")
    ana, bo, cy, gm = (member.at(channel) for member in (ana, bo, cy, gm))
    await gm.slash("campaign import", file=file)
    await gm.press("Import")
    for name, member in (("Marisol", ana), ("Tobiah", bo), ("Odile", cy)):
        await gm.slash("character give", character=name, member=member)
    await gm.slash("resume")
    track = bo.card("Gutter Imp's turn").text
    assert "Marisol · on 1" in track and "Tobiah · on 0 · Hurt 8 · ✨4" in track
    party.dice.script(2)
    await cy.press("Roll", on=cy.card("Roll Hurry"))
    await gm.choose("Spring it on", "Tobiah")
    assert bo.card("Odile rolls Hurry") and bo.card("sprung on Tobiah")


async def test_a_character_that_is_imported_alone_leaves_its_endeavor_behind(party):
    await party.gm.slash("blessed endeavor", characters="Marisol")
    party.dice.script(4, 2, 2)
    await party.ana.choose("Roll for position", "Head")
    (file,) = (await party.ana.slash("character export")).card.files.items()
    await party.bo.slash("character import", file=file)
    await party.bo.press("Import")
    assert "had lent them is gone" in (await party.gm.press("Allow it")).text
    assert (await party.sheet("Marisol 1", Sheet)).temporary == ()
    assert (await party.sheet("Marisol", Sheet)).temporary == (2, 2)


async def test_the_rest_play_on_after_a_fighter_erases_their_data(party):
    ana, bo, cy, gm = *party.players, party.gm
    await gm.slash("character opponent", name="Gutter Imp")
    await gm.slash("blessed combat", foes="Gutter Imp")
    await line_up(party, "Head Head Head Head", [4, 4, 4, 4], 8)
    await ana.press("Advance")
    await bo.press("Help with")
    await bo.slash("privacy")
    await bo.press("Erase")
    await bo.press("Erase for good")

    await cy.press("Pass")
    card = cy.card("Gutter Imp's turn")
    assert "Marisol · on" in card.text and "Tobiah" not in card.text


async def test_the_log_and_luck_keep_a_hidden_check_and_an_npcs_blessings(party):
    await party.gm.slash("blessed npc", name="Spy")
    party.dice.script(6, 3)
    await party.gm.slash("blessed award", characters="Spy")
    await party.gm.slash("blessed check", stat="Hurry", character="Odile", hidden=True)
    told = (await party.cy.slash("log")).text + (await party.cy.slash("luck", everyone=True)).text
    assert "No dice" in told and not re.search("Hurry|gains", told)


async def test_the_command_fits_discords_limits(table):
    tree = table.env.bot.tree
    root = tree.get_command("blessed").to_dict(tree)
    texts = (str(node.get(k, "")) for node in nodes(root) for k in ("name", "description", "value"))
    assert len(root["options"]) <= 25 and len("".join(texts)) <= 8000


async def test_every_specialization_is_in_the_glossary(table):
    answer = await table.ana.slash("help", game="blessed", term="Mischievous")
    assert "Recharge: a 5 or more" in answer.text
    assert set(Spec) <= set(GAME.terms)


def test_the_glossary_has_the_words_on_the_live_card():
    words = (
        "Combo, Declare Victory, Advance, Protect, Pass, Delay, Unique Skill, Legend, Revelation"
    )
    words += ", Temporary Blessing, SP, Defeat, Unconventional, Gain, Claim, Rank, Defence"
    assert {*words.split(", "), *Tag} <= set(GAME.terms)


@pytest.mark.parametrize(
    "words",
    [
        "Combo, Declare Victory, Advance, Protect, Pass, Delay, Unique Skill, Temporary Blessing",
        "Legend, Revelation, SP, Defeat, Unconventional, Gain, Claim, Rank, Finish line, Tie, Zeal",
        "Unique, Revenge, Unrelenting, Horde, Immunity",
    ],
)
async def test_help_answers_a_cards_word_with_that_very_word(table, words):
    for word in words.split(", "):
        answer = await table.ana.slash("help", game="blessed", term=word.lower())
        assert answer.text.startswith(f"{word}\n")
