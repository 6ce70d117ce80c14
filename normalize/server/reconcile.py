"""The routes of the Reconciliation Service API 0.2."""

from pathlib import Path
from typing import Any

from flask import Blueprint, Response, abort, render_template_string, request
from markupsafe import Markup

from normalize.authority.match.index import Index
from normalize.language import LANGUAGES
from normalize.report.page import digest, labels
from normalize.server.extension import PARTS, extend, proposed, suggested
from normalize.server.guards import MAX_BATCH
from normalize.server.queries import TYPE, candidates, read_queries

_STATIC = Path(__file__).with_name("static")
_SUGGESTIONS = 10
_BATCH_SIZE = 50
"""What clients are asked to send at a time. More is taken, up to `MAX_BATCH`."""


def manifest(base: str) -> dict[str, Any]:
    """What the service at this address can do."""
    preview = base + "/preview?id={{id}}"
    return {
        "versions": ["0.2"],
        "name": "Congresses (kongress-normalize)",
        "identifierSpace": base + "/preview?id=",
        "schemaSpace": base + "/properties",
        "defaultTypes": [TYPE],
        "batchSize": _BATCH_SIZE,
        "view": {"url": preview},
        "preview": {"url": preview, "width": 440, "height": 220},
        "suggest": {
            kind: {"service_url": base, "service_path": f"/suggest/{kind}"} for kind in ("entity", "property", "type")
        },
        "extend": {"propose_properties": {"service_url": base, "service_path": "/properties"}},
    }


def blueprint(index: Index) -> Blueprint:
    """The routes under `/reconcile`."""
    routes = Blueprint("reconcile", __name__, url_prefix="/reconcile")
    template, style = ((_STATIC / name).read_text("utf-8") for name in ("preview.html", "preview.css"))

    @routes.route("", methods=["GET", "POST"])
    def service() -> dict[str, Any]:
        if "queries" in request.values:
            queries = read_queries(request.values["queries"])
            return {key: {"result": candidates(query, index)} for key, query in queries.items()}
        if "extend" in request.values:
            return extend(request.values["extend"], index)
        if request.method == "POST":
            abort(400, "send a form (application/x-www-form-urlencoded) with JSON in the field queries or extend")
        return manifest(request.base_url)

    @routes.get("/suggest/<any(entity, property, type):kind>")
    def suggest(kind: str) -> dict[str, Any]:
        if (prefix := request.args.get("prefix")) is None:
            abort(400, "the parameter prefix is missing")
        cursor = _count("cursor", 0)
        if kind == "entity":
            records = dict.fromkeys(filter(None, [index.get(prefix), *index.suggest(prefix, cursor + _SUGGESTIONS)]))
            found = [{"id": record.id, "name": record.heading, "description": record.id} for record in records]
        else:
            found = suggested(prefix) if kind == "property" else [TYPE] * TYPE["id"].startswith(prefix.lower())
        return {"result": found[cursor : cursor + _SUGGESTIONS]}

    @routes.get("/properties")
    def propose() -> dict[str, Any]:
        limit = _count("limit", len(PARTS))
        return {"type": TYPE["id"], "limit": limit, "properties": proposed()[:limit]}

    @routes.get("/preview")
    def preview() -> Response:
        if (identifier := request.args.get("id")) is None:
            abort(400, "the parameter id is missing")
        record, language = index.get(identifier), request.accept_languages.best_match(LANGUAGES, LANGUAGES[0])
        parts = {key: list(filter(None, part(record))) for key, part in PARTS.items()} if record else {}
        values = {"record": record, "parts": parts, "language": language, "labels": labels()[language]}
        html = render_template_string(template, style=Markup(style), **values)
        policy = f"default-src 'none'; style-src {digest(style)}"
        return Response(html, 200 if record else 404, {"Content-Security-Policy": policy})

    return routes


def _count(name: str, default: int) -> int:
    text = request.args.get(name) or str(default)
    if not text.isdecimal() or len(text) > 9 or int(text) > MAX_BATCH:
        abort(400, f"{name} must be a number from 0 to {MAX_BATCH:,}")
    return int(text)
