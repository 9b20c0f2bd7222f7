"""Stand-ins for members' IDs.

An imported campaign's players, and members who erased their data, have a *seat* where a Discord ID
would be. Seats lie above every number in a game and below every real ID.
"""

FIRST_SEAT = 10**12
THE_BOT = FIRST_SEAT
"""Who made a move that followed by itself."""


def seat(number: int) -> int:
    return FIRST_SEAT + number % FIRST_SEAT


def is_seat(user_id: int | None) -> bool:
    return user_id is not None and FIRST_SEAT <= user_id < 2 * FIRST_SEAT
