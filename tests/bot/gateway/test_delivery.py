"""A committed move is always shown: the real process, against the strict stand-in."""

import asyncio

import pytest
import pytest_asyncio
from discord import ChannelType, Permissions

from tests.support.process import running, until
from tests.support.stand_in import RESET, guild_id, member, open_stand_in
from tests.support.world import usual_permissions

HOUR = 3600
CLOSED = {
    "a private channel": {"bot_may": Permissions.none()},
    "a private thread": {"kind": ChannelType.private_thread, "bot_is_in": False},
}


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def shared(tmp_path_factory):
    """One process for all these tests, each of which plays in a channel of its own."""
    folder = tmp_path_factory.mktemp("bot")
    async with open_stand_in() as discord, running(discord, folder, PING_AFTER_SECONDS="0") as bot:
        yield discord, bot


pytestmark = pytest.mark.asyncio(loop_scope="module")


class Table:
    def __init__(self, discord, **place):
        self.discord, self.channel = discord, discord.add_channel(guild_id(0), **place)
        number = len(discord.channels) * 4
        self.people = [member(discord, 0, number + n).at(self.channel) for n in range(3)]
        self.gm, self.ana, self.bo = self.people
        self._requests, self._pushes = len(discord.requests), len(discord.pushes)

    async def start(self, game, *characters):
        await self.gm.slash("campaign start", game=game)
        for player, name in zip(self.people[1:], characters, strict=False):
            await player.slash("character pick", name=name)
        await self.discord.quiet()
        return self

    async def do(self, sending):
        """The private messages that an interaction is answered with, as one text."""
        exchange = await sending
        await exchange.shown
        await self.discord.quiet()
        answers = filter(None, [exchange.original, *exchange.follow_ups])
        return "\n".join(each.text for each in answers if each.private)

    @property
    def public(self):
        return [each for each in self.discord.in_channel(self.channel.id) if not each.private]

    def cards(self, text):
        return [each for each in self.public if text in each.text and not each.content]

    def is_gone(self, message):
        return message.id not in self.discord.messages

    @property
    def pings(self):
        return [each for each in self.public if each.content]

    @property
    def pushes(self):
        return [(who, words.split("\n")[0]) for who, words in self.discord.pushes[self._pushes :]]

    @property
    def refused(self):
        made = self.discord.requests[self._requests :]
        return [each.code for each in made if each.status in range(400, 500)]

    async def combat(self):
        """Brannoch has declared, so Ilsabet's declaration passes the round to the GM."""
        await self.start("aa", "Brannoch", "Ilsabet")
        card = await self.gm.slash("aa combat")
        await self.do(self.ana.send_press(card, "Play a Part"))
        return card

    def declare(self):
        return self.do(self.bo.send_slash("aa declare", turn="part"))

    async def duel(self):
        """Wren has picked, and Oswin's hand is in Bo's direct messages."""
        await self.start("leaf", "Wren", "Oswin")
        await self.bo.slash("leaf dm")
        card = await self.ana.slash("leaf challenge", target="Oswin")
        await self.do(self.ana.send_press(card, "Attack"))
        (hand,) = self.discord.in_channel(self.bo.id + 1)
        return card, hand


@pytest.fixture
def at(shared):
    discord, bot = shared
    yield lambda **place: Table(discord, **place)
    assert not discord.faults and "Traceback" not in bot.log, bot.log


async def health(table):
    return (await table.ana.slash("sheet")).text.split("Health ")[1].split("/")[0]


# Late


async def test_moves_that_are_replayed_too_late_do_not_count(at):
    table = await at().start("aa", "Brannoch")
    await table.bo.slash("character pick", name="Ilsabet")
    card = await table.gm.slash("aa call", affinity="Fire", characters="Ilsabet")
    full = int(await health(table))
    await table.discord.quiet()
    shown = len(table.public)
    async with table.discord.gateway.silent():
        await table.gm.send_slash("aa damage", characters="Brannoch", amount=4)
        await table.bo.send_press(card, "Roll")
        await table.ana.send_slash("resume")
        await asyncio.sleep(3.1)
        again = await table.gm.send_slash("aa damage", characters="Brannoch", amount=1)
    await again.shown
    await table.discord.quiet()
    assert int(await health(table)) == full - 1 and "To roll: Ilsabet" in card.text
    assert len(table.public) == shown + 1 and table.refused == [10062] * 3


async def test_one_slow_interaction_does_not_let_the_next_late_one_count(at):
    table = await at().start("aa", "Brannoch")
    full = int(await health(table))
    for late, amount in ((1.8, 1), (3.1, 4)):
        async with table.discord.gateway.silent():
            await table.gm.send_slash("aa damage", characters="Brannoch", amount=amount)
            await asyncio.sleep(late)
        await table.discord.quiet(0.6)
    assert int(await health(table)) == full - len(table.cards("1 damage"))


async def test_a_move_whose_token_dies_on_the_way_is_shown_by_another_route(at):
    table = await at().start("aa", "Brannoch")
    table.discord.fail("POST", "callback", 502, times=2)  # tried again after 1 second, and after 4
    await table.gm.send_slash("aa damage", characters="Brannoch", amount=4)
    await until(lambda: table.cards("4 damage"))
    assert table.refused == [10062]


@pytest.mark.parametrize("off", [-600, 600])
async def test_a_host_whose_clock_is_off_loses_no_move(tmp_path, off):
    async with open_stand_in() as discord, running(discord, tmp_path, GAMES="aa"):
        discord.advance(off)
        table = await Table(discord).start("aa", "Brannoch")
        assert table.cards("begins here") and table.cards("plays Brannoch")
        form = await table.bo.send_slash("aa create")
        await form.shown
        deferred = [each for each in discord.exchanges.values() if each.callback_type == 5]
        assert form.form and len(deferred) == 1 and not table.refused


# Places that are closed to the bot


@pytest.mark.parametrize("place", CLOSED)
async def test_an_earlier_token_keeps_the_card_current_and_clears_pings(at, place):
    table = at(**CLOSED[place])
    card = await table.combat()
    await table.declare()
    assert "the GM orders" in card.text and table.cards("Round 1") == [card]
    assert [ping.mentions for ping in table.pings] == [[table.gm.id]]
    assert table.refused == [50001] * (place == "a private thread")  # to find out, at the start


@pytest.mark.parametrize("place", CLOSED)
async def test_with_no_token_left_the_card_is_posted_anew_and_a_press_removes_the_old_one(
    at, place
):
    table = at(**CLOSED[place])
    old = await table.combat()
    table.discord.advance(HOUR / 2)
    assert "could not" not in await table.declare()
    (new,) = table.cards("the GM orders")
    assert "Play a Part" in old.buttons and f"/{new.id})" in table.pings[-1].content
    answer = await table.do(table.bo.send_press(old, "Play a Part"))
    assert "nothing was changed" in answer and "That counted" not in answer
    assert table.is_gone(old) and not table.is_gone(new)
    assert len(table.refused) <= 1


async def test_a_route_that_was_refused_is_not_tried_again_and_is_explained_once(at):
    table = at()
    _, hand = await table.duel()
    table.channel.bot_may = Permissions.none()
    table.discord.advance(HOUR / 2)
    first = await table.do(table.bo.dm.send_press(hand, "Defend"))
    second = await table.do(table.bo.dm.send_press(hand, "Defend"))
    assert "That counted" in first and "allow View Channel" in first and not second
    assert table.refused == [50001]

    table.channel.bot_may = usual_permissions()
    await table.do(table.gm.send_slash("campaign check"))
    await table.do(table.gm.send_slash("character rename", character="Wren", name="Lark"))
    assert len(table.cards("Lark 0–1 Oswin")) == 1


async def test_a_pick_by_direct_message_shows_in_a_private_channel(at):
    table = at(**CLOSED["a private channel"])
    card, hand = await table.duel()
    await table.do(table.bo.dm.send_press(hand, "Defend"))
    assert "Wren 0–1 Oswin" in card.text and not table.refused
    wanted = f"⏳ <@{table.ana.id}> · Pick your tokens: Wren and Oswin"
    assert table.pushes[-1] == (table.ana.id, wanted)


@pytest.mark.parametrize("heard", [True, False])
async def test_a_card_in_an_archived_thread_is_posted_anew(at, heard):
    table = at(kind=ChannelType.public_thread)
    old, hand = await table.duel()
    table.discord.advance(72 * HOUR)
    table.channel.archived = True
    if heard:
        await table.discord.set_thread(table.channel)
    assert not await table.do(table.bo.dm.send_press(hand, "Defend"))
    (new,) = table.cards("Wren 0–1 Oswin")
    (ping,) = table.pings
    assert f"/{new.id})" in ping.content and table.is_gone(old) and not table.channel.archived
    assert table.refused == [50083] * (not heard)


async def test_a_locked_thread_is_explained_once(at):
    table = at(kind=ChannelType.public_thread)
    _, hand = await table.duel()
    await table.discord.set_thread(table.channel, archived=True, locked=True)
    first = await table.do(table.bo.dm.send_press(hand, "Defend"))
    assert "is locked" in first and "Manage Threads" in first
    assert not await table.do(table.bo.dm.send_press(hand, "Defend"))
    assert table.refused == [160005]


async def test_a_voice_channels_chat_needs_connect(at):
    may = usual_permissions()
    may.connect = False
    table = at(kind=ChannelType.voice, bot_may=may)
    assert "allow Connect." in await table.do(table.gm.send_slash("campaign start", game="aa"))


async def test_without_attach_files_a_card_goes_without_its_picture(at):
    may = usual_permissions()
    may.attach_files = False
    table = await at(bot_may=may).start("blessed", "Marisol")
    await table.gm.slash("character opponent", name="Gutter Imp")
    card = await table.gm.slash("blessed combat", foes="Gutter Imp")
    assert card.files
    await table.do(table.ana.send_choice(card, "Roll for position", "Head"))
    assert "Marisol · on 0 · Head" in card.text and not card.files and not table.refused


async def test_a_deleted_card_is_posted_again_by_a_move_in_it(at):
    table = at()
    card = await table.combat()
    del table.discord.messages[card.id]
    assert "has been deleted" in await table.declare()
    (new,) = table.cards("the GM orders")
    assert f"/{new.id})" in table.pings[-1].content


async def test_a_card_that_was_found_deleted_earlier_comes_back_too(at):
    table = at()
    card = await table.combat()
    del table.discord.messages[card.id]
    await table.do(table.gm.send_slash("character rename", character="Brannoch", name="Zed"))
    assert not table.cards("Round 1")
    await table.declare()
    (new,), (ping,) = table.cards("the GM orders"), table.pings
    assert f"/{new.id})" in ping.content and ping.mentions == [table.gm.id]


async def test_what_found_no_route_is_made_up_for_at_the_next_interaction_there(at):
    table = at(**CLOSED["a private channel"])
    _, hand = await table.duel()
    for round_number in (2, 3):
        table.discord.advance(96 * HOUR)
        assert "That counted, but" in await table.do(table.bo.dm.send_press(hand, "Defend"))
        assert not table.cards(f"round {round_number}")
        await table.do(table.gm.send_slash("help"))
        (card,) = table.cards(f"round {round_number}")
        assert any(f"/{card.id})" in p.content and table.ana.id in p.mentions for p in table.pings)
        await table.do(table.ana.send_press(card, "Attack"))


async def test_a_thread_of_which_nothing_is_known_gets_no_guess_for_advice(tmp_path):
    async with open_stand_in() as discord:
        async with running(discord, tmp_path, GAMES="leaf"):
            table = Table(discord, **CLOSED["a private thread"])
            _, hand = await table.duel()
        async with running(discord, tmp_path, GAMES="leaf"):
            advice = await table.do(table.bo.dm.send_press(hand, "Defend"))
    assert f"/campaign check in <#{table.channel.id}>" in advice and "View Channel" not in advice


async def test_a_hand_that_cannot_be_edited_into_a_card_is_sent_as_one(at):
    table = await at().start("leaf", "Wren", "Oswin")
    await table.bo.slash("leaf dm")
    table.discord.fail("PATCH", f"^channels/{table.bo.id + 1}", 400)
    await table.do(table.ana.send_slash("leaf challenge", target="Oswin"))
    words, hand = table.discord.in_channel(table.bo.id + 1)
    assert words.content and hand.button("Attack") and not table.pings


async def test_closed_direct_messages_are_tried_once(at):
    table = await at().start("leaf", "Wren", "Oswin")
    await table.bo.slash("leaf dm")
    table.discord.channel(table.bo.id + 1).deaf = True
    for _ in range(2):
        await table.do(table.ana.send_slash("leaf challenge", target="Oswin"))
    assert not table.cards("could not send you a direct message")
    assert table.refused == [50007]


# A network that fails


@pytest.mark.parametrize("times", [1, 3])
async def test_a_reset_connection_costs_neither_the_card_nor_the_ping(at, times):
    table = at()
    card = await table.combat()
    table.discord.fail("PATCH", "", RESET, times)
    await table.declare()
    await until(lambda: "the GM orders" in card.text and "orders" in table.pushes[-1][1])
    assert table.pushes[-1] == (table.gm.id, f"⏳ <@{table.gm.id}> · Round 1: the GM orders")


@pytest.mark.parametrize("status", [502, RESET])
async def test_a_reply_that_was_posted_despite_an_error_is_kept_current(at, status):
    table = await at().start("aa", "Brannoch", "Ilsabet")
    table.discord.fail("POST", "callback", status, afterwards=True)
    card = await table.gm.slash("aa combat")
    await until(lambda: table.pings)
    await table.declare()
    assert table.cards("Round 1") == [card] and f"<@{table.bo.id}>" not in card.text
    assert table.refused == [40060]


@pytest.mark.parametrize("status", [502, RESET])
@pytest.mark.parametrize("afterwards", [True, False])
async def test_a_follow_up_that_meets_an_error_is_posted_once(at, status, afterwards):
    table = await at().start("aa", "Brannoch")
    table.discord.fail("POST", "^webhooks", status, afterwards=afterwards)
    card = await table.gm.slash("aa call", affinity="Fire")
    await table.discord.quiet(1.3)  # longer than discord.py would wait to try again
    assert len(table.pings) == 1
    await table.do(table.ana.send_press(card, "Roll"))
    assert not table.pings


async def test_a_post_in_the_channel_that_meets_an_error_is_posted_once(at):
    table = await at().start("aa", "Brannoch")
    await table.gm.slash("aa npc", name="Lurker", hidden=True)
    table.discord.fail("POST", "^channels", RESET, afterwards=True)
    await table.do(table.gm.send_slash("aa combat", foes="Lurker"))
    assert len(table.cards("Round 1")) == 1


async def test_a_slow_deletion_holds_up_neither_the_new_card_nor_the_ping(at):
    table = at()
    old = await table.combat()
    table.discord.advance(2 * HOUR)
    table.discord.fail("DELETE", f"^channels.*{old.id}", 429, times=4)
    new = await table.gm.slash("resume")
    await table.bo.press(new, "Play a Part")
    await until(lambda: table.is_gone(old) and not table.discord.faults)
    await table.discord.quiet()
    assert "the GM orders" in new.text
    (ping,) = table.pings
    assert f"/{new.id})" in ping.content


async def test_more_old_cards_than_may_be_edited_at_once_all_end_up_current(at):
    table = await at().start("aa", "Brannoch")
    cards = [await table.gm.slash("aa call", affinity="Fire") for _ in range(4)]
    await table.discord.quiet()
    table.discord.advance(2 * HOUR)
    await table.gm.send_slash("character rename", character="Brannoch", name="Zed")
    await until(lambda: all("Zed" in card.text for card in cards))
    assert 30046 in table.refused


# The client


async def test_a_menu_can_be_used_again_after_a_refusal_a_panel_or_a_form(at):
    table = at(**CLOSED["a private channel"])
    card = await table.combat()
    await table.declare()
    for _ in range(2):
        assert "Only a GM" in await table.do(table.ana.send_choice(card, "Who goes", "Brannoch"))

    table = await at(**CLOSED["a private channel"]).start("3d20", "Hesper", "Corvin")
    await table.gm.slash("character opponent", name="Ditch Robber")
    card = await table.gm.slash("3d20 combat", foes="Ditch Robber")
    await table.do(table.ana.send_press(card, "Act…"))
    (panel,) = [each for each in table.discord.in_channel(card.channel_id) if each.menu("Help")]
    for _ in range(2):
        picked = await table.ana.send_choice(panel, "Help", "Corvin")
        await table.discord.quiet()
        assert picked.form
    assert not table.refused


async def test_a_menu_on_a_card_that_cannot_be_drawn_again_is_freed_too(at):
    table = await at().start("aa")
    offer = await table.ana.slash("sheet")
    await table.do(table.gm.send_press(await table.gm.slash("campaign end"), "End the campaign"))
    before = repr(offer)
    for _ in range(2):
        await table.do(table.ana.send_choice(offer, "Play a ready-made", "Quill"))
    assert repr(offer) == before and offer.exchange and not table.refused


async def test_labels_from_the_box_are_taken(at):
    table = await at().start("leaf")
    (label,) = await table.ana.suggestions("character pick", "name", "Wren")
    assert label != "Wren"
    assert "plays Wren" in (await table.ana.slash("character pick", name=label)).text
    first, *_ = await table.ana.suggestions("leaf action", "using", "Climb")
    both, *_ = await table.ana.suggestions("leaf action", "using", f"{first}, Rope")
    card = await table.ana.slash("leaf action", obstacle="Cliff", using=both)
    assert both == "Climbing, Rope" and "Tally 2" in card.text


async def test_a_large_export_is_deferred_before_it_is_uploaded(at):
    table = await at().start("aa")
    for name in ("Rat", "Bat", "Cat", "Gnat", "Eel", "Owl", "Fox", "Elk", "Yak", "Emu"):
        await table.gm.slash("aa npc", name=name, count=30)
    export = await table.gm.send_slash("campaign export")
    (file,) = (await export.shown).files.values()
    assert len(file) > 200_000 and export.callback_type == 5 and export.original.private


# Where the app is installed


async def test_an_app_without_its_bot_user_rolls_dice_but_starts_no_campaign(at):
    discord = at().discord
    gm = member(discord, guild=9)
    for command, options in (("campaign start", {"game": "aa"}), ("campaign reopen", {})):
        refusal = await gm.slash(command, **options)
        assert refusal.refused and "oauth2/authorize?client_id=" in refusal.markdown
    assert "not a member of this server" in (await gm.slash("campaign check")).text
    assert not (await gm.slash("roll", dice="2d6")).private


async def test_a_members_own_install_works_in_a_group_chat(at):
    table = at()
    chat = table.discord.add_channel(None, ChannelType.group, bot_is_in=False)
    ana, bo = (each.at(chat).with_own_install() for each in (table.ana, table.bo))
    assert [ana.is_offered(root) for root in ("roll", "help", "campaign", "aa")] == [1, 1, 0, 0]
    assert "Tableside" in (await ana.slash("help")).text
    hidden = await bo.slash("roll", dice="d6 sneaking", hidden=True)
    await table.do(bo.send_press(hidden, "Reveal"))
    await ana.slash("roll", dice="d6")
    assert [m.private for m in table.discord.in_channel(chat.id) if "sneaking" in m.text][-1:] == [
        0
    ]

    await ana.press(await ana.press(await ana.slash("privacy"), "Erase my data"), "Erase for good")
    (file,) = (await bo.press(await bo.slash("privacy"), "Export")).files.values()
    assert b"sneaking" in file and not table.refused
