"""Marks for tests that cannot pass everywhere."""

import os

import pytest

_WINDOWS = os.name == "nt"

needs_sigterm = pytest.mark.skipif(_WINDOWS, reason="on Windows, terminate() kills at once")
needs_file_modes = pytest.mark.skipif(_WINDOWS, reason="Windows has no file modes")
needs_posix = pytest.mark.skipif(_WINDOWS, reason="Windows has another shell, and other paths")
