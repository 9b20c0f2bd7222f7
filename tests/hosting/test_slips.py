"""What a host may get wrong in `.env` or on the command line, and the one line that it earns."""

from pathlib import Path

import pytest
from pydantic import ValidationError

from bot import Settings
from tests.support.platforms import needs_posix

SECRET = "Hunter2Swordfish"
TOKEN = "DISCORD_TOKEN=a.b.c\n"


def one_line(said, status=1):
    assert said[0] == status and len(said[1]) == 1, said
    assert "hunter" not in said[1][0].lower() and "swordfish" not in said[1][0].lower()
    return said[1][0]


@pytest.mark.parametrize(
    ("env", "says"),
    [
        ("COMMANDS_PER_MINUTE=1.000", "COMMANDS_PER_MINUTE: write a whole number of 0 or more"),
        ("COMMANDS_PER_MINUTE=1,000", "in digits alone"),
        ("PING_AFTER_SECONDS=2m", "PING_AFTER_SECONDS: write a whole number from 0 to 600"),
        ("DAYS_KEPT_AFTER_REMOVAL=0", "from 1 to 3650"),
        ("BACKUPS_KEPT=off", "BACKUPS_KEPT: write a whole number from 0 to 365"),
        ("SHARD_COUNT=99999999999\nSHARD_IDS=0", "SHARD_COUNT: write a whole number from 1 to"),
        ("SHARD_COUNT=4\nSHARD_IDS=1-4", "SHARD_COUNT must be larger"),
        ("SHARD_COUNT=4\nSHARD_IDS=3-1", "like 0-3,7"),
        ("LOG_LEVEL=verbose", "LOG_LEVEL: write one of DEBUG, INFO, WARNING, ERROR"),
        (f"GAMES={SECRET}", "GAMES: name one or more of aa"),
        ("DISCORD_API_URL=localhost:8080", "write an address like https://"),
        ("DISCORD_API_URL=http://[::1", "write an address like https://"),
        (f"DISCORD_API_URL=http://me:{SECRET}@localhost", "leave out the user and password"),
        ("DISCORD_GATEWAY_URL=ws://localhost:99999", "write an address like wss://"),
        (f"BACKUP_FOLDER=sftp://me:{SECRET}@localhost/copies", "write a path on this machine"),
        pytest.param("BACKUP_FOLDER=~nobody-at-all/copies", "names no user", marks=needs_posix),
        ("BACKUP_FOLDER==copies", "BACKUP_FOLDER: write a path"),
        ("# Games\n\nGAMES: leaf", "Line 3 of .env cannot be read. Write it on one line as GAMES="),
        ("GAMES leaf", "as GAMES=value"),
        ("set GAMES=leaf", "as GAMES=value"),
        ('$env:GAMES="leaf"', "as GAMES=value"),
        ('"GAMES"="leaf"', "as GAMES=value"),
        (f'DISCORD_TOKEN="{SECRET}', "quotation marks on both sides"),
        (f'DISCORD_TOKEN="{SECRET}\nGAMES=leaf"', "Line 1 of .env opens a quotation mark"),
        ("NOTE='mine\nGAMES=leaf\n# Zoe'", "Line 1 of .env opens a quotation mark"),
        (f"DISCORD_TOKEN={SECRET}GAMES=leaf", "Give each setting its own line"),
        (b"GAMES=aa\n" + "LOG_LEVEL=DEBUG".encode("utf-16-le"), "Save the file as UTF-8"),
        ("{\\rtf1\\ansi\nGAMES=leaf}", "Save the file as UTF-8"),
        ("A=xx\n" + "A=${A}${A}${A}${A}\n" * 40 + "GAMES=${A}", "grows too long"),
        pytest.param("#\n" * 40_000, "too long for settings", id="long"),
    ],
)
def test_a_setting_that_cannot_be_read_stops_with_its_remedy(host, env, says):
    host.writes(env)
    assert says in one_line(host("backup"))


@pytest.mark.parametrize(
    ("url", "says"),
    [
        ("tableside.db", "cannot be read. Write DATABASE_URL like sqlite+aiosqlite:///"),
        ("sqlite://data/tableside.db", "three slashes before a relative path"),
        ("sqlite:///data/", "names a folder"),
        ("sqlite:///.", "names a folder"),
        ("sqlite:///a%00b.db", "cannot be a file's"),
        ("sqlite:///:memory:", "names an SQLite file or PostgreSQL"),
        (f"mysql://me:{SECRET}@localhost/db", "names an SQLite file or PostgreSQL"),
        ("postgresql://me:Hunter2@Swordfish@localhost/db", "write @ as %40"),
        ("postgresql://me:Hunter2@Swordfish/x@localhost/db", "write @ as %40"),
        ("postgresql://me:Hunter2@Swordfish?x=y@localhost/db", "write @ as %40"),
        (f"postgresql://me/{SECRET}@localhost/db", "write @ as %40"),
        (f"postgresql://me:{SECRET}/db", "cannot be read"),
        (f"postgresql://me:{SECRET}@localhost:99999/db", "port is not from 1 to 65535"),
        (f"postgresql://localhost/db&password={SECRET}", "where they need a ?"),
        (f"postgresql://me:{SECRET}@localhost../db", "host cannot be read"),
        ("postgresql://localhost/db?port=usual", "port in the database URL is a number"),
        ("postgresql://localhost/db?command_timeout=5s", "command_timeout in the database URL is"),
        (f"psql 'postgresql://me:{SECRET}@localhost/db'", "cannot be read"),
    ],
)
def test_a_database_url_that_would_be_misread_is_refused_unquoted(host, url, says):
    host.writes(f"{TOKEN}DATABASE_URL={url}")
    for command in (["backup"], ["copy-db", "old.db"]):
        assert says in one_line(host(*command))
    assert host.files() == [".env"]


@pytest.mark.parametrize(
    ("env", "says"),
    [
        ("DATABSE_URL=x", "DATABSE_URL is no setting, and is ignored. Did you mean DATABASE_URL?"),
        ("GAME=leaf", "Line 1 of .env: GAME is no setting, and is ignored. Did you mean GAMES?"),
        (f"BOT_TOKEN={SECRET}", "Did you mean DISCORD_TOKEN?"),
        ("backup_dir=copies", "Did you mean BACKUP_FOLDER?"),
        ("TZ=UTC", "TZ is no setting, and is ignored. .env.example lists the settings."),
        (f"DISCORD_TOKEN=\n{SECRET}", "Line 2 of .env is ignored. Write NAME=value on one line"),
        (f"{SECRET}==", "Line 1 of .env names no setting"),
        ("GAMES=aa\nGAMES=leaf", "Line 2 of .env sets GAMES again, and the last one counts"),
        (f"DISCORD_TOKEN=${{{SECRET}}}", "stands for nothing"),
    ],
)
def test_a_line_that_does_nothing_is_pointed_out(host, env, says):
    host.writes(f"{env}\nHEARTBEAT_FILE=.env")
    assert says in one_line(host("health"), status=0)


def test_the_environment_is_pointed_out_where_it_misleads(host, monkeypatch):
    host.writes("HEARTBEAT_FILE=.env\nDISCORD_TOKEN=a.b.c")
    with monkeypatch.context() as patch:
        patch.setenv("DATABSE_URL", SECRET)
        assert "In the environment: DATABSE_URL is no setting" in one_line(host("health"), 0)
    with monkeypatch.context() as patch:
        patch.setenv("BACKUP_DIR", "copies")
        patch.setenv("BOT_TOKEN", "another program's, since ours is set")
        assert "Did you mean BACKUP_FOLDER?" in one_line(host("health"), 0)
    monkeypatch.setenv("DISCORD_TOKEN", SECRET)
    assert "DISCORD_TOKEN in the environment overrides" in one_line(host("health"), 0)


def test_a_file_by_another_name_is_pointed_out(host, caplog):
    (host.folder / ".env.txt").write_text(TOKEN)
    Settings()
    (host.folder / ".env").mkdir()
    Settings(databse_url="x")
    assert caplog.messages == [
        "There is no .env, and .env.txt is not read. Rename it to .env",
        ".env is a folder, so no settings come from it. Make it a file.",
        "In Settings(…): DATABSE_URL is no setting, and is ignored. Did you mean DATABASE_URL?",
    ]


@pytest.mark.parametrize(
    ("env", "name", "value"),
    [
        (
            r'DATABASE_URL="sqlite:///C:\bots\new\t.db"',
            "database_url",
            r"sqlite:///C:\bots\new\t.db",
        ),
        (r'DATABASE_URL="sqlite:///C:\\bots\\t.db"', "database_url", r"sqlite:///C:\bots\t.db"),
        (r"BACKUP_FOLDER='\\nas\backups'", "backup_folder", Path(r"\\nas\backups")),
        ("BACKUP_FOLDER=“my copies”", "backup_folder", Path("my copies")),
        ("BACKUP_FOLDER=~/copies", "backup_folder", Path.home() / "copies"),
        ("DIR=disk\nBACKUP_FOLDER=${DIR}/copies", "backup_folder", Path("disk/copies")),
        ("DATABASE_URL='postgres://a:$b#c@d/e' # mine", "database_url", "postgres://a:$b#c@d/e"),
        ('export GAMES=["LEAF", "aa"]', "games", ("leaf", "aa")),
        ("LOG_LEVEL=INFO\n\ufeffGAMES=leaf\u200b", "games", ("leaf",)),
        ("COMMANDS_PER_MINUTE=1_000", "commands_per_minute", 1000),
    ],
)
def test_what_can_mean_only_one_thing_is_read_so(host, caplog, env, name, value):
    host.writes(env)
    assert getattr(Settings(), name) == value and not caplog.messages


def test_a_token_is_taken_out_of_what_was_pasted_with_it(host, monkeypatch):
    monkeypatch.setenv("DISCORD_TOKEN", ' "Bot a.b.c" ')
    assert Settings().discord_token.get_secret_value() == "a.b.c"


def test_settings_show_no_secret_to_a_programmer_either(host):
    assert SECRET not in repr(Settings(database_url=f"postgresql://me:{SECRET}@localhost/db"))
    with pytest.raises(ValidationError) as refusal:
        Settings(games=SECRET)
    assert SECRET not in str(refusal.value)


@pytest.mark.parametrize(
    ("env", "says"),
    [("", "DISCORD_TOKEN is not set"), (f"DISCORD_TOKEN=<{SECRET}>", "that no token has")],
)
def test_a_token_that_cannot_be_one_is_not_sent(host, env, says):
    host.writes(f"{env}\nDISCORD_API_URL=http://127.0.0.1:1")
    line = one_line(host("run"))
    assert says in line and "Reset Token" in line


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        ([], "Name one of run, demo, doctor"),
        (["bakup"], "There is no such command. Did you mean backup?"),
        (["version"], "Did you mean --version?"),
        (["help"], "Did you mean --help?"),
        ([SECRET], "There is no such command. Name one of run"),
        (["run", SECRET], "too many arguments. Settings go in .env"),
        (["run", f"--token={SECRET}"], "There is no option --token. Settings go in .env"),
        (["run", "--token", SECRET], "There is no option --token."),
        (["demo", "--nobrowser"], "Did you mean --no-browser?"),
        (["demo", f"--no-browser={SECRET}"], "--no-browser"),
        (["demo", "--game", "lef"], "no such game. Did you mean leaf?"),
        (["demo", "leaf"], "A game goes after --game"),
        (["restore"], "required: file"),
        (["restore", f"postgresql://me:{SECRET}@localhost/db"], "not a URL"),
        (["backup", "my", "copies"], "a name with spaces in quotation marks"),
        (["copy-db", f"postgresql://me:{SECRET}@localhost/db", "a.db"], "the SQLite file first"),
    ],
)
def test_a_wrong_command_line(host, arguments, says):
    assert says in one_line(host(*arguments), status=2)


@pytest.mark.parametrize(
    ("url", "says"),
    [
        ("postgresql:///db?host=localhost,localhost&port=1,2,3", "one port for each host"),
        ("postgresql://localhost/db?password=Hunter2&Swordfish=1", "write & as %26"),
    ],
)
def test_parameters_that_the_driver_cannot_take(host, url, says):
    assert says in one_line(host("copy-db", "old.db", url))


def test_copying_a_database_onto_itself_leaves_it_unmigrated(host):
    host.has_played()
    before = host.database.read_bytes()
    assert "onto itself. Set DATABASE_URL" in one_line(host("copy-db", "tableside.db"))
    assert host.database.read_bytes() == before
