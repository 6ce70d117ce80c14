"""Time and memory of `kongress dedupe`, and the speed of matching: python benchmarks/duplicates_scale.py"""

import argparse
import csv
import random
import statistics
import tempfile
import time
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from duplicates import pair_scores
from generate import _parts
from measure import KONGRESS, Run, machine, measure

from normalize import AuthorityIndex

_NAMES = (
    "{term} für {word} und {theme}",
    "{term} {theme} {word}",
    "International {term_en} on {word} {theme_en}",
    "{term_en} on {theme_en} and {word}",
)
_COMMON_NAMES = ("{term} für {theme} und {other}", "{term_en} on {theme_en} and {other_en}")
_FORMS = (
    "{name} <{number}, {year}, {town}>",
    "{name} ({number}. : {year} : {town})",
    "{name} <{number}, {year}>",
    "{number}. {name}, {town}, {year}",
)
_ALIKE = {
    "equal rows": "Moortag <3, 1980, Wien>",
    "a generic name": "Jahrestagung 1985",
    "one name, many numbers": "Moortag <{n}, 1980, Wien>",
    "one name, many titles": "{word} im Wandel : 3. Moortag, Wien 1980",
    "one name, many themes": "Moortag - {word} <3, 1980, Wien>",
    "one host": "Workshop on {word} co-located with the 5th Conference on Peat, Graz, 2019",
    "many hosts": "Doctoral Symposium of {acronym} 2013",
    "one name, many hosts": "Workshop on Peat Mapping at {acronym} 2013",
}


def catalogue(seed: int = 1) -> Iterator[tuple[int, str]]:
    """Congresses with their names, endlessly.

    They come in series of 1 to 70. One series in 50 has only common words in its name; the others have common words
    and a coined one. All meet in 16 towns. One congress in four has a second form, which may have a typing error.
    """
    chance, parts = random.Random(seed), _parts()
    syllables, congress = parts["syllable"], 0
    while True:
        word = "".join(chance.choices(syllables, k=5)).capitalize()
        slots = {slot: chance.choice(values) for slot, values in parts.items()}
        slots |= {"other": chance.choice(parts["theme"]), "other_en": chance.choice(parts["theme_en"]), "word": word}
        name = chance.choice(_COMMON_NAMES if chance.random() < 0.02 else _NAMES).format(**slots)
        length = chance.choice((1, 1, 1, 1, 2, 3, 5, 10, 25, 70))
        start, first = chance.randint(1950, 2021 - length), chance.randint(1, 20)
        for step in range(length):
            congress += 1
            occasion = {"number": first + step, "year": start + step, "town": chance.choice(parts["town"])}
            forms = chance.sample(_FORMS, 2)
            yield congress, forms[0].format(name=name, **occasion)
            if chance.random() < 0.25:
                cut = chance.randrange(1, len(word))
                typed = name.replace(word, word[:cut] + word[cut + 1 :]) if chance.random() < 0.3 else name
                yield congress, forms[1].format(name=typed, **occasion)


def _run(command: str, count: int, folder: Path) -> Run:
    run = measure(*KONGRESS, command, "-i", folder / "names.csv", "-o", folder / "results.csv")
    print(
        f"{command:10} {count:9,} names {run.seconds:7.1f} s {run.cpu_seconds:7.1f} s CPU {run.megabytes:7.0f} MB",
        flush=True,
    )
    return run


def dedupe_times(count: int, folder: Path) -> tuple[Run, Run]:
    """Normalise and de-duplicate this many names, in random order, from CSV to CSV."""
    rows = list(islice(catalogue(), count))
    random.Random(1).shuffle(rows)
    with (folder / "names.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("truth", "name"), *rows])
    del rows
    runs = _run("normalize", count, folder), _run("dedupe", count, folder)
    with (folder / "results.csv").open(encoding="utf-8", newline="") as file:
        truth, found = zip(*((row["truth"], row["result_cluster"]) for row in csv.DictReader(file)), strict=True)
    print("precision {:.3f}, recall {:.3f}, F1 {:.3f}".format(*pair_scores(truth, found)), flush=True)
    return runs


def alike_times(count: int, folder: Path) -> None:
    """Rows that blocking cannot part: ten times as many must cost at most 13 times the time and the output."""
    syllables = _parts()["syllable"]
    for label, form in _ALIKE.items():
        costs = []
        for size in (count // 10, count):
            chance = random.Random(1)
            words = ["".join(chance.choices(syllables, k=5)).capitalize() for _ in range(size)]
            rows = [[form.format(word=word, acronym=word.upper(), n=n % 900 + 1)] for n, word in enumerate(words)]
            with (folder / "names.csv").open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows([["name"], *rows])
            run = measure(*KONGRESS, "dedupe", "-i", folder / "names.csv", "-o", folder / "results.csv")
            costs.append((run.cpu_seconds, (folder / "results.csv").stat().st_size))
        (seconds, size), (more_seconds, more_size) = costs
        growth = f"{more_seconds / seconds:4.1f} times the CPU time and {more_size / size:4.1f} times the output"
        print(f"{label:22} {count:7,} rows {more_seconds:6.1f} s CPU: {growth} of a tenth", flush=True)


def match_times(count: int) -> None:
    """Batches of 50 names, each in another form than its record has, against this many records."""
    records: dict[int, str] = {}
    queries = []
    for congress, name in catalogue():
        if records.setdefault(congress, name) != name:
            queries.append((str(congress), name))
        if len(records) == count:
            break
    start = time.perf_counter()
    index = AuthorityIndex({"id": congress, "name": name} for congress, name in records.items())
    print(f"index of {count:,} records: {time.perf_counter() - start:.1f} s")
    times, right, wrong = [], 0, 0
    for _ in range(20):
        batch, start = random.Random(len(times)).sample(queries, 50), time.perf_counter()
        found = [(index.match(name).match, wanted) for wanted, name in batch]
        times.append(time.perf_counter() - start)
        right += sum(match == wanted for match, wanted in found)
        wrong += sum(match not in (wanted, None) for match, wanted in found)
    print(f"batch of 50: median {statistics.median(times):.2f} s, slowest {max(times):.2f} s (aim: under 1)")
    print(f"of {50 * len(times):,} names, {right} matched rightly and {wrong} wrongly")


def main(count: int, folder: Path) -> None:
    """Run and print the benchmark."""
    (_, small), (normalising, large) = dedupe_times(count // 10, folder), dedupe_times(count, folder)
    print(f"{large.cpu_seconds / normalising.cpu_seconds:.2f} times the CPU time of normalising (aim: at most 3)")
    print(f"{large.cpu_seconds / small.cpu_seconds:.1f} times the CPU time of a tenth of the names (aim: at most 13)")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--names", type=int, default=1_000_000)
    parser.add_argument("--match", action="store_true", help="time matching against a tenth as many records instead")
    parser.add_argument("--alike", action="store_true", help="time a fiftieth as many rows that are all alike instead")
    args = parser.parse_args()
    print(machine())
    with tempfile.TemporaryDirectory() as scratch:
        if args.alike:
            alike_times(args.names // 50, Path(scratch))
        else:
            match_times(args.names // 10) if args.match else main(args.names, Path(scratch))
    print(machine())
