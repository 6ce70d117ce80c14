"""What a body's authority record holds beyond its names."""

import json

import pytest

from normalize.formats.names import RECORD_OUTPUTS


@pytest.fixture
def record(kongress):
    def run(name, to="mab2-diskette", **hints):
        done = kongress("body", "-i", "-", "--to", to, stdin=json.dumps({"name": name, **hints}) + "\n")
        assert done.status == 0, done.err
        return done.out.splitlines(), done.err

    return run


def fields(lines, *tags):
    return [line for line in lines if line.startswith(tags)]


@pytest.mark.parametrize(
    ("name", "hints", "codes"),
    [
        ("Weltbund der Imker", {}, "IK"),
        ("European Peat Association", {}, "IK"),
        ("VEB Torfwerk Rostock", {}, "DD"),
        ("Imkerverband der DDR", {}, "DD"),
        ("Stadtmuseum Weimar", {}, "DE"),
        ("Stadtmuseum Weimar", {"existed": "1903 -"}, "DD DE"),
        ("Stadtmuseum Weimar", {"existed": "1995 -"}, "DE"),
        ("Torfinstitut Hannover", {"existed": "1911 - 1934"}, "DX"),
        ("Gewerbemuseum Linz", {"existed": "1870 - 1910"}, "AT AA"),
        ("Gewerbemuseum Linz", {"existed": "1939 - 1944"}, "AT DX"),
        ("Deutsch-Polnische Gesellschaft", {}, "DE PL"),
        ("Verband der Bayerischen Imker", {}, "DE"),
        ("Institut für Französische Geschichte, Bonn", {}, "DE"),
        ("Schweizerische Botschaft in Italien", {}, "CH"),
        ("Goethe-Institut Mailand", {"nationality": "Deutschland"}, "DE"),
        ("Moorverein", {"nationality": "dd, de"}, "DD DE"),
    ],
)
def test_the_country_code_follows_the_nationality(record, name, hints, codes):
    lines, notes = record(name, **hints)
    assert (fields(lines, "036"), "nationality" in notes) == ([f"036a{code}" for code in codes.split()], False)


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("Österreichisches Kulturinstitut Paris", ["036aAT"]),
        ("Institut für Moorkunde, Mailand", []),
        ("Moorverein", []),
    ],
)
def test_an_unsure_nationality_is_listed(record, name, codes):
    lines, notes = record(name)
    assert (fields(lines, "036"), "the hint nationality" in notes) == (codes, True)


@pytest.mark.parametrize(("code", "area"), [("IK", "XP"), ("DD", "XA-DDDE"), ("DX", "XA-DXDE"), ("AA", "XA-AAAT")])
def test_the_gnd_has_its_own_codes(record, code, area):
    assert fields(record("Moorverein", "pica3", nationality=code)[0], "043") == [f"043 {area}"]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Deutsches Studienzentrum Venedig", ["895 Venedig"]),
        ("Museo Civico, Venezia", []),
        ("Moormuseum Frankfurt am Main", []),
        ("VDI-Ausschuss für Torf", []),
        ("DGB, Abteilung Jugend", ["895 DGB"]),
    ],
)
def test_further_search_words_are_those_that_no_heading_holds(record, name, words):
    assert fields(record(name)[0], "895") == words


HISTORY = {"earlier_name": "Torfmuseum [K1]", "interim_name": "Heidemuseum [K3]", "existed": "1891 - 1930; 1945 -"}


def test_a_gkd_record_links_to_the_other_names(record):
    lines, notes = record("Moormuseum Celle", **HISTORY)
    assert fields(lines, "805", "85") == [
        *("805 1891 - 1930; 1945 -", "850aTorfmuseum <Celle>", "852aK1", "853bHeidemuseum <Celle>", "855aK3")
    ]
    assert "flagged:" not in notes


def test_a_gnd_record_links_to_the_other_names(record):
    assert fields(record("Moormuseum Celle", "pica3", **HISTORY)[0], "510", "548") == [
        *("510 !K1!Torfmuseum$gCelle$4vorg", "510 !K3!Heidemuseum$gCelle$4nazw"),
        *("548 1891$b1930$4datb", "548 1945$4datb"),
    ]


def test_a_link_without_a_number_is_listed(record):
    assert "lacks the number" in record("Moormuseum Celle", later_name="Torfmuseum")[1]


def test_a_gkd_record_keeps_its_indicators_and_search_words(kongress, record):
    lines = record("Deutsche Schule Mailand", earlier_name="Realschule [K1]", later_name="Realschule")[0]
    again = kongress("body", "-i", "-", "--to", "mab2-diskette", stdin="\n".join(lines) + "\n")
    assert fields(again.out.splitlines(), "036", "850", "895") == ["036aDE", "850dRealschule <Milano>", "895 Mailand"]
    assert "not carried" not in again.err


@pytest.mark.parametrize(
    ("name", "names"),
    [
        ("Stadt Mailand", ["151 Mailand", "451 Milano", "451 Stadt Mailand"]),
        ("Landkreis Passau", ["151 Landkreis Passau", "451 Passau$gLandkreis"]),
        ("Italia", ["151 Italien", "451 Italia"]),
        ("Magistrat der Stadt Linz", ["151 Linz"]),
    ],
)
def test_the_gnd_holds_a_territory_as_a_place(record, name, names):
    assert fields(record(name, "pica3")[0], "005", "008", "110", "151", "451") == ["005 Tg7", "008 gik", *names]


def test_a_territory_without_a_known_german_name_is_listed(record):
    assert "German name" in record("Toscana", "pica3")[1]


@pytest.mark.parametrize("output", RECORD_OUTPUTS)
def test_every_format_holds_a_territory_with_its_link(record, output):
    text = "".join(record("Stadt Barmen", output, later_name="Wuppertal [K9]")[0])
    assert all(word in text for word in ("Barmen", "Wuppertal", "K9"))
