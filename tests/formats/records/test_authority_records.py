import io
import json
import shutil
import subprocess
from datetime import date

import pymarc
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalize.catalogue.headings import Authority, Heading, Ids, Link, OldHeading, Period
from normalize.catalogue.identifiers import Number
from normalize.catalogue.record import clean, safe
from normalize.formats.entry import RecordError
from normalize.formats.names import RECORD_OUTPUTS
from normalize.formats.records.files import AuthorityWriter

GKD = [name for name in RECORD_OUTPUTS if name.startswith("mab2")]
GND = [name for name in RECORD_OUTPUTS if name not in GKD]


def heading(name, code=""):
    return Heading(
        name, (), None, "2.", "1995-1996", ("Mailand", "Wien"), f"{name} <2, 1995 - 1996, Milano; Wien>", code
    )


AUTHORITY = Authority(
    heading=heading("Glockengießertag"),
    ids=Ids("123", "7-3", "7-3"),
    variants=(heading("GGT", "abku"), heading("Gießertag")),
    links=(Link("nach", heading("Glockentag"), Ids("456")), Link("obpa", Heading("Glockentage", rak="Glockentage"))),
    venues=(Link("ortv", Heading("Mailand")), Link("ortv", Heading("Wien"))),
    dates=(Period(("1995", "1996")),),
    areas=("XA-IT", "XA-AT-9"),
    former=(Number("gkd", "7-3"),),
    old=(OldHeading(heading("Glockengießertag").rak, "7-3"),),
)


def written(name, *authorities):
    writer, file = AuthorityWriter(name, date(2001, 2, 3)), io.BytesIO()
    with writer.open(file) as write:
        for authority in authorities:
            write(writer.render(authority))
    return file.getvalue()


def coded(authority):
    """Without the RAK forms, which the GND does not hold, and the 008, which only MARC has."""
    return authority._replace(
        upkeep=authority.upkeep._replace(fixed=""),
        heading=authority.heading._replace(rak=""),
        variants=tuple(variant._replace(rak="") for variant in authority.variants),
        links=tuple(link._replace(heading=link.heading._replace(rak="")) for link in authority.links),
    )


def test_pica3_as_a_cataloguer_types_it():
    assert written("pica3", AUTHORITY).decode().splitlines() == [
        "005 Tf7",
        "008 vie",
        "011 f",
        "035 gnd/7-3",
        "039 gkd/7-3",
        "040 $bger",
        "043 XA-IT;XA-AT-9",
        "111 Glockengießertag$n2.$d1995-1996$cMailand; Wien",
        "411 GGT$n2.$d1995-1996$cMailand; Wien$4abku",
        "411 Gießertag$n2.$d1995-1996$cMailand; Wien",
        "511 !456!Glockentag$n2.$d1995-1996$cMailand; Wien$4nach",
        "511 Glockentage$4obpa",
        "548 1995$b1996$4datv",
        "551 Mailand$4ortv",
        "551 Wien$4ortv",
        "797 123",
        "913 $Sgkd$ia$aGlockengießertag <2, 1995 - 1996, Milano; Wien>$07-3",
        "",
    ]


def test_the_fields_of_the_gkd():
    assert written("mab2-diskette", AUTHORITY).decode().splitlines()[1:] == [
        "001 7-3",
        "002a20010203",
        "028b7-3",
        "030 aa1uc|m",
        "066 d|",
        "800 Glockengießertag <2, 1995 - 1996, Milano; Wien>",
        "801bGGT <2, 1995 - 1996, Milano; Wien>",
        "810 Gießertag <2, 1995 - 1996, Milano; Wien>",
        "850cGlockentag <2, 1995 - 1996, Milano; Wien>",
        "852a456",
        "853sGlockentage",
        "",
    ]


def test_pymarc_reads_both_marc_forms_alike():
    (binary,), (xml,) = (
        pymarc.MARCReader(written("marc", AUTHORITY)),
        pymarc.parse_xml_to_array(io.BytesIO(written("marcxml", AUTHORITY))),
    )
    assert binary.as_dict()["fields"] == xml.as_dict()["fields"]
    assert len(binary["008"].data) == 40
    assert str(binary["548"]) == r"=548  \\$a1995-1996$4datv$wr"
    assert binary["913"]["0"] == "(DE-588b)7-3"


def test_references_beyond_twenty_overflow_into_849b(entries):
    variants = tuple(heading(f"Name {number}") for number in range(41))
    (entry,) = entries(written("mab2", AUTHORITY._replace(variants=variants[:23], links=())))
    tags = [field.tag + field.indicators for field in entry.record.fields[6:]]
    assert tags == [f"{tag} " for tag in range(810, 849, 2)] + ["849b"] * 3
    assert [variant.rak for variant in entry.authority.variants] == [variant.rak for variant in variants[:23]]
    with pytest.raises(RecordError, match="41 references"):
        written("mab2", AUTHORITY._replace(variants=variants))


def test_iso_2709_refuses_what_its_lengths_cannot_state():
    with pytest.raises(RecordError, match="use MARCXML"):
        written("marc", AUTHORITY._replace(heading=heading("ä" * 5000)))


@pytest.mark.parametrize("name", RECORD_OUTPUTS)
def test_series_deleted_and_redirected_records(rows, name):
    series = Authority(Heading("Glockentage", rak="Glockentage"), Ids("1"), series=True)
    gone, moved = series._replace(status="deleted"), series._replace(status="redirected", redirect=Ids("2"))
    found = [
        (row["series"], row.get("status"), row.get("redirect")) for row in rows(written(name, series, gone, moved))
    ]
    assert found == [(True, None, None), (True, "deleted", None), (True, "redirected", "2")]


@pytest.mark.parametrize("name", RECORD_OUTPUTS)
def test_a_body_is_an_authority_but_no_congress(entries, name):
    body = Heading("Glockenverein", ("Archiv",), rak="Glockenverein / Archiv", body=True)
    (entry,) = entries(written(name, Authority(body, Ids("1"))))
    assert entry.authority.heading.body
    assert entry.authority.heading.name.startswith("Glockenverein")
    assert entry.mentions == []


AWKWARD = st.sampled_from([*"$@!ƒ<>&\"'#\x1d\x1e\x1f\r\n ä‡", "$a", "$$", "]]>", "### ", "</record>", "\n\n"])
NAMES = st.lists(AWKWARD | st.characters(codec="utf-8"), max_size=8).map(lambda parts: "".join(parts) + "x")


@pytest.mark.parametrize("name", RECORD_OUTPUTS)
@settings(derandomize=True, max_examples=120, deadline=None)
@given(first=NAMES, second=NAMES)
def test_any_name_survives_and_breaks_no_record(entries, name, first, second):
    def named(form):
        return AUTHORITY._replace(heading=heading(form(first)), variants=(heading(form(second + "y")),))

    expected = named(lambda text: clean(safe(text)))
    found, after = (entry.authority for entry in entries(written(name, named(str), AUTHORITY)))
    found = found._replace(
        heading=found.heading._replace(non_sort=""), variants=tuple(v._replace(non_sort="") for v in found.variants)
    )
    if name in GND:
        assert (coded(found), coded(after)) == (coded(expected), coded(AUTHORITY))
    else:
        assert [found.heading.rak, found.variants[0].rak] == [expected.heading.rak, expected.variants[0].rak]
        assert [(link.relation, link.ids.best) for link in after.links] == [("nach", "456"), ("vbal", "")]


@pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="needs yaz-marcdump (Debian: yaz)")
@pytest.mark.parametrize("name", ["marc", "marcxml"])
def test_yaz_reads_the_marc(tmp_path, name):
    path = tmp_path / "records"
    path.write_bytes(written(name, AUTHORITY, AUTHORITY))
    done = subprocess.run(["yaz-marcdump", "-i", name, "-o", "marc", path], capture_output=True, check=True)
    assert (done.stdout, done.stderr) == (written("marc", AUTHORITY, AUTHORITY), b"")


def has_catmandu():
    probe = ["perl", "-MCatmandu::MAB2", "-e1"]
    return bool(shutil.which("catmandu")) and subprocess.run(probe, capture_output=True, check=False).returncode == 0


@pytest.mark.skipif(not has_catmandu(), reason="needs Catmandu (Debian: libcatmandu-mab2-perl)")
@pytest.mark.parametrize(("name", "kind"), [("mab2", "RAW"), ("mab2-diskette", "disk")])
def test_catmandu_reads_the_mab2(entries, name, kind):
    data = written(name, AUTHORITY, AUTHORITY)
    command = ["catmandu", "convert", "MAB2", "--type", kind, "to", "JSON"]
    done = subprocess.run(command, input=data, capture_output=True, check=True)
    theirs = [[(tag, indicator, text) for tag, indicator, _, text in r["record"][1:]] for r in json.loads(done.stdout)]
    assert theirs == [[field[:3] for field in entry.record.fields] for entry in entries(data)]
    assert done.stderr == b""
