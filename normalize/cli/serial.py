"""`kongress serial`."""

import argparse
from dataclasses import replace
from functools import partial

from normalize.cli import options
from normalize.cli.streaming import running
from normalize.formats.entry import FormatError, Layout
from normalize.formats.names import TABLES
from normalize.formats.tables.explain import SerialWriter
from normalize.formats.writer import Writer
from normalize.formats.writing import result_writer
from normalize.jobs.books import Summary
from normalize.jobs.serials import meaning, publications, read_groups
from normalize.serials.facts import SHARED_HINTS, VOLUME_KEYS

_COLUMNS = ("periodic", "case", "treatment", "pica3", "mab2", "review")


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("--explain", action="store_true", help="show the reason for each step, with its section")
    parser.epilog = "Each NAME is the title page of one volume; add its year as in '... Bonn 1988. Erschienen 1989'."
    options.add_common(parser, TABLES, meaning, workers=False)
    parser.set_defaults(hints_of_one=set(VOLUME_KEYS) - set(SHARED_HINTS))


class _Summary(Summary):
    """Counts publications as rows, and their volumes by treatment."""

    def __str__(self) -> str:
        volumes = f"{self.other['serial']:,} serial and {self.other['monograph']:,} monograph volumes"
        publications = f"{self.rows:,} publication{'s' * (self.rows != 1)}"
        return f"{publications}: {volumes}; {self.flagged:,} flagged, {self.failed:,} failed"


def run(args: argparse.Namespace) -> int:
    """Treat each publication of the input."""
    runner = options.runner(args)
    with options.open_input(args) as given:
        layout = given.source.layout
        if layout.unit == "record" or args.titles:
            raise FormatError("serial reads volumes from JSON Lines, a table or a list, not from catalogue records")
        writer = _writer(args, layout)
        with running(given, args, painted=isinstance(writer, SerialWriter)) as job, writer.open(job.output) as write:
            job.summary = _Summary()
            done = runner.run(partial(publications, runner, writer, args.explain), read_groups(given.source))
            for output, _ in job.booked(done, progress=False):
                write(output)
    return job.status


def _writer(args: argparse.Namespace, layout: Layout) -> Writer:
    name = options.output_format(args, layout)
    if name == "text" or (args.explain and options.is_unasked(args)):
        return SerialWriter(colour=options.use_colour(args))
    if "volumes" in layout.columns and layout.format == "jsonl":
        layout = replace(layout, columns=tuple(column for column in layout.columns if column != "name"), keys=())
    return result_writer(name, layout, (*_COLUMNS, "decisions") if args.explain else _COLUMNS)
