"""What the fields of PICA+ mean here: the GND's, and those of title records in DNB and K10plus."""

import re
from collections.abc import Iterator

from normalize.catalogue.headings import Authority, Heading, Link, OldHeading, Period, Status, TitleHeading, Upkeep
from normalize.catalogue.identifiers import Ids, Number, read_ids
from normalize.catalogue.record import Field, Record, Subfields, clean
from normalize.formats.records.gnd_pica import write_authority as write_authority
from normalize.formats.records.pica import split_expansion
from normalize.formats.records.subfields import (
    NOTE_CODES,
    PICA,
    PICA3_CONFERENCE,
    PICA_CONFERENCE,
    Coding,
    read_heading,
    subdivisions,
)

HEADING_TAG, BODY_HEADING_TAG = "030A", "029A"
BODY_TAGS = frozenset({"029A", "029E", "029F", "029G"})
NAME_TAGS = BODY_TAGS | {"030F", "041A", "044K"}
"""The fields of a title record that can hold a congress."""
_GLUED = re.compile(r"(\d{8,9}[\dX])(\D.*)")
_RAK_QUALIFIER = re.compile(r"<[^<>]*\d{4}[^<>]*>")
_STATUS: dict[str, Status] = {
    **dict.fromkeys(("d", "zd", "p"), "deleted"),
    **dict.fromkeys(("u", "zu"), "redirected"),
    **dict.fromkeys(("s", "g"), "split"),
}
"""The codes of 008@. `s`, `g` and `p` are splits: without, with a partial, and with a whole redirect."""
_CARRIED = re.compile(r"00[1-3].|004B|007[KN]|008[@AB]|010E|0(?:29|30)[A@R]|039[GI]|042B|047[AC]|06[05]R|00[1-6A-Z]")
"""The fields that a written record has again, and those of the system that gave the record."""


def is_deleted(record: Record) -> bool:
    """Whether the record is marked as deleted."""
    return _STATUS.get(record.one("008@").first("a")) == "deleted"


def coding(field: Field) -> Coding:
    """The field's subfield codes."""
    if field.tag != "030F":
        return PICA
    codes = {code for code, _ in field.subfields}  # PICA3 and a link's expansion have $n $c $d for $j $k $p
    return PICA3_CONFERENCE if codes.isdisjoint("jkp") and (field.alias or codes & set("ncd")) else PICA_CONFERENCE


def expand(field: Field) -> Field:
    """The field with the linked record's heading in subfields. A download has it in `$8`, or glued to `$9`."""
    link, expansion = field.first("9"), field.first("8")
    if glued := _GLUED.fullmatch(link):
        link, expansion = glued.groups()
    if not expansion or field.first("a"):
        return field
    name, subfields = split_expansion(expansion, "$")
    others = [(code, value) for code, value in field.subfields if code not in "89"]
    return field._replace(subfields=(("9", link), ("a", name), *subfields, *others))


def _notes(field: Field) -> Subfields:
    return tuple((code, clean(value)) for code, value in field.subfields if code in NOTE_CODES)


def _heading(field: Field) -> Heading:
    heading = read_heading(field, coding(field), body=field.tag.startswith("029"))
    remark, notes = clean(field.first("v")), list(_notes(field))
    if ("v", remark) in notes:
        notes.remove(("v", remark))
    return heading._replace(
        script=field.first("U"),
        language=field.first("L"),
        remark=remark,
        subdivisions=subdivisions(field),
        notes=tuple(notes),
    )


def linked_ids(field: Field) -> Ids:
    """The numbers of the record that a field links to."""
    source = field.first("A")
    stated = [f"{source}/{field.first('0')}"] if source in ("gnd", "gkd") else field.values("0")
    numbers = read_ids([*stated, *field.values("7"), *field.values("u")])  # K10plus has `$7gnd/…`
    return Ids(field.first("9"), numbers.gnd, numbers.gkd)


def body_heading(record: Record, field: Field) -> Heading:
    """The heading in a field for corporate bodies."""
    return _heading(expand(field))


def title_headings(record: Record) -> Iterator[TitleHeading]:
    """The conference field, the congresses among the bodies, and those among the subjects."""
    for index, field in enumerate(record.fields):
        shared = field.tag in BODY_TAGS
        if field.tag not in NAME_TAGS:
            continue
        field = expand(field)
        kind = next((value[:2] for value in field.values("7") if value.startswith("T")), "")
        if shared and field.first("b"):  # older records hold the Ordnungshilfe of a unit in $x
            field = field._replace(subfields=tuple(("c" if c == "x" else c, value) for c, value in field.subfields))
        heading = read_heading(field, coding(field))
        if not heading.name or kind not in ("Tf", "") or not (kind or shared or field.tag == "030F"):
            continue
        dated = bool(heading.year or _RAK_QUALIFIER.search(heading.rak or heading.name))
        if kind or dated or not shared:
            yield TitleHeading(index, heading, linked_ids(field))
        elif not (heading.units or heading.sections):  # as plain text, so that the rules judge whether it is a congress
            plain = heading if heading.is_qualified else heading._replace(rak=heading.name)
            yield TitleHeading(index, plain, linked_ids(field), maybe_body=True)


def title(record: Record) -> tuple[str, list[tuple[str, str]]]:
    """The tag of the title statement, and its parts, each with the ISBD mark that goes before it."""
    marks, field = {"a": " ; ", "d": " : ", "f": " = ", "h": " / "}, record.one("021A")
    parts = [(marks[code], clean(value, filing_mark=True)) for code, value in field.subfields if code in marks]
    return field.alias or field.tag, parts


def is_authority(record: Record) -> bool:
    """Whether it is an authority record."""
    kind = record.one("002@").first("0")
    return kind.startswith("T") if kind else bool(record.all("030A"))


def _values(record: Record, tag: str, code: str = "a") -> tuple[str, ...]:
    return tuple(value.strip() for field in record.all(tag) for value in field.values(code) if value.strip())


def _links(record: Record, *tags: str) -> tuple[Link, ...]:
    return tuple(Link(f.first("4"), _heading(f), linked_ids(f)) for f in map(expand, record.all(*tags)))


def _period(field: Field) -> Period:
    span = field.first("a"), field.first("b")
    ends = (field.first("c"),) if field.first("c") else span if any(span) else ()
    return Period(ends or (field.first("d"),), field.first("4"), not ends, _notes(field))


def _status(record: Record) -> tuple[Status, Ids]:
    status, target = _STATUS.get(record.one("008@").first("a")), linked_ids(expand(record.one("039I")))
    status = status or ("split" if record.all("039G") else "redirected" if target.best else "")
    return status, target if status == "redirected" else Ids()


def _upkeep(record: Record) -> Upkeep:
    source, usual = record.one("010E"), Upkeep()
    return Upkeep(
        level=record.one("002@").first("0")[2:3] or usual.level,
        creator=next(iter(_values(record, "047A", "e")), ""),
        editor=next(iter(_values(record, "047A", "r")), ""),
        language=source.first("b") or usual.language,
        rules=source.first("e"),
        subject_rules=source.first("f"),
        stocks=_values(record, "008A") or usual.stocks,
        uses=_values(record, "008B"),
    )


def read_authority(record: Record) -> Authority | None:
    """The congress or body that an authority record describes; None for a person, a subject and the like.

    What is left of a deleted or redirected record may have no heading; its name is then empty.
    """
    main, (status, target) = record.all("030A", "029A"), _status(record)
    if not (main or (status and record.one("002@").first("0").startswith(("Tf", "Tb")))):
        return None
    gnd = record.one("007K").first("0") or record.one("003U").first("a").rpartition("/")[2]
    return Authority(
        heading=_heading(main[0]) if main else Heading(""),
        ids=Ids(record.control_number, gnd),
        series="vif" in _values(record, "004B"),
        variants=tuple(_heading(field)._replace(code=field.first("4")) for field in record.all("030@", "029@")),
        links=_links(record, "030R", "029R"),
        venues=_links(record, "065R"),
        dates=tuple(period for period in map(_period, record.all("060R")) if any(period.ends)),
        old=tuple(
            OldHeading(clean(f.first("a")), f.first("0"), f.first("S"), f.first("i")) for f in record.all("047C")
        ),
        status=status,
        redirect=target,
        areas=_values(record, "042B"),
        former=tuple(Number(*map(f.first, "a0v")) for f in record.all("007N") if f.first("0")),
        upkeep=_upkeep(record),
        other_fields=tuple(dict.fromkeys(f.tag for f in record.fields if not _CARRIED.fullmatch(f.tag))),
    ).as_read()
