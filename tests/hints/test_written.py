"""Hints as people write them. The right values are model-labelled."""

import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalize import InputError, body, normalize, series
from normalize.hints import NO_HINTS, read_hints

NUMBERS = {
    "3": ["3", "03", "3.", "3.0", "3,0", "III", "iii", "III.", "IIIe", "[3]", "Nr. 3", "3rd", "3ème", "3º", 3, 3.0],
    "49": ["XLIX", "49th", "No. 49"],
    "1 - 2": ["1-2", "1.-2.", "1 – 2", "I-II", "1/2", "1./2.", "1 bis 2"],
    "91; 93": ["91;93", "91, 93", "91. u. 93.", "91 and 93"],
}
YEARS = {
    "1971": [
        *("1971", "1971.0", "1971,0", "[1971]", "[1971?]", "(1971)", "ca. 1971", "[ca. 1971]", "um 1971", "c1971"),
        *("12.05.1971", "12. 5. 1971", "12.V.1971", "5/12/1971", "1971-05-12", "1971-05-12 00:00:00", "05/1971"),
        *("1971-05-12T10:00:00Z", "1971-05", "12.-14. Mai 1971", "May 12-14, 1971", "May 3rd, 1971", "MCMLXXI"),
        *("12.05.1971 - 14.05.1971", "3 févr. 1971", datetime.date(1971, 5, 12), datetime.datetime(1971, 5, 12, 9)),
    ],
    "1977 - 1978": ["1977-1978", "1977/1978", "1977/78", "1977–78", "1977 bis 1978", "30.12.1977-02.01.1978"],
    "1999 - 2000": ["1999/00"],
    "2001 - 2002": ["2001/02"],
    "1971; 1973": ["1971; 1973", "1971, 1973", "1971 und 1973"],
    "325": ["325"],
}


@pytest.mark.parametrize(
    ("key", "written", "meant"),
    [
        (key, one, meant)
        for key, table in (("number", NUMBERS), ("year", YEARS))
        for meant, forms in table.items()
        for one in forms
    ],
)
def test_a_figure_is_read_as_it_is_meant(key, written, meant):
    assert getattr(read_hints({key: written}), key) == meant


@pytest.mark.parametrize("written", ["-", "–", "?", "o.J.", "[o. J.]", "[s.l.]", "k.A.", "n/a", "NaN", float("nan")])
def test_a_cell_may_say_that_there_is_no_value(written):
    assert read_hints(dict.fromkeys(NO_HINTS._fields, written)) is NO_HINTS
    assert body("Deutsches Museum", parent=written).heading == body("Deutsches Museum").heading


def test_a_value_that_only_looks_like_none_is_kept():
    hints = read_hints({"place": "Nan", "home_country": "NA", "organiser": "SA"})
    assert (hints.place, hints.home_country, hints.organiser) == ("Nan", "NA", "SA")


def test_a_dash_is_no_series_id():
    rows = [{"name": name, "series_id": "-"} for name in ("Glockentag <1, 1976, Wien>", "Moortag <2, 1977, Graz>")]
    assert len(series(rows).series) == 2


def test_a_supplied_place_loses_its_brackets():
    assert normalize("3. Moortag", place="[Wien]").heading == "Moortag <3, Wien>"


@pytest.mark.parametrize(
    ("key", "written"),
    [
        *(("number", one) for one in ("3a", "3,5", "3.5", "x", "IIII", "MIX", "3/71", "1-", "drei", "3?", "12345")),
        *(
            ("year", one)
            for one in ("71", "0000", "12.05.71", "vor 1971", "nach Mai 1971", "197?", "19XX", "1970er", "1971-")
        ),
        *(("year", one) for one in ("2001-05", "2001/05", "1971 1973", "26065", "1971 3", "1971, 3", "II", "1971-65")),
        ("place", "#N/A"),
    ],
)
def test_what_is_unclear_stays_an_error(key, written):
    with pytest.raises(InputError, match=f"the hint '{key}'") as raised:
        read_hints({key: written})
    assert written in str(raised.value)


@pytest.mark.parametrize("written", ["2026-01-03", "03.01.2026", "1/3/26", "01. Mrz", "3-Jan", datetime.date.min])
def test_a_number_that_a_spreadsheet_made_a_date(written):
    with pytest.raises(InputError, match="'number' is a date"):
        read_hints({"number": written})


@settings(derandomize=True, max_examples=500)
@given(key=st.sampled_from(["number", "year"]), text=st.text("0129 .,-/;[?IVXcae²", max_size=12))
def test_a_hint_that_was_read_is_read_the_same_again(key, text):
    try:
        hints = read_hints({key: text})
    except InputError as error:
        assert key in str(error)
    else:
        assert read_hints(hints._asdict()) == hints
