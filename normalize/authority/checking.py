"""`check()`: the faults of a file of authority records."""

from collections.abc import Iterable
from contextlib import closing

from normalize.authority.check_links import Catalogue
from normalize.authority.collection import Rows, opened
from normalize.authority.findings import Finding
from normalize.authority.outlines import Inspect, Outlines
from normalize.bulk.job import Reader
from normalize.bulk.many import checked_engine
from normalize.bulk.workers import map_in_order
from normalize.engine import FilePath, Folders
from normalize.formats.stream import batches


def findings(parts: Iterable[Outlines]) -> list[Finding]:
    """In the order of the records, and within one in that of its fields."""
    outlines = [outline for part in parts for outline in part.outlines]
    catalogue = Catalogue([outline for outline in outlines if outline.status != "unindexed"])
    return [
        Finding(outline.id, *fault, outline.position)
        for outline in outlines
        for fault in sorted([*outline.faults, *catalogue.faults(outline)], key=lambda fault: fault.field)
    ]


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
    engine = checked_engine(lexicon, model, jobs)
    with opened(records) as source:
        work = Inspect(Reader(source.layout, engine))
        with closing(map_in_order(work, batches(source.pieces), jobs, scheduler)) as parts:
            return findings(parts)
