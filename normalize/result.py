"""What `normalize()` returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self

from normalize.language import ENGLISH, translate_keys
from normalize.lexicon.place import Place
from normalize.messages import DECISIONS, REFERENCE


class Span(NamedTuple):
    """A part of the untouched input: `input["name"][start:end] == text`."""

    kind: str
    start: int
    end: int
    text: str


class Reference(NamedTuple):
    """A reference (Verweisungsform) with the paragraph that asks for it."""

    heading: str
    rule: str


class Review(NamedTuple):
    """A doubt that a cataloguer should look at."""

    code: str
    message: str


class Decision(NamedTuple):
    """One step towards the result, with its paragraph."""

    rule: str
    message: str


class Gnd(NamedTuple):
    """The heading in the GND's coding. `variants` are labels, like `label`."""

    name: str
    number: str | None
    year: str | None
    places: list[str]
    label: str
    variants: list[str]


class Joint(NamedTuple):
    """A further congress that met together with the first. It has its own name and number."""

    name: str
    number: str | None
    heading: str | None


class Alternative(NamedTuple):
    """Another reading of the text, with its own number, year and places."""

    heading: str | None
    verdict: str
    name: str
    number: str | None
    year: str | None
    places: list[str]
    confidence: float


Step = tuple[str, ...]
"""A key of `messages.DECISIONS`, then the values for its sentence."""


class Details(NamedTuple):
    """Parsed parts that the package's other jobs build on. Not public."""

    language: str
    places: tuple[Place, ...]
    """Every stated place, also those that `u.a.` stands for."""
    more_places: bool
    """Whether the qualifier ends in `u.a.`."""
    namesake: str | None
    """The first part of the qualifier that tells namesakes apart (§ 483,3)."""
    is_series: bool
    """Whether the heading stands for several congresses or a whole series."""
    variants: tuple[tuple[str, str], ...]
    """Each other name without qualifier, with its rule; whatever the verdict."""
    was_heading: bool
    """Whether the input already was a heading."""
    steps: list[Step]
    unit: str
    """The subordinate unit that follows the qualifier of a heading, if any."""
    alternatives: Callable[[], list[Alternative]]
    chance: tuple[float, list[str]]
    """The chance of the name alone, and the risks that lower it to the confidence."""
    rules: str = "rak"
    """The rule set that formed the result."""
    superiors: tuple[str, ...] = ()
    """RDA: the bodies with which the name begins, from the highest down. The term follows them."""
    series_places: tuple[Place, ...] = ()
    """RAK: the town of a series that is tied to one, which only the GND form shows."""
    message_language: str = ENGLISH
    """The language in which the decisions are given."""


@dataclass(frozen=True)
class Result:
    """The verdict on one name, with its heading, parts and doubts. The attributes are the JSON keys."""

    input: Mapping[str, Any]
    verdict: str
    rule: str
    heading: str | None
    name: str | None
    number: str | None
    year: str | None
    places: list[str]
    organisers: list[str]
    entry_under: str | None
    references: list[Reference]
    gnd: Gnd | None
    spans: list[Span]
    review: list[Review]
    confidence: float
    joint: list[Joint]
    _details: Details = field(repr=False, compare=False)

    @property
    def alternatives(self) -> list[Alternative]:
        """Up to four other readings, the best first. They are formed on first use."""
        return self._details.alternatives()

    @property
    def decisions(self) -> list[Decision]:
        """Why the result is what it is, step by step."""
        decisions = [
            Decision(DECISIONS[key][0], DECISIONS[key][1].format(*values)) for key, *values in self._details.steps
        ]
        decisions += [Decision(rule, REFERENCE.format(heading)) for heading, rule in self.references]
        return translate_keys(decisions, self._details.message_language)

    def _in_language(self, language: str) -> Self:
        details = self._details._replace(message_language=language)
        return replace(self, review=translate_keys(self.review, language), _details=details)

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON values."""
        return {
            "input": dict(self.input),
            "verdict": self.verdict,
            "rule": self.rule,
            "heading": self.heading,
            "name": self.name,
            "number": self.number,
            "year": self.year,
            "places": self.places,
            "organisers": self.organisers,
            "entry_under": self.entry_under,
            "references": [{"heading": heading, "rule": rule} for heading, rule in self.references],
            "gnd": self.gnd._asdict() if self.gnd else None,
            "spans": [
                {"kind": kind, "start": start, "end": end, "text": text} for kind, start, end, text in self.spans
            ],
            "review": [{"code": code, "message": message} for code, message in self.review],
            "confidence": self.confidence,
            "joint": [other._asdict() for other in self.joint],
            "alternatives": [other._asdict() for other in self.alternatives],
        }
