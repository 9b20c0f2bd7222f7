"""Affinity and Aptitude: pools of d6, bumped with Aptitude, with Overflow to spend."""
