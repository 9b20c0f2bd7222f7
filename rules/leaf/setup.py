"""A campaign's house rules."""

from rules.core import Document


class Setup(Document):
    """What the table has agreed."""

    bot_plays_npcs: bool = False
    """Whether obstacles and adversaries start with their tokens in the bot's hands."""
