import pytest

from normalize import check

CONGRESS = {"030 ": "aa1dc|m", "066 ": "d|", "800 ": "Moortag <3, 1980, Wien>"}
LATER = {"800 ": "Torftag <4, 1981, Wien>"}
BODY = {"066 ": " |", "800 ": "Moorverein"}


@pytest.fixture
def faults(tmp_path):
    """Check records that are a sound congress but for the given fields; None leaves one out. Ids count from 1."""

    def run(*changes):
        lines = []
        for number, change in enumerate(changes, 1):
            fields = {"001 ": str(number), **CONGRESS, **change}
            lines.append(f"### 00000{fields.pop('status', 'n')}M2.01200024      k")
            lines += [*(tag + text for tag, text in sorted(fields.items()) if text is not None), ""]
        (path := tmp_path / "gkd.mab").write_text("\n".join(lines), "utf-8")
        return [(finding.id, finding.field, finding.code) for finding in check(path)]

    return run


@pytest.mark.parametrize(
    "records",
    [
        [{}],
        [{"066 ": "c|", "800 ": "Moortag"}],
        [{"800 ": "Moortag <1, 1976 - 2, 1977>"}],
        [{**BODY, "036a": "AT", "805 ": "1891 -"}],
        [{"801b": "MT", "810 ": "Peat Day <3, 1980, Wien>", "811b": "PD"}],
        [{"850c": LATER["800 "], "852a": "2"}, {**LATER, "850a": CONGRESS["800 "], "852 ": "1"}],
        [{"850o": LATER["800 "], "852a": "2"}, LATER],
        [BODY, {**BODY, "800 ": "Moorverein / Archiv", "806 ": "1"}],
        [{}, {"status": "d", "030 ": None}, {"status": "u", "015 ": "1"}],
        [{"655 ": "http://example.org", "801a": "Quelle: Homepage am 18-08-00"}],
    ],
)
def test_sound_records(faults, records):
    assert faults(*records) == []


@pytest.mark.parametrize(
    ("change", "field", "code"),
    [
        ({"030 ": None}, "030", "field_missing"),
        ({"066 ": None}, "066", "field_missing"),
        ({"800 ": None}, "800", "field_missing"),
        ({"800a": "Torftag <1980>"}, "800", "field_repeated"),
        ({"066 ": "c|"}, "066", "type_code"),
        ({"066 ": " |"}, "066", "type_code"),
        ({"066 ": "x|"}, "066", "type_code"),
        ({"800 ": "Moortag"}, "066", "type_code"),
        ({"036a": "AT"}, "036a", "field_forbidden"),
        ({"805 ": "1980"}, "805", "field_forbidden"),
        ({"813b": "MT"}, "813b", "long_form_missing"),
        ({"655 ": "http://example.org"}, "801a", "field_missing"),
        ({"806 ": "9"}, "806", "parent_missing"),
        ({**BODY, "800 ": "Moorverein / Archiv"}, "806", "parent_missing"),
        ({"850c": LATER["800 "], "852a": "9"}, "850", "target_missing"),
        ({"status": "u", "015 ": "9"}, "015", "target_missing"),
        ({"800 ": "Moortag <3, 1980, Mailand>"}, "800", "heading_breaks_rules"),
        ({"800 ": "Moortag <3., 1980, Wien>"}, "800", "heading_breaks_rules"),
        ({"800 ": "Annual Conference on Peat <3, 1980, Wien>"}, "800", "heading_breaks_rules"),
        ({"800 ": "Wissenschaftliche Konferenz <1980, Wien>"}, "800", "heading_breaks_rules"),
    ],
)
def test_faults_of_one_record(faults, change, field, code):
    assert faults(change) == [("1", field, code)]


@pytest.mark.parametrize(
    ("records", "wanted"),
    [
        ([{"850c": LATER["800 "], "852a": "2"}, LATER], [("1", "850", "counterpart_missing")]),
        ([{"850o": "Torftag", "852a": "2"}, LATER], [("1", "850", "link_heading")]),
        ([{"850o": LATER["800 "]}, LATER], [("1", "852", "field_missing")]),
        ([{"850x": LATER["800 "], "852a": "2"}, LATER], [("1", "850", "link_kind")]),
        ([{"850o": LATER["800 "], "852a": "2"}, {**LATER, "status": "d"}], [("1", "850", "target_missing")]),
        ([{}, {}], [("1", "800", "heading_repeated"), ("2", "800", "heading_repeated")]),
        ([{}, {**LATER, "810 ": CONGRESS["800 "]}], [("1", "800", "heading_is_reference")]),
        ([{}, {**LATER, "001 ": "1"}], [("1", "001", "id_repeated")]),
        ([{}, {"066 ": "g|", "800 ": "Graz"}], [("1", "800", "place_missing")]),
        (
            [{**BODY, "800 ": "Moormuseum <Vienna>"}, {"066 ": "g|", "800 ": "Wien", "810 ": "Vienna"}],
            [("1", "800", "place_is_reference")],
        ),
        (
            [{**BODY, "810 ": "Peat Club"}, {**BODY, "800 ": "Archiv", "806 ": "1", "810 ": "Peat Club / Archive"}],
            [("2", "810", "parent_reference")],
        ),
    ],
)
def test_faults_between_records(faults, records, wanted):
    assert faults(*records) == wanted


@pytest.mark.parametrize(
    ("source", "is_right"),
    [
        ("NUC pre 56", True),
        ("T Bern, 1994", True),
        ("WoL, 1990; Vorl.", True),
        ("Am. Univ., 1987; Sitz: St. Louis", True),
        ("ABerlin, 1930", True),
        ("Chronik des Moorvereins", True),
        ("World of learning, 1990", False),
        ("Vorl; Telefonbuch Wien", False),
        ("WOL", False),
        ("XYZ 1990", False),
    ],
)
def test_the_source_abbreviations(faults, source, is_right):
    assert faults({"801a": f"Quelle: {source}"}) == [("1", "801a", "source_abbreviation")] * (not is_right)


def test_rows_are_checked_as_headings():
    rows = [{"id": "a", "name": "Moortag <1980, Wien>"}, {"id": "b", "name": "Moortag <1980, Vienna>"}, {"name": ""}]
    assert [(one.id, one.code, one.position) for one in check(rows)] == [
        ("b", "heading_breaks_rules", "row 2"),
        ("", "unreadable", "row 3"),
    ]
