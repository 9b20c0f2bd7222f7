"""The rules of Aaron Councilman's untitled 3d20 draft.

Its commands and cards belong in `bot.games.three_d20`.
"""
