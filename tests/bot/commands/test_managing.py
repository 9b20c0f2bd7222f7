"""Who may take a channel, who may begin a campaign, and what Manage Server can do about one."""

import pytest

from storage import housekeeping
from storage import places as stored
from tests.support import places

NOT_YOURS = "only a channel in which you may write and use commands"


async def campaigns(table):
    return await table.env.bot.database.read(lambda store: store.campaigns_of(table.guild.id))


@pytest.fixture
async def cys(table):
    """A campaign of Cy's, who has no rights in the server."""
    table.dice.seed(1)
    await table.cy.slash("campaign start", game="aa", name="Cy's Tale")
    return table


@pytest.mark.parametrize("right", ["send_messages", "use_application_commands"])
async def test_a_channel_is_added_only_by_someone_who_could_play_there(cys, right):
    news = await places.channel(cys, cys.gm, **{right: False})
    await cys.refused(cys.cy.slash("campaign channel", where=news), NOT_YOURS)
    await cys.gm.at(news).slash("roll", dice="d6 staff business", hidden=True)
    assert "staff business" not in (await cys.cy.slash("log")).text


async def test_a_channel_is_told_that_it_was_added(cys):
    other = await places.channel(cys)
    await cys.cy.slash("campaign channel", where=other)
    assert cys.cy.mention in cys.bo.at(other).card("Cy's Tale is now also played").markdown


async def test_a_forum_is_told_with_its_first_move(cys):
    forum = cys.guild.create_forum_channel("tales")
    await cys.env.settle()
    await cys.cy.slash("campaign channel", where=forum)
    bo = cys.bo.at(await places.thread(cys, cys.bo, private=False, parent=forum))
    assert "now also played" in (await bo.slash("roll", dice="d6")).text
    assert "now also played" not in (await bo.slash("roll", dice="d6")).text


async def test_threads_come_along_only_for_someone_who_may_write_in_them(cys):
    other = await places.channel(cys, cys.gm, send_messages_in_threads=False)
    thread = await places.thread(cys, cys.gm, private=False, parent=other)
    await cys.refused(cys.cy.slash("campaign channel", where=thread), NOT_YOURS)
    await cys.cy.slash("campaign channel", where=other)
    assert "Cy's Tale" in (await cys.gm.at(other).slash("campaign status")).text
    assert "No campaign" in (await cys.gm.at(thread).slash("campaign status")).text


async def test_a_private_thread_can_be_added_by_its_members(cys):
    thread = await places.thread(cys, cys.cy, parent=await places.channel(cys))
    await cys.cy.slash("campaign channel", where=thread)
    await cys.cy.at(thread).slash("roll", dice="d6 to plot")
    assert "to plot" in (await cys.cy.slash("log")).text
    assert "to plot" not in (await cys.bo.slash("log")).text


async def test_starting_importing_and_reopening_need_the_right_to_write(cys):
    (data,) = (await cys.cy.slash("campaign export")).card.files.values()
    cy = cys.cy.at(await places.channel(cys, cys.gm, send_messages=False))
    await cys.refused(cy.slash("campaign start", game="aa"), NOT_YOURS)
    await cys.refused(cy.slash("campaign import", file=("c.json", data)), NOT_YOURS)
    await cys.refused(cy.slash("campaign reopen"), NOT_YOURS)
    await cy.slash("aa create")
    await cys.refused(cy.press("Start"), NOT_YOURS)


async def test_reopening_takes_back_only_the_channels_that_are_still_theirs_to_write_in(table):
    news, kept = await places.channel(table, table.gm, send_messages=False), table.channel
    await table.gm.at(news).slash("campaign start", game="aa")
    await table.gm.at(news).slash("campaign channel", where=kept)
    await table.gm.slash("campaign gm", member=table.cy)
    await table.gm.slash("campaign end")
    await table.gm.press("End the campaign")
    cy = table.cy.at(await places.channel(table))
    await cy.slash("campaign reopen")
    assert f"no longer played in <#{news.id}>" in (await cy.choose("Pick", "Affinity")).text
    assert (await campaigns(table))[0].channels == (cy.channel.id, kept.id)
    assert "now also played" in table.bo.sees()[-1].text


async def test_a_thread_with_open_cards_is_not_taken_from_its_campaign(party):
    thread = await places.thread(party, party.ana, private=False)
    party.dice.seed(1)
    await party.ana.at(thread).slash("aa roll", affinity="Acuity")
    await party.refused(party.bo.at(thread).slash("campaign start", game="aa"), "has open cards")


async def test_refusals_tell_manage_server_the_way_out(cys):
    await cys.refused(cys.gm.slash("campaign start", game="aa"), "Manage Server, can /campaign end")
    await cys.refused(cys.gm.slash("screen"), "/campaign gm")
    assert "Manage Server" not in (await cys.bo.slash("screen")).text


async def test_manage_server_ends_a_campaign_without_being_its_gm(cys):
    await cys.refused(cys.bo.slash("campaign end"), "Only a GM, or someone with Manage Server")
    await cys.gm.slash("campaign end")
    await cys.gm.press("End the campaign")
    assert [(each.ended, each.gms) for each in await campaigns(cys)] == [(True, (cys.cy.id,))]


@pytest.mark.both_engines
async def test_manage_server_ends_and_deletes_from_anywhere(cys):
    gm = cys.gm.at(await places.channel(cys))
    await gm.slash("campaign start", game="aa", name="Own")
    await gm.slash("campaign manage")
    await gm.choose("Pick a campaign", "Cy's Tale")
    await gm.press("End it")
    await gm.press("End the campaign")
    assert cys.bo.card("Cy's Tale has ended")
    await cys.gm.slash("campaign delete")  # where none runs any more
    assert "End it…" not in (await cys.gm.choose("Pick a campaign", "Cy's Tale")).card.buttons
    await cys.gm.press("Delete it")
    assert (await cys.gm.press("Delete for good")).private
    assert [each.name for each in await campaigns(cys)] == ["Own"]


async def test_a_campaign_that_lost_its_channel_can_be_deleted_by_those_who_may(cys):
    other = await places.channel(cys)
    gm, bo = cys.gm.at(other), cys.bo.at(other)
    cys.env.backend.delete_channel(cys.channel.id)
    assert "GM of none" in (await bo.slash("campaign manage")).text
    await gm.slash("campaign delete")
    await gm.choose("Pick a campaign", "Cy's Tale")
    await gm.press("Delete it")
    question = gm.card("for good?")
    assert "Only a GM" in (await bo.press("Delete for good", on=question)).text
    assert (await gm.press("Delete for good")).text == "The campaign has been deleted."
    assert await campaigns(cys) == []


@pytest.mark.both_engines
async def test_manage_server_says_who_may_start_or_import(cys):
    (data,) = (await cys.cy.slash("campaign export")).card.files.values()
    tellers = cys.guild.create_role("Tellers")
    dee, free = cys.join("dee", roles=[tellers]), await places.channel(cys)
    await cys.refused(cys.cy.slash("campaign starters", who="Nobody else"), "Manage Server")
    assert "anyone can start" in (await cys.cy.slash("campaign starters")).text
    await cys.cy.at(free).slash("campaign import", file=("c.json", data))
    await cys.gm.slash("campaign starters", role=tellers)
    await cys.refused(cys.cy.at(free).press("Import"), f"only members with <@&{tellers.id}>")
    await cys.refused(cys.cy.at(free).slash("campaign start", game="aa"), "only members with")
    assert not (await dee.at(free).slash("campaign start", game="aa")).refused
    await cys.gm.slash("campaign starters", who="Nobody else")
    free = await places.channel(cys)
    await cys.refused(dee.at(free).slash("campaign start", game="aa"), "with Manage Server")
    await cys.gm.slash("campaign starters", who="Anyone")
    assert not (await cys.bo.at(free).slash("campaign start", game="aa")).refused


async def test_the_setting_goes_with_the_servers_data(table):
    await table.gm.slash("campaign starters", who="Nobody else")
    database, guild_id = table.env.bot.database, table.guild.id
    assert await database.read(housekeeping.guilds) == {guild_id}
    await database.write(lambda store: housekeeping.erase_some_of_guild(store, guild_id))
    assert await database.read(lambda store: stored.starters(store, guild_id)) is None


async def test_one_member_cannot_begin_all_of_a_servers_campaigns(cys, monkeypatch):
    monkeypatch.setattr("bot.commands.campaign.MOST_CAMPAIGNS", 10)
    await cys.cy.slash("campaign gm", member=cys.bo)
    await cys.cy.slash("campaign gm", member=cys.cy, remove=True)
    free = await places.channel(cys)
    await cys.refused(cys.cy.at(free).slash("campaign start", game="aa"), "can begin 1 of")
    assert not (await cys.bo.at(free).slash("campaign start", game="aa")).refused


async def test_erasure_forgets_a_founder_and_gives_them_no_fresh_share(cys, monkeypatch):
    monkeypatch.setattr("bot.core.characters.MOST_IN_A_SERVER", 100)
    await cys.cy.slash("character opponent", name="Toll Bandit", count=20)
    await cys.cy.slash("privacy")
    await cys.cy.press("Erase my data")
    await cys.cy.press("Erase for good")
    assert cys.cy.id not in [each.founder_id for each in await campaigns(cys)]
    cy = cys.cy.at(await places.channel(cys))
    await cy.slash("campaign start", game="aa")
    assert not (await cy.slash("character pick", name="Quill")).refused  # a hundredth is anyone's
    assert "hold 20 characters" in (await cy.slash("character opponent", name="Toll Bandit")).text


async def test_one_members_campaigns_hold_a_fifth_of_the_characters(cys, monkeypatch):
    for module in ("core.characters", "commands.campaign_import"):
        monkeypatch.setattr(f"bot.{module}.MOST_IN_A_SERVER", 20)
    await cys.cy.slash("character opponent", name="Toll Bandit", count=4)
    await cys.refused(cys.cy.slash("character opponent", name="Toll Bandit"), "hold 4 characters")
    file = ("c.json", *(await cys.cy.slash("campaign export")).card.files.values())
    free = await places.channel(cys)
    await cys.refused(cys.cy.at(free).slash("campaign import", file=file), "hold 4 characters")
    await cys.bo.at(free).slash("campaign import", file=file)
    assert not (await cys.bo.at(free).press("Import")).refused


async def test_a_player_cannot_fill_a_campaign_or_the_server(party, monkeypatch):
    monkeypatch.setattr("bot.core.characters.MOST_OWN", 1)
    await party.refused(party.ana.slash("character pick", name="Quill"), "at most in a campaign")
    monkeypatch.setattr("bot.core.characters.MOST_CHARACTERS", 5)
    await party.refused(party.ana.slash("character give", character="Brannoch"), "so many")
    monkeypatch.setattr("bot.core.characters.MOST_IN_A_SERVER", 20)
    other = await places.channel(party)
    await party.gm.at(other).slash("campaign start", game="aa")
    await party.refused(party.ana.at(other).slash("character pick", name="Quill"), "in one server")
