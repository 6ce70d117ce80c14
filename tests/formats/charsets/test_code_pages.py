"""Lists in the code pages of Windows, DOS and the Mac."""

import pytest

from normalize.formats.entry import FormatError

WESTERN = [
    "3. Kongreß für Glockenguß, Köln 1971",
    "Österreichischer Ärztetag 1980 in München",
    "2e Congrès d'études médiévales, Genève 1980",
    "Reunión de Química, La Coruña 1975",
    "Convegno sulla città e l'università, Forlì 1999",
    "Nordisk møde om påvirkning, Tromsø 1988",
]
CENTRAL = [
    "Zjazd Historyków Polskich, Łódź 1974",
    "Konferencja o książce, Gdańsk 1980",
    "Sjezd českých lékařů, Plzeň 1971",
    "Magyar Könyvtárosok Vándorgyűlése, Győr 1985",
    "Tagung für Höhlenkunde, Poznań 1971",
]


@pytest.mark.parametrize(
    ("name", "page"),
    [(name, page) for name in WESTERN for page in ("cp1252", "cp850", "mac-roman")]
    + [(name, "cp1250") for name in CENTRAL]
    + [("Tagung „Böden“ – Ergebnisse", page) for page in ("cp1252", "mac-roman")],
)
def test_one_line_tells_its_code_page(rows, name, page):
    assert rows(f"{name}\r".encode(page)) == [{"name": name}]


@pytest.mark.parametrize(("last", "page"), [("Zjazd w Łodzi", "cp1250"), ("Congrès de Liège", "cp1252")])
def test_what_tells_two_pages_apart_may_come_late(rows, last, page):
    found = rows(("Gespräch über Böden\n" * 40_000 + last).encode(page))
    assert (found[0], found[-1]) == ({"name": "Gespräch über Böden"}, {"name": last})


@pytest.mark.parametrize(
    ("name", "page"), [("Конференция по физике", "cp1251"), ("Συνέδριο Αθήνα", "cp1253"), ("国際シンポジウム", "cp932")]
)
def test_another_script_is_not_read_as_latin(rows, name, page):
    with pytest.raises(FormatError, match="--encoding"):
        rows(name.encode(page))
    assert rows(name.encode(page), encoding=page) == [{"name": name}]


def test_two_plausible_readings_are_both_shown(rows):
    with pytest.raises(FormatError, match=r"'Congrès' in cp850.*--encoding"):
        rows("Congrès".encode("cp850"))
