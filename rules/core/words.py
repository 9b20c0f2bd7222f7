"""Numbers and lists as a sentence has them."""

from collections.abc import Iterable
from fractions import Fraction


def count(number: int, one: str, many: str = "") -> str:
    """`1 die`, `2 dice`. Without `many`, the plural adds an s."""
    return f"{number} {one if number == 1 else many or one + 's'}"


def signed(number: int) -> str:
    return f"{number:+d}"


def listed(words: Iterable[str], last: str = "and", most: int = 8) -> str:
    """`a, b and c`. Past `most` words, the rest are counted."""
    items = [f"{word}" for word in words]  # as in any f-string, where a name says whose it is
    if len(items) > most:
        items[most - 1 :] = [f"{len(items) - most + 1} more"]
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {last} {items[-1]}"


def percent(chance: Fraction) -> str:
    """One decimal, with halves rounded up. A chance is never rounded to a certainty."""
    tenths = int(chance * 1000 + Fraction(1, 2))
    if 0 < chance < 1 and tenths in (0, 1000):
        return "over 99.9%" if tenths else "under 0.1%"
    return f"{tenths // 10}.{tenths % 10}%"
