"""`kongress match`."""

import argparse
import sys
from typing import Any

from normalize.authority.collection import Collect, Part
from normalize.authority.index import AuthorityIndex
from normalize.bulk.job import Reader
from normalize.cli import options
from normalize.cli.streaming import running
from normalize.formats.entry import FormatError, ReadOptions
from normalize.formats.names import TABLES
from normalize.formats.text import printable
from normalize.formats.writer import Answer
from normalize.formats.writing import result_writer
from normalize.result import Result

_KEYS = ("match", "candidates", "verdict", "heading", "review")
_CANDIDATES = 5
_SHOWN_PROBLEMS = 20


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("--authority", required=True, metavar="FILE", help="GND or GKD records, or a table of id, name")
    options.add_input(parser)
    options.add_output(parser, TABLES)
    options.add_engine(parser)
    options.add_workers(parser)


def run(args: argparse.Namespace) -> int:
    """Match the input."""
    if args.authority == "-" and not args.names and args.input in (None, "-"):
        raise FormatError("standard input cannot hold both the authority file and the names")
    with options.open_input(args) as given, options.open_file(args.authority, ReadOptions()) as authority:
        layout, engine = given.source.layout, options.engine(args)
        name = options.output_format(args, layout)
        writer = result_writer(name, layout, _KEYS, ("match", "candidates", "review"))
        with running(given, args, also_read=[authority.file] if authority.file else []) as job:
            index = AuthorityIndex._of_source(authority.source, engine, args.jobs, args.scheduler)
            tell_problems(index.problems, args.authority)
            work = Collect(Reader(layout, engine, list_flagged=job.keeps_notes))
            with writer.open(job.output) as write, job.batches(work) as parts:
                for part in parts:
                    write(writer.render(_answers(part, index, in_words=name != "jsonl")))
                    job.output.flush()
    return job.status or int(bool(index.problems))


def _answers(part: Part, index: AuthorityIndex, *, in_words: bool) -> list[Answer]:
    answers: list[Answer] = []
    for item, row in zip(part.items, part.rows(), strict=True):
        if item is None or not isinstance(row.outcome, Result):
            answers.append((row.cells, row.outcome.to_dict()))
            continue
        found = index._match(row.outcome, item.profile, _CANDIDATES)
        values: dict[str, Any] = found.to_dict()
        if in_words:
            values["candidates"] = [f"{one.id} {one.heading} ({one.score})" for one in found.candidates]
        part.summary.other["matched"] += found.match is not None
        part.summary.flagged += bool(found.review) and not row.outcome.review
        part.notes += [row.note("flagged", review.message, row.outcome.heading) for review in found.review]
        answers.append((row.cells, values))
    return answers


def tell_problems(problems: list[str], path: str) -> None:
    """Say which records of the authority file were passed over."""
    hidden = len(problems) - _SHOWN_PROBLEMS
    for problem in problems[:_SHOWN_PROBLEMS] + [f"{hidden:,} more records"] * (hidden > 0):
        print(printable(f"kongress: {path}: passed over: {problem}"), file=sys.stderr)
