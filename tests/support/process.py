"""The real `tableside` command, as a child process."""

import asyncio
import contextlib
import os
import sys
from pathlib import Path

from bot import Settings

ROOT = Path(__file__).parents[2]
TABLESIDE = (sys.executable, "-m", "bot")


class Process:
    def __init__(self, child):
        self.child, self.log = child, ""
        self._reading = asyncio.create_task(self._read())

    async def _read(self):
        while chunk := await self.child.stdout.read(65536):
            self.log += chunk.decode(errors="replace")

    async def ended(self):
        """The exit status."""
        await asyncio.wait_for(self._reading, 120)
        return await self.child.wait()

    async def kill(self):
        with contextlib.suppress(ProcessLookupError):
            self.child.kill()
        await self.ended()


async def spawn(folder, *command, **settings):
    """Runs in `folder`, with none of the settings of whoever runs the tests."""
    inherited = {k: v for k, v in os.environ.items() if k.lower() not in Settings.model_fields}
    environment = {**inherited, "PYTHONPATH": str(ROOT), **settings}
    pipes = {"stdout": asyncio.subprocess.PIPE, "stderr": asyncio.subprocess.STDOUT}
    return Process(
        await asyncio.create_subprocess_exec(*command, cwd=folder, env=environment, **pipes)
    )


async def tableside(folder, *arguments, **settings):
    """Run a command to its end. Returns the exit status and what it printed."""
    process = await spawn(folder, *TABLESIDE, *map(str, arguments), **settings)
    return await process.ended(), process.log


@contextlib.asynccontextmanager
async def running(discord, folder, command=(*TABLESIDE, "run"), **settings):
    """A bot that has connected to the stand-in."""
    gateway, before = discord.gateway, discord.gateway.identifies
    settings = {"COMMANDS_PER_MINUTE": "0", "LOG_LEVEL": "DEBUG", **discord.settings, **settings}
    process = await spawn(folder, *command, **settings)
    try:
        await until(lambda: gateway.identifies > before or process.child.returncode is not None)
        assert process.child.returncode is None, process.log
        yield process
    finally:
        await process.kill()


async def until(condition, seconds=60):
    for _ in range(seconds * 50):
        if condition():
            return
        await asyncio.sleep(0.02)
    raise AssertionError("it never happened")
