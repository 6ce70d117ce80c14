"""`kongress body`."""

import argparse

from normalize.cli import options
from normalize.cli.streaming import stream_names
from normalize.formats.names import RECORD_OUTPUTS, TABLES
from normalize.jobs.bodies import Bodies


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("--explain", action="store_true", help="show the reason for each step")
    options.add_common(parser, (*TABLES, *RECORD_OUTPUTS), options.body_key, bodies=True)


def run(args: argparse.Namespace) -> int:
    """Form the heading of each body in the input."""
    with options.open_input(args) as given:
        runner, name = options.runner(args), options.output_format(args, given.source.layout)
        reader = Bodies(given.source.layout, runner, args.report is not None or name in RECORD_OUTPUTS)
        return stream_names(reader, name, given, args, "parent", "changes", "review")
