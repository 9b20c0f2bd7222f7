import os
import shutil

import pytest

from bot import Settings
from bot.cli import main
from tests.hosting.record_release import RELEASED


class Host:
    """Types `tableside` commands in a folder of their own, within the test's process."""

    def __init__(self, folder, capsys):
        self.folder, self.database, self._capsys = folder, folder / "tableside.db", capsys

    def __call__(self, *arguments):
        """The exit status, and the lines that were printed."""
        try:
            status = main([*map(str, arguments)])
        except SystemExit as stop:
            status = stop.code
        return status, "".join(self._capsys.readouterr()).splitlines()

    def writes(self, env):
        (self.folder / ".env").write_bytes(env if isinstance(env, bytes) else env.encode())
        (self.folder / ".env").chmod(0o600)

    def has_played(self):
        """Their database is the recording of format 1."""
        shutil.copyfile(RELEASED / "1/tableside.sqlite", self.database)
        self.database.chmod(0o600)

    def files(self):
        found = (path for path in self.folder.rglob("*") if path.is_file())
        return sorted(path.relative_to(self.folder).as_posix() for path in found)


@pytest.fixture
def host(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.lower() in Settings.model_fields]:
        monkeypatch.delenv(name)
    return Host(tmp_path, capsys)
