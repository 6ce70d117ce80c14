"""One invented congress in each syntax: reading, damage, and changing its field."""

import gzip
import io
import json
import random
from html import escape

import pymarc
import pytest

from normalize.catalogue.headings import Heading
from normalize.formats.charsets import iso5426, marc8
from normalize.formats.entry import MAX_RECORD, FormatError, ReadOptions, RecordError
from normalize.formats.reading import open_source
from normalize.formats.records.mending import with_heading

CODED, RAK = "$aTagung für Moorkunde$n3$d1976$cWien", "Tagung für Moorkunde <3, 1976, Wien>"
NEW = Heading("Tagung über Böden", (), None, "4.", "1977", ("Köln",), "Tagung über Böden <4, 1977, Köln>")
LABEL = "00000nM2.01200024      h"


def marc(leader="00000nam a2200000 c 4500", encode=str.encode):
    record = pymarc.Record(leader=leader)
    parts = [(part[0], part[1:]) for part in CODED.split("$")[1:]]
    subfields = [pymarc.Subfield(code, encode(value).decode("latin-1")) for code, value in parts]
    record.add_field(pymarc.Field("001", data="r1"), pymarc.Field("111", ["2", " "], subfields))
    record.leader[9], record.to_unicode = " ", False
    data = record.as_marc()
    return data[:9] + leader[9].encode() + data[10:]


def xml_field(attributes, text=CODED, prefix=""):
    parts = "".join(f'<{prefix}subfield code="{p[0]}">{p[1:]}</{prefix}subfield>' for p in text.split("$")[1:])
    return f"<{prefix}datafield {attributes}>{parts}</{prefix}datafield>"


def marcxml(prefix=""):
    fields = f'<{prefix}controlfield tag="001">r1</{prefix}controlfield>' + xml_field('tag="111"', prefix=prefix)
    return f"<{prefix}record><{prefix}leader>00000nam a2200000 c 4500</{prefix}leader>{fields}</{prefix}record>"


def thrice(record, before="", after=""):
    return before + record * 3 + after


def aleph(leader, field):
    return "".join(f"00000000{n} LDR   L {leader}\n00000000{n} 001   L r1\n00000000{n} {field}\n" for n in "123")


SRU = "<searchRetrieveResponse><records>", "</records></searchRetrieveResponse>"
BAND = f"{LABEL}001 r1\x1e030 b|1dcz\x1e200b{RAK}\x1e\x1d\n"
DISKETTE = f"### {LABEL}\r\n001 r1\r\n200b{RAK}\r\n\r\n"
PICA = f"002@ $0Aau\n003@ $0r1\n029F $7Tf1{CODED}\n\n"
NORMALIZED = PICA.replace("$", "\x1f").replace("\n\n", "\n").replace("\n", "\x1e")
WINIBW = "SET: S2 [3] TTL: 1  PPN: r1  SEITE1 .\r\n\r\nEingabe: 0001:01-01-01 Änderung: 0001:01-01-01\r\n"
ALEPH_CODED = CODED.replace("$a", "$e")
TEXTS = {
    "marcxml": thrice(marcxml(), "<!-- <record><leader/></record> --><collection>", "</collection>"),
    "marcxml in SRU": thrice(f"<record><recordData>{marcxml('m:')}</recordData></record>", *SRU),
    "marcxml in OAI": thrice(f"<record><header/><metadata>{marcxml()}</metadata></record>", "<OAI-PMH>", "</OAI-PMH>"),
    "aleph marc": aleph("00000nam^a2200000^c^4500", "1112  L " + CODED.replace("$", "$$")),
    "aleph mab2": aleph(LABEL, "200b  L " + ALEPH_CODED.replace("$", "$$")),
    "mrk": thrice(f"=LDR  00000nam\\a2200000\\c\\4500\r\n=001  r1\r\n=111  2\\{CODED}\r\n\r\n"),
    "mrk with mnemonics": thrice(str(pymarc.Record(marc())).replace("ü", "{uml}u").replace(" a22", "  22") + "\n"),
    "json lines": thrice(pymarc.Record(marc()).as_json() + "\n"),
    "json array": json.dumps([pymarc.Record(marc()).as_dict()] * 3, indent=2, ensure_ascii=False),
    "band": thrice(BAND),
    "diskette": thrice(DISKETTE),
    "mabxml": thrice(
        f'<datensatz typ="h"><feld nr="001" ind=" ">r1</feld><feld nr="200" ind="b">{escape(RAK)}</feld></datensatz>',
        "<datei>",
        "</datei>",
    ),
    "aleph mab xml": thrice(
        f"<record><leader>{LABEL}</leader>"
        + xml_field('tag="001" ind1="-"', "$ar1")
        + xml_field('tag="200" ind1="b"', ALEPH_CODED)
        + "</record>"
    ),
    "pica": thrice(PICA),
    "pica normalized": thrice(NORMALIZED + "\n"),
    "pica binary": thrice(NORMALIZED + "\x1d"),
    "pica import": thrice("\x1d\n" + "".join(f"\x1e{field}\n" for field in NORMALIZED.split("\x1e")[:-1])),
    "winibw": thrice(WINIBW + PICA.replace("$", "ƒ").replace("\n", "\r\n")),
    "pica xml": thrice("<record>" + xml_field('tag="003@"', "$0r1") + xml_field('tag="029A"') + "</record>", *SRU),
    "pica3": thrice(f"{WINIBW}0500 Aau\n3100 {CODED[2:]}\n4000 Torf\n\n"),
}
FILES = {
    **{name: text.encode() for name, text in TEXTS.items()},
    "marc": marc() * 3,
    "marc with line ends": (marc() + b"\r\n") * 3,
    "marc-8": marc("00000nam  2200000 c 4500", marc8.encode) * 3,
    "utf-8 that claims marc-8": marc("00000nam  2200000 c 4500") * 3,
    "band in ISO 5426": iso5426.encode(TEXTS["band"]),
    "diskette in cp850": TEXTS["diskette"].encode("cp850"),
    "winibw in cp1252": TEXTS["winibw"].encode("cp1252"),
    "marcxml in Latin-1": ('<?xml version="1.0" encoding="ISO-8859-1"?>' + TEXTS["marcxml"]).encode("latin-1"),
}
each_file = pytest.mark.parametrize("data", FILES.values(), ids=FILES)


def opened(data):
    with open_source(io.BytesIO(data)) as source:
        return source.layout, list(source.pieces)


def assert_three_congresses(found):
    assert len(found) == 3
    assert {(row["record"], row["name"]) for row in found} in ({("r1", CODED)}, {("r1", RAK)})


@each_file
def test_each_syntax_is_told_by_content(rows, data):
    assert_three_congresses(rows(data))
    assert rows(gzip.compress(data)) == rows(data)


@pytest.mark.parametrize("name", ["marcxml", "diskette", "pica", "winibw", "pica3", "aleph marc", "mrk", "json array"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_records_saved_by_an_editor(rows, name, encoding):
    assert_three_congresses(rows(TEXTS[name].encode(encoding)))


def test_sru_with_records_packed_as_strings(rows):
    assert_three_congresses(
        rows(thrice(f"<record><recordData>{escape(marcxml())}</recordData></record>", *SRU).encode())
    )


@each_file
def test_records_across_block_borders(rows, data, monkeypatch):
    expected = rows(data)
    monkeypatch.setattr("normalize.formats.reading.peek", lambda blocks: (data, (bytes([b]) for b in b"".join(blocks))))
    assert rows(data) == expected


@each_file
def test_a_changed_field_is_the_only_change(rows, data):
    layout, pieces = opened(data)
    piece = next(piece for piece in pieces if piece.state == "whole")
    entry = layout.read(piece)
    index = entry.mentions[0].field
    patched = layout.decode.syntax.patch(piece.data, entry.record, {index: with_heading(entry.record, index, NEW)})
    changed, *others = rows(data.replace(piece.data, patched, 1))
    assert changed["name"] in (NEW.rak, NEW._replace(rak="").text)
    assert others == rows(data)[1:]
    start, end = entry.record.fields[index].span
    assert patched.endswith(piece.data[end:])
    assert layout.format == "marc" or patched[5:start] == piece.data[5:start]


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("marc", marc()[:5], b"00150", "states 150 bytes"),
        ("marc", b"1110", b"111x", "directory"),
        ("marc", b"Wien\x1e\x1d", b"", "cut off"),
        ("marc", "ü".encode(), b"\xff\xff", "0xFF"),
        ("marcxml", b"Wien</subfield>", b"Wien", "not well-formed"),
        ("marcxml", b"</datafield></record>", b"", "not well-formed"),
        ("band", b"\x1e\x1d\n", b"", "cut off"),
        ("mrk", b"=111", b"?", "not a field"),
        ("json lines", b'"Wien"', b'"Wien', "not valid JSON"),
        ("json array", b'"Wien"', b"7", "not a field of MARC-in-JSON"),
        ("band", b"M2.0", b"????", "not a MAB2 label"),
        ("diskette", b"200b", b"?", "not a field"),
        ("aleph marc", b"000000001 111", b"?", "not a field"),
        ("pica", b"029F ", b"?", "not a field"),
        ("pica normalized", b"\x1e\n", b"\n", "cut off"),
        ("pica3", b"3100 ", b"?", "not a field"),
    ],
)
def test_the_records_after_a_damaged_one_are_read(rows, name, old, new, message):
    error, *rest = rows(FILES[name].replace(old, new, 1))
    assert message in error
    assert rest == rows(FILES[name])[1:]


def test_xml_that_ends_between_records_is_reported(rows):
    assert "cut off before </collection>" in rows(FILES["marcxml"].removesuffix(b"</collection>"))[3]


def test_a_json_array_that_ends_between_records_is_reported(rows):
    assert "cut off" in rows(FILES["json array"].removesuffix(b"]"))[3]


def test_an_unclosed_comment_hides_nothing(rows):
    _, error = rows(FILES["marcxml"].replace(b"</record><record>", b"</record><!--<record>", 1))
    assert "not well-formed" in error


@pytest.mark.parametrize("entity", ['"Wien"', 'SYSTEM "titles.xml"'])
def test_entities_are_not_expanded(rows, entity):
    data = f"<!DOCTYPE collection [<!ENTITY e {entity}>]>" + TEXTS["marcxml"].replace("Wien", "&e;", 1)
    error, *rest = rows(data.encode())
    assert "entities are not expanded" in error
    assert len(rest) == 2


@pytest.mark.parametrize("name", ["marc", "marcxml", "band", "diskette", "aleph marc", "pica", "pica normalized"])
def test_a_record_over_the_limit_is_refused_and_kept(rows, name):
    data = FILES[name].replace(b"Wien", b"@", 1).replace(b"Wien", b"x" * 2 * MAX_RECORD, 1).replace(b"c@", b"cWien")
    data = data.replace(b">@", b">Wien").replace(b" @", b" Wien")
    first, error, last = rows(data)
    assert "limit of 4 MiB" in error
    assert first == last
    pieces = opened(data)[1]
    assert b"".join(piece.data for piece in pieces) == data
    assert max(len(piece.data) for piece in pieces) < 2.1 * MAX_RECORD


def mutate(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(data))
        byte = bytes([chance.choice([*b"\x1b\x1d\x1e\x1f\n\r$<>&!/0 ", chance.randrange(256)])])
        data[at : at + chance.choice([0, 1, 1, 9])] = chance.choice([b"", byte, byte, data[at // 2 : at]])
    return bytes(data)


TABLES = {
    "csv": 'id;name\n1;"Tagung für ""Torf""\n1976"\n2;Orgeltage\n'.encode("cp1252") * 2,
    "jsonl": '{"name": "Tagung für Torf", "year": 1976}\n'.encode() * 3,
}


@pytest.mark.parametrize("data", (FILES | TABLES).values(), ids=FILES | TABLES)
def test_mutations_give_rows_or_clear_errors_and_lose_no_byte(data):
    chance, read = random.Random(1), 0
    for _ in range(150):
        damaged = mutate(data, chance)
        try:
            with open_source(io.BytesIO(damaged), options=ReadOptions(titles=chance.random() < 0.2)) as source:
                pieces = list(source.pieces)
        except FormatError:
            continue
        entries = [source.layout.read(piece) for piece in pieces]
        read += sum(bool(entry.mentions and not entry.error) for entry in entries)
        if source.layout.unit == "record":
            assert b"".join(piece.data for piece in pieces).startswith(damaged)
    assert read > 100


@pytest.mark.parametrize(
    ("field", "row"),
    [
        (
            "1112  L $$aSymposium on Peat.$$n(3rd :$$d1978 :$$cTokyo, Japan ;$$cKyoto (Japan)).",
            {"name": "$aSymposium on Peat$n3rd$d1978$cTokyo, Japan; Kyoto (Japan)"},
        ),
        ("7112  L $$a<<Die>> Moortage$$d(1978)$$tBericht$$n2", {"name": "$aDie Moortage$d1978"}),
        ("6112  L $$eMoortage$$hGoslar$$9(DE-588)7-3", {"id": "7-3", "name": "$aMoortage$gGoslar"}),
        ("8112  L $$aMoorverein$$eTagung$$d1978", {"name": "Tagung", "year": "1978", "organiser": "Moorverein"}),
        ("1112  L $$aUS$ and Euro Forum$$d1978", {"name": "US$ and Euro Forum (1978)"}),
    ],
)
def test_marc_headings(rows, field, row):
    assert rows(aleph("00000nam^a2200000^a^4500", field).encode())[0] == {"record": "r1", "field": field[:3], **row}


@pytest.mark.parametrize(
    ("field", "names"),
    [
        ("030F ƒaDie @Moortageƒj2ƒkCelleƒp2017.09.13-15", ["$aDie Moortage$n2$d2017$cCelle"]),
        ("029A ƒ9123456789Moortage$n2.$d2017 ; ID: gnd/7-3ƒ4aut", ["$aMoortage$n2.$d2017"]),
        ("029F/01 $9123456789$8Moortage$$d2017 [Tf1]", ["$aMoortage$d2017"]),
        ("030F\xa0$aMoortage\x00", ["$aMoortage"]),
        ("029F $7Tb1$aMoorverein", []),
        ("041A $7Tf1$aMoortage", ["$aMoortage"]),
        ("041A $aMoor", []),
    ],
)
def test_pica_headings(rows, field, names):
    assert [row["name"] for row in rows(f"003@ $0r1\n{field}\n".encode())] == names


def test_mab2_does_not_say_what_is_a_congress(entries):
    fields = f"200 ¬Der¬ Moorverein\n202a7-3\n204b{RAK}\n208bMoorverein / Vorstand\n800 Meier, Anna\n"
    (entry,) = entries(f"### {LABEL}\n{fields}".encode("cp850"))
    found = [(mention.row.get("id"), mention.row["name"], mention.maybe_body) for mention in entry.mentions]
    assert found == [("7-3", "Der Moorverein", True), (None, RAK, False)]


@pytest.mark.parametrize(
    "text",
    [
        aleph("00000nam^a2200000^a^4500", "24500 L $$aDer Torf :$$b3. Moortage /$$chrsg. von A. Meier"),
        aleph("00000nam^a2200000^c^4500", "24500 L $$a<<Der>> Torf$$b3. Moortage$$chrsg. von A. Meier"),
        f"### {LABEL}\n331 \x98Der\x9c Torf\n335 3. Moortage\n359 hrsg. von A. Meier\n",
        "021A $aDer @Torf$d3. Moortage$hhrsg. von A. Meier\n",
        "0500 Aau\n4000 Der @Torf : 3. Moortage / hrsg. von A. Meier\n",
    ],
)
def test_title_statements(rows, text):
    assert rows(text.encode(), titles=True)[0]["name"] == "Der Torf : 3. Moortage / hrsg. von A. Meier"


def test_a_change_keeps_other_subfields_marks_and_decomposed_letters(entries):
    (entry,) = entries("021A $aBo\u0308den\n030F $8x$aDie @Moortage$j2$kCologne$p2017.09.13-15$vNote\n".encode())
    field = with_heading(entry.record, 1, Heading("Die Moortage", (), None, "2.", "2017", ("Köln",)))
    assert "".join(f"${code}{value}" for code, value in field.subfields) == (
        "$8x$aDie @Moortage$j2.$kKo\u0308ln$p2017.09.13-15$vNote"
    )


@pytest.mark.parametrize(
    ("field", "reason"),
    [("029A $9123456789$8Moortage$$d2017", "only a link"), ("029A $aVerein$bTagung$d2017", "under")],
)
def test_fields_that_must_be_left_alone(entries, field, reason):
    with pytest.raises(RecordError, match=reason):
        with_heading(entries(field.encode())[0].record, 0, NEW)


def test_a_wrong_format_is_named(rows):
    with pytest.raises(FormatError, match="holds mab2 records, not marc"):
        rows(FILES["band"], format="marc")
