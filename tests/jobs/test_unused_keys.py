"""The library names what looks like a hint but is not read as one."""

import warnings

import pytest

from normalize import InputError, dedupe, normalize, normalize_many


def test_keys_are_named_once():
    rows = [{"name": "Moortag", "Jahr": 1982, "Ort": "Ulm", "shelf": "A 1"}] * 3
    with pytest.warns(UserWarning, match="not used: 'Jahr', 'Ort';") as caught:
        assert [result.input for result in normalize_many(rows)] == rows
    assert len(caught) == 1


def test_columns_of_a_file(tmp_path):
    (path := tmp_path / "names.csv").write_text("name,Nr.,Stadt,Jahr\nMoortag,3,Ulm,1982\n")
    with pytest.warns(UserWarning, match="not used: 'Nr.', 'Stadt';"):
        dedupe(path)


def test_columns_of_a_frame():
    pandas = pytest.importorskip("pandas")
    with pytest.warns(UserWarning, match="not used: 'Stadt';"):
        list(normalize_many(pandas.DataFrame({"name": ["Moortag"], "Stadt": ["Ulm"], "Jahr": [1982]})))


def test_other_keys_give_no_warning():
    with warnings.catch_warnings(action="error"):
        list(normalize_many([{"name": "Moortag", "year": 1982, "shelf": "A 1", "result_year": "1982", 7: "x"}]))


def test_a_year_that_pandas_took_for_nanoseconds():
    dates = pytest.importorskip("pandas").to_datetime([1982])
    for year in (dates[0], dates.to_numpy()[0]):
        with pytest.raises(InputError, match="bare year"):
            normalize("Moortag", year=year)


@pytest.mark.parametrize(("place", "places"), [("N.N.", []), ("Kiel (?)", ["Kiel"]), ("[Wien?]", ["Wien"])])
def test_a_cataloguers_marks_are_no_part_of_a_place(place, places):
    assert normalize("Moortag", place=place).places == places
