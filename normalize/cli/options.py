"""The options that commands share, and what they mean."""

import argparse
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, NamedTuple

from normalize.bodies.hints import BodyHints
from normalize.cli.hints import add_hints, given_hints
from normalize.engine import RULE_SETS
from normalize.formats.entry import FormatError, Layout, ReadOptions, Source
from normalize.formats.names import RECORD_INPUTS, RECORD_OUTPUTS, REPORT, TABLES, WORKBOOKS, format_of_suffix
from normalize.formats.tables.text import read_arguments
from normalize.hints import HINT_NAMES
from normalize.jobs.runner import Runner

if TYPE_CHECKING:
    from normalize.jobs.decisions import Decisions

WITH_REPORT = (*TABLES, REPORT, *RECORD_OUTPUTS)
"""The output formats of the commands that have an HTML report."""


class Once(argparse.Action):
    """An option that names one file. Given twice, argparse would drop the first in silence."""

    def __call__(self, parser: argparse.ArgumentParser, namespace: Any, values: Any, option_string: Any = None) -> None:
        if getattr(namespace, self.dest) is not None:
            parser.error(f"{option_string} takes one file, and is given twice")
        setattr(namespace, self.dest, values)


def congress_key(key: str) -> str | None:
    """The key of a row, if the rules for congresses read it."""
    return key if key in ("name", "id", *HINT_NAMES) else None


def authority_key(key: str) -> str | None:
    """The key of a row, if the commands that compare congresses read it."""
    return key if key in ("variants", "status", "redirect") else congress_key(key)


def body_key(title: str) -> str | None:
    """The key of a row, if the rules for corporate bodies read it."""
    key = title.casefold().replace(" ", "_")
    return key if key in BodyHints._fields or title in ("name", "id") else None


def add_common(
    parser: argparse.ArgumentParser,
    formats: Sequence[str],
    meaning: Callable[[str], str | None] = authority_key,
    *,
    bodies: bool = False,
    workers: bool = True,
    hints: Callable[[str], str | None] | None = None,
) -> None:
    """The options of a command that reads names and writes one of these formats.

    `meaning` gives what the command takes a key of a row for, if it reads that key. `hints` does so for the options,
    if the command has more of them.
    """
    parser.set_defaults(meaning=meaning)
    _add_input(parser, bodies)
    add_hints(parser, hints or meaning)
    _add_output(parser, formats)
    add_vocabulary(parser)
    if workers:
        group = parser.add_argument_group("speed").add_mutually_exclusive_group()
        group.add_argument(
            "--jobs", type=number_to(1024), default=1, metavar="N", help="processes; 0 is one for each core"
        )
        group.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")


def _add_input(parser: argparse.ArgumentParser, bodies: bool) -> None:
    """Names as arguments, or a file and how to read it. The names are those of congresses, or of `bodies`."""
    formats = (*dict.fromkeys((*TABLES, *WORKBOOKS)), *RECORD_INPUTS)
    what = "the name of a corporate body" if bodies else "a congress name or a title page"
    parser.add_argument("names", nargs="*", metavar="NAME", help=what)
    group = parser.add_argument_group("input")
    group.add_argument(
        "-i", "--input", action="append", default=[], metavar="FILE", help="read this file, - for stdin; repeatable"
    )
    group.add_argument(
        "--from", dest="input_format", choices=formats, metavar="FORMAT", help="%(choices)s (default: by content)"
    )
    group.add_argument("--column", metavar="HEADER", help="the table column with the names: its header or its number")
    group.add_argument(
        "--encoding", metavar="NAME", help="such as cp1252, cp1250, mac-roman, marc-8, iso5426 (default: by content)"
    )
    parser.set_defaults(titles=False, decisions=None, authority=None)
    if not bodies:
        group.add_argument("--titles", action="store_true", help="read records' title statements, not their headings")


def add_rules(parser: argparse.ArgumentParser) -> None:
    """The choice of the rule set."""
    parser.add_argument("--rules", choices=RULE_SETS, default="rak", help="form headings by these (default: rak)")


def add_decisions(parser: argparse._ActionsContainer) -> None:
    """The way back from the HTML report."""
    parser.add_argument(
        "--decisions", action=Once, type=Path, metavar="FILE", help="honour this CSV file from the HTML report"
    )


def _add_output(parser: argparse.ArgumentParser, formats: Sequence[str]) -> None:
    """Where results go, and in which of the command's formats."""
    parser.set_defaults(output_formats=formats)
    group = parser.add_argument_group("output")
    group.add_argument("-o", "--output", type=_output_path, metavar="FILE", help="write this file, whole or not at all")
    group.add_argument(
        "--to",
        dest="output_format",
        choices=formats,
        metavar="FORMAT",
        help="%(choices)s (default: by the name of FILE)",
    )
    group.add_argument("--report", type=Path, metavar="FILE", help="list what needs a look in this table")
    group.add_argument(
        "--rejects", type=Path, metavar="FILE", help="keep damaged records here (default: OUTPUT.rejects)"
    )


def add_vocabulary(parser: argparse.ArgumentParser) -> None:
    """The user's own vocabulary and weights."""
    parser.set_defaults(jobs=1, scheduler=None, rules="rak")
    group = parser.add_argument_group("vocabulary")
    group.add_argument("--lexicon", action="append", default=[], metavar="DIR", help="add your own entries; repeatable")
    group.add_argument("--model", metavar="FILE", help="use your own weights")


def _output_path(text: str) -> Path | None:
    return None if text == "-" else Path(text)


def number_to(most: int) -> Callable[[str], int]:
    """The type of an option that takes a number from 0 to `most`."""

    def number(text: str) -> int:
        if not text.isdecimal() or int(text) > most:
            raise argparse.ArgumentTypeError(f"must be a number from 0 to {most}, not {text!r}")
        return int(text)

    return number


def runner(args: argparse.Namespace) -> Runner:
    """The runner that the options name."""
    return Runner.of(args.lexicon, args.model, args.jobs, args.scheduler, args.rules)


class Input(NamedTuple):
    """The opened input. It has no `files` if the names are given as arguments."""

    source: Source
    files: Sequence[IO[bytes]] = ()
    decisions: "Decisions | None" = None


@contextmanager
def open_input(args: argparse.Namespace) -> Iterator[Input]:
    """The names that the options of `add_input` lead to."""
    if args.names and args.input:
        raise FormatError("give names or -i FILE, not both; each file needs its own -i")
    hints = given_hints(args)
    if args.names:
        if path := next((one for one in args.names if format_of_suffix(Path(one)) and os.path.isfile(one)), None):
            raise FormatError(f"{path} is a file; read it with -i {path}")
        yield Input(read_arguments(args.names, hints), (), _decisions(args.decisions))
        return
    if not args.input and sys.stdin.isatty():
        raise FormatError("give a name, or a file with -i FILE; see --help")
    options = ReadOptions(args.input_format, args.encoding, args.column, args.titles)
    with open_files(args.input or ["-"], options) as opened:
        yield opened._replace(decisions=_decisions(args.decisions))


def _decisions(path: Path | None) -> "Decisions | None":
    if path is None:
        return None
    from normalize.jobs.decisions import Decisions

    return Decisions(path)


@contextmanager
def open_files(paths: Sequence[str], options: ReadOptions) -> Iterator[Input]:
    """Files in any formats, or `-`, as one input."""
    from normalize.formats.opening import open_paths

    with open_paths(paths, options) as (source, files):
        yield Input(source, files)


def output_format(args: argparse.Namespace, layout: Layout) -> str:
    """`--to`, or else the output's suffix, or else the input's own format if that is a table."""
    name: str | None = args.output_format
    if name is None and args.output and args.output.suffix:
        name = format_of_suffix(args.output)
        if name not in args.output_formats:
            raise FormatError(f"cannot tell the format from the name {args.output}; give it with --to")
    name = name or (layout.format if layout.format in ("text", "tsv", "jsonl") else "csv")
    if name.startswith("mab2") and args.rules == "rda":
        raise FormatError("MAB2 holds GKD records, which follow RAK; write MARC or PICA, or leave out --rules rda")
    if name in ("xlsx", REPORT) and args.output is None and sys.stdout.isatty():
        what = "report" if name == REPORT else "workbook"
        raise FormatError(f"a {what} cannot be shown in a terminal; name a file with -o")
    return name


def is_unasked(args: argparse.Namespace) -> bool:
    """Whether the user has named neither a format nor a file for the output."""
    return args.output_format is None and args.output is None


def use_colour(args: argparse.Namespace) -> bool:
    """Whether results go to a terminal that wants colour; see no-color.org and force-color.org."""
    if args.output or os.environ.get("NO_COLOR"):
        return False
    return bool(os.environ.get("FORCE_COLOR")) or (sys.stdout.isatty() and os.environ.get("TERM") != "dumb")
