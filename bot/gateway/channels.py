"""Messages that no interaction's token reaches. These need permissions in their channel."""

from collections.abc import Sequence

import discord

from bot.gateway.render import Rendered
from bot.gateway.responder import Sent, only


def posted(client: discord.Client, channel_id: int, message_id: int) -> Sent:
    message = client.get_partial_messageable(channel_id).get_partial_message(message_id)
    return Sent(channel_id, message_id, lambda page: message.edit(**page.as_edit()))


async def send(
    client: discord.Client, channel_id: int | None, page: Rendered, ping: Sequence[int] = ()
) -> Sent:
    assert channel_id is not None
    channel = client.get_partial_messageable(channel_id)
    message = await channel.send(**page.as_new(), allowed_mentions=only(ping))
    return posted(client, channel_id, message.id)


async def delete(client: discord.Client, channel_id: int, message_id: int) -> None:
    await client.get_partial_messageable(channel_id).get_partial_message(message_id).delete()
