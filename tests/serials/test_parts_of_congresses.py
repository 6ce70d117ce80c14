"""ZDB 3.5: a volume that also names a part of the congress stays in its serial."""

import pytest

from normalize import serial

NAMED = "Verhandlungen des {}. Kongresses für Hygiene : Bonn {}"
UNNAMED = "Proceedings of the {}th Annual Meeting of the British Peat Society, Leeds {}"
HYGIENE = "Verhandlungen des 10. Kongresses für Hygiene"
PEAT = "10th Annual Meeting of the British Peat Society"


def between(usual, title):
    titles = [usual.format(9, 1983), title, usual.format(11, 1985)]
    return serial([{"title": title, "published": year} for year, title in enumerate(titles, 1983)])


def codes(result):
    return {review.code for review in result.review} - {"first_missing", "cut_unsure"}


@pytest.mark.parametrize(
    "title",
    [
        f"{HYGIENE}. Symposium über Trinkwasser : Bonn 1984",
        f"Symposium über Trinkwasser. {HYGIENE} : Bonn 1984",
        f"{HYGIENE} mit Symposium über Trinkwasser : Bonn 1984",
        f"{HYGIENE} einschließlich des Workshops Trinkwasser : Bonn 1984",
        f"{HYGIENE} : darin: Satellitensymposium Trinkwasser : Bonn 1984",
        f"{HYGIENE} sowie Vorträge des Symposiums Trinkwasser : Bonn 1984",
        "Symposium über Trinkwasser während des 10. Kongresses für Hygiene : Bonn 1984",
        "Symposium über Trinkwasser im Rahmen des 10. Kongresses für Hygiene, Bonn 1984",
    ],
)
def test_a_part_that_does_not_recur_is_passed_over(title):
    result = between(NAMED, title)
    assert [record.volumes for record in result.records] == [[1, 2, 3]]
    assert (result.fields["4025"], codes(result)) == ("9.1983 -", set())
    assert any(rule == "ZDB 3.5" and "Trinkwasser" in message for rule, message in result.decisions)


@pytest.mark.parametrize(
    ("usual", "title"),
    [
        (NAMED, "3. Symposium über Trinkwasser im Rahmen des 10. Kongresses für Hygiene, Bonn 1984"),
        (UNNAMED, f"Proceedings of the {PEAT} : 2nd Symposium on Bog Ecology, Leeds 1984"),
        (UNNAMED, f"Proceedings of the {PEAT} and Symposium on Bog Ecology, Leeds 1984"),
        (UNNAMED, f"Proceedings of the Symposium on Bog Ecology at the {PEAT}, Leeds 1984"),
    ],
)
def test_a_part_that_may_need_its_own_record_is_flagged(usual, title):
    result = between(usual, title)
    assert ([record.volumes for record in result.records], codes(result)) == ([[1, 2, 3]], {"two_congresses"})


def test_a_title_that_takes_a_volume_out_is_flagged():
    result = between(NAMED, f"Sauberes Wasser. {HYGIENE} : Bonn 1984")
    assert (result.treatments, codes(result)) == (["serial", "monograph", "serial"], {"drops_out"})


@pytest.mark.parametrize(
    "name",
    [
        "Conference and Exhibition on Peat",
        "Conference on Museums and Exhibition Design",
        "Tagung über Museen und Ausstellungen",
    ],
)
def test_a_second_term_within_the_name_is_no_part(name):
    assert serial([{"title": f"3. {name} : Bonn 1984", "published": 1985}]).fields["3100"] == name


@pytest.mark.parametrize(
    "title",
    [
        "Akten des 10. Deutschen Imkerkongresses nebst einem Kolloquium zur Varroa : Celle 1984",
        "Kolloquium zur Varroa auf dem 10. Deutschen Imkerkongress : Celle 1984",
    ],
)
def test_a_congress_whose_name_ends_in_its_term_has_parts_too(title):
    result = between("Akten des {}. Deutschen Imkerkongresses : Celle {}", title)
    assert ([record.volumes for record in result.records], codes(result)) == ([[1, 2, 3]], set())


def test_a_term_that_modifies_a_noun_is_no_part():
    result = serial(
        [{"title": "3rd Conference on Learning with Virtual Exhibition Tools, Leeds 1984", "published": 1985}]
    )
    assert not any(rule == "ZDB 3.5" for rule, _ in result.decisions)
