"""`dedupe()`, `series()`, `check()` and `AuthorityIndex`: the work of `authority`, on rows or on a file."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from typing import TYPE_CHECKING, Any, ClassVar, Self

from normalize.authority.check.findings import Finding
from normalize.authority.check.links import findings
from normalize.authority.collection import Collection, Grouping
from normalize.authority.dedupe.duplicates import Duplicates
from normalize.authority.match.entries import Filed
from normalize.authority.match.index import CANDIDATES, Index
from normalize.authority.match.results import Match
from normalize.authority.series.sequences import SeriesList
from normalize.engine import FilePath, Folders
from normalize.formats.entry import Source
from normalize.jobs.collect import (
    DEDUPE_COLUMNS,
    SERIES_COLUMNS,
    check_comparable,
    collection_of,
    in_words,
    inspect,
    pack,
)
from normalize.jobs.decisions import Decisions, read_pairs
from normalize.jobs.filing import filed_records
from normalize.jobs.given import Rows, opened, own_table, paths_of, read_decisions, warn
from normalize.jobs.indexes import in_memory, on_disk
from normalize.jobs.reader import Congresses
from normalize.jobs.runner import Runner
from normalize.language import ENGLISH, speaking, takes_language, translate_keys

if TYPE_CHECKING:
    from pandas import DataFrame


class _Framed(Grouping):
    _columns: ClassVar[tuple[str, ...]]
    _table: Any = None
    _language = ENGLISH

    def results(self) -> Iterator[dict[str, Any]]:
        return (translate_keys(values, self._language) for values in super().results())

    def to_frame(self) -> "DataFrame":
        """One row for each of the input, with the columns of the command's tables. A DataFrame keeps its index."""
        from normalize.jobs.frames import result_frame

        results = (translate_keys(in_words(values), self._language) for values in super().results())
        return result_frame(results, self._columns, self._table)


class FoundDuplicates(Duplicates, _Framed):
    """What `dedupe()` gives."""

    _columns = DEDUPE_COLUMNS

    def _in_language(self, language: str) -> Self:
        self._language, self.near_misses = language, translate_keys(self.near_misses, language)
        return self


class FoundSeries(SeriesList, _Framed):
    """What `series()` gives."""

    _columns = SERIES_COLUMNS

    def _in_language(self, language: str) -> Self:
        self._language, self.series = language, translate_keys(self.series, language)
        return self


@takes_language
def dedupe(
    rows: Rows,
    *,
    column: str | None = None,
    encoding: str | None = None,
    decisions: FilePath | None = None,
    pairs: Iterable[Sequence[object]] | FilePath = (),
    rules: str = "rak",
    lexicon: Folders = None,
    model: FilePath | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    language: str = ENGLISH,
) -> FoundDuplicates:
    """Find the rows that name the same congress, in whatever `normalize_many()` takes.

    >>> found = dedupe(["5th Silk Congress, Milano, 2004", "Silk Congress (5. : 2004 : Mailand)"])
    >>> [cluster.heading for cluster in found.clusters]
    ['Silk Congress <5, 2004, Milano>']

    `pairs` are decisions `(left, right, "same" or "different")` on rows named by id or name, or a file of them.
    Raises `InputError` for a file in no readable format and for a pair that cannot be honoured.
    """
    runner, decided = Runner.of(lexicon, model, jobs, scheduler, rules), read_decisions(decisions)
    settled = read_pairs(pairs) + (decided.pairs if decided else [])
    with opened(rows, column, encoding) as source:
        check_comparable(source.layout)
        found = FoundDuplicates(_collect(source, runner, decided), runner.load(), settled, runner.map)
    found._table = own_table(rows)
    return found


@takes_language
def series(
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
    language: str = ENGLISH,
) -> FoundSeries:
    """Group congresses into series, from whatever `normalize_many()` takes.

    >>> found = series(["Glockentag <1, 1976, Wien>", "Glockentag <3, 1978, Graz>"]).series[0]
    >>> found.names[0].heading, found.gaps
    ('Glockentag <1, 1976; 3, 1978>', ((2, 2),))

    Raises `InputError` for a file in no readable format.
    """
    runner, decided = Runner.of(lexicon, model, jobs, scheduler, rules), read_decisions(decisions)
    with opened(rows, column, encoding) as source:
        found = FoundSeries(_collect(source, runner, decided), runner.load())
    found._table = own_table(rows)
    return found


def _collect(source: Source, runner: Runner, decisions: Decisions | None) -> Collection:
    with closing(Congresses(source.layout, runner, decisions=decisions).run(pack, source)) as done:
        parts = list(done)
    warn(decisions.passed_over({used for _, books in parts for used in books.corrections}) if decisions else ())
    return collection_of(parts, source.layout)


@takes_language
def check(
    records: Rows,
    *,
    column: str | None = None,
    encoding: str | None = None,
    lexicon: Folders = None,
    model: FilePath | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    language: str = ENGLISH,
) -> list[Finding]:
    """Check the GKD or GND records of the file at a path, or headings given as names or rows.

    >>> check([{"id": "1", "name": "Glockentag <3, 1976, Rom>"}])[0].message
    'By the rules, Glockentag <3, 1976, Rom> reads Glockentag <3, 1976, Roma>.'

    A damaged record is a finding too. Raises `InputError` for a file in no readable format.
    """
    runner = Runner.of(lexicon, model, jobs, scheduler)
    with (
        opened(records, column, encoding) as source,
        closing(Congresses(source.layout, runner).run(inspect, source)) as done,
    ):
        return findings([outline for part, _ in done for outline in part])


class AuthorityIndex(Index):
    """The congresses and bodies of a GND or GKD file, or of rows or a DataFrame with `id`, `name` and `variants`.

    >>> index = AuthorityIndex([{"id": "1", "name": "Silk Congress <5, 2004, Milano>"}])
    >>> index.match("5th Silk Congress", place="Milan").match
    '1'

    The index of a file is kept on disk, and built anew only when it is stale. Raises `InputError` for a file in no
    readable format, or one without a congress or body that has an id.
    """

    @takes_language
    def __init__(
        self,
        records: Rows,
        *,
        column: str | None = None,
        encoding: str | None = None,
        rules: str = "rak",
        lexicon: Folders = None,
        model: FilePath | None = None,
        jobs: int = 1,
        scheduler: str | None = None,
        language: str = ENGLISH,
    ) -> None:
        runner = Runner.of(lexicon, model, jobs, scheduler, rules)

        def batches() -> Iterator[tuple[list[Filed], list[str]]]:
            with opened(records, column, encoding) as source:
                yield from filed_records(source, runner)

        paths = paths_of(records)
        store = on_disk(paths, (column, encoding), runner, batches)[0] if paths else in_memory(batches())
        super().__init__(store, runner.load())
        self._language, self.problems = language, translate_keys(self.problems, language)

    def match(self, name: str, *, limit: int = CANDIDATES, **hints: Any) -> Match:
        """The record for a name, and up to `limit` candidates. Hints and errors are those of `normalize()`."""
        language = hints.pop("language", self._language)
        with speaking(language):
            return translate_keys(super().match(name, limit=limit, **hints), language)
