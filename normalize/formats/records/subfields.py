"""A heading's parts in the subfields of MARC 21, PICA and Aleph."""

import re
from typing import NamedTuple

from normalize.catalogue.headings import Heading
from normalize.catalogue.record import FILING_MARK, Field, Subfields, clean, safe


class Coding(NamedTuple):
    """The subfield code of each part. `$e` is the name in Aleph, and the subordinate unit in MARC."""

    name: str
    unit: str
    qualifier: str
    number: str = "n"
    year: str = "d"
    place: str = "c"
    filing_mark: bool = False
    """Whether `@` stands before the first filing word."""


MARC = Coding("a", "e", "g")
MARC_BODY = Coding("a", "b", "g")
PICA = Coding("a", "b", "g", filing_mark=True)
PICA_CONFERENCE = Coding("a", "b", "g", "j", "p", "k", filing_mark=True)
ALEPH = Coding("e", "b", "h")
ALEPH_BODY = Coding("k", "b", "h")

_DOTTED_DATE = re.compile(r"(\d{4})\.\d\d(?:\.\d\d)?(?:-(?:(\d{4})\.)?[\d.]+)?")
# In a name with other full stops, the last may be an abbreviation's too.
_CLOSING_STOP = re.compile(r"\A([^.]*\w{3}|.*\))\.\Z")


def _unbracket(text: str) -> str:
    """A number, date or place without the punctuation that LC practice stores with it."""
    text = re.sub(r"\)[.,]\Z", ")", text.rstrip(" :;,"))
    if text.startswith("(") and (text.count("(") > text.count(")") or text.endswith(")")):
        text = text[1:]
    return (text[:-1] if text.endswith(")") and text.count(")") > text.count("(") else text).strip()


def _year(text: str) -> str:
    match = _DOTTED_DATE.fullmatch(text)
    return "-".join(dict.fromkeys(filter(None, match.groups()))) if match else text


def read_heading(field: Field, coding: Coding, *, punctuated: bool = False, body: bool = False) -> Heading:
    """The heading in a field. In a `punctuated` record a name ends in a comma or a full stop."""
    parts: dict[str, list[str]] = {}
    for code, value in field.subfields:
        if code == "t":  # the rest names a work, and its $n is the work's
            break
        if value := clean(value, filing_mark=coding.filing_mark and code == coding.name):
            parts.setdefault(code, []).append(value)
    names = [" ".join(parts.get(coding.name, ())), *parts.get(coding.unit, ())]
    if punctuated:
        names = [_CLOSING_STOP.sub(r"\1", name.rstrip(" ,;")) for name in names]
    numbers, years, places = (
        map(_unbracket, parts.get(code, ())) for code in (coding.number, coding.year, coding.place)
    )
    return Heading(
        name=names[0],
        units=tuple(names[1:]),
        qualifier=", ".join(parts.get(coding.qualifier, ())) or None,
        number="; ".join(numbers) or None,
        year="; ".join(map(_year, years)) or None,
        places=tuple(place.strip() for value in places for place in value.split(";") if place.strip()),
        body=body,
    )


def write_heading(heading: Heading, coding: Coding) -> Subfields:
    """The subfields of a heading, without punctuation between them."""
    # Only the first `@` is a mark, so a name's own needs one before it.
    name = safe(heading.name).strip()
    if coding.filing_mark and FILING_MARK.search(clean(name)):
        name = f"@{name}"
    parts = [
        (coding.name, name),
        (coding.qualifier, heading.qualifier),
        *((coding.unit, unit) for unit in heading.units),
        (coding.number, heading.number),
        (coding.year, heading.year),
        (coding.place, "; ".join(heading.places)),
    ]
    return tuple((code, value) for code, value in parts if value)


def replace_heading(field: Field, heading: Heading, coding: Coding) -> Field:
    """The field with a new heading. Other subfields, and parts that differ only in marks or exact days, stay."""
    end = next((index for index, (code, _) in enumerate(field.subfields) if code == "t"), len(field.subfields))
    own = [index for index, (code, _) in enumerate(field.subfields[:end]) if code in coding[:6]]
    old = {}
    for code, value in (field.subfields[index] for index in own):
        text = clean(value, filing_mark=coding.filing_mark and code == coding.name)
        old[code, _year(text) if code == coding.year else text] = value
    new = [(code, old.get((code, value), value)) for code, value in write_heading(heading, coding)]
    order = [field.subfields[index][0] for index in own]
    if sorted(order) == sorted(code for code, _ in new):
        new.sort(key=lambda subfield: order.index(subfield[0]))
    rest = [subfield for index, subfield in enumerate(field.subfields) if index not in own]
    return field._replace(subfields=(*rest[: own[0]], *new, *rest[own[0] :]))


def year_spans(year: str | None) -> list[list[str]]:
    """`1970; 1972-1973` as `[["1970"], ["1972", "1973"]]`."""
    return [[end.strip() for end in span.split("-", 1)] for span in (year or "").split(";") if span.strip()]
