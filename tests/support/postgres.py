"""A PostgreSQL server of the tests' own, on loopback."""

import itertools
import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest

GUARDED = "guarded"
"""The one user, if a test makes it, who needs a password."""


def _programs():
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=""
    )
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("PostgreSQL is not installed")
    return Path(found).resolve().parent


async def sql(url, *statements):
    """Run each by itself, past the bot's own code. Returns the last one's first value."""
    import asyncpg

    connection = await asyncpg.connect(url)
    try:
        return [await connection.fetchval(each) for each in statements][-1]
    finally:
        await connection.close()


def server(*, fsync=True):
    """Yields a function that makes an empty database and returns its URL."""
    programs = _programs()
    # PostgreSQL does not run as root.
    user = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = str(probe.getsockname()[1])
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def run(program, *arguments):
            command = [programs / program, *arguments]
            subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

        def new_database(numbers=itertools.count()):  # noqa: B008
            name = f"table{next(numbers)}"
            run("createdb", "-h", "127.0.0.1", "-p", port, "-U", "tableside", name)
            return f"postgresql://tableside@127.0.0.1:{port}/{name}"

        run("initdb", "-D", "data", "-U", "tableside", "-A", "trust", "-E", "UTF8", "--no-sync")
        rules = Path(folder, "data", "pg_hba.conf")
        rules.write_text(f"host all {GUARDED} 127.0.0.1/32 scram-sha-256\n{rules.read_text()}")
        options = f"-h 127.0.0.1 -p {port} -c unix_socket_directories= -c fsync={fsync}"
        run("pg_ctl", "start", "-D", "data", "-l", "log", "-o", options, "--wait")
        try:
            yield new_database
        finally:
            run("pg_ctl", "stop", "-D", "data", "-m", "immediate")
