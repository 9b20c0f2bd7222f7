from types import SimpleNamespace

import discord

from bot.gateway.render import as_it_is


def test_an_edit_allows_each_mention_once_and_no_more_than_discords_hundred():
    message = SimpleNamespace(mentions=[discord.Object(each) for each in (7, 7, *range(1, 150))])
    allowed = as_it_is(message).as_edit()["allowed_mentions"].to_dict()["users"]
    assert len(set(allowed)) == len(allowed) == 100
