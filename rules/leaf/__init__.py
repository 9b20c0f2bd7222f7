"""The rules of LEAF: circles of Abilities and Traits, and contests of secretly chosen tokens.

Its commands and cards belong in `bot.games.leaf`.
"""
