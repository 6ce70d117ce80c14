"""What the fields of MAB2 mean here: title records, and the authority records of the GKD."""

import re
from collections.abc import Iterator
from datetime import date

from normalize.catalogue.headings import Authority, Heading, Link, OldHeading, Status, TitleHeading
from normalize.catalogue.identifiers import Ids, read_ids
from normalize.catalogue.record import Field, Record, clean, non_sort_text
from normalize.formats.entry import RecordError
from normalize.formats.records.subfields import ALEPH, ALEPH_BODY, Coding, read_heading

HEADING_TAG = BODY_HEADING_TAG = "800"
BODY_TAGS = frozenset(map(str, range(200, 297, 4)))
SUBJECTS = frozenset(map(str, range(902, 948, 5)))
_VARIANTS = range(810, 849, 2)
_LINKS = range(850, 893, 3)
_OVERFLOW = 20
"""How often 849b may be repeated."""
_RELATIONS = {"a": "vorg", "m": "vorg", "c": "nach", "o": "nach", "b": "nazw", "d": "nazw"}
_INDICATORS = {"vorg": "a", "nach": "c", "nazw": "b"}
_QUALIFIED = re.compile(r"(.*\S) ?<([^<>]*+)>")
_WITH_SECTIONS = re.compile(r"([^<>]*[^<> ]) ?<([^<>]*\d[^<>]*+)> ?/ ?(\S.*)")
_DATED = re.compile(r"[<‹](?:[^<>]{0,200}, ?)?\d{4}(?: ?- ?\d{4})?(?:,[^<>]{0,200})?[>›]?\Z")
_GKD_NUMBER = re.compile(r"\d{1,8}-[\dX]")
_OBSOLETE = re.compile(r"veralte\w+ ansetzung|nicht mehr (?:be)?nutzen", re.IGNORECASE)
_CARRIED = re.compile(r"0(?:0\d|15|2[68]|3[06]|66|70)|80[06]|8[1-9]\d|[A-Z].*")
"""The fields that a written record has again, and those of the system that gave the record."""


def is_deleted(record: Record) -> bool:
    """Whether the record is marked as deleted."""
    return record.leader[5:6] == "d"


def coding(field: Field) -> Coding | None:
    """The subfield codes that Aleph gives a congress; None for a heading in plain text."""
    return ALEPH if field.first("e") else None


def _heading(field: Field, *, body: bool = False) -> Heading:
    if field.first("e") or field.first("k"):
        return read_heading(field, coding(field) or ALEPH_BODY, body=not field.first("e"))
    text = clean(field.content)
    if not body and (match := _WITH_SECTIONS.fullmatch(text)):
        sections = tuple(match[3].split(" / "))
        return Heading(match[1], (), match[2], rak=text, non_sort=non_sort_text(field.content), sections=sections)
    match = _QUALIFIED.fullmatch(text)
    name, qualifier = match.groups() if match else (text, None)
    return Heading(name, qualifier=qualifier, rak=text, body=body, non_sort=non_sort_text(field.content))


def _is_holdings(record: Record, field: Field) -> bool:
    """In local records 200 sums up the holdings, and exports copy that field into the title record."""
    codes = "".join(code for code, _ in field.subfields if code != "9")
    if record.leader[23:24] in ("l", "e"):
        return True
    if field.tag != "200" or field.text.strip() or not codes:
        return False
    is_run = re.match(r"\W*\d+(?:\.\d{4}|\s*-|\Z)", field.first("b"))
    return codes[0] not in "aek" or "f" in codes or codes.startswith("ab") or bool(is_run)


def link_of(record: Record, field: Field) -> str:
    """The number of the authority record that a title record's field links to."""
    return field.first("9") or (record.one(str(int(field.tag) + 2)).content if field.tag in BODY_TAGS else "")


def _ids(number: str) -> Ids:
    return Ids(gkd=number) if _GKD_NUMBER.fullmatch(number) else read_ids([number])


def linked_ids(record: Record, field: Field) -> Ids:
    """The numbers of the record that a title record's field links to."""
    return _ids(link_of(record, field))


def body_heading(record: Record, field: Field) -> Heading:
    """The heading in a field for corporate bodies."""
    return Heading("") if _is_holdings(record, field) else _heading(field, body=True)


def title_headings(record: Record) -> Iterator[TitleHeading]:
    """The congresses among the bodies, and in Aleph's coding among the subjects."""
    for index, field in enumerate(record.fields):
        is_name = field.tag in BODY_TAGS or (field.tag in SUBJECTS and field.first("e"))
        if is_name and not _is_holdings(record, field):
            heading = _heading(field)
            unsure = bool(heading.rak) and not _DATED.search(heading.rak)
            if heading.name and not heading.body and not (unsure and " / " in heading.name):
                yield TitleHeading(index, heading, linked_ids(record, field), unsure)


def title(record: Record) -> tuple[str, list[tuple[str, str]]]:
    """The tag of the title statement, and its parts, each with the ISBD mark that goes before it."""
    marks = {"331": "", "335": " : ", "341": " = ", "343": " : ", "359": " / "}
    return "331", [(mark, clean(record.one(tag).content)) for tag, mark in marks.items()]


def is_authority(record: Record) -> bool:
    """Whether it is an authority record. In a title record, 800 is a person of an added entry."""
    return record.leader[23:24] in ("k", "p", "s")


def _is_obsolete(record: Record) -> bool:
    """Whether 801a says "Veraltete Ansetzung; nicht mehr nutzen"."""
    return any(_OBSOLETE.search(field.content) for field in record.all("801") if field.indicators[:1] != "b")


def _status(record: Record) -> Status:
    if record.one("015").content or record.leader[5] == "u":
        return "redirected"
    return "deleted" if is_deleted(record) else "obsolete" if _is_obsolete(record) else ""


def _is_carried(field: Field) -> bool:
    number = int(field.tag) if field.tag.isdecimal() else 0
    if number == 801 or number - 1 in _VARIANTS:
        return field.indicators[:1] == "b"
    return bool(_CARRIED.fullmatch(field.tag)) and number - 1 not in _LINKS


def read_authority(record: Record) -> Authority | None:
    """The congress or body that a GKD record describes. Without field 066 it is taken for a congress."""
    if record.leader[23:24] != "k" or not (record.all("800") or _status(record)):
        return None
    kind = record.one("066").content[:1]
    body = bool(record.all("066")) and kind not in ("c", "d")
    variants, links = [], []
    for field in record.fields:
        number = int(field.tag) if field.tag.isdecimal() else 0
        short = field.indicators[:1] == "b" and (number == 801 or number - 1 in _VARIANTS)
        if short or number in _VARIANTS:
            variants.append(_heading(field, body=body)._replace(code="abku" if short and number != 849 else ""))
        elif number in _LINKS:
            relation = _RELATIONS.get(field.indicators[:1], "vbal")
            ids, indicator = _ids(record.one(str(number + 2)).content), field.indicators[:1] * (relation != "vbal")
            links.append(Link(relation, _heading(field, body=body), ids, indicator))
    if parent := record.one("806").content:
        links.append(Link("adue", Heading("", body=True), _ids(parent)))
    number_028 = next((field.content for field in record.all("028") if field.indicators[:1] == "b"), "")
    gkd = number_028 or _ids(record.control_number).gkd
    heading, target = _heading(record.one("800"), body=body), _ids(record.one("015").content)
    return Authority(
        heading=heading,
        ids=Ids(record.control_number, gkd=gkd),
        series=kind == "c",
        variants=tuple(variants),
        links=tuple(links),
        old=(OldHeading(heading.rak, gkd),) if heading.rak and gkd else (),
        status=_status(record),
        redirect=target,
        body_type=kind.strip("|_^") if body else "",
        countries=tuple(field.content for field in record.all("036") if body and field.content),
        search_words=tuple(clean(field.content) for field in record.all("895") if body),
        other_fields=tuple(dict.fromkeys(field.tag for field in record.fields if not _is_carried(field))),
    )


def _type_code(authority: Authority) -> str:
    """`d` for a congress with the qualifier of § 483, `c` for one without (§ 486)."""
    heading = authority.heading
    if heading.body:
        return authority.body_type or " "
    return "d" if heading.number or heading.year or (heading.places and not authority.series) else "c"


def _dates(authority: Authority) -> str:
    """When a body existed: `1891 - 1930; 1945 -`."""
    spans = (period.ends for period in authority.dates if period.relation == "datb" and authority.heading.body)
    return "; ".join(" - ".join(ends).strip() for ends in spans)


def write_authority(authority: Authority, today: date) -> Record:
    """A GKD record, from the headings' RAK forms."""
    ids = authority.ids
    forms = {authority.heading.rak: authority.heading}
    variants = [variant for variant in authority.variants if forms.setdefault(variant.rak, variant) is variant]
    short = [variant.marked(variant.rak) for variant in variants if variant.code == "abku"]
    long = [variant.marked(variant.rak) for variant in variants if variant.code != "abku"]
    parents = [link for link in authority.links if link.relation == "adue"]
    links = [link for link in authority.links if link not in parents and link.heading.rak]
    if len(long) > len(_VARIANTS) + _OVERFLOW:
        raise RecordError(f"it has {len(long)} references, and MAB2 holds {len(_VARIANTS) + _OVERFLOW}")
    if len(links) > len(_LINKS):
        raise RecordError(f"it has {len(links)} links, and MAB2 holds {len(_LINKS)}")
    fields = [
        ("001", " ", ids.best),
        ("002", "a", f"{today:%Y%m%d}"),
        ("015", " ", authority.redirect.best),
        ("028", "b", ids.gkd),
        ("030", " ", "aa1uc|m"),
        *(("036", "a", country) for country in authority.countries),
        ("066", " ", f"{_type_code(authority)}|"),
        ("800", " ", authority.heading.marked(authority.heading.rak)),
        *(("801", "b", text) for text in short),
        ("805", " ", _dates(authority)),
        *(("806", " ", link.ids.best) for link in parents[:1]),
        *((str(tag), " ", text) for tag, text in zip(_VARIANTS, long, strict=False)),
        *(("849", "b", text) for text in long[len(_VARIANTS) :]),
    ]
    for tag, link in zip(_LINKS, links, strict=False):
        fields += [
            (str(tag), link.indicator or _INDICATORS.get(link.relation, "s"), link.heading.marked(link.heading.rak)),
            (str(tag + 2), "a", link.ids.best),
        ]
    fields += [("895", " ", word) for word in authority.search_words]
    status = {"deleted": "d", "redirected": "u"}.get(authority.status, "n")
    return Record("mab2", f"00000{status}M2.01200024      k", [Field(*field) for field in fields if field[2]])
