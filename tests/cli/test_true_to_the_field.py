"""What a record's field says is in the result, or flagged; what a conversion leaves behind is named."""

import json
from pathlib import Path

import pytest

from normalize import AuthorityIndex, dedupe, normalize, series

NAME = "Tagung für Moorkunde"
WHOLE = f"{NAME} <3, 1976, Wien>"
GND = r"035 \\$a(DE-588)7-3"


def marc(*fields, kind="am"):
    lines = (f"LDR 00000n{kind} a2200000 c 4500", "001 1", *fields)
    return "".join(f"={line[:3]}  {line[4:]}\n" for line in lines) + "\n"


def title(subfields):
    return marc(f"111 2\\$a{NAME}{subfields}")


def authority(*fields):
    return marc(GND, *fields, kind="z ")


def results(kongress, text, command="normalize"):
    return [json.loads(line) for line in kongress(command, "--to", "jsonl", stdin=text).out.splitlines()]


@pytest.mark.parametrize(
    ("subfields", "qualifier"),
    [
        ("$n(3rd : 1971 : Leeds)", "<3, 1971, Leeds>"),
        ("$d(2012 : Dayton, OH)", "<2012, Dayton, Ohio>"),
        ("$nN.F. 3$d1971", "<N.F. 3, 1971>"),
        ("$n3a$d1971", "<3a, 1971>"),
        ("$n4,2$d1971", "<4,2, 1971>"),
        ("$n4$d1982-05", "<4, 1982>"),
        ("$n4$d2011-12", "<4, 2011 - 2012>"),
        ("$d1982$d1984", "<1982; 1984>"),
    ],
)
def test_figures_in_subfields(subfields, qualifier):
    assert normalize(f"$a{NAME}{subfields}").heading == f"{NAME} {qualifier}"


@pytest.mark.parametrize("command", ["normalize", "dedupe", "series"])
@pytest.mark.parametrize("subfields", ["$n1.-$d1971-", "$n4,2$d1971", "$n4$d1982-05", "$nC$d1971", "$d2011-12"])
def test_what_the_guard_rejects_is_flagged_and_gives_no_record(kongress, command, subfields):
    (result,) = results(kongress, title(subfields), command)
    assert "field_differs" in [review["code"] for review in result["review"]]
    done = kongress(command, "--to", "pica3", stdin=title(subfields))
    assert (done.out, "no record" in done.err) == ("", True)


@pytest.mark.parametrize("subfields", ["$n(3rd :$d1976 :$cVienna, Austria)", "$nIII$d1976-77", "$cWien; Graz; Linz"])
def test_what_a_rule_explains_is_not_flagged(kongress, subfields):
    assert results(kongress, title(subfields))[0]["review"] == []


def test_a_checked_row_gives_its_record(kongress):
    Path("decisions.csv").write_text(f"row,checked\n$a{NAME}$d1982-05,x\n", "utf-8")
    done = kongress("normalize", "--to", "pica3", "--decisions", "decisions.csv", stdin=title("$d1982-05"))
    assert f"111 {NAME}$d1982\n" in done.out


def test_the_old_subfield_for_the_number(kongress):
    found = results(kongress, title("$b3d$cOslo$d1965") + title("$b4th$cOslo$d1965"), "dedupe")
    assert [(one["number"], one["cluster"]) for one in found] == [("3", 1), ("4", 2)]


@pytest.mark.parametrize("command", ["normalize", "dedupe", "series"])
@pytest.mark.parametrize(
    ("text", "heading"),
    [
        (f"{WHOLE} / Sektion Torf", f"{NAME}$n3.$d1976$cWien$bSektion Torf"),
        (title("$n3$d1976$cWien$eSektion Torf"), f"{NAME}$n3.$d1976$cWien$bSektion Torf"),
        (title("$eatelier Tourbe$n3$d1976"), f"{NAME}$batelier Tourbe$n3.$d1976"),
        (title("$nN.F. 3$d1976"), f"{NAME}$nN.F. 3$d1976"),
        (title("$n3a$d1976"), f"{NAME}$n3a$d1976"),
        (authority(f"111 2\\$a{NAME}$n3$d1976$eSektion Torf"), f"{NAME}$n3.$d1976$bSektion Torf"),
        (authority(f"111 2\\$a{NAME}$n3$d1976$eWorkshop$n2"), f"{NAME}$n3.$d1976$bWorkshop$n2."),
        (authority(r"111 2\$aMoorverein$gUlm$eJahrestagung$n3$d1976"), "Moorverein$gUlm$bJahrestagung$n3.$d1976"),
    ],
)
def test_a_written_heading_is_whole(kongress, command, text, heading):
    out = kongress(command, "--to", "pica3", stdin=text).out
    assert [line for line in out.splitlines() if line[:3] in ("111", "411")] == [f"111 {heading}"]


def test_units_in_marc_and_mab2(kongress):
    assert '"e">Sektion Torf<' in kongress("normalize", "--to", "marcxml", f"{WHOLE} / Sektion Torf").out
    assert f"{WHOLE} / Sektion Torf" in kongress("normalize", "--to", "mab2", f"{WHOLE} / Sektion Torf").out
    done = kongress("normalize", "--to", "mab2", stdin=authority(r"111 2\$aMoorverein$eJahrestagung$d1976"))
    assert (done.status, done.out, "only the GND" in done.err) == (0, "", True)


def test_a_unit_is_neither_its_congress_nor_another_unit():
    names = [WHOLE, f"{WHOLE} / Sektion A", f"{WHOLE} / Sektion B"]
    assert sorted(cluster.heading for cluster in dedupe([*names, f"{WHOLE} / SEKTION A"]).clusters)[::2] == names[::2]
    index = AuthorityIndex([{"id": str(number), "name": name} for number, name in enumerate(names)])
    assert [index.match(name).match for name in (*names, f"{WHOLE} / Sektion C")] == ["0", "1", "2", None]
    found = series([*names, f"{NAME} <4, 1977, Graz> / Sektion A"]).series
    assert sorted((len(one.meetings), one.names[0].heading.partition(">")[2]) for one in found) == [
        (1, ""),
        (1, " / Sektion B"),
        (2, " / Sektion A"),
    ]


def test_units_before_the_number_stay_apart(kongress):
    text = "".join(title(f"{unit}$n3$d1976$cWien") for unit in ("", "$eWorkshop A", "$eWorkshop B"))
    assert len({one["cluster"] for one in results(kongress, text, "dedupe")}) == 3


def test_a_unit_of_a_meeting_under_a_body_is_listed(kongress):
    (result,) = results(kongress, marc(r"710 2\$aMoorverein$bTagung$n4.$d1982$cUlm$bSektion Torf"))
    assert "Sektion Torf" in result["review"][0]["message"]


def test_subfields_survive_a_round_trip(kongress):
    lines = [
        f"111 {NAME}$n3.$d1976$cMilano",
        f"411 {NAME}$n3.$d1976$cMailand",
        "411 Moortag$xGeschichte$vA$vB$5DE-17",
        "510 Moorverein$gUlm$bSektion$gSüd$4vera$X1$Z1970-1980",
        "548 $dum 1976$4datv$vgeschätzt",
        "551 Ulm$zRegion$4ortv",
        "551 Ulm$4ortv",
    ]
    there = kongress("dedupe", "--to", "marcxml", stdin="\n".join(["005 Tf1", "035 gnd/7-3", *lines]))
    back = kongress("normalize", "--to", "pica3", stdin=there.out)
    assert set(lines) <= set(back.out.splitlines())
    assert "not carried over" not in there.err + back.err


@pytest.mark.parametrize("command", ["normalize", "dedupe"])
@pytest.mark.parametrize(
    ("field", "output", "named"),
    [
        (r"040 \\$aDE-17$cDE-17$d1234$9r:DE-17", "marc", "040 $cDE-17$d1234\n"),
        (r"035 \\$a(DE-600)17-1", "pica", "035 $a(DE-600)17-1"),
        (r"510 1\$aUlm$bStadtrat$4vera", "marc", "510 first indicator 1"),
        (r"511 2\$aTorftag$tAkten$4vbal", "marc", "511 $tAkten"),
        (f"411 2\\$a{NAME}$d1976$4nafr", "marc", "$4nafr"),
        ("003 DE-17", "pica3", "no place for: 003 DE-17"),
        (r"551 \\$aUlm$zRegion$4ortv", "mab2", "related places, subdivisions"),
    ],
)
def test_what_does_not_survive_is_named(kongress, command, field, output, named):
    assert named in kongress(command, "--to", output, stdin=authority(f"111 2\\$a{NAME}$d1976", field)).err


def test_a_body_keeps_its_remarks_and_subdivisions(kongress):
    lines = ["110 Moorverein Nord$vHomepage", "410 Moorverein Nord$xGeschichte"]
    assert set(lines) <= set(kongress("body", "--to", "pica3", stdin="\n".join(["005 Tb1", *lines])).out.splitlines())


def test_a_gnd_record_keeps_its_008(kongress):
    fixed = "890418n||aznnnabbn           | ana    |c"
    assert fixed in kongress("normalize", "--to", "marc", stdin=authority(f"008 {fixed}", f"111 2\\$a{NAME}")).out


def test_variants_of_a_gkd_record_get_the_right_subfields(kongress):
    text = (
        f"### 00000nM2.01200024      k\n001 1\n800 {WHOLE}\n810 Moortag <N.F.2, 1976>\n812 Torftag <1976> / Sektion A"
    )
    out = kongress("normalize", "--to", "pica3", stdin=text).out
    assert "411 Moortag$nN.F.2$d1976\n411 Torftag$d1976$bSektion A\n" in out


@pytest.mark.parametrize(
    ("text", "name"),
    [("FN Export\nVR 1.0\nPT C\nTI Peat\nER\n", "Web of Science"), ("RT Book, Whole\nT1 Peat\n", "RefWorks")],
)
def test_a_tagged_export_is_refused(kongress, text, name):
    done = kongress("normalize", stdin=text)
    assert (done.status, name in done.err) == (2, True)


def test_the_second_of_two_equal_headers_is_named_by_its_number(kongress):
    assert "not used: 'Ort' (column 3)" in kongress("normalize", stdin=f"name,Ort,Ort\n{NAME},Ulm,Kiel\n").err


def test_a_gnd_record_gets_no_variant_that_it_did_not_have(kongress):
    written = kongress(
        "normalize", "--to", "marcxml", stdin=authority("111 2\\$aThüringer Moortag$n2.$d1999$cSuhl")
    ).out
    assert "Thüringer Moortag" in written
    assert 'tag="411"' not in written
