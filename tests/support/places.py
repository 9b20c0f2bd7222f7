"""Threads and channels that only some can look into."""

import discord

_PUBLIC, _PRIVATE = 11, 12


async def thread(table, *members, private=True, parent=None):
    parent, backend = parent or table.channel, table.env.backend
    kind = _PRIVATE if private else _PUBLIC
    made = backend.create_thread(parent.id, "aside", members[0].id, type=kind)
    for member in members[1:]:
        backend.add_thread_member(made.id, member.id)
    await table.env.settle()
    return next(each for each in parent.threads if each.id == made.id)


async def channel(table, *members, **denied):
    """What is `denied` to everyone, by default looking, is allowed to these members."""
    denied = denied or ({"view_channel": False} if members else {})
    rights = {table.guild.default_role: discord.PermissionOverwrite(**denied)}
    allowed = discord.PermissionOverwrite(**dict.fromkeys(denied, True))
    rights |= {member.actor: allowed for member in members}
    made = table.guild.create_text_channel("other", overwrites=rights)
    await table.env.settle()
    return made


async def room(table, *members):
    """A private channel of the campaign's. The first member is a GM."""
    made = await channel(table, *members)
    assert not (await members[0].slash("campaign channel", where=made)).refused
    return made


def questions(table):
    """What the bot has asked Discord about people and channels."""
    return [each.path for each in table.env.http_requests if each.method == "GET"]
