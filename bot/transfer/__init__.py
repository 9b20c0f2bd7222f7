"""Characters and campaigns as files: writing, reading and checking them.

The commands that send and receive the files belong in `bot.commands`.
"""
