"""Fit the weights of the evidence on duplicates: python tools/fit_duplicates.py CASES... [-o models/duplicates.json]

models/duplicates.md tells which case files serve, and how. The figures that are printed are from cross-validation by
cluster: each pair is scored by weights that were fitted without any pair of either of its two clusters.
"""

import argparse
import json
import math
import zlib
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import combinations_with_replacement
from pathlib import Path
from typing import Any, NamedTuple

from normalize import dedupe
from normalize.authority.comparison.evidence import Weighing
from normalize.authority.comparison.model import FORMAT, Model
from normalize.authority.dedupe.blocking import blocks, weighings
from normalize.authority.dedupe.clustering import Forest, cluster
from normalize.authority.dedupe.nodes import Nodes
from normalize.cases import read_cases

PRIOR = {
    "always": -7.0,
    "names: faint": 2.0,
    "names: fair": 2.0,
    "names: good": 3.0,
    "names: same": 3.0,
    "place": 2.0,
    "number and year": 3.0,
    "year and place": 1.0,
    "no year": -1.5,
    "first of its series": -1.5,
    "crowded town": -3.0,
    "quiet town": 1.5,
    "by an alternative": -0.5,
    "flagged": -0.5,
    "rival words": -2.0,
    "rival words that are known": -2.0,
    "shared letters": 2.0,
    "acronym that fits": 1.0,
    "two terms": -1.0,
    "two kinds of event": -2.0,
    "two pages": -1.0,
    "satellite": -2.0,
}
"""Set from the rules. A weight keeps its sign and a tenth of its size, so that more agreement never lowers a score."""
STRENGTH = 0.3
NEAR_ODDS, LINK_ODDS = -2.0, 1.0
_FAR = 5.0
_FOLDS, _ROUNDS = 5, 60
_BEST = ("always", "names: ", "number", "year", "place")

Examples = Counter[tuple[tuple[tuple[str, float], ...], bool]]


class Pair(NamedTuple):
    """Two nodes that blocking brings together."""

    one: int
    other: int
    weighing: Weighing
    is_same: bool | None
    """None if the cases do not tell."""
    folds: frozenset[int]


def labelled(path: Path) -> Iterator[tuple[dict[str, Any], Hashable, bool]]:
    """Each row with its label, and whether two rows of one label are sure to be one congress."""
    cases = read_cases(path)
    names = [case.expect.get("~name") or case.expect.get("~name_or_reference") for case in cases]
    for case, name in zip(cases, names, strict=True):
        expect = case.expect
        if "cluster" in expect:
            yield case.input, expect["cluster"], True
        elif "series_number" in expect:
            yield case.input, expect["series_number"], False
        elif not any(names):
            yield case.input, case.line, False
        elif name and expect.get("year"):
            qualifier = " : ".join(filter(None, map(expect.get, ("number", "year", "~place"))))
            label = name.casefold(), expect["year"]
            yield from ((case.input, label, True), ({"name": f"{name} ({qualifier})"}, label, True))


class File:
    """The rows of a case file, and their pairs."""

    def __init__(self, path: Path) -> None:
        rows, self.labels, sure = zip(*labelled(path), strict=True)
        self.name, self.is_sure, self.nodes = path.name, all(sure), Nodes(dedupe(rows)._collection, ())
        labels = [self.labels[rows[0]] for rows in self.nodes.rows]
        folds = [zlib.crc32(repr(label).encode()) % _FOLDS for label in labels]
        found = {
            (one, other): weighing
            for batch in blocks(self.nodes.profiles)
            for block in batch
            for one, other, weighing in weighings(block)
        }
        self.pairs = [
            Pair(
                one,
                other,
                weighing,
                (self.is_sure or None) if labels[one] == labels[other] else False,
                frozenset((folds[one], folds[other])),
            )
            for (one, other), weighing in sorted(found.items())
        ]

    def figures(self, models: dict[frozenset[int], Model]) -> str:
        """The pairs of rows after clustering, each link scored by the model for its folds."""
        profiles = self.nodes.profiles
        forest = Forest(profiles)
        cluster(
            forest, profiles, [(pair.one, pair.other, pair.weighing.scored(models[pair.folds])) for pair in self.pairs]
        )
        rows = [(self.labels[row], forest.root(node)) for node, rows in enumerate(self.nodes.rows) for row in rows]
        true, claimed, agreed = (
            sum(math.comb(size, 2) for size in Counter(keys).values()) for keys in (*zip(*rows, strict=True), rows)
        )
        if not self.is_sure:
            return f"{claimed - agreed} false pairs"
        shares = agreed / max(claimed, 1), agreed / max(true, 1), 2 * agreed / max(true + claimed, 1)
        return "precision {:.3f}, recall {:.3f}, F1 {:.3f}".format(*shares)


def examples(files: Sequence[File], without: frozenset[int] = frozenset()) -> Examples:
    """The labelled pairs that the rules leave to the model, with how often each occurs."""
    return Counter(
        (tuple((key, round(value, 2)) for key, value in pair.weighing.features.items() if value), pair.is_same)
        for file in files
        for pair in file.pairs
        if pair.weighing.features and pair.is_same is not None and pair.folds.isdisjoint(without)
    )


def fit(seen: Examples, strength: float) -> Model:
    """Logistic regression with a Gaussian prior, by damped Newton steps for one weight at a time."""
    weights, rows = dict(PRIOR), sorted(seen.items())
    columns: dict[str, list[tuple[int, float, bool, int]]] = {key: [] for key in PRIOR}
    for index, ((features, is_same), count) in enumerate(rows):
        for key, value in features:
            columns[key].append((index, value, is_same, count))
    odds = [sum(weights[key] * value for key, value in features) for (features, _), _ in rows]
    for key in [*PRIOR] * _ROUNDS:
        slope, bend = strength * (PRIOR[key] - weights[key]), strength
        for index, value, is_same, count in columns[key]:
            chance = 1 / (1 + math.exp(-odds[index]))
            slope += count * value * (is_same - chance)
            bend += count * value * value * chance * (1 - chance)
        new = PRIOR[key] * max((weights[key] + max(-1.0, min(slope / bend, 1.0))) / PRIOR[key], 0.1)
        for index, value, _, _ in columns[key]:
            odds[index] += (new - weights[key]) * value
        weights[key] = new
    return model_of({key: round(weight, 2) for key, weight in weights.items()})


def model_of(weights: dict[str, float]) -> Model:
    """The score is 1 where the names are equal and number, year and place agree."""
    best = sum(weight for key, weight in weights.items() if key.startswith(_BEST))
    return Model(weights, (NEAR_ODDS - _FAR, NEAR_ODDS, LINK_ODDS, round(best, 2)))


def report(title: str, files: Sequence[File], models: dict[frozenset[int], Model]) -> None:
    """Print the log loss over all pairs, and the figures of each file."""
    losses = [
        math.log1p(math.exp(models[pair.folds].odds(pair.weighing.features) * (-1 if pair.is_same else 1)))
        for file in files
        for pair in file.pairs
        if pair.weighing.features and pair.is_same is not None
    ]
    print(f"{title}: log loss {sum(losses) / len(losses):.4f} on {len(losses):,} pairs")
    for file in files:
        print(f"  {file.name:20} {len(file.labels):6,} rows  {file.figures(models)}", flush=True)


def main() -> None:
    """Compare the prior with the fit, and write the weights fitted on all cases."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, nargs="+", metavar="CASES")
    parser.add_argument("-o", "--output", type=Path)
    parser.add_argument("--strength", type=float, default=STRENGTH, help="how firmly the prior holds the weights")
    args = parser.parse_args()
    files = [File(path) for path in args.cases]
    folds = [frozenset(two) for two in combinations_with_replacement(range(_FOLDS), 2)]
    report("Set from the rules", files, dict.fromkeys(folds, model_of(PRIOR)))
    report("Fitted", files, {held: fit(examples(files, held), args.strength) for held in folds})
    if args.output:
        model = fit(examples(files), args.strength)
        values = {"format": FORMAT, "marks": model.marks, "weights": model.weights}
        args.output.write_text(json.dumps(values, indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    main()
