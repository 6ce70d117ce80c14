from pathlib import Path

import pytest

TABLE = "id,name,year\n1,4. Harzer Orgeltage,2011\n2,Bodensee-Konferenz,\n3,Bodensee-Konferenz,\n"


@pytest.fixture(autouse=True)
def table(tmp_path):
    (tmp_path / "names.csv").write_text(TABLE)


def decide(text, encoding="utf-8"):
    Path("decisions.csv").write_text(text, encoding)


@pytest.mark.parametrize("command", ["normalize", "dedupe", "series"])
@pytest.mark.parametrize("jobs", [1, 2])
def test_a_hint_wins_over_the_row(results, command, jobs):
    decide("row,year,place\n1,2012,Goslar\n")
    assert results(command, "names.csv", "--jobs", jobs)[0]["heading"] == "Harzer Orgeltage <4, 2012, Goslar>"


def test_a_name_is_kept_as_typed_and_brings_its_own_parts(results):
    decide("row,name,number\n1,Goslar Annual Organ Symposium,5\n")
    assert results("normalize", "names.csv")[0]["heading"] == "Goslar Annual Organ Symposium <5>"


def test_a_checked_row_is_no_longer_flagged(results):
    decide("row,checked\n2,yes\n")
    assert [bool(result["review"]) for result in results("normalize", "names.csv")] == [False, False, True]


def test_a_table_keeps_its_own_cells(run):
    decide("row,year\n1,2012\n")
    run("normalize", "-i", "names.csv", "--decisions", "decisions.csv", "-o", "out.csv")
    assert Path("out.csv").read_text().splitlines()[1].startswith("1,4. Harzer Orgeltage,2011,sufficient")


def test_the_file_may_have_been_through_a_spreadsheet(results):
    decide("Row;Place;Year\n\n1.0;Lüneburg;2012.0\n", "cp1252")
    assert results("normalize", "names.csv")[0]["heading"] == "Harzer Orgeltage <4, 2012, Lüneburg>"


def test_a_decision_on_a_text_that_has_changed_is_passed_over_aloud(run):
    decide("row,text,year\n1,5. Harzer Orgeltage,2012\n")
    status, messages = run("normalize", "-i", "names.csv", "--decisions", "decisions.csv", "-o", "out.txt")
    assert status == 0
    assert "decisions.csv, line 2: passed over, because no row of the input fits it" in messages
    assert "2012" not in Path("out.txt").read_text()


def test_an_unknown_column_is_passed_over_aloud(run):
    decide("row,year,remarks\n1,2012,see the preface\n")
    messages = run("normalize", "-i", "names.csv", "--decisions", "decisions.csv", "-o", "out.txt")[1]
    assert "line 2: the unknown column 'remarks' is passed over" in messages
    assert "2012" in Path("out.txt").read_text()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("row,year\n1,soon\n", "line 2: the hint 'year' must look like"),
        ("row,checked\n1,perhaps\n", "line 2: checked must be yes, no or empty"),
        ("row,year\n,1990\n", "line 2: the column row is empty"),
        ("row,year\n1,1990\n1,1991\n", "line 3: the row '1' is corrected twice"),
        ("row,year\n1,1990,x\n", "line 2: it has 3 cells"),
        ("row,year,year\n1,1990,1991\n", "the column 'year' stands twice"),
        ("row,different_from\n1,9\n", "line 2: no row that can be merged"),
        (TABLE, "it must be a table with the column row"),
        ("", "it must be a table with the column row"),
    ],
)
def test_a_bad_file_stops_the_run(run, text, message):
    decide(text)
    status, messages = run("dedupe", "-i", "names.csv", "--decisions", "decisions.csv", "-o", "out.csv")
    assert (status, Path("out.csv").exists()) == (2, False)
    assert message in messages


def test_the_decisions_are_not_written_over(run):
    decide("row,year\n1,2012\n")
    assert run("normalize", "-i", "names.csv", "--decisions", "decisions.csv", "-o", "decisions.csv")[0] == 2
    assert Path("decisions.csv").read_text() == "row,year\n1,2012\n"
