"""Running a job over the input: its output, rejects, report, progress and summary."""

import argparse
import gc
import os
import sys
from contextlib import closing
from pathlib import Path

from normalize.bulk.job import Job, Note
from normalize.bulk.outputs import Outputs
from normalize.bulk.summary import Summary, progress_bar
from normalize.bulk.workers import map_in_order
from normalize.cli.options import Input
from normalize.formats.delimited import render_rows
from normalize.formats.stream import batches
from normalize.formats.text import printable

_SHOWN_FAILURES = 20


def stream(job: Job, given: Input, args: argparse.Namespace, *, writes_records: bool = False) -> int:
    """Run the job and return the exit status. Records cannot hold remarks, so with them every note is kept."""
    report_path = args.report or (_beside(args.output, ".report.csv") if writes_records else None)
    rejects_path = args.rejects or _beside(args.output, ".rejects")
    list_all = writes_records and report_path is None
    file, summary, failures, rejected = given.file, Summary(), 0, False
    size = os.fstat(file.fileno()).st_size if file and sys.stderr.isatty() and file.seekable() else None
    shown = bool(file) and sys.stderr.isatty() and bool(args.output or not sys.stdout.isatty())
    if given.source.layout.remark:
        _say(f"reading {given.source.layout.remark}")
    # The lexicon lives to the end and a batch lives long; the collector need not search them again and again.
    gc.freeze()
    gc.set_threshold(50_000)
    with Outputs([file] if file else []) as outputs:
        output = outputs.open(args.output)
        report = outputs.open(report_path) if report_path else None
        rejects = outputs.open(rejects_path, optional=True) if rejects_path else None
        if report:
            report.write(render_rows([Note._fields]))
        done = map_in_order(job, batches(given.source.pieces), args.jobs, args.scheduler)
        with (
            job.open(output) as write,
            closing(done),
            progress_bar(shown, size, file.tell if file else None) as advance,
        ):
            for batch in done:
                write(batch.output)
                output.flush()
                if report:
                    report.write(render_rows(batch.notes))
                if rejects:
                    rejects.writelines(batch.rejects)
                rejected = rejected or bool(batch.rejects)
                for note in batch.notes:
                    failures += note.action == "failed"
                    if list_all or (note.action == "failed" and failures <= _SHOWN_FAILURES):
                        _say(_describe(note), over_bar=shown)
                summary.add(batch.summary)
                advance(summary.rows)
    if failures > _SHOWN_FAILURES and not list_all:
        _say(f"{failures - _SHOWN_FAILURES:,} more rows failed; see {report_path or 'their errors in the output'}")
    if rejected:
        _say(f"damaged input is kept in {rejects_path}" if rejects_path else "--rejects FILE keeps damaged input")
    if report_path:
        _say(f"what needs a look is listed in {report_path}")
    if file:
        _say(str(summary))
    return int(summary.failed > 0)


def _beside(output: Path | None, suffix: str) -> Path | None:
    if output is None or (output.exists() and not output.is_file()) or output.parts[:2] == ("/", "dev"):
        return None
    return output.with_name(output.name + suffix)


def _describe(note: Note) -> str:
    where = ", ".join(filter(None, [note.position, note.id and f"id {note.id}", note.field and f"field {note.field}"]))
    if note.action == "failed":
        return f"{where}: {note.reason}"
    change = f"{note.name} -> {note.heading}" if note.action == "changed" else note.name
    return ": ".join(filter(None, [where, note.action, change, note.reason]))


def _say(message: str, *, over_bar: bool = False) -> None:
    try:
        print("\r\x1b[K" * over_bar + f"kongress: {printable(message)}", file=sys.stderr)
    except BrokenPipeError:  # nobody reads the messages, but the output is still wanted
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())
