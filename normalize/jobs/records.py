"""The job that writes an authority record for each name that has a heading, and a note for each that has none."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from normalize.authority.migrate import Planned, authority_of, from_field, is_decided, why_no_record, with_source
from normalize.catalogue.headings import Authority
from normalize.catalogue.identifiers import Ids, stated_ids
from normalize.engine import Normalizer
from normalize.formats.entry import Mention, Piece, RecordError
from normalize.formats.records.files import AuthorityWriter
from normalize.formats.records.losses import not_held, with_losses
from normalize.jobs.bodies import body_authority
from normalize.jobs.books import Books
from normalize.jobs.reader import Congresses, Reader
from normalize.result import Result
from normalize.rows import Failure, Note, doubts, given_id, refusal

_ONLY_IN_GND = "RAK gives a meeting with an insufficient name no heading under its body (§ 681); only the GND does"


def _congress_authority(
    result: Result, ids: Ids, mention: Mention, source: Authority | None, normalizer: Normalizer
) -> Authority | str:
    if reason := why_no_record(result, ids, mention.given and mention.given.heading):
        return reason
    if mention.given:
        authority = from_field(result, ids, mention.given, normalizer, is_changed=is_decided(mention.row))
    else:
        authority = authority_of(result, ids)
    return with_source(authority, source, normalizer) if source else authority


def records(writer: AuthorityWriter, reader: Reader[Any], pieces: Sequence[Piece], books: Books) -> bytes:
    """Unless the reader lists all doubts, those of the records that are written are listed here."""
    return b"".join(rendered(_plan(writer.format, reader, pieces, books), writer, books))


def _plan(output: str, reader: Reader[Any], pieces: Sequence[Piece], books: Books) -> Iterator[Planned | Note]:
    normalizer = reader.runner.load()
    of_congresses = isinstance(reader, Congresses)  # their report has a record's failures first
    for piece, entry, found in reader.read(pieces, books):
        for index, (mention, result) in enumerate(list(found) if of_congresses else found):
            if isinstance(result, Failure):
                continue
            stated = entry.authority or mention.given
            ids = stated.ids if stated else stated_ids(given_id(mention.row))
            if not ids.best:
                ids = Ids(f"AK{piece.number:07}" + (f".{index + 1}" if index else ""))
            source = entry.record and entry.authority and with_losses(entry.record, entry.authority)
            built: Authority | str
            if status := entry.record and mention.row.get("status"):
                built = refusal(result, status)
            elif isinstance(result, Result):
                built = _congress_authority(result, ids, mention, source, normalizer)
            else:
                built = body_authority(result, ids, source, output, normalizer)
            if isinstance(built, str):
                yield reader.note(piece, mention, "no record", built, None if of_congresses else result.heading)
            else:
                reason = "" if reader.list_flagged else doubts(result.review)
                yield Planned(built, reader.note(piece, mention, "flagged", reason, result.heading))


def rendered(planned: Iterable[Planned | Note], writer: AuthorityWriter, books: Books) -> Iterator[bytes]:
    """The records; the books get a line for each that is in doubt or cannot be."""
    counts = books.summary.other
    counts["records written"] = 0
    for entry in planned:
        if isinstance(entry, Planned) and writer.schema == "mab2" and not entry.authority.heading.rak:
            entry = entry.source._replace(action="no record", reason=_ONLY_IN_GND)
        if isinstance(entry, Note):
            books.notes.append(entry)
            counts["names without a record"] += 1
            continue
        try:
            yield writer.render(entry.authority)
        except RecordError as error:
            books.fail(entry.source._replace(action="failed", reason=str(error)))
        else:
            counts["records written"] += 1
            lacking = ", ".join(not_held(entry.authority, writer.schema))
            remarks = [
                entry.source.reason,
                *entry.authority.doubts,
                lacking and f"the format has no place for: {lacking}",
            ]
            if reason := " | ".join(filter(None, remarks)):
                books.notes.append(entry.source._replace(reason=reason))
