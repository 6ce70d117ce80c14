import re
from pathlib import Path

import pytest

from normalize.authority.match.results import MATCH_DOUBTS
from normalize.bodies import messages as body_messages
from normalize.hints import HINT_NAMES
from normalize.jobs.decisions import COLUMNS
from normalize.messages import DOUBTS
from normalize.report.page import labels
from normalize.serials import messages as serial_messages

PACKAGE = Path(__file__).parents[2] / "normalize"


@pytest.mark.parametrize("command", ["normalize", "dedupe", "series"])
def test_the_report_is_one_file_and_the_same_with_any_number_of_jobs(run, names, command):
    path = names(*(f"{number}. Tagung für Moorkunde, Wien {1900 + number % 90}" for number in range(1, 1200, 2)))
    assert run(command, "-i", path, "-o", "one.html")[0] == 0
    assert run(command, "-i", path, "--to", "html", "-o", "two", "--jobs", 2)[0] == 0
    page = Path("one.html").read_text("utf-8")
    assert page == Path("two").read_text("utf-8")
    assert "default-src 'none'" in page
    assert not re.search(r"https?://|\bsrc=|@import|url\(", page)
    assert sorted(path.name for path in Path().iterdir()) == ["names.txt", "one.html", "two"]


def test_every_label_that_a_page_asks_for_is_there():
    scripts = "".join(path.read_text("utf-8") for path in PACKAGE.glob("*/static/*.js"))
    asked = {*re.findall(r'\bt\("([\w.]+)"', scripts), *(f"field.{hint}" for hint in HINT_NAMES)}
    assert asked - labels()["en"].keys() == set()
    assert set(HINT_NAMES) <= set(COLUMNS)
    lines = (PACKAGE / "report" / "static" / "labels.tsv").read_text("utf-8").splitlines()
    keys = [line.split("\t")[0] for line in lines if "\t" in line]
    assert len(keys) == len(set(keys))


def test_every_review_code_has_a_label():
    source = "".join(path.read_text("utf-8") for path in PACKAGE.rglob("*.py"))
    codes = {*re.findall(r'\bReview\(\s*"(\w+)"', source), *DOUBTS, *MATCH_DOUBTS}
    codes |= {*body_messages.DOUBTS, *serial_messages.DOUBTS}
    assert "series_inferred" in codes
    assert {f"doubt.{code}" for code in codes} - labels()["en"].keys() == set()


def test_german_labels_have_the_values_of_their_originals():
    for key, text in labels()["de"].items():
        assert set(re.findall(r"{\d}", text)) == set(re.findall(r"{\d}", labels()["en"][key])), key
