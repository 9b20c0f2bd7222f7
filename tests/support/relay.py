"""A bad network between the bot and the tests' own PostgreSQL, on loopback.

A connection is *cut* when both ends are reset, and *stalled* when both stay open and nothing
passes, as when a firewall has forgotten it or a machine has lost its power.
"""

import asyncio
import contextlib
from dataclasses import dataclass, field

from sqlalchemy import make_url

CUT, STALL, STRAND = "cut", "stall", "strand"
"""To strand is to reset the bot's end alone. The server goes on waiting."""


@dataclass
class Trap:
    """Springs once, on the first request that holds `words`, after any that holds `past`."""

    how: str
    words: bytes
    delivered: bool
    """The request reaches the server, and it is the answer that is lost."""
    past: bytes = b""
    outage: str | None = None
    """What becomes of all other connections from then on."""
    sprung: asyncio.Event = field(default_factory=asyncio.Event)


class _End(asyncio.Protocol):
    def __init__(self, received, lost):
        self.data_received, self._lost, self.transport = received, lost, None

    def connection_made(self, transport):
        self.transport = transport

    def connection_lost(self, _error):
        self._lost()


class _Wire:
    def __init__(self, relay):
        self._relay, self._early, self._due, self.stalled = relay, b"", None, False
        self.bot, self.server = _End(self._asked, self._hang_up), _End(self._told, self._hang_up)
        self.dialling = asyncio.create_task(self._dial())

    async def _dial(self):
        if self._relay.outage:
            await asyncio.sleep(0)
            return self.spoil(self._relay.outage)
        loop = asyncio.get_running_loop()
        try:
            await loop.create_connection(lambda: self.server, "127.0.0.1", self._relay.to)
        except OSError:
            return self.spoil(CUT)
        if self.bot.transport.is_closing():
            return self._hang_up()
        return self.server.transport.write(self._early)

    def _asked(self, data):
        if self.stalled:
            return
        trap = self._relay.springs(data)
        if trap and not trap.delivered:
            self._spring(trap)
            return
        self._due = self._due or trap
        if self.server.transport:
            self.server.transport.write(data)
        else:
            self._early += data

    def _told(self, data):
        if self._due:
            self._spring(self._due)
        elif not self.stalled:
            self.bot.transport.write(data)

    def _spring(self, trap):
        self._due = None
        self.spoil(trap.how)
        if trap.outage:
            self._relay.fail(trap.outage, but=self)
        trap.sprung.set()

    def _hang_up(self):
        for end in () if self.stalled else (self.bot, self.server):
            if end.transport:
                end.transport.close()

    def spoil(self, how):
        self.stalled = True
        for end in {CUT: (self.bot, self.server), STRAND: (self.bot,), STALL: ()}[how]:
            if end.transport:
                end.transport.abort()


class Relay:
    def __init__(self, to):
        self.to, self.url, self.outage = to, "", None
        self.wires, self._traps = [], []

    def accept(self):
        self.wires.append(_Wire(self))
        return self.wires[-1].bot

    def trap(self, how, words, *, delivered=False, past=b"", outage=None):
        self._traps.append(Trap(how, words, delivered, past, outage))
        return self._traps[-1]

    def springs(self, request):
        for trap in self._traps:
            if trap.past in request:
                trap.past = b""
            if not trap.past and trap.words in request:
                self._traps.remove(trap)
                return trap
        return None

    def spoil(self, how, but=None):
        """The connections that there are. New ones work."""
        for wire in self.wires:
            if wire is not but:
                wire.spoil(how)

    def fail(self, how, but=None):
        """New ones too, until `mend`."""
        self.outage = how
        self.spoil(how, but)

    def mend(self):
        self.outage = None


@contextlib.asynccontextmanager
async def open_relay(database_url):
    """Its `url` names the same database."""
    direct = make_url(database_url)
    relay = Relay(direct.port)
    server = await asyncio.get_running_loop().create_server(relay.accept, "127.0.0.1", 0)
    relay.url = direct.set(port=server.sockets[0].getsockname()[1]).render_as_string(False)
    try:
        yield relay
    finally:
        server.close()
        await asyncio.gather(*(wire.dialling for wire in relay.wires))
        relay.spoil(CUT)
        await asyncio.sleep(0)
