"""`dedupe`, `match`, `series` and `check`."""

import csv
import io
import json
import subprocess
import sys
from pathlib import Path

import pytest

from normalize.formats.names import RECORD_OUTPUTS


def table(text):
    return list(csv.DictReader(io.StringIO(text)))


def objects(text):
    return [json.loads(line) for line in text.splitlines()]


def test_dedupe_adds_columns(kongress, examples):
    done = kongress("dedupe", "-i", examples / "duplicates.csv")
    rows = table(done.out)
    assert (done.status, [row["result_cluster"] for row in rows]) == (0, list("4453312"))
    assert "with 1 (name: spelling, number: same, year: same, place: same)" in rows[1]["result_evidence"]
    assert "clusters: 5; duplicates: 2; near misses: 1" in done.err


def test_near_misses_come_back_as_decisions(kongress, examples):
    source = examples / "duplicates.csv"
    kongress("dedupe", "-i", source, "--near-misses", "look.csv", "--report", "report.csv")
    assert [row["id"] for row in table(Path("report.csv").read_text("utf-8"))] == ["6", "7"]
    Path("look.csv").write_text(
        Path("look.csv").read_text("utf-8").replace("6,7,", "6,7,same") + "1,2,different\n", "utf-8"
    )
    kongress("dedupe", "-i", source, "--pairs", "look.csv", "--redirects", "ids.csv")
    assert Path("ids.csv").read_text().split() == ["old_id,new_id", "7,6", "5,4"]
    refused = kongress("dedupe", "-i", source, "--pairs", "look.csv", "--near-misses", "look.csv")
    assert (refused.status, "is the input" in refused.err) == (2, True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("left,right,decision\n1,99,same\n", "pairs.csv, line 2: no row"),
        ("a,b\n1,2\n", "columns left, right, decision"),
        ("left,right\n1,2\n", "columns left, right, decision"),
    ],
)
def test_a_bad_pairs_file_stops_the_run(kongress, examples, text, message):
    Path("pairs.csv").write_text(text)
    done = kongress("dedupe", "-i", examples / "duplicates.csv", "--pairs", "pairs.csv", "-o", "out.csv")
    assert (done.status, message in done.err, Path("out.csv").exists()) == (2, True, False)


@pytest.mark.parametrize("name", RECORD_OUTPUTS)
def test_merged_records_are_an_authority_file(kongress, examples, name):
    assert kongress("dedupe", "-i", examples / "duplicates.csv", "--to", name, "-o", "merged").status == 0
    done = kongress("match", "--authority", "merged", "-i", examples / "duplicates.csv", "--to", "jsonl")
    assert [row["match"] for row in objects(done.out)] == list("1134467")
    assert kongress("check", "-i", "merged")[:2] == (0, "")


def test_merging_keeps_references_and_turns_links(kongress, examples):
    twin = "### 00000nM2.01200024      k\n001 8-8\n066 d|\n800 Kolloquium über Glockenguß <2, 1995>\n810 Bell Days\n"
    records = (examples / "gkd.mab").read_text("utf-8").replace("852a9000001-1", "852a8-8") + twin
    done = kongress("dedupe", "--to", "mab2-diskette", "--redirects", "ids.csv", stdin=records)
    assert Path("ids.csv").read_text().split()[1:] == ["8-8,9000001-1"]
    assert all(text in done.out for text in ("Colloquio sulla Fusione", "Bell Days", "852a9000001-1"))
    assert "8-8" not in done.out


def test_a_failed_row_gives_status_1(kongress, examples):
    for command in (["dedupe"], ["series"], ["match", "--authority", examples / "gkd.mab"]):
        done = kongress(*command, stdin='{"name": "Moortag 1980"}\n{"name": ""}\n')
        assert (done.status, objects(done.out)[1]["error"]) == (1, "line 2: the name is empty")


def test_match_through_a_variant(kongress, examples):
    done = kongress("match", "--authority", examples / "gkd.mab", "2. Colloquio sulla fusione delle campane, 1995")
    assert "\tmatch: 9000001-1\tcandidates: 9000001-1 Kolloquium über Glockenguß <2, 1995, Milano>" in done.out


def test_match_guards_and_reports_its_authority_file(kongress):
    Path("file.jsonl").write_text('{"id": "1", "name": "Moortag <1980>"}\n{"id": "2", "name": ""}\n')
    done = kongress("match", "--authority", "file.jsonl", "Moortag 1980")
    assert (done.status, "match: 1" in done.out, "file.jsonl: passed over: line 2" in done.err) == (1, True, True)
    assert kongress("match", "--authority", "file.jsonl", "Moortag 1980", "-o", "file.jsonl").status == 2
    assert kongress("match", "--authority", "-").status == 2


def links(text):
    return [[line[-4:] for line in record.splitlines() if line[:3] == "511"] for record in text.strip().split("\n\n")]


def test_series_links_for_descriptive_cataloguing(kongress, examples):
    done = kongress("series", "-i", examples / "series.csv", "--to", "pica3")
    assert links(done.out) == [[], ["nach"], ["vorg"], []]
    assert "The series lacks the number 4." in done.err


def test_series_links_for_subject_cataloguing(kongress, examples):
    done = kongress("series", "-i", examples / "series.csv", "--to", "pica3", "--cataloguing", "subject")
    assert links(done.out) == [["obpa"]] * 4 + [["nach"], ["vorg"]]
    assert done.out.count("008 vif") == 2
    assert kongress("series", "Moortag", "--cataloguing", "subject").status == 2


@pytest.mark.parametrize("use", ["descriptive", "subject"])
@pytest.mark.parametrize("name", ["mab2-diskette", "marcxml"])
def test_series_records_pass_the_check(kongress, examples, use, name):
    done = kongress("series", "-i", examples / "series.csv", "--to", name, "--cataloguing", use)
    assert ("850c" if name == "mab2-diskette" else ">nach<") in done.out
    assert kongress("check", stdin=done.out)[:2] == (0, "")


def test_check_in_each_output(kongress, examples):
    source = examples / "faulty.mab"
    done = kongress("check", "-i", source)
    assert (done.status, [line.split("\t")[1] for line in done.out.splitlines()]) == (
        1,
        ["036a", "066", "800", "801a", "850", "811b"],
    )
    assert table(kongress("check", "-i", source, "--to", "csv").out) == objects(
        kongress("check", "-i", source, "--to", "jsonl").out
    )
    assert kongress("check", "-i", source, "-o", "findings.xlsx").status == 1
    assert Path("findings.xlsx").read_bytes()[:2] == b"PK"


def test_check_reads_title_records(kongress, examples):
    done = kongress("check", "-i", examples / "titles.xml", "--to", "jsonl")
    assert "records read" in done.err
    assert {finding["code"] for finding in objects(done.out)} <= {"heading_breaks_rules"}


def test_one_name_does_not_load_the_authority_jobs():
    code = "import sys, normalize; assert 'normalize.authority' not in sys.modules; assert normalize.dedupe"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
