import pytest

from normalize import InputError, entries

A, B, C, D = "Verein für Höhlenkunde", "Deutscher Alpenverein", "Institut für Geologie", "Bund für Vogelschutz"


@pytest.mark.parametrize(
    ("title", "bodies", "work", "expected"),
    [
        ("Mitteilungen des Vereins für Höhlenkunde", [A], "serial", ["main 639,1"]),
        ("Jahresbericht", [A], "serial", ["main 639,1"]),
        ("Mitteilungen des Vereins", [A], "serial", ["main 639,1"]),
        ("DIN-Taschenbuch", ["Deutsches Institut für Normung"], "monograph", ["main 639,1"]),
        ("Hütten des Deutschen Alpenvereins", [A, B], "monograph", ["none 645", "main 645"]),
        ("Jahresbericht", [A, B, C, D], "serial", ["main 644,1", "added 644,2", "added 644,2", "none 644,2"]),
        ("Jahresbericht", [A, {"name": B, "prominent": True}], "serial", ["added 644,2", "main 644,1"]),
        ("Unser Programm für morgen", [{"name": A, "in_title": True}], "monograph", ["main 639,1"]),
        ("Höhlenkunde heute", [A], "monograph", ["added 643"]),
        ("Höhlenkunde heute", [A], "serial", ["none 643"]),
        ("Höhlenkunde heute", [{"name": A, "subject": True}], "serial", ["added 643"]),
        ("Höhlenkunde heute", [A], "part", ["none 643"]),
        ("Die Alpen", [A, B], "monograph", ["added 646", "none 646"]),
        ("Die Alpen", [A, {"name": B, "prominent": True}], "monograph", ["none 646", "added 646"]),
        (
            "Die Alpen",
            [{"name": A, "prominent": True}, {"name": B, "compiler": True}],
            "monograph",
            ["none 646", "added 646"],
        ),
        ("Jahresbericht", [{"name": A, "role": "contributor"}], "serial", ["none 647"]),
        ("Katalog des Instituts für Geologie", [{"name": C, "role": "contributor"}], "reference", ["added 647"]),
        ("Kritik am Institut für Geologie", [{"name": C, "role": "uninvolved"}], "monograph", ["added 648"]),
        ("Die Alpen", [{"name": C, "role": "uninvolved"}], "monograph", ["none 648"]),
        ("Die Alpen", [{"name": B, "role": "honoured"}], "monograph", ["added 648"]),
    ],
)
def test_scheme(title, bodies, work, expected):
    assert [f"{entry.kind} {entry.rule}" for entry in entries(title, bodies, work=work)] == expected


@pytest.mark.parametrize(
    ("title", "bodies", "work", "message"),
    [
        (" ", [A], "serial", "title must be text"),
        ("Bericht", A, "serial", "must be a list"),
        ("Bericht", [A], "journal", "work must be one of"),
        ("Bericht", [A, {"role": "originator"}], "serial", "body 2: it has no name"),
        ("Bericht", [{"name": A, "role": "author"}], "serial", "role must be one of"),
        ("Bericht", [{"name": A, "main": True}], "serial", "unknown key 'main'"),
    ],
)
def test_error(title, bodies, work, message):
    with pytest.raises(InputError, match=message):
        entries(title, bodies, work=work)
