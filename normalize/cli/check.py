"""`kongress check`."""

import argparse
from collections.abc import Sequence
from typing import IO

from normalize.authority.check.findings import Finding
from normalize.authority.check.links import findings
from normalize.cli import options
from normalize.cli.streaming import running
from normalize.formats.entry import Layout
from normalize.formats.names import TABLES
from normalize.formats.tables.text import printable
from normalize.formats.writer import to_utf8
from normalize.formats.writing import result_writer
from normalize.jobs.books import Books
from normalize.jobs.collect import inspect
from normalize.jobs.reader import Congresses
from normalize.language import spoken_language, translate_keys
from normalize.rows import Note


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    options.add_common(parser, TABLES)


def run(args: argparse.Namespace) -> int:
    """Check the input. The status is 1 if there are findings."""
    with options.open_input(args) as given:
        layout = given.source.layout
        reader = Congresses(layout, options.runner(args))
        name = "text" if options.is_unasked(args) and layout.format != "jsonl" else options.output_format(args, layout)
        with running(given, args) as job:
            found = findings([one for part, _ in job.booked(reader.run(inspect, given.source)) for one in part])
            _write(found, name, layout, job.output)
            job.book(
                Books(notes=[Note(one.position, one.id, one.field, "flagged", "", "", one.message) for one in found])
            )
            job.summary.other["findings"] = len(found)
    return int(bool(found))


def _write(found: Sequence[Finding], name: str, layout: Layout, file: IO[bytes]) -> None:
    said = translate_keys(found, spoken_language())
    if name == "text":
        lines = ("\t".join(map(printable, (one.id or one.position, one.field, one.message))) + "\n" for one in said)
        file.writelines(map(to_utf8, lines))
        return
    writer = result_writer(name, Layout(name, layout.decode, Finding._fields), ())
    with writer.open(file) as write:
        write(writer.render([(list(cells), one._asdict()) for cells, one in zip(said, found, strict=True)]))
