"""What a group meets around the rules: pace, files, leaving, and the log."""

import re

from rules.leaf.sheet import Sheet
from tests.bot.games.leaf.helpers import flee, live, play
from tests.rules.leaf.plays import MOVE
from tests.support.screen import nodes


async def test_from_an_empty_channel_to_a_token_in_four_interactions(table):
    await table.gm.slash("campaign start", game="leaf")
    await table.ana.choose("Play a ready-made", "Wren")
    await table.ana.slash("leaf action", obstacle="Cliff")
    assert "You picked Move" in (await table.ana.press("Move")).text


async def test_the_card_comes_back_down_before_confirmations_push_it_off_a_phone(party):
    ana, bo = party.ana, party.bo
    await ana.slash("leaf challenge", target="Oswin")
    for number in range(2, 8):
        await play(ana, bo, "AA")
        shown = [each.text for each in ana.sees()]
        (place,) = (place for place, text in enumerate(shown) if "Tally" in text)
        assert f"round {number}" in shown[place] and len(shown[place + 1 :]) <= 2
    await play(ana, bo, "AM", "AM", "AM")
    assert ana.sees()[-1].text.startswith("Wren wins, 3–0")


async def test_a_card_played_against_the_bot_stays_the_last_message(party):
    card = (await party.gm.slash("leaf action", obstacle="Bog", character="Wren", bot=True)).card
    party.dice.script(*[MOVE] * 4)
    for _ in range(4):
        await party.ana.press("Move")
    assert party.ana.sees()[-1].id == card.id


async def test_a_card_that_nothing_pushed_up_stays_where_it_is(party):
    for member in (party.gm, party.ana):
        await member.slash("leaf dm")
    card = (await party.gm.slash("leaf call", obstacle="Ford", characters="Wren")).card
    await play(party.ana.dm, party.gm.dm, *["AA"] * 4)
    assert party.cy.sees()[-1].id == card.id and "round 5" in card.text


async def test_a_note_is_shown_as_text(party):
    card = (await party.ana.slash("leaf challenge", target="Oswin", note="@everyone")).card
    assert "@everyone" in card.text and "@everyone" not in card.markdown


async def test_every_kind_of_card_travels_and_plays_on(party):
    ana, bo, gm = party.ana, party.bo, party.gm
    await gm.slash("character opponent", name="Fen Wolf")
    await ana.slash("leaf action", obstacle="Cliff", qualities="Wet, Sheer", using="Wary, Hardy")
    await play(ana, gm, "AM", "AM", "AM")
    await ana.slash("leaf challenge", target="Oswin", using="Wary")
    await play(ana, bo, "MM")
    await bo.slash("leaf attack", target="Fen Wolf", using="Spear")
    (file,) = (await gm.slash("campaign export")).card.files.items()

    channel = party.guild.create_text_channel("elsewhere")
    ana, bo, gm = (member.at(channel) for member in (ana, bo, gm))
    await gm.slash("campaign import", file=file)
    await gm.press("Import")
    for name, member in (("Wren", ana), ("Oswin", bo)):
        await gm.slash("character give", character=name, member=member)
    await gm.slash("resume")
    assert "Wren marks Hardy" in (await ana.choose("Mark…", "Hardy")).text
    assert "Wren 1–0 Oswin" in (await ana.press("Turn it into a win")).text
    await play(bo, gm, "AM", on="put it to flight")
    assert bo.card("Fen Wolf · 1 damage taken")
    await flee(bo)
    await gm.press("End the combat")
    assert bo.card("The foes have won") and bo.card("Oswin marks Spear")


async def test_the_rest_fight_on_after_a_fighter_erases_their_data(party):
    ana, bo, gm = party.ana, party.bo, party.gm
    await gm.slash("character opponent", name="Fen Wolf", count=2)
    await gm.slash("leaf combat", foes="Fen Wolf")
    await ana.choose("Attack…", "Fen Wolf 1")
    await bo.slash("leaf attack", target="Fen Wolf 1", using="Spear")
    assert "+1 for 1 ally" in live(party).text
    await ana.slash("privacy")
    await ana.press("Erase")
    await ana.press("Erase for good")

    await bo.press("Attack")
    assert "1 ally" not in live(party).text
    await gm.slash("screen")
    await gm.choose("The foes' tokens", "Fen Wolf 1: Move")
    assert (await party.sheet("Fen Wolf 1", Sheet)).life == 2
    await party.cy.slash("leaf attack", target="Fen Wolf 2")
    await gm.slash("leaf damage", characters="Fen Wolf", amount=3)
    await gm.press("End the combat", on=live(party))
    assert bo.card("Oswin marks Spear") and "Nothing is open" in (await gm.slash("resume")).text


async def test_the_log_and_luck_keep_an_npcs_sheet_and_a_hidden_contest(party):
    gm = party.gm
    await gm.slash("leaf npc", name="Spy", abilities="Poisons", life=77)
    await gm.slash("leaf obstacle", name="Vault", qualities="Warded")
    await party.ana.slash("leaf action", obstacle="Vault")
    await gm.press("GM…")
    await gm.choose("Strike", "Strike Warded")
    await gm.slash("leaf damage", characters="Spy")
    await gm.slash("leaf recover", characters="Spy")
    await gm.slash("leaf action", obstacle="Ambush", character="Wren", bot=True, hidden=True)
    party.dice.script(MOVE)
    await gm.press("Attack")
    told = (await party.ana.slash("log")).text + (await party.ana.slash("luck")).text
    assert "Vault" in told and not re.search("Poisons|Warded|Ambush|/77|d3", told)


async def test_the_commands_fit_discords_limit(table):
    (root,) = (
        c.to_dict(table.env.bot.tree) for c in table.env.bot.tree.get_commands() if c.name == "leaf"
    )
    words = (node.get(key, "") for node in nodes(root) for key in ("name", "description", "value"))
    assert len(root["options"]) <= 25 and sum(len(str(word)) for word in words) <= 8000
