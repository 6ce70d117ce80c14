"""§ 485,3 and § 486, and output that grows with the input."""

import pytest

from normalize import series
from normalize.cli import main

MINOR = ["Tagung über Moore <1979, Wien>", "Tag über Moore <1980, Graz>"]


def results(rows):
    return list(series(rows).results())


def records(tmp_path, names):
    given, written = tmp_path / "names.txt", tmp_path / "records.txt"
    given.write_text("\n".join(names), "utf-8")
    assert main(["series", "-i", str(given), "--to", "pica3", "-o", str(written)]) == 0
    return written.read_text("utf-8")


def test_a_minor_change_gives_way_and_becomes_a_reference():
    first, second = results(MINOR)
    assert (first["heading"], first["references"]) == (MINOR[0], [])
    assert (second["name"], second["heading"]) == ("Tagung über Moore", "Tagung über Moore <1980, Graz>")
    assert second["references"] == [{"heading": MINOR[1], "rule": "485,3"}]
    assert second["gnd"]["label"] == "Tagung über Moore (1980 : Graz)"
    assert second["gnd"]["variants"] == ["Tag über Moore (1980 : Graz)"]
    assert second["review"] == []


def test_the_commonest_form_wins():
    names = ["Kolloquium Torfchemie <6, 1962>", *(f"Kolloquium über Torfchemie <{n}, 196{n}>" for n in (7, 8))]
    assert [(row["name"], row["review"]) for row in results(names)] == [("Kolloquium über Torfchemie", [])] * 3


def test_another_ending_or_order_is_flagged():
    second = results(["Workshop on Peat Soils <1, 1979>", "Peat Soil Workshop <2, 1980>"])[1]
    assert second["heading"] == "Workshop on Peat Soils <2, 1980>"
    assert [review["code"] for review in second["review"]] == ["series_inferred"]


@pytest.mark.parametrize(
    "rows",
    [
        ["Tagung über Moore <7, 1979>", "Tag über Moore <2, 1980>"],
        [{"name": name, "series_id": name} for name in MINOR],
        ["Tagung über Moore <1, 1979>", "Tagung über Moore und Torf <2, 1980>"],
    ],
)
def test_other_names_keep_their_headings(rows):
    assert [row["heading"] for row in results(rows)] == [row if isinstance(row, str) else row["name"] for row in rows]


def test_the_record_has_the_one_heading_and_the_other_form(tmp_path):
    lines = [line for line in records(tmp_path, MINOR).splitlines() if "1980" in line and line[:3] in ("111", "411")]
    assert lines == ["111 Tagung über Moore$d1980$cGraz", "411 Tag über Moore$d1980$cGraz"]


def test_a_series_of_very_many_runs_is_entered_as_a_whole():
    names = [f"Moortag <{2 * n + 1}, {1850 + 2 * n}>" for n in range(51)]
    assert results(names[:50])[0]["series_heading"].count(";") == 49
    rows = results(names)
    assert {row["series_heading"] for row in rows} == {"Moortag"}
    assert "§ 486" in rows[0]["review"][0]["message"]


def test_repeated_rows_are_not_linked_each_to_each(tmp_path):
    names = ["Tagung Moor und Torf <3, 1995, Wien>", "Tagung Moor, Ried und Torf <4, 1996, Wien>"]
    assert records(tmp_path, names * 20).count("$4nach") == 20
