"""The card kit: messages and forms as plain values, with users' text kept as text.

Nothing here knows of campaigns or games, or sends anything.
"""

from bot.cards.blocks import (
    BREAK,
    DIVIDER,
    Block,
    Button,
    Card,
    Choice,
    File,
    Listing,
    Menu,
    Style,
    Target,
    Tone,
    tag,
)
from bot.cards.forms import Answers, ChoiceField, Field, Form, NumberField, TextField
from bot.cards.markup import (
    Markup,
    bold,
    channel,
    dotted,
    heading,
    join,
    md,
    mention,
    quote,
    small,
    subheading,
)

__all__ = [
    "BREAK",
    "DIVIDER",
    "Answers",
    "Block",
    "Button",
    "Card",
    "Choice",
    "ChoiceField",
    "Field",
    "File",
    "Form",
    "Listing",
    "Markup",
    "Menu",
    "NumberField",
    "Style",
    "Target",
    "TextField",
    "Tone",
    "bold",
    "channel",
    "dotted",
    "heading",
    "join",
    "md",
    "mention",
    "quote",
    "small",
    "subheading",
    "tag",
]
