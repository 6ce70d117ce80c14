"""Timing a command, for the benchmarks. Needs a POSIX system."""

import os
import platform
import subprocess
import sys
import time
from typing import NamedTuple

KONGRESS = (sys.executable, "-m", "normalize")


class Run(NamedTuple):
    """What one run of a command took."""

    seconds: float
    cpu_seconds: float
    """Of all its processes."""
    megabytes: float
    """The peak resident memory of its largest process."""


def measure(*command: object) -> Run:
    """Run a command to its end, without showing its output."""
    start = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    assert process.stderr is not None
    errors = process.stderr.read()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{process.args!r} failed: {errors}")
    return Run(
        seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    )


def machine() -> str:
    """What the figures were measured on, and how busy it was in the last minute."""
    load = os.getloadavg()[0]
    return f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, load {load:.2f}"
