"""Time batches of 50 queries against 100,000 records, over HTTP: python benchmarks/reconcile.py"""

import argparse
import csv
import json
import os
import random
import re
import statistics
import subprocess
import tempfile
import time
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from duplicates_scale import catalogue
from measure import KONGRESS, machine

_BATCH = 50


def write_authority(count: int, path: Path) -> list[tuple[str, str]]:
    """The first form of each congress is its record. The second forms, some mistyped, are returned as queries."""
    records: dict[int, str] = {}
    others = []
    for congress, name in catalogue():
        if congress > count:
            break
        if congress in records:
            others.append((f"c{congress}", name))
        records.setdefault(congress, name)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("id", "name"), *((f"c{congress}", name) for congress, name in records.items())])
    return others


def ask(server: str, queries: dict[str, Any]) -> tuple[float, dict[str, Any]]:
    """The seconds from connecting to the parsed reply, and the reply."""
    start = time.perf_counter()
    with closing(HTTPConnection(server)) as connection:
        form = urlencode({"queries": json.dumps(queries)})
        connection.request("POST", "/reconcile", form, {"Content-Type": "application/x-www-form-urlencoded"})
        reply = json.load(connection.getresponse())
    return time.perf_counter() - start, reply


def measure_batches(server: str, queries: list[tuple[str, str]]) -> None:
    """No query is asked twice, and the first batch counts."""
    times, right, wrong = [], 0, 0
    for start in range(0, len(queries), _BATCH):
        seconds, reply = ask(server, {truth: {"query": name} for truth, name in queries[start : start + _BATCH]})
        times.append(seconds)
        matches = [one["id"] == truth for truth, found in reply.items() for one in found["result"] if one["match"]]
        right, wrong = right + sum(matches), wrong + matches.count(False)
    print(f"{len(times)} batches of {_BATCH}: median {statistics.median(times):.3f} s, slowest {max(times):.3f} s")
    print(f"{len(queries):,} queries: {right:,} matched rightly, {wrong:,} wrongly")


def main() -> None:
    """Start a server, measure, and stop it."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=100_000)
    parser.add_argument("--batches", type=int, default=40)
    args = parser.parse_args()
    print(machine())
    with tempfile.TemporaryDirectory() as folder:
        others = write_authority(args.records, path := Path(folder, "authority.csv"))
        os.environ["KONGRESS_CACHE"] = folder
        start = time.perf_counter()
        command = [*KONGRESS, "serve", "--port", "0", "--authority", str(path)]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
            try:
                lines = process.stderr or ()
                server = next(found[1] for line in lines if (found := re.search(r"page is at http://(.*)/", line)))
                print(f"{args.records:,} records: ready after {time.perf_counter() - start:.1f} s")
                measure_batches(server, random.Random(1).sample(others, min(len(others), args.batches * _BATCH)))
            finally:
                process.terminate()


if __name__ == "__main__":
    main()
