"""Councils (§ 472), and the exceptions of Anlage 1."""

import pytest

from normalize import normalize

TRENT = "Concilium Tridentinum <1545 - 1563>"
SECOND_VATICAN = "Concilium Vaticanum <2, 1962 - 1965>"
COUNCILS = {
    **dict.fromkeys(["Tridentinum", "Konzil zu Trient 1545-1563", "Concilio de Trento", "Concilie van Trente"], TRENT),
    **dict.fromkeys(["Sobór Trydencki", "Akten des Tridentinischen Konzils", "Council of Trent"], TRENT),
    **dict.fromkeys(["Zweites Vatikanum", "Vatican II", "The Second Vatican Council"], SECOND_VATICAN),
    **dict.fromkeys(["Sacrosanctum Concilium Oecumenicum Vaticanum II", "Sobór Watykański II"], SECOND_VATICAN),
    "Erstes Konzil von Nicäa (325)": "Concilium Nicaenum <1, 325>",
    "Konzil von Nicäa (787)": "Concilium Nicaenum <2, 787>",
    "Lateranense IV": "Concilium Lateranense <4, 1215>",
    "Basler Konzil": "Concilium Basiliense <1431 - 1449>",
    "Ökumenisches Konzil von Florenz": "Concilium Florentinum <1438 - 1445>",
}


@pytest.mark.parametrize(("name", "heading"), COUNCILS.items())
def test_an_ecumenical_council_is_entered_in_latin(name, heading):
    result = normalize(name)
    assert (result.heading, result.rule, result.review) == (heading, "472", [])


def test_the_reference_states_number_and_years_once():
    references = [reference.heading for reference in normalize("The First Council of Nicaea, 325 AD").references]
    assert references == ["Council of Nicaea <1, 325>", "Konzil von Nikaia <1, 325>"]


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        ("Konzil von Pisa 1409", "sufficient"),
        ("Drittes Vatikanisches Konzil", "not_congress"),
        ("Konzil von Trient 1990", "not_congress"),
    ],
)
def test_another_council_is_flagged(name, verdict):
    result = normalize(name)
    assert (result.verdict, "Concilium" in (result.heading or ""), bool(result.review)) == (verdict, False, True)


@pytest.mark.parametrize("name", ["Vatican", "Council of Europe", "Tagung über das Konzil von Trient", "Lyon II"])
def test_other_names_are_no_councils(name):
    assert normalize(name).rule != "472"


def test_a_users_council_is_found_under_other_particles(tmp_path):
    (tmp_path / "common").mkdir()
    table = "word\trak\tgnd\tyear\nKonzil von Pisa\tConcilium Pisanum\tKonzil von Pisa\t1409\n"
    (tmp_path / "common" / "councils.tsv").write_text(table, "utf-8")
    assert normalize("Concile de Pisa", lexicon=tmp_path).heading == "Concilium Pisanum <1409>"


@pytest.mark.parametrize("name", ["Eidgenössisches Schützenfest", "Bundesweiter Chorwettbewerb"])
def test_an_adjective_for_the_whole_federation_is_specific(name):
    result = normalize(f"{name} 1985")
    assert (result.heading, result.rule, result.review) == (f"{name} <1985>", "Anlage 1", [])


@pytest.mark.parametrize(("adjective", "codes"), [("Kantonales", ["unspecific_term"]), ("Großes", [])])
def test_an_adjective_of_affiliation_may_be_specific(adjective, codes):
    result = normalize(f"{adjective} Schützenfest 1985")
    assert (result.verdict, [review.code for review in result.review]) == ("insufficient", codes)


def test_a_year_after_the_name_tells_which_council_it_is():
    assert normalize("Laterankonzil 1215").heading == "Concilium Lateranense <4, 1215>"
    assert normalize("Laterankonzil 649").heading is None


@pytest.mark.parametrize(
    ("name", "hints", "heading", "is_flagged"),
    [
        ("Kunstausstellung München", {}, "Kunstausstellung München", True),
        ("Kunstausstellung München", {"series": True}, "Kunstausstellung München", False),
        ("25. Schützenfest Hannover 1985", {}, "Schützenfest Hannover <25, 1985, Hannover>", True),
        ("Schützenfest Hannover 1985", {}, None, True),
        ("25. Schützenfest 1985 in Hannover", {}, None, False),
        ("12. Herbsttagung Hannover 1985", {}, None, False),
    ],
)
def test_a_constant_town_makes_a_term_of_anlage_1_specific(name, hints, heading, is_flagged):
    result = normalize(name, **hints)
    assert (result.heading, bool(result.review)) == (heading, is_flagged)
