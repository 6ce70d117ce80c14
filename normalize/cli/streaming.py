"""Running a job over the input: its output, rejects, report, progress and summary."""

import argparse
import gc
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, TypeVar

from normalize.cli.options import Input, is_unasked, use_colour
from normalize.formats.advice import without_options
from normalize.formats.entry import FormatError, Layout
from normalize.formats.names import RECORD_OUTPUTS
from normalize.formats.tables.explain import ExplainWriter
from normalize.formats.tables.text import printable
from normalize.formats.writer import Writer
from normalize.jobs.books import Books, Summary, progress_bar
from normalize.jobs.outputs import Outputs
from normalize.jobs.reader import Reader, answers
from normalize.jobs.runner import Done
from normalize.language import spoken, spoken_language, translate_keys
from normalize.rows import Note

if TYPE_CHECKING:
    from normalize.jobs.side_files import AddRows

_SHOWN_FAILURES = 20
_CHANGES = ("changed", "linked", "relinked", "refreshed")
_Out = TypeVar("_Out")


class Run:
    """The files and the books of a run."""

    def __init__(
        self,
        given: Input,
        args: argparse.Namespace,
        outputs: Outputs,
        stack: ExitStack,
        writes_records: bool,
        painted: bool,
    ) -> None:
        self._given, self._stack, self._to_file = given, stack, bool(args.output)
        self._corrections: set[str] = set()
        self._report_path = args.report or (_beside(args.output, ".report.csv") if writes_records else None)
        self._rejects_path = args.rejects or _beside(args.output, ".rejects")
        self._list_all = writes_records and self._report_path is None
        self._failures, self._rejected, self._bar_shown = 0, False, False
        self.summary, self._outputs, self.output = Summary(), outputs, outputs.open(args.output, painted=painted)
        self._report = self.side_table(self._report_path, Note._fields)
        if args.rejects:
            from normalize.jobs.side_files import check_rejects

            check_rejects(args.rejects, given.source.layout)
        self._rejects = outputs.open(self._rejects_path, optional=True) if self._rejects_path else None

    def side_table(self, path: Path | None, columns: tuple[str, ...]) -> "AddRows | None":
        """The function that adds rows to a further table of the run, if the user has named one."""
        if path is None:
            return None
        from normalize.jobs.side_files import side_table

        return self._stack.enter_context(side_table(self._outputs, path, columns))

    @property
    def keeps_notes(self) -> bool:
        """Whether notes other than failures go anywhere."""
        return self._report is not None or self._list_all

    @property
    def status(self) -> int:
        """The exit status."""
        return int(self.summary.failed > 0)

    def booked(self, done: Done[_Out], *, progress: bool = True) -> Iterator[tuple[_Out, Books]]:
        """Pass on what a job has done. A batch's books are kept when the next is asked for."""
        files, on_terminal = self._given.files, sys.stderr.isatty()
        is_measurable = on_terminal and all(file.seekable() for file in files)
        size = sum(os.fstat(file.fileno()).st_size for file in files) if is_measurable else None
        self._bar_shown = bool(progress and files and on_terminal and (self._to_file or not sys.stdout.isatty()))
        with ExitStack() as stack:
            self._stack.push(stack)  # a caller that fails does not come back here
            advance = stack.enter_context(
                progress_bar(self._bar_shown, size, lambda: sum(file.tell() for file in files))
            )
            for output, books in stack.enter_context(closing(done)):
                yield output, books
                self.book(books)
                advance(self.summary.rows)
        self._bar_shown = False

    def book(self, books: Books) -> None:
        """Keep a batch's notes, rejects and counts."""
        if self._report:
            self._report(translate_keys(books.notes, spoken_language()))
        if self._rejects:
            self._rejects.writelines(books.rejects)
        self._rejected = self._rejected or bool(books.rejects)
        for note in books.notes:
            self._failures += note.action == "failed"
            if self._list_all or (note.action == "failed" and self._failures <= _SHOWN_FAILURES):
                _print(_describe(note), over_bar=self._bar_shown)
        self._corrections |= books.corrections
        self.summary.add(books.summary)

    def _close(self) -> None:
        report, rejects, decisions = self._report_path, self._rejects_path, self._given.decisions
        if self._failures > _SHOWN_FAILURES and not self._list_all:
            say(f"{self._failures - _SHOWN_FAILURES:,} more rows failed; see {report or 'their errors in the output'}")
        for warning in shortened(decisions.passed_over(self._corrections) if decisions else [], "decisions fit no row"):
            say(warning)
        if self._rejected:
            say(f"damaged input is kept in {rejects}" if rejects else "--rejects FILE keeps damaged input")
        if report:
            say(f"what needs a look is listed in {report}")
        if self._given.files:
            say(str(self.summary))


@contextmanager
def running(
    given: Input,
    args: argparse.Namespace,
    *,
    writes_records: bool = False,
    also_read: Sequence[IO[bytes] | Path | None] = (),
    painted: bool = False,
) -> Iterator[Run]:
    """A run whose files appear if it succeeds. Records cannot hold remarks, so with them every note is kept."""
    if given.files:
        tell_how_read(given.source.layout, args.meaning)
    # The lexicon lives to the end and a batch lives long; the collector need not search them again and again.
    gc.freeze()
    gc.set_threshold(50_000)
    authority = [sys.stdin.buffer if path == "-" else Path(path) for path in args.authority or ()]
    with Outputs([*given.files, *also_read, *authority, args.decisions]) as outputs, ExitStack() as stack:
        yield (run := Run(given, args, outputs, stack, writes_records, painted))
    run._close()


def stream(
    done: Done[_Out],
    begin: Callable[[IO[bytes]], AbstractContextManager[Callable[[_Out], object]]],
    given: Input,
    args: argparse.Namespace,
    *,
    writes_records: bool = False,
    painted: bool = False,
) -> int:
    """Write each batch of a job into the output that `begin` opens, and return the exit status."""
    with running(given, args, writes_records=writes_records, painted=painted) as run, begin(run.output) as write:
        for output, _ in run.booked(done):
            write(output)
            run.output.flush()
    return run.status


def stream_names(reader: Reader[Any], name: str, given: Input, args: argparse.Namespace, *notes: str) -> int:
    """Write a result for each name in the format `name`, or a record. A terminal shows `notes`."""
    if name in RECORD_OUTPUTS:
        from normalize.formats.records.files import AuthorityWriter
        from normalize.jobs.records import records

        if args.explain:
            raise FormatError("--explain needs text, a table or JSON Lines as output, not records")
        output = AuthorityWriter(name)
        done = reader.run(partial(records, output), given.source)
        return stream(done, output.open, given, args, writes_records=True)
    writer: Writer
    if (is_unasked(args) and (args.explain or args.names)) or (args.explain and name == "text"):
        writer = ExplainWriter(notes, use_colour(args))
    else:
        from normalize.formats.writing import result_writer

        writer = result_writer(name, reader.layout, (*reader.columns, "decisions") if args.explain else reader.columns)
    done = reader.run(partial(answers, writer, args.explain), given.source)
    return stream(done, writer.open, given, args, painted=isinstance(writer, ExplainWriter))


def tell_how_read(layout: Layout, meaning: Callable[[str], str | None], label: str = "") -> None:
    """Say which columns are read as what, and what is left out. A `label` names a file beside the input."""
    from normalize.cli.columns import remarks

    for remark in shortened(list(remarks(layout, meaning)), "remarks on the input"):
        say(f"{label}: {without_options(remark)}" if label else remark)


def _beside(output: Path | None, suffix: str) -> Path | None:
    if output is None or (output.exists() and not output.is_file()) or output.parts[:2] == ("/", "dev"):
        return None
    return output.with_name(output.name + suffix)


def _describe(note: Note) -> str:
    note = translate_keys(note, spoken_language())
    named = [spoken(label, "label") for label in (note.id and f"id {note.id}", note.field and f"field {note.field}")]
    where = ", ".join(filter(None, [note.position, *named]))
    if note.action == "failed":
        return f"{where}: {note.reason}"
    change = f"{note.name} -> {note.heading}" if note.action in _CHANGES else note.name
    return ": ".join(filter(None, [where, spoken(note.action, "action"), change, note.reason]))


def shortened(warnings: list[str], what: str) -> list[str]:
    """The first warnings, and how many more there are."""
    hidden = len(warnings) - _SHOWN_FAILURES
    return warnings[:_SHOWN_FAILURES] + [f"{hidden:,} more {what}"] * (hidden > 0)


def say(message: str) -> None:
    """Tell the user something, on standard error and in the user's language."""
    _print(spoken(message))


def _print(message: str, *, over_bar: bool = False) -> None:
    try:
        print("\r\x1b[K" * over_bar + f"kongress: {printable(message)}", file=sys.stderr)
    except BrokenPipeError:  # nobody reads the messages, but the output is still wanted
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())
