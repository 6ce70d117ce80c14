"""Each example in the table of docs/coverage.md gives what the table shows."""

import re
import shlex
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

import pytest

import normalize

ROOT = Path(__file__).parents[1]
LINES = (ROOT / "docs" / "coverage.md").read_text("utf-8").splitlines()
ROWS = [
    [cell.strip().replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
    for line in LINES
    if line.startswith("| ")
][1:]
EXAMPLES = {section: (example.strip("`"), shown.strip("`")) for section, _, _, example, shown in ROWS if example}


def values(result):
    """All texts in a result, without its input."""
    result = result.to_dict() if hasattr(result, "to_dict") else result
    if isinstance(result, Mapping):
        return values([value for key, value in result.items() if key != "input"])
    return [value for part in result for value in values(part)] if isinstance(result, list | tuple) else [result]


@pytest.mark.parametrize(("example", "shown"), EXAMPLES.values(), ids=EXAMPLES)
def test_an_example_gives_what_is_shown(example, shown):
    if example.startswith("kongress "):
        command = [sys.executable, "-m", "normalize", *shlex.split(example)[1:]]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=ROOT, check=True)
        assert shown in done.stdout
    else:
        assert shown in values(eval(example, {name: getattr(normalize, name) for name in normalize.__all__}))


def test_only_what_is_left_out_has_no_example():
    assert [section for section, _, how, example, _ in ROWS if not (example or how.startswith("Left out: "))] == []


def test_each_paragraph_on_headings_has_a_line():
    spans = [span for row in ROWS if row[0].startswith("§") for span in re.findall(r"(\d+)(?:–(\d+))?", row[0])]
    covered = {number for first, last in spans for number in range(int(first), int(last or first) + 1)}
    assert {*range(401, 487), *range(631, 692)} - covered == set()
