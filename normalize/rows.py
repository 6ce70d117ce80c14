"""Rows of input and what comes of them: how a row is named, why it failed, and what a report says of it."""

import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from normalize.hints import HINT_NAMES
from normalize.result import Result, Review

if TYPE_CHECKING:
    from normalize.bodies.result import BodyResult


class CorrectedRow(dict[str, Any]):
    """A row with a cataloguer's decision worked in. It is still named as it was `given`."""

    given: Mapping[str, Any]
    correction: Mapping[str, str]


NO_RECORD = "none"
"""What a decision's `match` says if no record of the authority file is meant."""


def decided_match(row: Mapping[str, Any]) -> str:
    """The id that a cataloguer has chosen for a row, `NO_RECORD`, or nothing."""
    return row.correction.get("match", "") if isinstance(row, CorrectedRow) else ""


def is_preferred(row: Mapping[str, Any]) -> bool:
    """Whether a cataloguer has chosen this row's form for its cluster."""
    return isinstance(row, CorrectedRow) and "preferred" in row.correction


@dataclass(frozen=True)
class Failure:
    """A row that could not be read, in the place of its result."""

    input: Mapping[str, Any]
    error: str

    def to_dict(self) -> dict[str, Any]:
        """The failure as JSON values."""
        return {"input": dict(self.input), "error": self.error}


Outcome = Result | Failure
_Formed = TypeVar("_Formed", bound="Outcome | BodyResult")


def as_given(outcome: _Formed) -> _Formed:
    """The outcome with its `input` as it was before any decision. Spans over a retyped name do not fit it, and go."""
    row = outcome.input
    if not isinstance(row, CorrectedRow):
        return outcome
    is_retyped = isinstance(outcome, Result) and row["name"] != row.given.get("name")
    changes: dict[str, Any] = {"input": row.given, "spans": []} if is_retyped else {"input": row.given}
    return replace(outcome, **changes)


def json_values(outcome: "Outcome | BodyResult") -> dict[str, Any]:
    """What the commands write of an outcome: its `input` as given, and any `correction` beside it."""
    if not isinstance(outcome.input, CorrectedRow):
        return outcome.to_dict()
    return as_given(outcome).to_dict() | {"correction": dict(outcome.input.correction)}


class Note(NamedTuple):
    """A line of the report."""

    position: str
    id: str
    field: str
    action: str
    name: str
    heading: str
    reason: str

    @classmethod
    def of(cls, position: str, row: Mapping[str, Any], action: str, reason: str, heading: str | None = None) -> "Note":
        """The line about a row."""
        given = (row.get("record") or row.get("id"), row.get("field"), row.get("name"))
        identifier, tag, name = ("" if value is None else str(value) for value in given)
        return cls(position, identifier, tag, action, name, heading or "", reason)


def doubts(review: Iterable[Review]) -> str:
    """A result's review entries in one text."""
    return " | ".join([one.message for one in review])


def refusal(result: "Result | BodyResult", status: object = None) -> str:
    """Why a result has no heading, or why the record that it came from, with this `status`, is passed over."""
    if status:
        return f"the record is {status}"
    reasons = [decision.message for decision in result.decisions if decision.rule == result.rule]
    return f"{result.verdict} ({result.rule})" + (f": {reasons[-1]}" if reasons else "")


def given_id(row: Mapping[str, Any]) -> str:
    """The row's id as text; empty if it has none."""
    value = row.get("id")
    return "" if value is None else str(value).strip()


def given_variants(row: Mapping[str, Any]) -> list[str]:
    """The row's other names, which are a list or stand in one cell."""
    given = row.get("variants")
    texts = given.split(" | ") if isinstance(given, str) else given if isinstance(given, list) else ()
    return [text for text in texts if isinstance(text, str) and text]


def handle(row: Mapping[str, Any]) -> str:
    """What names a row wherever it stands in its file: its id, or else its name and hints."""
    if isinstance(row, CorrectedRow):
        row = row.given
    if identifier := given_id(row):
        return as_handle(identifier)
    hints = [f"{key}={row[key]}" for key in HINT_NAMES if row.get(key) not in (None, "")] if len(row) > 1 else []
    return as_handle(" | ".join([str(row.get("name")), *hints]))


def as_handle(text: str) -> str:
    """The same after a trip through a spreadsheet, which may compose umlauts and turn 6 into 6.0."""
    text = " ".join(unicodedata.normalize("NFC", text).split())
    return text[:-2] if text.endswith(".0") and text[:-2].isdecimal() else text
