"""What a page shows of one row."""

from collections.abc import Iterable, Sequence
from typing import Any

from normalize.authority.match.index import CANDIDATES, Index
from normalize.authority.match.results import Linked
from normalize.hints import HINT_NAMES, MAX_LENGTH
from normalize.jobs.decisions import key_of
from normalize.language import LANGUAGES, pieces
from normalize.messages import DECISIONS
from normalize.result import Alternative, Result, Review
from normalize.rows import CorrectedRow, Failure, Outcome
from normalize.rules.qualifier import place_statement

Card = dict[str, Any]
_SHOWN_OF_OVERLONG = 300


def card_of(
    outcome: Outcome, position: str = "", more_doubts: Iterable[Review] = (), index: Index | None = None
) -> Card:
    """The card of a row, without its empty values. `row` and `given` are left out where they equal `text`."""
    card = _row(outcome, position)
    if isinstance(outcome, Failure):
        card |= {"verdict": "failed", "error": outcome.error.removeprefix(f"{position}: ")}
        sentences = [card["error"]]
    else:
        card |= _result(outcome) | {"review": [*outcome.review, *more_doubts]}
        if isinstance(outcome, Linked) and index is not None:
            records = records_of(outcome, index)
            card |= records | {"review": card["review"] + records["review"]}
        steps = [DECISIONS[key][1].format(*values) for key, *values in card["steps"]]
        sentences = [*(message for _, message in card["review"]), *steps]
    return {key: value for key, value in card.items() if value} | translated(sentences)


def translated(sentences: Sequence[str]) -> dict[str, list[list[Any]]]:
    """For each language but English, each sentence as its template followed by its values."""
    return {
        language: [[template, *values] for template, values in (pieces(one, language) for one in sentences)]
        for language in LANGUAGES[1:]
    }


def records_of(result: Linked, index: Index) -> Card:
    """The record of a name, or else those that come close, so that nobody creates a duplicate."""
    candidates, review = result.candidates or [], []
    if result.candidates is None and not result.match:
        found = index._seek(result, CANDIDATES)
        candidates = found.candidates
        review = [] if isinstance(result.input, CorrectedRow) else found.review
    entry = index._entry(result.match) if result.match else None
    return {
        "is_sought": True,
        "match": result.match,
        "match_heading": entry and entry.label,
        "candidates": [one[:3] for one in candidates],
        "entry_under_id": result.entry_under_id,
        "review": review,
    }


def _row(outcome: Outcome, position: str) -> Card:
    row, record, given = key_of(outcome.input)
    name, own = outcome.input.get("name"), outcome.input
    text = name if isinstance(name, str) else given
    card: Card = {"position": position, "record": record, "id": own.get("id") is not None and str(own["id"])}
    if len(text) > MAX_LENGTH or not given:  # no decision can name it
        card |= {"text": text[:_SHOWN_OF_OVERLONG] + "…" * bool(given), "locked": True}
    else:
        card |= {"text": text, "row": row != text and row, "given": given != text and given}
    card["is_gone"] = str(own.get("status")).strip().lower() in ("deleted", "split", "obsolete")
    if isinstance(own, CorrectedRow):
        own = own.given
        card |= {"corrected": True, "retyped": name != own.get("name")}
    return card | {"hints": {key: str(value) for key in HINT_NAMES if (value := own.get(key)) not in (None, "")}}


def _result(result: Result) -> Card:
    details = result._details
    return {
        "rules": details.rules != "rak" and details.rules,
        "verdict": result.verdict,
        "rule": result.rule,
        "heading": result.heading,
        "name": result.name,
        "qualifier": details.rules == "rak" and details.namesake,
        "number": result.number,
        "year": result.year,
        "place": result.places and place_statement(result.places, details.more_places),
        "places": len(result.places) > 2 and _places(result.places, result),
        "organiser": result.organisers and result.organisers[0],
        "entry_under": result.entry_under,
        "references": result.references,
        "gnd": result.gnd and result.gnd.label != result.heading and result.gnd.label,
        "spans": [span[:3] for span in result.spans],
        "confidence": result.confidence,
        "alternatives": [_alternative(other, result) for other in result.alternatives],
        "steps": details.steps,
    }


def _places(places: list[str], result: Result) -> str:
    """The places as the hint `place` takes them. None is lost, though a heading names only the first of many."""
    has_unnamed = result._details.more_places and places == result.places
    return place_statement(places, has_unnamed) if len(places) <= 2 else "; ".join(places)


def _alternative(other: Alternative, result: Result) -> Card:
    values = other._asdict() | {"places": None, "place": _places(other.places, result)}
    return {key: value for key, value in values.items() if value}
