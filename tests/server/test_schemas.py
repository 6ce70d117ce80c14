"""The replies against the JSON schemas of the Reconciliation Service API 0.2, which are no part of this project."""

import json
from pathlib import Path

import pytest

SCHEMAS = Path(__file__).parents[3] / "shared" / "samples" / "reconciliation-0.2"
QUERIES = {"a": {"query": "Kongress für Glockenguss", "properties": [{"pid": "year", "v": 1976}]}, "b": {"query": "t1"}}
EXTEND = {"ids": ["a/1", "none"], "properties": [{"id": "year"}, {"id": "references"}]}

pytestmark = pytest.mark.skipif(not SCHEMAS.is_dir(), reason="needs the JSON schemas of the reconciliation API 0.2")


def faults(name, value):
    jsonschema, referencing = pytest.importorskip("jsonschema"), pytest.importorskip("referencing.jsonschema")
    schema, kind = (json.loads((SCHEMAS / f"{one}.json").read_text("utf-8")) for one in (name, "type"))
    registry = referencing.EMPTY_REGISTRY.with_resource(kind["$id"], referencing.DRAFT7.create_resource(kind))
    return [error.message for error in jsonschema.Draft7Validator(schema, registry=registry).iter_errors(value)]


@pytest.mark.parametrize(
    ("name", "path", "parameters"),
    [
        ("manifest", "", {}),
        ("reconciliation-result-batch", "", {"queries": json.dumps(QUERIES)}),
        ("data-extension-response", "", {"extend": json.dumps(EXTEND)}),
        ("data-extension-property-proposal", "/properties", {"type": "congress", "limit": 3}),
        ("suggest-entities-response", "/suggest/entity", {"prefix": "Kongr"}),
        ("suggest-properties-response", "/suggest/property", {"prefix": "n"}),
        ("suggest-types-response", "/suggest/type", {"prefix": "c"}),
    ],
)
def test_a_reply_is_valid(client, name, path, parameters):
    reply = client.get(f"/reconcile{path}", query_string=parameters)
    assert reply.status_code == 200
    assert faults(name, reply.json) == []


def test_the_requests_of_these_tests_are_valid():
    assert faults("reconciliation-query-batch", QUERIES) + faults("data-extension-query", EXTEND) == []
