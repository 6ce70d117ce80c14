from pathlib import Path

import pytest

from normalize import serial
from normalize.cases import is_met, read_cases

FOLDER = Path(__file__).parents[1] / "cases"
CASES = {
    f"{name}:{case.line}": case for name in ("serials", "serials-more") for case in read_cases(FOLDER / f"{name}.jsonl")
}


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_case(case):
    result = serial(**case.input).to_dict()
    assert {key: wanted for key, wanted in case.expect.items() if not is_met(key, wanted, result)} == {}, result
