"""The page, and the route that forms typed and corrected names for it."""

from datetime import date
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, abort

from normalize.authority.match.index import Index
from normalize.authority.migrate import authority_of
from normalize.catalogue.headings import Ids
from normalize.catalogue.record import Field
from normalize.engine import RULE_SETS, Normalizer
from normalize.errors import InputError
from normalize.formats.entry import RecordError
from normalize.formats.records import pica3, schema_marc, schema_pica
from normalize.jobs.decisions import corrected
from normalize.report.cards import Card, card_of, records_of
from normalize.report.page import build
from normalize.result import Result
from normalize.rows import Failure
from normalize.server.guards import MAX_BATCH, MAX_UPLOAD, check_batch, json_body
from normalize.server.orders import INPUTS, outputs
from normalize.server.workshop import Workshop

_STATIC = Path(__file__).with_name("static")
_FILES = ("desk.css", "requests.js", "desk.js", "projects.js", "project.js", "start.js")
_NAME_TAGS = ("111", "411", "548", "551")
"""The fields that follow from the name. The cataloguer's system has its own for the rest."""


def blueprint(normalizer: Normalizer, index: Index | None, workshop: Workshop | None, language: str) -> Blueprint:
    """The routes. Without a `workshop` there are no projects, and only the rule set of the `normalizer`."""
    routes, own_rules = Blueprint("desk", __name__), normalizer._rules.name
    rule_sets = RULE_SETS if workshop else (own_rules,)
    settings = {
        "limit": MAX_BATCH,
        "upload_limit": MAX_UPLOAD,
        "records": None if index is None else len(index),
        "inputs": INPUTS,
        "outputs": workshop and outputs(bool(workshop.authority)),
        "rules": own_rules,
        "rule_sets": rule_sets,
        "language": language,
    }
    page = build([_STATIC / name for name in _FILES], settings, allow="connect-src 'self'")

    @routes.get("/")
    def home() -> Response:
        return Response(page.html, headers={"Content-Security-Policy": f"{page.policy}; frame-ancestors 'none'"})

    @routes.post("/cards")
    def cards() -> dict[str, Any]:
        body = json_body()
        rows, rules = body.get("rows"), body.get("rules", own_rules)
        if not isinstance(rows, list) or not all(map(_is_row, rows)):
            abort(400, 'the request must look like {"rows": [{"text": "...", "year": "1976"}]}')
        if rules not in rule_sets:
            abort(400, f"rules must be one of {', '.join(rule_sets)}")
        check_batch(len(rows), "names")
        former = workshop.runner._replace(rules=rules).load() if workshop and rules != own_rules else normalizer
        return {"cards": [_card(former, index, row) for row in rows]}

    return routes


def _is_row(row: object) -> bool:
    return isinstance(row, dict) and "text" in row and all(isinstance(value, str) for value in row.values())


def _card(normalizer: Normalizer, index: Index | None, values: dict[str, str]) -> Card:
    row = {"name": values.pop("text")}
    row = corrected(row, values) if values else row
    try:
        result, records = normalizer.normalize_row(row), {}
        if index is not None and index._normalizer._rules is normalizer._rules:
            result = index._preferred(result)
        elif index is not None:  # the index has its names as its own rule set forms them
            found = records_of(index._preferred(index._normalizer.normalize_row(row)), index)
            records = {key: value for key, value in found.items() if value and key != "review"}
    except InputError as error:
        return card_of(Failure(row, str(error)))
    return card_of(result, index=index) | records | ({"forms": forms(result)} if result.heading else {})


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
