"""The limit on how often one member may use the bot."""

import math
import time
from collections import Counter

_WINDOW = 60


class Throttle:
    """Counts uses in one-minute windows, so it remembers only the present minute's members."""

    def __init__(self, per_minute: int) -> None:
        self.per_minute = per_minute
        self._window_ends = 0.0
        self._uses: Counter[int] = Counter()

    def wait(self, user_id: int) -> int:
        """Count a use. Returns 0 if it is allowed, or else the seconds until one is."""
        if not self.per_minute:
            return 0
        now = time.monotonic()
        if now >= self._window_ends:
            self._window_ends = now + _WINDOW
            self._uses.clear()
        self._uses[user_id] += 1
        return 0 if self._uses[user_id] <= self.per_minute else math.ceil(self._window_ends - now)
