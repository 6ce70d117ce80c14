"""The examples printed in the Leitfaden, and model-labelled names of the same kinds."""

from pathlib import Path

import pytest

from normalize import body
from normalize.cases import is_met, read_cases

CASES = [
    case
    for name in ("bodies.jsonl", "bodies-hard.jsonl", "bodies-more.jsonl")
    for case in read_cases(Path(__file__).parents[1] / "cases" / name)
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.input["name"][:60])
def test_case(case):
    result = body(**case.input).to_dict()
    assert {key: wanted for key, wanted in case.expect.items() if not is_met(key, wanted, result)} == {}, result


def test_a_heading_is_kept():
    headings = [case.expect["heading"] for case in CASES if case.expect.get("heading")]
    assert [heading for heading in headings if body(heading).heading != heading] == []
