from pathlib import Path

import pytest

KARLSRUHE = "58. Deutscher Bibliothekartag 1968 in Karlsruhe"
HEADING = "Deutscher Bibliothekartag <58, 1968, Karlsruhe>"
TAB, ENTER = "\ue004", "\ue007"


@pytest.fixture
def page(browser, address):
    browser.open(address, "textarea")
    return browser


def paste(page, text):
    script = "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))"
    page.driver.execute_script(script, page.one("textarea"), text)


def copied(page, selector):
    permissions = {"permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"]}
    page.driver.execute_cdp_cmd("Browser.grantPermissions", permissions)
    page.click(selector)
    page.one(f"{selector}.copied")
    return page.driver.execute_async_script("navigator.clipboard.readText().then(arguments[0])")


def test_the_forms_of_a_name(client):
    forms = client.post("/cards", json={"rows": [{"text": KARLSRUHE}]}).json["cards"][0]["forms"]
    assert forms["rak"].splitlines() == [HEADING, "Bibliothekartag <58, 1968, Karlsruhe>"]
    assert forms["pica3"].splitlines()[0] == "111 Deutscher Bibliothekartag$n58.$d1968$cKarlsruhe"
    assert forms["marc"].splitlines()[0] == "111 2# $a Deutscher Bibliothekartag $n 58. $d 1968 $c Karlsruhe"


def test_a_typed_name_is_shown_at_once_and_copied(page):
    page.press(KARLSRUHE)
    page.wait(lambda: page.texts(".heading") == [HEADING])
    assert copied(page, ".forms .copy.pica3").startswith("111 Deutscher Bibliothekartag$n58.")
    script = "return performance.getEntriesByType('resource').map((entry) => entry.name)"
    assert set(page.driver.execute_script(script)) == {page.driver.current_url + path for path in ("cards", "projects")}
    assert not page.is_wider_than(360)


def test_a_list_keeps_its_lines_when_copied(page):
    page.click("#is-list")
    paste(page, f"{KARLSRUHE}\nJahrestagung\n4. Harzer Orgeltage\n")
    assert copied(page, ".entry .copy.rak") == f"{HEADING}\n\nHarzer Orgeltage <4>"


def test_a_list_over_the_limit_says_so(page):
    page.click("#is-list")
    paste(page, "Torftag\n" * 1001)
    assert "Only the first 1,000 of 1,001 names" in page.one(".notice").text


def test_a_name_is_corrected_by_keyboard_alone(page):
    page.press("Harzer Orgeltage")
    page.wait(lambda: page.texts(".heading") == ["Harzer Orgeltage"])
    page.press(TAB, TAB, TAB, TAB, ENTER, TAB, "4", TAB, "2011", ENTER)
    page.wait(lambda: page.texts(".heading") == ["Harzer Orgeltage <4, 2011>"])
    assert page.driver.switch_to.active_element.text == "Correct …"
    page.driver.refresh()
    page.wait(lambda: page.texts(".heading") == ["Harzer Orgeltage <4, 2011>"])


def test_a_pasted_title_page_is_one_name(page):
    paste(page, "58. Deutscher\nBibliothekartag\n1968 in Karlsruhe\n")
    page.wait(lambda: page.texts(".heading") == [HEADING])
    page.click(".entry option[value=rda]")
    page.wait(lambda: page.texts(".heading") == ["Deutscher Bibliothekartag (58. : 1968 : Karlsruhe)"])


@pytest.mark.parametrize("rules", ["rak", "rda"])
def test_a_typed_name_shows_its_record_or_those_that_come_close(make_app, rules):
    rows = [{"text": f"{number}. Kolloquium über Glockenkunde, Wien 1997"} for number in (3, 4)]
    client = make_app(Path(__file__).parents[2] / "examples" / "gkd.mab").test_client()
    known, near = client.post("/cards", json={"rows": rows, "rules": rules}).json["cards"]
    assert (known["match"], known["match_heading"]) == ("9000002-2", "Kolloquium über Glockenkunde <3, 1997, Wien>")
    assert ("match" in near, near["candidates"][0][0]) == (False, "9000002-2")


def test_german_labels_are_remembered(page):
    page.click("#language-de")
    page.driver.refresh()
    page.click(".example")
    assert page.one(".forms .copy").text == "RAK kopieren"
    assert page.one("html").get_attribute("lang") == "de"


def test_markup_stays_text(page):
    text = "Tagung für <img src=x onerror=alert(1)> <b>Moorkunde</b>"
    paste(page, text)
    assert page.one(".source").text == text
    assert page.texts("main img, main b") == []
