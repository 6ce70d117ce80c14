"""Memory, the gain of a second job and the cost of CSV, on distinct names: python benchmarks/bulk.py"""

import argparse
import filecmp
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from generate import write
from measure import KONGRESS, Run, machine, measure

# The baseline has its names in memory and drops the results. Loading them is timed apart, and taken off.
_LOAD = "import csv, sys; names = [row[1] for row in csv.reader(open(sys.argv[1], encoding='utf-8'))][1:]"
_NORMALIZE = "from normalize import normalize\nfor name in names: normalize(name)"


def _show(label: str, count: int, run: Run) -> Run:
    figures = f"{run.seconds:7.1f} s {run.cpu_seconds:7.1f} s CPU {count / run.seconds:7,.0f} names/s"
    print(f"{label:18} {count:9,} names {figures} {run.megabytes:6.1f} MB", flush=True)
    return run


def csv_cost(count: int, folder: Path) -> float:
    """The command's CPU time beyond that of `normalize()` alone, as a share of it.

    Both run at the same time on one core, so that a change in the machine's load or clock affects them alike.
    """
    write(count, names := folder / "names.csv")
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    with ThreadPoolExecutor() as pool:
        command = pool.submit(measure, *KONGRESS, "normalize", "-i", names, "-o", folder / "results.csv")
        bare = pool.submit(measure, sys.executable, "-c", f"{_LOAD}\n{_NORMALIZE}", names)
    loading = measure(sys.executable, "-c", _LOAD, names)
    return command.result().cpu_seconds / (bare.result().cpu_seconds - loading.cpu_seconds) - 1


def main(count: int, folder: Path) -> None:
    """Run and print the benchmark."""
    print(machine())
    runs = {}
    for size in (count // 10, count):
        write(size, names := folder / "names.csv")
        for jobs in (1, 2):
            command = (*KONGRESS, "normalize", "-i", names, "-o", folder / f"{jobs}.csv", "--jobs", jobs)
            runs[size, jobs] = _show(f"CSV to CSV, {jobs} job{'s' * (jobs > 1)}", size, measure(*command))
    one, two = runs[count, 1], runs[count, 2]
    peaks = [max(runs[size, jobs].megabytes for jobs in (1, 2)) for size in (count // 10, count)]
    print(
        f"largest process: {peaks[1]:.0f} MB, and {peaks[0]:.0f} MB on a tenth of the names (aim: under 300, no growth)"
    )
    print(f"two jobs: {one.seconds / two.seconds:.2f} times as fast as one (aim: 1.6)")
    print(f"same bytes from one job and two: {filecmp.cmp(folder / '1.csv', folder / '2.csv', shallow=False)}")
    print(f"reading and writing CSV adds {csv_cost(count // 10, folder):.0%} CPU time (aim: under 25%)")
    print(machine())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--names", type=int, default=1_000_000)
    with tempfile.TemporaryDirectory() as scratch:
        main(parser.parse_args().names, Path(scratch))
