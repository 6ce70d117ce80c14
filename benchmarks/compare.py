"""Accuracy per field and names per second, beside pyLookupParser: python benchmarks/compare.py CASES..."""

import argparse
import random
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

from measure import machine

from normalize import InputError, Normalizer
from normalize.cases import Case, is_met, loosely, read_cases
from normalize.parse.ranking import RULES

BLOCK = 100
ROUNDS = 3
LENGTHS = (600, 2400, 9600)

Peer = Callable[[str], Any]


def load_peer() -> Peer | None:
    """pyLookupParser, from the `benchmark` extra."""
    try:
        from plp.eventrefparser import EventReferenceParser
    except ImportError:
        return None
    parser = EventReferenceParser()
    return lambda name: parser.parse(name, "x", show=False)


def our_outcomes(normalizer: Normalizer, case: Case) -> dict[str, bool]:
    """Each expected field; for a name, also whether it is unflagged and then right."""
    try:
        result = normalizer.normalize_row(case.input).to_dict()
    except InputError:
        return dict.fromkeys((key.lstrip("~") for key in case.expect), False)
    outcomes = {key.lstrip("~"): is_met(key, wanted, result) for key, wanted in case.expect.items()}
    if "verdict" in outcomes:
        outcomes[case.expect["verdict"]] = outcomes["verdict"]
    if "~name" in case.expect:
        outcomes["unflagged"] = not result["review"]
        if outcomes["unflagged"]:
            outcomes["unflagged name"] = outcomes["name"]
    return outcomes


def peer_outcomes(peer: Peer, case: Case) -> dict[str, bool]:
    """The peer tags tokens and chooses none, so it counts as right if any token of the kind is."""
    tokens = peer(case.input["name"]).matchResults

    def values(kind: str) -> list[str]:
        return [
            str(value) for token in tokens if token.category.name == kind for value in (token.value, token.tokenStr)
        ]

    outcomes = {}
    for key, kind in (("number", "Ordinal"), ("year", "year")):
        if key in case.expect:
            outcomes[key] = case.expect[key] in values(kind) if case.expect[key] else not values(kind)
    if "~place" in case.expect:
        words = loosely(case.expect["~place"]).split()  # of San Antonio it tags only Antonio
        outcomes["place"] = any(loosely(value) in words for value in values("city"))
    return outcomes


def print_accuracy(cases: list[Case], options: argparse.Namespace, peer: Peer | None) -> None:
    """One line for each field."""
    model, rules = Normalizer(options.lexicon, options.model), Normalizer(options.lexicon, RULES)
    columns = {
        "with model": [our_outcomes(model, case) for case in cases],
        "rules alone": [our_outcomes(rules, case) for case in cases],
        "pyLookupParser": [peer_outcomes(peer, case) for case in cases] if peer else [],
    }
    asked = {label: Counter(key for row in rows for key in row) for label, rows in columns.items()}
    print(f"  {'field':20}{'rows':>6}" + "".join(f"{label:>16}" for label in columns))
    for key, count in sorted(asked["with model"].items()):
        shares = (
            f"{sum(row.get(key, False) for row in rows) / asked[label][key]:.1%}" if asked[label][key] else "-"
            for label, rows in columns.items()
        )
        print(f"  {key:20}{count:6}" + "".join(f"{share:>16}" for share in shares))


def seconds(function: Callable[[str], object], names: list[str]) -> float:
    """CPU time, which other processes disturb less than the clock."""
    start = time.process_time()
    for name in names:
        function(name)
    return time.process_time() - start


def print_speed(names: list[str], options: argparse.Namespace, peer: Peer | None) -> None:
    """Each round starts with a new normalizer and meets each name once. The two parsers take turns, block by block."""
    blocks = [names[start : start + BLOCK] for start in range(0, len(names), BLOCK)]
    ours, theirs = [], []
    for _ in range(ROUNDS):
        normalizer = Normalizer(options.lexicon, options.model)
        pairs = [(seconds(normalizer.normalize, block), seconds(peer, block) if peer else 0) for block in blocks]
        ours.append(sum(pair[0] for pair in pairs))
        theirs.append(sum(pair[1] for pair in pairs))
    line = f"  {len(names):,} distinct names: {len(names) / min(ours):,.0f} a second"
    if peer:
        line += f"; pyLookupParser {len(names) / min(theirs):,.0f}; ratio {min(theirs) / min(ours):.1f}"
    print(line)


def print_growth(names: list[str]) -> None:
    """The time for each character, on texts joined from the names."""
    normalizer, chooser = Normalizer(), random.Random(0)
    costs = []
    for length in LENGTHS:
        texts = [" ; ".join(chooser.choices(names, k=length))[:length] for _ in range(30)]
        best = min(seconds(normalizer.normalize, texts) for _ in range(ROUNDS))
        costs.append(f"{best / len(texts) / length * 1e6:.1f} at {length:,}")
    print(f"  microseconds for each character: {', '.join(costs)} characters")


def main() -> None:
    """Measure each case file."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+", type=Path)
    parser.add_argument("--lexicon", action="append", metavar="DIR")
    parser.add_argument("--model", metavar="FILE")
    options = parser.parse_args()
    peer = load_peer()
    print(machine() + ("" if peer else '; for the peer, pip install ".[benchmark]"'))
    for path in options.cases:
        try:
            cases = [case for case in read_cases(path) if isinstance(case.input.get("name"), str)]
        except (InputError, OSError) as error:
            parser.exit(2, f"{error}\n")
        names = [name for name in dict.fromkeys(case.input["name"] for case in cases) if 0 < len(name.strip()) < 9000]
        print(path.name)
        if names:
            print_accuracy(cases, options, peer)
            print_speed(names, options, peer)
            print_growth(names)


if __name__ == "__main__":
    main()
