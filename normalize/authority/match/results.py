"""What an authority file says of a name."""

from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from normalize.authority.comparison.evidence import Evidence
from normalize.language import translate_keys
from normalize.result import Decision, Result, Review

MATCH_DOUBTS = {
    "near_miss": "It may be {0}, but that is not sure. Compare the record.",
    "match_ambiguous": "The records {0} fit alike. Choose one, or give a hint such as number.",
    "record_deleted": "The record {0} fits, but it is deleted, obsolete or leads nowhere. Look for its successor.",
    "record_split": "The record {0} is being split. Check whether its other part is meant.",
    "record_unknown": "Your decision names the record {0}, which the file does not have in use. Choose another.",
    "reading_from_file": "The authority file knows this reading, but the text may also be read as “{0}”. "
    "Check which is meant.",
}
"""The sentence of each review code."""


def doubt(code: str, value: str) -> Review:
    """The review of this code."""
    return Review(code, MATCH_DOUBTS[code].format(value))


class Record(NamedTuple):
    """A congress of the authority file. The parts have the form of the chosen rules."""

    id: str
    heading: str
    name: str
    number: str | None
    year: str | None
    places: tuple[str, ...]
    variants: tuple[str, ...]
    is_series: bool


class Candidate(NamedTuple):
    """A record that a name may mean."""

    id: str
    heading: str
    score: float
    evidence: Evidence

    def __str__(self) -> str:
        return f"{self.id} {self.heading} ({self.score})"

    def to_dict(self) -> dict[str, Any]:
        """The candidate as JSON values."""
        return {**self._asdict(), "evidence": self.evidence._asdict()}


class Found(NamedTuple):
    """The outcome of a search."""

    match: str | None
    candidates: list[Candidate]
    review: list[Review]
    position: int | None = None
    """That of the entry whose names gave the match. It may be one that is redirected or has since been corrected."""


@dataclass(frozen=True)
class Match:
    """What the file holds for one name."""

    result: Result
    match: str | None
    """The id of the record, or None if no record is sure to be this congress or body."""
    candidates: list[Candidate]
    """The best first."""
    review: list[Review]
    """Why there is no match although a record comes close, or why the match needs a look."""
    entry_under_id: str | None = None
    """The id of the body that the result's `entry_under` names, if one record is sure to be it."""

    def to_dict(self) -> dict[str, Any]:
        """The result with `match`, `candidates` and `entry_under_id`, as JSON values."""
        values = self.result.to_dict()
        values["review"] += [review._asdict() for review in self.review]
        candidates = [one.to_dict() for one in self.candidates]
        return {**values, "match": self.match, "candidates": candidates, "entry_under_id": self.entry_under_id}


@dataclass(frozen=True)
class Linked(Result):
    """A result together with what the file says of it, as the commands write it."""

    match: str | None = None
    entry_under_id: str | None = None
    candidates: list[Candidate] | None = None
    """None where they are not asked for."""
    lender: str = field(default="", compare=False)
    """The record that has lent the name."""

    @classmethod
    def of(cls, result: Result, **values: Any) -> "Linked":
        """The result with these attributes."""
        return cls(**{one.name: getattr(result, one.name) for one in fields(result)} | values)

    @property
    def decisions(self) -> list[Decision]:
        """The steps of the rules, and that of the file."""
        lent = [Decision("authority", f"The name is spelt as in the record {self.lender}.")] * bool(self.lender)
        return super().decisions + translate_keys(lent, self._details.message_language)

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON values."""
        listed = {} if self.candidates is None else {"candidates": [one.to_dict() for one in self.candidates]}
        return {**super().to_dict(), "match": self.match, **listed, "entry_under_id": self.entry_under_id}
