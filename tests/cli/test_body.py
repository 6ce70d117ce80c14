import csv
import io
import json

import pytest

from normalize.formats.names import RECORD_OUTPUTS


def headings(done):
    return [json.loads(line).get("heading") for line in done.out.splitlines()]


def test_a_name_gives_its_heading_and_references(kongress):
    assert kongress("body", "Sportamt der Stadt Graz").out.splitlines()[:3] == [
        "Graz / Sportamt",
        "  verdict     body (§ 448)",
        "  reference   Sportamt <Graz> (§ 456)",
    ]


def test_explain_gives_the_paragraphs(kongress):
    assert "§ 402       A general or technical university" in kongress("body", "--explain", "TU Graz").out


def test_a_table_keeps_its_columns_and_gives_hints(kongress, examples):
    done = kongress("body", "-i", examples / "bodies.csv", "--report", "look.csv")
    rows = list(csv.DictReader(io.StringIO(done.out)))
    assert rows[3]["result_heading"] == "Universität <Passau> / Lehrstuhl für Statistik"
    assert (done.status, rows[7]["result_verdict"]) == (0, "not_body")
    assert "8 rows: 7 body, 1 not_body; 2 flagged, 0 failed" in done.err


def test_headers_as_people_write_them(kongress):
    done = kongress(
        "body", "-i", "-", "--to", "jsonl", stdin="Körperschaft;Ort;Official name\nDM;München;Deutsches Museum\n"
    )
    assert headings(done) == ["Deutsches Museum <München>"]


def test_a_bad_row_fails_alone(kongress):
    done = kongress("body", "-i", "-", stdin='{"name": "Museum", "kind": "x"}\n{"name": "Stadt Graz"}\n')
    assert (done.status, headings(done)) == (1, [None, "Graz"])
    assert "line 1: the hint 'kind' must be one of" in done.err


def test_two_jobs_give_the_same_bytes(kongress, examples):
    alone = kongress("body", "-i", examples / "bodies.csv")
    assert kongress("body", "-i", examples / "bodies.csv", "--jobs", 2).out == alone.out


def test_a_gkd_record_has_its_type_and_country(kongress):
    lines = kongress("body", "--to", "mab2-diskette", "Schulamt der Diözese Linz").out.splitlines()
    assert {"036aAT", "066 k|", "800 Diözese <Linz> / Schulamt", "810 Schulamt <Diözese, Linz>"} <= set(lines)


def test_a_gnd_record_has_subfields_and_the_german_name_of_the_seat(kongress):
    lines = kongress("body", "--to", "pica3", "Goethe-Institut Mailand, Abteilung Sprache").out.splitlines()
    assert {"110 Goethe-Institut$gMailand$bAbteilung Sprache", "510 Goethe-Institut$gMailand$4adue"} <= set(lines)


@pytest.mark.parametrize(
    ("name", "reason"),
    [("Schloss Moyland", "names a building"), ("Deutscher Bibliothekartag", "congress")],
)
def test_a_name_without_a_record_is_listed(kongress, name, reason):
    done = kongress("body", "--to", "pica3", name)
    assert (done.out, "no record" in done.err, reason in done.err) == ("", True, True)


@pytest.mark.parametrize("output", RECORD_OUTPUTS)
def test_records_are_read_back(kongress, output):
    names = ["Goethe-Institut Mailand", "Universität Graz, Lehrstuhl für Statistik", "Sportamt der Stadt Graz"]
    assert kongress("body", *names, "--to", output, "-o", "bodies.dat").status == 0
    direct = kongress("body", *names, "--to", "jsonl")
    assert headings(kongress("body", "-i", "bodies.dat", "--to", "jsonl")) == headings(direct)


def test_the_bodies_of_a_title_record_are_read(kongress):
    record = """<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 c 4500</leader>
        <datafield tag="710" ind1="2" ind2=" "><subfield code="a">Karl-Franzens-Universität Graz</subfield>
        <subfield code="b">Theologische Fakultät</subfield></datafield></record>"""
    done = kongress("body", "-i", "-", "--to", "jsonl", stdin=record)
    assert headings(done) == ["Universität <Graz> / Theologische Fakultät"]
