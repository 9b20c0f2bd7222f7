"""Affinity: pools of d6, exertion that burns Hit Dice, and Resolve."""
