"""Actions and Challenges through the bot."""

from rules.leaf.sheet import Sheet
from tests.bot.games.leaf.helpers import play
from tests.rules.leaf.plays import ATTACK, DEFEND, MOVE


async def marks(table, name):
    return [entry.name for _, entry in (await table.sheet(name, Sheet)).entries() if entry.marked]


async def test_an_action_from_claims_to_the_mark(party):
    ana, gm = party.ana, party.gm
    card = (await ana.slash("leaf action", obstacle="Cliff", qualities="Sheer, Wet")).card
    assert "Cliff · 2 Advantages" in card.text and card.pinged == [gm.id]
    await ana.choose("Wren: claim", "Climbing", "Hardy", "Gentle", "Rope", "Poacher")
    assert "Wren · 2 Advantages" in card.text and "Poacher (does not count)" in card.text
    await gm.press("GM…")
    await gm.choose("Strike", "Strike Gentle")
    assert "Wren · 1 Advantage" in card.text and "Gentle (struck)" in card.text
    assert "Gentle" not in card.menus["Wren: claim what applies"]

    await play(ana, gm, "AM", "MA", on=card)
    assert card.buttons[:2] == ["Turn it into a tie", "Take the loss"]
    await party.refused(party.bo.press("Turn it"), "or a GM can act for Wren")
    await ana.press("Turn it")
    await play(ana, gm, "DM", "DD", "DA", "MD", on="first to 3")
    card = party.cy.card("Wren against")
    assert card.text.startswith("Clear success, 3–1") and not card.buttons
    assert (
        card.text.count("Defend –") + card.text.count("Move –") + card.text.count("Attack –") == 6
    )

    assert ana.card("earns a mark").menus == {"Mark…": ["Climbing", "Hardy"]}
    await party.refused(party.bo.choose("Mark…", "Hardy"), "or a GM can act for Wren")
    await ana.choose("Mark…", "Hardy")
    assert await marks(party, "Wren") == ["Hardy"]


async def test_a_challenge_between_players_marks_winner_and_loser(party):
    ana, bo = party.ana, party.bo
    await ana.slash("leaf challenge", target="oswin", using="climb")
    await party.refused(ana.choose("Oswin: claim", "Rowing"), "or a GM can act for Oswin")
    await bo.choose("Oswin: claim", "Lifting")
    await party.refused(party.cy.press("Attack"), "you play neither")
    await play(ana, bo, "AD", "AM", "AD", "AM", "AD")
    assert "complication" in party.cy.card("Oswin wins, 3–2").text
    assert (await marks(party, "Wren"), await marks(party, "Oswin")) == (["Climbing"], ["Lifting"])


async def test_a_family_counts_alone_and_earns_no_mark(party):
    card = (await party.ana.slash("leaf action", obstacle="Bog", qualities="Deep")).card
    await party.ana.choose("Wren: claim", "Pathfinder", "Poacher")
    assert "Tally 1: Pathfinder (Family), Poacher (does not count)" in card.text
    await play(party.ana, party.gm, "MA", "MA", "MA")
    assert party.cy.card("Severe failure, 0–3") and await marks(party, "Wren") == []


async def test_claims_close_at_the_first_reveal_but_a_late_strike_counts(party):
    ana, gm = party.ana, party.gm
    card = (await ana.slash("leaf action", obstacle="Bog", using="Hardy")).card
    early = card.frozen()
    await play(ana, gm, "AA")
    await party.refused(ana.choose("Wren: claim", "Climbing", on=early), "moved on")
    await gm.press("GM…", on=card)
    await gm.choose("Strike", "Strike Hardy")
    assert "A tie." in card.text and card.buttons[:3] == ["Defend", "Attack", "Move"]


async def test_the_gm_adds_a_quality_or_a_tool_and_calls_it_off(party):
    card = (
        await party.ana.slash("leaf action", obstacle="Door", qualities="a,b", using="Wary")
    ).card
    await party.gm.press("GM…")
    for side, name in (("A Quality", "Barred"), ("A tool", "Bench")):
        await party.gm.press("Add a tool")
        await party.gm.fill({"Add": side, "Name": name})
    assert "Tally 3: a, b, Barred" in card.text and "Tally 2: Wary, Bench" in card.text
    await party.gm.press("Add a tool")
    await party.refused(party.gm.fill({"Add": "A Quality", "Name": "x"}), "3 Qualities at most")
    await party.gm.press("Call it off")
    assert card.text.startswith("Called off") and await marks(party, "Wren") == []


async def test_one_person_plays_alone_at_one_click_a_round(table):
    gm = table.gm
    await table.start("leaf")
    await gm.slash("character pick", name="Wren")
    options = {"obstacle": "Bog", "qualities": "Deep", "using": "Hardy", "bot": True}
    card = (await gm.slash("leaf action", **options)).card
    table.dice.script(MOVE, DEFEND, MOVE, ATTACK, MOVE)
    for _ in range(5):
        assert len((await gm.press("Attack")).messages) <= 1 + ("success" in card.text)
    assert card.text.startswith("Clear success, 3–1")


async def test_handing_over_after_the_player_picked_reveals_at_once(party):
    card = (await party.ana.slash("leaf action", obstacle="Bog")).card
    await party.ana.press("Attack")
    await party.gm.press("GM…")
    party.dice.script(MOVE)
    await party.gm.press("Let the bot play Bog")
    assert card.text.startswith("Wren 1–0 Bog") and "the bot picks" in card.text
    await party.gm.press("Take Bog back")
    assert party.gm.mention in card.markdown


async def test_the_house_rule_lets_a_player_go_on_without_the_gm(party):
    await party.gm.slash("campaign rules")
    await party.gm.choose("Change a house rule", "Tokens of obstacles and adversaries: The bot")
    card = (await party.ana.slash("leaf action", obstacle="Bog")).card
    party.dice.script(DEFEND)
    await party.ana.press("Attack")
    assert card.text.startswith("Wren 0–1 Bog")
    await party.ana.choose("Wren: claim", "Hardy")  # she picked before she had claimed
    assert "Wren · 1 Advantage" in card.text and not card.menus


async def test_a_gm_holds_both_sides(party):
    gm = party.gm
    await gm.slash("character opponent", name="Footpad")
    card = (await gm.slash("leaf action", obstacle="Wall", character="Footpad")).card
    assert "Your next press picks for Wall" in (await gm.press("Attack")).text
    await gm.press("Move")
    assert card.text.startswith("Footpad 1–0 Wall")


async def test_a_gm_picks_for_an_absent_player_and_the_card_says_so(party):
    gm = party.gm
    card = (await party.ana.slash("leaf challenge", target="Oswin")).card
    await gm.press("Move")
    await party.ana.press("Attack")
    await party.refused(gm.press("Wren: Move"), "only they can change it")
    await gm.press("Oswin: Move")
    assert f"({gm.mention} acted for Oswin.)" in card.markdown


async def test_a_call_gives_each_character_an_action(party):
    await party.gm.slash("leaf obstacle", name="Ford", qualities="Icy, Swollen")
    assert await party.ana.suggest("leaf action", "obstacle") == ["Ford"]
    answer = await party.gm.slash("leaf call", obstacle="ford")
    assert [card.pinged for card in answer.messages] == [[p.id] for p in party.players]
    assert "Ford · 2 Advantages" in answer.card.text
    assert "Icy" not in party.everything_shown_to(party.ana)


async def test_an_action_from_the_sheet(party):
    await party.ana.slash("sheet")
    await party.ana.press("Start an Action")
    await party.ana.fill({"What is": "Cliff", "Its Qualities": "Sheer", "What applies": ["Rope"]})
    assert "Tally 1: Rope" in party.bo.card("Wren against Cliff").text


async def test_the_sixth_mark_leads_on_to_the_bonus(party):
    ana, gm = party.ana, party.gm
    for name in ("Climbing", "Tracking", "Archery", "Stealth", "Snares"):
        await gm.slash("character set", character="Wren", what=f"{name} mark", to=1)
    await ana.slash("leaf action", obstacle="Fever", using="Herb Lore")
    await play(ana, gm, "AM", "AM", "AM")
    traits = ["Patient", "Wary", "Sharp-eyed", "Hardy", "Curious", "Gentle"]
    assert ana.card("circle is full").menus == {"Give the bonus to…": traits}
    await ana.press("Decide later")
    await ana.slash("sheet")
    await ana.choose("Give your bonus", "Wary")
    assert await marks(party, "Wren") == []
    assert "Tally 2: Wary ×2" in (await ana.slash("leaf action", obstacle="x", using="Wary")).text


async def test_an_open_mark_follows_the_sheet(party):
    await party.ana.slash("leaf action", obstacle="Bog", using="Wary, Hardy")
    await play(party.ana, party.gm, "AM", "AM", "AM")
    await party.gm.slash("character set", character="Wren", what="Wary mark", to=1)
    assert not party.ana.card("Wren marks Hardy").menus


async def test_a_quick_contest_needs_no_campaign(table):
    card = (await table.ana.slash("leaf quick", member=table.bo, advantage=-1)).card
    await play(table.ana, table.bo, "AA")
    await table.bo.press("Turn it into a win")
    assert card.text.startswith("Challenger 0–1 Rival")
    assert (await table.cy.press("Call it off")).refused
    await table.ana.press("Call it off")
    assert card.text.startswith("Called off")

    alone = (await table.cy.dm.slash("leaf quick")).card
    table.dice.script(MOVE, MOVE, MOVE)
    for _ in range(3):
        await table.cy.dm.press("Attack")
    assert alone.text.startswith("Exceptional success, 3–0")


async def test_refusals(party):
    ana, gm = party.ana, party.gm
    await gm.slash("character opponent", name="Rusted Gate")
    for member, command, options, saying in (
        (ana, "action", {"obstacle": "x", "qualities": "a,b,c,d"}, "room for 3"),
        (ana, "action", {"obstacle": "x", "using": "Climbinq"}, "Did you mean Climbing"),
        (ana, "action", {"obstacle": "\u200b"}, "visible character"),
        (ana, "action", {"obstacle": "Oswin"}, "/leaf challenge"),
        (ana, "action", {"obstacle": "x", "bot": True}, "Only a GM"),
        (ana, "action", {"obstacle": "x", "character": "Oswin"}, "can act for Oswin"),
        (ana, "challenge", {"target": "Wren"}, "takes two"),
        (ana, "challenge", {"target": "Rusted Gate"}, "is an obstacle"),
        (ana, "challenge", {"target": "Oswin", "hidden": True}, "must see it too"),
        (ana, "quick", {"member": ana}, "takes two"),
        (ana, "call", {"obstacle": "x"}, "Only a GM"),
        (gm, "damage", {"characters": "Rusted Gate"}, "no Life Points"),
    ):
        await party.refused(member.slash(f"leaf {command}", **options), saying)


def _words_sent_to(table, member):
    path = f"/channels/{member.dm.channel.id}/messages"
    sent = (r.json for r in table.env.http_requests if (r.method, r.path) == ("POST", path))
    return [(body.get("content") or "").split("\n")[0] for body in sent]


async def test_a_direct_message_notifies_with_words_and_becomes_the_hand(party):
    await party.bo.slash("leaf dm")
    await party.ana.slash("leaf challenge", target="Oswin")
    wanted = "⏳ The Lantern · LEAF: Pick a token. Wren challenges Oswin, round 1"
    assert _words_sent_to(party, party.bo) == [wanted]
    (hand,) = party.bo.dm.sees()
    assert hand.button("Attack") and not hand.content


async def test_with_no_card_in_the_channel_the_next_round_is_pinged_by_direct_message(party):
    await party.ana.slash("leaf dm")
    await party.ana.slash("leaf action", obstacle="Cliff", hidden=True)
    await party.ana.dm.press("Attack")
    await party.gm.slash("reveal")
    await party.gm.choose("Open one", "Wren")
    await party.gm.press("Move")
    _, ping = party.ana.dm.sees()
    assert ping.content.startswith(
        "⏳ The Lantern · LEAF: Pick a token. Wren against Cliff, round 2"
    )
    await party.ana.dm.press("Attack")
    assert len(party.ana.dm.sees()) == 1


async def test_one_ping_for_a_person_however_many_cards_begin_to_wait(party):
    await party.gm.slash("campaign gm", member=party.cy)
    await party.gm.slash("leaf call", obstacle="Cliff")
    pinged = [user for shown in party.gm.sees() if shown.content for user in shown.pinged]
    assert sorted(pinged) == [each.id for each in party.players]
