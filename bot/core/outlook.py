"""What Discord lets one member do in a server's channels, as plain values.

A transaction cannot ask Discord. It begins knowing only the channel that the member is in, which
is all that an ordinary move needs. If it needs more it raises `Unasked`, and is run again.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from storage.records import Place

Gates = frozenset[Hashable]
"""What keeps people out of a place. Whoever can look there can look where it has a subset."""


@dataclass(frozen=True)
class View:
    """How a member stands to one channel or thread."""

    looks: bool | None = True
    """None where Discord cannot say."""
    gates: Gates = frozenset()
    parent_id: int | None = None
    private_thread: bool = False
    writes: bool = False
    commands: bool = False
    writes_in_threads: bool = False
    moderates: bool = False
    """Whether they can look into all its private threads."""
    hears_bot: bool = False
    """Whether the bot can post there unasked."""


class Standing(Enum):
    """Whether someone belongs to a server."""

    MEMBER = auto()
    TIMED_OUT = auto()
    GONE = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class Outlook:
    """All that has been found out about one member, for one interaction."""

    views: Mapping[int, View] = field(default_factory=dict)
    roles: frozenset[int] = frozenset()
    standing: Standing | None = None
    """None in a direct message, until the campaign's server has been asked."""
    surveyed: bool = False
    """`views` has every channel of the server, though not its threads."""
    asked: frozenset[int] = frozenset()
    """The threads that have been asked about. Those without a view got no answer."""
    skipped: frozenset[int] = frozenset()
    """Those of them for which no request was made, because there were too many."""


class Unasked(Exception):
    """Rolls the transaction back, so that Discord can be asked about a server and these threads."""

    def __init__(self, guild_id: int, places: Sequence[Place] = ()) -> None:
        super().__init__()
        self.guild_id, self.places = guild_id, places
