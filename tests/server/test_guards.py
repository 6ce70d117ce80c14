import json
import socket
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalize.cli import main

EXAMPLES = Path(__file__).parents[2] / "examples"
CORS = "Access-Control-Allow-Origin"


def send(address, method, path, body=None, headers=None):
    with closing(HTTPConnection(urlsplit(address).netloc)) as connection:
        connection.request(method, path, body, headers or {})
        reply = connection.getresponse()
        return reply.status, reply.read().decode()


@pytest.mark.parametrize(
    ("listening", "host", "status"),
    [
        ("127.0.0.1", "127.0.0.1:8765", 200),
        ("127.0.0.1", "LocalHost:8765", 200),
        ("127.0.0.1", "[::1]:8765", 200),
        ("127.0.0.1", "foreign.example", 400),
        ("127.0.0.1", "localhost.foreign.example", 400),
        ("127.0.0.1", "foreign.example@localhost", 400),
        ("127.0.0.1", "192.0.2.7", 400),
        ("0.0.0.0", "192.0.2.7:8765", 200),
        ("0.0.0.0", "foreign.example", 400),
        ("catalogue.example", "catalogue.example:8765", 200),
    ],
)
def test_the_host_header_must_name_this_server(make_client, listening, host, status):
    reply = make_client(host=listening).get("/reconcile", headers={"Host": host})
    assert (reply.status_code, CORS in reply.headers) == (status, status == 200)


def test_only_the_protocol_is_open_to_other_origins(client):
    for path in ("/reconcile", "/reconcile?queries=x", "/reconcile/suggest/type?prefix=", "/reconcile/properties"):
        assert client.get(path).headers[CORS] == client.options(path).headers[CORS] == "*"
    for reply in (client.get("/"), client.options("/cards"), client.post("/cards", json={"rows": []})):
        assert CORS not in reply.headers
    assert client.post("/cards", data='{"rows": []}', content_type="text/plain").status_code == 415


@pytest.mark.parametrize(
    ("form", "status", "message"),
    [
        ({}, 400, "the field queries or extend"),
        ({"queries": "{"}, 400, "queries is not valid JSON"),
        ({"queries": "[" * 100_000}, 400, "nested too deeply"),
        ({"queries": "[]"}, 400, "must be a JSON object"),
        ({"queries": '{"q": {}}'}, 400, "query 'q': query must be text"),
        ({"queries": '{"q": {"query": "a", "limit": NaN}}'}, 400, "NaN is no JSON number"),
        ({"queries": '{"q": {"query": "a", "limit": "5"}}'}, 400, "limit must be a number"),
        ({"queries": '{"q": {"query": "a", "year": 1}}'}, 400, "the key 'year' is unknown"),
        ({"queries": '{"q": {"query": "a", "properties": [{"v": 1}]}}'}, 400, "properties must look like"),
        ({"queries": json.dumps({n: {"query": "a"} for n in range(1001)})}, 413, "1,001 queries; the limit is 1,000"),
        ({"queries": "x" * 2**21}, 413, "the limit of 2 MiB"),
        ({"extend": '{"ids": "a/1", "properties": []}'}, 400, "ids must be a list"),
        ({"extend": '{"ids": [], "properties": [{"id": "colour"}]}'}, 400, "'colour' is unknown"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_request_is_told_why(client, form, status, message):
    reply = client.post("/reconcile", data=form)
    assert reply.status_code == status
    assert message in reply.json["error"]


@pytest.mark.parametrize(
    "path", ["suggest/entity", "suggest/entity?prefix=a&cursor=-1", "preview", "properties?limit=x"]
)
def test_a_bad_parameter_is_named(client, path):
    reply = client.get(f"/reconcile/{path}")
    assert reply.status_code == 400
    assert reply.json["error"].startswith(("the parameter", "cursor", "limit"))


_WORDS = st.sampled_from(["query", "limit", "type", "properties", "pid", "v", "id", "ids", "year", "name", "text"])
_JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(st.characters(), max_size=20) | _WORDS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(_WORDS, inner, max_size=3),
    max_leaves=8,
)


@settings(deadline=None)
@given(_JSON)
def test_no_json_breaks_the_server(client, value):
    queries = [value, {"query": value}, {"query": "Torftag", "properties": [{"pid": "place", "v": value}]}]
    replies = [client.post("/reconcile", data={"queries": json.dumps({"q": query})}) for query in queries]
    replies.append(client.post("/reconcile", data={"extend": json.dumps({"ids": [value], "properties": [value]})}))
    replies += [client.post("/cards", json={"rows": [row]}) for row in (value, {"text": "Torftag", "name": value})]
    assert {reply.status_code for reply in replies} <= {200, 400}


def test_the_real_server_listens_on_loopback_and_keeps_its_guards(server):
    address = server("--authority", EXAMPLES / "gkd.mab").address
    assert address.startswith("http://127.0.0.1:")
    assert json.loads(send(address, "GET", "/reconcile")[1])["view"]["url"].startswith(address)
    assert send(address, "GET", "/", headers={"Host": "foreign.example"})[0] == 400
    assert send(address, "POST", "/reconcile", b"x" * 3 * 2**20)[0] == 413
    assert send(address, "POST", "/reconcile", headers={"Content-Length": str(2**40)})[0] == 413


def test_a_port_in_use_is_reported(capsys):
    pytest.importorskip("flask", reason="needs the extra serve")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--port", str(taken.getsockname()[1])]) == 2
    assert "choose another --port" in capsys.readouterr().err
