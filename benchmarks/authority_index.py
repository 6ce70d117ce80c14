"""The index of a million records: building, opening, asking. python benchmarks/authority_index.py

With --growth, the time and the output of `kongress match` for ten times the rows, also for rows that are all alike.
"""

import argparse
import csv
import os
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import islice
from pathlib import Path

from measure import KONGRESS, machine, measure

_BATCH, _BATCHES = 50, 40
_ALIKE: dict[str, Callable[[int], str]] = {
    "one heading": lambda row: "Tagung für Moorkunde <3, 1980, Wien>",
    "one name and year": lambda row: f"Tagung für Moorkunde <{row % 900 + 1}, 1980, Wien>",
    "one series": lambda row: f"Tagung für Moorkunde <{row % 900 + 1}, {1500 + row // 900}, Wien>",
    "one occasion": lambda row: f"Tagung für Moorkunde und {_coined(row)} <3, 1980, Wien>",
    "one bare term": lambda row: f"Jahrestagung der Gesellschaft für {_coined(row)}, Wien 1980",
}


def _coined(row: int) -> str:
    return "".join("bdfglmnprs"[int(digit)] + "aeiou"[place] for place, digit in enumerate(f"{row:05}")).title()


def ask(folder: Path) -> None:
    """In a process of its own: open the index, and ask batches of names, each in another form than its record has."""
    start = time.perf_counter(), time.process_time()
    from normalize import AuthorityIndex

    index = AuthorityIndex(folder / "authority.csv")
    seconds, cpu = time.perf_counter() - start[0], time.process_time() - start[1]
    lines = [f"open {len(index):,} records, with import and lexicons: {seconds:.2f} s, {cpu:.2f} s CPU (aim: under 2)"]
    times, right, wrong = [], 0, 0
    with (folder / "queries.csv").open(encoding="utf-8", newline="") as file:
        queries = csv.reader(file)
        while batch := list(islice(queries, _BATCH)):
            start = time.perf_counter(), time.process_time()
            found = [(index.match(name).match, wanted) for wanted, name in batch]
            times.append((time.perf_counter() - start[0], time.process_time() - start[1]))
            right += sum(match == wanted for match, wanted in found)
            wrong += sum(match not in (wanted, None) for match, wanted in found)
    for what, values in zip(("", " CPU"), zip(*times, strict=True), strict=True):
        median, slowest = statistics.median(values), max(values)
        lines.append(f"batch of {_BATCH}: median {median:.3f} s{what}, slowest {slowest:.3f} s{what} (aim: under 0.2)")
    lines.append(f"of {_BATCH * len(times):,} names, {right:,} matched rightly and {wrong:,} wrongly")
    (folder / "answers.txt").write_text("\n".join(lines))


def _write(count: int, folder: Path) -> None:
    from reconcile import write_authority  # it imports the package, which `ask` is to time

    others = write_authority(count, folder / "authority.csv")
    with (folder / "queries.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(random.Random(1).sample(others, min(len(others), _BATCH * _BATCHES)))


def index_times(count: int, jobs: int, folder: Path) -> None:
    """Every step has its own process, since a child's peak memory begins at its parent's."""
    script = (sys.executable, __file__, "--records", count, "--folder", folder, "--step")
    if not (folder / "queries.csv").exists():
        measure(*script, "write")
    built = measure(*KONGRESS, "match", "--authority", folder / "authority.csv", "--jobs", jobs, "Moortag 1980")
    size = sum(path.stat().st_size for path in folder.glob("cache/*.index")) / 1e6
    print(
        f"build: {built.seconds:.0f} s, {built.cpu_seconds:.0f} s CPU, {built.megabytes:.0f} MB; {size:.0f} MB on disk"
    )
    asked = measure(*script, "ask")
    print((folder / "answers.txt").read_text())
    print(f"the process that asks: {asked.megabytes:.0f} MB (aim: under 500)")


def growth(count: int, folder: Path) -> None:
    """The rows are their own authority file, and the time includes building its index."""
    for kind, name in _ALIKE.items():
        costs = []
        for size in (count // 10, count):
            with (path := folder / f"{kind} {size}.csv").open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows([("id", "name"), *((f"r{row:07}", name(row)) for row in range(size))])
            run = measure(*KONGRESS, "match", "--authority", path, "-i", path, "-o", output := folder / "results.jsonl")
            costs.append((run.cpu_seconds, output.stat().st_size))
        (few, short), (many, long) = costs
        ratios = f"{many / few:.1f} times the time, {long / short:.1f} times the output (aim: at most 13)"
        print(f"{kind:18} {count // 10:,} rows {few:.1f} s CPU, {count:,} rows {many:.1f} s CPU: {ratios}", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, help="default: 1,000,000, and 40,000 with --growth")
    parser.add_argument("--jobs", type=int, default=1, help="processes that build the index")
    parser.add_argument("--growth", action="store_true")
    parser.add_argument("--folder", type=Path, help="keep the records and their index here")
    parser.add_argument("--step", choices=("write", "ask"), help=argparse.SUPPRESS)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        (place := args.folder or Path(scratch)).mkdir(exist_ok=True)
        os.environ["KONGRESS_CACHE"] = str(place / "cache")
        if args.step:
            ask(place) if args.step == "ask" else _write(args.records, place)
        else:
            print(machine(), flush=True)
            growth(args.records or 40_000, place) if args.growth else index_times(
                args.records or 10**6, args.jobs, place
            )
