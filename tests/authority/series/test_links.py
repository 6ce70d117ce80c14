import json
import random
from pathlib import Path

import pytest

from normalize import series

HARD = [
    json.loads(line) for line in (Path(__file__).parents[2] / "cases/series-hard.jsonl").read_text("utf-8").splitlines()
]


def results(rows):
    return list(series(rows).results())


def codes(result):
    return [review["code"] for review in result["review"]]


def parts(labels):
    found = {}
    for index, label in enumerate(labels):
        found.setdefault(label, set()).add(index)
    return sorted(map(sorted, found.values()))


@pytest.mark.parametrize("seed", range(3))
def test_the_hard_cases_in_any_order(seed):
    cases = random.Random(seed).sample(HARD, len(HARD))
    found = [row["series_number"] for row in results([case["input"] for case in cases])]
    assert parts(found) == parts(case["expect"]["series_number"] for case in cases)


@pytest.mark.parametrize(
    "rows",
    [
        ["International Conference on Peat Soils <4, 1990, Oulu>", "ICPS <5, 1992, Cork>"],
        ["Workshop on Natural Dye Production for Textiles <2, 2001>", "Workshop on NDP for Textiles <3, 2002>"],
        ["Tagung Moor und Torf <3, 1995, Kiel>", "Tagung Moor, Ried und Torf <4, 1996, Ulm>"],
        ["Tagung Moor und Torf <3, 1995>", "Symposium Moor und Torf <4, 1996>"],
        ["Workshop on Peat Soils 2001", "Joint Workshop on Peat Soils and Bog Ecology 2002"],
    ],
)
def test_an_inferred_change_of_name_is_flagged(rows):
    first, second = results(rows)
    assert (first["later"], second["earlier"]) == (second["heading"], first["heading"])
    assert "series_inferred" in codes(first) and "series_inferred" in codes(second)


def test_one_congress_under_two_names_is_no_change_of_name():
    long = [f"International Conference on Peat Soils <{n}, 199{n}, Oulu>" for n in (4, 5)]
    found = series([*long, "Proceedings of ICPS 1995, Oulu: Poster Papers"])
    rows = list(found.results())
    assert [len(meeting.rows) for meeting in found.series[0].meetings] == [1, 2]
    assert {(row["series_heading"], row["earlier"], row["later"]) for row in rows} == {
        ("International Conference on Peat Soils <4, 1994 - 5, 1995>", None, None)
    }
    assert ["series_inferred" in codes(row) for row in rows] == [False, False, True]


@pytest.mark.parametrize(
    "rows",
    [
        ["International Conference on Peat Soils <4, 1990, Oulu>", "ICPS <9, 1990, Cork>"],
        [
            "International Conference on Peat Soils <1990>",
            "International Congress of Pear Science <1990>",
            "ICPS <1991>",
        ],
        ["Tagung Moor <3, 1995>", "Tagung Moor und Torf <4, 1996>", "Tagung Moor und Ried <4, 1996>"],
        ["Deutscher Kongress für Moorkunde <1990, Kiel>", "Internationaler Kongress für Moorkunde <1990, Kiel>"],
        ["9th IEEE Conference on Peat Sensors 2001"]
        + [f"{n}th IEEE Conference on {theme} 2002" for n, theme in ((10, "Bells"), (20, "Dyes"), (30, "Seeds"))],
        ["Sächsische Gartenausstellung <3, 1872, Pirna>", "Obst- und Gartenausstellung <4, 1874, Mainz>"],
        ["ITSC <5, 2002>", "ISSC <3, 1967>"],
    ],
)
def test_what_is_not_borne_out_stays_apart(rows):
    assert len(series(rows).series) == len(rows)


def test_a_series_id_settles_the_doubt():
    names = ["International Conference on Peat Soils <4, 1990>", "ICPS <5, 1992>"]
    assert not any(map(codes, results([{"name": name, "series_id": "a"} for name in names])))
