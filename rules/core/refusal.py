"""The one error that a rule raises."""


class Refusal(Exception):
    """An illegal move. The message is for a player: why not, and what would work."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message


def within(value: int, low: int, high: int, what: str) -> int:
    """`value`, provided that it lies between the bounds."""
    if not low <= value <= high:
        raise Refusal(f"{what} must be from {low} to {high}, and {value} is not.")
    return value
