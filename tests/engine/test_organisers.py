"""§ 681,b for bodies that no list knows."""

import pytest

from normalize import normalize


def codes(result):
    return {review.code for review in result.review}


@pytest.mark.parametrize(
    ("text", "organiser"),
    [
        ("Symposium der Torfwerke Nord AG, Kiel 1988", "Torfwerke Nord"),
        ("Jahrestagung Deutscher Moorverein", "Deutscher Moorverein"),
        ("7. Tagung, Deutscher Moorverein, Kiel 1988", "Deutscher Moorverein"),
        ("Arbeitstagung Gesellschaft für Moorkunde, Kiel 1988", "Gesellschaft für Moorkunde"),
        ("Kongress des Bunds Moor und Heide, Kiel 1988", "Bund Moor und Heide"),
        ("Fachtagung des Landesamts für Moorschutz", "Landesamt für Moorschutz"),
        ("Stiftung Moor : 4. Jahrestagung, Kiel 1988", "Stiftung Moor"),
        ("MV - Verein der Moorfreunde : 4. Jahrestagung", "Verein der Moorfreunde"),
        ("Society of Peat Engineers 4th Annual Conference, Oslo, 1988", "Society of Peat Engineers"),
        ("Society of Peat Engineers Annual Conference, Oslo, 1988", "Society of Peat Engineers"),
        ("Annual Meeting of the Bog and Fen Research Centre, 1988", "Bog and Fen Research Centre"),
        ("Jahrestagung 1988 / Deutscher Moorverein", "Deutscher Moorverein"),
        (
            "Tagung der Gesellschaft für Torf der DDR zum Studium der Moore",
            "Gesellschaft für Torf der DDR zum Studium der Moore",
        ),
    ],
)
def test_a_bare_term_with_its_organiser_gets_no_heading(text, organiser):
    result = normalize(text)
    assert (result.verdict, result.rule[:3]) == ("insufficient", "681")
    assert result.organisers[0].removesuffix(" AG") == organiser
    assert result.entry_under
    assert "organiser_or_theme" not in codes(result)


@pytest.mark.parametrize(
    "text",
    [
        "Tagung des Xyzabc",
        "Bundestagung der Moorhilfe",
        "Studientagung von Pro Palude",
        "Annual Meeting of Bogwatch",
    ],
)
def test_an_unknown_genitive_is_the_organiser_until_a_hint_says_so(text):
    result = normalize(text)
    assert result.verdict == "insufficient"
    assert "organiser_or_theme" in codes(result)
    assert result.alternatives[0].verdict == "sufficient"
    assert "organiser_or_theme" not in codes(normalize(text, organiser=result.organisers[0]))


@pytest.mark.parametrize(
    "text",
    [
        "Tag der Ernte",
        "Tagung der Bodenkunde",
        "Konferenz der Imkervereine",
        "Konferenz der Stadtarchivare",
        "Congrès des pédologues",
        "International Congress of Limnology",
        "Tagung Museum und Schule",
        "Tagung Recht und Gesellschaft",
        "Festival des Nordischen Films",
    ],
)
def test_a_theme_or_a_group_is_sufficient(text):
    result = normalize(text, year=1988)
    assert (result.verdict, result.review) == ("sufficient", [])


def test_the_hint_finds_the_organiser_in_any_case_and_position():
    for text in ("Jahrestagung Grüner Halm", "Tagung des Grünen Halms", "Grüner Halm : 3. Tagung"):
        assert normalize(text, organiser="Grüner Halm").verdict == "insufficient"
    assert normalize("Tagung des Grünen Halms über Torf", organiser="Grüner Halm").name == "Tagung über Torf"


def test_joint_organisers_share_their_noun():
    result = normalize("Gemeinsame Tagung der Deutschen und der Schweizerischen Gesellschaft für Torf")
    assert result.organisers == ["Deutsche Gesellschaft für Torf", "Schweizerische Gesellschaft für Torf"]


@pytest.mark.parametrize(
    "text", ["Fachtagung mit internationaler Beteiligung", "Symposium with international participation"]
)
def test_international_participation_is_a_formal_attribute(text):
    assert normalize(text).rule == "681,a"


@pytest.mark.parametrize(
    ("text", "hints", "organiser"),
    [
        ("Kongress Grüner Halm, 1999, Mainz", {"organiser": "Grüner Halm"}, "Grüner Halm"),
        ("Moorhof-Tagung, 1999, Bonn", {"organiser": "Moorhof"}, "Moorhof"),
        ("Moorvereinstagung", {}, "Moorverein"),
        ("Tagung bei der Deutschen Torfgesellschaft", {}, "Deutsche Torfgesellschaft"),
    ],
)
def test_the_organiser_is_found_wherever_it_stands(text, hints, organiser):
    result = normalize(text, **hints)
    assert (result.verdict, result.entry_under) == ("insufficient", organiser)
