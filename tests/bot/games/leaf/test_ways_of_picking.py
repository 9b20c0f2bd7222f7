"""On the card, by direct message, and with direct messages closed: each from claim to mark."""

import pytest

from tests.bot.games.leaf.helpers import contests, life, live, marks, play

HOUR = 3600
WAYS = ["card", "once", "always", "closed, once", "closed, always"]


def words_sent_to(table, member):
    path = f"/channels/{member.dm.channel.id}/messages"
    sent = (r.json for r in table.env.http_requests if (r.method, r.path) == ("POST", path))
    return [(body.get("content") or "").split("\n")[0] for body in sent]


def pings(table):
    posted = (r.json or {} for r in table.env.http_requests if r.method == "POST")
    return [body["content"] for body in posted if (body.get("allowed_mentions") or {}).get("users")]


async def take_up(table, way):
    """Where Ana plays what is open and, if she keeps to one message, that message."""
    ana = table.ana
    if way.startswith("closed"):
        table.close_dms(ana)
    if way.endswith("always"):
        await ana.slash("leaf dm")
    elif way.endswith("once"):
        answer = await ana.press("Pick by DM")
    if way in ("once", "always"):
        return ana.dm, ana.dm.sees()[0]
    return ana, answer.card if way == "closed, once" else None


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("hidden", [False, True])
async def test_an_action(party, way, hidden):
    gm = party.gm
    await gm.slash("leaf call", obstacle="Ford", qualities="Icy", characters="Wren", hidden=hidden)
    ana, hand = await take_up(party, way)
    await ana.choose("Wren: claim", "Wary", "Hardy", on=hand)
    for own, theirs in (("Attack", "Move"), ("Move", "Move"), ("Defend", "Attack")):
        assert not (await ana.press(own, on=hand)).refused
        assert not (await gm.press(theirs)).refused
        if own == theirs:
            assert not (await ana.press("Turn it into a win", on=hand)).refused
    assert "Exceptional success, 3–0" in (hand or ana.card("Wren against Ford")).text
    await ana.choose("Mark…", "Hardy")
    assert await marks(party, "Wren") == ["Hardy"]
    bystander = party.everything_shown_to(party.cy)
    assert "direct message" not in bystander and ("Ford" in bystander) != hidden


@pytest.mark.parametrize("way", WAYS)
async def test_a_combat(party, way):
    gm = party.gm
    await gm.slash("leaf combat", foes="Fen Wolf", characters="Wren")
    ana, hand = await take_up(party, way)
    await ana.choose("Wren: claim", "Wary", "Hardy", on=hand)
    for own, theirs in (("Attack", "Move"), ("Move", "Defend")):
        assert not (await ana.press(own, on=hand)).refused
        await gm.press(theirs, on=live(party))
    assert not (await ana.press("Deal 2 damage", on=hand)).refused
    assert await life(party, "Fen Wolf") == 0
    assert hand is None or "Defeated or fled: Fen Wolf." in hand.text
    await gm.press("End the combat")
    await ana.choose("Mark…", "Hardy")
    assert await marks(party, "Wren") == ["Hardy"]


async def test_a_gm_plays_a_combat_to_its_end_by_direct_message(party):
    ana, gm = party.ana, party.gm
    await gm.slash("leaf combat", foes="Fen Wolf", characters="Wren")
    await ana.choose("Wren: claim", "Wary")
    await gm.press("Pick by DM")
    await play(ana, gm.dm, "AM", "AM", "AM")
    await gm.dm.press("End the combat")
    assert "The combat is over, after 3 rounds" in live(party).text


async def test_a_mark_that_needs_no_choice_is_told_there_too(party):
    await party.ana.slash("leaf action", obstacle="Bog", using="Wary")
    await party.ana.press("Pick by DM")
    await play(party.gm, party.ana.dm, "MA", "MA", "MA")
    assert "Wren marks Wary" in party.ana.dm.sees()[-1].text


async def test_a_hidden_mark_comes_to_a_direct_message_once(party):
    await party.ana.slash("leaf dm")
    await party.ana.slash("leaf action", obstacle="Bog", using="Wary, Hardy", hidden=True)
    await play(party.gm, party.ana.dm, "MA", "MA", "MA")
    assert sum("earns a mark" in shown.text for shown in party.ana.dm.sees()) == 1


async def test_a_direct_message_notifies_with_words_and_becomes_the_hand(party):
    await party.bo.slash("leaf dm")
    assert "from claim to mark" in party.bo.dm.sees()[0].text
    await party.ana.slash("leaf challenge", target="Oswin")
    _, wanted = words_sent_to(party, party.bo)
    assert wanted == "⏳ The Lantern · LEAF: Oswin's token against Wren"
    (hand,) = party.bo.dm.sees()
    assert hand.button("Attack") and not hand.content


async def test_someone_who_plays_by_direct_message_is_called_there(party):
    ana, gm = party.ana, party.gm
    await ana.slash("leaf action", obstacle="Bog")
    await ana.press("Pick by DM")
    await ana.dm.press("Attack")
    await party.env.advance_time(HOUR)
    before = len(words_sent_to(party, ana))
    await gm.press("Move")
    assert words_sent_to(party, ana)[before:] == ["⏳ The Lantern · LEAF: Wren's token against Bog"]
    assert not any(ana.mention in ping for ping in pings(party))


async def test_people_who_are_playing_are_not_pinged(party):
    await party.ana.slash("leaf action", obstacle="Wall")
    await play(party.ana, party.gm, *["AA"] * 6)
    assert pings(party) == []


async def test_a_standing_preference(party):
    ana = party.ana
    await party.gm.slash("leaf call", obstacle="Ford", characters="Wren")
    await ana.slash("leaf dm")
    await party.bo.slash("leaf challenge", target="Wren")
    assert len(ana.dm.sees()) == 2 and not party.bo.dm.sees()
    assert "No more direct messages" in (await ana.dm.press("Stop sending DMs")).text
    await ana.slash("leaf challenge", target="Tamsin")
    assert all(each.private for each in ana.dm.sees())
    await ana.press("Pick by DM")
    await ana.dm.press("Always by DM")
    await ana.slash("leaf action", obstacle="Gate")
    assert sum(not each.private for each in ana.dm.sees()) == 2


async def test_closed_direct_messages_are_found_out_when_they_are_asked_for(party):
    ana = party.ana
    party.close_dms(ana)
    answer = await ana.slash("leaf dm")
    assert answer.private and answer.text.startswith("I could not send you a direct message.")
    assert "now comes" not in answer.text
    for obstacle in ("Ford", "Gate"):
        await party.gm.slash("leaf call", obstacle=obstacle)
        await ana.slash("leaf action", obstacle=f"Far {obstacle}")
    assert sum("could not send" in shown.text for shown in ana.sees()) == 1
    assert len(words_sent_to(party, ana)) == 1


async def test_the_switch_among_the_standing_answers_tries_them_too(party):
    party.close_dms(party.ana)
    await party.ana.slash("answers")
    answer = await party.ana.choose("More answers", "Send my contests")
    assert answer.private and "could not send you a direct message" in answer.text


async def test_someone_who_closes_them_later_is_told_once_and_in_private(party):
    ana = party.ana
    await ana.slash("leaf dm")
    party.close_dms(ana)
    for obstacle in ("Ford", "Gate"):
        await party.gm.slash("leaf call", obstacle=obstacle, characters="Wren")
    told = [await ana.choose("Wren: claim", name) for name in ("Wary", "Hardy")]
    assert ["could not send" in answer.text for answer in told] == [True, False]
    assert "direct message" not in party.everything_shown_to(party.gm)


async def test_the_stand_in_is_the_only_answer_and_mends_itself_after_a_restart(party):
    ana = party.ana
    party.close_dms(ana)
    card = (await ana.slash("leaf action", obstacle="Wall")).card
    await party.refused(party.cy.press("Pick by DM"), "you play neither")
    (panel,) = (await ana.press("Pick by DM")).messages
    assert panel.private and panel.text.startswith("I could not send you a direct message, so it")
    await ana.press("Attack", on=panel)
    await party.restart()
    await party.gm.press("Move", on=card)
    current = await party.refused(ana.press("Defend", on=panel), "Here is how it stands")
    assert not (await ana.press("Defend", on=current.card)).refused


async def test_a_private_panel_that_has_become_another_is_left_as_that(party):
    await party.ana.slash("leaf action", obstacle="Wall", hidden=True)
    await party.gm.slash("reveal")
    panel = (await party.gm.choose("Open one", "Wren against Wall")).card
    await party.gm.press("GM…", on=panel)
    await party.ana.press("Attack")
    assert panel.text.startswith("The GM's screen")


async def test_a_late_press_brings_no_replaced_card_back(party):
    ana, bo = party.ana, party.bo
    card = (await ana.slash("leaf challenge", target="Oswin")).card
    await play(ana, bo, "AA")
    await ana.press("Attack")
    on_her_screen = card.frozen()
    await bo.press("Move")
    assert (await ana.press("Defend", on=on_her_screen)).refused
    await play(ana, bo, "AM", "AM", on="first to 3")
    assert not await contests(party) and not any(each.button("Move") for each in party.cy.sees())


async def test_a_claim_and_a_token_on_one_drawing_both_count(party):
    on_her_screen = (await party.ana.slash("leaf action", obstacle="Wall")).card.frozen()
    await party.ana.choose("Wren: claim", "Climbing", on=on_her_screen)
    await party.ana.press("Attack", on=on_her_screen)
    (contest,) = await contests(party)
    assert (contest.tally(0), contest.sides[0].pick.token) == (1, "attack")


async def test_a_gm_whose_token_is_replaced_is_told(party):
    await party.gm.slash("campaign gm", member=party.cy)
    await party.ana.slash("leaf action", obstacle="Wall")
    await party.gm.press("Attack")
    await party.cy.press("Move")
    told = f"{party.cy.mention} replaced the token that you picked for Wall."
    assert party.gm.sees()[-1].markdown == told
