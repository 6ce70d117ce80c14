"""The generated tables of ordinals and months."""

import subprocess
import sys
from pathlib import Path

import pytest

from normalize.lexicon.tables import read_table

ROOT = Path(__file__).resolve().parents[2]
GENERATED = ROOT / "lexicons" / "generated"


def tables(folder: Path) -> dict[Path, str]:
    paths = [*folder.glob("*/ordinals.tsv"), *folder.glob("*/months.tsv")]
    return {path.relative_to(folder): path.read_text(encoding="utf-8") for path in paths}


def test_tables_are_current(tmp_path: Path) -> None:
    pytest.importorskip("babel")
    subprocess.run([sys.executable, ROOT / "tools" / "build_calendar_words.py", "--output", tmp_path], check=True)
    assert tables(GENERATED) == tables(tmp_path), "run python tools/build_calendar_words.py"


@pytest.mark.parametrize(
    ("table", "word", "number"),
    [
        ("de/ordinals.tsv", "fünft*", 5),
        ("de/ordinals.tsv", "hundertst*", 100),
        ("en/ordinals.tsv", "twenty-first", 21),
        ("en/ordinals.tsv", "twenty first", 21),
        ("fr/ordinals.tsv", "vingt et unième", 21),
        ("it/ordinals.tsv", "terza", 3),
        ("es/ordinals.tsv", "tercer", 3),
        ("es/ordinals.tsv", "vigésimas primeras", 21),
        ("pt/ordinals.tsv", "segundas", 2),
        ("pl/months.tsv", "września", 9),
        ("cs/months.tsv", "května", 5),
    ],
)
def test_table_holds_the_form_of_title_pages(table: str, word: str, number: int) -> None:
    rows = read_table(GENERATED / table, ("word", "value"), required=2)
    assert [int(value) for _, (words, value) in rows if word in words.split("|")] == [number]
