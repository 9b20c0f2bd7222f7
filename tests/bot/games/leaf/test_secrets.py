"""Secret picks, on the card and by direct message."""

import json
import re

import pytest

from storage import Entry
from tests.bot.games.leaf.helpers import contests, marks, overrule, play
from tests.rules.leaf.plays import MOVE
from tests.support.table import open_table

_TOKEN = re.compile("Defend|Attack|Move", re.IGNORECASE)


async def challenge(table):
    return (await table.ana.slash("leaf challenge", target="Oswin")).card


async def test_a_pick_is_confirmed_in_private_and_can_be_changed(party):
    card = await challenge(party)
    confirmation = (await party.ana.press("Defend")).messages[1]
    assert confirmation.private and "You picked Defend for Wren" in confirmation.text
    assert "Wren · ✅ has picked" in card.text and "Oswin · to pick" in card.text
    await party.ana.press("Move")
    await party.bo.press("Attack")
    assert "Move – ⚔️ Attack: Oswin wins." in card.text


async def _seen_by_others(folder, token, by_dm):
    """Every message that is not Ana's alone, after each step from her pick up to the reveal."""
    async with open_table(f"sqlite+aiosqlite:///{folder / token}.db", ["leaf"]) as table:
        await table.start("leaf", "Wren", "Oswin")
        ana, bo, gm = table.ana, table.bo, table.gm
        for member in (ana, bo):
            await member.slash("leaf dm")
        card, seen = await challenge(table), []
        for step in (
            lambda: (ana.dm if by_dm else ana).press(token),
            lambda: bo.dm.choose("Oswin: claim", "Calm"),
            lambda: gm.press("GM…", on=card),
            lambda: gm.press("Play for a side"),
            lambda: gm.slash("resume"),
            lambda: gm.slash("undo"),
            lambda: gm.slash("undo"),
        ):
            await step()
            seen += [table.everything_shown_to(member) for member in (bo, gm, table.cy)]
        return seen, [(request.method, request.path) for request in table.env.http_requests]


@pytest.mark.parametrize("by_dm", [False, True])
async def test_all_that_others_get_is_the_same_whichever_token_was_picked(tmp_path, by_dm):
    runs = [await _seen_by_others(tmp_path, token, by_dm) for token in ("Defend", "Attack", "Move")]
    assert runs[0] == runs[1] == runs[2]
    assert "has picked" in runs[0][0][0]


async def test_neither_the_journal_line_nor_the_undo_names_the_token(party):
    await challenge(party)
    await party.ana.press("Defend")
    entry = await party.read(lambda ledger: ledger.store.last_move(ledger.campaign.id))
    assert isinstance(entry, Entry) and not _TOKEN.search(entry.summary)
    undone = await party.ana.slash("undo")
    assert "Wren picked a token" in undone.text and not _TOKEN.search(undone.text)


async def test_undoing_a_changed_pick_lays_no_earlier_token(party):
    card = await challenge(party)
    for token in ("Defend", "Attack"):
        await party.ana.press(token)
    await party.gm.slash("undo")
    assert "Wren · to pick" in card.text


async def test_undo_cannot_be_used_to_peek(party):
    ana, bo, gm = party.ana, party.bo, party.gm
    card = await challenge(party)
    await ana.press("Attack")
    await bo.choose("Oswin: claim", "Calm")
    await bo.press("Move")
    await party.refused(bo.slash("undo"), "revealed something")
    for _ in range(2):  # the reveal, and then the claim that was made while her token lay there
        await gm.slash("undo")
        assert "has picked" not in card.text
    await bo.press("Defend")
    assert "Wren · to pick" in card.text and "round 1" in card.text


async def test_two_picks_in_the_same_instant_reveal_once(party):
    card = await challenge(party)
    answers = await party.together(party.ana.click("Attack"), party.bo.click("Move"))
    assert not any(answer.refused for answer in answers)
    assert card.text.startswith("Wren 1–0 Oswin") and card.text.count("to pick") == 2


async def test_a_double_click_plays_one_round(party):
    card = (await party.gm.slash("leaf action", obstacle="Bog", character="Wren", bot=True)).card
    party.dice.script(MOVE)
    await party.together(party.ana.click("Attack"), party.ana.click("Attack"))
    assert card.text.startswith("Wren 1–0 Bog")


@pytest.mark.parametrize(
    ("command", "options", "rival", "ending"),
    [
        ("action", {"obstacle": "Bog"}, "gm", "Exceptional success, 3–0"),
        ("challenge", {"target": "Oswin"}, "bo", "Wren wins, 3–0"),
    ],
)
async def test_one_side_in_a_dm_with_a_restart_between_picks(
    party, command, options, rival, ending
):
    ana, rival = party.ana, getattr(party, rival)
    card = (await ana.slash(f"leaf {command}", **options)).card
    await ana.press("Pick by DM")
    (hand,) = ana.dm.sees()
    assert re.match(r"The Lantern · LEAF · Wren (against Bog|challenges Oswin)", hand.text)
    await ana.dm.choose("Wren: claim", "Climbing")
    await ana.dm.press("Attack")
    assert "you picked Attack" in hand.text and "has picked" in card.text
    await party.restart()
    await rival.press("Move")
    assert "round 2" in hand.text and "you picked" not in hand.text
    await play(rival, ana.dm, "AA")
    await ana.dm.press("Turn it into a win")
    await play(rival, ana.dm, "AD")
    assert party.cy.card(ending) and ending in hand.text and not hand.buttons
    assert party.cy.card("Wren marks Climbing")


async def test_an_npcs_sheet_stays_out_of_cards_autocomplete_and_the_journal(party):
    ana, gm = party.ana, party.gm
    await gm.slash("leaf npc", name="Spy", abilities="Poisons, Ciphers", traits="Vain", life=77)
    await ana.slash("leaf dm")
    card = (await ana.slash("leaf attack", target="Spy")).card
    assert "Spy's tally 3" in card.text
    await overrule(party, "Wren fights Spy")
    await gm.choose("Spy: claim", "Poisons", "Vain")
    await gm.choose("Strike", "Strike Vain")
    await gm.slash("undo")
    await gm.slash("undo")
    assert await ana.suggest("leaf attack", "using", character="Spy") == []
    await party.refused(ana.slash("leaf action", obstacle="x", character="Spy", using="P"), "Only")
    texts = json.dumps([shown.text for shown in (*ana.sees(), *ana.dm.sees())])
    assert not re.search("Poisons|Ciphers|Vain", party.everything_shown_to(ana))
    assert "77/77" not in texts


async def test_a_gms_hidden_action_shows_nothing_but_its_mark_which_is_given_once(party):
    gm = party.gm
    await party.ana.slash("leaf dm")
    before = party.everything_shown_to(party.ana)
    options = {"obstacle": "Ambush", "character": "Wren", "using": "Wary", "hidden": True}
    card = (await gm.slash("leaf action", **options)).card
    await play(gm, gm, "AM", "AM")
    assert party.everything_shown_to(party.ana) == before
    await play(gm, gm, "AM")
    assert "Exceptional success" in card.text and await marks(party, "Wren") == ["Wary"]
    assert "Ambush" not in party.everything_shown_to(party.ana)
    revealed = await gm.press("Reveal", on=card)
    assert party.cy.card("Exceptional success") and "mark" not in revealed.text


async def test_the_mark_of_a_gms_hidden_action_is_the_players_once_it_is_revealed(party):
    gm = party.gm
    await gm.slash("leaf action", obstacle="x", character="Wren", using="Wary, Hardy", hidden=True)
    await play(gm, gm, "AM", "AM", "AM")
    assert "Wren" not in party.cy.sees()[-1].text
    await gm.press("Reveal", on=gm.card("earns a mark"))
    await party.ana.choose("Mark…", "Hardy")
    assert await marks(party, "Wren") == ["Hardy"]


async def test_a_hidden_challenge_asks_its_target_without_naming_the_challenger(party):
    ana, bo = party.ana, party.bo
    known = len(bo.sees())
    await ana.slash("leaf challenge", target="Oswin", hidden=True)
    await ana.press("Attack")
    await bo.press("Answer…")
    assert "Oswin's Defend beats Someone's Attack" in (await bo.press("Defend")).text
    assert (await contests(party))[0].victories(1) == 1
    await bo.slash("log")
    since = "\n".join(shown.text for shown in bo.sees()[known:]).replace("Wren joined", "")
    assert "Someone's Attack" in since and "Wren" not in since


async def test_a_players_hidden_action_is_played_with_the_gm(party):
    ana, gm = party.ana, party.gm
    card = (await ana.slash("leaf action", obstacle="Purse", hidden=True)).card
    await ana.press("Attack")
    await gm.slash("reveal")
    await gm.choose("Open one", "Wren against Purse")
    await gm.press("Move")
    await ana.press("Refresh")
    assert "Wren 1–0 Purse" in card.text and "Purse" not in party.everything_shown_to(party.bo)
