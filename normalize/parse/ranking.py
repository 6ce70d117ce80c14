"""Rank the candidates with a linear model, and say how sure the choice is (models/README.md)."""

import json
import math
from collections.abc import Mapping, Sequence
from pathlib import Path

from normalize.errors import LexiconError
from normalize.parse.candidate import Candidate
from normalize.parse.source import Source
from normalize.resources import MODELS

FORMAT = 1
RULES = MODELS / "rules.json"
FITTED = MODELS / "ranker.json"
_LARGEST_WEIGHT = 30


class Weights(dict[str, float]):
    """The weight of each feature; one that the file does not know counts nothing."""

    def __missing__(self, feature: str) -> float:
        return 0.0


def read_weights(path: Path) -> Weights:
    """Load a model file."""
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
    total = 1 + sum(odds)
    return [value / total for value in odds]


def rank(source: Source, candidates: list[Candidate], weights: Weights) -> list[tuple[float, Candidate]]:
    """The candidates with their confidence, best first. Readings that give the same name share their chances."""
    chances = probabilities([candidate.features for candidate in candidates], weights)
    if len(candidates) == 1:
        return [(chances[0], candidates[0])]
    order = sorted(range(len(candidates)), key=chances.__getitem__, reverse=True)
    shared: dict[str, tuple[float, Candidate]] = {}
    for index in order:
        candidate = candidates[index]
        key = source.bare(*candidate.head) + source.bare(*candidate.theme)
        chance, first = shared.get(key, (0.0, candidate))
        shared[key] = chance + chances[index], first
    return sorted(shared.values(), key=_chance, reverse=True)


def _chance(ranked: tuple[float, Candidate]) -> float:
    return ranked[0]
