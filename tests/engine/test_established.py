import pytest

from normalize import normalize


@pytest.mark.parametrize(
    "text",
    [
        "Harzer Orgeltage ‹4, 2011, Goslar›",
        "Harzer Orgeltage<4,2011,Goslar",
        "Harzer Orgeltage 4, 2011, Goslar>",
        "Harzer Orgeltage <IV, 2011, Goslar>.",
        "HARZER ORGELTAGE <4, 2011, GOSLAR>",
        "Harzer Orgeltage (4. : 2011 : Goslar)",
        "Harzer Orgeltage (Conference) (4th : 2011 : Goslar, Germany)",
        "Harzer Orgeltage, 4, 2011, Goslar",
        "Harzer Orgeltage / 4. / 2011 / Goslar",
        "$aHarzer Orgeltage$n(4th :$d2011 :$cGoslar)",
        "$$eHarzer Orgeltage$$n4$$d2011$$cGoslar",
        "Harzer Orgeltage$n4$d3.-5. Mai 2011$cGoslar",
        "Harzer\u00a0Orgel\u00adtage  <4, 2011, Goslar>\r\n",
    ],
)
def test_each_form_and_damage_gives_the_one_heading(text):
    result = normalize(text)
    assert (result.heading, result.review) == ("Harzer Orgeltage <4, 2011, Goslar>", [])


@pytest.mark.parametrize("article", ["¬Der¬ ", "<<Der>> ", "\x98Der\x9c ", "Der @"])
def test_non_sort_marks_go_and_the_article_stays(article):
    result = normalize(f"{article}Deutsche Hafentag <3, 1988>")
    assert result.heading == "Der Deutsche Hafentag <3, 1988>"
    assert result.references == [("Deutscher Hafentag <3, 1988>", "411")]


@pytest.mark.parametrize(
    ("text", "number", "year", "places", "label"),
    [
        ("Imkertag <1, 1976 - 2, 1977>", "1 - 2", "1976 - 1977", [], "Imkertag (1.-2. : 1976-1977)"),
        ("Imkertag <91, 1970; 93, 1972>", "91; 93", "1970; 1972", [], "Imkertag (91.; 93. : 1970; 1972)"),
        ("Imkertag$n5$d2005 - 7, 2007", "5 - 7", "2005 - 2007", [], "Imkertag (5.-7. : 2005-2007)"),
        ("Imkertag <1977/78, Roma u.a.>", None, "1977 - 1978", ["Roma"], "Imkertag (1977-1978 : Rom u.a.)"),
        ("Imkertag (1980 : Mailand ; Wien)", None, "1980", ["Milano", "Wien"], "Imkertag (1980 : Mailand; Wien)"),
        ("Imkertag <Wien>", None, None, ["Wien"], "Imkertag (Wien)"),
        ("Imkertag <Imkerverein, 1980>", None, "1980", [], "Imkertag (Imkerverein : 1980)"),
    ],
)
def test_the_parts_of_a_qualifier(text, number, year, places, label):
    result = normalize(text)
    assert (result.number, result.year, result.places, result.gnd.label) == (number, year, places, label)


@pytest.mark.parametrize(
    ("text", "change"),
    [
        ("Annual IEEE Symposium on Logic <3, 1990, Wien>", "form the name “Symposium on Logic”"),
        ("3. Imkertag <1990, Wien>", "move the number out of the name"),
        ("Jahrestagung <3, 1990, Wien>", "give this name none (§ 681,a)"),
    ],
)
def test_a_heading_keeps_its_name_and_review_says_what_the_rules_would_do(text, change):
    result = normalize(text)
    assert result.heading == text
    message = f"The heading is kept, but the rules would {change}. Check whether it should be changed."
    assert result.review == [("heading_differs", message)]


def test_markup_is_no_qualifier():
    assert normalize("Tagung für <b>Moorkunde</b>").places == []


def test_a_name_after_the_subfield_mark_keeps_every_word():
    assert normalize("$aXYZ-Workshop - Ideen, Konzepte", year=1990).heading == "XYZ-Workshop - Ideen, Konzepte <1990>"


def test_a_title_page_that_only_ends_like_a_heading_is_read_as_a_title_page():
    assert normalize("Proceedings of the 3rd Conference on Bees (2004)").heading == "Conference on Bees <3, 2004>"
