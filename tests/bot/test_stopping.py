import re
import sys

import pytest

from bot import stopping
from bot.gateway import draining
from tests.support.process import ROOT, spawn

HANGING = """
import asyncio, importlib.util, signal, sys, threading
spec = importlib.util.spec_from_file_location("stopping", sys.argv[1])
spec.loader.exec_module(stopping := importlib.util.module_from_spec(spec))
stopping.STOP_SECONDS = 0.1

async def main():
    stop = stopping.stop_on_signals()
    asyncio.get_running_loop().run_in_executor(None, threading.Event().wait)
    signal.raise_signal(signal.SIGTERM)
    await stop.wait()

asyncio.run(main())
"""


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no signal handlers for asyncio")
async def test_a_thread_that_hangs_does_not_keep_the_process(tmp_path):
    process = await spawn(tmp_path, sys.executable, "-c", HANGING, stopping.__file__)
    assert await process.ended() == 1 and "so I leave at once" in process.log


def test_stopping_fits_the_manual_and_the_containers_grace():
    (grace,) = re.findall(r"stop_grace_period: (\d+)s", (ROOT / "compose.yaml").read_text())
    assert draining.FINISH_SECONDS + draining.TELL_SECONDS < stopping.STOP_SECONDS < int(grace)
    assert f"within {stopping.STOP_SECONDS} seconds" in (ROOT / "docs/hosting.md").read_text(
        "utf-8"
    )
