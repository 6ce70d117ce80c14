"""What the server refuses, and the headers that it sends."""

import ipaddress
import json
import re
import secrets
import socket
from typing import Any, NoReturn

from flask import Flask, Response, abort, jsonify, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from normalize.language import LANGUAGES, translate

MAX_BODY = 2 * 2**20
"""The largest request, in bytes."""
MAX_BATCH = 1_000
"""The most names, queries or ids of one request."""
MAX_UPLOAD = 256 * 2**20
"""The largest file of a project, in bytes. It comes in parts, each a request of its own."""
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::\d{1,5})?")


def _address(name: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(name)
    except ValueError:
        return None


def is_loopback(name: str) -> bool:
    """Whether only this machine can reach a server that listens there."""
    return name.lower() == "localhost" or bool((address := _address(name)) and address.is_loopback)


def is_own_host(header: str, listening: str) -> bool:
    """Whether a Host header names this server. A foreign page can point a name here, but not an address."""
    if not (match := _HOST.fullmatch(header.lower())):
        return False
    name = match[1] or match[2]
    if is_loopback(name) or name == listening.lower():
        return True
    everywhere = (address := _address(listening)) is not None and address.is_unspecified
    return everywhere and (_address(name) is not None or name == socket.gethostname().lower())


def guard(app: Flask, listening: str) -> None:
    """Put the guards before and behind every route."""
    app.config.update(MAX_CONTENT_LENGTH=MAX_BODY, MAX_FORM_MEMORY_SIZE=MAX_BODY)

    @app.before_request
    def check() -> None:
        if not is_own_host(request.headers.get("Host", ""), listening):
            abort(400, "the Host header names another server; use the address that kongress serve printed")
        if (request.content_length or 0) > MAX_BODY:
            raise RequestEntityTooLarge

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers.setdefault("Content-Security-Policy", "default-src 'none'")
        if request.blueprint == "reconcile" and is_own_host(request.headers.get("Host", ""), listening):
            response.headers["Access-Control-Allow-Origin"] = "*"
            if request.method == "OPTIONS":
                response.headers["Access-Control-Allow-Methods"] = "GET, POST"
                response.headers["Access-Control-Allow-Headers"] = "Content-Type"
        return response

    @app.errorhandler(HTTPException)
    def explain(error: HTTPException) -> Response:
        is_generic = isinstance(error, RequestEntityTooLarge) and error.description == RequestEntityTooLarge.description
        limit = f"the request is larger than the limit of {MAX_BODY // 2**20} MiB"
        language = asked if (asked := request.args.get("language", "")) in LANGUAGES else LANGUAGES[0]
        response = jsonify(error=translate(limit if is_generic else error.description or "", language))
        response.status_code = error.code or 500
        response.headers.extend([header for header in error.get_headers() if header[0] == "Allow"])
        return response


def new_token(listening: str) -> str:
    """The token that projects need on a server that listens there. On loopback they need none."""
    return "" if is_loopback(listening) else secrets.token_urlsafe(24)


def check_owner(token: str) -> None:
    """Refuse a request from a page of another origin, and one that lacks the token."""
    origin = request.headers.get("Origin", request.host_url.rstrip("/"))
    is_own_page = request.headers.get("Sec-Fetch-Site", "none") in ("none", "same-origin")
    if not is_own_page or origin.lower().partition("://")[2] != request.host.lower():
        abort(403, "projects are open only to the page of this server, not to other origins")
    if token and not secrets.compare_digest(
        request.headers.get("Authorization", "").encode(), f"Bearer {token}".encode()
    ):
        abort(401, "projects need the token that kongress serve printed at its start")


def json_body() -> dict[str, Any]:
    """The JSON object that is the request's body. A foreign page cannot send this type unasked."""
    if not request.is_json:
        abort(415, "the request must have the type application/json")
    return json_object(request.get_data(), "the request")


def _no_constant(text: str) -> NoReturn:
    raise ValueError(f"{text} is no JSON number")


def json_object(text: str | bytes, what: str) -> dict[str, Any]:
    """The JSON object of a request, or a 400."""
    try:
        value = json.loads(text, parse_constant=_no_constant)
    except RecursionError:
        abort(400, f"{what} is nested too deeply")
    except ValueError as error:
        abort(400, f"{what} is not valid JSON ({error})")
    if not isinstance(value, dict):
        abort(400, f"{what} must be a JSON object")
    return value


def check_batch(count: int, what: str) -> None:
    """A 413 for too many."""
    if count > MAX_BATCH:
        abort(413, f"the request has {count:,} {what}; the limit is {MAX_BATCH:,}")
