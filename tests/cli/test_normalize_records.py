import csv
import json
from pathlib import Path

import pytest

from normalize.formats.names import RECORD_OUTPUTS


def report(output):
    with open(f"{output}.report.csv", encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def results(kongress, *arguments):
    return [json.loads(line) for line in kongress("normalize", "--to", "jsonl", *arguments).out.splitlines()]


def test_each_result_names_its_record_and_field(kongress, examples):
    found = results(kongress, "-i", examples / "titles.xml")
    assert [(result["input"]["record"], result["input"]["field"]) for result in found] == [("t1", "111"), ("t3", "711")]
    assert "records without a congress: 1" in kongress("normalize", "-i", examples / "titles.xml").err


def test_title_statements_on_request(kongress, examples):
    found = results(kongress, "-i", examples / "titles.xml", "--titles")
    assert [result["input"]["field"] for result in found] == ["245"] * 3
    assert found[0]["heading"] == "Tagung für Moorkunde <3, 1976, Wien>"


def test_bodies_in_shared_fields_are_no_congresses(kongress):
    fields = ["200 Verein für Moorkunde", "204bInternational Conference on Peat", "208bMoorforschung <1976, Wien>"]
    Path("in").write_text("\n".join(["### 00000nM2.01200024      h", *fields]), "utf-8")
    assert [result["input"]["field"] for result in results(kongress, "-i", "in")] == ["204", "208"]


def test_migration_from_gkd_to_gnd(kongress, examples):
    first = kongress("normalize", "-i", examples / "gkd.mab", "--to", "pica3").out.split("\n\n")[0]
    assert first.splitlines() == [
        "005 Tf7",
        "008 vie",
        "011 f",
        "039 gkd/9000001-1",
        "040 $bger",
        "043 XA-IT",
        "111 Kolloquium über Glockenguß$n2.$d1995$cMailand",
        "411 Colloquio sulla Fusione delle Campane$n2.$d1995$cMailand",
        "511 Kolloquium über Glockenkunde$n3.$d1997$cWien$4nach$vgkd/9000002-2",
        "548 $c1995$4datv",
        "551 Mailand$4ortv",
        "913 $Sgkd$ia$aKolloquium über Glockenguß <2, 1995, Milano>$09000001-1",
    ]


@pytest.mark.parametrize("name", RECORD_OUTPUTS)
def test_the_gkd_survives_a_trip_through_each_format(kongress, examples, name):
    def fields(path):
        lines = kongress("normalize", "-i", path, "--to", "mab2-diskette").out.splitlines()
        return [line for line in lines if not line.startswith("002")]

    assert kongress("normalize", "-i", examples / "gkd.mab", "--to", name, "-o", "trip").status == 0
    assert fields("trip") == fields(examples / "gkd.mab")
    assert "850aKolloquium über Glockenguß <2, 1995, Milano>" in fields("trip")


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("Groningen Colloquium on the Novel", ["008 vif", "111 Groningen Colloquium on the Novel", "797 AK0000001"]),
        (
            "Colloquium für Grünplanung, durchgeführt in Düsseldorf, Köln und Bochum im Jahre 1970",
            ["111 Colloquium für Grünplanung$d1970$cDüsseldorf u.a.", "551 Köln$4ortv", "551 Bochum$4ortv"],
        ),
        ("Concilium Vaticanum <2, 1962 - 1965>", ["411 Concilium Vaticanum$n2.$d1962-1965$cVatikanstadt"]),
    ],
)
def test_records_from_names(kongress, name, lines):
    assert set(lines) <= set(kongress("normalize", name, "--to", "pica3").out.splitlines())


def test_names_without_a_record_are_listed_with_the_reason(kongress, examples):
    status, _, err = kongress("normalize", "-i", examples / "names.csv", "-o", "gnd.mrc")
    listed = [(row["id"], row["action"], row["reason"].split()[0]) for row in report("gnd.mrc")]
    assert listed == [
        ("7", "no record", "insufficient"),
        ("8", "no record", "insufficient"),
        ("9", "no record", "not_congress"),
    ]
    assert (status, Path("gnd.mrc").read_bytes().count(b"\x1d")) == (0, 6)
    assert "names without a record: 3" in err
    assert "id 9: no record" in kongress("normalize", "-i", examples / "names.csv", "--to", "marc").err


def test_a_deleted_record_is_not_revived(kongress, examples):
    Path("in").write_bytes((examples / "gkd.mab").read_bytes().replace(b"00000n", b"00000d", 1))
    kongress("normalize", "-i", "in", "-o", "out.xml")
    assert [(row["id"], row["reason"]) for row in report("out.xml")] == [("9000001-1", "the record is deleted")]


def test_update_changes_one_field_and_lists_the_doubtful_one(kongress, examples):
    assert kongress("normalize", "-i", examples / "titles.xml", "--update", "-o", "new.xml").status == 0
    parts = {"n": "3.", "d": "1976", "c": "Wien"}
    coded = "".join(f'</subfield>\n      <subfield code="{code}">{value}' for code, value in parts.items())
    old = (examples / "titles.xml").read_text("utf-8")
    assert Path("new.xml").read_text("utf-8") == old.replace(" &lt;3, 1976, Wien&gt;", coded)
    changed, left = report("new.xml")
    assert (changed["id"], changed["action"], changed["heading"]) == (
        "t1",
        "changed",
        "$aTagung für Moorkunde$n3.$d1976$cWien$4aut",
    )
    assert (left["id"], left["field"], left["action"]) == ("t3", "711", "left alone")
    again = kongress("normalize", "-i", "new.xml", "--update")
    assert again.out == Path("new.xml").read_text("utf-8")
    assert "fields changed: 0" in again.err


def test_update_keeps_the_encoding(kongress):
    record = "### 00000nM2.01200024      h\r\n001 1\r\n200bTagung für Böden <3,1976,Mailand\r\n331 Größe\r\n"
    Path("in").write_bytes(record.encode("cp850"))
    kongress("normalize", "-i", "in", "--update", "-o", "out")
    assert Path("out").read_bytes() == record.replace("3,1976,Mailand", "3, 1976, Milano>").encode("cp850")


@pytest.mark.parametrize("mode", [["--update"], ["--to", "marc"], ["--to", "csv"]])
def test_a_damaged_record_is_reported_and_kept(kongress, examples, mode):
    kongress("normalize", "-i", examples / "names.csv", "-o", "good.mrc")
    records = [record + b"\x1d" for record in Path("good.mrc").read_bytes().split(b"\x1d")[:-1]]
    damaged = b"99" + records[1][2:]
    Path("in.mrc").write_bytes(b"".join([records[0], damaged, *records[2:]]))
    status, _, err = kongress("normalize", "-i", "in.mrc", "-o", "out", *mode)
    assert status == 1
    assert f"record 2 (byte {len(records[0])}): its leader states" in err
    assert Path("out.rejects").read_bytes() == damaged
    assert b"Orgeltage" in Path("out").read_bytes()
    assert b"Unfall" not in Path("out").read_bytes()


@pytest.mark.parametrize(
    "field",
    [
        "$aTagung für Moorkunde$n5$d2005 Juni 17-19",
        "$aTagung für Moorkunde$n5$d2005$cWien; Graz; Linz",
        "$aMoorverein$bTagung für Moorkunde$n5$d2005",
        "$9123456789$8Tagung für Moorkunde$$n5$$d2005",
    ],
)
def test_update_drops_nothing(kongress, field):
    record = f"003@ $01\n029F {field}\n"
    _, out, err = kongress("normalize", "--update", stdin=record)
    assert out == record
    assert "fields left alone: 1" in err


def test_a_meeting_under_a_body_is_judged_by_its_own_name(kongress):
    Path("in").write_text("029A $aMoorverein$bJahrestagung$n5.$d2005$cWien\n", "utf-8")
    (result,) = results(kongress, "-i", "in")
    assert [result[key] for key in ("verdict", "number", "organisers")] == ["insufficient", "5", ["Moorverein"]]
