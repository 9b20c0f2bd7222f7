import pytest


def pings(table, member):
    return [shown for shown in table.cy.sees() if member.id in shown.pinged]


async def declare(party):
    card = (await party.gm.slash("aa combat")).card
    await party.ana.press("Play a Part")
    await party.bo.press("Play a Part")
    await party.cy.press("Wait Your Turn")
    await party.gm.choose("Who goes first", "Brannoch")
    return card


async def test_who_is_away_is_pinged_once_and_their_button_works_days_later(party):
    card = await declare(party)
    await party.ana.press("End turn")
    (nudge,) = pings(party, party.bo)
    link = f"https://discord.com/channels/{party.guild.id}/{party.channel.id}/{card.id}"
    words = f"⏳ {party.bo.mention} · Round 1: Ilsabet acts\n-# [Open the card]({link})"
    assert nudge.content == words and not nudge.components
    await party.gm.slash("aa damage", characters="Quill", amount=1)
    await party.env.advance_time(5 * 24 * 3600)
    await party.restart()
    assert len(pings(party, party.bo)) == 1
    assert "Round 1: done" in (await party.bo.press("End turn")).text
    assert pings(party, party.bo) == []  # a ping that was acted on is cleared away


async def test_opting_out(party):
    await party.bo.slash("pings", on=False)
    await declare(party)
    assert pings(party, party.ana)
    await party.ana.press("End turn")
    assert pings(party, party.bo) == []
    assert party.bo.card("Ilsabet acts").message.ping_user_ids == []


async def test_an_edit_keeps_the_highlight_of_those_who_are_still_awaited(party):
    card = (await party.gm.slash("aa call", affinity="Fire")).card
    party.dice.seed(1)
    await party.ana.press("Roll", on=card)
    assert card.message.ping_user_ids == [party.bo.id, party.cy.id]
    await party.gm.slash("character rename", character="Quill", name="Zed")
    assert "Zed" in card.text and card.message.ping_user_ids == [party.bo.id, party.cy.id]


async def test_posting_a_card_again_pings_nobody(party):
    await party.gm.slash("aa call", affinity="Fire")
    (ping,) = [shown for shown in party.cy.sees() if shown.content]
    await party.gm.slash("resume")
    assert [shown.id for shown in party.cy.sees() if shown.content] == [ping.id]


async def test_a_name_in_a_ping_stays_text(party):
    await party.bo.slash("character rename", character="Ilsabet", name="@everyone **[x](y)")
    await declare(party)
    await party.ana.press("End turn")
    (nudge,) = pings(party, party.bo)
    assert "@\u200beveryone \\*\\*\\[x\\](y) acts" in nudge.content


async def test_status_lists_what_waits_on_whom(party, roll):
    party.dice.script(3)
    await party.cy.slash("aa roll", affinity="Fire", hidden=True)
    status = (await party.bo.slash("campaign status")).card
    link = f"https://discord.com/channels/{party.guild.id}/{party.channel.id}/{roll.id}"
    assert f"Acuity roll · waits for {party.ana.mention} · [open it]({link})" in status.markdown
    assert "1 open card\n" in status.text
    assert "2 open cards" in (await party.gm.slash("campaign status")).text


@pytest.mark.parametrize(("command", "sure"), [("end", "End the"), ("delete", "Delete for")])
async def test_pings_go_with_their_campaign(party, command, sure):
    await party.gm.slash("aa combat")
    assert pings(party, party.bo)
    await party.gm.slash(f"campaign {command}")
    await party.gm.press(sure)
    assert not [shown for shown in party.cy.sees() if shown.content]


async def test_a_pick_that_is_turned_away_puts_no_old_card_back(party):
    card = (await party.gm.slash("aa combat")).card
    for player in party.players:
        await player.press("Play a Part")
    old = card.frozen()
    await party.gm.press("Begin in this order")
    party.env.bot.pipeline._draining = True
    assert "restarting" in (await party.ana.choose("Who goes", "Quill", on=old)).text
    assert card.text.startswith("Round 1: Brannoch acts")
