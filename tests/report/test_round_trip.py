"""What a reader decides in the browser is what the next run does."""

import csv
import io
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
UP = "\ue013"
TWINS = ("Kongreß für Glockenguß <3, 1976, Wien>", "Kongress für Glockenguss <3, 1976>")


def correct(page, within="", **values):
    page.click(f"{within} .edit")
    for key, value in values.items():
        field = page.one(f".editor [name={key}]")
        if field.tag_name == "select":
            field.find_element("css selector", f"[value={value}]").click()
        else:
            page.type(f".editor [name={key}]", value)
    page.click(".editor .primary")


def test_a_hint_settles_a_doubt(report, download, results):
    page = report("normalize", EXAMPLES / "names.csv")
    page.click("option[value='doubt.region_or_theme']")
    correct(page, place_is_theme="yes", year="1980")
    download()
    result = results("normalize", EXAMPLES / "names.csv")[7]
    assert (result["heading"], result["review"]) == ("Bodensee-Konferenz <1980>", [])


@pytest.mark.parametrize(
    ("text", "values", "heading"),
    [
        ("3. Tagung für Moorkunde, Wien 1976", {"name": "Wiener Moortagung"}, "Wiener Moortagung <3, 1976, Wien>"),
        ("3. Tagung für Moorkunde, Wien 1976", {"place": ""}, "Tagung für Moorkunde <3, 1976>"),
        ("3. Jahrestagung, Wien 1976", {"place": ""}, None),
        ('3.  Tagung fu\u0308r "Moor"; Wien, 1976', {"name": "Moortag", "number": "4"}, "Moortag <4, 1976, Wien>"),
    ],
)
def test_a_row_without_an_id_is_corrected(report, download, results, names, text, values, heading):
    correct(report("normalize", names(text)), **values)
    download()
    assert results("normalize", "names.txt")[0]["heading"] == heading


def test_a_row_that_failed_is_mended(report, download, results, tmp_path):
    (tmp_path / "names.csv").write_text("name,year\n4. Harzer Orgeltage,before 2012\n")
    correct(report("normalize", "names.csv"), year="2011")
    download()
    assert results("normalize", "names.csv")[0]["heading"] == "Harzer Orgeltage <4, 2011>"


def test_one_of_two_marc_records_with_the_same_heading_is_corrected(report, download, results, run, marc):
    correct(report("normalize", marc(*["Tagung für Moorkunde <3, 1976>"] * 2)), place="Graz")
    download()
    assert [result["places"] for result in results("normalize", "titles.mrc")] == [["Graz"], []]
    run("normalize", "-i", "titles.mrc", "--decisions", "decisions.csv", "--update", "-o", "new.mrc")
    assert Path("new.mrc").read_bytes().count(b"Graz") == 1


@pytest.mark.parametrize("kind", ["table", "list", "marc"])
def test_a_split_cluster_stays_split_even_if_its_rows_are_corrected(
    report, download, results, names, marc, tmp_path, kind
):
    (tmp_path / "twins.csv").write_text(f'id,name\n1,"{TWINS[0]}"\n2,"{TWINS[1]}"\n', "utf-8")
    path = {"table": "twins.csv", "list": names(*TWINS), "marc": marc(*TWINS)}[kind]
    page = report("dedupe", path)
    page.press("s", UP)
    page.click(".compare .link")
    correct(page, ".drawer", organiser="Glockenverein")
    download()
    found = results("dedupe", path)
    assert [result["cluster"] for result in found] in ([1, 2], [2, 1])
    assert sorted(result["organisers"] for result in found) == [[], ["Glockenverein"]]


def test_a_split_is_taken_back(report, names):
    page = report("dedupe", names(*TWINS))
    for selector in (".split", ".queue button", ".take-back"):
        page.click(selector)
    assert page.texts(".kept") == ["No decisions yet"]


def test_a_near_miss_is_joined(report, download, results, names):
    page = report("dedupe", names("Harzer Orgeltage <11, 2011, Goslar>", "Harzer Orgeltage <12, 2011, Goslar>"))
    page.click(".same_as")
    download()
    assert [result["cluster"] for result in results("dedupe", "names.txt")] == [1, 1]


def test_a_gap_is_closed_from_the_time_line(report, download, results, names):
    page = report("series", names("Glockentag <1, 1971, Wien>", "Glockentag <7, 1972, Wien>"))
    page.click("li:last-child > .stop")
    correct(page, number="2")
    download()
    assert results("series", "names.txt")[0]["series_heading"] == "Glockentag <1, 1971 - 2, 1972>"


def test_decisions_outlast_a_reload_and_are_carried_through_the_next_report(report, download, results, names):
    page = report("normalize", names("Bodensee-Konferenz", "4. Harzer Orgeltage"))
    page.click(".confirm")
    page.driver.refresh()
    page.click(".queue button")
    assert "Checked" in page.one(".decision").text
    download()
    page = report("normalize", "names.txt", "--decisions", "decisions.csv")
    assert page.texts(".queue .open") == []
    page.click(".queue button:not(.done)")
    correct(page, year="2011")
    download()
    assert [(one["review"], one["year"]) for one in results("normalize", "names.txt")] == [([], None), ([], "2011")]


@pytest.mark.parametrize("text", ["=SUM(A1) Tagung für Moorkunde", "'@Tagung für <b>Moor</b>", "-Tagung für Moor"])
def test_no_cell_of_the_download_is_a_formula(report, download, results, names, text):
    correct(report("normalize", names(text)), organiser="+Moorverein")
    cells = [cell for row in csv.reader(io.StringIO(download())) for cell in row]
    assert not any(cell.startswith(tuple("=+-@")) for cell in cells)
    (result,) = results("normalize", "names.txt")
    assert (result["input"], result["correction"]) == ({"name": text}, {"organiser": "+Moorverein"})


def test_a_bad_year_is_refused_in_the_form(report, names):
    page = report("normalize", names("4. Harzer Orgeltage"))
    correct(page, year="soon")
    assert page.one("input:invalid").get_attribute("name") == "year"
    assert page.texts(".decision") == []


def test_a_candidate_is_chosen(report, download, results, names):
    authority = ("--authority", EXAMPLES / "gkd.mab")
    page = report("match", names("Kolloquium über Glockenkunde <4, 1997, Wien>"), *authority)
    assert "9000002-2" in page.texts(".doubts")[0]
    page.click("[data-match='9000002-2']")
    download()
    assert "--authority gkd.mab" in page.texts(".next code")[0]
    assert not page.is_wider_than(400)
    [result] = results("match", "names.txt", *authority)
    assert (result["match"], result["review"]) == ("9000002-2", [])
