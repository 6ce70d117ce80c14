"""A compiled wheel beside the plain package and pyLookupParser: python benchmarks/compiled.py WHEEL CASES..."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from compare import BLOCK, ROUNDS, load_peer, seconds
from measure import machine

from normalize import InputError, Normalizer
from normalize.cases import read_cases

HERE = Path(__file__).resolve().parent

Timer = Callable[[list[str]], float]
"""The seconds that some names take. No names begin a new round."""


def serve() -> None:
    """Time each block of names that arrives as a line of JSON."""
    normalizer = Normalizer()
    for names in map(json.loads, sys.stdin):
        normalizer = normalizer if names else Normalizer()
        print(seconds(normalizer.normalize, names), flush=True)


@contextmanager
def package_in(folder: Path) -> Iterator[Timer]:
    """A process of its own for each package, since both are called `normalize`."""
    command = [sys.executable, "-P", "-c", "import compiled; compiled.serve()"]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join((str(folder), str(HERE)))}
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=environment) as worker:

        def timer(names: list[str]) -> float:
            assert worker.stdin and worker.stdout
            print(json.dumps(names), file=worker.stdin, flush=True)
            return float(worker.stdout.readline() or sys.exit(f"the package in {folder} failed"))

        yield timer


def print_speed(names: list[str], timers: dict[str, Timer]) -> None:
    """As in compare.py, the parsers take turns block by block, and the best round of each counts."""
    blocks = [names[start : start + BLOCK] for start in range(0, len(names), BLOCK)]
    rounds = []
    for _ in range(ROUNDS):
        turns = [[timer(block) for timer in timers.values()] for block in ([], *blocks)]
        rounds.append(dict(zip(timers, map(sum, zip(*turns, strict=True)), strict=True)))
    best = {label: min(each[label] for each in rounds) for label in timers}
    for label, taken in best.items():
        ratio = "" if label == "compiled" else f"; compiled is {taken / best['compiled']:.2f} times as fast"
        print(f"  {label:15}{len(names) / taken:7,.0f} a second{ratio}")


def names_in(path: Path) -> list[str]:
    """The distinct names of a case file."""
    names = (case.input.get("name") for case in read_cases(path))
    return list(dict.fromkeys(name for name in names if isinstance(name, str) and 0 < len(name.strip()) < 9000))


def main() -> None:
    """Measure each case file."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wheel", type=Path, help="built with KONGRESS_COMPILE=1, or a folder that it is installed in")
    parser.add_argument("cases", nargs="+", type=Path)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as unpacked:
        folder = options.wheel if options.wheel.is_dir() else Path(unpacked)
        try:
            files = {path: names_in(path) for path in options.cases}
            if not options.wheel.is_dir():
                with zipfile.ZipFile(options.wheel) as wheel:
                    wheel.extractall(folder)
        except (InputError, OSError, zipfile.BadZipFile) as error:
            parser.exit(2, f"{error}\n")
        if not any(folder.glob("normalize/compiled__mypyc.*")):
            parser.exit(2, f"{options.wheel} holds no compiled package\n")
        peer = load_peer()
        print(machine() + ("" if peer else '; for the peer, pip install ".[benchmark]"'))
        with package_in(folder) as compiled, package_in(HERE.parent) as plain:
            timers = {"compiled": compiled, "plain": plain}
            if peer:
                timers["pyLookupParser"] = lambda names: seconds(peer, names)
            for path, names in files.items():
                print(f"{path.name}: {len(names):,} distinct names")
                if names:
                    print_speed(names, timers)


if __name__ == "__main__":
    main()
