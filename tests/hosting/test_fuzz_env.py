"""Mangled `.env` files give settings or a refusal in words. FUZZ sets how many are tried."""

import contextlib
import os
import random
import time
import tracemalloc

from bot import Settings
from storage import Database, StorageError
from tests.support.process import ROOT

SECRETS = ("Qz7Xv9Kw", "Jp4Wq8Zx", "Vb6Yk3Qj", "Xw5Zq2Kv")
SOUND = {
    "DISCORD_TOKEN": [".".join(SECRETS[:3])],
    "DATABASE_URL": [
        "sqlite:///data/t.db",
        f"postgresql://me:{SECRETS[3]}@localhost:5432/t?port=1",
    ],
    "BACKUPS_KEPT": ["7"],
    "BACKUP_FOLDER": ["copies", r"C:\bots\new", "~/copies"],
    "GAMES": ["aa,leaf"],
    "COMMANDS_PER_MINUTE": ["120"],
    "PING_AFTER_SECONDS": ["0"],
    "DAYS_KEPT_AFTER_REMOVAL": ["30"],
    "SHARD_COUNT": ["8", "10000"],
    "SHARD_IDS": ["0-3,7"],
    "DISCORD_API_URL": ["http://localhost:8080/api/v10"],
    "DISCORD_GATEWAY_URL": ["ws://[::1]:8080/"],
    "HEARTBEAT_FILE": ["beat"],
    "LOG_LEVEL": ["INFO"],
}
PIECES = [
    *"\"'`=#$\\/@:?&%~,;.-[]{} \t\n\r\0\x1b\x85\u2028\ufeff\u200b\u202e“”é²٣🐉",
    *("${GAMES}", "${X:-", "export ", "%00", "9" * 5000, "0-9999," * 500, " " * 7000, "x" * 300),
]
ENCODINGS = ["utf-8"] * 12 + ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
SECONDS, BYTES = 5, 20_000_000


def mangled(rng, example):
    lines = rng.sample(example, 3)
    for name in rng.sample(sorted(SOUND), rng.randint(1, 6)):
        quote = rng.choice(["", "", '"', "'"])
        lines.append(f"{name}={quote}{rng.choice(SOUND[name])}{quote}")
    text = rng.choice(["\n", "\r\n"]).join(lines[rng.choice([0, 3, 3]) :])
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(text) + 1)
        put = rng.choice([*PIECES, "", "", "", "\n", "\n", text[at // 2 : at]])
        text = text[:at] + put + text[at + rng.choice([0, 0, 1, 3]) :]
    return text.encode(rng.choice(ENCODINGS), "replace")


def test_any_env_file_gives_settings_or_a_refusal_and_no_secret(host):
    """`restore` reads the settings and the database's URL, and then finds no backup."""
    example, outcomes = (ROOT / ".env.example").read_text("utf-8").splitlines(), set()
    host("restore", "missing.db")  # which loads the code
    tracemalloc.start()
    try:
        for seed in range(int(os.environ.get("FUZZ", "150"))):
            host.writes(env := mangled(random.Random(seed), example))
            tracemalloc.reset_peak()
            began, held = time.process_time(), tracemalloc.get_traced_memory()[0]
            status, lines = host("restore", "missing.db")
            assert time.process_time() - began < SECONDS, seed
            assert tracemalloc.get_traced_memory()[1] - held < BYTES, seed
            assert status == 1 and lines, (seed, env)
            for line in lines:
                assert line.isprintable() and len(line) < 400, (seed, line)
                assert not any(each[:4].lower() in line.lower() for each in SECRETS), (seed, line)
            if "pg_restore" in lines[-1]:
                with contextlib.suppress(StorageError):
                    Database(Settings().database_url)  # which does not connect
            outcomes.add("missing.db" in lines[-1])
    finally:
        tracemalloc.stop()
    assert outcomes == {True, False} and host.files() == [".env"]
