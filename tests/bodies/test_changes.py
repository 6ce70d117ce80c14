"""Changes of a body's name (§§ 407, 408, 410)."""

import pytest

from normalize import InputError, body


def codes(result):
    return [review.code for review in result.review]


@pytest.mark.parametrize(
    ("name", "earlier", "heading"),
    [
        ("Gesellschaft für Imkerei", "Gesellschaft der Imkerei", "Gesellschaft der Imkerei"),
        ("Bund Deutscher Imker", "Bund der Deutschen Imker", "Bund der Deutschen Imker"),
        ("Zentralverband der Imker", "Centralverband der Imker", "Centralverband der Imker"),
        ("Heimatmuseum Celle", "Heimat-Museum", "Heimat-Museum <Celle>"),
    ],
)
def test_a_minor_change_gives_a_reference(name, earlier, heading):
    result = body(name, earlier_name=earlier)
    assert (result.changes, codes(result)) == ([("earlier", heading, None, True)], [])
    assert (heading, "407,2") in result.references


@pytest.mark.parametrize(
    ("name", "earlier", "heading"),
    [
        ("Heimatmuseum Celle", "Heimatmuseum Goslar", "Heimatmuseum <Goslar>"),
        ("Moormuseum Celle", "Torfmuseum", "Torfmuseum <Celle>"),
        ("Society for Peat and Soil Research", "Society for Peat Research", "Society for Peat Research"),
        ("Sportamt der Stadt Graz", "Amt für Leibesübungen", "Graz / Amt für Leibesübungen"),
    ],
)
def test_any_other_change_gives_a_link(name, earlier, heading):
    result = body(name, earlier_name=f"{earlier} [77-1]")
    assert (result.changes, codes(result)) == ([("earlier", heading, "77-1", False)], [])
    assert heading not in [reference.heading for reference in result.references]


def test_a_small_difference_is_flagged_until_the_hint_settles_it():
    names = {"name": "Verein für Moor und Heide", "earlier_name": "Verein für Heide und Moor"}
    assert (codes(body(**names)), body(**names).changes[0].minor) == (["change_unsure"], False)
    for minor in (True, False):
        result = body(**names, minor_change=minor)
        assert (codes(result), result.changes[0].minor) == ([], minor)


def test_a_name_that_came_back_is_earlier_and_later():
    result = body("Moormuseum Celle", earlier_name="Torfmuseum", later_name="Torfmuseum [77-1]")
    assert result.changes == [("earlier and later", "Torfmuseum <Celle>", "77-1", False)]


def test_a_division_has_several_later_names():
    result = body("Moormuseum Celle", later_name="Torfmuseum | Heidemuseum")
    assert [change["heading"] for change in result.to_dict()["changes"]] == [
        "Torfmuseum <Celle>",
        "Heidemuseum <Celle>",
    ]
    assert "408" in [decision.rule for decision in result.decisions]


def test_a_doubt_about_the_other_name_is_passed_on():
    assert "related_unsure" in codes(body("Deutsche Moorgesellschaft", earlier_name="Moormuseum"))


def test_names_that_are_not_used_are_flagged():
    assert "hint_unused" in codes(body("Deutscher Imkertag 1990", earlier_name="Imkertag"))


@pytest.mark.parametrize(
    "hints",
    [
        {"earlier_name": "[77-1]"},
        {"later_name": " | ".join(f"Moorverein {number}" for number in range(16))},
        {"minor_change": "perhaps"},
        {"existed": "1970 - 1891"},
        {"existed": "long ago"},
        {"nationality": "QQ"},
        {"nationality": "AT; DE; CH; LI"},
    ],
)
def test_a_bad_hint_is_refused(hints):
    with pytest.raises(InputError, match=r"hint|limit"):
        body("Moorverein", **hints)


@pytest.mark.parametrize(
    ("text", "name", "hints"),
    [
        ("Moormuseum Celle, vormals Torfmuseum", "Moormuseum Celle", {"earlier_name": "Torfmuseum"}),
        (
            "Bund Deutscher Imker (früher: Bund der Deutschen Imker)",
            "Bund Deutscher Imker",
            {"earlier_name": "Bund der Deutschen Imker"},
        ),
        (
            "Moormuseum Celle, früher Torfmuseum, jetzt Heidemuseum",
            "Moormuseum Celle",
            {"earlier_name": "Torfmuseum", "later_name": "Heidemuseum"},
        ),
    ],
)
def test_a_name_in_the_text_gives_what_its_hint_gives(text, name, hints):
    stated, hinted = body(text), body(name, **hints)
    assert len(stated.changes) == len(hints)
    assert (stated.changes, stated.references, stated.review) == (hinted.changes, hinted.references, hinted.review)


@pytest.mark.parametrize(
    "text",
    [
        "Moormuseum (früher in Breslau), Celle",
        "Moormuseum Celle (früher Breslau)",
        "Moormuseum Celle (früher Torfmuseum), Bibliothek",
        "Bibliothek des Moormuseums Celle (früher Torfmuseum)",
    ],
)
def test_a_place_or_the_name_of_a_superior_is_no_earlier_name(text):
    assert body(text).changes == []


def test_the_hint_wins_over_the_name_in_the_text():
    (change,) = body("Moormuseum Celle, vormals Torfmuseum", earlier_name="Torfmuseum [K1]").changes
    assert change.id == "K1"
