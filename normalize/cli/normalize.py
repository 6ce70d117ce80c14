"""`kongress normalize`."""

import argparse

from normalize.bulk.job import RESULT_COLUMNS, Job, Reader, ResultJob
from normalize.cli import options
from normalize.cli.streaming import stream
from normalize.formats.entry import FormatError
from normalize.formats.explain import ExplainWriter
from normalize.formats.names import RECORD_OUTPUTS, REPORT
from normalize.formats.writing import result_writer


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--explain", action="store_true", help="show the parts of each name and the reason for each step")
    mode.add_argument("--update", action="store_true", help="write the records back with their congress fields mended")
    options.add_decisions(parser)
    options.add_input(parser)
    options.add_output(parser, options.WITH_REPORT)
    options.add_engine(parser)
    options.add_workers(parser)


def run(args: argparse.Namespace) -> int:
    """Normalise the input."""
    with options.open_input(args) as given:
        writes_records = args.update or options.output_format(args, given.source.layout) in RECORD_OUTPUTS
        return stream(_job(args, given), given, args, writes_records=writes_records)


def _job(args: argparse.Namespace, given: options.Input) -> Job:
    layout, engine = given.source.layout, options.engine(args)
    if args.update:
        from normalize.bulk.update import UpdateJob

        if layout.unit != "record" or args.titles:
            raise FormatError("--update needs MARC, MAB2 or PICA records, and works on their headings, not --titles")
        if args.output_format not in (None, layout.format):
            raise FormatError(f"--update writes records in the format they came in ({layout.format}); leave out --to")
        return UpdateJob(Reader(layout, engine, decisions=given.decisions))
    name = options.output_format(args, layout)
    if name in RECORD_OUTPUTS:
        from normalize.bulk.migrate import AuthorityJob
        from normalize.formats.records import AuthorityWriter

        if args.explain:
            raise FormatError("--explain needs text, a table or JSON Lines as output, not records")
        return AuthorityJob(Reader(layout, engine, decisions=given.decisions), AuthorityWriter(name))
    reader = Reader(layout, engine, list_flagged=args.report is not None, decisions=given.decisions)
    if name == REPORT:
        from normalize.report.job import ReportJob
        from normalize.report.sheet import Origin

        return ReportJob(reader, Origin("normalize", args.input, given.decisions))
    unasked = args.output_format is None and args.output is None
    if (unasked and (args.explain or args.names)) or (args.explain and name == "text"):
        return ResultJob(reader, ExplainWriter(options.use_colour(args)), args.explain)
    columns = (*RESULT_COLUMNS, "decisions") if args.explain else RESULT_COLUMNS
    return ResultJob(reader, result_writer(name, layout, columns), args.explain)
