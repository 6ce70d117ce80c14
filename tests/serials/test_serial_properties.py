import json
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalize import InputError, entries, serial
from normalize.serials.facts import VOLUME_KEYS
from normalize.serials.publication import HINTS

QUICK = settings(derandomize=True, deadline=None, max_examples=300, database=None)
PIECES = (
    "Verhandlungen des|Proceedings of the|Actes du|6.|7.|3rd|VII|1. und 2.|Kongresses|Tagung|Colloquia|Gespräche|"
    "meeting|annual|Mitgliederversammlung|der Gesellschaft für Optik|of the Society of Rheology|für Hygiene|"
    "on Pain|Hygiene|Freiburger|IEEE|"
    "Band 3|Vol.|Bonn|in|1988|'88|1988/89|Mai 1990|Erschienen 1989|veranstaltet von|held at|zum Thema|"
    'Reihe|(Serie ; 4)|Die|.|,|:|;|/|=|-|(|)|"|...|?|\n|['
)
TITLES = st.lists(st.sampled_from(PIECES.split("|")), min_size=1, max_size=14).map(" ".join) | st.text(max_size=30)
VALUES = st.none() | st.booleans() | st.integers() | st.floats() | TITLES | st.lists(st.integers(), max_size=2)
VOLUMES = st.fixed_dictionaries({"title": TITLES, "published": st.none() | st.integers(1985, 1992)})
FLAGS = st.dictionaries(st.sampled_from(["periodic", "constant_title", "combined", "ceased"]), st.booleans())


def check(volumes, hints):
    try:
        result = serial(volumes, **hints)
    except InputError as error:
        assert str(error)
        return
    assert len(result.treatments) == len(volumes)
    covered = {position for record in result.records for position in record.volumes}
    assert covered >= {position for position, kind in enumerate(result.treatments, 1) if kind == "serial"}
    assert all(dict(record.pica3)["4000"] for record in result.records)
    assert json.dumps(result.to_dict())


@QUICK
@given(st.lists(VOLUMES, min_size=1, max_size=4), FLAGS)
def test_any_titles_give_a_result_or_the_documented_error(volumes, hints):
    check(volumes, hints)


@QUICK
@given(
    st.dictionaries(st.sampled_from(VOLUME_KEYS), VALUES, max_size=2),
    st.dictionaries(st.sampled_from(HINTS), VALUES, max_size=2),
)
def test_any_hints_give_a_result_or_the_documented_error(facts, hints):
    check([{"title": "Optik 3. Akten der 3. Tagung für Optik : Jena 1980", "published": 1981} | facts], hints)


@QUICK
@given(TITLES, st.lists(TITLES, max_size=5))
def test_a_work_has_one_main_entry_at_most(title, bodies):
    try:
        kinds = [entry.kind for entry in entries(title, bodies)]
    except InputError as error:
        assert str(error)
    else:
        assert len(kinds) == len(bodies)
        assert kinds.count("main") <= 1
        assert kinds.count("added") <= 2


@settings(QUICK, max_examples=25)
@given(st.permutations(range(1, 6)), st.sampled_from(["NFC", "NFD"]))
def test_neither_the_order_of_volumes_nor_the_unicode_form_matters(numbers, form):
    page = "Lärm {0}. Vorträge des {0}. Kongresses für Akustik : Köln {1}"
    volumes = [{"title": unicodedata.normalize(form, page.format(n, 1985 + n)), "published": 1986 + n} for n in numbers]
    result = serial(volumes)
    assert result.treatments == ["serial" if number < 4 else "monograph" for number in numbers]
    assert result.fields["4025"] == "1.1986(1987) - 3.1988(1989)"
    assert result.fields["4245"] == "1=1; 2=2; 3=3 von Lärm"


@pytest.mark.parametrize("title", ["( - ; 1988 ) 1. Tagung für Optik", "1988/89 held at Tage Band 3"])
def test_odd_titles(title):
    check([{"title": title, "published": 1985}], {})
