import json
import subprocess
import sys

import pytest

from normalize import LexiconError, Normalizer, normalize
from normalize.parse.ranking import FITTED, read_weights

THEMES = ["Bees", "Wasps", "Ants", "Moths", "Flies", "Beetles", "Spiders", "Snails", "Frogs", "Newts", "Owls", "Bats"]


def train(*arguments):
    return subprocess.run(
        [sys.executable, "-m", "normalize", "train", *map(str, arguments)], capture_output=True, text=True
    )


def page(theme):
    return f"Workshop on {theme} : New Results, Lyon, May 3, 1990"


@pytest.fixture
def cases(tmp_path):
    """A catalogue that keeps the subtitle in the name."""
    rows = [
        {"input": {"name": page(theme)}, "expect": {"~name": f"Workshop on {theme}: New Results"}} for theme in THEMES
    ]
    path = tmp_path / "cases.jsonl"
    path.write_text("".join(json.dumps(row) + "\n" for row in rows * 3))
    return path


def test_a_model_learns_a_catalogues_habit_and_holds_none_of_its_text(cases, tmp_path):
    done = train(cases, "-o", tmp_path / "model.json")
    assert done.returncode == 0 and "cross-validated" in done.stderr
    assert normalize(page("Toads")).name == "Workshop on Toads"
    assert normalize(page("Toads"), model=tmp_path / "model.json").name == "Workshop on Toads: New Results"
    assert not any(theme in (tmp_path / "model.json").read_text() for theme in THEMES)


@pytest.mark.parametrize(
    ("text", "message"), [("{}\n", "line 1: a case needs"), ("\n[", "line 2: not JSON"), ("", "at least 10")]
)
def test_a_bad_case_file_is_refused(tmp_path, text, message):
    (tmp_path / "cases.jsonl").write_text(text)
    done = train(tmp_path / "cases.jsonl", "-o", tmp_path / "model.json")
    assert done.returncode == 2 and message in done.stderr and not (tmp_path / "model.json").exists()


def test_training_does_not_write_over_its_cases(cases):
    before = cases.read_bytes()
    assert train(cases, "-o", cases).returncode == 2 and cases.read_bytes() == before


@pytest.mark.parametrize("text", ["", "[]", '{"format": 9, "weights": {}}', '{"format": 1, "weights": {"named": NaN}}'])
def test_a_bad_model_file_is_refused(tmp_path, text):
    (tmp_path / "model.json").write_text(text)
    with pytest.raises(LexiconError, match=r"model\.json"):
        Normalizer(model=tmp_path / "model.json")


def test_extreme_weights_still_give_a_confidence(tmp_path):
    (tmp_path / "model.json").write_text(json.dumps({"format": 1, "weights": dict.fromkeys(read_weights(FITTED), 20)}))
    assert 0 <= normalize(page("Bees"), model=tmp_path / "model.json").confidence <= 1


def test_a_doubtful_reading_has_low_confidence_and_is_flagged():
    plain, doubtful = (
        normalize("3. Imkertag 1950 in Celle"),
        normalize("Moore : Workshop Torf, Tinte. Teil eins ; Imkertag"),
    )
    assert doubtful.confidence < 0.85 < plain.confidence
    assert "name_unsure" in [doubt.code for doubt in doubtful.review]
