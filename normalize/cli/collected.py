"""What the commands share that read all rows before they write any."""

import argparse
import gc
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from normalize.authority.collection import Collect, Collection, Part, Row
from normalize.authority.records import Planned
from normalize.bulk.job import Batch, Engine, Note, Reader
from normalize.cli.streaming import Run
from normalize.formats.entry import Layout, RecordError
from normalize.formats.records import AuthorityWriter
from normalize.formats.writer import Writer


def read_all(run: Run, layout: Layout, engine: Engine, args: argparse.Namespace) -> Collection:
    """Read the input."""

    def frozen(parts: Iterable[Part]) -> Iterator[Part]:
        for part in parts:
            yield part
            gc.freeze()  # the items live to the end; searching them for cycles would take longer than comparing them

    with run.batches(Collect(Reader(layout, engine, list_flagged=run.keeps_notes, decisions=run.decisions))) as parts:
        return Collection(frozen(parts), of_records=layout.unit == "record")


def write_results(
    run: Run, collection: Collection, writer: Writer, result: Callable[[int, Row], dict[str, Any]]
) -> None:
    """One result for each row."""
    with writer.open(run.output) as write:
        for batch in collection.batches():
            write(writer.render([(row.cells, result(index, row)) for index, row in batch]))


def note_doubts(run: Run, collection: Collection, doubts: Callable[[int], Iterable[str]]) -> None:
    """Add what the command has found of each row to the report."""
    for batch in collection.batches():
        notes = [
            row.note("flagged", reason, collection.item(index).label)
            for index, row in batch
            for reason in doubts(index)
        ]
        run.book(Batch(notes=notes))


def write_records(run: Run, planned: Iterable[Planned | Note], name: str) -> None:
    """The records, and a line of the report for each that cannot be."""
    writer, books = AuthorityWriter(name), Batch()
    books.summary.other["records written"] = 0
    with writer.open(run.output) as write:
        for entry in planned:
            if isinstance(entry, Note):
                books.notes.append(entry)
                books.summary.other["names without a record"] += 1
                continue
            try:
                write(writer.render(entry.authority))
                books.summary.other["records written"] += 1
            except RecordError as error:
                books.notes.append(entry.source._replace(reason=str(error)))
                books.summary.failed += 1
    run.book(books)
