"""The rules of Affinity and Aptitude: pools of d6, bumped with Aptitude, with Overflow to spend.

Its commands and cards belong in `bot.games.aptitude`.
"""
