"""How old an interaction is, on a host whose own clock may be off."""

import discord

from bot.core.ids import time_of

ANSWER_WITHIN = 3.0
"""Seconds after which Discord takes no first answer."""
_IN_A_ROW = 10


def seconds_of(snowflake: int) -> float:
    """Discord's own time. What has to expire is timed by the IDs of later interactions."""
    return time_of(snowflake).timestamp()


def lag_of(interaction_id: int) -> float:
    """Its age, plus however far the host's clock is ahead of Discord's."""
    return discord.utils.utcnow().timestamp() - seconds_of(interaction_id)


class Clock:
    """Only ever raises a doubt. Discord settles it, by taking or refusing an answer."""

    def __init__(self) -> None:
        self._ahead = 0.0
        self._doubted: list[float] = []

    def age(self, lag: float) -> float | None:
        """None if the lag is far from the usual: the interaction is late, or the clock is off."""
        age = lag - self._ahead
        if not -ANSWER_WITHIN < age < ANSWER_WITHIN / 2:
            return None
        self._ahead, self._doubted = min(self._ahead, lag), []
        return max(age, 0.0)

    def learn(self, lag: float) -> None:
        """An interaction that was doubted has been answered in time.

        A few seconds may be the network's, so those are believed only of many in a row.
        """
        self._doubted.append(lag)
        if abs(lag - self._ahead) >= ANSWER_WITHIN:
            self._ahead, self._doubted = lag, []
        elif len(self._doubted) == _IN_A_ROW:
            self._ahead, self._doubted = min(self._doubted), []
