"""Title pages in languages other than German and English; model-labelled."""

import pytest

from normalize import normalize


@pytest.mark.parametrize(
    ("ordinal", "rest", "number"),
    [
        ("Ier", "Colloque d'épigraphie", "1"),
        ("Ière", "Conférence sur la houille", "1"),
        ("Xème", "Colloque d'épigraphie", "10"),
        ("Ve", "Colloque d'épigraphie", "5"),
        ("2^", "Conferenza sull'energia", "2"),
        ("Iº", "Convegno di speleologia", "1"),
        ("8:e", "Nordiska Historikermötet", "8"),
        ("4.º", "Simposio sobre Cervantes", "4"),
        ("3.ª", "Reunión de Economía Mundial", "3"),
        ("1.er", "Congreso de Historia Local", "1"),
    ],
)
def test_ordinals(ordinal, rest, number):
    result = normalize(f"{ordinal} {rest}")
    assert (result.number, result.name) == (number, normalize(rest).name)


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ("21e Semaine d'études médiévales, Spolète 1973", "Semaine d'Études Médiévales <21, 1973, Spoleto>"),
        ("Journées d’études médiévales, Paris 1990", "Journées d’Études Médiévales <1990, Paris>"),
        (
            "3e Table ronde sur la Gaule romaine qui s'est tenue à Lyon en novembre 1988",
            "Table Ronde sur la Gaule Romaine <3, 1988, Lyon>",
        ),
        (
            "Convegno sul vetro antico che si è svolto a Rovigo nel 1994",
            "Convegno sul Vetro Antico <1994, Rovigo>",
        ),
        ("II Coloquio de Historia Rural, Almería, 1989", "Coloquio de Historia Rural <2, 1989, Almería>"),
        ("IV Convegno di storia urbana, Pistoia, 1981", "Convegno di Storia Urbana <4, 1981, Pistoia>"),
        ("Congreso de Historia en Hispanoamérica 1992", "Congreso de Historia en Hispanoamérica <1992>"),
    ],
)
def test_headings(text, heading):
    assert normalize(text).heading == heading


def test_a_body_with_its_adjective_behind_it_is_the_organiser():
    result = normalize("Congrès du Centre national de la recherche scientifique, Lyon 1983")
    assert (result.verdict, result.rule) == ("insufficient", "681,b")
