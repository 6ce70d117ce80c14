"""From a record of any schema to the names in it, and back."""

import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from typing import Any, Protocol

from normalize.catalogue.headings import Authority, Heading, TitleHeading
from normalize.catalogue.record import Field, Record, Schema, clean
from normalize.errors import InputError
from normalize.formats.entry import Entry, Mention, RecordError
from normalize.formats.records import schema_mab2, schema_marc, schema_pica
from normalize.formats.records.subfields import Coding, read_heading, replace_heading
from normalize.hints import read_hints

COLUMNS = (
    *("record", "field", "id", "name", "variants"),
    *("organiser", "number", "year", "place", "series", "status", "redirect"),
)
"""The keys that a row from a record can have."""


class Meaning(Protocol):
    """What each `schema_*` module offers."""

    HEADING_TAG: str
    BODY_HEADING_TAG: str
    BODY_TAGS: frozenset[str]
    """The fields of a title record that can hold a corporate body."""

    def is_deleted(self, record: Record) -> bool: ...
    def is_authority(self, record: Record) -> bool: ...
    def coding(self, field: Field) -> Coding | None: ...
    def title(self, record: Record) -> tuple[str, list[tuple[str, str]]]: ...
    def body_heading(self, record: Record, field: Field) -> Heading: ...
    def title_headings(self, record: Record) -> Iterator[TitleHeading]: ...
    def read_authority(self, record: Record) -> Authority | None: ...
    def write_authority(self, authority: Authority, today: date) -> Record: ...


MEANINGS: dict[Schema, Meaning] = {"marc": schema_marc, "mab2": schema_mab2, "pica": schema_pica}


def entry_of(record: Record, *, titles: bool = False) -> Entry:
    """A record with its congress names, or with its title statement."""
    meaning = MEANINGS[record.schema]
    if meaning.is_authority(record):
        authority = meaning.read_authority(record)
        mentions = [] if authority is None or authority.heading.body else [_authority_mention(record, authority)]
        return Entry(mentions, record=record, authority=authority)
    if titles:
        tag, parts = meaning.title(record)
        statement = _statement(parts)
        mentions = [Mention({"record": record.control_number, "field": tag, "name": statement})] * bool(statement)
    else:
        mentions = [
            Mention(_row(record, index, heading, ids.best), index, maybe_body)
            for index, heading, ids, maybe_body in meaning.title_headings(record)
        ]
    if meaning.is_deleted(record):
        for mention in mentions:
            mention.row["status"] = "deleted"
    return Entry(mentions, record=record)


def _statement(parts: list[tuple[str, str]]) -> str:
    statement = ""
    for mark, text in parts:
        if text:
            punctuated = statement.endswith((" :", " /", " =", " ;", ",", mark.rstrip() or " "))
            statement += (" " if punctuated else mark if statement else "") + text
    return statement


def _row(record: Record, index: int, heading: Heading, identifier: str) -> dict[str, Any]:
    field = record.fields[index]
    tag = field.alias or (
        f"{field.tag}/{field.indicators}" if record.schema == "pica" and field.indicators else field.tag
    )
    row: dict[str, Any] = {"record": record.control_number, "field": tag}
    if identifier:
        row["id"] = identifier
    row["name"] = heading.text
    return row | _subordinate(heading) if heading.units else row


def _subordinate(heading: Heading) -> dict[str, Any]:
    """A meeting entered under a body has no heading in RAK's sense, so its last unit is judged as a plain name."""
    row = {"name": heading.units[-1], "organiser": " / ".join([heading.name, *heading.units[:-1]])}
    for key, value in {"number": heading.number, "year": heading.year, "place": "; ".join(heading.places)}.items():
        with suppress(InputError):
            if value and read_hints({key: value}):
                row[key] = value
    return row


def _authority_mention(record: Record, authority: Authority) -> Mention:
    heading = authority.heading
    index = [field.tag for field in record.fields].index(MEANINGS[record.schema].HEADING_TAG)
    maybe_body = record.schema == "mab2" and not record.all("066")
    if not (maybe_body or heading.is_qualified):  # only the subfield form shows that a bare name is a heading
        heading = heading._replace(rak="")
    row = _row(record, index, heading, authority.ids.best)
    facts = {
        "variants": [variant.text for variant in authority.variants if variant.text],
        # The hint would strip a series of the place or years that its record gives it.
        "series": authority.series and not heading.is_qualified,
        "status": authority.status,
        "redirect": authority.redirect.best,
    }
    row.update({key: value for key, value in facts.items() if value})
    return Mention(row, index, maybe_body)


def with_heading(record: Record, index: int, heading: Heading) -> Field:
    """A congress field with a new heading, in the field's own coding. Raises `RecordError` if it must be left alone."""
    field = record.fields[index]
    coding = MEANINGS[record.schema].coding(field)
    if coding is None:
        if " / " in field.content:
            raise RecordError("it is entered under a corporate body")
        if clean(field.content) == heading.rak:
            return field
        subfields = tuple((code, heading.rak if code == "a" else value) for code, value in field.subfields)
        changed = field._replace(text=heading.rak) if field.text.strip() else field._replace(subfields=subfields)
    else:
        if not field.first(coding.name):
            raise RecordError("it holds only a link; the heading belongs to the authority record")
        if read_heading(field, coding).units:
            raise RecordError("it is entered under a corporate body")
        changed = replace_heading(field, heading, coding)
    if changed == field or not _is_decomposed(record):
        return changed
    subfields = tuple((code, unicodedata.normalize("NFD", value)) for code, value in changed.subfields)
    return changed._replace(text=unicodedata.normalize("NFD", changed.text), subfields=subfields)


def _is_decomposed(record: Record) -> bool:
    """Whether the record writes a letter and its diacritic apart, as the DNB does."""
    text = " ".join(" ".join([field.text, *(value for _, value in field.subfields)]) for field in record.fields)
    return not unicodedata.is_normalized("NFC", text) and unicodedata.is_normalized("NFD", text)
