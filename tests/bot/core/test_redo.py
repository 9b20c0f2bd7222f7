"""A GM sees what undo will take back, and can put it back."""

import json

import pytest

from rules.aptitude.sheet import Sheet
from tests.bot.play.reading import pings


async def damage(table, name="Quill"):
    return (await table.sheet(name, Sheet)).damage


@pytest.fixture
async def mistake(party):
    """The GM has dealt Quill 2 damage in error, and Ana has rolled since."""
    await party.gm.slash("aa damage", characters="Quill", amount=2)
    party.dice.script(3, 3, 6)
    return (await party.ana.slash("aa roll", affinity="Acuity", cost=3)).card


async def test_a_gm_sees_both_moves_and_takes_back_only_their_own(party, mistake):
    before, text = await party.state(), mistake.text
    preview = (await party.gm.slash("undo", preview=True)).card
    assert preview.private and await party.state() == before
    assert preview.buttons == ["Undo the newest", "Undo only mine", "The GM's screen"]
    assert preview.text.index("Acuity roll") < preview.text.index("Quill takes 2")
    await party.gm.press("Undo only mine")
    assert await damage(party) == 0 and mistake.text == text
    assert "Undone last" in preview.text
    await party.gm.press("Redo it", on=preview)
    assert await party.state() == before


@pytest.mark.both_engines
async def test_redo_has_the_same_dice_in_the_card_log_luck_and_export(party, mistake):
    before, shown = await party.state(), (mistake.text, mistake.buttons)
    word = (await party.gm.slash("undo")).card
    await party.restart()
    await party.refused(party.ana.press("Redo it"), "Only a GM")
    await party.gm.press("Redo it")
    assert await party.state() == before and (mistake.text, mistake.buttons) == shown
    assert word.text == "↩️ A move was undone, and redone." and not word.buttons
    assert "Over 3 d6s" in (await party.ana.slash("luck")).text
    (file,) = (await party.gm.slash("campaign export")).card.files.values()
    log = [(m["text"][:6], m.get("undone", False)) for m in json.loads(file)["log"][-3:]]
    assert log == [("Branno", False), ("Undid:", True), ("Redid:", False)]
    assert (await party.bo.slash("log")).text.count("(undone)") == 1
    assert not (await party.ana.press("+1 success")).refused


async def test_a_stale_button_redoes_nothing_but_what_it_named(party, mistake):
    first = (await party.gm.slash("undo")).card
    second = (await party.gm.slash("undo")).card
    await party.refused(party.gm.press("Redo it", on=first), "must come back first")
    await party.gm.slash("redo")
    await party.refused(party.gm.press("Redo it", on=second), "redone already")
    await party.gm.press("Redo it", on=first)
    await party.refused(party.gm.slash("redo"), "nothing to redo")


async def test_a_stale_button_undoes_nothing_but_what_it_named(party, mistake):
    preview = (await party.gm.slash("undo", preview=True)).card
    await party.gm.slash("aa damage", characters="Ilsabet", amount=1)
    for label in preview.buttons[:2]:
        await party.refused(party.gm.press(label, on=preview), "Another move has been made")


async def test_redo_ends_when_play_goes_on(party, mistake):
    await party.gm.slash("undo")
    await party.bo.slash("pings", on=False)
    assert "Redo puts back: Brannoch's Acuity" in (await party.gm.slash("screen")).text
    await party.bo.slash("character rename", character="Ilsabet", name="Ilse")
    await party.refused(party.gm.slash("redo"), "Play has gone on")
    await party.refused(party.gm.press("Redo it"), "Play has gone on")


async def test_a_passer_bys_plain_roll_leaves_redo_open(party, mistake):
    before = await party.state()
    await party.gm.slash("undo")
    party.dice.script(4)
    await party.join("dee").slash("roll", dice="d6")
    assert "Brannoch's Acuity" in (await party.gm.slash("redo")).text
    assert await party.state() == before


async def test_the_table_hears_of_its_own_part_of_a_move_that_touched_a_hidden_npc(party):
    await party.gm.slash("character opponent", name="Toll Bandit", hidden=True)
    await party.gm.slash("character clear", characters="Toll Bandit, Quill")
    await party.gm.slash("undo")
    assert party.cy.sees()[-1].text == "↩️ The last change to Quill is undone."
    await party.gm.slash("redo")
    assert party.cy.sees()[-1].text == "↪️ The last change to Quill stands again."
    assert "Bandit" not in party.everything_shown_to(party.cy)


async def test_a_secret_move_is_redone_in_secret(party):
    party.dice.script(4)
    await party.ana.slash("roll", dice="d6 on the sly", hidden=True)
    assert (await party.gm.slash("undo")).private
    assert (await party.gm.press("Redo it")).private
    await party.bo.slash("log")
    assert "sly" not in party.everything_shown_to(party.bo)
    assert "A roll of" in str((await party.ana.slash("reveal")).card.menus)


@pytest.mark.parametrize("games", [["leaf"]])
async def test_a_token_that_was_seen_comes_back_only_with_its_reveal(table):
    await table.start("leaf", "Wren", "Oswin")
    card = (await table.ana.slash("leaf challenge", target="Oswin")).card
    await table.ana.press("Attack")
    await table.bo.press("Move")
    for move in ("undo", "undo", "redo"):
        await table.gm.slash(move)
        assert "has picked" not in card.text
    await table.gm.slash("redo")
    assert card.text.startswith("Wren 1–0 Oswin")


async def test_whoever_is_awaited_again_is_pinged_again(party):
    await party.env.advance_time(3600)
    await party.gm.slash("aa call", affinity="Acuity", characters="Ilsabet")
    assert len(pings(party, party.bo)) == 1
    await party.gm.slash("undo")
    assert not pings(party, party.bo)
    await party.gm.slash("redo")
    assert len(pings(party, party.bo)) == 1
