"""The checks within one GKD record (GKD-Leitfaden 1.4)."""

import re
from collections import Counter
from collections.abc import Iterator

from normalize.authority.check.findings import Fault
from normalize.authority.check.sources import source_abbreviations
from normalize.catalogue.record import Field, Record
from normalize.result import Result

VARIANT_TAGS = frozenset(map(str, range(810, 849, 2)))
LINK_TAGS = frozenset(map(str, range(850, 893, 3)))
CONGRESS_CODES = ("c", "d")
_OBLIGATORY = {"001": "the record's id", "030": "coded data", "066": "the type of body", "800": "the heading"}
_TYPE_CODES = " cdfgkmu"
_LINK_KINDS = "abcdmos"
_QUALIFIERS = re.compile("<[^<>]*>")


def type_code(record: Record) -> str:
    """Position 1 of field 066; a blank for an unspecified body."""
    return record.one("066").content[:1].strip("|_^") or " "


def field_faults(record: Record, result: Result | None) -> Iterator[Fault]:
    """All checks of a live record. `result` is what the rules make of its heading, if that may be a congress's."""
    for rule in (obligatory, not_on_congress, long_forms, link_fields, parent_field, homepage, source_abbreviations):
        yield from rule(record)
    yield from type_against_qualifier(record, result)


def obligatory(record: Record) -> Iterator[Fault]:
    """1.4.1: the obligatory fields, each once."""
    counts = Counter(field.tag for field in record.fields)
    for tag, meaning in _OBLIGATORY.items():
        if not (record.one(tag).content or (tag == "066" and counts[tag])):
            yield Fault(tag, "field_missing", f"The obligatory field {tag} ({meaning}) is missing or empty.")
        elif counts[tag] > 1:
            yield Fault(
                tag, "field_repeated", f"Field {tag} ({meaning}) stands {counts[tag]} times; it may stand once."
            )


def type_against_qualifier(record: Record, result: Result | None) -> Iterator[Fault]:
    """1.4.2: 066 `c` is a series without qualifier (§ 486), `d` a single congress with one (§ 483)."""
    code = type_code(record)
    if code not in _TYPE_CODES:
        yield Fault(
            "066", "type_code", f"{code!r} is no type of body; the codes are blank, {', '.join(_TYPE_CODES[1:])}."
        )
    if result is None or not record.all("066"):
        return
    is_dated = bool(result.number or result.year)
    if code == "c" and is_dated:
        yield Fault("066", "type_code", "The code c is for a series without qualifier (§ 486); this heading needs d.")
    elif code == "d" and not (is_dated or result.places):
        yield Fault("066", "type_code", "The code d is for a congress with a qualifier (§ 483); this heading needs c.")
    elif code == " " and result.year and result.heading and any(span.kind == "term" for span in result.spans):
        yield Fault("066", "type_code", "The heading is that of a single congress (§ 483), so it needs the code d.")


def not_on_congress(record: Record) -> Iterator[Fault]:
    """1.4.2: a congress has neither a country code nor dates."""
    if (code := type_code(record)) in CONGRESS_CODES:
        for tag, name, meaning in (("036", "036a", "country code"), ("805", "805", "dates of existence")):
            if record.all(tag):
                yield Fault(name, "field_forbidden", f"A congress (066 {code}) has no {meaning}, so no field {name}.")


def is_abbreviation(field: Field) -> bool:
    """Whether it is 801b, or one of 811b to 849b."""
    return field.indicators[:1] == "b" and field.tag.isdecimal() and _long_tag(field) in {"800", *VARIANT_TAGS}


def _long_tag(field: Field) -> str:
    return str(int(field.tag) - 1)


def long_forms(record: Record) -> Iterator[Fault]:
    """1.4.2: an abbreviation stands only after the field with its long form."""
    for field in filter(is_abbreviation, record.fields):
        if not record.one(long := _long_tag(field)).content:
            message = f"The abbreviation {field.content} has no long form in field {long}."
            yield Fault(f"{field.tag}b", "long_form_missing", message)


def link_fields(record: Record) -> Iterator[Fault]:
    """1.4.2: each link has a kind, a heading and an id."""
    for field in record.fields:
        if field.tag in LINK_TAGS:
            kind, id_tag = field.indicators[:1], str(int(field.tag) + 2)
            if not kind or kind not in _LINK_KINDS:
                message = f"{kind!r} is no kind of link; the indicators are {', '.join(_LINK_KINDS)}."
                yield Fault(field.tag, "link_kind", message)
            if not record.one(id_tag).content:
                yield Fault(id_tag, "field_missing", f"The link to {field.content} lacks its id in field {id_tag}.")
        elif field.tag.isdecimal() and (tag := str(int(field.tag) - 2)) in LINK_TAGS and not record.one(tag).content:
            yield Fault(tag, "field_missing", f"The link to the id {field.content} lacks its heading in field {tag}.")


def parent_field(record: Record) -> Iterator[Fault]:
    """1.5: a body that is entered under another is linked to it."""
    heading = record.one("800").content
    if " / " in _QUALIFIERS.sub("", heading) and not record.one("806").content:
        parent = heading.rpartition(" / ")[0]
        yield Fault("806", "parent_missing", f"The heading is entered under {parent}, but no field 806 links to it.")


def homepage(record: Record) -> Iterator[Fault]:
    """1.4.2: a URL comes with a remark that says when it was seen."""
    if record.all("655") and all(field.indicators[:1] == "b" for field in record.all("801")):
        yield Fault("801a", "field_missing", "The URL in field 655 needs a remark such as 'Quelle: Homepage am ...'.")
