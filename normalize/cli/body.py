"""`kongress body`."""

import argparse

from normalize.bodies.job import COLUMNS, BodyRecordJob, BodyResultJob
from normalize.bulk.job import Job, Reader
from normalize.cli import options
from normalize.cli.streaming import stream
from normalize.formats.entry import FormatError, Layout
from normalize.formats.explain import ExplainWriter
from normalize.formats.names import RECORD_OUTPUTS
from normalize.formats.records import AuthorityWriter
from normalize.formats.writing import result_writer


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("--explain", action="store_true", help="show the reason for each step")
    options.add_input(parser, bodies=True)
    options.add_output(parser)
    options.add_engine(parser)
    options.add_workers(parser)


def run(args: argparse.Namespace) -> int:
    """Form the heading of each body in the input."""
    with options.open_input(args) as given:
        job = _job(args, given.source.layout)
        return stream(job, given, args, writes_records=isinstance(job, BodyRecordJob))


def _job(args: argparse.Namespace, layout: Layout) -> Job:
    engine, name = options.engine(args), options.output_format(args, layout)
    if name in RECORD_OUTPUTS:
        if args.explain:
            raise FormatError("--explain needs text, a table or JSON Lines as output, not records")
        return BodyRecordJob(Reader(layout, engine, list_flagged=True), AuthorityWriter(name))
    reader = Reader(layout, engine, list_flagged=args.report is not None)
    unasked = args.output_format is None and args.output is None
    if (unasked and (args.explain or args.names)) or (args.explain and name == "text"):
        return BodyResultJob(reader, ExplainWriter(options.use_colour(args), ("parent", "review")), args.explain)
    columns = (*COLUMNS, "decisions") if args.explain else COLUMNS
    return BodyResultJob(reader, result_writer(name, layout, columns), args.explain)
