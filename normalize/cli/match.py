"""`kongress match`."""

import argparse
from collections.abc import Sequence

from normalize.authority.collection import Item, Row
from normalize.authority.match.index import Index
from normalize.cli import options
from normalize.cli.streaming import running, say, shortened, tell_how_read
from normalize.formats.entry import FormatError, ReadOptions, Source
from normalize.formats.names import TABLES
from normalize.formats.writer import Answer
from normalize.formats.writing import result_writer
from normalize.jobs.books import Books
from normalize.jobs.collect import items_and_rows, read_authorities
from normalize.jobs.reader import Congresses
from normalize.jobs.runner import Runner
from normalize.result import Result

_KEYS = ("match", "candidates", "verdict", "heading", "review")
_CANDIDATES = 5


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument(
        "--authority",
        action="append",
        required=True,
        metavar="FILE",
        help="GND or GKD records, or a table of id, name; repeatable",
    )
    options.add_common(parser, TABLES)


def run(args: argparse.Namespace) -> int:
    """Match the input."""
    if "-" in args.authority and not args.names and "-" in (args.input or ["-"]):
        raise FormatError("standard input cannot hold both the authority file and the names")
    with options.open_input(args) as given, options.open_files(args.authority, ReadOptions()) as authority:
        layout, runner = given.source.layout, options.runner(args)
        name = options.output_format(args, layout)
        writer = result_writer(name, layout, _KEYS, ("match", "candidates", "review"))
        with running(given, args, also_read=authority.files) as job:
            index = read_index(authority.source, args.authority, runner)
            reader = Congresses(layout, runner, job.keeps_notes)
            with writer.open(job.output) as write:
                for rows, books in job.booked(reader.run(items_and_rows, given.source)):
                    write(writer.render([_answer(*row, index, books, in_words=name != "jsonl") for row in rows]))
                    job.output.flush()
    return job.status or int(bool(index.problems))


def _answer(item: Item | None, row: Row, index: Index, books: Books, *, in_words: bool) -> Answer:
    if item is None or not isinstance(row.outcome, Result):
        return row.cells, row.outcome.to_dict()
    found = index._match(row.outcome, item.profile, _CANDIDATES)
    values = found.to_dict()
    if in_words:
        values["candidates"] = [f"{one.id} {one.heading} ({one.score})" for one in found.candidates]
    books.summary.other["matched"] += found.match is not None
    books.summary.flagged += bool(found.review) and not row.outcome.review
    books.notes += [row.note("flagged", review.message, row.outcome.heading) for review in found.review]
    return row.cells, values


def read_index(source: Source, paths: Sequence[str], runner: Runner) -> Index:
    """Read an authority file, and say which of its records were passed over."""
    label = paths[0] if len(paths) == 1 else "--authority"
    tell_how_read(source.layout, options.authority_key, label)
    index = Index(*read_authorities(source, runner), runner.load())
    for problem in shortened(index.problems, "records"):
        say(f"{label}: passed over: {problem}")
    return index
