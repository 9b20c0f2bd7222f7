"""The rules of Humanity, Blessed. Its commands and cards belong in `bot.games.blessed`.

With no bot, use `state`. Each move returns a new `State`, and a refused one changes nothing:

>>> from rules.blessed.characters.ready_made import CHARACTERS
>>> from rules.blessed.stage import Role
>>> from rules.blessed.state import State, make, options, roll
>>> class Threes:
...     def roll(self, sides):
...         return 3
>>> start = State(roles={1: Role("Odile")}, sheets={1: CHARACTERS["Odile"]})
>>> rolled = roll(start, Threes(), 1, "Head")
>>> rolled.check.result, list(options(rolled, 1))[:4]
('Failure', ['Done', 'Claim Locks', 'Claim Spotting Fraud', 'Spark'])
>>> sparked = make(rolled, Threes(), 1, "Spark")
>>> sparked.check.result, sparked.sheets[1].blessings, rolled.sheets[1].blessings
('Minor Success', (6,), (4, 4, 6))

One move may change several sheets, the `Setup`, a `Check` and an `Endeavor`, so it is played on a
`Stage`, a working copy that is made for it. Each situation lists its legal `Move`s, and
`play.carry_on` does whatever follows from one.

Checks and Endeavors know no Specialization, Condition, Ethic, tag or optional Stat by name. Each of
those is one class in `effects`, which overrides the hooks of `Effect` that it needs.
"""

from rules.blessed import effects, released

__all__ = ["effects"]

released.keep_old_paths()
