"""`kongress series`."""

import argparse

from normalize.authority.series.records import series_records
from normalize.authority.series.sequences import SeriesList
from normalize.cli import options
from normalize.cli.collected import note_doubts, read_all, write_records, write_results
from normalize.cli.streaming import running
from normalize.formats.entry import FormatError
from normalize.formats.names import RECORD_OUTPUTS, REPORT
from normalize.formats.writing import result_writer
from normalize.jobs.collect import SERIES_COLUMNS
from normalize.report.groups import write_series
from normalize.report.sheet import Origin


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument(
        "--cataloguing",
        choices=("descriptive", "subject"),
        help="in records, link congresses where the name changes (descriptive, the default), or each to its series",
    )
    options.add_rules(parser)
    options.add_decisions(parser)
    options.add_common(parser, options.WITH_REPORT)


def run(args: argparse.Namespace) -> int:
    """Group the input into series."""
    with options.open_input(args) as given:
        layout, runner = given.source.layout, options.runner(args)
        name = options.output_format(args, layout)
        if args.cataloguing and name not in RECORD_OUTPUTS:
            raise FormatError("--cataloguing chooses the links in records; name a record format with --to")
        with running(given, args, writes_records=name in RECORD_OUTPUTS) as job:
            found = SeriesList(read_all(job, given, runner), runner.load())
            if name == REPORT:
                write_series(job.output, Origin("series", args.input, given.decisions), found)
            elif name in RECORD_OUTPUTS:
                write_records(
                    job, series_records(found, runner.load(), for_subjects=args.cataloguing == "subject"), name
                )
            else:
                notes = ("series_heading", "earlier", "later", "review")
                write_results(job, found, result_writer(name, layout, SERIES_COLUMNS, notes))
            note_doubts(job, found)
            codes = [review.code for one in found.series for review in one.review]
            counts = {"gaps": codes.count("series_gap"), "conflicts": codes.count("series_conflict")}
            job.summary.other.update(counts, series=len(found.series), namesakes=codes.count("series_namesake"))
    return job.status
