"""`dedupe()`, `series()`, `check()` and `AuthorityIndex`: the work of `authority`, on rows or on a file."""

import os
from collections.abc import Iterable, Sequence
from contextlib import closing

from normalize.authority.check.findings import Finding
from normalize.authority.check.links import findings
from normalize.authority.collection import Collection
from normalize.authority.dedupe.duplicates import Duplicates
from normalize.authority.match.index import Index
from normalize.authority.series.sequences import SeriesList
from normalize.engine import FilePath, Folders
from normalize.jobs.collect import collection_of, inspect, pack, read_authorities
from normalize.jobs.decisions import read_pairs
from normalize.jobs.many import Rows, opened
from normalize.jobs.reader import Congresses
from normalize.jobs.runner import Runner


def dedupe(
    rows: Rows,
    *,
    pairs: Iterable[Sequence[object]] | os.PathLike[str] = (),
    lexicon: Folders = None,
    model: FilePath | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Duplicates:
    """Find the rows that name the same congress, among names, rows with hints, or the file at a `pathlib.Path`.

    >>> found = dedupe(["5th Silk Congress, Milano, 2004", "Silk Congress (5. : 2004 : Mailand)"])
    >>> [cluster.heading for cluster in found.clusters]
    ['Silk Congress <5, 2004, Milano>']

    `pairs` are decisions `(left, right, "same" or "different")` on rows named by id or name, or a file of them.
    Raises `InputError` for a file in no readable format and for a pair that cannot be honoured.
    """
    runner, decided = Runner.of(lexicon, model, jobs, scheduler), read_pairs(pairs)
    return Duplicates(_collect(rows, runner), runner.load(), decided, runner.map)


def series(
    rows: Rows, *, lexicon: Folders = None, model: FilePath | None = None, jobs: int = 1, scheduler: str | None = None
) -> SeriesList:
    """Group congresses into series, from names, rows with hints, or the file at a `pathlib.Path`.

    >>> found = series(["Glockentag <1, 1976, Wien>", "Glockentag <3, 1978, Graz>"]).series[0]
    >>> found.names[0].heading, found.gaps
    ('Glockentag <1, 1976; 3, 1978>', ((2, 2),))

    Raises `InputError` for a file in no readable format.
    """
    runner = Runner.of(lexicon, model, jobs, scheduler)
    return SeriesList(_collect(rows, runner), runner.load())


def _collect(rows: Rows, runner: Runner) -> Collection:
    with opened(rows) as source, closing(Congresses(source.layout, runner).run(pack, source)) as done:
        return collection_of(done, source.layout)


def check(
    records: Rows,
    *,
    lexicon: Folders = None,
    model: FilePath | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> list[Finding]:
    """Check the GKD or GND records of the file at a `pathlib.Path`, or headings given as names or rows.

    >>> check([{"id": "1", "name": "Glockentag <3, 1976, Rom>"}])[0].message
    'By the rules, Glockentag <3, 1976, Rom> reads Glockentag <3, 1976, Roma>.'

    A damaged record is a finding too. Raises `InputError` for a file in no readable format.
    """
    runner = Runner.of(lexicon, model, jobs, scheduler)
    with opened(records) as source, closing(Congresses(source.layout, runner).run(inspect, source)) as done:
        return findings([outline for part, _ in done for outline in part])


class AuthorityIndex(Index):
    """The congresses of a GND or GKD file, or of rows with `id`, `name` and `variants`. Build it once, and ask often.

    >>> index = AuthorityIndex([{"id": "1", "name": "Silk Congress <5, 2004, Milano>"}])
    >>> index.match("5th Silk Congress", place="Milan").match
    '1'

    Raises `InputError` for a file in no readable format, or one without a congress that has an id.
    """

    def __init__(
        self,
        records: Rows,
        *,
        lexicon: Folders = None,
        model: FilePath | None = None,
        jobs: int = 1,
        scheduler: str | None = None,
    ) -> None:
        runner = Runner.of(lexicon, model, jobs, scheduler)
        with opened(records) as source:
            super().__init__(*read_authorities(source, runner), runner.load())
