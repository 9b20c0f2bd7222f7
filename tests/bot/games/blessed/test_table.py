"""What a group meets around the rules: pace, prompts, files and leaving."""

import re

from bot.games.blessed import GAME
from rules.blessed.characters.names import Spec
from rules.blessed.characters.sheet import Sheet
from tests.bot.games.blessed.helpers import line_up, live
from tests.rules.blessed.bench import monster, sheet
from tests.support.screen import nodes


async def test_a_first_roll_takes_three_interactions_and_a_routine_one_two(table):
    await table.gm.slash("campaign start", game="blessed")
    await table.ana.choose("Play a ready-made", "Marisol")
    table.dice.script(8, 3)
    assert "Medium Success" in (await table.ana.slash("blessed check", stat="Heart")).text

    card = (await table.ana.slash("blessed check", stat="Head")).card
    await table.ana.press("Done")
    assert card.text.startswith("Failure") and not card.buttons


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
    await party.ana.press("Done")
    card = party.bo.card("An opening for Marisol")
    await party.refused(party.bo.press("Gain Blessings"), "can act for Marisol")
    await party.ana.press("Steal Blessings")
    await party.ana.fill({"From": "Odile", "How many": 1})
    assert "2 Blessings to gain or steal" in card.text
    await party.ana.press("Gain Blessings")
    await party.ana.fill({})
    assert (await party.sheet("Marisol", Sheet)).blessings == (6, 2, 3) and not card.buttons


async def test_rite_and_precision_are_offered_on_a_card(party):
    await party.put_sheet("Marisol", sheet(upgraded_ethic="Rite & Divinity", banked=1))
    await party.put_sheet("Tobiah", sheet(upgraded_ethic="Precision & Accuracy", banked=1))
    party.dice.script(5, 2, 6)
    await party.gm.slash("blessed award", characters="Tobiah")
    await party.ana.press("Copy a Blessing")
    await party.cy.slash("blessed check", stat="Head")
    await party.bo.press("Help")
    await party.bo.press("Replace 1 spent Blessing")
    for name, blessings in (("Marisol", (5,)), ("Tobiah", (6,))):
        after = await party.sheet(name, Sheet)
        assert (after.blessings, after.banked) == (blessings, 0)


async def test_an_npcs_reaction_shows_to_the_gm_alone_who_may_hold_the_attack(party):
    gm, bo = party.gm, party.bo
    await gm.slash("blessed npc", name="Eel")
    await party.put_sheet("Eel", monster(special="Resolved"))

    async def hit():
        party.dice.script(8)
        card = (await bo.slash("blessed attack", target="Eel")).card
        await gm.press("Defend with Hurry")
        return card

    card = await hit()
    await bo.press("Done")
    assert not card.buttons and "Resolved" not in party.everything_shown_to(bo)

    card = await hit()
    assert gm.card("Eel could use Resolved").private
    await gm.choose("As the GM", "Wait for me")
    await bo.press("Done")
    party.dice.script(4)
    await gm.press("GM…", on=card)
    await gm.choose("As the GM", "Eel: Resolved")
    await gm.press("Done")
    assert card.text.startswith("Medium Success · 1 bust") and not card.buttons


async def test_whoever_the_turn_passes_to_is_pinged_once(party):
    await party.gm.slash("character opponent", name="Gutter Imp")
    await party.gm.slash("blessed combat", foes="Gutter Imp")
    head = live(party).menu("Roll for position")["options"][0]
    assert head["description"] == "Marisol d4, Tobiah d4 and Odile d6"
    await line_up(party, "Head Head Head Head", [2, 2, 2, 2], 4)
    newest = party.cy.sees()[-1].id
    await party.ana.press("Pass")
    assert [shown.pinged for shown in party.cy.sees() if shown.id > newest] == [[party.bo.id]]


async def test_every_kind_of_card_travels_and_plays_on(party):
    ana, bo, cy, gm = *party.players, party.gm
    await gm.slash("character opponent", name="Gutter Imp")
    await gm.slash("blessed trap", trigger="A pit", die="d4")
    await gm.slash("blessed call", stat="Hurry", characters="Odile")
    await gm.slash("blessed combat", foes="Gutter Imp")
    await line_up(party, "Heart Hurt Head Hurt", [5, 8, 6, 4], 2 + 4 + 3 + 2)
    await ana.press("Advance")
    (file,) = (await gm.slash("campaign export")).card.files.items()

    channel = party.guild.create_text_channel("elsewhere")
    ana, bo, cy, gm = (member.at(channel) for member in (ana, bo, cy, gm))
    await gm.slash("campaign import", file=file)
    await gm.press("Import")
    for name, member in (("Marisol", ana), ("Tobiah", bo), ("Odile", cy)):
        await gm.slash("character give", character=name, member=member)
    await gm.slash("resume")
    await ana.press("Done")
    track = bo.card("Gutter Imp's turn").text
    assert "Marisol on 1" in track and "Tobiah on 0 · Hurt 8 · ✨4" in track
    party.dice.script(2)
    assert "Odile rolls Hurry" in (await cy.press("Roll", on=cy.card("Roll Hurry"))).text
    assert "sprung on Tobiah" in (await gm.choose("Spring it on", "Tobiah")).text


async def test_a_character_that_is_imported_alone_leaves_its_endeavor_behind(party):
    await party.gm.slash("blessed endeavor", characters="Marisol")
    party.dice.script(4, 2, 2)
    await party.ana.choose("Roll for position", "Head")
    (file,) = (await party.ana.slash("character export")).card.files.items()
    await party.bo.slash("character import", file=file)
    assert "had lent them is gone" in (await party.bo.press("Import")).text
    assert (await party.sheet("Marisol 1", Sheet)).temporary == ()
    assert (await party.sheet("Marisol", Sheet)).temporary == (2, 2)


async def test_the_rest_play_on_after_a_fighter_erases_their_data(party):
    ana, bo, cy, gm = *party.players, party.gm
    await gm.slash("character opponent", name="Gutter Imp")
    party.dice.script(3)
    check = (await cy.slash("blessed check", stat="Head")).card
    await bo.press("Help")
    await bo.fill({"Pay with": "4"})
    await gm.slash("blessed combat", foes="Gutter Imp")
    await line_up(party, "Head Head Head Head", [2, 4, 4, 4], 7)
    advance = (await ana.press("Advance")).messages[-1]
    await bo.slash("privacy")
    await bo.press("Erase")
    await bo.press("Erase for good")

    await cy.press("Done", on=check)
    assert check.text.startswith("Minor Success") and advance.text.startswith("Called off")
    assert "Tobiah" not in check.text
    await gm.slash("blessed combat", foes="Gutter Imp")
    assert re.findall("✨(.)", ana.card("Roll for position").text) == ["0", "0", "0"]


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
