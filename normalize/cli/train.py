"""`kongress train`."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from normalize.cases import read_cases
from normalize.engine import RULE_SETS, Normalizer
from normalize.errors import InputError
from normalize.formats.tables.text import printable
from normalize.jobs.outputs import Outputs
from normalize.language import spoken
from normalize.lexicon.classify import Lexicon
from normalize.parse.ranking import Weights
from normalize.rules.ruleset import RuleSet
from normalize.training import (
    Example,
    as_stored,
    cross_validate,
    fit,
    fit_risks,
    make_example,
    model_file,
    outcome,
    quality,
    starting_weights,
)

_FEWEST_EXAMPLES = 10


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("cases", nargs="+", type=Path, metavar="CASES", help="JSON Lines of input and expect")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write the model here")
    parser.add_argument("--rules", choices=RULE_SETS, default="rak", help="the rule set of the expected names")
    parser.add_argument(
        "--lexicon", action="append", default=[], metavar="DIR", help="add your own entries; repeatable"
    )


def run(args: argparse.Namespace) -> int:
    """Fit the weights, and report how they compare on cases that they were not fitted on."""
    normalizer = Normalizer(args.lexicon, rules=args.rules)
    rules, shipped = normalizer._rules, normalizer._weights
    prior = starting_weights(rules)
    examples, failed = _examples(args.cases, normalizer._lexicon, prior, rules)
    if len(examples) < _FEWEST_EXAMPLES:
        raise InputError(f"{len(examples)} cases have a raw name and expect a name or verdict; at least 10 are needed")
    normalizer._weights = weights = fit(examples, prior)
    weights.update(fit_risks([case for path in args.cases for case in read_cases(path)], normalizer, prior))
    with Outputs(args.cases) as outputs:
        outputs.open(args.output).write(model_file(as_stored(weights, rules)).encode())
    cases, *titles = (spoken(title, "label") for title in ("cases", "right", "log loss", "calibration error"))
    print(f"{f'{len(examples)} {cases}':27} {titles[0]:>7} {titles[1]:>9} {titles[2]:>18}", file=sys.stderr)
    for label, outcomes in (
        ("rules alone", [outcome(example, prior) for example in examples]),
        ("shipped model", [outcome(example, shipped) for example in examples]),
        ("yours, cross-validated", cross_validate(examples, prior)),
    ):
        accuracy, loss, gap = quality(outcomes)
        print(f"{spoken(label, 'label'):28} {accuracy:6.1%} {loss:9.3f} {gap:18.3f}", file=sys.stderr)
    return 1 if failed else 0


def _examples(paths: Sequence[Path], lexicon: Lexicon, prior: Weights, rules: RuleSet) -> tuple[list[Example], int]:
    examples, failed = [], 0
    for path in paths:
        for case in read_cases(path):
            try:
                if example := make_example(case, lexicon, prior, rules):
                    examples.append(example)
            except InputError as error:
                print("kongress:", printable(spoken(f"{os.fspath(path)}, line {case.line}: {error}")), file=sys.stderr)
                failed += 1
    return examples, failed
