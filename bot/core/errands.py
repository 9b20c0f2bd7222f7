"""Reading that grows with a campaign's history, done a slice at a time.

A handler that is declared `reads` may be a generator. It yields after every few milliseconds of
work, and may find itself in a new transaction afterwards. So it loads what must agree before it
first yields, and asks for its replies after it last does.
"""

import time
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from storage import Store

T = TypeVar("T")

SLICE_SECONDS = 0.01


@dataclass(frozen=True)
class Progress:
    """How far long work has come."""

    doing: str
    done: int = 0
    total: int = 0
    """0 if it is not known, and then `done` counts `unit`."""
    unit: str = "moves"

    def __str__(self) -> str:
        if self.total:
            return f"{self.doing}: {min(99, self.done * 100 // self.total)}%"
        return f"{self.doing}: {self.done:,} {self.unit} so far" if self.done else f"{self.doing}…"


Errand = Generator[Progress, None, T]


class StartOver(Exception):
    """What an errand has read is no longer so, as after an erasure."""


def one_slice() -> Iterator[None]:
    """Goes round once, and then for as long as one transaction may take."""
    until = time.perf_counter() + SLICE_SECONDS
    yield
    while time.perf_counter() < until:
        yield


@dataclass
class Unfinished(Generic[T]):
    """An errand between two transactions."""

    errand: Errand[None]
    store: Store
    """The one that the errand reads through."""
    result: Callable[[], T]
    progress: Progress | None = None
    """None once it has ended."""

    def go_on(self, store: Store) -> T | None:
        """Do a slice. Returns the result, if that was the last."""
        self.store.connection = store.connection
        for _ in one_slice():
            self.progress = next(self.errand, None)
            if self.progress is None:
                return self.result()
        return None
