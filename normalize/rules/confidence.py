"""The chance that a whole result is right: that of its name, less what each kind of doubt costs (models/README.md)."""

import math
from collections.abc import Mapping

from normalize.rules.entry import Entry


def risks(entry: Entry) -> list[str]:
    """What may make the verdict, number, year or place wrong though the name is right. Each is a key of the model."""
    found = ["risk of a heading" if entry.was_heading else "risk of a page"]
    if entry.qualifier.places and not entry.was_heading:
        found.append("risk of a place")
    for review in entry.log.review:
        if (risk := "risk of " + review.code) not in found:
            found.append(risk)
    return found


def reliability(found: list[str], weights: Mapping[str, float]) -> float:
    """The chance that none of the risks comes true."""
    total = 0.0
    for risk in found:
        total += weights.get(risk, 0.0)
    return math.exp(total) if total < 0 else 1.0
