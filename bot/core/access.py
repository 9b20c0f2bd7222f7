"""What Discord does not let the bot do in a channel, what that costs, and how to mend it."""

from dataclasses import dataclass
from enum import Enum, auto

from bot.cards import Markup, channel, md


class Lack(Enum):
    """Something that the bot needs in a channel and does not have."""

    MEMBERSHIP = auto()
    """The app's commands are offered in the server, but its bot user is not there."""
    VIEW = auto()
    CONNECT = auto()
    """Without it, a voice channel's chat is closed."""
    THREAD = auto()
    """A private thread to which the bot has not been added."""
    UNLOCKED = auto()
    SEND = auto()
    SEND_IN_THREADS = auto()
    ATTACH = auto()


SHUT_OUT = frozenset({Lack.MEMBERSHIP, Lack.VIEW, Lack.CONNECT, Lack.THREAD, Lack.UNLOCKED})
"""With any of these, the bot can neither post nor edit as itself."""
SILENCED = SHUT_OUT | {Lack.SEND, Lack.SEND_IN_THREADS}
"""With any of these, it cannot post."""

_PERMISSIONS = {
    Lack.VIEW: "View Channel",
    Lack.CONNECT: "Connect",
    Lack.SEND: "Send Messages",
    Lack.SEND_IN_THREADS: "Send Messages in Threads",
    Lack.ATTACH: "Attach Files",
}
_PROBLEMS = {
    Lack.MEMBERSHIP: "I am not a member of this server",
    Lack.VIEW: "I cannot see {}",
    Lack.CONNECT: "I cannot reach the chat of {}",
    Lack.THREAD: "I am not in the private thread {}",
    Lack.UNLOCKED: "{} is locked",
    Lack.SEND: "I cannot post in {}",
    Lack.SEND_IN_THREADS: "I cannot post in {}",
    Lack.ATTACH: "I cannot attach files in {}",
}
_LATE = "After 15 quiet minutes, a move by direct message or from another channel"


@dataclass(frozen=True)
class Access:
    """How the bot stands in one channel."""

    channel_id: int = 0
    parent_id: int | None = None
    """For a thread or forum post, the channel whose permissions it has."""
    lacks: tuple[Lack, ...] = ()
    invite: str = ""
    """The link that adds the bot to a server."""
    reads_history: bool = True
    """Whether the member who is moving may scroll back to earlier cards."""

    def problem(self, lack: Lack) -> Markup:
        return md(_PROBLEMS[lack], channel(self.channel_id))

    def remedy(self, lack: Lack) -> Markup:
        if lack is Lack.MEMBERSHIP:
            link = Markup(f"[this link](<{self.invite}>)")
            return md("Someone with Manage Server can add me with {}.", link)
        if lack is Lack.THREAD:
            return md("Mention me in the thread once, which adds me to it.")
        if lack is Lack.UNLOCKED:
            return md("Someone with Manage Threads can unlock it.")
        template = "In {}, open **Edit Channel**, then **Permissions**. Add me, and allow **{}**."
        return md(template, channel(self.parent_id or self.channel_id), _PERMISSIONS[lack])


def cost(lack: Lack) -> str:
    if lack is Lack.MEMBERSHIP:
        return "No campaign can start here. Free dice work, and so does live play in an older one."
    if lack is Lack.UNLOCKED:
        return "Buttons do not work there, and its cards cannot be updated."
    if lack is Lack.ATTACH:
        return "Cards lose their pictures, and exports and transcripts may not arrive."
    if lack in SHUT_OUT:
        return (
            f"Live play works. {_LATE} shows here, and pings, only once someone uses me here again."
            " Older cards are posted again instead of updated, and older pings stay."
        )
    return f"Live play works. {_LATE} can update a card here, but not post one or ping."
