import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalize import series

CASES = [
    json.loads(line) for line in (Path(__file__).parents[2] / "cases/series.jsonl").read_text("utf-8").splitlines()
]


def codes(found):
    return sorted(review.code for one in found.series for review in one.review)


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.permutations(CASES))
def test_the_cases_in_any_order(cases):
    results = series([case["input"] for case in cases]).results()
    for case, result in zip(cases, results, strict=True):
        assert {key: result[key] for key in case["expect"]} == case["expect"]


@pytest.mark.parametrize(
    ("names", "heading"),
    [
        (["Moortag <1, 1976>", "Moortag <2, 1977>", "Moortag <3, 1979>"], "Moortag <1, 1976 - 3, 1979>"),
        (["Moortag <1, 1976>", "Moortag <2, 1977>", "Moortag <5, 1980>"], "Moortag <1, 1976 - 2, 1977; 5, 1980>"),
        (["Moortag <1973, Wien>", "Moortag <1974, Kiel>", "Moortag <1975, Ulm>"], "Moortag <1973 - 1975>"),
        (["Moortag <1973>", "Moortag <1975>"], "Moortag <1973; 1975>"),
        (["Moortag <1>", "Moortag <2>"], "Moortag <1 - 2>"),
        (["Moortag <1, 1976>", "Moortag <1976, Wien>", "Moortag <2, 1977>"], "Moortag <1, 1976 - 2, 1977>"),
        (["Tagung über Moor <1979>", "Tag über Moor <1980>"], "Tagung über Moor <1979 - 1980>"),
        (["Tagung Moor <6, 1962>", "Tagung über Moor <7, 1963>"], "Tagung Moor <6, 1962 - 7, 1963>"),
        (["Moorgespräche", "Moorgespräch <1, 1976>", "Moorgespräch <2, 1977>"], "Moorgespräch <1, 1976 - 2, 1977>"),
        (["Moortag <Moorverein, 1976>", "Moortag <Moorverein, 1977>"], "Moortag <Moorverein, 1976 - 1977>"),
        (["Moortag"], "Moortag"),
    ],
)
def test_the_collective_heading(names, heading):
    results = list(series(names).results())
    assert {(row["series_heading"], row["earlier"], row["later"]) for row in results} == {(heading, None, None)}


def test_gaps_and_conflicts():
    found = series([f"Moortag <{part}>" for part in ("1, 1970", "2, 1971", "2, 1972", "6, 1980", "7, 1979")])
    assert found.series[0].gaps == ((3, 5),)
    assert codes(found) == ["series_conflict", "series_conflict", "series_gap"]


def test_a_collective_heading_fills_a_gap():
    assert series(["Moortag <1, 1970>", "Moortag <2, 1971 - 3, 1972>", "Moortag <4, 1973>"]).series[0].gaps == ()


def test_only_neighbours_are_linked_and_a_name_may_return():
    names = [
        "Silk Congress <1, 1970>",
        "Silk Congress <2, 1971>",
        "Seidenkongress <3, 1972>",
        "Silk Congress <4, 1973>",
    ]
    results = list(series(names).results())
    assert [row["later"] for row in results] == [None, names[2], names[3], None]
    assert [row["earlier"] for row in results] == [None, None, names[1], names[2]]
    assert results[2]["review"][0]["code"] == "series_inferred"


@pytest.mark.parametrize(
    "rows",
    [
        ["Workshop on Logic Programming <3, 1995, Wien>", "Workshop on Functional Programming <4, 1996, Wien>"],
        ["Tagung Moor und Torf <3, 1995>", "Tagung Moor, Ried und Torf <7, 1996>"],
        ["Tagung Moor und Torf <3, 1955>", "Tagung Moor, Ried und Torf <4, 1996>"],
        ["Deutscher Moortag <3, 1995>", "Österreichischer Moortag <4, 1996>"],
        ["Silk Congress <3, 1995>", "Silk Congress <4, 1997>", "Seidenkongress <4, 1996>"],
        [{"name": "Silk Congress <3, 1995>", "series_id": "a"}, {"name": "Seidenkongress <4, 1996>", "series_id": "b"}],
        ["3. Jahrestagung des Moorvereins 1995", "4. Jahrestagung des Vereins für Orgelbau 1996"],
    ],
)
def test_other_series_stay_apart(rows):
    assert len(series(rows).series) == 2


def test_namesakes_need_their_organiser():
    given = [("1, 1970", "Moorverein"), ("2, 1971", "Moorverein"), ("1, 1971", "Torfgesellschaft")]
    rows = [{"name": f"Moortag <{part}>", "organiser": organiser} for part, organiser in given]
    found = series(rows)
    assert codes(found) == ["series_namesake"] * 2
    assert "Moortag <Torfgesellschaft, ...>" in list(found.results())[2]["review"][0]["message"]
    assert codes(series([{**row, "qualifier": row["organiser"]} for row in rows])) == []


def test_one_count_under_changing_hosts_is_one_series():
    rows = [{"name": f"Moortag <{n}, 197{n}>", "organiser": host} for n, host in ((1, "Moorverein"), (2, "Torfbund"))]
    assert len(series(rows).series) == 1
