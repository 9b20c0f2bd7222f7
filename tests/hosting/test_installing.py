"""The Makefile's choice of Python, and what the files for installing must agree on."""

import os
import re
import shutil
import subprocess
import sys
import tomllib

import pytest

from tests.support.platforms import needs_posix
from tests.support.process import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
# This Python, which tells another version. It copies itself for a .venv, and installs nothing.
PRETENDER = """#!{python} -S
import os, shutil, sys
sys.version_info, sys.modules["pip"] = {version}, sys
if sys.argv[1] == "-c":
    code, sys.argv = sys.argv[2], ["-c", *sys.argv[3:]]
    exec(code)
elif sys.argv[2] == "venv":
    shutil.rmtree(".venv", ignore_errors=True)
    os.makedirs(".venv/bin")
    shutil.copy(sys.argv[0], ".venv/bin/python")
    open(".venv/pyvenv.cfg", "w").close()
else:
    print("installing with %d.%d" % sys.version_info[:2])
"""


@pytest.fixture
def make(tmp_path):
    if not shutil.which("make"):
        pytest.skip("make is not installed")
    for name in ("Makefile", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, tmp_path)
    for minor in (9, 11, 15):
        python = tmp_path / f"python3.{minor}"
        python.write_text(PRETENDER.format(python=sys.executable, version=(3, minor, 1)))
        python.chmod(0o755)
    (tmp_path / "python3").symlink_to("python3.9")

    def run(*arguments):
        path = {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}
        done = subprocess.run(
            ["make", "-s", *arguments], cwd=tmp_path, env=path, capture_output=True, text=True
        )
        return done.returncode, done.stdout + done.stderr

    return run


@needs_posix
@pytest.mark.parametrize("goal", ["demo", "run", "test"])
def test_too_old_a_python_stops_at_once(make, tmp_path, goal):
    status, said = make(goal)
    assert status and said.startswith("Tableside needs Python 3.11 to 3.15, and python3 is 3.9.")
    assert f"make {goal} PYTHON=python3.15" in said and not (tmp_path / ".venv").exists()


@needs_posix
def test_a_venv_is_made_again_only_if_it_is_unfit_or_another_python_is_named(make, tmp_path):
    subprocess.run([tmp_path / "python3.9", "-m", "venv"], cwd=tmp_path, check=True)
    (tmp_path / ".venv/has-demo").touch()
    assert make(".venv/has-demo", "PYTHON=python3.11")[1].endswith("installing with 3.11\n")
    assert make(".venv/has-demo") == (0, "")
    assert "absent is not found" in make(".venv/has-demo", "PYTHON=absent")[1]
    assert make(".venv/has-demo", "PYTHON=python3.15")[1].endswith("installing with 3.15\n")


def test_the_readme_and_the_makefile_name_the_same_pythons():
    oldest, newest = re.findall(r"EST := (\S+)", (ROOT / "Makefile").read_text("utf-8"))
    assert f"Python {oldest} to {newest}" in (ROOT / "README.md").read_text("utf-8")
    assert PROJECT["requires-python"] == f">={oldest}"


def test_the_version(host):
    assert host("--version") == (0, [f"Tableside {PROJECT['version']}"])


def test_compose_keeps_the_heartbeat_whatever_the_env_file_says():
    (file,) = re.findall(r"HEARTBEAT_FILE=(\S+)", (ROOT / "Dockerfile").read_text("utf-8"))
    compose = (ROOT / "compose.yaml").read_text("utf-8")
    assert f"environment:\n      HEARTBEAT_FILE: {file} " in compose


def test_the_benchmarks_explain_themselves():
    command = [sys.executable, "-m", "benchmarks", "--help"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    assert "latency, load" in done.stdout
