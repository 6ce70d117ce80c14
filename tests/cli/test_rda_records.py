"""Records under RDA: written, lifted, mended and linked. The values are model-labelled."""

import json
from pathlib import Path

import pytest

RDA = ("--rules", "rda")
PAGE = "3. Tagung der Fachgruppe Torf der Gesellschaft für Moorkunde, Kiel 2019"
PEAT = "$aConference on Peat$n18$d2018$cMilano"
GND = """005 Tf1
035 gnd/2-4
040 $erda
111 Annual IEEE Conference on Peat$n18.$d2018$cMailand
411 Conference on Peat$n18.$d2018$cMailand

005 Tf1
035 gnd/3-6
040 $erda
111 Moorverein$bJahrestagung$n12.$d2019$cKiel

005 Tf1
035 gnd/4-8
111 Symposium on Dunes$n2$d1988$cWien

005 Tf1
035 gnd/5-X
111 Kongreß für Dünenkunde$n2$d1988$cGraz
"""


def lines(done, *tags):
    return [line for line in done.out.splitlines() if line.startswith(tags)]


def test_a_new_record(kongress):
    assert lines(kongress("normalize", PAGE, *RDA, "--to", "pica3"), "04", "1", "4", "5") == [
        "040 $bger$erda",
        "043 XA-DE-SH",
        "111 Gesellschaft für Moorkunde$bFachgruppe Torf$bTagung$n3.$d2019$cKiel",
        "411 Tagung der Fachgruppe Torf der Gesellschaft für Moorkunde$n3.$d2019$cKiel",
        "510 Gesellschaft für Moorkunde$bFachgruppe Torf$4adue",
        "510 Gesellschaft für Moorkunde$bFachgruppe Torf$4vera",
        "548 $c2019$4datv",
        "551 Kiel$4ortv",
    ]


@pytest.mark.parametrize("output", ["marc", "marcxml", "pica", "pica3"])
def test_records_read_back_the_same(kongress, output):
    names = [PAGE, "BOG 2000, Oslo", "Torftage (6.-7. : 2015-2016 : Trier; Mainz; Online)"]
    names += ["Moorforum (10.03.2017 : Wien)", "Bremen / Bremer Herbstmesse", "18th Annual Conference on Peat, 2018"]
    kongress("normalize", *names, *RDA, "--to", output, "-o", "records")
    first, again = (kongress("normalize", *given, *RDA, "--to", "jsonl") for given in (names, ["-i", "records"]))
    wanted = [(json.loads(line)["heading"], []) for line in first.out.splitlines()]
    assert [(one["heading"], one["review"]) for one in map(json.loads, again.out.splitlines())] == wanted
    written = [kongress("normalize", *given, *RDA, "--to", "pica3").out for given in (names, ["-i", "records"])]
    assert written[0] == written[1]


def test_mab2_is_refused(kongress):
    done = kongress("normalize", PAGE, *RDA, "--to", "mab2")
    assert (done.status, done.out) == (2, "")
    assert "MAB2 holds GKD records" in done.err


@pytest.mark.parametrize(
    ("fields", "heading", "is_rda", "remark"),
    [
        (
            "111 Conference on Peat$n18$d2018$cMailand\n411 IEEE Conference on Peat$n18$d2018$cMailand",
            "IEEE Conference on Peat$n18.$d2018$cMailand",
            True,
            "no longer the one that the GND gives",
        ),
        ("111 Conference on Peat$n18$d2018$cMailand", "Conference on Peat$n18.$d2018$cMailand", False, "may have left"),
        ("111 BOG$n1$d2000$cOslo", "BOG$gVeranstaltung$n1.$d2000$cOslo", True, "no longer the one"),
        ("040 $erda\n111 MOORTEC$d2020$cKöln", "MOORTEC$d2020$cKöln", True, ""),
        ("111 Heidetag$n2$d1988$cWien u.a.", "Heidetag$n2.$d1988$cWien u.a.", False, "more places"),
        ("111 Heidetag$d1988$cFrankfurt, Main", "Heidetag$d1988$cFrankfurt am Main", True, "no longer the one"),
        ("008 vif\n111 Bremer Herbstmesse$cBremen", "Bremer Herbstmesse", True, "a series has no place"),
    ],
)
def test_a_gnd_record_is_lifted(kongress, fields, heading, is_rda, remark):
    done = kongress("normalize", *RDA, "--from", "pica3", "--to", "pica3", stdin=f"005 Tf1\n035 gnd/2-4\n{fields}\n")
    assert lines(done, "111", "040") == ["040 $bger" + "$erda" * is_rda, f"111 {heading}"]
    assert remark in done.err if remark else "flagged:" not in done.err


def test_a_gkd_record_is_lifted(kongress):
    record = "### 00000nM2.01200024      k\n001 9000001-1\n066 d|\n800 Conference on Peat <2, 1995, Milano>\n"
    record += "810 Annual Conference on Peat <2, 1995, Milano>\n850cBOG <3, 1997, Wien>\n"
    assert lines(kongress("normalize", *RDA, "--to", "pica3", stdin=record), "111", "411", "511", "913") == [
        "111 Annual Conference on Peat$n2.$d1995$cMailand",
        "411 Conference on Peat$n2.$d1995$cMailand",
        "511 BOG$gVeranstaltung$n3.$d1997$cWien$4nach",
        "913 $Sgkd$ia$aConference on Peat <2, 1995, Milano>$09000001-1",
    ]


@pytest.fixture
def updated(kongress):
    def run(field, *options, title="Moore", rules=""):
        source = f"=040  \\\\$aDE-1$bger{rules and '$e'}{rules}"
        record = f"=LDR  00000nam a2200000 c 4500\n=001  1\n{source}\n=111  2\\{field}\n=245  10$a{title}\n"
        done = kongress("normalize", "--update", *options, stdin=record)
        assert kongress("normalize", "--update", *options, stdin=done.out).out == done.out
        return lines(done, "=111")[0][8:]

    return run


@pytest.mark.parametrize(
    ("field", "rules", "wanted"),
    [
        ("$aBOG <12, 2000, Oslo>$jVerfasser", "", "$aBOG$gVeranstaltung$n12.$d2000$cOslo$jVerfasser"),
        ("$aMoorverein. Tagung$n1$d2019", "rda", "$aMoorverein$eTagung$n1.$d2019"),
        ("$aMoorverein$gKiel$eTagung$n1$d2019$cMilano", "rda", "$aMoorverein$gKiel$eTagung$n1.$d2019$cMailand"),
        ("$aHeidetag$n3$d1990$cWien; Graz; Linz", "rda", "$aHeidetag$n3.$d1990$cWien; Graz; Linz"),
        ("$aHeidetag$n3$d1990$cWien; Graz; Linz; Steyr", "rda", None),
        ("$aHeidetag <3, 1990, Wien u.a.>", "", None),
        ("$aHeidetag$n3$d1990$cWien$eSektion A", "", None),
        ("$aHeidetag$n3$d1990", "aacr", None),
        ("$aHeidetag$n3$d1990$0(DE-588)2-4", "rda", None),
        ("$aBOG (Conference)$n(12th :$d2000 :$cOslo, Norway)", "rda", None),
        ("$aKiel / Moorfestival <1997>", "", None),
    ],
)
def test_a_field_is_mended_or_left_alone(updated, field, rules, wanted):
    assert updated(field, *RDA, rules=rules) == (wanted or field)


@pytest.mark.parametrize(
    ("title", "wanted"),
    [
        ("18th Annual IEEE Conference on Peat, 2018", "$aAnnual IEEE Conference on Peat$n18.$d2018$cMailand"),
        ("18th Conference on Peat, 2018", "$aConference on Peat$n18.$d2018$cMailand"),
        ("17th Annual IEEE Conference on Peat, 2017", PEAT),
        ("18th Annual IEEE Conference on Dunes, 2018", PEAT),
        ("Peat today", PEAT),
    ],
)
def test_added_words_come_from_the_record(updated, title, wanted):
    assert updated(PEAT, *RDA, title=title) == wanted


def test_a_decision_names_the_other_places(updated):
    Path("decided.csv").write_text('row,place\n"Heidetag <3, 1990, Wien u.a.>",Wien; Graz; Linz\n', "utf-8")
    found = updated("$aHeidetag <3, 1990, Wien u.a.>", *RDA, "--decisions", "decided.csv")
    assert found == "$aHeidetag$n3.$d1990$cWien; Graz; Linz"


@pytest.mark.parametrize("rules", ["rak", "rda"])
@pytest.mark.parametrize(
    ("field", "wanted"),
    [
        (PEAT, "$aAnnual IEEE Conference on Peat$n18.$d2018$cMailand$0(DE-588)2-4"),
        ("$aJahrestagung <Moorverein, 12, 2019, Kiel>", "$aMoorverein$eJahrestagung$n12.$d2019$cKiel$0(DE-588)3-6"),
    ],
)
def test_a_rak_field_is_linked_to_an_rda_record(updated, field, wanted, rules):
    Path("gnd.pica3").write_text(GND, "utf-8")
    assert updated(field, "--rules", rules, "--authority", "gnd.pica3") == wanted


@pytest.mark.parametrize(
    ("page", "heading", "match"),
    [
        ("3. Kongress für Dünenkunde, Linz 1989", "Kongreß für Dünenkunde (3. : 1989 : Linz)", None),
        ("18th Conference on Peat, Milan 2018", "Annual IEEE Conference on Peat (18. : 2018 : Mailand)", "2-4"),
        ("2nd IEEE Symposium on Dunes, Vienna 1988", "IEEE Symposium on Dunes (2. : 1988 : Wien)", "4-8"),
        ("12. Jahrestagung des Moorvereins, 2019", "Moorverein. Jahrestagung (12. : 2019)", "3-6"),
    ],
)
def test_the_file_lends_its_spelling_but_takes_no_word(kongress, page, heading, match):
    Path("gnd.pica3").write_text(GND, "utf-8")
    found = json.loads(kongress("normalize", page, *RDA, "--authority", "gnd.pica3", "--to", "jsonl").out)
    assert (found["heading"], found["match"]) == (heading, match)


@pytest.mark.parametrize(
    ("rules", "second", "wanted"),
    [("rak", "Gera", "Reiherfestival$cGera"), ("rak", "Jena", "Reiherfestival"), ("rda", "Gera", "Reiherfestival")],
)
def test_the_town_of_a_series(kongress, rules, second, wanted):
    names = ["Reiherfestival <2, 1995, Gera>", f"Reiherfestival <3, 1997, {second}>"]
    done = kongress("series", *names, "--rules", rules, "--cataloguing", "subject", "--to", "pica3")
    assert lines(done, "008", "111")[-2:] == ["008 vif", f"111 {wanted}"]
    assert lines(done, "511") == [f"511 !AK0000003!{wanted}$4obpa"] * 2


@pytest.mark.parametrize(("rules", "wanted"), [("rak", "Bremer Herbstmesse$cBremen"), ("rda", "Bremer Herbstmesse")])
def test_the_town_of_an_swd_series(kongress, rules, wanted):
    done = kongress("normalize", "Bremen / Bremer Herbstmesse", "--rules", rules, "--to", "pica3")
    assert lines(done, "008", "111") == ["008 vif", f"111 {wanted}"]
