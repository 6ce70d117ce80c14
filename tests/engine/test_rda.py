"""The RDA rule set and the SWD forms. The cases are model-labelled from the rules in docs/rda.md."""

import pickle
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalize import InputError, Normalizer, normalize
from normalize.cases import is_met, read_cases

CASES = read_cases(Path(__file__).parents[1] / "cases" / "rda.jsonl")
_NORMALIZER = Normalizer(rules="rda")


def rda(name, **hints):
    return normalize(name, rules="rda", **hints)


def codes(result):
    return [doubt.code for doubt in result.review]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.input["name"])
def test_case(case):
    result = _NORMALIZER.normalize_row(case.input).to_dict()
    assert all(is_met(key, wanted, result) for key, wanted in case.expect.items()), result["heading"]


@pytest.mark.parametrize("case", [case for case in CASES if case.expect["heading"]], ids=lambda case: case.line)
def test_a_label_stays_as_it_is(case):
    assert rda(case.expect["heading"]).heading == case.expect["heading"]


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("Irish Peat Society Annual Conference, Dublin 2019", "Irish Peat Society. Annual Conference (2019 : Dublin)"),
        ("Jahrestagung der DGMT, Kiel 2019", "Jahrestagung der DGMT (2019 : Kiel)"),
        ("Symposium der Torfwerke AG, Köln 2019", "Torfwerke AG. Symposium (2019 : Köln)"),
        (
            "Tagung der DGT-Fachgruppe Moore : 3. Mai 2023 / DGT, Deutsche Gesellschaft für Torf e.V.",
            "Deutsche Gesellschaft für Torf. Fachgruppe Moore. Tagung (2023)",
        ),
        ("21e Journées tourbeuses, 2021, en ligne", "Journées tourbeuses (21. : 2021 : Online)"),
        ("7. und 8. Moorkolloquium, Bamberg 2015/2016", "Moorkolloquium (7.-8. : 2015-2016 : Bamberg)"),
        (
            "Jahrestagung des Arbeitskreises Torf in der Deutschen Moorgesellschaft 2017",
            "Deutsche Moorgesellschaft. Arbeitskreis Torf. Jahrestagung (2017)",
        ),
        ("71. Hauptversammlung des Landkreistages Hessen 2017", "Landkreistag Hessen. Hauptversammlung (71. : 2017)"),
        (
            "4. Tagung der Landessynode der Evangelischen Kirche von Westfalen 2019",
            "Evangelische Kirche von Westfalen. Landessynode. Tagung (4. : 2019)",
        ),
        (
            "Gemeinsame Tagung des Moorvereins und der Torfgesellschaft, Wien 2017",
            "Gemeinsame Tagung des Moorvereins und der Torfgesellschaft (2017 : Wien)",
        ),
        (
            "Tagung der DTG-Fachgruppe Moore : 3. Mai 2023 / Deutsche Torfkundliche Gesellschaft e.V.",
            "Deutsche Torfkundliche Gesellschaft. Fachgruppe Moore. Tagung (2023)",
        ),
        ("72. Deutscher Moortag Leipzig 2018", "Deutscher Moortag (72. : 2018 : Leipzig)"),
        ("Moorverein, Fachgruppe Torf: 9. Jahrestagung 2017", "Moorverein. Fachgruppe Torf. Jahrestagung (9. : 2017)"),
        ("$aMoorverein$eSektion Süd$eTagung$d2014", "Moorverein. Sektion Süd. Tagung (2014)"),
        ("$aMoorverein$bTagung$d2014", "Moorverein. Tagung (2014)"),
        ("Moorverein / Jahrestagung <12, 2019, Kiel>", "Moorverein. Jahrestagung (12. : 2019 : Kiel)"),
        ("Jahrestagung des Moorvereins <12, 2019, Kiel>", "Moorverein. Jahrestagung (12. : 2019 : Kiel)"),
        ("Bodensee-Konferenz 2019", "Bodensee-Konferenz (2019)"),
        ("Kreisturnfest 2019 in Lemgo", "Kreisturnfest (2019 : Lemgo)"),
        ("Moorforum (10.03.2017 : Wien)", "Moorforum (10.03.2017 : Wien)"),
        ("BOG (Conference) (12th : 2000 : Chicago, Ill.)", "BOG (Veranstaltung : 12. : 2000 : Chicago, Ill.)"),
        ("MOORTEC (Veranstaltung)", "MOORTEC (Veranstaltung)"),
        ("$aMoorgesellschaft$eJahrestagung$n12.$d2019$cKiel", "Moorgesellschaft. Jahrestagung (12. : 2019 : Kiel)"),
        ("Concilium Vaticanum <2, 1962 - 1965>", "Vatikanisches Konzil (2. : 1962-1965 : Vatikanstadt)"),
        ("Kieler Moortag <3, 1970, Frankfurt, Main>", "Kieler Moortag (3. : 1970 : Frankfurt am Main)"),
    ],
)
def test_label(text, label):
    assert rda(text).heading == label


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("Conference on Peat <18, 2018, Dublin>", "lifted_unsure"),
        ("Kieler Moortag <3, 1970, Kiel u.a.>", "more_places"),
        ("Moortag 2019 in Köln, Bonn, Aachen und Trier", "more_places"),
        ("Tagung der Fachgruppe Moore, Kiel 2019", "superior_unsure"),
        ("Tagung der DGMT über Torf, Kiel 2019", "organiser_in_name"),
        ("12th Conference on Peat (COP 2018), Oslo", "acronym_or_full"),
        ("Proceedings of the 2015 Annual Conference on Peat / SPR", "initials_beside"),
        ("5. Moortagung = 5th Peat Conference, Kiel 2019", "language_unsure"),
        ("Moore im Wandel : Beiträge einer Tagung in Kiel, 3. Mai 2019", "title_as_name"),
        ("Norddeutscher Moorpreis 2019", "event_unsure"),
        ("6. Moortage Lemgo 2018", "place_fixed"),
    ],
)
def test_what_cannot_be_known_is_flagged(text, code):
    assert code in codes(rda(text))


def test_the_title_of_a_book_is_proposed_and_can_be_accepted():
    page = "Moore im Wandel : Beiträge einer Tagung in Kiel, 3. Mai 2019"
    label = "Moore im Wandel (Veranstaltung : 2019 : Kiel)"
    assert (rda(page).heading, rda(page).name) == (None, "Moore im Wandel")
    assert label in [other.heading for other in rda(page).alternatives]
    assert rda(page, verdict="sufficient").heading == label


def test_references_supply_what_rak_left_out():
    references = ["Annual Conference on Peat <18, 2018, Dublin>", "IEEE Annual Conference on Peat", "Torftag Dublin"]
    result = _NORMALIZER.normalize_row({"name": "Conference on Peat <18, 2018, Dublin>", "variants": references})
    assert (result.heading, result.review) == ("IEEE Annual Conference on Peat (18. : 2018 : Dublin)", [])
    assert [other.heading for other in result.references] == [
        f"{name} (18. : 2018 : Dublin)"
        for name in ("Conference on Peat", "Annual Conference on Peat", "Torftag Dublin")
    ]


def test_the_hint_organiser_gives_the_body():
    result = rda("12. Jahrestagung, Kiel 2019", organiser="Deutscher Moorverein e.V.")
    assert result.heading == "Deutscher Moorverein. Jahrestagung (12. : 2019 : Kiel)"
    assert [other.heading for other in rda("12. Jahrestagung des Moorvereins 2019").references] == [
        "Jahrestagung des Moorvereins (12. : 2019)"
    ]


def test_each_decision_names_an_rda_rule():
    rules = [decision.rule for decision in rda("MOORTEC 2019, Bremen").decisions]
    assert rules == ["RDA 11.2.2", "RDA 11.7.1.4", "RDA 11.13.1.8"]


def test_unknown_rules_are_refused():
    with pytest.raises(InputError, match="rak and rda"):
        normalize("Moortag", rules="aacr")


@pytest.mark.parametrize(
    ("text", "heading", "label"),
    [
        ("Gera / Goldener Spatz <1997>", "Goldener Spatz <1997, Gera>", "Goldener Spatz (1997 : Gera)"),
        ("Leipzig / Leipziger Frühjahrsmesse", "Leipziger Frühjahrsmesse", "Leipziger Frühjahrsmesse (Leipzig)"),
        (
            "Frankfurt <Main> / Moormesse <3, 1997>",
            "Moormesse <3, 1997, Frankfurt, Main>",
            "Moormesse (3. : 1997 : Frankfurt am Main)",
        ),
    ],
)
def test_an_swd_heading_under_rak(text, heading, label):
    result = normalize(text)
    assert (result.heading, result.gnd.label, result.review) == (heading, label, [])
    assert all(text[span.start : span.end] == span.text for span in result.spans)


def test_a_body_under_its_town_is_no_swd_heading():
    assert normalize("Kiel / Amt für Moore <1997>").places == []


_WORDS = [
    "Moortag",
    "Tagung",
    "der",
    "Gesellschaft",
    "DGMT",
    "3.",
    "2019",
    "Kiel",
    ":",
    "/",
    '"',
    "(",
    ")",
    "<",
    ">",
    ".",
]


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*_WORDS, "=", "und", "Annual", "Fachgruppe", ","]), min_size=1, max_size=12))
def test_any_words_give_a_result_whose_heading_agrees_with_its_verdict(words):
    result = rda(" ".join(words))
    assert (result.heading is not None) == (result.verdict == "sufficient")
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()


def test_the_spacy_component_takes_the_rule_set():
    nlp = pytest.importorskip("spacy").blank("de")
    nlp.add_pipe("kongress", config={"rules": "rda"})
    doc = nlp("Wir trafen uns bei der 3. Jahrestagung des Moorvereins 2019 in Kiel.")
    (span,) = doc.spans["kongress"]
    assert span._.kongress["heading"] == "Moorverein. Jahrestagung (3. : 2019 : Kiel)"


def test_a_name_of_its_own_beats_that_of_the_series():
    result = rda("Workshop on Peat : 45th Berg Symposium, Oslo 2016")
    assert (result.name, "number_unsure" in codes(result)) == ("Workshop on Peat", True)


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("12. Tagung des Moorvereins 2019", "Tagung des Moorvereins (12. : 2019)"),
        ('Tagung "Moore im Wandel", Kiel 2019', "Moore im Wandel (Veranstaltung : 2019 : Kiel)"),
        ("12. DGT-Jahrestagung 2019 / DGT, Gesellschaft für Torf", "Gesellschaft für Torf. Jahrestagung (12. : 2019)"),
    ],
)
def test_the_other_shapes_of_a_name_are_on_offer(text, label):
    assert label in [other.heading for other in rda(text).alternatives]
