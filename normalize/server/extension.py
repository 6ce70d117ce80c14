"""Data extension: the parts of a record's heading as further columns."""

from collections.abc import Callable, Iterable
from typing import Any

from flask import abort

from normalize.authority.match.index import Index
from normalize.authority.match.results import Record
from normalize.hints import HINT_NAMES
from normalize.report.page import labels
from normalize.server.guards import check_batch, json_object

PARTS: dict[str, Callable[[Record], Iterable[str | None]]] = {
    "heading": lambda record: [record.heading],
    "name": lambda record: [record.name],
    "number": lambda record: [record.number],
    "year": lambda record: [record.year],
    "place": lambda record: record.places,
    "references": lambda record: record.variants,
}
_LABELS = {key: key for key in PARTS} | {key: f"field.{key}" for key in HINT_NAMES if key not in PARTS}
"""The key of each property's label. OpenRefine lets a query use only the properties that are suggested to it."""


def _named(key: str) -> dict[str, str]:
    return {"id": key, "name": labels()["en"][_LABELS[key]]}


def proposed() -> list[dict[str, str]]:
    """The properties that a record has."""
    return [_named(key) for key in PARTS]


def suggested(prefix: str) -> list[dict[str, str]]:
    """The parts of a record and the hints of a query whose id, or name in any language, begins so."""
    start, found = prefix.strip().casefold(), []
    for key, label in _LABELS.items():
        if any(text.casefold().startswith(start) for text in (key, *(one[label] for one in labels().values()))):
            uses = ["a hint for queries"] * (key in HINT_NAMES) + ["a column to add"] * (key in PARTS)
            found.append(_named(key) | {"description": ", and ".join(uses)})
    return found


def extend(text: str, index: Index) -> dict[str, Any]:
    """The answer to a data extension query. An id that the file lacks, and a mere hint, have no values."""
    query = json_object(text, "extend")
    ids, asked = query.get("ids"), query.get("properties")
    if not isinstance(ids, list) or not all(isinstance(one, str) for one in ids):
        abort(400, "extend: ids must be a list of texts")
    if not isinstance(asked, list) or not all(isinstance(one, dict) and type(one.get("id")) is str for one in asked):
        abort(400, 'extend: properties must look like [{"id": "year"}]')
    check_batch(len(ids), "ids")
    check_batch(len(asked), "properties")
    keys = [one["id"] for one in asked]
    if unknown := set(keys) - _LABELS.keys():
        abort(400, f"extend: the property {min(unknown)[:40]!r} is unknown; the properties are {', '.join(PARTS)}")
    rows = {}
    for identifier in ids:
        record = index.get(identifier)
        values = {key: PARTS[key](record) if record and key in PARTS else () for key in set(keys)}
        rows[identifier] = {key: [{"str": value} for value in found if value] for key, found in values.items()}
    return {"meta": [_named(key) for key in keys], "rows": rows}
