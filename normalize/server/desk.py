"""The page on which names are typed, and the route that it asks."""

from datetime import date
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, abort, request

from normalize.authority.migrate import authority_of
from normalize.catalogue.headings import Ids
from normalize.catalogue.record import Field
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.formats.entry import RecordError
from normalize.formats.records import pica3, schema_marc, schema_pica
from normalize.jobs.decisions import corrected
from normalize.report.cards import Card, card_of
from normalize.report.page import build
from normalize.result import Result
from normalize.rows import Failure
from normalize.server.guards import MAX_BATCH, check_batch, json_object

_STATIC = Path(__file__).with_name("static")
_NAME_TAGS = ("111", "411", "548", "551")
"""The fields that follow from the name. The cataloguer's system has its own for the rest."""


def blueprint(normalizer: Normalizer, records: int | None) -> Blueprint:
    """The routes. `records` is the size of the authority file, if there is one."""
    routes = Blueprint("desk", __name__)
    settings = {"limit": MAX_BATCH, "records": records}
    page = build([_STATIC / "desk.css", _STATIC / "desk.js"], settings, allow="connect-src 'self'")

    @routes.get("/")
    def home() -> Response:
        return Response(page.html, headers={"Content-Security-Policy": f"{page.policy}; frame-ancestors 'none'"})

    @routes.post("/cards")
    def cards() -> dict[str, Any]:
        if not request.is_json:  # a foreign page cannot send this type unasked
            abort(415, "the request must have the type application/json")
        rows = json_object(request.get_data(), "the request").get("rows")
        if not isinstance(rows, list) or not all(map(_is_row, rows)):
            abort(400, 'the request must look like {"rows": [{"text": "...", "year": "1976"}]}')
        check_batch(len(rows), "names")
        return {"cards": [_card(normalizer, row) for row in rows]}

    return routes


def _is_row(row: object) -> bool:
    return isinstance(row, dict) and "text" in row and all(isinstance(value, str) for value in row.values())


def _card(normalizer: Normalizer, values: dict[str, str]) -> Card:
    row = {"name": values.pop("text")}
    row = corrected(row, values) if values else row
    try:
        result = normalizer.normalize_row(row)
    except InputError as error:
        return card_of(Failure(row, str(error)))
    return card_of(result) | ({"forms": forms(result)} if result.heading else {})


def forms(result: Result) -> dict[str, str]:
    """The heading with its references as text to copy, in each form that can hold it."""
    authority, today = authority_of(result, Ids()), date.today()
    found = {"rak": "\n".join([str(result.heading), *(reference.heading for reference in result.references)])}
    try:
        lines = pica3.Pica3().dump(schema_pica.write_authority(authority, today)).decode().splitlines()
        found["pica3"] = "\n".join(sorted((line for line in lines if line.startswith(_NAME_TAGS)), key=lambda x: x[:3]))
        fields = sorted(schema_marc.write_authority(authority, today).fields, key=lambda field: field.tag)
        found["marc"] = "\n".join(_marc_line(field) for field in fields if field.tag in _NAME_TAGS)
    except RecordError as error:
        found["error"] = str(error)
    return found


def _marc_line(field: Field) -> str:
    """As MARC editors take it: `#` is a blank indicator, and a dollar sign is spelt out."""
    subfields = " ".join(f"${code} {value.replace('$', '{dollar}')}" for code, value in field.subfields)
    return f"{field.tag} {field.indicators.ljust(2).replace(' ', '#')} {subfields}"
