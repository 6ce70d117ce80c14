import csv
import gzip
import io
import json
from pathlib import Path

import openpyxl
import pytest

from normalize import normalize
from normalize.formats.writer import as_text

NAME = "58. Deutscher Bibliothekartag 1968 in Karlsruhe"
HEADING = "Deutscher Bibliothekartag <58, 1968, Karlsruhe>"


def table(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_a_name_gives_its_heading_references_and_gnd_form(kongress):
    assert kongress("normalize", NAME) == (
        0,
        f"{HEADING}\n"
        "  verdict     sufficient (§ 680,a)\n"
        "  reference   Bibliothekartag <58, 1968, Karlsruhe> (Anlage 3)\n"
        "  GND         Deutscher Bibliothekartag (58. : 1968 : Karlsruhe)\n",
        "",
    )


def test_json_lines_are_the_library_result(kongress):
    assert json.loads(kongress("normalize", "--to", "jsonl", NAME).out) == normalize(NAME).to_dict()


def test_a_list_gives_a_line_for_each_name_and_a_summary(kongress):
    status, out, err = kongress("normalize", stdin=f"{NAME}\n\nBodensee-Konferenz\n")
    first, second = out.splitlines()
    assert (status, first) == (0, HEADING)
    assert second.startswith("[insufficient, § 681,a] Bodensee-Konferenz\treview: ")
    assert err == "kongress: 2 rows: 1 sufficient, 1 insufficient, 0 not_congress; 1 flagged, 0 failed\n"


def test_a_table_keeps_its_columns_and_gives_hints(kongress):
    _, out, err = kongress("normalize", "-i", "-", stdin="Kongress;Jahr;Notiz\n4. Harzer Orgeltage;2011; a, b\n")
    (row,) = table(out)
    assert list(row.items())[:3] == [("Kongress", "4. Harzer Orgeltage"), ("Jahr", "2011"), ("Notiz", " a, b")]
    assert row["result_heading"] == "Harzer Orgeltage <4, 2011>"
    assert "reading 'Kongress' as name, 'Jahr' as year" in err


def test_the_output_can_be_corrected_and_run_again(kongress):
    first = kongress("normalize", stdin="name,place_is_theme\nBodensee-Konferenz,\n").out
    (row,) = table(kongress("normalize", stdin=first.replace("Konferenz,,", "Konferenz,ja,", 1)).out)
    assert (row["result_verdict"], row["result2_verdict"]) == ("insufficient", "sufficient")


def test_keys_that_appear_late_in_json_lines_reach_the_table(kongress):
    lines = '{"name": "Orgeltage"}\n' * 250 + '{"name": "Orgeltage", "shelf": 7}\n'
    assert table(kongress("normalize", "--to", "csv", stdin=lines).out)[-1]["result_other_input"] == '{"shelf": 7}'


def test_bad_rows_fail_alone(kongress):
    rows = ['{"name": ""}', "{oops", json.dumps({"name": "x" * 10_001}), '{"name": "A", "year": "bald"}', '{"name": 7}']
    status, out, err = kongress("normalize", "--from", "jsonl", stdin="\n".join([*rows, json.dumps({"name": NAME})]))
    *failed, last = map(json.loads, out.splitlines())
    assert (status, last["heading"]) == (1, HEADING)
    for number, (result, cause) in enumerate(zip(failed, ["empty", "JSON", "limit", "'year'", "text"], strict=True), 1):
        assert result["error"].startswith(f"line {number}: ")
        assert cause in result["error"]
        assert result["error"] in err
    assert "5 failed" in err


def test_many_failures_do_not_flood_the_terminal(kongress):
    err = kongress("normalize", stdin='{"name": ""}\n' * 100).err
    assert len(err.splitlines()) == 22
    assert "80 more rows failed" in err


def test_the_report_lists_flagged_and_failed_rows(kongress):
    kongress("normalize", "--report", "look.csv", stdin=f"id,name\na,{NAME}\nb,Bodensee-Konferenz\nc,\n")
    found = [(row["position"], row["id"], row["action"]) for row in table(Path("look.csv").read_text("utf-8"))]
    assert found == [("line 3", "b", "flagged"), ("line 4", "c", "failed")]


def test_explain_is_readable_without_colour(kongress):
    out = kongress("normalize", "--explain", NAME, "Bodensee-Konferenz").out
    assert "\x1b" not in out
    assert "    place     Karlsruhe\n" in out
    assert all(decision.message in out for decision in normalize(NAME).decisions)
    assert normalize("Bodensee-Konferenz").review[0].message in out


def test_explain_in_colour_unless_no_color(kongress, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    assert " \x1b[34mKarlsruhe\x1b[0m" in kongress("normalize", "--explain", NAME).out
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b" not in kongress("normalize", "--explain", f"{NAME}\x1b[2J").out


def test_explain_adds_decisions_to_json_and_tables(kongress):
    first = normalize(NAME).decisions[0]
    assert json.loads(kongress("normalize", "--explain", "--to", "jsonl", NAME).out)["decisions"][0] == first._asdict()
    assert first.message in table(kongress("normalize", "--explain", "--to", "csv", NAME).out)[0]["result_decisions"]


def test_the_output_format_follows_the_suffix(kongress, examples):
    for name in ("out.xlsx", "out.jsonl.gz"):
        assert kongress("normalize", "-i", examples / "names.csv", "-o", name).status == 0
    assert openpyxl.load_workbook("out.xlsx").active["G2"].value == HEADING
    assert json.loads(gzip.decompress(Path("out.jsonl.gz").read_bytes()).splitlines()[0])["heading"] == HEADING
    assert table(kongress("normalize", "-i", "out.xlsx").out)[0]["result2_heading"] == HEADING
    assert sorted(path.name for path in Path().iterdir()) == ["out.jsonl.gz", "out.xlsx"]


def test_lexicons_add_up(kongress):
    for folder, word in (("one", "Palaver"), ("two", "Schwatz")):
        Path(folder, "de").mkdir(parents=True)
        Path(folder, "de", "terms.tsv").write_text(f"word\tkind\tgender\n{word}\tcongress\tn\n", "utf-8")
    names = ["3. Imkerpalaver 2019 in Celle", "3. Imkerschwatz 2019 in Celle"]
    out = kongress("normalize", "--lexicon", "one", "--lexicon", "two", "--to", "text", *names).out
    assert out == "Imkerpalaver <3, 2019, Celle>\nImkerschwatz <3, 2019, Celle>\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-i", "missing.csv"], "missing.csv: No such file"),
        (["-i", "."], ".: Is a directory"),
        (["-i", "in.csv", NAME], "not both"),
        (["in.csv"], "read it with -i in.csv"),
        (["-i", "in.csv", "--column", "x"], "in.csv: --column: there is no column 'x'"),
        (["-i", "in.csv", "--update"], "--update needs MARC"),
        ([NAME, "-o", "out.doc"], "give it with --to"),
        ([NAME, "-o", "missing/out.csv"], "cannot write missing/out.csv"),
        ([NAME, "-o", "a.csv", "--report", "a.csv"], "two outputs"),
        ([NAME, "--to", "marc", "--explain"], "--explain needs"),
        ([NAME, "--lexicon", "missing"], "missing"),
        ([NAME, "--model", "missing.json"], "missing.json"),
        ([NAME, "--jobs", "-1"], "from 0 to 1024"),
        ([NAME, "--to", "doc"], "invalid choice"),
    ],
)
def test_what_cannot_run_says_why_and_writes_nothing(kongress, arguments, message):
    Path("in.csv").write_text(f"name\n{NAME}\n", "utf-8")
    status, out, err = kongress("normalize", *arguments)
    assert (status, out) == (2, "")
    assert message in err
    assert [path.name for path in Path().iterdir()] == ["in.csv"]


def test_help_and_version(kongress):
    assert "normalize" in kongress("--help").out
    assert "--column" in kongress("normalize", "--help").out
    assert kongress("--version").out.startswith("kongress 0.")
    assert kongress().status == 2


def test_one_name_imports_nothing_heavy(start, monkeypatch):
    monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")
    imported = {line.split("|")[-1].strip() for line in start(NAME).communicate()[1].decode().splitlines()}
    assert "normalize.engine" in imported
    assert not imported & {"openpyxl", "pymarc", "tqdm", "distributed", "multiprocessing", "spacy", "numpy"}
    assert not imported & {"pandas", "python_calamine", "normalize.hints.written", "normalize.jobs.side_files"}
    assert not imported & {"normalize.authority", "normalize.formats.records", "normalize.formats.tables.delimited"}


def test_a_table_shows_what_the_json_holds(kongress, examples):
    rows = table(kongress("normalize", "-i", examples / "names.csv").out)
    lines = kongress("normalize", "-i", examples / "names.csv", "--to", "jsonl").out.splitlines()
    for row, result in zip(rows, map(json.loads, lines), strict=True):
        shown = {f"result_{key}": as_text(value) for key, value in result.items() if key not in ("input", "spans")}
        assert row == result["input"] | shown | {"result_error": ""}


def test_grammar_shows_word_classes_and_patterns(kongress):
    name = "Symposium on Peat and 3rd Workshop on Bogs, May 3-5, 1988"
    shown = kongress("normalize", "--explain", "--grammar", name).out
    assert "Symposium/term  on/about  Peat/capitalised" in shown
    assert "next congress: and 3rd Workshop" in shown
    assert "words" not in kongress("normalize", "--explain", name).out
    assert "give both" in kongress("normalize", "--grammar", name).err


@pytest.mark.parametrize("command", ["normalize", "dedupe", "series"])
def test_a_decision_leaves_the_input_as_it_was(kongress, command):
    Path("decisions.csv").write_text("row,name,year\n1,Torftag,1980\n2,,1990\n")
    rows = [{"id": 1, "name": "Moortag", "year": 1971}, {"id": 2, "name": "Glockentag", "year": None}]
    run = [command, "--decisions", "decisions.csv"]
    lines = "".join(json.dumps(row) + "\n" for row in rows)
    results = [json.loads(line) for line in kongress(*run, stdin=lines).out.splitlines()]
    assert [result["input"] for result in results] == rows
    assert [result["heading"] for result in results] == ["Torftag <1980>", "Glockentag <1990>"]
    assert results[1]["correction"] == {"year": "1990"}
    spans = [(result["input"]["name"], span) for result in results for span in result["spans"]]
    assert spans and all(name[span["start"] : span["end"]] == span["text"] for name, span in spans)
    first = table(kongress(*run, "--to", "csv", stdin=lines).out)[0]
    assert (first["name"], first["year"], first["result_heading"]) == ("Moortag", "1971", "Torftag <1980>")
