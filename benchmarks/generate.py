"""Write a CSV file of distinct invented congress names: python benchmarks/generate.py 1000000 names.csv"""

import argparse
import csv
import random
from collections.abc import Iterator
from pathlib import Path

_PARTS = Path(__file__).with_name("name_parts.tsv")


def _parts() -> dict[str, list[str]]:
    lines = [line.split("\t") for line in _PARTS.read_text("utf-8").splitlines() if not line.startswith("#")]
    return {slot: values.split("|") for slot, values in lines}


def generate(count: int, seed: int = 1) -> Iterator[str]:
    """Names as title pages and legacy headings have them. Each has a coined word of its own, so no two are equal."""
    chance, parts = random.Random(seed), _parts()
    patterns, syllables = parts.pop("pattern"), parts.pop("syllable")
    for index in range(count):
        word, rest = "", index + len(syllables) ** 2
        while rest:
            rest, digit = divmod(rest, len(syllables))
            word += syllables[digit]
        yield chance.choice(patterns).format(
            word=word.capitalize(),
            number=chance.randint(4, 20),
            year=chance.randint(1950, 2020),
            day=chance.randint(1, 12),
            last_day=chance.randint(13, 16),
            **{slot: chance.choice(values) for slot, values in parts.items()},
        )


def write(count: int, path: Path, seed: int = 1) -> None:
    """The names as a table with the columns `id` and `name`."""
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["id", "name"])
        writer.writerows(enumerate(generate(count, seed), 1))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int)
    parser.add_argument("output", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    write(args.count, args.output, args.seed)
