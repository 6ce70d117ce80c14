"""What `serial()` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from normalize.result import Decision, Review

LINK = "!...!"
"""Stands in PICA3 for the number of a linked record, which only the catalogue knows."""


class Record(NamedTuple):
    """A title record. Its fields are pairs of tag and content."""

    case: str
    volumes: list[int]
    """The volumes that it covers, by their place in the input, from 1."""
    pica3: list[tuple[str, str]]
    mab2: list[tuple[str, str]]


@dataclass(frozen=True)
class Serial:
    """How the ZDB treats a congress publication. The attributes are the JSON keys."""

    input: Mapping[str, Any]
    periodic: bool
    case: str
    treatments: list[str]
    fields: dict[str, str]
    """The PICA3 fields of the first record, without link and filing marks."""
    records: list[Record]
    review: list[Review]
    decisions: list[Decision] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON values."""
        return {
            "input": dict(self.input),
            "periodic": self.periodic,
            "case": self.case,
            "treatments": self.treatments,
            "fields": self.fields,
            "records": [
                {"case": case, "volumes": volumes, "pica3": list(map(list, pica3)), "mab2": list(map(list, mab2))}
                for case, volumes, pica3, mab2 in self.records
            ],
            "review": [review._asdict() for review in self.review],
        }
