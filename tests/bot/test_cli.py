import contextlib
import re
import sqlite3
import sys

import pytest

from bot import Settings
from bot.cli import main
from tests.support.process import ROOT, running, spawn, tableside, until
from tests.support.stand_in import member


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder, and no settings from the environment."""
    monkeypatch.chdir(tmp_path)
    for name in Settings.model_fields:
        monkeypatch.delenv(name.upper(), raising=False)
    return tmp_path


def test_env_example_shows_every_setting_with_its_default(folder):
    example = (ROOT / ".env.example").read_text()
    assert {n.lower() for n in re.findall(r"^#?([A-Z_]+)=", example, re.M)} == {
        *Settings.model_fields
    }
    defaults = Settings()
    (folder / ".env").write_text(re.sub(r"^#(?!DISCORD_)(?=[A-Z_]+=)", "", example, flags=re.M))
    assert Settings() == defaults


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_env_files_as_windows_editors_save_them(folder, encoding):
    text = 'discord_token = "abc" \r\n# Zoë’s bot\r\nGAMES=AA\r\nSHARD_COUNT=8\r\nSHARD_IDS=0-2, 7'
    (folder / ".env").write_bytes(text.encode(encoding))
    settings = Settings()
    assert settings.discord_token.get_secret_value() == "abc"
    assert (settings.games, settings.shard_ids) == (("aa",), (0, 1, 2, 7))


@pytest.mark.parametrize(
    ("env", "cause"),
    [
        (b"", "DISCORD_TOKEN is not set"),
        (b"GAMES=chess", "GAMES: name one or more of aa"),
        (b"COMMANDS_PER_MINUTE=lots", "COMMANDS_PER_MINUTE"),
        (b"SHARD_IDS=0-3", "SHARD_COUNT must be larger"),
        (b"DATABASE_URL=sqlite:///caf\xe9.db", "Save the file as UTF-8"),
    ],
)
def test_a_wrong_setting_is_named(folder, capsys, env, cause):
    (folder / ".env").write_bytes(env)
    assert main(["run"]) == 1 and cause in capsys.readouterr().err


async def test_a_rejected_token(discord, tmp_path):
    status, log = await tableside(tmp_path, "run", **discord.settings | {"DISCORD_TOKEN": "wrong1"})
    assert status == 1 and "rejected DISCORD_TOKEN" in log and "Reset Token" in log
    assert "Traceback" not in log and "wrong1" not in log


async def test_a_newer_database_is_refused_untouched(discord, tmp_path):
    path = tmp_path / "tableside.db"
    with contextlib.closing(sqlite3.connect(path)) as newer:
        newer.executescript("CREATE TABLE alembic_version AS SELECT '9999' AS version_num")
    before = path.read_bytes()
    status, log = await tableside(tmp_path, "run", **discord.settings)
    assert status == 1 and "newer Tableside" in log and path.read_bytes() == before


async def test_start_up_and_health(discord, tmp_path):
    beat = {"HEARTBEAT_FILE": str(tmp_path / "beat")}
    assert (await tableside(tmp_path, "health", **beat))[0] == 1
    async with running(discord, tmp_path, GAMES="aa", **beat) as bot:
        await until((tmp_path / "beat").exists)
        assert (await tableside(tmp_path, "health", **beat))[0] == 0
    guilds_only = 1
    assert discord.gateway.intents == guilds_only
    # View Channel, Send Messages, Attach Files, Send Messages in Threads
    assert f"permissions={1 << 10 | 1 << 11 | 1 << 15 | 1 << 38}" in bot.log
    for games, syncs in (("aa", 1), ("leaf", 2)):
        async with running(discord, tmp_path, GAMES=games):
            assert discord.syncs == syncs


async def test_the_health_check_loads_none_of_the_bot(tmp_path):
    (tmp_path / "beat").touch()
    script = "import sys, bot.cli; print(bot.cli.main(['health']), *sorted(sys.modules))"
    check = await spawn(tmp_path, sys.executable, "-c", script, HEARTBEAT_FILE="beat")
    await check.ended()
    status, *modules = check.log.split()
    assert status == "0" and not {"discord", "sqlalchemy", "PIL", "bot.core"} & set(modules)


async def test_an_outage_at_start_up_is_waited_out(discord, tmp_path):
    discord.fail("GET", "users/@me", 503)
    discord.fail("PUT", "commands", 503)
    async with running(discord, tmp_path, GAMES="aa") as bot:
        assert "begins here" in (await member(discord).slash("campaign start", game="aa")).text
    assert bot.log.count("Trying again") == 2 and "Traceback" not in bot.log


async def test_commands_that_are_refused_leave_the_old_ones_in_use(discord, tmp_path):
    async with running(discord, tmp_path, GAMES="aa"):
        discord.fail("PUT", "commands", 400, times=2)
    async with running(discord, tmp_path, GAMES="aa,leaf") as bot:
        assert "begins here" in (await member(discord).slash("campaign start", game="aa")).text
    assert "did not take the commands" in bot.log and discord.syncs == 1
    async with running(discord, tmp_path, GAMES="aa,leaf"):
        assert discord.syncs == 2


async def test_an_application_without_user_install_still_gets_its_commands(discord, tmp_path):
    for allowed in (False, True):
        discord.rest.user_install = allowed
        async with running(discord, tmp_path, GAMES="aa") as bot:
            assert member(discord).with_own_install().is_offered("roll") == allowed
        assert ("Tick User Install" in bot.log) != allowed and discord.commands


def test_the_containers_log_is_limited():
    assert re.search(r"logging:\n(\s+.*\n)*\s+max-size: ", (ROOT / "compose.yaml").read_text())


async def test_backup_while_running_and_restore(discord, tmp_path):
    gm = member(discord)
    async with running(discord, tmp_path, GAMES="aa"):
        await gm.slash("campaign start", game="aa")
        await gm.slash("character pick", name="Quill")
        assert (await tableside(tmp_path, "backup", "copy.db"))[0] == 0
        await gm.slash("character rename", character="Quill", name="Later")
        status, log = await tableside(tmp_path, "restore", "copy.db")
        assert status == 1 and "Stop the bot first" in log
    assert (await tableside(tmp_path, "restore", "copy.db"))[0] == 0
    (aside,) = tmp_path.glob("tableside-replaced-*.db")
    for path, name in ((tmp_path / "tableside.db", "Quill"), (aside, "Later")):
        async with running(discord, tmp_path, GAMES="aa", DATABASE_URL=f"sqlite:///{path}"):
            assert (await gm.slash("sheet")).text.startswith(name)


def test_backup_and_restore_refuse_what_would_lose_data(folder, capsys):
    (folder / "notes.txt").write_text("Not a database, but long enough to have a header. " * 9)
    for arguments, cause in (
        (["backup"], "no database"),
        (["backup", "notes.txt"], "exists already"),
        (["restore", "notes.txt"], "not a sound backup"),
        (["restore", "missing.db"], "no database"),
    ):
        assert main(arguments) == 1 and cause in capsys.readouterr().err
    assert [path.name for path in folder.iterdir()] == ["notes.txt"]
