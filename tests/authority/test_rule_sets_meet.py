"""The RAK, RDA, LC and SWD forms of one congress meet under both rule sets. The values are model-labelled."""

from itertools import product

import pytest

from normalize import AuthorityIndex, dedupe, normalize, series
from normalize.authority.comparison.profile import profiler
from normalize.engine import shared

UNDER_A_BODY = [
    "{n}. Jahrestagung der Gesellschaft für Moorkunde, Kiel {y}",
    "Gesellschaft für Moorkunde. Jahrestagung ({n}. : {y} : Kiel)",
    "$aGesellschaft für Moorkunde$eJahrestagung$n{n}.$d{y}$cKiel",
    "Jahrestagung <Gesellschaft für Moorkunde, {n}, {y}, Kiel>",
]
WITH_INITIALS = [
    "Conference on Peat <{n}, {y}, Milano>",
    "Annual IEEE Conference on Peat ({n}. : {y} : Mailand)",
    "Annual IEEE Conference on Peat ({n}th : {y} : Milan, Italy)",
]
ACRONYM = [
    "BOG (Veranstaltung : {n}. : {y} : Oslo)",
    "BOG (Conference) ({n}th : {y} : Oslo, Norway)",
    "BOG <{n}, {y}, Oslo>",
]
SWD = ["Kiel / Moorfestival <{y}>", "Moorfestival ({y} : Kiel)", "Moorfestival <{y}, Kiel>"]
KINDS = [UNDER_A_BODY, WITH_INITIALS, ACRONYM, SWD]
both = pytest.mark.parametrize("rules", ["rak", "rda"])


def one_congress(forms):
    return [form.format(n=12, y=2019) for form in forms]


@pytest.mark.parametrize(
    ("forms", "rules", "heading"),
    [
        (UNDER_A_BODY, "rak", "Gesellschaft für Moorkunde. Jahrestagung <12, 2019, Kiel>"),
        (UNDER_A_BODY, "rda", "Gesellschaft für Moorkunde. Jahrestagung (12. : 2019 : Kiel)"),
        (WITH_INITIALS, "rak", "Conference on Peat <12, 2019, Milano>"),
        (WITH_INITIALS, "rda", "Annual IEEE Conference on Peat (12. : 2019 : Mailand)"),
        (ACRONYM, "rak", "BOG <12, 2019, Oslo>"),
        (ACRONYM, "rda", "BOG (Veranstaltung : 12. : 2019 : Oslo)"),
        (SWD, "rak", "Moorfestival <2019, Kiel>"),
        (SWD, "rda", "Moorfestival (2019 : Kiel)"),
    ],
)
def test_one_cluster_in_the_chosen_form(forms, rules, heading):
    assert [cluster.heading for cluster in dedupe(one_congress(forms), rules=rules).clusters] == [heading]


@both
@pytest.mark.parametrize("forms", KINDS)
def test_each_form_finds_each_other(forms, rules):
    for filed, sought in product(one_congress(forms), repeat=2):
        assert AuthorityIndex([{"id": "1", "name": filed}], rules=rules).match(sought).match == "1", (filed, sought)


@pytest.mark.parametrize(
    ("forms", "rules", "heading"),
    [
        (UNDER_A_BODY, "rda", "Gesellschaft für Moorkunde. Jahrestagung"),
        (UNDER_A_BODY, "rak", "Gesellschaft für Moorkunde. Jahrestagung <12, 2012 - 15, 2015>"),
        (WITH_INITIALS, "rak", "Conference on Peat <12, 2012 - 14, 2014>"),
        (WITH_INITIALS, "rda", "Annual IEEE Conference on Peat"),
        (ACRONYM, "rak", "BOG <12, 2012 - 14, 2014>"),
        (ACRONYM, "rda", "BOG (Veranstaltung)"),
        (SWD, "rda", "Moorfestival"),
    ],
)
def test_one_series_in_the_chosen_form(forms, rules, heading):
    found = series([form.format(n=n, y=2000 + n) for n, form in enumerate(forms, 12)], rules=rules).series
    assert [name.heading for one in found for name in one.names] == [heading]


@both
@pytest.mark.parametrize(
    "pair",
    [
        ("Moorverein. Jahrestagung (12. : 2019 : Kiel)", "Heideverein. Jahrestagung (12. : 2019 : Kiel)"),
        ("Moorverein. Jahrestagung (12. : 2019 : Kiel)", "Moorverein. Sektion Torf. Jahrestagung (12. : 2019 : Kiel)"),
        ("Verein für Moore. Tagung (2019 : Kiel)", "Verein für Moore. Fachgruppe Torf. Tagung (2019 : Kiel)"),
        ("Moorverein. Frühjahrstagung (2019 : Kiel)", "Moorverein. Herbsttagung (2019 : Kiel)"),
        ("Moorforum (10.03.2017 : Wien)", "Moorforum (23.06.2017 : Wien)"),
        ("ITSC (Veranstaltung : 2017)", "ISSC (Veranstaltung : 2017)"),
    ],
)
def test_two_congresses_stay_two(pair, rules):
    assert len(dedupe(pair, rules=rules).clusters) == 2


def test_initials_have_no_spellings():
    one, other = (profiler(shared())(normalize(f"{name} <2017>")).names[0] for name in ("ITSC", "ISSC"))
    assert one.key != other.key


@pytest.mark.parametrize(("filed", "sought"), [("Fibres", "Fibers"), ("Fibre", "Fiber"), ("Centers", "Centres")])
def test_british_and_american_spelling(filed, sought):
    index = AuthorityIndex([{"id": "1", "name": f"Symposium on {filed} <1990>"}])
    assert index.match(f"Symposium on {sought} <1990>").match == "1"
