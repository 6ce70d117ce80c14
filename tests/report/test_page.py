from pathlib import Path

import pytest

from normalize.report import sheet

EXAMPLES = Path(__file__).parents[2] / "examples"
KARLSRUHE, BODENSEE = "58. Deutscher Bibliothekartag 1968 in Karlsruhe", "Bodensee-Konferenz"
MARKUP = "</script><img src=x onerror=\"document.title='x'\"> <b>Tagung</b> für Moorkunde &amp; <!-- Torf"


def test_flagged_rows_come_first_with_their_parts_heading_references_and_paragraph(report, names):
    page = report("normalize", names(KARLSRUHE, BODENSEE))
    assert page.texts(".source") == [BODENSEE]
    assert "hint “Place is the theme”" in page.texts(".doubts")[0]
    page.click("option[value=all]")
    assert page.texts(".entry-label") == [BODENSEE, "Deutscher Bibliothekartag <58, 1968, Karlsruhe>"]
    page.click(".queue li:last-child button")
    assert page.texts(".source .place") == ["Karlsruhe"]
    assert page.texts(".heading") == ["Deutscher Bibliothekartag <58, 1968, Karlsruhe>"]
    assert "Bibliothekartag <58, 1968, Karlsruhe> Anlage 3" in page.texts("dd")
    assert page.texts(".card > header .rule")[0] == "§ 680,a"


def test_parts_stay_in_place_after_a_character_beyond_the_basic_plane(report, names):
    assert report("normalize", names(f"𝔸𝔹 : {KARLSRUHE}")).texts(".source .date") == ["1968"]


def test_the_chart_counts_and_filters(report, names):
    page = report("normalize", names(KARLSRUHE, BODENSEE, "Deutsche Himalaya-Expedition 1934", "x" * 10_001))
    assert page.texts("[data-filter^=verdict] .count") == ["1", "1", "1", "1"]
    page.click(".overview summary")
    page.click("[data-filter='doubt.region_or_theme']")
    assert page.texts(".source") == [BODENSEE]
    page.click("[data-filter='verdict.failed']")
    assert "the limit is 10,000" in page.texts(".error")[0]


def test_search_passes_over_case_and_umlauts(report, names):
    page = report("normalize", names(KARLSRUHE, "3. Kongreß für Glockenguß, München 1976"))
    page.type("[type=search]", "MUENCHEN glockenguss")
    page.wait(lambda: page.texts(".found") == ["0 of 1 done"])
    assert page.texts(".source .number") == ["3."]


def test_a_report_that_was_asked_for_in_german_opens_in_german(report, names):
    assert report("normalize", names(BODENSEE), "--language", "de").texts(".found") == ["0 von 1 erledigt"]


def test_labels_and_sentences_in_german(report, names):
    page = report("normalize", names(BODENSEE))
    page.click("#language-de")
    assert page.texts(".charts h2") == ["Befunde", "Gründe für Zweifel"]
    assert "Vorgabe „Ort ist das Thema“" in page.texts(".doubts")[0]
    assert "Kongressbegriff „Bodensee-Konferenz“" in page.texts(".why")[0]


@pytest.mark.parametrize(
    ("command", "lines", "selector"),
    [
        ("normalize", ["x" * 10_001], ".error"),
        ("dedupe", [f"Harzer Orgeltage <{number}, 2011, Goslar>" for number in (11, 12)], ".doubts"),
        ("series", [f"Glockentag <1, {year}, Wien>" for year in (1971, 1975)], ".doubts"),
    ],
)
def test_errors_and_the_doubts_about_groups_are_german_too(report, names, command, lines, selector):
    page = report(command, names(*lines))
    english = page.texts(selector)[0].split()
    page.click("#language-de")
    assert [word for word in page.texts(selector)[0].split() if word in english and word.islower()] == []


@pytest.mark.parametrize("command", ["normalize", "dedupe", "series"])
def test_markup_stays_text(report, names, command):
    page = report(command, names(*(f"{number}. {MARKUP}, Wien 197{number}" for number in (1, 1, 3))))
    if command == "series":
        page.click("[data-view=rows]")
    assert MARKUP in page.texts(".source")[0]
    assert page.texts("main img, main b, main script") == []


def test_a_long_run_shows_its_flagged_rows_and_says_that_it_is_a_part(report, names, monkeypatch):
    monkeypatch.setattr(sheet, "MOST_ROWS", 40)
    page = report("normalize", names(*[KARLSRUHE] * 99, BODENSEE))
    assert "only a part: 40 of 100" in page.texts(".notice")[0]
    assert page.texts("[data-filter='verdict.sufficient'] .count") == ["99"]
    assert page.texts(".source") == [BODENSEE]
    page.click("option[value=all]")
    assert page.texts(".found") == ["0 of 40 done"]


def test_a_part_holds_whole_clusters(report, names, monkeypatch):
    monkeypatch.setattr(sheet, "MOST_ROWS", 5)
    page = report("dedupe", names(*(f"Glockentag <{number}, 197{number}, Wien>" for number in (1, 2, 3, 1, 2, 3))))
    assert "only a part: 2 of 3" in page.texts(".notice")[0]
    assert len(page.texts(".queue li")) == 2


def test_clusters_stand_side_by_side_with_their_differences_marked(report, names):
    page = report("dedupe", names("Kongreß für Glockenguß <3, 1976, Wien>", "Kongreß für Glockenguss <3, 1976>"))
    assert len(page.texts(".compare th[scope=col]")) == 2
    assert {"Glockenguß", "Glockenguss"} & set(page.texts(".differs"))
    assert len(page.texts(".differs")) == 2


def test_a_series_is_a_time_line_with_its_gaps(report, names):
    page = report("series", names(*(f"Glockentag <{number}, 197{number}, Wien>" for number in (5, 1, 2))))
    assert page.texts(".timeline strong") == ["1.", "2.", "3.–4.", "5."]
    assert page.texts(".timeline .gap strong") == ["3.–4."]
    page.click("button.stop")
    assert page.texts(".drawer .heading") == ["Glockentag <1, 1971, Wien>"]


@pytest.mark.parametrize("command", ["normalize", "dedupe", "series"])
def test_an_empty_input_gives_an_empty_report(report, names, command):
    assert report(command, names()).texts(".empty") == ["Nothing to show."]


@pytest.mark.parametrize(("command", "name"), [("normalize", "names"), ("dedupe", "duplicates"), ("series", "series")])
def test_the_report_fits_a_narrow_window(report, command, name):
    page = report(command, EXAMPLES / f"{name}.csv")
    page.click("#language-de")
    assert not page.is_wider_than(360)
