"""Names and notes stay text."""

import pytest

from bot.cards.markup import escape


@pytest.mark.parametrize(
    ("typed", "sent"),
    [
        ("**Bo_b`", r"\*\*Bo\_b\`"),
        ("# Big\n-# small\n> quote\n1. one", "\\# Big\n\\-# small\n\\> quote\n1\\. one"),
        ("[a](http://a.test)", "\\[a\\](http:\u200b//a.test)"),
        ("@everyone <@1> <#2>", "@\u200beveryone \\<@\u200b1> \\<#2>"),
        ("||spoiler||", r"\|\|spoiler\|\|"),
    ],
)
def test_escaping(typed, sent):
    assert escape(typed) == sent
