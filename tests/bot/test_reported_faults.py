"""Faults that players of other bots report, for what all games share."""

import discord
import pytest
from simcord import ChannelHandle

from rules.aptitude.sheet import Sheet


async def test_long_lists_have_pages_and_everything_can_be_picked(party):
    for _ in range(2):
        await party.gm.slash("aa npc", name="Rat", count=30)
    card = (await party.gm.slash("character list")).card
    text = card.text
    while card.button("Next"):
        text += (await party.gm.press("Next", on=card)).text
    assert all(f"Rat {number} ·" in text for number in range(1, 61))
    assert (await party.gm.choose("Open a sheet", "Rat 60")).text.startswith("Rat 60")

    assert len(await party.gm.suggest("sheet", "character")) == 25
    assert (await party.gm.suggest("sheet", "character", "rat 59"))[0] == "Rat 59"

    await party.gm.slash("aa combat", foes=", ".join(f"Rat {n}" for n in range(1, 28)))
    assert "Page 1 of 2" in party.cy.card("Round 1").text
    assert "Rat 27" in (await party.cy.press("Next")).text


@pytest.mark.parametrize("forum", [False, True])
async def test_threads_and_forum_posts_belong_to_their_channels_campaign(party, forum):
    parent = party.guild.create_forum_channel("posts") if forum else party.channel
    if forum:
        await party.gm.slash("campaign channel", where=parent)
    backend = party.env.backend
    made = backend.create_thread(parent.id, "aside", party.ana.id)
    await party.env.settle()
    party.dice.script(6)
    there = party.ana.at(ChannelHandle(party.env, party.guild, made))
    assert "Brannoch rolls Fire" in (await there.slash("aa roll", affinity="Fire")).text


async def test_without_permissions_the_move_counts_and_names_what_is_missing(table):
    blind = discord.PermissionOverwrite(view_channel=False, send_messages=False)
    seeing = discord.PermissionOverwrite(view_channel=True)
    overwrites = {table.guild.default_role: blind, table.gm.actor: seeing}
    gm = table.gm.at(table.guild.create_text_channel("closed", overwrites=overwrites))
    assert "View Channel" in (await gm.slash("campaign start", game="aa")).text
    await gm.slash("character pick", name="Brannoch")
    table.dice.script(3, 3, 6)
    card = (await gm.slash("aa roll", affinity="Acuity", cost=3)).card
    assert "2 successes" in (await gm.press("+1 success")).text
    await gm.press("GM…")
    await gm.choose("Open…", "Act for Brannoch")
    answer = await gm.press("Reach the Cost")
    assert not answer.refused and "3 successes" in card.text


@pytest.mark.both_engines
async def test_overlapping_clicks(party, roll):
    await party.together(party.ana.click("+1 success"), party.ana.click("+1 success"))
    assert (await party.sheet("Brannoch", Sheet)).generic == 3 - 1 + 1

    card = (await party.gm.slash("aa combat")).card
    await party.together(party.ana.click("Play a Part"), party.bo.click("Wait Your Turn"))
    assert "Brannoch · Play a Part" in card.text and "Ilsabet · Wait Your Turn" in card.text


@pytest.mark.both_engines
async def test_an_interaction_delivered_twice_rolls_once(party):
    await party.gm.slash("aa call", affinity="Fire")
    party.dice.script(6)
    click = party.ana.click("Roll")
    await party.together(click, click)
    await party.restart()
    await party.together(click)
    assert sum("Brannoch rolls" in shown.text for shown in party.ana.sees()) == 1


async def test_a_command_delivered_twice_rolls_once(table, monkeypatch):
    sent, emit = [], table.env.backend.emit
    monkeypatch.setattr(
        table.env.backend, "emit", lambda *event: (sent.append(event), emit(*event))
    )
    table.dice.script(6)
    await table.ana.slash("aa roll", pool=1)
    emit(*next(event for event in sent if event[0] == "INTERACTION_CREATE"))
    await table.env.settle()
    table.check()
    assert len(table.ana.sees()) == 1


async def test_the_sheet_is_never_stale(party):
    await party.gm.slash("aa damage", characters="Quill", amount=4)
    assert "Health 5/9" in (await party.cy.slash("sheet")).text


@pytest.mark.parametrize(
    ("made", "typed", "hit"),
    [(["D’Arcy"], "d'arcy", "D’Arcy"), (["Daniel", "Dan"], "Dan", "Dan"), (["Rex "], "Rex", "Rex")],
)
async def test_names_match_as_people_type_them(party, made, typed, hit):
    for name in made:
        await party.gm.slash("aa npc", name=name)
    await party.gm.slash("aa damage", characters=typed, amount=1)
    assert (await party.sheet(hit, Sheet)).damage == 1


async def test_a_comment_pings_nobody(party):
    party.dice.script(6)
    note = f"@everyone {party.bo.mention}"
    card = (await party.ana.slash("aa roll", affinity="Fire", note=note)).card
    assert note in card.text and "@everyone" not in card.markdown and card.pinged == []


async def test_each_campaign_and_server_keeps_its_own_active_character(party):
    guild = party.env.create_guild()
    abroad = type(party.ana)(party, guild.add_member(party.users[party.ana.id]), None)
    places = {
        "Odile": party.ana.at(party.guild.create_text_channel("second")),
        "Quill": abroad.at(guild.create_text_channel("far")),
    }
    for name, ana in places.items():
        await ana.slash("campaign start", game="aa")
        await ana.slash("character pick", name=name)
    for name, ana in {**places, "Brannoch": party.ana}.items():
        assert (await ana.slash("sheet")).text.startswith(name)


async def test_a_gm_rolls_for_an_absent_player_and_the_card_says_so(party):
    party.dice.script(6)
    answer = await party.gm.slash("aa roll", affinity="Fire", character="Brannoch")
    assert f"Rolled by {party.gm.mention}" in answer.text


async def test_a_gms_hidden_roll_leaves_no_trace_until_revealed(party):
    before = party.everything_shown_to(party.ana)
    party.dice.script(1, 6)
    await party.gm.slash("aa roll", pool=2, hidden=True)
    assert party.everything_shown_to(party.ana) == before
    await party.gm.press("Reveal")
    assert "🎲 1 6" in party.ana.sees()[-1].text


async def test_a_hidden_combatant_leaves_no_public_trace(party):
    card = (await party.gm.slash("aa combat")).card
    before = party.everything_shown_to(party.ana)
    await party.gm.slash("aa npc", name="Lurker", hidden=True)
    await party.gm.slash("aa combat", foes="Lurker")
    await party.gm.press("Fighters and NPCs")
    await party.gm.choose("Play a Part: who", "Lurker")
    assert party.everything_shown_to(party.ana) == before and not card.message.edited_timestamp
    for player in party.players:
        await player.press("Play a Part")
    assert card.menus == {"Who goes first?": ["Brannoch", "Ilsabet", "Quill"]}
