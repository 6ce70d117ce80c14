import csv
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalize.formats.entry import FormatError, Layout
from normalize.formats.tables import xlsx
from normalize.formats.writing import result_writer

AWKWARD = st.sampled_from([*"\"',;|\t\r\n=+-@#ä€\x00\x1e\x85\u2028", "\r\n"])
NAMES = st.lists(AWKWARD | st.characters(codec="utf-8"), max_size=12).map("".join)


def written(name, rows, columns=("id", "name"), **result):
    writer = result_writer(name, Layout("jsonl", print, columns), ("heading",))
    file = io.BytesIO()
    with writer.open(file) as write:
        write(writer.render([(None, {"input": row, **result}) for row in rows]))
    return file.getvalue()


def workbook_of(*sheets):
    workbook, file = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = workbook.create_sheet()
        for row in rows:
            sheet.append(row)
    workbook.save(file)
    return file.getvalue()


@pytest.mark.parametrize("name", ["csv", "tsv", "xlsx"])
@settings(derandomize=True, max_examples=60, deadline=None)
@given(names=st.lists(NAMES, min_size=1, max_size=4))
def test_any_name_survives_a_table(rows, name, names):
    given_rows = [{"id": f"r{number}", "name": f"{text}x"} for number, text in enumerate(names)]
    found = rows(written(name, given_rows), format=name, encoding="utf-8")
    assert [{"id": row["id"], "name": row["name"]} for row in found] == given_rows


@settings(derandomize=True, max_examples=60, deadline=None)
@given(name=NAMES)
def test_any_name_stays_on_its_line(rows, name):
    assert len(written("text", [{"name": name}], verdict="insufficient").decode().splitlines()) == 1
    data = written("jsonl", [{"name": name}])
    assert len(data.decode().splitlines()) == 1
    assert rows(data, column="input") == [{"name": {"name": name}}]


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1"])
def test_a_formula_is_guarded_in_csv(name):
    _, row = csv.reader(io.StringIO(written("csv", [{"id": "-5", "name": name}], heading=name).decode()))
    assert row == ["-5", f"'{name}", f"'{name}", ""]


@pytest.mark.parametrize("name", ["=1+1", "#N/A"])
def test_a_formula_stays_text_in_a_workbook(name):
    cell = openpyxl.load_workbook(io.BytesIO(written("xlsx", [{"name": name}]))).active["B2"]
    assert (cell.value, cell.data_type) == (name, "s")


def test_result_columns_do_not_collide_with_an_earlier_run():
    header = written("csv", [], ("name", "Result_heading")).decode()
    assert header == "name,Result_heading,result2_heading,result2_error\r\n"


def test_a_full_sheet_goes_on_in_the_next(rows, monkeypatch):
    monkeypatch.setattr(xlsx, "MAX_ROWS", 3)
    data = written("xlsx", [{"name": name} for name in "ABCDE"])
    assert len(openpyxl.load_workbook(io.BytesIO(data)).worksheets) == 3
    assert [row["name"] for row in rows(data)] == list("ABCDE")


def test_a_workbook_holds_no_clock():
    archive = zipfile.ZipFile(io.BytesIO(written("xlsx", [{"name": "A"}])))
    assert {member.date_time[0] for member in archive.infolist()} == {1980}
    assert archive.read("docProps/core.xml").count(b"1980-01-01") == 2


def test_a_workbook_with_a_cover_sheet_a_title_and_numbers(rows):
    data = workbook_of([["Export"]], [["Kongresse"], [], ["Jahr", "Kongress"], [1971.0, "Orgeltage"], [], [None, "B"]])
    assert rows(data) == [{"year": "1971", "name": "Orgeltage"}, {"year": "", "name": "B"}]


def test_a_damaged_workbook_is_refused(rows):
    with pytest.raises(FormatError, match="xlsx"):
        rows(workbook_of([["name"], ["A"]])[:-40])


def test_entities_in_a_workbook_are_not_expanded(rows):
    source, file = zipfile.ZipFile(io.BytesIO(written("xlsx", [{"name": "NAME"}]))), io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for member in source.namelist():
            data = source.read(member)
            if b"NAME" in data:
                data = b'<!DOCTYPE x [<!ENTITY e "Tagung">]>' + data.replace(b"NAME", b"&e;")
            archive.writestr(member, data)
    with pytest.raises(FormatError, match="Entities"):
        rows(file.getvalue())
