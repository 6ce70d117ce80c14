import pytest

from normalize import normalize


def codes(result):
    return [doubt.code for doubt in result.review]


@pytest.mark.parametrize(
    ("name", "verdict", "rule"),
    [
        ("Tagung über Moorschutz", "sufficient", "680,a"),
        ("Imkertag 1950", "sufficient", "680,a"),
        ("Kreislauftagung 1971 in Mainz", "sufficient", "680,a"),
        ("Fontane-Symposium", "sufficient", "680,a"),
        ("2. Celler Gespräch", "sufficient", "680,a"),
        ("Konferenz der Europäischen Imkervereine", "sufficient", "680,a"),
        ("Ausstellung Der Verein im Bild", "sufficient", "680,a"),
        ("Kolloquium anläßlich des 200. Geburtstages von Fontane", "sufficient", "680,a"),
        ("APIMED 2004", "sufficient", "680,b"),
        ("Bergischer Sommer 1983", "sufficient", "682"),
        ("Gießener Hochschulwoche 1950", "sufficient", "Anlage 1"),
        ("Soil Mechanics", "insufficient", "680,a"),
        ("Manifest der Künstler", "insufficient", "680,a"),
        ("Vortrag über Goethe", "insufficient", "680,a"),
        ("Internationale Wissenschaftliche Arbeitstagung", "insufficient", "681,a"),
        ("Convegno Nazionale 1980", "insufficient", "681,a"),
        ("Österreichisch-Ungarisches Kolloquium", "insufficient", "681,a"),
        ("Turnvereinstagung", "insufficient", "681,b"),
        ("Gesellschaft für Moorkunde : 15. Jahrestagung", "insufficient", "681,b"),
        ("Jahrestagung 1985 der Gesellschaft für Moorkunde", "insufficient", "681,b"),
        ("Symposium international", "insufficient", "681,a"),
        ("Journées d'études 1985", "insufficient", "681,a"),
        ("VDI-Jahrestagung 1980", "insufficient", "681,b"),
        ("Ohio Beekeepers Association Annual Meeting", "insufficient", "681,b"),
        ("Tagung d. Deutschen Imkergesellschaft", "insufficient", "681,b"),
        ("Tercera Reunión Anual de la Sociedad Española de Química", "insufficient", "681,b"),
        ("Kreisfeuerwehrtag 1980 in Celle", "insufficient", "Anlage 1"),
        ("Bezirksreiterfest 1971", "insufficient", "Anlage 1"),
        ("Press Conference", "insufficient", "Anlage 1"),
        ("Universitätstage der Universität Bonn", "insufficient", "Anlage 1"),
        ("Jahresversammlung 1950", "not_congress", "679"),
        ("General Assembly of the Shareholders", "not_congress", "679"),
        ("Ringvorlesung Klima und Recht", "not_congress", "682"),
    ],
)
def test_verdict_and_paragraph(name, verdict, rule):
    result = normalize(name)
    assert (result.verdict, result.rule) == (verdict, rule)
    assert (result.heading is not None) == (verdict == "sufficient")


@pytest.mark.parametrize(
    ("name", "code", "hints", "heading"),
    [
        ("Balkan-Konferenz", "region_or_theme", {"place_is_theme": True}, "Balkan-Konferenz"),
        ("Balkan-Konferenz", "region_or_theme", {"place_is_theme": False}, None),
        ("Herbsttagung über Moorschutz", "unspecific_term", {"verdict": "sufficient"}, "Herbsttagung über Moorschutz"),
        ("Zeltrix Symposium on Pain", "organiser_or_name", {"organiser": "Zeltrix Ltd"}, "Symposium on Pain"),
        ("Zeltrix Symposium on Pain", "organiser_or_name", {"organiser": "Pain Society"}, "Zeltrix Symposium on Pain"),
        ("Kunstausstellung Celle", "place_fixed", {"place_is_fixed": True}, "Kunstausstellung Celle"),
        ("Imkertag 1990 in Kleinkleckersdorf", "place_unknown", {"place": "Celle"}, "Imkertag <1990, Celle>"),
        ("Imkertag 1990 in Neustadt", "place_ambiguous", {"place": "Celle"}, "Imkertag <1990, Celle>"),
        ("Imkertag der Universität Bonn", "place_inferred", {"place": "Köln"}, "Imkertag <Köln>"),
        ("Symposium on Steel for 1981", "year_unsure", {"year": 1980}, "Symposium on Steel for 1981 <1980>"),
        (
            "Moore im Wandel : 13. Fachtagung",
            "title_as_theme",
            {"verdict": "sufficient"},
            "Fachtagung Moore im Wandel <13>",
        ),
    ],
)
def test_a_hint_settles_a_doubt(name, code, hints, heading):
    assert code in codes(normalize(name))
    settled = normalize(name, **hints)
    assert code not in codes(settled)
    assert settled.heading == heading


def test_a_bare_term_beside_a_title_proposes_a_name():
    result = normalize("Autonome mobile Systeme : 13. Fachgespräch")
    assert (result.verdict, result.name, result.number) == (
        "insufficient",
        "Fachgespräch Autonome Mobile Systeme",
        "13",
    )


@pytest.mark.parametrize(
    "name",
    [
        "58. Deutscher Bibliothekartag 1968 in Karlsruhe",
        "VDE-Tagung für Elektrotechnik 1965 in München",
        "Wissenschaftliche Konferenz",
        "Kreisturnfest 1956",
        "Tagung des Vereins Österreichischer Bibliothekare",
        "Webern-Kongress <5, 1972, Wien>",
    ],
)
def test_a_plain_name_is_not_flagged(name):
    assert normalize(name).review == []


def test_each_decision_has_its_paragraph_and_a_sentence():
    decisions = normalize("3rd Annual IEEE Symposium on Tides, Brest, France, 1994").decisions
    assert [decision.rule for decision in decisions[:4]] == ["480,1", "480,1", "680,a", "483"]
    assert decisions[0].message == "The frequency Annual is left out of the name."


@pytest.mark.parametrize(
    ("name", "rest", "place"),
    [
        ("Conference on Advances in Reactor Technology", "Singapore, 1971", "Singapore"),
        ("Conference on Mechanics in Reactor Technology", "Berlin, Germany, May 3-4, 1971", "Berlin"),
        ("Tagung Qualität in Kleinbetrieben", "Salzburg 1990", "Salzburg"),
        ("Kongress Stadt 2000", "Leipzig, 1994", "Leipzig"),
        ("Symposium on the Year 2000 Problem", "Oslo 1998", "Oslo"),
        ("Tagung Mensch, Technik", "Wien 1990", "Wien"),
        ("Conference on Housing in Berlin", "London, 1992", "London"),
        ("Conference on Ice", "held in Hollow Creek, Colorado, 1971", "Hollow Creek, Colo."),
        ("Conference on Ice", "Hollow Creek, Colorado, 1971", "Hollow Creek, Colo."),
    ],
)
def test_a_theme_keeps_what_only_looks_like_a_place_or_a_date(name, rest, place):
    result = normalize(f"{name}, {rest}")
    assert (result.name, result.places) == (name, [place])


@pytest.mark.parametrize("area", ["Japan", "New Zealand", "Colorado"])
def test_a_country_without_a_town_is_neither_name_nor_place(area):
    assert (
        normalize(f"Conference on Reactor Technology, {area}, 1971").heading
        == "Conference on Reactor Technology <1971>"
    )
