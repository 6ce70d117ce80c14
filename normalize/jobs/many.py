"""`normalize_many()`."""

import sys
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from typing import TYPE_CHECKING, Any, Self

from normalize.engine import FilePath, Folders
from normalize.formats.entry import Piece
from normalize.jobs.books import Books, Summary, progress_bar
from normalize.jobs.given import Rows, opened, own_table, paths_of, read_decisions, warn
from normalize.jobs.reader import Congresses
from normalize.jobs.runner import Runner
from normalize.language import ENGLISH, speaking, spoken, takes_language, translate_keys
from normalize.rows import Outcome, as_given

if TYPE_CHECKING:
    from pandas import DataFrame


class Results(Iterator[Outcome]):
    """The outcomes of `normalize_many()`, in input order. `summary` is complete when the last has been taken."""

    def __init__(self, outcomes: Generator[Outcome, None, None], summary: Summary, table: Any) -> None:
        self._outcomes, self._table, self._taken = outcomes, table, 0
        self.summary, self._language = summary, ENGLISH

    def _in_language(self, language: str) -> Self:
        self._language = language
        return self

    def __next__(self) -> Outcome:
        if self._language == ENGLISH:
            outcome = next(self._outcomes)
        else:
            with speaking(self._language):
                outcome = translate_keys(next(self._outcomes), self._language)
        self._taken += 1
        return outcome

    def close(self) -> None:
        """Stop early, and release the file and the workers."""
        self._outcomes.close()

    def to_frame(self) -> "DataFrame":
        """The outcomes not yet taken, with the columns of the command's tables. A DataFrame keeps its index."""
        from normalize.jobs.frames import result_frame

        start, results = self._taken, [outcome.to_dict() for outcome in self]
        table = None if self._table is None else self._table.iloc[start : self._taken]
        return result_frame(results, Congresses.columns, table)


@takes_language
def normalize_many(
    rows: Rows,
    *,
    column: str | None = None,
    encoding: str | None = None,
    decisions: FilePath | None = None,
    rules: str = "rak",
    lexicon: Folders = None,
    model: FilePath | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: bool = False,
    language: str = ENGLISH,
) -> Results:
    """Normalise names, rows with `name` and hints, a DataFrame or Series, or the file at a path, lazily and in order.

    A row that cannot be read gives a `Failure` in the place of its `Result`, and the run goes on. `column`, `encoding`,
    `decisions`, `rules` and `language` are the command's options of these names. `jobs` is the number of processes (0:
    one for each core), `scheduler` the address of a Dask cluster. `progress` shows a bar on a terminal, and the
    summary, on standard error.

    Raises `LexiconError`, and `InputError` for unknown `rules`, at once; `InputError` for a file in no readable format,
    and `RuntimeError` for a lost worker, while iterating.
    """
    paths_of(rows)  # a lone name is refused now, not while iterating
    runner, summary, decided = Runner.of(lexicon, model, jobs, scheduler, rules), Summary(), read_decisions(decisions)
    table = own_table(rows)

    def outcomes() -> Generator[Outcome, None, None]:
        used: set[str] = set()
        with (
            opened(rows if table is None else table, column, encoding) as source,
            progress_bar(progress and sys.stderr.isatty()) as advance,
            closing(Congresses(source.layout, runner, decisions=decided).run(_outcomes, source)) as done,
        ):
            for found, books in done:
                summary.add(books.summary)
                used |= books.corrections
                advance(summary.rows)
                yield from found
        warn(decided.passed_over(used) if decided else ())
        if progress:
            print(spoken(str(summary)), file=sys.stderr)

    return Results(outcomes(), summary, table)


def _outcomes(reader: Congresses, pieces: Sequence[Piece], books: Books) -> list[Outcome]:
    return [as_given(outcome) for _, _, found in reader.read(pieces, books) for _, outcome in found]
