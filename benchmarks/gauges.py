"""Readings of the machine, on Linux."""

import contextlib
import os
import re
import time
from pathlib import Path
from statistics import median


def megabytes(process):
    status = Path(f"/proc/{process.child.pid}/status").read_text()
    return int(re.search(r"VmRSS:\s*(\d+)", status)[1]) / 1024


def flush_time(folder):
    times = []
    with (folder / "probe").open("wb", buffering=0) as file:
        for _ in range(200):
            began = time.perf_counter()
            file.write(bytes(4096))
            os.fsync(file.fileno())
            times.append((time.perf_counter() - began) * 1000)
            time.sleep(0.005)
    return median(times)


def _ticks():
    return list(map(int, Path("/proc/stat").read_text().split()[1:9]))


@contextlib.contextmanager
def reporting_steal():
    """A virtual machine's figures mean little while its host is short of processors."""
    before = _ticks()
    yield
    user, nice, system, _, _, irq, softirq, steal = map(int.__sub__, _ticks(), before)
    wanted = user + nice + system + irq + softirq + steal
    print(f"the host withheld {steal / wanted:.0%} of the processor time asked for", flush=True)
