"""Pairwise precision and recall of `dedupe()` beside RapidFuzz and Splink: python benchmarks/duplicates.py CASES

Each line of CASES is {"input": {"name": ...}, "expect": {"cluster": ...}}. The peers need the extra `benchmark`.
They get every advantage: the parts that this package has parsed, and the settings that score best on CASES itself.
"""

import argparse
import logging
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from itertools import product
from pathlib import Path
from typing import Any

from normalize import dedupe, normalize
from normalize.cases import read_cases
from normalize.text.fold import fold

Scores = tuple[float, float, float]
Scored = list[tuple[float, int, int]]
_WANTED_PRECISION = 0.96


def pair_scores(truth: Sequence[Hashable], found: Sequence[Hashable]) -> Scores:
    """Precision, recall and F1 over all pairs of rows."""
    true, claimed, agreed = (
        sum(size * (size - 1) // 2 for size in Counter(labels).values())
        for labels in (truth, found, zip(truth, found, strict=True))
    )
    return agreed / max(claimed, 1), agreed / max(true, 1), 2 * agreed / max(true + claimed, 1)


def sweep(pairs: Scored, truth: Sequence[Hashable], thresholds: Iterable[float]) -> dict[float, Scores]:
    """The scores of the connected components at each threshold."""
    labels = list(range(len(truth)))
    members = {row: [row] for row in labels}
    waiting, scores = sorted(pairs), {}
    for threshold in sorted(thresholds, reverse=True):
        while waiting and waiting[-1][0] >= threshold:
            gone, kept = sorted((labels[row] for row in waiting.pop()[1:]), key=lambda label: len(members[label]))
            if gone != kept:
                for row in members[gone]:
                    labels[row] = kept
                members[kept] += members.pop(gone)
        scores[threshold] = pair_scores(truth, labels)
    return scores


def parsed(row: dict[str, Any], index: int) -> dict[str, Any]:
    """The parts of a row, for the peers."""
    result = normalize(**row)
    parts = {"number": result.number, "year": result.year, "place": next(iter(result.places), None)}
    return {"unique_id": index, "raw": fold(row["name"]), "name": fold(result.name or row["name"]), **parts}


def rapidfuzz(rows: list[dict[str, Any]], truth: Sequence[Hashable], column: str) -> dict[str, Scores]:
    """Each scorer at each threshold. On the parsed name, no number, year or place may differ."""
    from rapidfuzz import fuzz, process, utils

    texts, scores = [utils.default_process(row[column]) for row in rows], {}
    fields = ("number", "year", "place") if column == "name" else ()
    for scorer in (fuzz.ratio, fuzz.token_sort_ratio, fuzz.token_set_ratio, fuzz.partial_ratio, fuzz.WRatio):
        matrix = process.cdist(texts, texts, scorer=scorer, score_cutoff=40 if fields else 70)
        pairs = [
            (float(matrix[one, other]), int(one), int(other))
            for one, other in zip(*matrix.nonzero(), strict=True)
            if one < other
            and all(rows[one][key] == rows[other][key] or not (rows[one][key] and rows[other][key]) for key in fields)
        ]
        found = sweep(pairs, truth, range(40 if fields else 70, 101))
        scores |= {f"{scorer.__name__} from {threshold}": figures for threshold, figures in found.items()}
    return scores


def splink(rows: list[dict[str, Any]], truth: Sequence[Hashable]) -> dict[str, Scores]:
    """Fellegi-Sunter weights estimated from the true clusters, with and without term frequencies."""
    import pyarrow
    import splink.comparison_library as library
    from splink import DuckDBAPI, Linker, SettingsCreator, block_on

    logging.getLogger("splink").setLevel(logging.ERROR)
    table = pyarrow.Table.from_pylist(
        [{**row, "truth": str(label), "words": row["name"].split()} for row, label in zip(rows, truth, strict=True)]
    )
    shared = "len(list_intersect(words_l, words_r)) / least(len(words_l), len(words_r))"
    levels = [
        "name_l = name_r",
        "jaro_winkler_similarity(name_l, name_r) >= 0.92",
        *(f"{shared} >= {share}" for share in (0.99, 0.7, 0.5, 0.25)),
        "ELSE",
    ]
    names = {
        "Jaro-Winkler": library.JaroWinklerAtThresholds("name", [0.95, 0.88, 0.8, 0.7]),
        "shared words": library.CustomComparison([{"sql_condition": level} for level in levels], "name"),
    }
    scores = {}
    for (label, name), frequencies in product(names.items(), (False, True)):
        parts = [
            library.ExactMatch(key).configure(term_frequency_adjustments=frequencies)
            for key in ("number", "year", "place")
        ]
        settings = SettingsCreator(
            link_type="dedupe_only",
            comparisons=[name, *parts],
            blocking_rules_to_generate_predictions=[block_on("year"), block_on("number"), block_on("name")],
            probability_two_random_records_match=pair_scores(truth, [0] * len(truth))[0],
        )
        database = DuckDBAPI()
        linker = Linker(database.register(table), settings, log_level=None)
        linker.training.estimate_u_using_random_sampling(max_pairs=2e6, seed=1)
        linker.training.estimate_m_from_label_column("truth")
        predicted = linker.inference.predict(threshold_match_weight=-10).as_record_list()
        pairs = [(pair["match_weight"], pair["unique_id_l"], pair["unique_id_r"]) for pair in predicted]
        for threshold, figures in sweep(pairs, truth, [step / 4 for step in range(-40, 80)]).items():
            scores[f"{label}{', term frequencies' * frequencies}, weight from {threshold}"] = figures
    return scores


def _show(label: str, scores: dict[str, Scores]) -> None:
    best = max(scores, key=lambda setting: scores[setting][2])
    precise = [setting for setting in scores if scores[setting][0] >= _WANTED_PRECISION]
    for setting in dict.fromkeys([best, max(precise, key=lambda setting: scores[setting][2], default=best)]):
        print("{:26} {:9.3f} {:6.3f} {:6.3f}  {}".format(label, *scores[setting], setting), flush=True)


def main(path: Path) -> None:
    """Print each tool at its best F1 and, if that is another setting, at its best F1 with a precision of 0.96."""
    cases = read_cases(path)
    truth = [case.expect["cluster"] for case in cases]
    print(f"{f'{len(cases):,} rows':26} precision recall     F1")
    found = [result["cluster"] for result in dedupe(case.input for case in cases).results()]
    _show("kongress dedupe", {"as shipped": pair_scores(truth, found)})
    rows = [parsed(case.input, index) for index, case in enumerate(cases)]
    _show("RapidFuzz, raw text", rapidfuzz(rows, truth, "raw"))
    _show("RapidFuzz, parsed parts", rapidfuzz(rows, truth, "name"))
    _show("Splink, parsed parts", splink(rows, truth))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, metavar="CASES")
    main(parser.parse_args().cases)
