"""What the commands share that read all rows before they write any."""

import gc
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from normalize.authority.collection import Collection, Grouping
from normalize.authority.migrate import Planned
from normalize.cli.options import Input
from normalize.cli.streaming import Run
from normalize.formats.records.files import AuthorityWriter
from normalize.formats.writer import Writer
from normalize.jobs.books import Books
from normalize.jobs.collect import collection_of, pack
from normalize.jobs.reader import Congresses
from normalize.jobs.records import rendered
from normalize.jobs.runner import Runner
from normalize.rows import Note

_Part = TypeVar("_Part")


def read_all(run: Run, given: Input, runner: Runner) -> Collection:
    """Read the input."""

    def frozen(done: Iterable[_Part]) -> Iterator[_Part]:
        for part in done:
            yield part
            gc.freeze()  # the items live to the end; searching them for cycles would take longer than comparing them

    reader = Congresses(given.source.layout, runner, run.keeps_notes, given.decisions)
    return collection_of(frozen(run.booked(reader.run(pack, given.source))), reader.layout)


def write_results(
    run: Run, found: Grouping, writer: Writer, shown: Callable[[dict[str, Any]], dict[str, Any]] = dict
) -> None:
    """One result for each row, as `shown` gives it."""
    with writer.open(run.output) as write:
        for index, row in enumerate(found._collection.rows):
            write(writer.render([(row.cells, shown(found._result(index, row)))]))


def write_records(run: Run, planned: Iterable[Planned | Note], name: str) -> None:
    """The records, and a line of the report for each that cannot be."""
    writer, books = AuthorityWriter(name), Books()
    with writer.open(run.output):
        run.output.writelines(rendered(planned, writer, books))
    run.book(books)


def note_doubts(run: Run, found: Grouping) -> None:
    """Add what the command has found of each row to the report, if there is one."""
    for index, row in enumerate(found._collection.rows if run.keeps_notes else ()):
        if review := found._doubts(index):
            label = found._collection.item(index).label
            run.book(Books(notes=[row.note("flagged", one.message, label) for one in review]))
