"""What the fields of PICA+ mean here: the GND's, and those of title records in DNB and K10plus."""

import re
from collections.abc import Iterator
from datetime import date

from normalize.catalogue.headings import Authority, Heading, Ids, Link, OldHeading, TitleHeading
from normalize.catalogue.record import Field, Record, clean, make_field
from normalize.formats.records.pica import split_plain
from normalize.formats.records.subfields import PICA, PICA_CONFERENCE, Coding, read_heading, write_heading, year_spans

HEADING_TAG, BODY_HEADING_TAG = "030A", "029A"
BODY_TAGS = frozenset({"029A", "029E", "029F", "029G"})
_GLUED = re.compile(r"(\d{8,9}[\dX])(\D.*)")
_EXPANSION_END = re.compile(r" ; ID: (?:gnd/)?(\S+)| \[(T[a-z])\w*\]")
_RAK_QUALIFIER = re.compile(r"<[^<>]*\d{4}[^<>]*>")
_STATUS = {"d": "deleted", "zd": "deleted", "u": "redirected", "zu": "redirected"}


def is_deleted(record: Record) -> bool:
    """Whether the record is marked as deleted."""
    return _STATUS.get(record.one("008@").first("a")) == "deleted"


def coding(field: Field) -> Coding:
    """The field's subfield codes."""
    return PICA_CONFERENCE if field.tag == "030F" else PICA


def _expand(field: Field) -> Field:
    """The field with the linked record's heading in subfields. A download has it in `$8`, or glued to `$9`."""
    link, expansion = field.first("9"), field.first("8")
    if glued := _GLUED.fullmatch(link):
        link, expansion = glued.groups()
    if not expansion or field.first("a"):
        return field
    ends = list(_EXPANSION_END.finditer(expansion))
    name, subfields = split_plain(expansion[: ends[0].start()] if ends else expansion, "$")
    facts = [pair for end in ends for pair in ((("A", "gnd"), ("0", end[1])) if end[1] else (("7", end[2]),))]
    others = [(code, value) for code, value in field.subfields if code not in "89"]
    return field._replace(subfields=(("9", link), ("a", name), *subfields, *facts, *others))


def _heading(field: Field) -> Heading:
    return read_heading(field, coding(field), body=field.tag.startswith("029"))


def _linked_ids(field: Field) -> Ids:
    return Ids(field.first("9"), field.first("0") if field.first("A") == "gnd" else "")


def body_heading(record: Record, field: Field) -> Heading:
    """The heading in a field for corporate bodies."""
    return _heading(_expand(field))


def title_headings(record: Record) -> Iterator[TitleHeading]:
    """The conference field, the congresses among the bodies, and those among the subjects."""
    for index, field in enumerate(record.fields):
        shared = field.tag in BODY_TAGS
        if not (shared or field.tag in ("030F", "041A", "044K")):
            continue
        field = _expand(field)
        kind, heading = field.first("7")[:2], _heading(field)._replace(body=False)
        if not heading.name or kind not in ("Tf", "") or not (kind or shared or field.tag == "030F"):
            continue
        dated = bool(heading.year or _RAK_QUALIFIER.search(heading.name))
        if kind or dated or not shared:
            yield TitleHeading(index, heading, _linked_ids(field))
        elif not heading.units:  # as plain text, so that the rules decide whether it is a congress
            plain = heading if heading.is_qualified else heading._replace(rak=heading.name)
            yield TitleHeading(index, plain, _linked_ids(field), maybe_body=True)


def title(record: Record) -> tuple[str, list[tuple[str, str]]]:
    """The tag of the title statement, and its parts, each with the ISBD mark that goes before it."""
    marks, field = {"a": " ; ", "d": " : ", "f": " = ", "h": " / "}, record.one("021A")
    parts = [(marks[code], clean(value, filing_mark=True)) for code, value in field.subfields if code in marks]
    return field.alias or field.tag, parts


def is_authority(record: Record) -> bool:
    """Whether it is an authority record."""
    kind = record.one("002@").first("0")
    return kind.startswith("T") if kind else bool(record.all("030A"))


def read_authority(record: Record) -> Authority | None:
    """The congress or body that an authority record describes; None for a person, a subject and the like."""
    if not (main := record.all("030A", "029A")):
        return None
    numbers = {field.first("a"): field.first("0") for field in reversed(record.all("007N"))}
    gnd = record.one("007K").first("0") or record.one("003U").first("a").rpartition("/")[2]
    status, target = _STATUS.get(record.one("008@").first("a")), _linked_ids(_expand(record.one("039I")))
    return Authority(
        heading=_heading(main[0]),
        ids=Ids(record.control_number, gnd, numbers.get("gkd", "")),
        series=any("vif" in value for value in record.one("004B").values("a")),
        variants=tuple(_heading(field)._replace(code=field.first("4")) for field in record.all("030@", "029@")),
        links=tuple(Link(f.first("4"), _heading(f), _linked_ids(f)) for f in map(_expand, record.all("030R", "029R"))),
        venues=tuple(clean(_expand(f).first("a")) for f in record.all("065R") if f.first("4") == "ortv"),
        old=tuple(
            OldHeading(clean(f.first("a")), f.first("0"), f.first("S"), f.first("i")) for f in record.all("047C")
        ),
        status="redirected" if target.best or status == "redirected" else "deleted" if status else "",
        redirect=target,
    )


def _links(ids: Ids) -> list[tuple[str, str]]:
    return [("9", ids.local or ids.gkd), ("A", ids.gnd and "gnd"), ("0", ids.gnd)]


def _name_field(letter: str, heading: Heading, code: str = "", ids: Ids = Ids()) -> Field:  # noqa: B008
    tag = ("029" if heading.body else "030") + letter
    return make_field(tag, "", *_links(ids), *write_heading(heading, PICA), ("4", code))


def write_authority(authority: Authority, today: date) -> Record:
    """A GND record, its fields in the order of their PICA3 tags. The system that loads it adds the dates."""
    heading, ids = authority.heading, authority.ids
    general, specific = ("Tb1" if heading.body else "Tf1"), authority.entity_code
    fields = [
        make_field("002@", "", ("0", general)),
        make_field("004B", "", ("a", specific)),
        make_field("008@", "", ("a", {"deleted": "d", "redirected": "u"}.get(authority.status))),
        make_field("008A", "", ("a", "f")),
        make_field("007K", "", ("a", ids.gnd and "gnd"), ("0", ids.gnd)),
        make_field("007N", "", ("a", ids.gkd and "gkd"), ("0", ids.gkd)),
        _name_field("A", heading),
        *(_name_field("@", variant, variant.code) for variant in authority.variants),
        *(_name_field("R", link.heading, link.relation, link.ids) for link in authority.links),
        *(
            make_field("060R", "", *zip("ab" if len(span) == 2 else "c", span, strict=True), ("4", "datv"))
            for span in year_spans(heading.year)
        ),
        *(make_field("065R", "", ("a", venue), ("4", "ortv")) for venue in authority.venues),
        make_field("039I", "", *_links(authority.redirect)),
        make_field("003@", "", ("0", ids.local or ids.best)),
        *(
            make_field("047C", "", ("S", o.source), ("i", o.indicator), ("a", o.text), ("0", o.id))
            for o in authority.old
        ),
    ]
    return Record("pica", "", [field for field in fields if field.subfields])
