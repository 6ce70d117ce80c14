"""How the time and the output of `kongress series` grow with its input: python benchmarks/series_scale.py"""

import argparse
import csv
import random
import sys
import tempfile
from collections.abc import Callable, Iterator
from itertools import count, islice, product
from pathlib import Path

from duplicates_scale import catalogue
from generate import _parts
from measure import KONGRESS, machine, measure

AIM = 13
FORMATS = ("text", "csv", "jsonl", "xlsx", "html", "pica3", "marcxml", "mab2")
Row = tuple[str, str]
"""A name and its `series_id`."""


def _coined() -> Iterator[str]:
    return ("".join(parts).capitalize() for parts in product(_parts()["syllable"], repeat=5))


def _irregular() -> Iterator[Row]:
    """One series in which no congress follows another."""
    chance = random.Random(1)
    return ((f"Moortag <{2 * n % 998 + 1}, {chance.randint(1800, 2020)}, Wien>", "") for n in count())


def _repeated() -> Iterator[Row]:
    """Two congresses with a change of name between them, over and over."""
    names = ("Tagung Moor und Torf <3, 1995, Wien>", "Tagung Moor, Ried und Torf <4, 1996, Wien>")
    return ((names[n % 2], "") for n in count())


def _subtitled() -> Iterator[Row]:
    """One name, with another subtitle in each row."""
    return ((f"Tagung Moor und Torf : {w} <{n % 200 + 1}, {1800 + n % 200}>", "") for n, w in enumerate(_coined()))


def _alike() -> Iterator[Row]:
    """Title pages that share all words but one, their acronym and their town."""
    for n, word in enumerate(_coined()):
        name = "WPB" if n % 10 == 0 else f"the {n % 9 + 4}th Workshop on Peat Bogs and {word} (WPB)"
        yield f"Proceedings of {name}, Vienna {1990 + n % 9}: Short Papers", ""


def _renamed() -> Iterator[Row]:
    """One `series_id`, with another name in each row, and conflicts in a small file as in a large one."""
    return ((f"Tagung {word} <{n % 99 + 1}, {1800 + n % 220}>", "a") for n, word in enumerate(_coined()))


def _namesakes() -> Iterator[Row]:
    """One name under two organisers, which every third row does not state."""
    organisers = (" / veranstaltet vom Moorverein", " / veranstaltet von der Torfgesellschaft", "")
    return ((f"{n % 200 + 1}. Moortag {1800 + n % 200 + n % 3}{organisers[n % 3]}", "") for n in count())


INPUTS: dict[str, Callable[[], Iterator[Row]]] = {
    "catalogue": lambda: ((name, "") for _, name in catalogue()),
    "irregular": _irregular,
    "repeated": _repeated,
    "subtitled": _subtitled,
    "alike": _alike,
    "renamed": _renamed,
    "namesakes": _namesakes,
}


def cost(kind: str, rows: int, to: str, folder: Path) -> tuple[float, int]:
    """The CPU seconds, and the bytes written."""
    given, written = folder / "names.csv", folder / f"series.{to}"
    with given.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("name", "series_id"), *islice(INPUTS[kind](), rows)])
    run = measure(*KONGRESS, "series", "-i", given, "--to", to, "-o", written)
    return run.cpu_seconds, written.stat().st_size


def main(rows: int, kinds: list[str], formats: list[str], folder: Path) -> bool:
    """Print the growth from a tenth of the rows to all, and tell whether it meets the aim."""
    worst = 0.0
    for kind, to in product(kinds, formats):
        (short, small), (long, large) = cost(kind, rows // 10, to, folder), cost(kind, rows, to, folder)
        worst = max(worst, long / short, large / small)
        time, size = f"{long:6.1f} s CPU ({long / short:4.1f} x)", f"{large / 1e6:6.1f} MB ({large / small:4.1f} x)"
        print(f"{kind:10} {to:8} {rows:,} rows {time} {size}", flush=True)
    print(f"at most {worst:.1f} times the cost of a tenth of the rows (aim: at most {AIM})")
    return worst <= AIM


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=20_000)
    parser.add_argument("--input", nargs="+", choices=INPUTS, default=list(INPUTS))
    parser.add_argument("--to", nargs="+", default=list(FORMATS), metavar="FORMAT")
    args = parser.parse_args()
    print(machine())
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not main(args.rows, args.input, args.to, Path(scratch)))
