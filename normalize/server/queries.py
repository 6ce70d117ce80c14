"""Reconciliation queries: checking a batch, and finding each query's candidates."""

from typing import Any, NamedTuple

from flask import abort

from normalize.authority.comparison.occasion import CONFLICT, SAME
from normalize.authority.match.index import Index
from normalize.authority.match.results import Candidate
from normalize.errors import InputError
from normalize.hints import HINT_NAMES, read_hints
from normalize.server.guards import check_batch, json_object

TYPE = {"id": "congress", "name": "Congress"}
"""The one type. With a second one for series, a column that holds both could not be reconciled in one go."""
_KEYS = ("query", "type", "limit", "properties", "type_strict")
_LIMIT, _MOST = 5, 100


class Query(NamedTuple):
    """One checked query."""

    text: str
    limit: int
    properties: dict[str, list[str]]
    is_for_congress: bool


def read_queries(text: str) -> dict[str, Query]:
    """The queries of a batch, or a 4xx that names the first one at fault."""
    batch = json_object(text, "queries")
    check_batch(len(batch), "queries")
    queries = {}
    for key, query in batch.items():
        try:
            queries[key] = _read(query)
        except InputError as error:
            abort(400, f"query {key[:40]!r}: {error}")
    return queries


def _read(query: object) -> Query:
    if not isinstance(query, dict):
        raise InputError("it must be an object")
    if unknown := query.keys() - _KEYS:
        raise InputError(f"the key {min(unknown)[:40]!r} is unknown; the keys are {', '.join(_KEYS)}")
    text, limit, properties = query.get("query", ""), query.get("limit", _LIMIT), query.get("properties", [])
    types = _listed(query.get("type", []))
    if not isinstance(text, str) or ("query" not in query and not properties):
        raise InputError("query must be text")
    if type(limit) not in (int, float) or limit < 0:
        raise InputError("limit must be a number, 0 or more")
    if not all(isinstance(one, str) for one in types):
        raise InputError("type must be text, or a list of texts")
    if query.get("type_strict", "any") not in ("any", "all", "should"):
        raise InputError("type_strict must be any, all or should")
    if not isinstance(properties, list) or not all(map(_is_property, properties)):
        raise InputError('properties must look like [{"pid": "year", "v": 1976}]')
    values: dict[str, list[str]] = {}
    for one in properties:
        values.setdefault(one["pid"].strip().lower(), []).extend(map(_text, _listed(one["v"])))
    wanted, strict = set(types) - {""}, query.get("type_strict")
    fits = strict == "should" or wanted <= {TYPE["id"]} or (TYPE["id"] in wanted and strict != "all")
    return Query(text, int(min(limit, _MOST)), values, fits)


def _listed(value: object) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _is_property(one: object) -> bool:
    return isinstance(one, dict) and isinstance(one.get("pid"), str) and "v" in one


def _text(value: object) -> str:
    """A cell that is itself reconciled, such as a town, counts by its name."""
    if isinstance(value, dict) and isinstance(value.get("id"), str):
        value = value.get("name", value["id"])
    if not isinstance(value, str | int | float):
        raise InputError("the value of a property must be text, a number, or an object with id")
    return str(value).strip()


def candidates(query: Query, index: Index) -> list[dict[str, Any]]:
    """The best first. A bad cell spoils only its own query; with a hint that cannot be read, nothing is a match."""
    if not query.is_for_congress:
        return []
    if record := index.get(query.text):
        return [{"id": record.id, "name": record.heading, "score": 100, "match": True, "type": [TYPE]}][: query.limit]
    hints, problems = _hints(query)
    try:
        found = index._match(index._normalizer.normalize(query.text, **hints), query.limit, bodies=False)
    except InputError:
        return []
    remarks = " ".join([*problems, *(review.message for review in found.review)])
    return [_candidate(one, one.id == found.match and not problems, remarks) for one in found.candidates]


def _hints(query: Query) -> tuple[dict[str, str], list[str]]:
    hints, problems = {}, []
    for key, values in query.properties.items():
        if key not in HINT_NAMES:
            continue
        try:
            if key in ("number", "year"):  # two dates of one year are one value
                values = [getattr(read_hints({key: value}), key) for value in values]
            value = "; ".join(dict.fromkeys(filter(None, values)))
            read_hints({key: value})
            hints[key] = value
        except InputError as error:
            problems.append(f"Passed over: {str(error)[:200]}.")
    return hints, problems


def _candidate(one: Candidate, is_match: bool, remarks: str) -> dict[str, Any]:
    parts = {key: getattr(one.evidence, key) for key in ("number", "year", "place")}
    evidence = ", ".join(f"{key}: {value}" for key, value in {"name": one.evidence.name, **parts}.items())
    return {
        "id": one.id,
        "name": one.heading,
        "description": f"{evidence}. {remarks}".strip(),
        "score": round(100 * one.score, 1),
        "match": is_match,
        "type": [TYPE],
        "features": [{"id": key, "value": value == SAME} for key, value in parts.items() if value in (SAME, CONFLICT)],
    }
