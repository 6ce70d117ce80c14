"""Nothing is dropped or kept in silence, and a flagged result offers the other readings."""

import copy
import json
import pickle
import re
from pathlib import Path

import pytest

from normalize import Normalizer, normalize
from normalize.cases import read_cases

CASES = [case for path in (Path(__file__).parents[1] / "cases").glob("congresses*.jsonl") for case in read_cases(path)]
PAGE = "Moorschutz : Vorträge der 5. Tagung für Moorkunde im Hotel Adler, Kiel, Germany, Mai 1988 / hrsg. von A. Berg"


def codes(result):
    return [review.code for review in result.review]


def test_each_word_of_a_page_has_its_role():
    assert [(span.kind, span.text) for span in normalize(PAGE).spans if span.kind != "term"] == [
        ("title", "Moorschutz"),
        ("wrapper", "Vorträge der"),
        ("number", "5."),
        ("name", "Tagung für Moorkunde"),
        ("venue", "im Hotel Adler"),
        ("place", "Kiel"),
        ("area", "Germany"),
        ("date", "Mai 1988"),
        ("credit", "hrsg. von A. Berg"),
    ]


def test_no_word_of_any_case_is_without_a_role():
    for case in CASES:
        letters = list(case.input["name"])
        for span in normalize(**case.input).spans:
            letters[span.start : span.end] = " " * (span.end - span.start)
        assert not re.search(r"\w\w", "".join(letters)), case.input


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ("Moortagung <3, 1988, Graz> Zweiter Teil", "words_unread", "Zweiter Teil"),
        ("3. Moortagung 1988 Neue Wege Süd Ost, Kiel", "words_unread", "Neue Wege"),
        ("Tagung über \\emph Torf}, Kiel 1988", "name_has_leftover", "markup"),
        ("150th Anniversary Symposium on Peat, London, 2009", "number_unsure", "150"),
        ("Moortagung <3, 1988, Graz> / Sektion Torf", "subordinate_unit", "Sektion Torf"),
    ],
)
def test_what_has_no_place_is_flagged(text, code, words):
    assert any(review.code == code and words in review.message for review in normalize(text).review)


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ("Imkertag 90.1987 Karlsruhe", "Imkertag <90, 1987, Karlsruhe>"),
        ("Imkertag 3. 1988 Graz", "Imkertag <3, 1988, Graz>"),
        ("Imkertag <Rostock>, 2. 1975", "Imkertag <2, 1975, Rostock>"),
        ("Bericht über den Imkertag 90.1987 Karlsruhe", "Imkertag <90, 1987, Karlsruhe>"),
        ("Imkertag <57, 1988, Mainz> / Abteilung Zucht", "Imkertag <57, 1988, Mainz> / Abteilung Zucht"),
        ("Imkertag (57. : 1988 : Mainz). Abteilung Zucht", "Imkertag <57, 1988, Mainz> / Abteilung Zucht"),
        ("Tagung Junge Imker(inn)en, Kiel 2004", "Tagung Junge Imker(inn)en <2004, Kiel>"),
        ("Das 4. Moorsymposium 1988 und das 5. Moorsymposium 1990", "Moorsymposium <4, 1988 - 5, 1990>"),
        (
            "Das 4. Kolloquium über Torf 1988 und das 6. Kolloquium über Torf 1990",
            "Kolloquium über Torf <4, 1988; 6, 1990>",
        ),
        ("Workshop on Bogs, co-located with the 12th Conference on Soils, Oslo, 2023", "Workshop on Bogs <2023, Oslo>"),
    ],
)
def test_no_part_is_lost(text, heading):
    assert normalize(text).heading == heading


@pytest.mark.parametrize("hint", [{"number": 4}, {"year": 1989}, {"place": "Bonn"}, {"organiser": "Stiftung Heide"}])
def test_a_hint_against_the_text_wins_and_is_flagged(hint):
    result = normalize("3. Tagung für Torf des Deutschen Moorvereins, Kiel 1988", **hint)
    assert codes(result) == ["hint_differs"]
    assert str(*hint.values()) in (result.number, result.year, *result.places, *result.organisers)


def test_a_hint_that_agrees_or_settles_a_doubt_is_not_flagged():
    assert not normalize("3. Moortagung, Munich 1988", number="3.", year=1988, place="München").review
    assert not normalize("3. Moortagung 1988 in Hintertupfing", place="Bonn").review


@pytest.mark.parametrize(
    "text", ["Международная конференция по торфу, Москва 1988", "第3回泥炭国際会議", "Συνέδριο για την τύρφη"]
)
def test_another_script_is_kept_whole_and_not_judged(text):
    result = normalize(text)
    assert (result.name, result.heading, result.rule, result.confidence) == (text, None, "script", 0)
    assert codes(result) == ["other_script"]


def test_a_greek_letter_is_no_other_script():
    assert not normalize("3rd Symposium on β-Lactams, Oslo, 1988").review


def test_each_alternative_has_its_own_number():
    result = normalize("3rd Symposium on Peat and 7th Workshop on Bogs, Oslo, 1988")
    assert result.alternatives[0][:6] == (
        "Workshop on Bogs <7, 1988, Oslo>", "sufficient", "Workshop on Bogs", "7", "1988", ["Oslo"],
    )  # fmt: skip


def test_alternatives_are_few_distinct_sorted_and_share_the_chance():
    for case in CASES:
        result = normalize(**case.input)
        chances = [other.confidence for other in result.alternatives]
        readings = [(each.name, each.verdict) for each in (result, *result.alternatives)]
        assert len(chances) <= 4 and chances == sorted(chances, reverse=True)
        assert len(set(readings)) == len(readings)
        assert result.confidence + sum(chances) <= 1.005


def test_a_plain_name_has_no_alternative():
    assert normalize("4. Harzer Orgeltage, Goslar 2011").alternatives == []


def test_alternatives_survive_other_calls_copies_and_pickles():
    text = "Symposium on Peat, New Results, Oslo, 1988"
    wanted = normalize(text).alternatives
    later = [normalize(text) for _ in range(3)]
    normalize("Imkertag")
    assert wanted
    assert [
        each.alternatives for each in (later[0], copy.deepcopy(later[1]), pickle.loads(pickle.dumps(later[2])))
    ] == [wanted] * 3


def test_a_doubt_about_another_part_lowers_the_confidence():
    assert (
        normalize("3. Moortagung, Kiel 1988", year=1989).confidence
        < 0.8
        < normalize("3. Moortagung, Kiel 1988").confidence
    )


def test_a_model_takes_the_shipped_weight_for_what_it_does_not_name(tmp_path):
    (tmp_path / "empty.json").write_text(json.dumps({"format": 1, "weights": {}}))
    assert Normalizer(model=tmp_path / "empty.json").normalize(PAGE) == normalize(PAGE)


def test_a_model_of_the_first_release_keeps_its_quality():
    normalizer = Normalizer(model=Path(__file__).parents[1] / "stored" / "model-1.json")
    results = [(case, normalizer.normalize_row(case.input)) for case in CASES if "verdict" in case.expect]
    assert sum(result.verdict == case.expect["verdict"] for case, result in results) >= 0.98 * len(results)


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ("Conference on Peat Cutting Vienna Austria 1999", "Conference on Peat Cutting <1999, Wien>"),
        ("III Convegno sulla torba, Frascati (Roma), 3-5 maggio 1989", "Convegno sulla Torba <3, 1989, Frascati>"),
        ("3. Moortagung 1988 in Weilheim bei Tübingen", "Moortagung <3, 1988, Weilheim bei Tübingen>"),
        ("4th Workshop on Bog Tools at ICSE 2012", "Workshop on Bog Tools <4, 2012>"),
        ("4. Workshop Moordaten auf der INFORMATIK 2014", "Workshop Moordaten <4, 2014>"),
        ("Symposium on Women in STEM 2012", "Symposium on Women in STEM <2012>"),
        ("5. Moortagung am Freitag, dem 3. Mai 1988 in Ulm", "Moortagung <5, 1988, Ulm>"),
        ("3rd Symposium on Peat Part II, Leeds 1988", "Symposium on Peat <3, 1988, Leeds>"),
        ("3rd Symposium on Peat (postponed from 2020), Leeds 2021", "Symposium on Peat <3, 2021, Leeds>"),
    ],
)
def test_what_says_where_or_when_leaves_the_name(text, heading):
    assert normalize(text).heading == heading


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ("4. Moorkongress : Kiel, 3.-5. Mai 1977 ; Bonn, 8.-9. Juni 1977", "Moorkongress <4, 1977, Kiel; Bonn>"),
        (
            "Ausstellung Anna Torf : Kunsthalle Bremen 3.11.1984 - 6.1.1985, Kunsthaus Zürich 1.5. - 7.7.1986",
            "Ausstellung Anna Torf <1984 - 1986, Bremen; Zürich>",
        ),
        ("9. Kongress für Moorrecht, Köln, Bonn, Aachen 1993", "Kongress für Moorrecht <9, 1993, Köln u.a.>"),
        ("Tagung für Moorkunde Herbst 1987 Kiel", "Tagung für Moorkunde <1987, Kiel>"),
        ("Tagung für Moorkunde, Kulmbach, 2014", "Tagung für Moorkunde <2014, Kulmbach>"),
        ("Moortagung am 4. Mai 1997 im Rathaus Berlin-Schöneberg", "Moortagung <1997, Berlin-Schöneberg>"),
        ("3. Symposium Moorschutz der Kali und Salz AG, Kassel 1992", "Symposium Moorschutz <3, 1992, Kassel>"),
        ("Symposium zum Bachjahr 2000, Weimar, 3.-5. Mai 2000", "Symposium zum Bachjahr 2000 <2000, Weimar>"),
    ],
)
def test_every_station_date_and_firm_is_read_without_a_flag(text, heading):
    result = normalize(text)
    assert (result.heading, result.review) == (heading, [])


@pytest.mark.parametrize(
    ("text", "body"),
    [
        ('3. Tagung der Fachgruppe "Analytische Chemie", Marburg 1996', "Fachgruppe Analytische Chemie"),
        ("Kolloquium des Graduiertenkollegs Moorkunde, Marburg 1996", "Graduiertenkolleg Moorkunde"),
        ("5. Kongress der Gesellschaft für Torf mit internationaler Beteiligung", "Gesellschaft für Torf"),
        ("Moore : Verhandlungen der Gesellschaft für Torf, 41. Tagung, Kiel 1975", "Gesellschaft für Torf"),
        ("Jahrestagung 2004 Bundesverband Torf e.V.", "Bundesverband Torf"),
    ],
)
def test_the_organiser_is_read_to_its_end_and_no_further(text, body):
    result = normalize(text)
    assert (result.verdict, result.entry_under) == ("insufficient", body)


@pytest.mark.parametrize(
    "text",
    [
        "Symposium on Peat, Leiden, Utrecht, 3-5 May 1993",
        "Conference on the Arab Spring 2012, Oslo",
        "Moortagung am 4. Mai 1997 im Rathaus Hintertupfing",
        "Third International Conference of Oxfam, Oslo 2001",
    ],
)
def test_a_word_that_may_be_a_place_date_or_body_is_flagged(text):
    assert normalize(text).review


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ("4th Conference on Peat, 1980 / edited by J. Smith. - London, 1982", "Conference on Peat <4, 1980>"),
        ("Kieler Symposium für Moorkunde, 2010", "Kieler Symposium für Moorkunde <2010, Kiel>"),
        ("THE 11 TH EUROPEAN CONFERENCE ON PEAT, OSLO 1999", "European Conference on Peat <11, 1999, Oslo>"),
        ("The 2 nd Conference on Peat, May 21 St Andrews 1999", "Conference on Peat <2, 1999, Saint Andrews>"),
        ("One Hundred and Second Conference on Peat, 1999", "Conference on Peat <102, 1999>"),
        ("Hundertzweiter Deutscher Moortag 1999", "Deutscher Moortag <102, 1999>"),
        ("Conference on Peat, Des Moines, Iowa, May 3-5, 1990", "Conference on Peat <1990, Des Moines, Iowa>"),
        ("Conference on Peat, Boston, 2004", "Conference on Peat <2004, Boston, Mass.>"),
        ("Tagung für Torf, Kiel, 28. X. - 5. XI. 1976", "Tagung für Torf <1976, Kiel>"),
        ("3. Moorrechtstage 1999", "Moorrechtstage <3, 1999>"),
        ("Museum Education Conference 1999", "Museum Education Conference <1999>"),
    ],
)
def test_rarer_ways_to_write_a_part_are_read_without_a_flag(text, heading):
    result = normalize(text)
    assert (result.heading, result.review) == (heading, [])


@pytest.mark.parametrize("body", ["Stadtwerke Lemgo", "Universität Bielefeld", "University of Leeds"])
def test_a_body_with_its_seat_before_the_term_is_the_organiser(body):
    result = normalize(f"{body} Symposium 2013")
    assert (result.verdict, result.organisers) == ("insufficient", [body])


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("Conference on Drainage, Lincoln, 2004", "place_ambiguous"),
        ("Conference on Drainage, Perth, 2004", "place_ambiguous"),
        ("Kongress für Moorkunde 2014 – Wien (3.)", "name_has_leftover"),
        ("Kongress für Moorkunde Wien 2014 (3)", "words_unread"),
    ],
)
def test_a_british_namesake_or_a_stray_part_is_flagged(text, code):
    assert code in [review.code for review in normalize(text).review]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("$aMoortag$n1.-$d1971-", "words_unread"),
        ("Moortag <3, 2003-05>", "words_unread"),
        ("$aMoortag$n3$d1971$eSektion A", "subordinate_unit"),
        ("Moortag <Ulm> / Sektion A", "subordinate_unit"),
    ],
)
def test_a_heading_loses_no_unit_or_open_end_in_silence(text, code):
    assert [review.code for review in normalize(text).review] == [code]


@pytest.mark.parametrize(
    ("text", "heading", "is_flagged"),
    [
        (
            "Fachtagung der Gesellschaft für Geologie zum Altbergbau, Kassel 2005",
            "Fachtagung zum Altbergbau <2005, Kassel>",
            True,
        ),
        ("Tagung der Forschungsgesellschaft zur Förderung des Torfs", None, False),
        ("Kolloquium der Stadtarchäologie Wien, Wien 2006", None, True),
        ("Tagung der Verbraucherberatung Hessen, 2006", "Tagung der Verbraucherberatung Hessen <2006>", True),
        ("Conference of Local Authority Archivists, 1990", "Conference of Local Authority Archivists <1990>", False),
        ("Symposium on Parish Records, Reading, Berks., 1969", "Symposium on Parish Records <1969, Reading>", False),
        ("Moortag ⟨3, 1988, Ulm⟩", "Moortag <3, 1988, Ulm>", False),
    ],
)
def test_a_theme_body_group_or_county_is_told_from_its_neighbour(text, heading, is_flagged):
    result = normalize(text)
    assert (result.heading, bool(result.review)) == (heading, is_flagged)


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ("11. Tagung für Torf, Baden AG, 8./9. Sept. 2000", "Tagung für Torf <11, 2000, Baden, Aargau>"),
        (
            "Grußworte zum Internationalen Symposion Torf, Villach 1984",
            "Internationales Symposion Torf <1984, Villach>",
        ),
        ("Internat. Kongreß f. Torf, 1971, Salzburg", "Internationaler Kongreß für Torf <1971, Salzburg>"),
        ("7. Hessischer Wandertag in St. Anton am Arlberg", "Hessischer Wandertag <7, Sankt Anton, Arlberg>"),
    ],
)
def test_cantons_wrappers_and_abbreviations_leave_the_name(text, heading):
    assert normalize(text).heading == heading


@pytest.mark.parametrize("place", ["Tupfingen ZH", "Au in der Hallertau"])
def test_unknown_words_between_name_and_date_are_flagged(place):
    assert normalize(f"Tagung für Torf, {place}, 3. Mai 2000").review


def test_a_town_does_not_give_way_to_its_larger_neighbour():
    assert normalize("3. Weinbautagung : Mödling bei Wien, 7. Mai 1969").places == ["Mödling bei Wien"]


def test_a_jubilee_is_no_theme():
    assert normalize("Golden Jubilee Conference of the Peat Society, Leeds, 1990").entry_under == "Peat Society"
