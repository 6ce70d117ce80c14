import re
from pathlib import Path

import pytest

from normalize.authority.match.results import MATCH_DOUBTS
from normalize.hints import HINT_NAMES
from normalize.jobs.decisions import COLUMNS
from normalize.messages import DECISIONS, DOUBTS
from normalize.report.page import labels, translations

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


def test_translations_have_the_values_of_their_originals():
    english = labels()["en"] | {f"step.{key}": sentence for key, (_, sentence) in DECISIONS.items()}
    english |= {f"says.{code}": sentence for code, sentence in (DOUBTS | MATCH_DOUBTS).items()}
    german = labels()["de"] | {re.sub(r"^doubt\.", "says.", key): text for key, text in translations()["de"].items()}
    for key, text in german.items():
        original = key if key.startswith("value.") else english[key]
        assert set(re.findall(r"{\d}", text)) == set(re.findall(r"{\d}", original)), key
