"""A heading's parts in the subfields of MARC 21, PICA and Aleph."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from normalize.catalogue.headings import Heading
from normalize.catalogue.record import FILING_MARK, Field, Subfields, clean, non_sort_text, safe
from normalize.text.fold import bare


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
    place_first: bool = False
    """Whether the place stands before the date."""
    ends: tuple[str, ...] = ("t",)
    """The codes that end the heading. What follows names a work or a subdivision, which may have its own `$n`."""


MARC = Coding("a", "e", "g", ends=("t", "k", "x"))
MARC_BODY = MARC._replace(unit="b")
PICA = Coding("a", "b", "g", filing_mark=True)
PICA_CONFERENCE = Coding("a", "b", "g", "j", "p", "k", filing_mark=True, place_first=True)
PICA3_CONFERENCE = PICA._replace(place_first=True)
ALEPH = Coding("e", "b", "h")
ALEPH_BODY = Coding("k", "b", "h")

NOTE_CODES = ("v", "X", "Y", "Z", "5")
"""PICA's codes for a remark, relevance for display, the kind of MO relation, the time of validity, and an ISIL."""

_ROLES = "abgndc"
"""PICA's code for each of the first six attributes of a `Coding`."""
_NESTED = re.compile("b.*g|[ndc].*b.*[ndc]")
_DOTTED_DATE = re.compile(r"(\d{4})\.\d\d(?:\.\d\d)?(?:-(?:(\d{4})\.)?[\d.]+)?")
# In a name with other full stops, the last may be an abbreviation's too.
_CLOSING_STOP = re.compile(r"\A([^.]*\w{3}|.*[)>])\.\Z")
_WHOLE_QUALIFIER = re.compile(r"(?:[^;]*, ?)?(?:\d{4}(?: ?[-/] ?\d{2,4})?|\d{1,3})(?:[,;].*)?")


@cache
def _relators() -> frozenset[str]:
    lines = Path(__file__).with_name("relators.tsv").read_text("utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")][1:]
    return frozenset(bare(term) for _, terms in rows for term in terms.split("|"))


def _is_relator(text: str, field: Field) -> bool:
    """MARC has `$j` for the relator term of a meeting, but many records use `$e`, as they do for persons."""
    terms = map(bare, re.split("[,;/]", clean(text).strip(",; ")))
    is_listed = all(term in _relators() or term.removesuffix("in") in _relators() for term in terms)
    return is_listed or (text.islower() and bool(field.first("4")))


def own_subfields(field: Field, coding: Coding) -> list[int]:
    """The indexes of the subfields that make up the heading."""
    own = []
    for index, (code, value) in enumerate(field.subfields):
        if code in coding.ends:
            break
        if code in coding[:6] and not (code == coding.unit == "e" and _is_relator(value, field)):
            own.append(index)
    return own


def without_marks(text: str, code: str, coding: Coding, *, punctuated: bool) -> str:
    """A part of a heading without non-sort marks and without the punctuation that LC practice stores with it."""
    text = clean(text, filing_mark=coding.filing_mark and code == coding.name)
    if code in (coding.name, coding.unit):
        return _CLOSING_STOP.sub(r"\1", text.rstrip(" ,;")) if punctuated else text
    if code == coding.qualifier and not punctuated:
        return text
    text = re.sub(r"(?:(?<=\))|(?<=\d{4}))[.,]\Z", "", text.rstrip(" :;,"))
    if text.startswith("(") and (text.count("(") > text.count(")") or text.endswith(")")):
        text = text[1:]
    text = (text[:-1] if text.endswith(")") and text.count(")") > text.count("(") else text).strip()
    if code == coding.year and (match := _DOTTED_DATE.fullmatch(text)):
        return "-".join(dict.fromkeys(filter(None, match.groups())))
    return text


def read_heading(field: Field, coding: Coding, *, punctuated: bool = False, body: bool = False) -> Heading:
    """The heading in a field. In a `punctuated` record a name ends in a comma or a full stop."""
    parts: dict[str, list[str]] = {}
    order, is_dated = [], False
    for code, value in map(field.subfields.__getitem__, own_subfields(field, coding)):
        if value := without_marks(value, code, coding, punctuated=punctuated):
            role = _ROLES[coding.index(code)]
            is_dated = is_dated or role in "nd" or (role == "c" and bool(_WHOLE_QUALIFIER.fullmatch(value)))
            parts.setdefault("section" if role == "b" and is_dated else role, []).append(value)
            order.append((role, value))
    names, units, qualifiers, numbers, years, places = (parts.get(role, []) for role in _ROLES)
    sections, is_nested = parts.get("section", []), _NESTED.search("".join(role for role, _ in order))
    if sections and is_nested:  # a unit with a number, date or place of its own
        units, sections = units + sections, []
    heading = Heading(
        name=" ".join(names),
        units=tuple(units),
        qualifier=", ".join(qualifiers) or None,
        number="; ".join(numbers) or None,
        year="; ".join(years) or None,
        places=tuple(place.strip() for value in places for place in value.split(";") if place.strip()),
        body=body,
        non_sort=non_sort_text(field.first(coding.name), filing_mark=coding.filing_mark),
        sections=tuple(sections),
        exact=tuple(part for part in order if part[0] != "a") if is_nested else (),
    )
    if names and not (body or numbers or years) and _WHOLE_QUALIFIER.fullmatch("; ".join(places)):
        whole = ", ".join([*qualifiers, "; ".join(places)])  # older records hold the Ordnungshilfe in one subfield
        rak = " / ".join([f"{(heading.name, *units)[-1]} <{whole}>", *sections])
        return heading._replace(qualifier=whole, places=(), rak=rak, exact=())
    return heading


def subdivisions(field: Field) -> Subfields:
    """The general and the geographic subdivisions, whose codes MARC and PICA share."""
    return tuple((code, clean(value)) for code, value in field.subfields if code in ("x", "z"))


def _name(heading: Heading, coding: Coding) -> str:
    name = safe(heading.name).strip()
    if not coding.filing_mark:
        return heading.marked(name)
    rest = name.removeprefix(heading.non_sort).lstrip()
    filed = f"{name.removesuffix(rest)}@{rest}"
    if rest != name and clean(filed, filing_mark=True) == clean(name):
        return filed
    # Only the first `@` is a mark, so a name's own needs one before it.
    return f"@{name}" if FILING_MARK.search(clean(name)) else name


def write_heading(heading: Heading, coding: Coding) -> Subfields:
    """The subfields of a heading, without punctuation between them."""
    occasion = [(coding.year, heading.year), (coding.place, "; ".join(heading.places))]
    parts = [
        (coding.qualifier, heading.qualifier),
        *((coding.unit, unit) for unit in heading.units),
        (coding.number, heading.number),
        *(reversed(occasion) if coding.place_first else occasion),
        *((coding.unit, unit) for unit in heading.sections),
    ]
    if heading.exact:
        parts = [(coding[:6][_ROLES.index(role)], value) for role, value in heading.exact]
    whole = [(coding.name, _name(heading, coding)), *parts, *heading.subdivisions]
    return tuple((code, value) for code, value in whole if value)
