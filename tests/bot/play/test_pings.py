import pytest

from tests.bot.play.reading import live, pings, punch
from tests.support.process import until

HOUR = 3600


async def test_someone_at_the_table_is_pinged_only_if_they_have_not_answered_later(fight):
    await fight.env.advance_time(100)
    await fight.ana.press("Pass")
    await fight.env.advance_time(100)
    assert not [shown for shown in fight.cy.sees() if shown.content]
    await fight.env.advance_time(25)
    (ping,) = pings(fight, fight.bo)
    link = f"https://discord.com/channels/{fight.guild.id}/{fight.channel.id}/{live(fight).id}"
    assert (
        ping.content == f"⏳ {fight.bo.mention} · Round 1: Bram's turn\n-# [Open the card]({link})"
    )
    await fight.env.advance_time(48 * HOUR)
    assert len(pings(fight, fight.bo)) == 1 and not pings(fight, fight.ana)
    await fight.bo.press("Pass")
    assert not pings(fight, fight.bo) and len(pings(fight, fight.gm)) == 1


async def test_a_press_that_changes_nothing_also_counts_as_being_there(fight):
    await fight.env.advance_time(HOUR)
    await fight.bo.slash("sheet")
    await fight.ana.press("Pass")
    assert not pings(fight, fight.bo)


@pytest.mark.both_engines
async def test_the_wait_survives_a_restart(fight):
    await fight.ana.press("Pass")
    await fight.restart()
    assert not pings(fight, fight.bo)
    await fight.env.advance_time(125)
    await until(lambda: pings(fight, fight.bo))
    await fight.restart()
    await fight.env.advance_time(HOUR)
    assert len(pings(fight, fight.bo)) == 1


async def test_one_ping_however_many_cards_wait_and_the_next_once_it_is_answered(party):
    await party.gm.slash("character opponent", name="Tough")
    await party.bo.slash("character pick", name="Cleo")
    await party.env.advance_time(HOUR)
    party.dice.script(5, 5)
    first = (await party.gm.slash("brawl punch", character="Tough 1", target="Bram")).card
    await party.gm.slash("brawl punch", character="Tough 2", target="Cleo")
    await party.env.advance_time(HOUR)
    (ping,) = pings(party, party.bo)
    assert "Bram may dodge" in ping.content
    await party.bo.press("Take 2", on=first)
    assert not pings(party, party.bo)
    await party.env.advance_time(125)
    (ping,) = pings(party, party.bo)
    assert "Cleo may dodge" in ping.content


async def test_a_card_that_was_ignored_neither_nags_nor_silences_the_next(party):
    await party.bo.slash("character pick", name="Cleo")
    await party.env.advance_time(HOUR)
    party.dice.script(5, 5)
    await party.gm.slash("brawl punch", character="Tough 1", target="Bram")
    await party.env.advance_time(24 * HOUR)
    await party.gm.slash("brawl punch", character="Tough 2", target="Cleo")
    await party.bo.slash("character rename", character="Cleo", name="Zed")
    await party.env.advance_time(HOUR)
    assert len(pings(party, party.bo)) == 2


async def test_opting_out(fight):
    await fight.bo.slash("pings", on=False)
    await fight.env.advance_time(HOUR)
    await fight.ana.press("Pass")
    await fight.env.advance_time(HOUR)
    assert not pings(fight, fight.bo) and live(fight).message.ping_user_ids == []
    assert "Never ping me" in (await fight.bo.slash("answers")).text


async def test_posting_a_card_again_pings_nobody(fight):
    await fight.env.advance_time(HOUR)
    (ping,) = pings(fight, fight.ana)
    await fight.gm.slash("resume")
    await fight.env.advance_time(HOUR)
    assert [each.id for each in pings(fight, fight.ana)] == [ping.id]


async def test_a_name_in_a_ping_stays_text(fight):
    await fight.bo.slash("character rename", character="Bram", name="@everyone **[x](y)")
    await fight.env.advance_time(HOUR)
    await punch(fight.ana, "Punch Tough 1", 1)
    (ping,) = pings(fight, fight.bo)
    assert "@\u200beveryone \\*\\*\\[x\\](y)'s turn" in ping.content


async def test_status_lists_what_waits_on_whom(fight):
    status = (await fight.bo.slash("campaign status")).card
    link = f"https://discord.com/channels/{fight.guild.id}/{fight.channel.id}/{live(fight).id}"
    assert f"A brawl · waits for {fight.ana.mention} · [open it]({link})" in status.markdown


@pytest.mark.parametrize(("command", "sure"), [("end", "End the camp"), ("delete", "Delete for")])
async def test_pings_go_with_their_campaign(fight, command, sure):
    await fight.env.advance_time(HOUR)
    assert pings(fight, fight.ana)
    await fight.gm.slash(f"campaign {command}")
    await fight.gm.press(sure)
    await fight.env.advance_time(HOUR)
    assert not [shown for shown in fight.cy.sees() if shown.content]
