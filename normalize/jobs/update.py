"""Writing records back with only their congress fields changed."""

import re
from collections.abc import Sequence
from typing import cast

from normalize.authority.migrate import heading_of
from normalize.catalogue.headings import Heading
from normalize.catalogue.record import Field, Record, clean
from normalize.formats.entry import Mention, Piece, RecordError
from normalize.formats.records.files import RecordDecoder
from normalize.formats.records.schemas import with_heading
from normalize.formats.records.syntax import Syntax
from normalize.jobs.books import Books
from normalize.jobs.reader import Congresses
from normalize.result import Result
from normalize.rows import doubts, refusal

_FIGURE = re.compile(r"[1-9]\d*")


def _shown(field: Field) -> str:
    return field.text + "".join(f"${code}{value}" for code, value in field.subfields)


def _mended(record: Record, mention: Mention, result: Result) -> Field:
    """The field as it should be. Raises `RecordError` with the reason to leave it alone."""
    if (status := mention.row.get("status")) or result.heading is None:
        raise RecordError(refusal(result, status))
    if result.review:
        raise RecordError(doubts(result.review))
    heading = heading_of(result)
    field = with_heading(record, mention.field, heading)
    if field != record.fields[mention.field]:
        if mention.maybe_body:
            raise RecordError("it may be a corporate body")
        if lost := _lost(mention.row["name"], heading, result):
            raise RecordError(f"the new heading would drop {lost}")
    return field


def _lost(old: str, heading: Heading, result: Result) -> str | None:
    """A figure or a place of the old heading that the new one lacks. `1977-78` loses nothing in `1977 - 1978`."""
    kept = _FIGURE.findall(heading.rak)
    figures = [figure for figure in _FIGURE.findall(old) if not any(new.endswith(figure) for new in kept)]
    return next(iter(figures + result.places[len(heading.places) :]), None)


def _patch(syntax: Syntax, data: bytes, record: Record, changes: dict[int, Field]) -> bytes:
    """The changed record, read once more to be sure that it says what was meant."""
    patched = syntax.patch(data, record, changes)
    meant = [clean(_shown(changes.get(index, field))) for index, field in enumerate(record.fields)]
    if [clean(_shown(field)) for field in syntax.parse(patched, record.encoding).fields] != meant:
        raise RecordError("the format cannot hold the new heading")
    return patched


def update(reader: Congresses, pieces: Sequence[Piece], books: Books) -> bytes:
    """The job that copies the input byte for byte, but for mended fields and damaged records."""
    output, syntax = [], cast(RecordDecoder, reader.layout.decode).syntax
    books.summary.other.update({"fields changed": 0, "fields left alone": 0})
    for piece, entry, found in reader.read(pieces, books):
        data, record = piece.data, entry.record
        changes: dict[int, Field] = {}
        for mention, result in list(found):
            if record is None or not isinstance(result, Result):
                continue
            old = record.fields[mention.field]
            try:
                if (new := _mended(record, mention, result)) == old:
                    continue
                data = _patch(syntax, piece.data, record, changes | {mention.field: new})
                changes[mention.field] = new
                note = reader.note(piece, mention, "changed", "", _shown(new))
            except RecordError as reason:
                note = reader.note(piece, mention, "left alone", str(reason), result.heading)
            books.notes.append(note._replace(name=_shown(old)))
            books.summary.other[f"fields {note.action}"] += 1
        if not entry.raw:
            output.append(data)
    return b"".join(output)
