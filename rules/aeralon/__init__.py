"""The rules of Affinity: pools of d6, exertion that burns Hit Dice, and Resolve.

Its commands and cards belong in `bot.games.aeralon`.
"""
