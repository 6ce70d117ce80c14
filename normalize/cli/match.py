"""`kongress match`."""

import argparse
from functools import partial

from normalize.cli import options
from normalize.cli.authority import add_authority, beside_index, check_one_stdin, open_index
from normalize.cli.streaming import stream
from normalize.formats.entry import FormatError
from normalize.formats.names import REPORT, TABLES
from normalize.formats.writing import result_writer
from normalize.jobs.linked import MatchedBodies, MatchedCongresses, matches


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    add_authority(parser, "link to these", required=True)
    parser.add_argument("--bodies", action="store_true", help="read the input as `kongress body` does")
    options.add_rules(parser)
    options.add_decisions(parser)
    options.add_common(parser, (*TABLES, REPORT), hints=lambda key: options.congress_key(key) or options.body_key(key))


def run(args: argparse.Namespace) -> int:
    """Match the input."""
    check_one_stdin(args)
    if args.bodies:
        args.meaning = options.body_key
    with options.open_input(args) as given:
        layout, runner = given.source.layout, options.runner(args)
        name = options.output_format(args, layout)
        if args.bodies and (name == REPORT or args.titles):
            raise FormatError("--bodies reads the names of bodies and writes a table; leave out --titles and the HTML")
        index, kind = open_index(args, runner), MatchedBodies if args.bodies else MatchedCongresses
        reader = kind(layout, beside_index(runner), args.report is not None, given.decisions, index=index)
        if name == REPORT and isinstance(reader, MatchedCongresses):
            from normalize.report.sheet import Origin, Sheet, card_lines

            sheet = Sheet(Origin("match", args.input, given.decisions, args.authority))
            status = stream(reader.run(card_lines, given.source), sheet.open, given, args)
        else:
            writer = result_writer(name, layout, reader.columns, ("match", "candidates", "entry_under_id", "review"))
            status = stream(
                reader.run(partial(matches, writer, name != "jsonl"), given.source), writer.open, given, args
            )
    return status or int(bool(index.problems))
