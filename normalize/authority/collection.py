"""All rows of an input: a small item for each, which is compared, and its whole result, which is passed on."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from normalize.authority.comparison.profile import Profile, Profiler, other_names
from normalize.catalogue.headings import Authority, TitleHeading
from normalize.hints import read_hints
from normalize.result import Result, Review
from normalize.rows import Note, Outcome, given_id, handle, json_values
from normalize.rules.qualifier import rak_qualifier

_STATUSES = ("deleted", "redirected", "split", "obsolete")
_MOST_DOUBTS = 5


class Qualifier(NamedTuple):
    """The Ordnungshilfe, in RAK form."""

    namesake: str | None
    number: str | None
    year: str | None
    places: tuple[str, ...]
    more_places: bool
    unit: str = ""
    """The subordinate unit that follows it."""

    def __str__(self) -> str:
        return rak_qualifier(self.namesake, self.number, self.year, list(self.places), self.more_places) + self.tail

    @property
    def tail(self) -> str:
        """The unit as it ends a heading."""
        return self.unit and f" / {self.unit}"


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


class Trace(NamedTuple):
    """A number that has no heading of its own any more."""

    id: str
    redirect: str
    """Empty if it leads nowhere."""
    is_former: bool = False
    """Whether only the record that it leads to tells of it."""


def traces_of(authority: Authority) -> list[Trace]:
    """What is left of a deleted or redirected record, or else a congress's former numbers."""
    own = authority.ids.best
    if not authority.heading.name:
        return [Trace(own, authority.redirect.best)] * bool(own and authority.status)
    numbers = [number.value for number in authority.former if number.source == "gnd" and not authority.heading.body]
    return [Trace(number, own, is_former=True) for number in numbers if number != own]


class Row(NamedTuple):
    """All that was read and formed of one row."""

    outcome: Outcome
    cells: list[Any] | None
    authority: Authority | None
    position: str
    given: TitleHeading | None = None
    """The heading and the numbers in the field that it came from."""

    def note(self, action: str, reason: str, heading: str | None = None) -> Note:
        """A line of the report about this row."""
        return Note.of(self.position, self.outcome.input, action, reason, heading)


def item_of(result: Result, authority: Authority | None, profile_of: Profiler) -> Item:
    """The item of a result."""
    row, details = result.input, result._details
    details.alternatives()  # now, while the reading is at hand; packing the result would parse its page anew
    status, redirect = str(row.get("status") or "").strip().lower(), str(row.get("redirect") or "").strip()
    hints = read_hints({key: row[key] for key in ("home_country", "series_id") if key in row})
    return Item(
        profile_of(result, authority),
        handle(row),
        given_id(row),
        result.name or " ".join(row["name"].split()),
        Qualifier(
            details.namesake, result.number, result.year, tuple(result.places), details.more_places, details.unit
        ),
        result.heading is not None,
        (*[name for name, _ in details.variants], *other_names(row, authority)),
        result.organisers[0] if result.organisers else "",
        details.language,
        details.was_heading,
        bool(result.review),
        (hints.home_country or "").casefold(),
        hints.series_id or "",
        "redirected" if redirect else status if status in _STATUSES else "",
        redirect,
    )


class Collection(NamedTuple):
    """All rows of an input, numbered from 0."""

    items: Sequence[Item | None]
    """None for a row that failed."""
    rows: Iterable[Row]
    """They can be gone through again and again, but need not be at hand."""
    of_records: bool = False

    def item(self, index: int) -> Item:
        """The item of a row that has not failed."""
        item = self.items[index]
        assert item is not None
        return item


class Grouping(ABC):
    """What was found among all rows of a collection: its clusters, or its series."""

    _collection: Collection

    def results(self) -> Iterator[dict[str, Any]]:
        """For each row, in input order, what the command writes as JSON."""
        return (self._result(index, row) for index, row in enumerate(self._collection.rows))

    def _result(self, index: int, row: Row) -> dict[str, Any]:
        values = json_values(row.outcome)
        if isinstance(row.outcome, Result):
            values |= self._keys(index)
            values["review"] += [review._asdict() for review in self._doubts(index)[:_MOST_DOUBTS]]
        return values

    @abstractmethod
    def _keys(self, index: int) -> dict[str, Any]:
        """What a row's result gains."""

    @abstractmethod
    def _doubts(self, index: int) -> Sequence[Review]:
        """What is in doubt about a row's place among the others."""
