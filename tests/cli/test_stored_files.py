"""Files in the form of release 0.1.0, which every later release must open. Never change those in `stored/`."""

import json
from pathlib import Path

STORED = Path(__file__).with_name("stored")


def results(kongress, *arguments):
    status, out, err = kongress(*arguments, "--to", "jsonl")
    assert (status, "passed over" in err) == (0, False)
    return [json.loads(line) for line in out.splitlines()]


def test_rows_with_hints(kongress):
    assert [result["heading"] for result in results(kongress, "normalize", "-i", STORED / "rows.csv")][:4] == [
        "Moortag <3, 1971, Bonn>",
        "Glockentag <1, 1977 - 2, 1978>",
        "Torftag <91, 1991; 93, 1993>",
        "Bodensee-Konferenz <1972>",
    ]


def test_decisions(kongress):
    found = results(kongress, "dedupe", "-i", STORED / "rows.jsonl", "--decisions", STORED / "decisions.csv")
    headings = ["Moortag <3, 1971, Bonn>", "Torftag <1990, Celle>", "Moortag <3, 1971>", "Glockengießertag <2, 1976>"]
    assert [result["heading"] for result in found] == headings
    assert found[0]["cluster"] != found[2]["cluster"]


def test_pairs(kongress):
    found = results(kongress, "dedupe", "-i", STORED / "rows.csv", "--pairs", STORED / "pairs.csv")
    first, second, third, fourth, fifth = (result["cluster"] for result in found)
    assert first == second
    assert len({first, third, fourth, fifth}) == 4
