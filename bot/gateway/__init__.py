"""The one place that speaks to Discord: commands in, cards out.

Nothing here decides what a move does or who may see it: `bot.core` has done that.
"""
