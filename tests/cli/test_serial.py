import csv
import io
import json
from pathlib import Path

import pytest

PAGE = "Verhandlungen des {}. Kongresses für Hygiene : Bonn {}"
FIRST, SECOND = PAGE.format(1, 1988), PAGE.format(2, 1989)
OBJECT = {"id": "h", "volumes": [{"title": FIRST, "published": 1989}, {"title": SECOND, "published": 1990}]}


def rows(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


def objects(text):
    return [json.loads(line) for line in text.splitlines()]


def test_an_object_gives_an_object_and_a_bad_line_does_not_stop_the_run(kongress):
    lines = [json.dumps(OBJECT), "{broken", '{"id": "x", "volumes": []}', '{"band": 1}', json.dumps(OBJECT)]
    done = kongress("serial", "-i", "-", "--rejects", "bad.jsonl", stdin="\n".join(lines) + "\n")
    first, broken, empty, other, last = objects(done.out)
    assert done.status == 1
    assert list(first) == ["input", "periodic", "case", "treatments", "fields", "records", "review"]
    assert (first["input"], first["treatments"], first) == (OBJECT, ["serial", "monograph"], last)
    assert broken["error"].startswith("line 2: it is not valid JSON")
    assert empty["error"].startswith("line 3: volumes must be a list")
    assert other["error"] == "line 4: it has neither volumes nor a title"
    assert "5 publications: 2 serial and 2 monograph volumes; 0 flagged, 3 failed" in done.err
    assert Path("bad.jsonl").read_text() == '{broken\n{"band": 1}\n'


def test_a_table_keeps_its_rows_and_their_order(kongress):
    other = "Berichte der 1. Tagung der Gesellschaft für Optik 1991"
    table = f"ID;Titel;Erscheinungsjahr;Signatur\nh;{SECOND};1990;A 1\no;{other};1992;B 1\nh;{FIRST};1989;A 2\n"
    Path("in.csv").write_text(table, "cp1252")
    done = kongress("serial", "-i", "in.csv")
    found = [(row["Signatur"], row["result_case"], row["result_treatment"]) for row in rows(done.out)]
    assert found == [("A 1", "2.2.1", "monograph"), ("B 1", "2.1.1", "serial"), ("A 2", "2.2.1", "serial")]
    assert rows(done.out)[0]["result_pica3"] == ""
    assert "\n405_ 1.1988(1989)\n" in rows(done.out)[2]["result_mab2"]
    assert [result["input"]["id"] for result in objects(kongress("serial", "-i", "in.csv", "--to", "jsonl").out)] == [
        "h",
        "o",
    ]


def test_a_table_without_ids_is_one_publication(kongress):
    done = kongress("serial", "--to", "jsonl", stdin=f"title\tpublished\tceased\n{FIRST}\t1988\t\n{SECOND}\t1989\tja\n")
    assert [result["fields"]["4025"] for result in objects(done.out)] == ["1.1988 - 2.1989"]


@pytest.mark.parametrize(
    ("second", "message"),
    [
        (f"h,{SECOND},soon,", "line 3, id h: 'published' must be a year"),
        (f"h,{SECOND},,", "line 3, id h: the year of publication is missing"),
        (f"h,{SECOND},1990,no", "line 3, id h: 'periodic' is 'no', but 'yes' in another row"),
        (f",{SECOND},1990,", "line 3: the id is empty"),
        (f"h,{SECOND},1990,,7", "line 3, id h: it has 5 cells"),
    ],
)
def test_an_error_names_the_line_of_the_volume(kongress, second, message):
    done = kongress("serial", stdin=f"id,title,published,periodic\nh,{FIRST},1989,yes\n{second}\n")
    assert done.status == 1
    assert message in done.err
    assert rows(done.out)[1]["result_error"].startswith("line 3: ")


def test_arguments_are_the_volumes_of_one_publication(kongress):
    done = kongress("serial", "--explain", f"{FIRST}. Erschienen 1989", f"{SECOND}. Erschienen 1990")
    assert (done.status, done.err) == (0, "")
    assert done.out.startswith("case 2.2.1, periodic\n  volume 1    serial\n  volume 2    monograph\n")
    assert "  ZDB 1.4     Volume 2: published in 1990 or later" in done.out


def test_decisions_and_the_report(kongress):
    row = {"id": 7, "volumes": [{"title": SECOND, "published": 1989}]}
    done = kongress("serial", "--explain", "-o", "out.jsonl", "--report", "look.csv", stdin=json.dumps(row))
    assert done.status == 0
    assert objects(Path("out.jsonl").read_text("utf-8"))[0]["decisions"][0]["rule"] == "ZDB 1.2"
    (note,) = rows(Path("look.csv").read_text("utf-8"))
    assert (note["id"], note["action"]) == ("7", "flagged")


def test_objects_as_a_table(kongress):
    (row,) = rows(kongress("serial", "--to", "csv", stdin=json.dumps(OBJECT)).out)
    assert list(row)[:3] == ["id", "volumes", "result_periodic"]
    assert row["result_treatment"] == "serial | monograph"


def test_catalogue_records_are_refused(kongress, examples):
    done = kongress("serial", "-i", examples / "gkd.mab")
    assert (done.status, done.out) == (2, "")
    assert "not from catalogue records" in done.err


def test_the_manual_opens_with_what_the_example_gives(kongress, examples):
    manual = (examples.parent / "docs" / "serial.md").read_text("utf-8")
    shown = manual.split("--to text\n", 1)[1].split("...\n```", 1)[0]
    assert kongress("serial", "-i", examples / "volumes.csv", "--to", "text").out.startswith(shown)
