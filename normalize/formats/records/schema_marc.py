"""What the fields of MARC 21 mean here, with the GND's usage."""

import re
from collections.abc import Iterator

from normalize.catalogue.headings import Authority, Heading, Link, OldHeading, Period, Status, TitleHeading, Upkeep
from normalize.catalogue.identifiers import Ids, Number, read_ids
from normalize.catalogue.record import Field, Record, Subfields, clean
from normalize.formats.records.gnd_marc import write_authority as write_authority
from normalize.formats.records.subfields import (
    ALEPH,
    ALEPH_BODY,
    MARC,
    MARC_BODY,
    NOTE_CODES,
    Coding,
    read_heading,
    subdivisions,
)
from normalize.text.fold import fold

HEADING_TAG, BODY_HEADING_TAG = "111", "110"
BODY_TAGS = frozenset({"110", "610", "710", "810"})
MEETING_TAGS = frozenset({"111", "611", "711", "811"})
_NUMBER = re.compile(r"\W*(?:\d|[IVXL]+\b)")
_CARRIED = re.compile(r"00\d|035|04[023]|07[59]|093|[145]1[01]|548|551|682|913|[A-Z].*")
"""The fields that a written record has again, and those of the system that gave the record."""


def is_deleted(record: Record) -> bool:
    """Whether the record is marked as deleted."""
    return record.leader[5:6] in ("d", "s", "x") or record.one("DEL").content == "Y"


def is_unimarc(record: Record) -> bool:
    """UNIMARC has MARC 21's syntax, but its title or heading is in 2XX and its coded data in 100."""
    if record.schema != "marc" or record.leader[20:22] != "45" or record.all("008", "245"):
        return False
    is_coded = re.match(r"\d{8}[a-z|].{12}", record.one("100").first("a"))
    return bool(is_coded or record.one("200").first("a") or (record.leader[22:24] != "00" and record.all("210")))


def is_punctuated(record: Record) -> bool:
    """Whether the record may store punctuation between its subfields. The GND's records do not."""
    if record.leader[6:7] == "z":
        return record.one("040").first("b") not in ("", "ger") or record.one("008").text[10:11] in tuple("abcd")
    return record.leader[18:19] not in ("c", "n")


def coding(field: Field) -> Coding:
    """The field's subfield codes: MARC's own, or those that Aleph gives the GND."""
    codes = {code for code, _ in field.subfields}
    if field.tag.endswith("10") or (field.tag == "689" and "b" in codes):
        return ALEPH_BODY if "k" in codes and "a" not in codes else MARC_BODY
    return ALEPH if "e" in codes and "a" not in codes else MARC


def _local(field: Field, code: str) -> str:
    """A value that the GND keeps in `$9`, after its PICA code."""
    return next((clean(value[2:]) for value in field.values("9") if value.startswith(f"{code}:")), "")


def _notes(field: Field) -> Subfields:
    """Remarks and the like, in PICA's codes."""
    coded = (
        (value[0], value[2:]) if code == "9" else (code, value)
        for code, value in field.subfields
        if code == "5" or (code == "9" and value[1:2] == ":")
    )
    return tuple((code, clean(value)) for code, value in coded if code in NOTE_CODES)


def _with_codes(record: Record, field: Field) -> Heading:
    """A name in an authority record, with all that stands beside it."""
    heading, notes = heading_in(record, field), list(_notes(field))
    if ("v", heading.remark) in notes:
        notes.remove(("v", heading.remark))
    return heading._replace(subdivisions=subdivisions(field), notes=tuple(notes))


def has_old_number(field: Field) -> bool:
    """Whether a meeting's field has `$b`, which held its number until 1980."""
    return field.tag.endswith("11") and coding(field) is MARC and bool(field.first("b"))


def heading_in(record: Record, field: Field) -> Heading:
    """The heading in a field for meetings or for corporate bodies."""
    punctuated = is_punctuated(record)
    if has_old_number(field):
        recoded = (("n" if _NUMBER.match(v) else "e", v) if code == "b" else (code, v) for code, v in field.subfields)
        field = field._replace(subfields=tuple(recoded))
    if field.tag.endswith("11") and field.first("q"):  # `$a` is the place under which older rules entered it
        named = tuple(("a" if code == "q" else code, value) for code, value in field.subfields if code != "a")
        heading = read_heading(field._replace(subfields=named), MARC, punctuated=True)
        place = read_heading(field, MARC, punctuated=True).name
        if heading.places:
            return heading._replace(qualifier=", ".join(filter(None, [place, heading.qualifier])) or None)
        return heading._replace(places=(place,) * bool(place))
    heading = read_heading(field, coding(field), punctuated=punctuated, body=field.tag.endswith("10"))
    return heading._replace(script=_local(field, "U"), language=_local(field, "L"), remark=_local(field, "v"))


body_heading = heading_in


def linked_ids(field: Field) -> Ids:
    """The numbers of the record that a field links to."""
    return read_ids([*field.values("0"), *field.values("1"), *(v for v in field.values("9") if v.startswith("("))])


def _code(field: Field) -> str:
    return next((code for code in field.values("4") if "://" not in code), _local(field, "4"))


def _names_a_meeting(field: Field, heading: Heading) -> bool:
    """Whether a body's field has a place or ends in a number or date. `Congress (97th : 1982). Senate` is none."""
    codes = "".join(code for code, _ in field.subfields).partition("t")[0]
    return bool((heading.number or heading.year or heading.places) and re.search("[ndc][^b]*$|d.*c|c.*d", codes))


def title_headings(record: Record) -> Iterator[TitleHeading]:
    """Main, subject, added and series entries of meetings, also of those that are entered under a body."""
    for index, field in enumerate(record.fields):
        if field.tag in MEETING_TAGS or (field.tag == "689" and field.first("D") == "f"):
            yield TitleHeading(index, heading_in(record, field), linked_ids(field))
        elif field.tag in BODY_TAGS:
            heading = heading_in(record, field)
            if _names_a_meeting(field, heading) and (heading.year or heading.units):
                yield TitleHeading(index, heading._replace(body=False), linked_ids(field), not heading.year)


def title(record: Record) -> tuple[str, list[tuple[str, str]]]:
    """The tag of the title statement, and its parts, each with the ISBD mark that goes before it."""
    marks = {"a": " ; ", "n": ". ", "p": ". ", "b": " : ", "c": " / "}
    return "245", [(marks[code], clean(value)) for code, value in record.one("245").subfields if code in marks]


def is_authority(record: Record) -> bool:
    """Whether it is an authority record."""
    return record.leader[6:7] == "z"


def _values(record: Record, tag: str, code: str) -> tuple[str, ...]:
    return tuple(value.strip() for field in record.all(tag) for value in field.values(code) if value.strip())


def _status(record: Record) -> tuple[Status, Ids]:
    """Field 682 announces a change before the leader shows it, and its `$i` says which."""
    change = record.one("682")
    said, target = fold(" ".join(change.values("i"))), linked_ids(change)
    if "spalt" in said or "split" in said:
        return "deleted" if re.search(r"mit\W+umlenk", said) else "split", Ids()
    if re.search("loe?sch", said) or record.leader[5:6] == "s":
        return "deleted", Ids()
    if target.best:
        return "redirected", target
    return "deleted" if is_deleted(record) else "", Ids()


def _upkeep(record: Record, *, of_gnd: bool) -> Upkeep:
    source, usual, fixed = record.one("040"), Upkeep(), record.one("008").text
    levels = [code[3:] for code in _values(record, "042", "a") if code.startswith("gnd")]
    return Upkeep(
        level=next(filter(None, [*levels, record.one("079").first("c")]), usual.level),
        creator=source.first("a"),
        editor=_local(source, "r"),
        language=source.first("b") or usual.language,
        rules=source.first("e"),
        subject_rules=source.first("f"),
        stocks=_values(record, "079", "q") or usual.stocks,
        uses=_values(record, "079", "u"),
        fixed=fixed if of_gnd and len(fixed) == 40 else "",
    )


def _is_carried(field: Field) -> bool:
    return bool(_CARRIED.fullmatch(field.tag)) or (field.tag == "024" and "gnd" in f"{field.subfields}")


def read_authority(record: Record) -> Authority | None:
    """The congress or body that an authority record describes; None for a person, a subject and the like.

    What is left of a deleted or redirected record may have no heading; its name is then empty.
    """
    main, (status, target) = record.all("111", "110"), _status(record)
    if not main and (not status or any(field.tag.startswith("1") for field in record.fields)):
        return None
    uris = [value for field in record.all("024") for _, value in field.subfields if "://" in value]
    ids = read_ids([*_values(record, "035", "a"), *uris])
    agency = record.one("003").content
    own = read_ids([Number(agency if agency.startswith("DE-588") else "", record.control_number).prefixed])
    former = tuple(Number.read(value, _local(f, "v")) for f in record.all("035") for value in f.values("z"))
    kinds = [value for field in record.all("075", "079", "093") for _, value in field.subfields]
    heading = _with_codes(record, main[0]) if main else Heading("")
    return Authority(
        heading=heading._replace(body=False) if heading.year and _names_a_meeting(main[0], heading) else heading,
        ids=Ids(own.local or own.best, ids.gnd or own.gnd, ids.gkd or own.gkd, agency),
        series="vif" in kinds,
        variants=tuple(_with_codes(record, field)._replace(code=_code(field)) for field in record.all("411", "410")),
        links=tuple(Link(_code(f), _with_codes(record, f), linked_ids(f)) for f in record.all("511", "510")),
        venues=tuple(Link(_code(f), _with_codes(record, f), linked_ids(f)) for f in record.all("551")),
        dates=tuple(Period.read(clean(f.first("a")), _code(f), _notes(f)) for f in record.all("548") if f.first("a")),
        old=tuple(
            OldHeading(clean(field.first("a")), linked_ids(field).best, field.first("S"), field.first("i"))
            for field in record.all("913")
        ),
        status=status,
        redirect=target,
        areas=_values(record, "043", "c"),
        former=tuple(number for number in former if number.value),
        upkeep=_upkeep(record, of_gnd=bool(ids.gnd or own.gnd)),
        other_fields=tuple(dict.fromkeys(field.tag for field in record.fields if not _is_carried(field))),
    ).as_read()
