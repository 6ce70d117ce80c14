"""The fitted weights of the evidence, and the scale that turns their sum into a score (models/duplicates.md)."""

import json
from collections.abc import Mapping
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from normalize.authority import weights as w
from normalize.resources import MODELS

FORMAT = 1
PATH = MODELS / "duplicates.json"
_SCORES = (0.0, w.NEAR, w.LINK, 1.0)


class Model(NamedTuple):
    """A logistic regression."""

    weights: Mapping[str, float]
    marks: tuple[float, ...]
    """The log odds at which the score is 0, 0.6, 0.8 and 1."""

    def odds(self, features: Mapping[str, float]) -> float:
        """The log odds that a pair is one congress."""
        weights = self.weights
        return sum([weights.get(key, 0.0) * value for key, value in features.items() if value])

    def score(self, features: Mapping[str, float]) -> float:
        """It rises evenly with the log odds between the marks, so that it also ranks pairs that are all but sure."""
        odds = self.odds(features)
        for (start, low), (end, high) in pairwise(zip(self.marks, _SCORES, strict=True)):
            if odds < end:
                return max(low + (high - low) * (odds - start) / (end - start), 0.0)
        return 1.0


@cache
def shipped() -> Model:
    """The model of this package, read once."""
    values = json.loads(PATH.read_text("utf-8"))
    return Model(values["weights"], tuple(values["marks"]))
