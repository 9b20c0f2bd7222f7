"""Actions and Challenges through the bot."""

from tests.bot.games.leaf.helpers import contests, marks, overrule, play
from tests.rules.leaf.plays import ATTACK, DEFEND, MOVE


async def test_an_action_from_claims_to_the_mark(party):
    ana, gm = party.ana, party.gm
    card = (await ana.slash("leaf action", obstacle="Cliff", qualities="Sheer, Wet")).card
    assert "Cliff · 2 Advantages" in card.text and gm.mention in card.markdown
    await ana.choose("Wren: claim", "Climbing", "Hardy", "Gentle", "Rope", "Poacher")
    assert "Wren · 2 Advantages" in card.text and "Poacher (does not count)" in card.text
    await gm.press("GM…")
    await gm.choose("Strike", "Strike Gentle")
    assert "Wren · 1 Advantage" in card.text and "Gentle (struck)" in card.text
    assert "Gentle" not in card.menus["Wren: claim what applies"]

    await play(ana, gm, "AM", "MA", on=card)
    assert set(card.buttons[:2]) == {"Turn it into a tie", "Take the loss"}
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
    await party.refused(party.cy.press("Attack"), "not for any character of yours")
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
    assert "Wren · 1 Advantage" in card.text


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
    await party.refused(gm.press("Move"), "/screen")
    await gm.press("GM…")
    panel = (await gm.press("Play for a side")).card.frozen()
    await party.ana.press("Attack")
    await party.refused(gm.press("Wren: Move", on=panel), "only they can change it")
    await gm.press("Oswin: Move")
    assert f"({gm.mention} acted for Oswin.)" in card.markdown


async def test_a_call_gives_each_character_an_action(party):
    await party.gm.slash("leaf obstacle", name="Ford", qualities="Icy, Swollen")
    assert await party.ana.suggest("leaf action", "obstacle") == ["Ford"]
    answer = await party.gm.slash("leaf call", obstacle="ford")
    assert all(p.mention in c.markdown for p, c in zip(party.players, answer.messages, strict=True))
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
        (ana, "quick", {"member": ana}, "takes two"),
        (ana, "call", {"obstacle": "x"}, "Only a GM"),
        (gm, "damage", {"characters": "Rusted Gate"}, "no Life Points"),
    ):
        await party.refused(member.slash(f"leaf {command}", **options), saying)


async def test_a_family_does_not_count_on_top_of_its_own_traits(party):
    answer = await party.ana.slash("leaf action", obstacle="Wall", using="Patient, Wary, Watchful")
    assert "Tally 2: Patient, Wary, Watchful (does not count)" in answer.text


async def test_a_strike_counts_though_a_round_passed_while_the_gm_read_the_claims(party):
    await party.gm.slash("leaf call", obstacle="Ford", characters="Wren", bot=True)
    await party.ana.choose("Wren: claim", "Climbing", "Snares")
    screen = (await party.gm.press("GM…")).card
    party.dice.script(MOVE)
    await party.ana.press("Attack")
    await party.gm.choose("Strike", "Strike Snares", on=screen)
    assert [each.tally(0) for each in await contests(party)] == [1]


async def test_an_obstacle_plays_its_own_advantages_unless_the_gm_wants_to(party):
    ana, gm = party.ana, party.gm
    card = (await ana.slash("leaf action", obstacle="Wall", qualities="a, b, c")).card
    await play(ana, gm, "AA")
    assert card.text.startswith("Wren 0–1 Wall")
    await gm.slash("screen")
    await gm.press("NPCs…")
    await gm.choose("Who plays the foes", "Foes wait for the GM")
    await play(ana, gm, "AA", on=card)
    await gm.press("Leave it tied", on=card)
    assert ana.card("Wren 0–1 Wall\nAction · round 3")


async def test_the_defeated_are_left_out_of_a_call_and_can_begin_nothing(party):
    card = (await party.ana.slash("leaf action", obstacle="Bog")).card
    await party.gm.slash("leaf damage", characters="Wren", amount=11)
    assert card.text.startswith("Wren is defeated")
    answer = await party.gm.slash("leaf call", obstacle="Ford")
    assert len(answer.messages) == 2 and "Wren" not in answer.text
    for member, command, options in (
        (party.gm, "call", {"obstacle": "Ford", "characters": "Wren"}),
        (party.ana, "action", {"obstacle": "Ford"}),
        (party.bo, "challenge", {"target": "Wren"}),
    ):
        await party.refused(member.slash(f"leaf {command}", **options), "Wren is defeated")


async def test_a_losing_action_is_not_escaped_by_beginning_it_again_or_by_leaving_it(party):
    ana, gm = party.ana, party.gm
    card = (await ana.slash("leaf action", obstacle="Bog")).card
    unbegun = (await party.bo.slash("leaf action", obstacle="Gate", using="Calm")).card
    await play(ana, gm, "MA", on=card)
    await party.refused(ana.slash("leaf action", obstacle="bog"), "have one under way")
    party.dice.script(MOVE, ATTACK, ATTACK, DEFEND)
    await gm.slash("campaign session")
    assert card.text.startswith("Severe failure, 0–3") and "chance played the rest" in card.text
    assert unbegun.text.startswith("Called off") and await marks(party, "Oswin") == []


async def test_an_advantage_that_is_not_decided_on_is_kept_when_its_owner_acts_again(party):
    card = (await party.ana.slash("leaf action", obstacle="Bog", using="Wary")).card
    await play(party.ana, party.gm, "MA")
    await party.ana.slash("leaf action", obstacle="Gate")
    assert card.text.startswith("Wren 0–1 Bog") and "Wren · 1 Advantage" in card.text
    assert "No answer from Wren in time: Take the loss" in card.text


async def test_marks_do_not_pile_up(party):
    for obstacle, using in (("Bog", "Wary, Hardy"), ("Gate", "Wary, Gentle, Patient")):
        await party.ana.slash("leaf action", obstacle=obstacle, using=using)
        await play(party.ana, party.gm, "AM", "AM", "AM")
    assert await marks(party, "Wren") == ["Wary"]
    assert party.ana.card("earns a mark").menus == {"Mark…": ["Gentle", "Patient"]}


async def test_a_second_gms_press_is_for_their_own_character(ambush):
    ana, gm = ambush.ana, ambush.gm
    await gm.slash("campaign gm", member=ana)
    await gm.slash("leaf challenge", character="Footpad", target="Wren")
    for token in ("Attack", "Move"):
        assert f"You picked {token} for Wren" in (await ana.press(token)).text
    assert (await contests(ambush))[0].sides[0].pick is None
    await overrule(ambush, "Footpad challenges Wren")
    await gm.press("Call it off")
    assert not await contests(ambush)
