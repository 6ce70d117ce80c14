"""`kongress check`."""

import argparse
from collections.abc import Sequence
from dataclasses import replace
from typing import IO

from normalize.authority.checking import findings
from normalize.authority.findings import Finding
from normalize.authority.outlines import Inspect
from normalize.bulk.job import Batch, Note, Reader
from normalize.cli import options
from normalize.cli.streaming import running
from normalize.formats.entry import Layout
from normalize.formats.names import TABLES
from normalize.formats.text import printable
from normalize.formats.writer import to_utf8
from normalize.formats.writing import result_writer


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    options.add_input(parser)
    options.add_output(parser, TABLES)
    options.add_engine(parser)
    options.add_workers(parser)


def run(args: argparse.Namespace) -> int:
    """Check the input. The status is 1 if there are findings."""
    with options.open_input(args) as given:
        layout, engine = given.source.layout, options.engine(args)
        is_unasked = args.output_format is None and args.output is None and layout.format != "jsonl"
        name = "text" if is_unasked else options.output_format(args, layout)
        with running(given, args) as job:
            with job.batches(Inspect(Reader(layout, engine))) as parts:
                found = findings(parts)
            _write(found, name, layout, job.output)
            notes = [Note(one.position, one.id, one.field, "flagged", "", "", one.message) for one in found]
            job.book(Batch(notes=notes))
            job.summary.other["findings"] = len(found)
    return int(bool(found))


def _write(found: Sequence[Finding], name: str, layout: Layout, file: IO[bytes]) -> None:
    if name == "text":
        lines = ("\t".join(map(printable, (one.id or one.position, one.field, one.message))) + "\n" for one in found)
        file.writelines(map(to_utf8, lines))
        return
    writer = result_writer(name, replace(layout, format=name, columns=Finding._fields, more_keys=False), ())
    with writer.open(file) as write:
        write(writer.render([(list(one), one._asdict()) for one in found]))
