"""Users' place tables, and the generated files."""

import json
import runpy
from pathlib import Path

import pytest

from normalize.errors import LexiconError
from normalize.lexicon.gazetteer import Gazetteer
from normalize.resources import LEXICONS


def gazetteer_with(folder, **tables):
    (folder / "places").mkdir()
    for name, text in tables.items():
        (folder / "places" / f"{name}.tsv").write_text(text, "utf-8")
    return Gazetteer([folder])


def test_a_user_adds_a_site(tmp_path):
    gazetteer = gazetteer_with(tmp_path, towns="rak\tcountry\tnames\nImmenhof, Heide\tDE\tGut Immenhof\n")
    place = gazetteer.locate("Gut Immenhof", ["Germany"])
    assert (place.rak, place.curated, place.doubt) == ("Immenhof, Heide", True, "")
    assert gazetteer.from_adjective("Immenhofer") == place
    assert Gazetteer().towns("Gut Immenhof") == ()


def test_a_user_changes_a_form_under_all_names(tmp_path):
    gazetteer = gazetteer_with(tmp_path, towns="rak\tcountry\tgnd\nKairo\tEG\tKairo\n")
    assert gazetteer.resolve("Cairo").rak == "Kairo"
    assert gazetteer.resolve("Cairo").id == Gazetteer().resolve("Cairo").id


def test_a_user_prefers_a_namesake(tmp_path):
    gazetteer = gazetteer_with(tmp_path, towns="rak\tcountry\nFrankfurt, Oder\tDE\n")
    assert gazetteer.resolve("Frankfurt").rak == "Frankfurt, Oder"
    assert gazetteer.resolve("Frankfurt am Main").rak == "Frankfurt, Main"


def test_a_user_adds_areas_words_and_adjectives(tmp_path):
    gazetteer = gazetteer_with(
        tmp_path,
        areas="name\tkind\tcountry\tregion\nOreg.\tstate\tUS\tOR\n",
        words="word\nCelle\n",
        adjectives="word\ttown\nKieler\nCellenser\tCelle\n",
    )
    assert gazetteer.locate("Bend", ["Oregon"]).rak == "Bend, Oreg."
    assert gazetteer.is_word("Celle")
    assert gazetteer.from_adjective("Kieler") is None
    assert gazetteer.from_adjective("Cellenser").rak == "Celle"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("towns", "rak\tcountry\nCelle\tGermany\n"),
        ("towns", "rak\tcountry\n\tDE\n"),
        ("areas", "name\tkind\nHeide\tlandscape\n"),
        ("areas", "name\tkind\nUtopia\tcountry\n"),
    ],
)
def test_a_bad_line_is_named(tmp_path, name, text):
    with pytest.raises(LexiconError, match=rf"{name}\.tsv, line 2"):
        gazetteer_with(tmp_path, **{name: text})


def test_generated_files_are_current():
    build = runpy.run_path(str(Path(__file__).parents[2] / "tools" / "build_gazetteer.py"))
    recorded = json.loads((LEXICONS / "generated" / "places.json").read_text("utf-8"))
    assert recorded == build["stamp"](), "run python tools/build_gazetteer.py"
