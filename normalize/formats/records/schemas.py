"""From a record of any schema to the names in it, and back."""

import re
from collections.abc import Iterator
from datetime import date
from typing import Any, Protocol

from normalize.catalogue.headings import Authority, Heading, TitleHeading
from normalize.catalogue.record import Field, Record, Schema
from normalize.errors import InputError
from normalize.formats.entry import Entry, Mention, RecordError
from normalize.formats.records import schema_mab2, schema_marc, schema_pica
from normalize.formats.records.ownership import claims_rda
from normalize.formats.records.subfields import Coding
from normalize.hints import read_hints

COLUMNS = (
    *("record", "field", "id", "name", "variants"),
    *("organiser", "number", "year", "place", "series", "status", "redirect"),
)
"""The keys that a row from a record can have."""
UNIMARC = "it is UNIMARC, which is not read; convert it to MARC 21"
_ENGLISH_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th|d)\b")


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
    if schema_marc.is_unimarc(record):
        raise RecordError(UNIMARC)
    if meaning.is_authority(record):
        authority = meaning.read_authority(record)
        is_congress = authority and not authority.heading.body and (authority.heading.name or not authority.status)
        mentions = [_authority_mention(record, authority)] if authority and is_congress else []
        return Entry(mentions, record=record, authority=authority)
    if titles:
        tag, parts = meaning.title(record)
        statement = _statement(parts)
        mentions = [Mention({"record": record.control_number, "field": tag, "name": statement})] * bool(statement)
    else:
        mentions = [
            Mention(_row(record, given.field, given.heading, given.ids.best), given.field, given.maybe_body, given)
            for given in (one._replace(is_rda=claims_rda(record)) for one in meaning.title_headings(record))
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
    row["name"] = heading.text if heading.name else ""
    return row | _subordinate(heading) if heading.units else row


def _subordinate(heading: Heading) -> dict[str, Any]:
    """A meeting entered under a body has no heading in RAK's sense, so its last unit is judged as a plain name."""
    row = {"name": heading.rak or heading.units[-1], "organiser": " / ".join([heading.name, *heading.units[:-1]])}
    number = heading.number and _ENGLISH_ORDINAL.sub("", heading.number)
    for key, value in {"number": number, "year": heading.year, "place": "; ".join(heading.places)}.items():
        try:
            if value and read_hints({key: value}):
                row[key] = value
        except InputError:  # no hint can say it, so the name keeps it
            row["name"] += f" ({value})"
    return row


def _authority_mention(record: Record, authority: Authority) -> Mention:
    heading = authority.heading
    tags = (MEANINGS[record.schema].HEADING_TAG, MEANINGS[record.schema].BODY_HEADING_TAG)
    index = next(index for index, field in enumerate(record.fields) if field.tag in tags)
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
    return Mention(
        row, index, maybe_body, TitleHeading(index, authority.heading, authority.ids, is_rda=claims_rda(record))
    )
