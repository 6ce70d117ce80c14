"""Running a job over the input: its output, rejects, report, progress and summary."""

import argparse
import gc
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import IO, TypeVar

from normalize.bulk.job import Batch, Job, Note
from normalize.bulk.outputs import Outputs
from normalize.bulk.summary import Summary, progress_bar
from normalize.bulk.workers import map_in_order
from normalize.cli.options import Input
from normalize.formats.delimited import render_rows
from normalize.formats.entry import Piece
from normalize.formats.stream import batches
from normalize.formats.text import printable

_SHOWN_FAILURES = 20
_Batch = TypeVar("_Batch", bound=Batch)


class Run:
    """The files and the books of a run."""

    def __init__(self, given: Input, args: argparse.Namespace, outputs: Outputs, writes_records: bool) -> None:
        self._given, self._args, self.decisions = given, args, given.decisions
        self._corrections: set[str] = set()
        self._report_path = args.report or (_beside(args.output, ".report.csv") if writes_records else None)
        self._rejects_path = args.rejects or _beside(args.output, ".rejects")
        self._list_all = writes_records and self._report_path is None
        self._failures, self._rejected, self._bar_shown = 0, False, False
        self.summary, self.outputs, self.output = Summary(), outputs, outputs.open(args.output)
        self._report = outputs.open(self._report_path) if self._report_path else None
        self._rejects = outputs.open(self._rejects_path, optional=True) if self._rejects_path else None
        if self._report:
            self._report.write(render_rows([Note._fields]))

    @property
    def keeps_notes(self) -> bool:
        """Whether notes other than failures go anywhere."""
        return self._report is not None or self._list_all

    @property
    def status(self) -> int:
        """The exit status."""
        return int(self.summary.failed > 0)

    @contextmanager
    def batches(self, work: Callable[[Sequence[Piece]], _Batch]) -> Iterator[Iterator[_Batch]]:
        """What the work makes of each batch of the input, in order. The books are kept on the way."""
        file, args = self._given.file, self._args
        size = os.fstat(file.fileno()).st_size if file and sys.stderr.isatty() and file.seekable() else None
        self._bar_shown = bool(file) and sys.stderr.isatty() and bool(args.output or not sys.stdout.isatty())
        done = map_in_order(work, batches(self._given.source.pieces), args.jobs, args.scheduler)
        with closing(done), progress_bar(self._bar_shown, size, file.tell if file else None) as advance:

            def booked() -> Iterator[_Batch]:
                for batch in done:
                    yield batch
                    self.book(batch)
                    advance(self.summary.rows)

            yield booked()
        self._bar_shown = False

    def book(self, batch: Batch) -> None:
        """Keep a batch's notes, rejects and counts."""
        if self._report:
            self._report.write(render_rows(batch.notes))
        if self._rejects:
            self._rejects.writelines(batch.rejects)
        self._rejected = self._rejected or bool(batch.rejects)
        for note in batch.notes:
            self._failures += note.action == "failed"
            if self._list_all or (note.action == "failed" and self._failures <= _SHOWN_FAILURES):
                _say(_describe(note), over_bar=self._bar_shown)
        self._corrections |= batch.corrections
        self.summary.add(batch.summary)

    def _close(self) -> None:
        report, rejects = self._report_path, self._rejects_path
        if self._failures > _SHOWN_FAILURES and not self._list_all:
            _say(f"{self._failures - _SHOWN_FAILURES:,} more rows failed; see {report or 'their errors in the output'}")
        unused = self.decisions.passed_over(self._corrections) if self.decisions else []
        for warning in unused[:_SHOWN_FAILURES]:
            _say(warning)
        if len(unused) > _SHOWN_FAILURES:
            _say(f"{len(unused) - _SHOWN_FAILURES:,} more decisions fit no row")
        if self._rejected:
            _say(f"damaged input is kept in {rejects}" if rejects else "--rejects FILE keeps damaged input")
        if report:
            _say(f"what needs a look is listed in {report}")
        if self._given.file:
            _say(str(self.summary))


@contextmanager
def running(
    given: Input, args: argparse.Namespace, *, writes_records: bool = False, also_read: Sequence[IO[bytes]] = ()
) -> Iterator[Run]:
    """A run whose files appear if it succeeds. Records cannot hold remarks, so with them every note is kept."""
    if given.source.layout.remark:
        _say(f"reading {given.source.layout.remark}")
    # The lexicon lives to the end and a batch lives long; the collector need not search them again and again.
    gc.freeze()
    gc.set_threshold(50_000)
    with ExitStack() as stack:
        decided = (
            [stack.enter_context(args.decisions.open("rb"))] if given.decisions and args.decisions.is_file() else []
        )
        outputs = stack.enter_context(Outputs([*([given.file] if given.file else []), *also_read, *decided]))
        yield (run := Run(given, args, outputs, writes_records))
    run._close()


def stream(job: Job, given: Input, args: argparse.Namespace, *, writes_records: bool = False) -> int:
    """Run the job and return the exit status."""
    with running(given, args, writes_records=writes_records) as run, job.open(run.output) as write:  # noqa: SIM117
        with run.batches(job) as done:
            for batch in done:
                write(batch.output)
                run.output.flush()
    return run.status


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
