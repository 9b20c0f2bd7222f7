"""Python names that were released under another path are still found there."""

import re
import subprocess
import sys
from importlib import import_module

import pytest

from rules.blessed.released import ROOMS
from tests.support.process import ROOT

MOVED = [
    ("rules.blessed.sheet", "rules.blessed.characters.sheet", "Sheet"),
    ("rules.blessed.check", "rules.blessed.playing.check", "Check"),
    ("rules.blessed.endeavor", "rules.blessed.endeavors.endeavor", "Endeavor"),
    ("rules.blessed.effect", "rules.blessed.hooks", "EFFECTS"),
    ("rules.blessed.effect", "rules.blessed.hooks", "Liberty"),
    ("bot.shared.sheet", "bot.commands.sheet", "SHEETS"),
    ("bot.shared.sheet", "bot.commands.sheet", "show_sheet"),
]


@pytest.mark.parametrize(("old", "new", "name"), MOVED)
def test_the_old_path_gives_the_same_object(old, new, name):
    assert getattr(import_module(old), name) is getattr(import_module(new), name)


def test_an_old_path_may_be_a_programs_first_import():
    program = "import rules.blessed.stats; print(rules.blessed.stats.Stat('Head').name)"
    assert subprocess.check_output([sys.executable, "-c", program], cwd=ROOT).strip() == b"HEAD"


def test_none_of_our_code_imports_through_an_old_path():
    modules = "|".join(name for names in ROOMS.values() for name in names)
    ways = [
        rf"(from|import) rules\.blessed\.({modules})\b",
        rf"from rules\.blessed import .*\b({modules})\b",
        *(rf"from {re.escape(old)} import .*\b{name}\b" for old, _, name in MOVED),
    ]
    through = re.compile(rf"^\s*(>>> )?({'|'.join(ways)})", re.MULTILINE)
    assert through.search("from rules.blessed import play, rounds")
    folders = ("bot", "rules", "storage", "tests", "benchmarks")
    files = (file for folder in folders for file in (ROOT / folder).rglob("*.py"))
    assert [file for file in files if through.search(file.read_text(encoding="utf-8"))] == []
