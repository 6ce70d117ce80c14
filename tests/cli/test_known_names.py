"""`normalize --authority`, and what `match` does with readings, bodies and decisions. Model-labelled."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from normalize.authority.match.results import MATCH_DOUBTS

FILES = Path(__file__).with_name("authority")
ROWS = [
    ("icps2", "ICPS <2, 1983, Oslo>", "International Conference on Peat Science <2, 1983, Oslo>"),
    ("reed1", "European Congress on Reed Beds <1, 1990, Wien>", "ECRB <1, 1990, Wien>"),
    ("guss", "Kolloquium über Glockenguß <2, 1995, Milano>", "Colloquio sulla Fusione delle Campane <2, 1995, Milano>"),
    ("torf", "Torf und Wasser <1976, Wien>", ""),
    ("host", "International Peat Congress <19, 2010, Oslo>", ""),
    ("iccs", "Workshop on ICCS Design <1, 2001, Bonn>", ""),
    ("bare", "Jahrestagung <1984, Ulm>", ""),
    ("moor", "Tagung für Moorkunde <3, 1976, Wien>", ""),
    ("series", "Deutscher Moorkundetag", "Moorkundetag"),
    ("ges", "Gesellschaft für Moorkunde", "GfM"),
    ("inst", "Universität Graz. Institut für Botanik", ""),
    ("mus1", "Stadtmuseum (Ulm)", ""),
    ("mus2", "Stadtmuseum (Mailand)", ""),
]


@pytest.fixture
def ask(kongress):
    with open("file.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("id", "name", "variants"), *ROWS])

    def run(command, *arguments, authority="file.csv", stdin=""):
        done = kongress(command, "--authority", authority, "--to", "jsonl", *arguments, stdin=stdin)
        assert done.status == 0, done.err
        return [json.loads(line) for line in done.out.splitlines()]

    return run


def codes(result):
    return [review["code"] for review in result["review"]]


@pytest.mark.parametrize(
    ("text", "heading", "match"),
    [
        ("3rd International Conference on Peat Science (ICPS), Rome 1985", "ICPS <3, 1985, Roma>", None),
        ("3rd International Conference on Peat Science, Rome 1985", "ICPS <3, 1985, Roma>", None),
        ("2nd International Conference on Peat Science, Oslo 1983", "ICPS <2, 1983, Oslo>", "icps2"),
        ("ECRB 1990, Vienna", "European Congress on Reed Beds <1990, Wien>", "reed1"),
        ("5. KOLLOQUIUM UEBER GLOCKENGUSS, Ulm 2001", "Kolloquium über Glockenguß <5, 2001, Ulm>", None),
        ("Torf und Wasser : Vorträge der Tagung, Wien 1976", "Torf und Wasser <1976, Wien>", "torf"),
        ("3. Tagung über Moorkunde, Wien 1976", "Tagung für Moorkunde <3, 1976, Wien>", "moor"),
        # What the file must not change
        ("7. Moorkundetag, Graz 1990", "Moorkundetag <7, 1990, Graz>", None),
        ("Kolloquium über Glockenguss <5, 2001, Ulm>", "Kolloquium über Glockenguss <5, 2001, Ulm>", None),
        ("2nd Workshop on ICS Design, Bonn 2002", "Workshop on ICS Design <2, 2002, Bonn>", None),
        (
            "4. Colloquio sulla fusione delle campane, Roma 1999",
            "Colloquio sulla Fusione delle Campane <4, 1999, Roma>",
            None,
        ),
        (
            "3rd International Congress on Plasma Sources (ICPS), Rome 1985",
            "International Congress on Plasma Sources <3, 1985, Roma>",
            None,
        ),
        ("Jahrestagung der Gesellschaft für Seenkunde, Ulm 1984", None, None),
    ],
)
def test_a_known_reading_is_preferred_and_lends_its_spelling(ask, text, heading, match):
    [result] = ask("normalize", text)
    assert (result["heading"], result["match"], result["input"]) == (heading, match, {"name": text})
    assert "name_unsure" not in codes(result)
    assert all(text[span["start"] : span["end"]] == span["text"] for span in result["spans"])


def test_a_host_is_no_reading_of_its_guest(ask):
    [result] = ask(
        "normalize", "2nd Workshop on Bog Mining, co-located with the 19th International Peat Congress, 2010"
    )
    assert (result["name"], result["match"]) == ("Workshop on Bog Mining", None)


def test_the_name_that_gives_way_becomes_a_reference(ask):
    [result] = ask("normalize", "--explain", "3rd International Conference on Peat Science (ICPS), Rome 1985")
    assert [one["heading"] for one in result["references"]] == [
        "International Conference on Peat Science <3, 1985, Roma>"
    ]
    assert (result["gnd"]["label"], codes(result)) == ("ICPS (3. : 1985 : Rom)", [])
    assert "icps2" in result["decisions"][-1]["message"]


def test_the_lent_name_reaches_tables_and_records(ask, kongress):
    for name in ("csv", "pica3"):
        done = kongress(
            "normalize", "--authority", "file.csv", "--to", name, "5. Kolloquium über Glockenguss, Ulm 2001"
        )
        assert "Kolloquium über Glockenguß" in done.out


def test_match_finds_a_record_through_another_reading(ask):
    [result] = ask("match", "Torf und Wasser : Vorträge der Tagung, Wien 1976")
    assert result["match"] == "torf"


@pytest.mark.parametrize(
    ("row", "match", "doubts"),
    [
        ({"name": "Gesellschaft für Moorkunde e.V."}, "ges", []),
        ({"name": "Institut für Botanik", "parent": "Universität Graz"}, "inst", []),
        ({"name": "Stadtmuseum", "place": "Milano"}, "mus2", []),
        ({"name": "Stadtmuseum"}, None, ["match_ambiguous"]),
        ({"name": "Stadtmuseum", "place": "Kiel"}, None, []),
        ({"name": "GfM"}, None, ["near_miss"]),
        ({"name": "Gesellschaft für Seenkunde"}, None, []),
    ],
)
def test_bodies(ask, row, match, doubts):
    [result] = ask("match", "--bodies", stdin=json.dumps(row))
    assert (result["match"], [code for code in codes(result) if code in MATCH_DOUBTS]) == (match, doubts)


@pytest.mark.parametrize("name", ["gnd.mrk", "gnd.pp", "gkd.mab"])
def test_the_organiser_and_a_body_get_their_ids(ask, name):
    names = ["Herbsttagung der Gesellschaft für Riedbau e.V., Ulm 1984", "Gesellschaft für Riedbau", "Martha Moor"]
    found = [(one["match"], one["entry_under_id"]) for one in ask("match", *names, authority=FILES / name)]
    assert found == [(None, "9100012-2"), ("9100012-2", None), (None, None)]


def test_stored_decisions_on_matches(ask):
    shutil.copy(Path(__file__).with_name("stored") / "matches.csv", ".")
    names = ["Orgelfest Nordsee 1990", "Orgelfest Nordsee <1990>", "Deutscher Riedtag", "Weinfest <1970>", "Riedfest"]
    found = ask("match", "--decisions", "matches.csv", *names, authority=FILES / "gnd.mrk")
    assert [one["match"] for one in found] == ["9100005-5", "9100006-6", None, None, "9100002-2"]
    assert ["record_unknown" in codes(one) for one in found] == [False, False, False, True, False]
    assert found[1]["correction"] == {"match": "9100006-6"}
