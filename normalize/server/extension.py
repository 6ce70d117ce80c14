"""Data extension: the parts of a record's heading as further columns."""

from collections.abc import Callable, Iterable
from typing import Any

from flask import abort

from normalize.authority.match.index import Index, Record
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


def properties(prefix: str = "") -> list[dict[str, str]]:
    """The properties whose id, or name in any language, begins so."""
    start = prefix.strip().casefold()
    return [
        {"id": key, "name": labels()["en"][key]}
        for key in PARTS
        if any(text.casefold().startswith(start) for text in (key, *(one[key] for one in labels().values())))
    ]


def extend(text: str, index: Index) -> dict[str, Any]:
    """The answer to a data extension query. An id that the file lacks has no values."""
    query = json_object(text, "extend")
    ids, asked = query.get("ids"), query.get("properties")
    if not isinstance(ids, list) or not all(isinstance(one, str) for one in ids):
        abort(400, "extend: ids must be a list of texts")
    if not isinstance(asked, list) or not all(isinstance(one, dict) and type(one.get("id")) is str for one in asked):
        abort(400, 'extend: properties must look like [{"id": "year"}]')
    check_batch(len(ids), "ids")
    check_batch(len(asked), "properties")
    keys = [one["id"] for one in asked]
    if unknown := set(keys) - PARTS.keys():
        abort(400, f"extend: the property {min(unknown)[:40]!r} is unknown; the properties are {', '.join(PARTS)}")
    rows = {}
    for identifier in ids:
        record = index.get(identifier)
        values = {key: PARTS[key](record) if record else () for key in set(keys)}
        rows[identifier] = {key: [{"str": value} for value in found if value] for key, found in values.items()}
    return {"meta": [{"id": key, "name": labels()["en"][key]} for key in keys], "rows": rows}
