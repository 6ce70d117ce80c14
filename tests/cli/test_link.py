"""`--update --authority`. The records are invented, and the right values are model-labelled."""

import csv
from pathlib import Path

import pytest

FILES = Path(__file__).with_name("authority")
SAME = None
MOOR3, MOOR4 = "$aTagung für Moorkunde$n3.$d1976$cWien", "$aTagung für Moorkunde$n4.$d1978$cMailand"
TO3, TO4 = "$0(DE-588)9100001-1", "$0(DE-588)9100002-2"


@pytest.fixture
def update(kongress):
    """Link a file twice. The second run must change nothing."""

    def run(data, *authority, options=()):
        Path("old").write_bytes(data if isinstance(data, bytes) else data.encode())
        named = [
            part for name in authority for part in ("--authority", FILES / name if (FILES / name).exists() else name)
        ]
        for source, target in (("old", "new"), ("new", "again")):
            done = kongress("normalize", "--update", *named, "-i", source, "-o", target, *options)
            assert done.status == 0, done.err
        assert Path("again").read_bytes() == Path("new").read_bytes()
        assert {note["action"] for note in notes("again")} <= {"left alone", "not linked"}
        new = Path("new").read_bytes()
        return new if isinstance(data, bytes) else new.decode(), notes("new")

    return run


def notes(name):
    with open(f"{name}.report.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def marc(*fields, leader="c"):
    return "\n".join([f"=LDR  00000nam a2200000 {leader} 4500", "=001  t1", *fields, "=245  00$aTorf", ""])


def check(update, frame, authority, old, new, action, said):
    text, found = update(frame(old), authority)
    assert text == frame(old if new is SAME else new)
    assert [note["action"] for note in found] == [action] * bool(action)
    assert all(said in note["reason"] for note in found)


@pytest.mark.parametrize(
    ("old", "new", "action", "said"),
    [
        ("$aTagung für Moorkunde <3, 1976, Wien>$4aut", f"{MOOR3}{TO3}$4aut", "linked", "9100001-1"),
        ("$aTagung fuer Moorkunde$n3$d1976", MOOR3 + TO3, "linked", ""),
        ("$aConference on Bog Science$d1976$cVienna", MOOR3 + TO3, "linked", ""),
        ("$aTagung für Morkunde$nIV$d1978$cMilano", MOOR4 + TO4, "linked", ""),
        ("$aInternationale Tagung für Moorkunde$d1976$cWien", MOOR3 + TO3, "linked", ""),
        ("$aMoorkundetagung$n4$d1978$cMailand", MOOR4 + TO4, "linked", ""),
        ("$aDeutscher Riedtag", "$aDeutscher Riedtag$0(DE-588)9100010-0", "linked", ""),
        ("$aALMOS$n5$d2005$cSeggauhof", "$aALMOS$n5.$d2005$cSeggauhof$0(DE-588)9100011-1", "linked", ""),
        (
            "$aTagung für Moorkunde$n(3 :$d1976),$jVerfasser",
            f"$aTagung für Moorkunde$n(3. :$d1976 :$cWien),{TO3}$jVerfasser",
            "linked",
            "",
        ),
        (MOOR3.replace("1976", "1976.05.12"), MOOR3.replace("1976", "1976.05.12") + TO3, "linked", ""),
        (
            "$aGesellschaft für Riedbau$eJahrestagung$n12$d2016$cCelle",
            "$aGesellschaft für Riedbau$eJahrestagung$n12.$d2016$cCelle$0(DE-588)1200000077",
            "linked",
            "",
        ),
        (MOOR3 + "$0(DE-588)9100091-9", MOOR3 + TO3, "relinked", "from 9100091-9 to 9100001-1"),
        (
            "$0(DE-588)9100003-3$0https://d-nb.info/gnd/9100003-3$0(DE-101)091000033$aMoorkundetagung$d1978$2gnd",
            f"{TO4}$0https://d-nb.info/gnd/9100002-2$0(DE-101)091000022{MOOR4}$2gnd",
            "relinked",
            "",
        ),
        ("$aMoorkundetagung$d1978$0(DE-101)091000033", MOOR4 + "$0(DE-101)091000022", "relinked", ""),
        ("$0(DE-588)9100003-3$4aut", TO4 + "$4aut", "relinked", ""),
        ("$aTorftreffen$n3$d1976$cWien" + TO3, MOOR3 + TO3, "refreshed", ""),
        (MOOR3.replace("1976", "1967") + TO3, MOOR3 + TO3, "refreshed", ""),
        (
            "$aJahrestagung der Gesellschaft für Riedbau$n12$d2016$0(DE-588)1200000077",
            "$aGesellschaft für Riedbau$eJahrestagung$n12.$d2016$cCelle$0(DE-588)1200000077",
            "refreshed",
            "",
        ),
        (MOOR3 + TO3, SAME, "", ""),
        ("$aTagung für Seenkunde$n1$d1980", "$aTagung für Seenkunde$n1.$d1980", "changed", "no record"),
        ("$aTagung für Moorkunde$n5.$d1980$cLinz", SAME, "not linked", "no record"),
        ("$aOrgelfest Nordsee <1990>", SAME, "left alone", "candidates: 9100005-5 Orgelfest Nordsee <1, 1990, Kiel>"),
        ("$aTagung für Moorkunde$n2$d1976$cWien", SAME, "left alone", "candidates: 9100001-1"),
        ("$aSymposium über Torfbrand <1970, Ulm>", SAME, "left alone", "deleted"),
        (MOOR3 + "$0(DE-588)9100004-4", SAME, "left alone", "is deleted | candidates: 9100001-1"),
        ("$aForum Wattpflege$n2$d1999$cEmden", SAME, "left alone", "split"),
        ("$aWattpflege$n2$d1999$0(DE-588)9100009-9", SAME, "left alone", "split"),
        (MOOR3 + "$0(DE-588)7-7", SAME, "left alone", "does not have | candidates: 9100001-1"),
        (MOOR3 + "$0(DE-627)091000022", SAME, "left alone", "does not have"),
        ("$aFilmwoche Nord$n9$d2001$cBonn" + TO3, SAME, "left alone", "another congress"),
        (MOOR3 + "$0(DE-588)9100012-2", SAME, "left alone", "corporate body"),
        (MOOR3 + "$0(DE-588)9100091-9$0(DE-627)123", SAME, "left alone", "(DE-627)123"),
        ("$aKolloquium über Schilfdächer$n2$d1984$cGraz", SAME, "left alone", "lacks 2"),
        ("$aKolloquium über Schilfdächer$d1984$cGraz; Linz", SAME, "left alone", "lacks Linz"),
        ("$aWorkshop über Schilfdächer$d1984$cGraz", SAME, "left alone", "9100008-8"),
        ("$aTagung für Moorkunde und Seenkunde$n3$d1976$cWien", SAME, "left alone", "9100001-1"),
        (MOOR3 + "$eSektion A", SAME, "left alone", ""),
        (f"{MOOR3}$eSektion A{TO3}", SAME, "left alone", "only a part"),
        ("$aDeutscher Riedtag$n4$d1980$0(DE-588)9100010-0", SAME, "left alone", "only a part"),
        (MOOR3 + "$0(DE-588)9100091-9$9rswk-swf", f"{MOOR3}{TO3}$9rswk-swf", "relinked", ""),
        (MOOR3 + "$0(DE-588b)9100001-1", MOOR3 + TO3, "refreshed", ""),
        (f"{MOOR3}{TO3}$0(DE-588b)9100001-1", SAME, "", ""),
        (MOOR3 + "$tBerichte$n2", f"{MOOR3}{TO3}$tBerichte$n2", "linked", ""),
        ("$6880-01" + MOOR3, SAME, "left alone", "script"),
        (MOOR3 + "$2fast", SAME, "left alone", "vocabulary"),
        (MOOR3 + "$94711", SAME, "left alone", "linked"),
    ],
)
def test_marc(update, old, new, action, said):
    check(update, lambda field: marc(f"=711  2\\{field}"), "gnd.mrk", old, new, action, said)


def test_a_record_of_other_rules_only_follows_the_links_that_it_has(update):
    old = marc("=040  \\\\$aDE-101$bger$erda", f"=111  2\\{MOOR4}", "=711  2\\$aMoortagung$d1976" + TO3)
    new, found = update(old, "gnd.mrk")
    assert new == old.replace("$aMoortagung$d1976", MOOR3)
    assert [note["action"] for note in found] == ["left alone", "refreshed"]
    assert update(old.replace("$bger", "$beng"), "gnd.mrk")[0] == old.replace("$bger", "$beng")


def test_the_heading_of_an_authority_record_is_not_linked(update):
    records = (FILES / "gnd.mrk").read_text("utf-8")
    assert update(records, "gnd.mrk")[0] == records


P3, P4 = "$9091000011$Agnd$09100001-1", "$9091000022$Agnd$09100002-2"


@pytest.mark.parametrize(
    ("authority", "old", "new", "action"),
    [
        ("gnd.pp", "029A $aTagung für Moorkunde$c3, 1976, Wien$4aut", f"029A {P3}{MOOR3}$4aut", "linked"),
        ("gnd.mrk", "029F $aTagung für Moorkunde$n3$d1976", f"029F {MOOR3}$7gnd/9100001-1", "linked"),
        ("gkd.mab", "029F $aTagung für Moorkunde$n4$d1978", f"029F {MOOR4}$7gkd/9100002-2", "linked"),
        (
            "gnd.mrk",
            "030F $aTagung für Moorkunde$j3$p1976.05.12-14",
            "030F $aTagung für Moorkunde$j3.$kWien$p1976.05.12-14$7gnd/9100001-1",
            "linked",
        ),
        (
            "gnd.pp",
            "029F/01 $9091000033$7Tf1$Vvie$Agnd$09100003-3$aMoorkundetagung$n4$d1978",
            f"029F/01 $9091000022$7Tf1$Vvie$Agnd$09100002-2{MOOR4}",
            "relinked",
        ),
        ("gnd.pp", f"029F $9091000919$Agnd$09100091-9{MOOR3}", f"029F {P3}{MOOR3}", "relinked"),
        ("gnd.pp", "029F $9091000033$4aut", "029F $9091000022$4aut", "relinked"),
        ("gnd.mrk", f"029F {MOOR3}$7gnd/9100091-9", f"029F {MOOR3}$7gnd/9100001-1", "relinked"),
        (
            "gnd.pp",
            "029A ƒ9091000033ƒ8Moorkundetagung$n4$d1978 [Tf1]ƒ4aut",
            "029A ƒ9091000022ƒ8Tagung für Moorkunde$n4.$d1978$cMailand [Tf1]ƒ4aut",
            "relinked",
        ),
        (
            "gnd.mrk",
            "029A ƒ91032325445Moortagung$n3.$d1976 ; ID: gnd/9100001-1ƒ4aut",
            "029A ƒ91032325445Tagung für Moorkunde$n3.$d1976$cWien ; ID: gnd/9100001-1ƒ4aut",
            "refreshed",
        ),
        ("gnd.pp", "029A ƒ91032325445Moorkundetagung$d1978 ; ID: gnd/9100003-3", SAME, "left alone"),
        ("gnd.pp", "029F $9091000011$aFilmwoche Nord$n9$d2001", SAME, "left alone"),
        ("gnd.pp", "029F $9091000122$7Tb1$aRiedbaugesellschaft", SAME, ""),
        ("gnd.pp", f"029F {P4}{MOOR4}", SAME, ""),
    ],
)
def test_pica(update, authority, old, new, action):
    check(update, "002@ $0Aau\n003@ $0t1\n021A $aTorf\n{}\n".format, authority, old, new, action, "")


@pytest.mark.parametrize(
    ("authority", "old", "new", "action"),
    [
        (
            "gnd.pp",
            "3100 Tagung für Moorkunde$n3$d1976$4aut",
            "3100 !091000011!Tagung für Moorkunde$n3.$d1976$cWien ; ID: gnd/9100001-1$4aut",
            "linked",
        ),
        (
            "gnd.mrk",
            "3160 Tagung für Moorkunde$n3$d1976",
            "3160 Tagung für Moorkunde$n3.$cWien$d1976$7gnd/9100001-1",
            "linked",
        ),
        (
            "gnd.pp",
            "3110 !091000033!Moorkundetagung$n4$d1978 [Tf1]$BVerfasserIn$4aut",
            "3110 !091000022!Tagung für Moorkunde$n4.$d1978$cMailand [Tf1]$BVerfasserIn$4aut",
            "relinked",
        ),
        ("gnd.pp", "3110 !091000033!", "3110 !091000022!", "relinked"),
    ],
)
def test_pica3(update, authority, old, new, action):
    check(update, "0500 Aau\n0100 t1\n{}\n4000 Torf\n".format, authority, old, new, action, "")


RAK3, RAK4 = "Tagung für Moorkunde <3, 1976, Wien>", "Tagung für Moorkunde <4, 1978, Milano>"
MAB = [
    ("gkd.mab", "200 Tagung fuer Moorkunde <1976, Wien>", f"200 {RAK3}\n202a9100001-1", "linked"),
    ("gnd.mrk", "200bTagung für Moorkunde <4, 1978>\n201 Moor", f"200b{RAK4}\n201 Moor\n202a9100002-2", "linked"),
    ("gkd.mab", "200 Deutscher Riedtag", "200 Deutscher Riedtag\n202a9100010-0", "linked"),
    ("gkd.mab", "204aMoorkundetagung <4, 1978>\n206a9100003-3", f"204a{RAK4}\n206a9100002-2", "relinked"),
    ("gnd.pp", f"200 {RAK3}\n202a9100091-9", f"200 {RAK3}\n202a9100001-1", "relinked"),
    ("gkd.mab", "200 Riedfreunde\n202a9100010-0", "200 Deutscher Riedtag\n202a9100010-0", "refreshed"),
    (
        "gnd.mrk",
        "200 Riedbautagung <12, 2016, Celle>\n202a1200000077",
        "200 Gesellschaft für Riedbau / Jahrestagung <12, 2016, Celle>\n202a1200000077",
        "refreshed",
    ),
    ("gkd.mab", "200 Symposium über Torfbrand <1970>\n202a9100004-4", SAME, "left alone"),
    ("gkd.mab", "200 Riedbaugesellschaft\n202a9100012-2", SAME, ""),
    (
        "gnd.mrk",
        "200b$eTagung für Moorkunde$n3$d1976",
        "200b$eTagung für Moorkunde$n3.$d1976$cWien$9(DE-588)9100001-1",
        "linked",
    ),
    (
        "gnd.mrk",
        "902 $eMoorkundetagung$d1978$9(DE-588)9100003-3",
        "902 $eTagung für Moorkunde$n4.$d1978$cMailand$9(DE-588)9100002-2",
        "relinked",
    ),
]


@pytest.mark.parametrize(("authority", "old", "new", "action"), MAB)
def test_mab2(update, authority, old, new, action):
    check(update, "### 00000nM2.01200024      h\n001 t1\n{}\n331 Torf\n".format, authority, old, new, action, "")


def band(fields):
    body = "".join(f"{field}\x1e" for field in fields).encode() + b"\x1d"
    return b"%05dnM2.01200024      h%s\n" % (24 + len(body), body)


def diskette(fields):
    return "\r\n".join(["### 00000nM2.01200024      h", *fields, ""]).encode("cp850")


def mabxml(fields):
    texts = (
        f'  <feld nr="{one[:3]}" ind="{one[3]}">{one[4:].replace("<", "&lt;").replace(">", "&gt;")}</feld>\n'
        for one in fields
    )
    return (
        f'<datei>\n<datensatz typ="h" status="n" mabVersion="M2.0">\n{"".join(texts)}</datensatz>\n</datei>\n'.encode()
    )


@pytest.mark.parametrize("syntax", [band, diskette, mabxml])
def test_every_form_of_mab2_gains_its_number_fields(update, syntax):
    old = ["001 t1", "200 Tagung für Moorkunde <1976>", f"204a{RAK4}", "331 Torf"]
    new = ["001 t1", f"200 {RAK3}", "202a9100001-1", f"204a{RAK4}", "206a9100002-2", "331 Torf"]
    assert update(syntax(old), "gkd.mab")[0] == syntax(new)


def test_iso_2709_in_processes(update):
    pymarc = pytest.importorskip("pymarc")
    record = pymarc.Record(force_utf8=True, leader="00000nam a2200000 c 4500")
    record.add_field(pymarc.Field("111", ["2", " "], [pymarc.Subfield("a", RAK4)]))
    new, _ = update(record.as_marc() * 600, "gnd.mrk", options=["--jobs", 2])
    assert [str(one["111"]) for one in pymarc.MARCReader(new)] == [f"=111  2\\{MOOR4}{TO4}"] * 600


def test_a_later_delivery_wins(update):
    head = "=LDR  00000cz  a2200000nc 4500\n=035  \\\\$a(DE-588)"
    Path("week.mrk").write_text(
        f"{head}9100001-1\n=111  2\\$aMoortag$n3.$d1976$cWien\n\n{head}9100002-2\n=682  \\\\$iLöschung\n", "utf-8"
    )
    new, found = update(marc(f"=111  2\\{MOOR3}{TO3}", f"=711  2\\{MOOR4}{TO4}"), "gnd.mrk", "week.mrk")
    assert new == marc(f"=111  2\\$aMoortag$n3.$d1976$cWien{TO3}", f"=711  2\\{MOOR4}{TO4}")
    assert [note["action"] for note in found] == ["refreshed", "left alone"]


@pytest.mark.parametrize(
    ("table", "link"),
    [
        (f'id,name\nk7,"{RAK4}"\n', "$0k7"),
        ("id,name\n(DE-588)9100002-2,Tagung für Moorkunde (4. : 1978 : Mailand)\n", TO4),
        ("id,name\n(DE-588)9100002-2,Tagung für Moorkunde / 4. / 1978 / Mailand\n", TO4),
        ("id,name,number,year,place\nhttps://d-nb.info/gnd/9100002-2,Tagung für Moorkunde,4,1978,Mailand\n", TO4),
    ],
)
def test_a_table_as_the_authority_file(update, table, link):
    Path("table.csv").write_text(table, "utf-8")
    assert update(marc("=111  2\\$aTagung für Moorkunde$n4"), "table.csv")[0] == marc(f"=111  2\\{MOOR4}{link}")


def test_decisions_settle_doubtful_fields(update):
    Path("decisions.csv").write_text(
        f"row,match\nOrgelfest Nordsee <1990>,9100006-6\n9100004-4,9100001-1\n{MOOR4},none\nWeinfest <1970>,4711\n",
        "utf-8",
    )
    old = ["$aOrgelfest Nordsee <1990>", "$aTorfbrand$0(DE-588)9100004-4", MOOR4, "$aWeinfest <1970>"]
    new = ["$aOrgelfest Nordsee$n2.$d1990$cHusum$0(DE-588)9100006-6", MOOR3 + TO3, *old[2:]]
    before, after = (marc(*(f"=711  2\\{field}" for field in fields)) for fields in (old, new))
    text, found = update(before, "gnd.mrk", options=["--decisions", "decisions.csv"])
    assert text == after
    assert [note["action"] for note in found] == ["linked", "relinked", "not linked", "left alone"]


def test_a_shortened_name_needs_more_than_a_year(update):
    Path("table.csv").write_text('id,name,variants\nk1,"Deutscher Moortag <3, 1976, Ulm>",Moortag\n', "utf-8")
    new, found = update(marc("=111  2\\$aMoortag$d1976", "=711  2\\$aMoortag$d1976$cUlm"), "table.csv")
    assert [note["action"] for note in found] == ["left alone", "linked"]
    assert new.count("$0k1") == 1
