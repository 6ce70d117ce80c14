"""Nothing is dropped, kept or guessed in silence."""

import pytest

from normalize import body, normalize


@pytest.mark.parametrize(
    ("name", "hints", "heading", "code"),
    [
        ("Bezirksvertretung Porz", {"parent": "Köln"}, "Köln / Bezirksvertretung", "words_left_out"),
        ("Gesellschaft für Moorkunde, Hans Meier", {}, "Gesellschaft für Moorkunde, Hans Meier", "leftover"),
        ("Universität Wien und Universität Graz", {}, "Universität Wien und Universität <Graz>", "leftover"),
        ("Torfwerke vormals Sommer, Celle", {}, "Torfwerke Vormals Sommer <Celle>", "leftover"),
        ("Firma Sommer, Celle", {}, "Sommer <Celle>", "official_name"),
        ("Gymnasium Kerpen", {"place": "Köln"}, "Gymnasium <Kerpen>", "seat_unsure"),
        ("Gesamtschule Holweide", {"place": "Köln"}, "Gesamtschule Holweide <Köln>", "seat_unsure"),
        ("Museum Klosterberg", {}, "Museum Klosterberg", "seat_unknown"),
        ("Institute of Marine Biology", {}, "Institute of Marine Biology", "seat_unknown"),
        ("Museum für Kunst", {"place": "Bedburg-Hau"}, "Museum für Kunst <Bedburg-Hau>", "district_unsure"),
        ("Pax Moorland", {"place": "Celle"}, "Pax Moorland <Celle>", "local_unsure"),
        ("Bauamt", {"parent": "Gemeinde Moorhausen"}, "Moorhausen / Bauamt", "place_unknown"),
        ("Stadtplanung", {"parent": "Celle"}, "Celle / Stadtplanung", "kind_unknown"),
        ("Schulungszentrum der Universität Graz", {}, "Universität <Graz> / Schulungszentrum", "level_unsure"),
        ("Beratungsstelle", {"parent": "Celle"}, "Celle / Beratungsstelle", "level_unsure"),
        ("Rheinisches Archivamt", {"place": "Köln"}, "Rheinisches Archivamt <Köln>", "parent_unknown"),
        (
            "Universität Wien, Lehrstuhl für Chemie",
            {"parent": "Universität Graz"},
            "Universität <Graz> / Lehrstuhl für Chemie",
            "parent_differs",
        ),
        (
            "Universität <Wien> / Lehrstuhl für Chemie",
            {"parent": "Universität Graz"},
            "Universität <Wien> / Lehrstuhl für Chemie",
            "parent_differs",
        ),
        ("Bund der Imker, Verband der Züchter", {}, "Bund der Imker", "level_unsure"),
        ("Kulturamt Brandenburg", {}, "Brandenburg / Kulturamt", "parent_inferred"),
        ("Moormuseum Celle, Institut für Torfkunde", {}, "Institut für Torfkunde <Celle>", "level_unsure"),
        ("Moorstiftung - Institut für Torfkunde, Celle", {}, "Institut für Torfkunde <Celle>", "level_unsure"),
        ("Moormuseum Celle, Norddeutsches Landesmuseum", {}, "Moormuseum <Celle>", "level_unsure"),
        ("Moormuseum Celle, Deutsches Torfmuseum, Archiv", {}, "Moormuseum <Celle> / Archiv", "level_unsure"),
        ("Universität Erlangen-Nürnberg", {"place": "Erlangen"}, "Universität <Erlangen; Nürnberg>", "seat_unsure"),
        ("Landratsamt Friedrichshafen", {}, "Friedrichshafen <Landkreis>", "parent_inferred"),
        (
            "Torf GmbH, Abteilung Versand",
            {"parent": "Torf AG <Celle>"},
            "Torf AG <Celle> / Abteilung Versand",
            "parent_differs",
        ),
        ("Kolonie Togo", {}, "Togo <Kolonie>", "period"),
        ("Statistisches Landesamt Berlin", {}, "Berlin / Statistisches Landesamt", "period"),
    ],
)
def test_a_doubt_is_reported(name, hints, heading, code):
    result = body(name, **hints)
    assert (result.heading, code in [review.code for review in result.review]) == (heading, True)


@pytest.mark.parametrize(
    "name", ["Institut für Moorkunde", "Moorverein", "Pollichia, Verein für Moorkunde", "Moormuseum <Celle>", "Archiv"]
)
def test_the_hinted_parent_is_never_dropped(name):
    assert body(name, parent="Deutscher Imkerbund").parent == "Deutscher Imkerbund"


def test_a_word_that_is_left_out_is_named():
    (review,) = body("Moormuseum, Celle", place="Bremen").review
    assert (review.code, "Celle" in review.message) == ("words_left_out", True)


def test_each_aside_is_left_out_by_a_paragraph():
    result = body("Torfmuseum (früher Moormuseum), gegründet 1951, Celle")
    assert (result.heading, result.review) == ("Torfmuseum <Celle>", [])
    assert [decision.rule for decision in result.decisions][:2] == ["407", "401"]


def test_the_hint_kind_settles_the_level():
    result = body("Schulungszentrum der Universität Graz", kind="local")
    assert (result.heading, result.review) == ("Schulungszentrum <Graz>", [])


def test_an_undivided_town_is_settled_by_its_heading():
    assert body("Bauamt", parent="Berlin").review == []


def test_a_leftover_in_the_organiser_flags_the_congress():
    result = normalize("Jahrestagung 1990", organiser="Gesellschaft für Moorkunde, Hans Meier")
    assert [review.code for review in result.review] == ["entry_unsure"]


def test_the_hint_parent_makes_a_second_designation_a_body_of_its_own():
    result = body("Moormuseum Celle, Norddeutsches Landesmuseum", parent="Moormuseum Celle")
    assert (result.heading, result.parent) == ("Norddeutsches Landesmuseum <Celle>", "Moormuseum <Celle>")


@pytest.mark.parametrize(
    ("name", "references"),
    [("König-Friedrich-August-Museum Celle", []), ("Fürst-Pückler-Museum Celle", ["Pückler-Museum <Celle>"])],
)
def test_the_forename_of_a_ruler_is_no_surname(name, references):
    assert [reference.heading for reference in body(name).references] == references
