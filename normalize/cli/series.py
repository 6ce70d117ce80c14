"""`kongress series`."""

import argparse

from normalize.authority.sequences import SeriesList
from normalize.authority.series_records import series_records
from normalize.cli import options
from normalize.cli.collected import note_doubts, read_all, write_records, write_results
from normalize.cli.streaming import running
from normalize.formats.entry import FormatError
from normalize.formats.names import RECORD_OUTPUTS, REPORT
from normalize.formats.writing import result_writer
from normalize.report.groups import write_series
from normalize.report.sheet import Origin

_KEYS = ("series_number", "series_heading", "earlier", "later", "verdict", "heading", "review")


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument(
        "--cataloguing",
        choices=("descriptive", "subject"),
        help="in records, link congresses where the name changes (descriptive, the default), or each to its series",
    )
    options.add_decisions(parser)
    options.add_input(parser)
    options.add_output(parser, options.WITH_REPORT)
    options.add_engine(parser)
    options.add_workers(parser)


def run(args: argparse.Namespace) -> int:
    """Group the input into series."""
    with options.open_input(args) as given:
        layout, engine = given.source.layout, options.engine(args)
        name = options.output_format(args, layout)
        if args.cataloguing and name not in RECORD_OUTPUTS:
            raise FormatError("--cataloguing chooses the links in records; name a record format with --to")
        with running(given, args, writes_records=name in RECORD_OUTPUTS) as job:
            collection = read_all(job, layout, engine, args)
            found = SeriesList(collection, engine)
            if name == REPORT:
                write_series(job.output, Origin("series", args.input, given.decisions), collection, found)
            elif name in RECORD_OUTPUTS:
                for_subjects = args.cataloguing == "subject"
                write_records(job, series_records(found, collection, engine.load(), for_subjects=for_subjects), name)
            else:
                writer = result_writer(name, layout, _KEYS, ("series_heading", "earlier", "later", "review"))
                write_results(job, collection, writer, found._result)
            if job.keeps_notes:
                note_doubts(job, collection, lambda row: [review.message for review in found._doubts.get(row, ())])
            codes = [review.code for one in found.series for review in one.review]
            counts = {"gaps": codes.count("series_gap"), "conflicts": codes.count("series_conflict")}
            job.summary.other.update(counts, series=len(found.series), namesakes=codes.count("series_namesake"))
    return job.status
