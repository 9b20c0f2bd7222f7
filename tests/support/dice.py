"""Dice that do as a test says."""

import random
from collections import deque


class Scripted:
    """Shows the given faces in order. Any other roll fails, unless `seed` has allowed it."""

    def __init__(self, *faces):
        self.left = deque(faces)
        self.rolled = []
        self._random = None

    def script(self, *faces):
        self.left.extend(faces)

    def seed(self, seed):
        """Roll at random once the script has run out."""
        self._random = random.Random(seed)
        return self

    def roll(self, sides):
        assert self.left or self._random, f"a d{sides} was rolled that the test did not script"
        face = self.left.popleft() if self.left else self._random.randint(1, sides)
        assert 1 <= face <= sides, f"the script has {face} for a d{sides}"
        self.rolled.append((sides, face))
        return face
