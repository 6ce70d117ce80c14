"""`normalize_many()`."""

import os
import sys
from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing
from functools import partial
from typing import Any

from normalize.bulk.job import Batch, Engine, Outcome, Reader
from normalize.bulk.summary import Summary, progress_bar
from normalize.bulk.workers import map_in_order
from normalize.errors import InputError
from normalize.formats.entry import Entry, FormatError, Layout, Mention, Piece, Source
from normalize.formats.stream import batches

_Path = str | os.PathLike[str]


class Results(Iterator[Outcome]):
    """The outcomes of `normalize_many()`, in input order. `summary` is complete when the last has been taken."""

    def __init__(self, outcomes: Generator[Outcome, None, None], summary: Summary) -> None:
        self._outcomes = outcomes
        self.summary = summary

    def __next__(self) -> Outcome:
        return next(self._outcomes)

    def close(self) -> None:
        """Stop early, and release the file and the workers."""
        self._outcomes.close()


def normalize_many(
    rows: Iterable[str | Mapping[str, Any]] | os.PathLike[str],
    *,
    lexicon: _Path | Sequence[_Path] | None = None,
    model: _Path | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: bool = False,
) -> Results:
    """Normalise names, rows with `name` and hints, or the file at a `pathlib.Path`, lazily and in order.

    A row that cannot be read gives a `Failure` in the place of its `Result`, and the run goes on. `jobs` is the number
    of processes (0: one for each core), `scheduler` the address of a Dask cluster. `progress` shows a bar on a
    terminal, and the summary, on standard error.

    Raises `LexiconError` at once; `InputError` for a file in no readable format, and `RuntimeError` for a lost worker,
    while iterating.
    """
    if isinstance(rows, str | bytes | Mapping):
        raise TypeError(
            "normalize_many() takes a list of names or rows, or a pathlib.Path; for one name use normalize()"
        )
    engine, summary = checked_engine(lexicon, model, jobs), Summary()

    def outcomes() -> Generator[Outcome, None, None]:
        try:
            with ExitStack() as stack:
                source = open_rows(rows, stack)
                work = partial(_work, Reader(source.layout, engine))
                advance = stack.enter_context(progress_bar(progress and sys.stderr.isatty()))
                for part, found in stack.enter_context(
                    closing(map_in_order(work, batches(source.pieces), jobs, scheduler))
                ):
                    summary.add(part)
                    advance(summary.rows)
                    yield from found
        except FormatError as error:
            raise InputError(f"{rows}: {error}") from None
        if progress:
            print(summary, file=sys.stderr)

    return Results(outcomes(), summary)


def checked_engine(lexicon: _Path | Sequence[_Path] | None, model: _Path | None, jobs: int) -> Engine:
    """The engine that a library call names, loaded here so that a bad argument fails at once."""
    if jobs < 0:
        raise ValueError("jobs must be 0 (one for each core) or more")
    folders = [lexicon] if isinstance(lexicon, str | os.PathLike) else lexicon or ()
    engine = Engine(tuple(map(os.path.abspath, folders)), os.path.abspath(model) if model else None)
    engine.load()
    return engine


def open_rows(rows: Iterable[object] | os.PathLike[str], stack: ExitStack) -> Source:
    """Names, rows or a file as a source, which stays open as long as the stack."""
    if isinstance(rows, os.PathLike):
        from normalize.formats.reading import open_source

        return stack.enter_context(open_source(stack.enter_context(open(rows, "rb")), os.fspath(rows)))
    pieces = (
        Piece(number, 0, dict(row) if isinstance(row, Mapping) else {"name": row}) for number, row in enumerate(rows, 1)
    )
    return Source(Layout("python", _decode, unit="row"), pieces)


def _decode(piece: Piece) -> Entry:
    return Entry([Mention(piece.data)])


def _work(reader: Reader, pieces: Sequence[Piece]) -> tuple[Summary, list[Outcome]]:
    batch = Batch()
    outcomes = [outcome for _, _, found in reader.outcomes(pieces, batch) for _, outcome in found]
    return batch.summary, outcomes
