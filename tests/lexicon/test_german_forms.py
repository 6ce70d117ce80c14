"""The German forms of the lexicons are words."""

import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).resolve().parents[2] / "tools" / "check_german_forms.py"
pytestmark = pytest.mark.skipif(not Path("/usr/share/dict/ngerman").is_file(), reason="needs the package wngerman")


def check(*arguments):
    done = subprocess.run([sys.executable, SCRIPT, *arguments], capture_output=True, encoding="utf-8")
    return done.returncode, done.stdout.splitlines()


def test_every_shipped_form_is_a_word():
    assert check() == (0, [])


def test_non_words_are_named_and_compounds_pass(tmp_path):
    lines = ["word\tkind\tgender\tforms\tplural", "Moorkreis\tbody\tm\tMoorkreiss|Moorkreises\tMoorkreise"]
    lines += ["Aussprache\tbody\tf\t\tAusspracheen", "Kanton\tbody\tm\tKantones"]
    (tmp_path / "bodies.tsv").write_text("\n".join(lines), "utf-8")
    (tmp_path / "attributes.tsv").write_text("word\tkind\njährlich*\tfrequency\nTag*\tformal\n", "utf-8")
    assert check(tmp_path) == (
        1,
        [
            "attributes.tsv, line 3: Tag*",
            "bodies.tsv, line 2: Moorkreiss",
            "bodies.tsv, line 3: Ausspracheen",
            "bodies.tsv, line 4: Kantones",
        ],
    )
