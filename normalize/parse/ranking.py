"""Rank the candidates with a linear model, and say how sure the choice is (models/README.md)."""

import json
import math
from collections.abc import Mapping, Sequence
from itertools import repeat
from operator import attrgetter
from pathlib import Path

from normalize.errors import LexiconError
from normalize.parse.candidate import Candidate
from normalize.parse.source import Source
from normalize.resources import MODELS

FORMAT = 1
RULES = MODELS / "rules.json"
FITTED = MODELS / "ranker.json"
_LARGEST_WEIGHT = 20
_NOTHING = repeat(0.0)
_CONFIDENCE = attrgetter("confidence")


class Weights(dict[str, float]):
    """The weight of each feature; one that no file names counts nothing."""

    def __missing__(self, feature: str) -> float:
        return 0.0


def read_model(path: Path | None) -> Weights:
    """The shipped weights, with those of a user's file in their place."""
    return Weights(read_weights(FITTED) | (read_weights(path) if path else {}))


def read_weights(path: Path) -> Weights:
    """The weights that one file names."""
    try:
        model = json.loads(path.read_bytes())
    except OSError as error:
        raise LexiconError(f"{path}: {error.strerror}") from error
    except (ValueError, RecursionError) as error:
        raise LexiconError(f"{path}: not a model file: {error}") from error
    if not isinstance(model, dict) or model.get("format") != FORMAT or not isinstance(model.get("weights"), dict):
        raise LexiconError(f'{path}: not a model file: it needs "format": {FORMAT} and "weights"')
    for feature, weight in model["weights"].items():
        if not isinstance(weight, int | float) or not abs(weight) <= _LARGEST_WEIGHT:
            raise LexiconError(f"{path}: the weight of {feature!r} must be a number within ±{_LARGEST_WEIGHT}")
    return Weights(model["weights"])


def probabilities(features: Sequence[Sequence[str]], weights: Mapping[str, float]) -> list[float]:
    """Each candidate's chance of being right. What they lack to 1 is the chance that none is."""
    odds = [math.exp(sum(map(weights.__getitem__, own))) for own in features]
    total = 1 + sum(odds, 0.0)
    return [value / total for value in odds]


def rank(source: Source, candidates: list[Candidate], weights: Weights) -> list[Candidate]:
    """Give each candidate its confidence, and sort the best first. Readings of one name share their chances."""
    total = 1.0
    for candidate in candidates:
        candidate.confidence = math.exp(sum(map(weights.get, candidate.features, _NOTHING)))
        total += candidate.confidence
    for candidate in candidates:
        candidate.confidence /= total
    if len(candidates) == 1:
        return candidates
    if len(candidates) == 2:
        ranked = candidates[::-1] if candidates[0].confidence < candidates[1].confidence else candidates[:]
    else:
        ranked = sorted(candidates, key=_CONFIDENCE, reverse=True)
    return ranked if source.count_terms() == 1 else _merged(source, ranked)


def _merged(source: Source, ranked: list[Candidate]) -> list[Candidate]:
    by_name: dict[str, Candidate] = {}
    for candidate in ranked:
        first = by_name.setdefault(source.bare(*candidate.head) + source.bare(*candidate.theme), candidate)
        if first is not candidate:
            first.confidence += candidate.confidence
    return sorted(by_name.values(), key=_CONFIDENCE, reverse=True)
