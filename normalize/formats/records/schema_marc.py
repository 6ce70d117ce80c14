"""What the fields of MARC 21 mean here, with the GND's usage."""

import re
from collections.abc import Iterator
from datetime import date

from normalize.catalogue.headings import Authority, Heading, Ids, Link, OldHeading, TitleHeading
from normalize.catalogue.record import Field, Record, clean, make_field
from normalize.formats.records.subfields import (
    ALEPH,
    ALEPH_BODY,
    MARC,
    MARC_BODY,
    Coding,
    read_heading,
    write_heading,
    year_spans,
)

HEADING_TAG, BODY_HEADING_TAG = "111", "110"
BODY_TAGS = frozenset({"110", "610", "710", "810"})
_PREFIXED = re.compile(r"(?:\(([^)]*)\))? *(.*)")
_GND, _GKD = "DE-588", "DE-588b"


def is_deleted(record: Record) -> bool:
    """Whether the record is marked as deleted."""
    return record.leader[5:6] in ("d", "s", "x") or record.one("DEL").content == "Y"


def coding(field: Field) -> Coding:
    """The field's subfield codes: MARC's own, or those that Aleph gives the GND."""
    codes = {code for code, _ in field.subfields}
    if field.tag.endswith("10"):
        return ALEPH_BODY if "k" in codes and "a" not in codes else MARC_BODY
    return ALEPH if "e" in codes and "a" not in codes else MARC


def heading_in(record: Record, field: Field) -> Heading:
    """The heading in a field for meetings or for corporate bodies."""
    punctuated = record.leader[6:7] != "z" and record.leader[18:19] not in ("c", "n")
    return read_heading(field, coding(field), punctuated=punctuated, body=field.tag.endswith("10"))


body_heading = heading_in


def read_ids(values: list[str]) -> Ids:
    """Identifiers from values such as `(DE-588)2-4`."""
    matches = (_PREFIXED.match(value.strip()) for value in values if "://" not in value)
    found = {match[1] or "": match[2] for match in matches if match}
    gnd, gkd = found.pop(_GND, ""), found.pop(_GKD, "")
    agency, local = next(iter(found.items()), ("", ""))
    return Ids(local, gnd, gkd, agency)


def _linked_ids(field: Field) -> Ids:
    return read_ids(field.values("0") + [value for value in field.values("9") if value.startswith("(")])


def _code(field: Field) -> str:
    codes = field.values("4") + [value[2:] for value in field.values("9") if value.startswith("4:")]
    return next((code for code in codes if "://" not in code), "")


def title_headings(record: Record) -> Iterator[TitleHeading]:
    """Main, subject, added and series entries of meetings."""
    for index, field in enumerate(record.fields):
        if field.tag in ("111", "611", "711", "811"):
            yield TitleHeading(index, heading_in(record, field), _linked_ids(field))


def title(record: Record) -> tuple[str, list[tuple[str, str]]]:
    """The tag of the title statement, and its parts, each with the ISBD mark that goes before it."""
    marks = {"a": " ; ", "n": ". ", "p": ". ", "b": " : ", "c": " / "}
    return "245", [(marks[code], clean(value)) for code, value in record.one("245").subfields if code in marks]


def is_authority(record: Record) -> bool:
    """Whether it is an authority record."""
    return record.leader[6:7] == "z"


def read_authority(record: Record) -> Authority | None:
    """The congress or body that an authority record describes; None for a person, a subject and the like."""
    if not (main := record.all("111", "110")):
        return None
    numbers = [value for field in record.all("035") for value in field.values("a")]
    former = [value for field in record.all("035") for value in field.values("z") if value.startswith(f"({_GKD})")]
    ids = read_ids(numbers + former[:1])
    own = read_ids([record.control_number])
    target = _linked_ids(record.one("682"))
    kinds = [value for field in record.all("075", "079", "093") for _, value in field.subfields]
    return Authority(
        heading=heading_in(record, main[0]),
        ids=Ids(own.local or own.best, ids.gnd or own.gnd, ids.gkd, record.one("003").content),
        series="vif" in kinds,
        variants=tuple(heading_in(record, field)._replace(code=_code(field)) for field in record.all("411", "410")),
        links=tuple(Link(_code(f), heading_in(record, f), _linked_ids(f)) for f in record.all("511", "510")),
        venues=tuple(clean(field.first("a")) for field in record.all("551") if _code(field) == "ortv"),
        old=tuple(
            OldHeading(clean(field.first("a")), _linked_ids(field).best, field.first("S"), field.first("i"))
            for field in record.all("913")
        ),
        status="redirected" if target.best else "deleted" if is_deleted(record) else "",
        redirect=target,
    )


def _links(ids: Ids) -> list[tuple[str, str]]:
    prefixed = ((ids.agency, ids.local), (_GND, ids.gnd), (_GKD, ids.gkd))
    return [("0", f"({prefix}){value}" if prefix else value) for prefix, value in prefixed if value]


def _name_field(digit: str, heading: Heading, *after: tuple[str, str], ids: Ids = Ids()) -> Field:  # noqa: B008
    subfields = write_heading(heading, MARC_BODY if heading.body else MARC)
    return make_field(digit + ("10" if heading.body else "11"), "2 ", *_links(ids), *subfields, *after)


def write_authority(authority: Authority, today: date) -> Record:
    """A GND record."""
    heading, ids = authority.heading, authority.ids
    general, specific = ("b" if heading.body else "f"), authority.entity_code
    old_prefixes = {"gkd": f"({_GKD})", "swd": "(DE-588c)"}
    fields = [
        Field("001", text=ids.local or ids.best),
        Field("003", text=ids.agency),
        Field("008", text=f"{today:%y%m%d}n||aznnnaabn           | ana    |c"),
        make_field("035", "  ", ("a", ids.gnd and f"({_GND}){ids.gnd}")),
        make_field("035", "  ", ("z", ids.gkd and f"({_GKD}){ids.gkd}")),
        make_field("075", "  ", ("b", general), ("2", "gndgen")),
        make_field("075", "  ", ("b", specific), ("2", "gndspec")),
        _name_field("1", heading),
        *(_name_field("4", variant, ("4", variant.code)) for variant in authority.variants),
        *(_name_field("5", link.heading, ("4", link.relation), ("w", "r"), ids=link.ids) for link in authority.links),
        *(
            make_field("548", "  ", ("a", "-".join(span)), ("4", "datv"), ("w", "r"))
            for span in year_spans(heading.year)
        ),
        *(make_field("551", "  ", ("a", venue), ("4", "ortv"), ("w", "r")) for venue in authority.venues),
        make_field("682", "  ", ("i", authority.redirect.best and "Umlenkung"), *_links(authority.redirect)),
        *(
            make_field(
                "913",
                "  ",
                *(("S", old.source), ("i", old.indicator), ("a", old.text)),
                ("0", old.id and old_prefixes.get(old.source, "") + old.id),
            )
            for old in authority.old
        ),
    ]
    status = {"": "n", "deleted": "d", "redirected": "x"}[authority.status]
    return Record("marc", f"00000{status}z  a2200000nc 4500", [f for f in fields if f.text or f.subfields])
