"""A new heading in an existing field, written as that field and its record write things."""

import re
import unicodedata
from collections.abc import Sequence

from normalize.catalogue.headings import Heading
from normalize.catalogue.record import Field, Record, Subfields, clean
from normalize.formats.entry import RecordError
from normalize.formats.records import schema_marc
from normalize.formats.records.schemas import MEANINGS
from normalize.formats.records.subfields import ALEPH, Coding, own_subfields, read_heading, without_marks, write_heading

_SUBORDINATE = "it is a unit that is entered under a corporate body or under a congress"
_CLOSING_STOP = re.compile(r"(?<=\d{4})\.\Z")
_CLOSING_MARK = re.compile(r"(?<=[)>])[.,;]\Z|,\Z")


def with_heading(record: Record, index: int, heading: Heading, *, is_linked: bool = False) -> Field:
    """A congress field with a new heading, in the field's own coding. Raises `RecordError` if it must be left alone.

    Only the heading of the record that it `is_linked` to may replace a subordinate unit.
    """
    field = record.fields[index]
    coding = MEANINGS[record.schema].coding(field)
    if not is_linked and _has_unit(field, heading, coding):
        raise RecordError(_SUBORDINATE)
    if record.schema != "pica" and (record.encoding != "utf-8" or coding is ALEPH):  # these have other non-sort marks
        heading = heading._replace(non_sort="")
    changed = _with_text(field, heading) if coding is None else _with_subfields(record, field, heading, coding)
    if changed == field or not (_is_decomposed(record.fields) or _is_decomposed([field])):
        return changed
    subfields = tuple((code, unicodedata.normalize("NFD", value)) for code, value in changed.subfields)
    return changed._replace(text=unicodedata.normalize("NFD", changed.text), subfields=subfields)


def _has_unit(field: Field, heading: Heading, coding: Coding | None) -> bool:
    if coding is None:
        return " / " in field.content
    given = read_heading(field, coding)
    return bool(given.name and (given.units or given.sections or heading.sections))


def _as_written(name: str, old: str, *, filing_mark: bool = False) -> str | None:
    """The beginning of the old text that is this name, with its non-sort marks."""
    starts = (old[:end] for end in range(len(name), len(old) + 1))
    return next((start for start in starts if clean(start, filing_mark=filing_mark) == name), None)


def _with_text(field: Field, heading: Heading) -> Field:
    if clean(field.content) == heading.rak:
        return field
    name = _as_written(heading.name, field.content) if heading.rak.startswith(heading.name) else None
    text = name + heading.rak.removeprefix(heading.name) if name else heading.rak
    if field.text.strip():
        return field._replace(text=text)
    return field._replace(subfields=tuple((code, text if code == "a" else value) for code, value in field.subfields))


def _with_subfields(record: Record, field: Field, heading: Heading, coding: Coding) -> Field:
    """Other subfields stay, and so do the marks and exact days of a part that says the same as before."""
    if not field.first(coding.name):
        raise RecordError("it holds only a link; the heading belongs to the authority record")
    if record.schema == "marc" and schema_marc.has_old_number(field):
        raise RecordError("it has $b, a subfield that MARC gave up in 1980")
    if record.schema == "marc" and field.first("q"):
        raise RecordError("it is entered under a place, with its name in $q")
    own, punctuated = own_subfields(field, coding), record.schema == "marc" and schema_marc.is_punctuated(record)
    old = [field.subfields[index] for index in own]
    said = [(code, without_marks(value, code, coding, punctuated=punctuated)) for code, value in old]
    plain = write_heading(heading._replace(non_sort=""), coding._replace(filing_mark=False))
    if said == list(plain):
        return field
    name = _as_written(heading.name, field.first(coding.name), filing_mark=coding.filing_mark)
    days = {part: value for part, (code, value) in zip(said, old, strict=True) if code == coding.year}
    details = [(code, _exact(value, days.get((code, value), ""))) for code, value in plain[1:]]
    new = _punctuated(record, ((coding.name, name or write_heading(heading, coding)[0][1]), *details), old, coding)
    rest = [subfield for index, subfield in enumerate(field.subfields) if index not in own]
    return field._replace(subfields=(*rest[: own[0]], *new, *rest[own[0] :]))


def _exact(year: str, old: str) -> str:
    """The old date if it has days, which reading reduced to this year."""
    return match[0] if (match := re.search(r"\d{4}\.\d\d[\d.-]*\d|\d{4}\.\d\d", old)) else year


def _punctuated(record: Record, new: Subfields, old: list[tuple[str, str]], coding: Coding) -> Subfields:
    """The parts with the old ones' punctuation: none, or `(3. :`, `1971 :`, `Bonn)` and a closing mark."""
    old_details = [value.strip() for code, value in old if code != coding.name]
    if old_details:
        is_bracketed = old_details[0].startswith("(") and ")" in old_details[-1]
    else:  # the field does not show the convention, so the leader decides
        is_bracketed = record.schema == "marc" and record.leader[18:19] in ("a", "i")
    has_marks = any(value.rstrip().endswith((",", ":", ";")) for _, value in old[:-1])
    if any(code == coding.unit for code, _ in new) if is_bracketed else has_marks:
        raise RecordError("its parts are punctuated in a way that is not written here")
    values, last = [value for _, value in new], old[-1][1].rstrip()
    if is_bracketed and len(values) > 1:
        values[1:] = [*(f"{value} :" for value in values[1:-1]), f"{values[-1]})"]
        values[1] = f"({values[1]}"
    if closing := _CLOSING_MARK.search(last) or _CLOSING_STOP.search(last):
        values[-1] += closing[0] * (not values[-1].endswith(closing[0]))
    elif old[-1][0] == coding.place and re.fullmatch(r"[\w-]{3,}\.", last):  # one word is no abbreviation
        values[-1] = values[-1].removesuffix(".") + "."
    return tuple(zip((code for code, _ in new), values, strict=True))


def _is_decomposed(fields: Sequence[Field]) -> bool:
    """Whether the fields write a letter and its diacritic apart, as the DNB does."""
    text = " ".join(" ".join([field.text, *(value for _, value in field.subfields)]) for field in fields)
    return not unicodedata.is_normalized("NFC", text) and unicodedata.is_normalized("NFD", text)
