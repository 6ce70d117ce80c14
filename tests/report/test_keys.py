"""The queue and its keys, in the report. What the page shows is what the next run gives."""

from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
ENTER, SHIFT, ESCAPE, LEFT, UP, RIGHT, DOWN = "\ue007", "\ue008", "\ue00c", "\ue012", "\ue013", "\ue014", "\ue015"
BODENSEE, WESER = "Bodensee-Konferenz", "Weserbergland-Symposium 1988"
MOOR = "Verhandlungen des 9. Deutschen Kolloquiums über Moorkunde (Torf), Mai 1994 in Moorhausen-Torfbach ; Bad Ems"
UNKNOWN_PLACE = "3. Tagung für Moorkunde, Mai 1994 in Moorhausen-Torfbach"
TRIPLE = [f"{name} <3, 1976, Wien>" for name in ("Kongreß für Glockenguß", "Kongress für Glockenguss")]
TRIPLE.append("Kongress fuer Glockenguss <3, 1976>")


def word(page, text):
    return next(one for one in page.driver.find_elements("css selector", ".word") if one.text == text)


def test_the_least_sure_row_comes_first_and_one_key_brings_up_the_next(report, names, download, results):
    page = report("normalize", names(UNKNOWN_PLACE, "4. Harzer Orgeltage", BODENSEE))
    assert (page.texts(".source"), page.texts(".found")) == ([BODENSEE], ["0 of 2 done"])
    page.press("1")
    assert (page.texts(".source"), page.texts(".found")) == ([UNKNOWN_PLACE], ["1 of 2 done"])
    page.press(ENTER)
    assert page.texts(".finished h3") == ["Everything is reviewed."]
    download()
    found = results("normalize", "names.txt")
    assert ([one["review"] for one in found], found[2]["heading"]) == ([[], [], []], BODENSEE)


@pytest.mark.parametrize("rules", ["rak", "rda"])
def test_each_reading_on_offer_comes_out_as_it_was_shown(report, names, download, results, rules):
    texts = [
        "Orgelbau heute : 7. Harzer Orgelforum Pfeifen und Register, Goslar, Ulm und Graz 2011",
        "Torf und Klima : Tagungsband zur Fachtagung Neue Wege im Moorschutz - Chancen und Risiken, Oldenburg, 2009",
    ]
    page = report("normalize", names(*texts), "--rules", rules)
    page.click("option[value=all]")
    page.press(ESCAPE)
    shown = {}
    for _ in texts:
        shown[page.texts(".source")[0]] = page.texts(".offer")[0]
        page.press("1")
    assert page.texts(".entry-label") == list(shown.values())
    download()
    found = results("normalize", "names.txt", "--rules", rules)
    assert {one["input"]["name"]: one["heading"] for one in found} == shown
    assert found[0]["places"] == ["Goslar", "Ulm", "Graz"]


def test_a_corrected_row_shows_its_new_state_and_undo_brings_it_back(report, names):
    page = report("normalize", names(BODENSEE, WESER))
    first = page.texts(".source")
    page.press("1", UP)
    assert (page.texts(".source"), page.texts(".doubts")) == (first, [])
    assert page.texts(".card > header .badge") == ["Sufficient name", "Done"]
    assert page.texts(".heading") == page.texts(".offer")
    page.press(DOWN, "x", "u", "u")
    assert (page.texts(".source"), page.texts(".found"), page.texts(".heading")) == (first, ["0 of 2 done"], [])
    assert page.texts(".kept") == ["No decisions yet"]


def test_a_row_that_was_passed_over_comes_up_again(report, names):
    page = report("normalize", names(BODENSEE, WESER))
    first = page.texts(".source")
    page.press(DOWN, ENTER)
    assert page.texts(".source") == first


def test_words_are_marked_as_name_and_place_with_the_mouse(report, names, download, results):
    from selenium.webdriver import ActionChains

    page = report("normalize", names(MOOR))
    word(page, "9").click()
    word(page, "Torf").click()
    assert page.texts(".mark-name strong") == ["Deutsches Kolloquium über Moorkunde (Torf)"]
    page.press(ESCAPE)
    word(page, "Kolloquiums").click()
    word(page, "Moorkunde").click()
    page.press(SHIFT + "n")
    assert page.texts(".heading")[0].startswith("Kolloquium über Moorkunde <9, 1994")
    bad, ems = word(page, "Bad"), word(page, "Ems")
    ActionChains(page.driver).move_to_element_with_offset(bad, -8, 0).click_and_hold().release(ems).perform()
    page.press("p")
    assert page.texts(".entry-label") == ["Kolloquium über Moorkunde <9, 1994, Bad Ems>"]
    download()
    [result] = results("normalize", "names.txt")
    assert (result["name"], result["review"]) == ("Kolloquium über Moorkunde", [])
    assert [place.removeprefix("Bad ") for place in result["places"]] == ["Ems"]


def test_words_are_marked_with_the_arrow_keys(report, names):
    page = report("normalize", names(UNKNOWN_PLACE))
    page.press(RIGHT, RIGHT, RIGHT, SHIFT + LEFT)
    assert page.texts(".mark-name strong") == ["für Moorkunde"]
    page.press(ESCAPE, RIGHT, "n")
    assert page.texts(".entry-label") == ["Tagung <3, 1994, Moorhausen-Torfbach>"]


def test_the_rows_of_a_filter_are_accepted_at_once_and_with_one_undo(report, names):
    page = report("normalize", names(BODENSEE, WESER, UNKNOWN_PLACE))
    page.click("option[value='doubt.region_or_theme']")
    page.click(".accept-all")
    assert page.texts(".kept") == ["Decisions: 2"]
    page.click("option[value=open]")
    assert page.texts(".source") == [UNKNOWN_PLACE]
    page.click(".undo")
    assert page.texts(".found") == ["0 of 2 done"]


def test_keys_typed_into_a_field_decide_nothing(report, names):
    page = report("normalize", names(BODENSEE))
    page.press("e", "x1", ESCAPE, "/", "e", ENTER)
    assert page.texts(".kept") == ["No decisions yet"]


def test_a_cluster_is_confirmed_or_split_by_keys(report, names, download, results):
    page = report("dedupe", names(*TRIPLE))
    page.press(ENTER)
    assert download().count("Wien>") >= 2
    assert len({one["cluster"] for one in results("dedupe", "names.txt")}) == 1
    page.click(".queue button")
    apart = page.texts(".compare .source")[1]
    page.press(SHIFT + "2", "s")
    download()
    clusters = {one["input"]["name"]: one["cluster"] for one in results("dedupe", "names.txt")}
    assert clusters.pop(apart) not in clusters.values()
    assert len(set(clusters.values())) == 1


def test_a_near_miss_that_stays_apart_is_not_flagged_again(report, names, download, results):
    page = report("dedupe", names(*(f"Harzer Orgeltage <{number}, 2011, Goslar>" for number in (11, 12))))
    page.press(ENTER)
    download()
    assert [(one["cluster"], one["review"]) for one in results("dedupe", "names.txt")] == [(1, []), (2, [])]


def test_any_row_is_joined_to_a_cluster_but_not_against_a_decision(report, names, download, results):
    page = report("dedupe", names(*TRIPLE[:2], "Bell Founding Meeting <1977>"))
    page.press("j", "bell")
    page.click(".editor .choice")
    assert "Bell Founding Meeting" in page.texts(".joined")[0]
    download()
    assert len({one["cluster"] for one in results("dedupe", "names.txt")}) == 1
    page.click(".split")
    page.click("[data-view=rows]")
    page.type(".toolbar input", "bell")
    page.wait(lambda: page.texts(".found") == ["0 of 1 done"])
    joined = page.texts(".joined")[0]
    page.press(ENTER, "j", "wien")
    page.click(f".editor li:nth-child({2 if 'Kongreß' in joined else 1}) .choice")
    assert "contradicts your earlier decisions" in page.texts(".said")[0]


def test_a_confirmed_series_is_no_longer_inferred(report, download, results):
    page = report("series", EXAMPLES / "series.csv")
    assert page.texts(".doubts strong") == ["Link to the series inferred"]
    page.press(ENTER)
    assert page.texts(".finished h3") == ["Everything is reviewed."]
    download()
    found = results("series", EXAMPLES / "series.csv")
    assert {one["series_number"] for one in found} == {1}
    assert {doubt["code"] for one in found for doubt in one["review"]} <= {"series_gap"}


def test_one_key_turns_the_verdict(report, names, download, results):
    report("normalize", names("13. Fachgespräch, Goslar 1997")).press("v")
    download()
    assert results("normalize", "names.txt")[0]["heading"] == "Fachgespräch <13, 1997, Goslar>"


def test_a_name_shows_its_record_and_a_digit_chooses_one_that_comes_close(report, names, download, results):
    authority = ("--authority", EXAMPLES / "gkd.mab")
    path = names(*(f"Kolloquium über Glockenkunde <{number}, 1997, Wien>" for number in (3, 4)))
    page = report("normalize", path, *authority)
    assert page.texts(".no-record") == ["None is linked."]
    page.press("1")
    page.click("option[value=all]")
    assert page.texts(".record") == ["9000002-2 Kolloquium über Glockenkunde <3, 1997, Wien>"]
    download()
    assert [one["match"] for one in results("normalize", path, *authority)] == ["9000002-2"] * 2


def test_a_digit_gives_a_cluster_its_preferred_form_and_its_id(report, download, results, run, tmp_path):
    forms = ["International Conference on Peat Science <1985, Roma>", "ICPS <1985, Roma>"]
    (tmp_path / "twins.csv").write_text(f'id,name\na,"{forms[0]}"\nb,"{forms[1]}"\n')
    page = report("dedupe", "twins.csv")
    assert page.texts(".entry-label") == forms[:1]
    page.press("2")
    assert page.texts(".entry-label") == forms[1:]
    download()
    found = results("dedupe", "twins.csv")
    assert ([one["cluster_heading"] for one in found], found[1]["cluster_references"]) == ([forms[1]] * 2, forms[:1])
    run("dedupe", "-i", "twins.csv", "--decisions", "decisions.csv", "-o", "out.mrc", "--redirects", "ids.csv")
    assert Path("ids.csv").read_text("utf-8-sig").split()[1:] == ["a,b"]
