"""The stand-in refuses what Discord refuses. A kinder one would let the other tests pass idly."""

import pytest
from discord import ChannelType, Permissions

from tests.support import limits
from tests.support.stand_in import StandIn, guild_id
from tests.support.world import Exchange, Refused

WORDS = {"content": "Hello"}


@pytest.fixture
def discord():
    return StandIn([guild_id(0)])


async def code_of(discord, method, path, body=WORDS):
    try:
        await discord.rest.answer(method, path, body)
    except Refused as refusal:
        return refusal.body["code"] or refusal.status
    return None


def interaction(discord, **how):
    exchange = Exchange(discord.new_id(), guild_id(0) + 1, 1, **how)
    discord.exchanges[exchange.id] = exchange
    callback = ("POST", f"interactions/{exchange.id}/token/callback", {"type": 4, "data": WORDS})
    return callback, ("POST", f"webhooks/1/{exchange.id}")


async def test_a_tokens_life(discord):
    (answer, follow_up), (late, _) = interaction(discord), interaction(discord)
    codes = [await code_of(discord, *each) for each in (follow_up, answer, answer, follow_up)]
    assert codes == [10015, None, 40060, None]
    discord.advance(3.1)
    assert [await code_of(discord, *each) for each in (late, follow_up)] == [10062, None]
    discord.advance(15 * 60)
    assert await code_of(discord, *follow_up) == 50027


async def test_a_members_own_install_has_five_follow_ups(discord):
    answer, follow_up = interaction(discord, by_user_install=True)
    assert [await code_of(discord, *each) for each in (answer, *[follow_up] * 6)][-2:] == [
        None,
        40094,
    ]


@pytest.mark.parametrize(
    ("how", "code"),
    [
        ({"bot_may": Permissions.none()}, 50001),
        ({"bot_may": Permissions(view_channel=True)}, 50013),
        ({"kind": ChannelType.private_thread, "bot_is_in": False}, 50001),
        ({"kind": ChannelType.public_thread, "locked": True}, 160005),
    ],
)
async def test_closed_channels(discord, how, code):
    channel = discord.add_channel(guild_id(0), **how)
    assert await code_of(discord, "POST", f"channels/{channel.id}/messages") == code


async def test_rate_limits(discord):
    path = f"channels/{guild_id(0) + 1}/messages"
    discord.now = lambda: 2e9
    assert [await code_of(discord, "POST", path) for _ in range(51)] == [None] * 50 + [429]
    discord.now = lambda: 2e9 + 3601
    edit = ("PATCH", f"{path}/{min(discord.messages)}")
    assert [await code_of(discord, *edit) for _ in range(4)] == [None] * 3 + [30046]


def text(length):
    return {"type": 10, "content": "x" * length}


def form(**field):
    control = {"type": 4, "custom_id": "a", "style": 1, **field}
    fields = [{"type": 18, "label": "A", "component": control}]
    return {"type": 9, "data": {"title": "T", "custom_id": "f", "components": fields}}


@pytest.mark.parametrize(
    ("path", "fits", "too_much"),
    [
        ("messages", {"components": [text(1)] * 40}, {"components": [text(1)] * 41}),
        ("messages", {"components": [text(2000)] * 2}, {"components": [text(2001)] * 2}),
        ("messages", {"content": "x" * 2000}, {"content": "x" * 2001}),
        ("x/callback", form(value="a b"), form(value="a\nb")),
        ("x/callback", form(value="ab", max_length=2), form(value="abc", max_length=2)),
        ("x/commands", [{"name": "a"}] * 100, [{"name": "a"}] * 101),
        ("x/commands", [{"name": "a"}], [{"name": "a", "description": "x" * 101}]),
        ("x/commands", *([{"name": "a", "channel_types": [kind]}] for kind in (15, 16))),
    ],
)
def test_limits(path, fits, too_much):
    assert not limits.broken_by("POST", path, fits) and limits.broken_by("POST", path, too_much)
