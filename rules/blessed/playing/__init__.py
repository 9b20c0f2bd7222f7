"""The book's chapter on playing: Checks, Attacks, Blessings, Help and Sparks.

Rounds and tracks belong in `endeavors`.
"""
