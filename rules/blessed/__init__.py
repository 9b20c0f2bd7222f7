"""Humanity, Blessed.

State is frozen: a `Sheet`, the `Setup`, a `Check` and an `Endeavor`. One move may change several of
them, so it is played on a `Stage`, a working copy from which the new state is read afterwards.
Each situation lists its legal `Move`s, and `play.carry_on` does whatever follows from one.

Checks and Endeavors know no Specialization, Condition, Ethic, tag or optional Stat by name. Each of
those is one class in `effects`, which overrides the hooks of `Effect` that it needs.
"""

from rules.blessed import effects

__all__ = ["effects"]
