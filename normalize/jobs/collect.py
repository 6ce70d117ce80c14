"""The jobs that read rows for `authority`, which compares them."""

import pickle
import zlib
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from normalize.authority.check.findings import Outline
from normalize.authority.check.outlines import outlines
from normalize.authority.collection import Collection, Item, Row, item_of
from normalize.authority.comparison.evidence import Evidence
from normalize.authority.comparison.profile import profiler
from normalize.catalogue.headings import Authority
from normalize.errors import InputError
from normalize.formats.entry import Entry, Layout, Piece
from normalize.jobs.books import Books
from normalize.jobs.reader import Congresses
from normalize.result import Result

DEDUPE_COLUMNS = ("cluster", "cluster_heading", "cluster_references", "evidence", "verdict", "heading", "review")
SERIES_COLUMNS = ("series_number", "series_heading", "earlier", "later", "verdict", "heading", "review")


def in_words(values: dict[str, Any]) -> dict[str, Any]:
    """A row's result with its evidence as one text, for a table."""
    if evidence := values.get("evidence"):
        fields = [f"{key}: {evidence[key]}" for key in Evidence._fields[1:] if evidence[key] != "unknown"]
        values["evidence"] = f"{evidence['score']} with {evidence['with']} ({', '.join(fields)})"
    return values


def items_and_rows(reader: Congresses, pieces: Sequence[Piece], books: Books) -> list[tuple[Item | None, Row]]:
    """Each row with its item. A row that failed has none."""
    profile_of = profiler(reader.runner.load())
    return [
        (
            item_of(outcome, entry.authority, profile_of) if isinstance(outcome, Result) else None,
            Row(outcome, entry.cells, _source(entry), reader.layout.position(piece), mention.given),
        )
        for piece, entry, found in reader.read(pieces, books)
        for mention, outcome in found
    ]


def _source(entry: Entry) -> Authority | None:
    """A record's authority, which knows what a conversion would leave behind."""
    if entry.record is None or entry.authority is None:
        return None
    from normalize.formats.records.losses import with_losses

    return with_losses(entry.record, entry.authority)


def pack(reader: Congresses, pieces: Sequence[Piece], books: Books) -> tuple[list[Item | None], bytes]:
    """The small items stay at hand, and the whole results are packed away."""
    found = items_and_rows(reader, pieces, books)
    rows = pickle.dumps([row for _, row in found], pickle.HIGHEST_PROTOCOL)
    return [item for item, _ in found], zlib.compress(rows, 1)


class _PackedRows:
    def __init__(self) -> None:
        self.parts: list[bytes] = []

    def __iter__(self) -> Iterator[Row]:
        return (row for part in self.parts for row in pickle.loads(zlib.decompress(part)))


def check_comparable(layout: Layout) -> None:
    """Records with one id are one congress, and rows of a table are not; so duplicates are sought in one kind only."""
    if len({part.unit == "record" for part in layout.parts()}) > 1:
        raise InputError("duplicates are sought in records or in tables, not in both; match compares the two")


def collection_of(done: Iterable[tuple[tuple[list[Item | None], bytes], Books]], layout: Layout) -> Collection:
    """All that the job `pack` has made."""
    items, rows = [], _PackedRows()
    for (part, packed), _ in done:
        items += part
        rows.parts.append(packed)
    return Collection(items, rows, layout.unit == "record")


def inspect(reader: Congresses, pieces: Sequence[Piece], books: Books) -> list[Outline]:
    """The outline of each record or row, with the faults that it shows by itself."""
    normalizer, position = reader.runner.load(), reader.layout.position
    return [
        outline
        for piece, entry, found in reader.read(pieces, books)
        for outline in outlines(entry.record, entry.authority, [one for _, one in found], position(piece), normalizer)
    ]
