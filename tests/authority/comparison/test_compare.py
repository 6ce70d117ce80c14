"""Pairs of invented names; all labels are model-labelled."""

import pytest

from normalize import dedupe


def together(*rows):
    return len(dedupe(rows).clusters) == 1


@pytest.mark.parametrize(
    ("one", "other", "kind"),
    [
        ("Kongreß für Flußbau <2, 1980>", "Kongress fuer Flussbau (2. : 1980)", "spelling"),
        ("Tagung für Photographie <1980>", "Tagung für Fotografie <1980>", "spelling"),
        ("Tagung für Denkmalpflege <1980>", "Tagung für Denkmalplfege <1980>", "spelling"),
        ("Moor-Bau-Tagung <1980>", "Moorbautagung <1980>", "spelling"),
        ("Soveščanie po Chimii <4, 1970>", "Soveshchanie po Khimii <4, 1970>", "spelling"),
        ("Soveščanie po Chimii <4, 1970>", "Совещание по химии <4, 1970>", "spelling"),
        ("Internat. Symp. on Peat <1980>", "International Symposium on Peat <1980>", "spelling"),
        ("Tagung für Kinderheilk. <1980>", "Tagung für Kinderheilkunde <1980>", "spelling"),
        ("Kolloquium Moor und Torf <1980>", "Kolloquium über Moor & Torf <1980>", "minor change"),
        ("Deutscher Moortag <3, 1980>", "Moortag <3, 1980>", "minor change"),
        ("International Conference on Peat Science <1980, Wien>", "ICPS <1980, Wien>", "acronym"),
        ("International Silk Congress <1980, Wien>", "Internationaler Seidenkongress <1980, Wien>", "translation"),
        ("Congrès du Droit de la Mer <1980, Wien>", "Conference on the Law of the Sea <1980, Vienna>", "translation"),
        ("Moortag <1980, Wien>", "Moortag - Wege ins Ried <1980, Wien>", "part"),
        ({"name": "Moortag <1980>", "variants": ["Riedforum <1980>"]}, "Riedforum <1980>", "reference"),
    ],
)
def test_forms_of_one_name(one, other, kind):
    (cluster,) = dedupe([one, other]).clusters
    assert cluster.links[0].evidence.name == kind


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Wien", "Vienna"),
        ("Frankfurt, Main", "Frankfurt am Main"),
        ("Leoben; Wien", "Wien"),
        ("Berlin, West", "Berlin"),
        ("Frankfurt-Höchst", "Frankfurt, Main"),
        ("Kleinhinterstupfing", "Kleinhinterstupfing"),
    ],
)
def test_places_are_compared_as_places(one, other):
    assert together(f"Moortag <1980, {one}>", f"Moortag <1980, {other}>")


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Moortag <11, 1980, Wien>", "Moortag <12, 1980, Wien>"),
        ("Moortag <11, 1980, Wien>", "Moortag <11, 1981, Wien>"),
        ("Moortag <1980, Frankfurt, Main>", "Moortag <1980, Frankfurt, Oder>"),
        ("Moortag <1980, Cambridge>", "Moortag <1980, Cambridge, Mass.>"),
        ("Moortag <11>", "Moortag <1980>"),
        ("Moortag", "Moortag <1980>"),
        ("Moortag <1, 1976 - 2, 1977>", "Moortag <1, 1976>"),
        ("Moortag <Moorverein, 1980>", "Moortag <Torfgesellschaft, 1980>"),
        ("Deutscher Moortag <1980>", "Österreichischer Moortag <1980>"),
        ("Tagung für Mikrochemie <3, 1980, Wien>", "Tagung für Makrochemie <3, 1980, Wien>"),
        ("Tagung für Ökologie <1980, Wien>", "Tagung für Onkologie <1980, Wien>"),
        ("Tagung für Urologie <3, 1980, Wien>", "Tagung für Neurologie <3, 1980, Wien>"),
        ("Symposium on Linear Optics <3, 1980, Wien>", "Symposium on Nonlinear Optics <3, 1980, Wien>"),
        ("Symposium on Linear Optics <1980, Wien>", "Symposium on Non-Linear Optics <1980, Wien>"),
        ("Symposium on Chemistry <1980, Wien>", "Symposium on Organic Chemistry <1980, Wien>"),
        ("Workshop on Logic Programming <3, 1980, Wien>", "Workshop on Functional Programming <3, 1980, Wien>"),
        ("Thomas-Mann-Tagung <1980, Lübeck>", "Heinrich-Mann-Tagung <1980, Lübeck>"),
        ("Silk Congress <5, 2004, Milano>", "Bienenkongress <5, 2004, Milano>"),
        ("Moortag <5, 2004, Wien>", "Orgelfestival <5, 2004, Wien>"),
        ("Ausstellung Moor und Torf <1980, Wien>", "Symposium Moor und Torf <1980, Wien>"),
        ("Frühjahrstagung der Gesellschaft für Moorkunde 1985", "Herbsttagung der Gesellschaft für Moorkunde 1985"),
        ("Jahrestagung der Gesellschaft für Moorkunde 1985", "Arbeitstagung der Gesellschaft für Moorkunde 1985"),
        ("5. Tagung des Vereins für Moorkunde, Wien 1985", "5. Tagung des Vereins für Orgelbau, Wien 1985"),
        ("Weintag <1980, Mainz>", "Weinfest <1980, Mainz>"),
        ("Moortag Sachsen-Anhalt <3, 1990, Halle>", "Orgelfest Sachsen-Anhalt <3, 1990, Halle>"),
        ("Tagung Industrie 4 <3, 1980, Wien>", "Tagung Industrie 5 <3, 1980, Wien>"),
        ("Jahrestagung 1985", "Jahrestagung 1985"),
    ],
)
def test_other_congresses_stay_apart(one, other):
    assert not together(one, other)


def test_an_insufficient_name_goes_with_its_organiser():
    hinted = {"name": "Jahrestagung 1985", "organiser": "Gesellschaft für Moorkunde"}
    (cluster,) = dedupe(["Jahrestagung der Gesellschaft für Moorkunde 1985", hinted]).clusters
    assert (cluster.heading, cluster.links[0].evidence.organiser) == (None, "same")


def test_a_busy_town_makes_the_occasion_prove_less():
    pair = ["Conference on Peat Bogs <7, 1999, Wien>", "Moorbautagung <7, 1999, Wien>"]
    others = [f"{name} <{number}, 1999, Wien>" for number, name in enumerate(["Orgeltag", "Weinfest", "Filmtag"], 1)]
    assert together(*pair)
    assert len(dedupe(pair + others).clusters) == 5
