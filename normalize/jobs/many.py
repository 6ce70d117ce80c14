"""`normalize_many()`."""

import os
import sys
from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from typing import Any

from normalize.engine import FilePath, Folders
from normalize.errors import InputError
from normalize.formats.entry import Entry, FormatError, Layout, Mention, Piece, Source
from normalize.jobs.books import Books, Summary, progress_bar
from normalize.jobs.reader import Congresses
from normalize.jobs.runner import Runner
from normalize.rows import Outcome

Rows = Iterable[str | Mapping[str, Any]] | os.PathLike[str]
"""Names, rows with `name` and hints, or the path of a file in any format."""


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
    rows: Rows,
    *,
    lexicon: Folders = None,
    model: FilePath | None = None,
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
    runner, summary = Runner.of(lexicon, model, jobs, scheduler), Summary()

    def outcomes() -> Generator[Outcome, None, None]:
        with (
            opened(rows) as source,
            progress_bar(progress and sys.stderr.isatty()) as advance,
            closing(Congresses(source.layout, runner).run(_outcomes, source)) as done,
        ):
            for found, books in done:
                summary.add(books.summary)
                advance(summary.rows)
                yield from found
        if progress:
            print(summary, file=sys.stderr)

    return Results(outcomes(), summary)


@contextmanager
def opened(rows: Rows) -> Iterator[Source]:
    """The rows of a library call as a source. A file in no readable format raises `InputError`."""
    if isinstance(rows, str | bytes | Mapping):
        raise TypeError("give a list of names or rows, or a pathlib.Path")
    try:
        if isinstance(rows, os.PathLike):
            from normalize.formats.reading import open_source

            with open(rows, "rb") as file, open_source(file, os.fspath(rows)) as source:
                yield source
        else:
            given = (dict(row) if isinstance(row, Mapping) else {"name": row} for row in rows)
            pieces = (Piece(number, 0, row) for number, row in enumerate(given, 1))
            yield Source(Layout("python", _decode, unit="row"), pieces)
    except FormatError as error:
        raise InputError(f"{rows}: {error}") from None


def _decode(piece: Piece) -> Entry:
    return Entry([Mention(piece.data)])


def _outcomes(reader: Congresses, pieces: Sequence[Piece], books: Books) -> list[Outcome]:
    return [outcome for _, _, found in reader.read(pieces, books) for _, outcome in found]
