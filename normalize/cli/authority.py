"""The option `--authority`, which several commands have."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import closing
from typing import TYPE_CHECKING

from normalize.cli import options
from normalize.cli.streaming import say, shortened, tell_how_read
from normalize.formats.advice import without_options
from normalize.formats.entry import FormatError, ReadOptions
from normalize.jobs.books import progress_bar
from normalize.jobs.runner import Runner

if TYPE_CHECKING:
    from normalize.authority.match.entries import Filed
    from normalize.authority.match.index import Index


def add_authority(parser: argparse.ArgumentParser, purpose: str, *, required: bool = False) -> None:
    """Declare the option."""
    text = f"{purpose}: GND or GKD records, or a table of id, name; repeatable"
    parser.add_argument("--authority", action="append", required=required, metavar="FILE", help=text)


def check_one_stdin(args: argparse.Namespace) -> None:
    """Refuse to read both from standard input."""
    if "-" in (args.authority or ()) and not args.names and "-" in (args.input or ["-"]):
        raise FormatError("standard input cannot hold both the authority file and the names")


def open_index(args: argparse.Namespace, runner: Runner) -> "Index":
    """The index of the authority files, built if need be. Says which of their records were passed over."""
    from normalize.jobs.filing import filed_records
    from normalize.jobs.indexes import IndexOnDisk, on_disk

    paths = args.authority
    label = paths[0] if len(paths) == 1 else "--authority"

    def batches() -> Iterator[tuple[list["Filed"], list[str]]]:
        with (
            options.open_files(paths, ReadOptions()) as given,
            progress_bar(sys.stderr.isatty()) as advance,
            closing(filed_records(given.source, runner)) as done,
        ):
            tell_how_read(given.source.layout, options.authority_key, label)
            count = 0
            for batch in done:
                yield batch
                advance(count := count + len(batch[0]))

    try:
        index = IndexOnDisk(*on_disk(paths, (None, None), runner, batches, say), runner)
    except FormatError as error:
        raise FormatError(without_options(str(error))) from None
    for problem in shortened(index.problems, "records"):
        say(f"{label}: passed over: {without_options(problem)}")
    return index


def beside_index(runner: Runner) -> Runner:
    """The runner for jobs that ask the index, which lies on this machine."""
    if runner.scheduler is None:
        return runner
    say("the cluster only builds the index; the names are looked up on this machine")
    return runner._replace(scheduler=None)
