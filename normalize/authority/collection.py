"""Reading all rows of an input: a small item for each stays at hand, and the whole results are packed away."""

import os
import pickle
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from normalize.authority.profile import Profile, Profiler, given_id, handle, other_names, profiler
from normalize.bulk.job import Batch, Engine, Note, Outcome, Reader
from normalize.bulk.many import open_rows
from normalize.bulk.workers import map_in_order
from normalize.errors import InputError
from normalize.formats.authority import Authority
from normalize.formats.entry import FormatError, Piece, Source
from normalize.formats.stream import batches
from normalize.result import Result
from normalize.rules.qualifier import rak_qualifier

Rows = Iterable[str | Mapping[str, Any]] | os.PathLike[str]
"""Names, rows with `name` and hints, or the path of a file in any format."""

_STATUSES = ("deleted", "redirected")


class Qualifier(NamedTuple):
    """The Ordnungshilfe, in RAK form."""

    namesake: str | None
    number: str | None
    year: str | None
    places: tuple[str, ...]
    more_places: bool

    def __str__(self) -> str:
        return rak_qualifier(self.namesake, self.number, self.year, list(self.places), self.more_places)


class Item(NamedTuple):
    """What the jobs on many rows need of one."""

    profile: Profile
    handle: str
    id: str
    name: str
    qualifier: Qualifier
    has_heading: bool
    variants: tuple[str, ...]
    """Its other names, without qualifier."""
    organiser: str
    language: str
    was_heading: bool
    is_flagged: bool
    home_country: str
    series_id: str
    status: str
    redirect: str

    @property
    def full_name(self) -> str:
        """An insufficient name means something only with its organiser."""
        return f"{self.organiser} / {self.name}" if self.organiser and not self.has_heading else self.name

    @property
    def label(self) -> str:
        """The heading, or what stands in for it."""
        return f"{self.full_name}{self.qualifier}"


class Row(NamedTuple):
    """All that was read and formed of one row."""

    outcome: Outcome
    cells: list[Any] | None
    authority: Authority | None
    position: str

    def note(self, action: str, reason: str, heading: str | None = None) -> Note:
        """A line of the report about this row."""
        row = self.outcome.input
        given = (row.get("record") or row.get("id"), row.get("field"), row.get("name"))
        identifier, tag, name = ("" if value is None else str(value) for value in given)
        return Note(self.position, identifier, tag, action, name, heading or "", reason)


@dataclass
class Part(Batch):
    """A batch whose `output` is its packed rows. A row that failed has no item."""

    items: list[Item | None] = field(default_factory=list)

    def rows(self) -> list[Row]:
        """Unpack the rows."""
        return _unpack(self.output)


def _unpack(packed: bytes) -> list[Row]:
    rows: list[Row] = pickle.loads(zlib.decompress(packed))
    return rows


def item_of(result: Result, authority: Authority | None, profile_of: Profiler) -> Item:
    """The item of a result."""
    row, details = result.input, result._details
    status, redirect = str(row.get("status") or "").strip().lower(), str(row.get("redirect") or "").strip()
    return Item(
        profile_of(result, authority),
        handle(row),
        given_id(row),
        result.name or " ".join(row["name"].split()),
        Qualifier(details.namesake, result.number, result.year, tuple(result.places), details.more_places),
        result.heading is not None,
        (*[name for name, _ in details.variants], *other_names(row, authority)),
        result.organisers[0] if result.organisers else "",
        details.language,
        details.was_heading,
        bool(result.review),
        str(row.get("home_country") or "").strip().casefold(),
        "" if row.get("series_id") is None else str(row["series_id"]).strip(),
        "redirected" if redirect else status if status in _STATUSES else "",
        redirect,
    )


@dataclass(frozen=True)
class Collect:
    """The work on one batch, for any process."""

    reader: Reader
    keeps_rows: bool = True

    def __call__(self, pieces: Sequence[Piece]) -> Part:
        part, rows = Part(), []
        profile_of = profiler(self.reader.engine.load())
        for piece, entry, found in self.reader.outcomes(pieces, part):
            for _, outcome in found:
                is_read = isinstance(outcome, Result)
                part.items.append(item_of(outcome, entry.authority, profile_of) if is_read else None)  # type: ignore[arg-type]
                rows.append(Row(outcome, entry.cells, entry.authority, self.reader.layout.position(piece)))
        if self.keeps_rows:
            part.output = zlib.compress(pickle.dumps(rows, pickle.HIGHEST_PROTOCOL), 1)
        return part


class Collection:
    """All rows of an input, numbered from 0."""

    def __init__(self, parts: Iterable[Part], *, of_records: bool = False) -> None:
        self.of_records = of_records
        self.items: list[Item | None] = []
        self._packed: list[bytes] = []
        for part in parts:
            self.items += part.items
            self._packed.append(part.output)

    def item(self, index: int) -> Item:
        """The item of a row that has not failed."""
        item = self.items[index]
        assert item is not None
        return item

    def batches(self) -> Iterator[list[tuple[int, Row]]]:
        """The rows with their numbers, a batch at a time."""
        start = 0
        for packed in self._packed:
            batch = list(enumerate(_unpack(packed), start))
            start += len(batch)
            yield batch

    def rows(self) -> Iterator[tuple[int, Row]]:
        """The rows with their numbers."""
        return (row for batch in self.batches() for row in batch)


@contextmanager
def opened(rows: Rows) -> Iterator[Source]:
    """The rows of a library call. A file in no readable format raises `InputError`."""
    if isinstance(rows, str | bytes | Mapping):
        raise TypeError("give a list of names or rows, or a pathlib.Path")
    try:
        with ExitStack() as stack:
            yield open_rows(rows, stack)
    except FormatError as error:
        raise InputError(f"{rows}: {error}") from None


def collect(rows: Rows, engine: Engine, jobs: int = 1, scheduler: str | None = None) -> Collection:
    """Read the rows of a library call."""
    with opened(rows) as source:
        work = Collect(Reader(source.layout, engine))
        with closing(map_in_order(work, batches(source.pieces), jobs, scheduler)) as parts:
            return Collection(parts, of_records=source.layout.unit == "record")
