"""Fit the ranking's weights on a case file (models/README.md).

The model is a conditional logit over a page's candidates and "none of them". The rule weights are its prior: a
feature that the cases say little about keeps its rule weight. The risks of the other parts are fitted after it.
"""

import json
import math
import re
import zlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from normalize.cases import Case, is_met, loosely, without_qualifier
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.hints import checked_name, read_hints
from normalize.lexicon.classify import Lexicon
from normalize.parse.established import read_heading
from normalize.parse.page import parse, parts_of
from normalize.parse.prepare import prepare
from normalize.parse.ranking import FITTED, FORMAT, RULES, Weights, probabilities, read_weights
from normalize.parse.source import Source
from normalize.rda.choice import PREFIX
from normalize.rules.ruleset import RAK, RuleSet

PRIOR_STRENGTH = 10.0
_ROUNDS = 150
_STEP = 0.5
_FOLDS = 5
_RISK_ROUNDS, _RISK_STRENGTH = 3, 30.0
_COSTS = [-round(step**2 / 1000, 3) + 0.0 for step in range(40)]
_LABEL_QUALIFIER = re.compile(r" \((?:Veranstaltung|\d).*\)$")
_NAME_KEYS = ("name", "~name", "~name_or_reference", "heading", "verdict")


class Example(NamedTuple):
    """The candidates of one page."""

    features: list[list[str]]
    names: list[str]
    right: list[bool]
    wanted: str


class Quality(NamedTuple):
    """How well weights rank some examples."""

    accuracy: float
    log_loss: float
    calibration_error: float
    """The mean gap between confidence and accuracy, over five bands of confidence."""


def make_example(case: Case, lexicon: Lexicon, prior: Weights, rules: RuleSet = RAK) -> Example | None:
    """None if the case expects neither a name nor a verdict, or its input already is a heading."""
    key = next((key for key in _NAME_KEYS if case.expect.get(key)), None)
    if key is None:
        return None
    if not isinstance(case.expect[key], str):
        raise InputError(f"the expected {key!r} must be text")
    is_label = key == "heading" and rules is not RAK
    wanted = loosely(_LABEL_QUALIFIER.sub("", case.expect[key]) if is_label else without_qualifier(case.expect[key]))
    text, hints = prepare(checked_name(case.input.get("name")), lexicon)[0], read_hints(case.input)
    if not text or read_heading(text, lexicon):
        return None
    reading = parse(Source(text, lexicon), prior, hints.organiser)
    reading = rules.choose(reading, prior) if rules.choose else reading
    names, right = [], []
    for candidate in reading.candidates:
        entry = rules.enter_title_page(parts_of(reading, candidate), hints)
        forms = [entry.verdict.value if key == "verdict" else entry.name]
        forms += [name for name, _ in entry.variants] * ("reference" in key)
        names.append(loosely(entry.name))
        right.append(wanted in map(loosely, forms))
    return Example([candidate.features for candidate in reading.candidates], names, right, wanted)


def fit(examples: Sequence[Example], prior: Weights, strength: float = PRIOR_STRENGTH) -> Weights:
    """Maximise the chance of the right candidates, by gradient ascent with AdaGrad steps."""
    weights = Weights(prior)
    squares: dict[str, float] = defaultdict(float)
    for _ in range(_ROUNDS):
        gradient = defaultdict(float, {key: strength * (prior[key] - weight) for key, weight in weights.items()})
        for example in examples:
            chances = probabilities(example.features, weights)
            right = sum(chance for chance, is_right in zip(chances, example.right, strict=True) if is_right)
            for features, chance, is_right in zip(example.features, chances, example.right, strict=True):
                change = (chance / right if is_right else 0) - chance
                for feature in features:
                    gradient[feature] += change
        for feature, slope in gradient.items():
            squares[feature] += slope * slope
            weights[feature] += _STEP * slope / math.sqrt(squares[feature] + 1)
    return Weights({feature: round(weight, 2) for feature, weight in sorted(weights.items())})


def fit_risks(cases: Iterable[Case], normalizer: Normalizer, prior: Weights) -> Weights:
    """What each risk costs, from how often the results of a normalizer whose ranking is fitted are wholly right."""
    seen = []
    for case in cases:
        try:
            result = normalizer.normalize_row(case.input)
        except InputError:
            continue
        values, (chance, risks) = result.to_dict(), result._details.chance
        is_right = all(is_met(key, wanted, values) for key, wanted in case.expect.items() if key != "review")
        seen.append((chance, risks, is_right))
    weights = Weights({key: weight for key, weight in prior.items() if key.startswith("risk of")})
    for risk in sorted({risk for _, risks, _ in seen for risk in risks}) * _RISK_ROUNDS:
        own = [
            (chance * math.exp(sum(weights[r] for r in risks if r != risk)), right)
            for chance, risks, right in seen
            if risk in risks
        ]
        weights[risk] = max(
            _COSTS, key=lambda cost: _likelihood(own, cost) - _RISK_STRENGTH * (cost - prior[risk]) ** 2
        )
    return weights


def _likelihood(outcomes: Iterable[tuple[float, bool]], cost: float) -> float:
    chances = ((chance * math.exp(cost), is_right) for chance, is_right in outcomes)
    return sum(math.log(max(chance if is_right else 1 - chance, 1e-4)) for chance, is_right in chances)


def outcome(example: Example, weights: Weights) -> tuple[float, bool]:
    """The confidence of the best name, and whether it is right."""
    by_name: dict[str, float] = defaultdict(float)
    for name, chance in zip(example.names, probabilities(example.features, weights), strict=True):
        by_name[name] += chance
    best = max(by_name, key=by_name.__getitem__)
    return by_name[best], example.right[example.names.index(best)]


def quality(outcomes: Sequence[tuple[float, bool]]) -> Quality:
    """Sum up the outcomes of some examples."""
    gaps: dict[int, float] = defaultdict(float)
    for confidence, is_right in outcomes:
        gaps[min(int(confidence * 5), 4)] += confidence - is_right
    loss = -sum(math.log(max(confidence if is_right else 1 - confidence, 1e-9)) for confidence, is_right in outcomes)
    count = len(outcomes)
    return Quality(sum(right for _, right in outcomes) / count, loss / count, sum(map(abs, gaps.values())) / count)


def cross_validate(
    examples: Sequence[Example], prior: Weights, strength: float = PRIOR_STRENGTH
) -> list[tuple[float, bool]]:
    """The outcome of each example under weights fitted without it, and without the others of its name."""
    folds = [zlib.crc32(example.wanted.encode()) % _FOLDS for example in examples]
    models = [fit(_outside(examples, folds, fold), prior, strength) for fold in range(_FOLDS)]
    return [outcome(example, models[fold]) for example, fold in zip(examples, folds, strict=True)]


def _outside(examples: Iterable[Example], folds: list[int], fold: int) -> list[Example]:
    return [example for example, own in zip(examples, folds, strict=True) if own != fold]


def starting_weights(rules: RuleSet) -> Weights:
    """The prior of a fit. For RDA it is the shipped RAK model, with the changes that are set from the rules."""
    by_rules = read_weights(RULES)
    if rules is RAK:
        return _for_rak(by_rules)
    changes = {key: weight for key, weight in by_rules.items() if key.startswith(PREFIX)}
    return _for_rak(rules.weights(Weights(_for_rak(read_weights(FITTED)) | changes)))


def as_stored(weights: Weights, rules: RuleSet) -> Weights:
    """What a model file holds of a fit. For RDA, that is how each weight differs from the shipped RAK model."""
    if rules is RAK:
        return weights
    shipped = read_weights(FITTED)
    changes = {PREFIX + key: round(weight - shipped[key], 2) + 0.0 for key, weight in weights.items()}
    return Weights({key: change for key, change in changes.items() if change or key in shipped})


def _for_rak(weights: Weights) -> Weights:
    return Weights({key: weight for key, weight in weights.items() if not key.startswith(PREFIX)})


def model_file(weights: Weights) -> str:
    """The text of a model file: feature names and numbers, nothing of the cases."""
    return json.dumps({"format": FORMAT, "weights": weights}, indent=1) + "\n"
