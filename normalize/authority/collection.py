"""All rows of an input: a small item for each, which is compared, and its whole result, which is passed on."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from normalize.authority.comparison.profile import Profile, Profiler, other_names
from normalize.catalogue.headings import Authority, Heading, TitleHeading
from normalize.hints import read_hints
from normalize.rda.forms import MOST_PLACES
from normalize.rda.verdict import ADDITION
from normalize.result import Result, Review
from normalize.rows import Note, Outcome, given_id, handle, is_preferred, json_values
from normalize.rules.qualifier import gnd_number, place_statement, rak_qualifier

_STATUSES = ("deleted", "redirected", "split", "obsolete")
_MOST_DOUBTS = 5
_LIFTING_DOUBTS = ("lifted_unsure", "superior_unsure")
LEFT_OUT = "480,1"
"""The rule of the variant that a heading would be without the words that RAK leaves out."""


class Qualifier(NamedTuple):
    """The Ordnungshilfe. Its places have the form of its rule set."""

    namesake: str | None
    number: str | None
    year: str | None
    places: tuple[str, ...]
    more_places: bool
    unit: str = ""
    """The subordinate unit that follows it."""
    is_rda: bool = False
    day: str = ""
    """What stands for the year in an RDA label, if that is a day."""

    def __str__(self) -> str:
        if not self.is_rda:
            return rak_qualifier(self.namesake, self.number, self.year, list(self.places), self.more_places) + self.tail
        number, date = self.number and gnd_number(self.number), self.day or (self.year or "").replace(" - ", "-")
        return Heading("", (), self.namesake, number, date, self.places[:MOST_PLACES]).label + self.tail

    @property
    def tail(self) -> str:
        """The unit as it ends a heading."""
        return self.unit and (". " if self.is_rda else " / ") + self.unit

    @property
    def hints(self) -> dict[str, str | None]:
        """The hints that give a result these parts."""
        places = list(self.places)
        place = "; ".join(places) if self.is_rda else place_statement(places, self.more_places)
        return {"qualifier": self.namesake, "number": self.number, "year": self.year, "place": place}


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
    is_foreign: bool = False
    """Whether it is a heading of the other rule set, whose name this one might form otherwise."""
    is_preferred: bool = False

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
    profile, name, unit = profile_of(result, authority), result.name or " ".join(row["name"].split()), details.unit
    if unit and not profile.occasion.unit:  # it is no unit of a congress, but the meeting of a body
        name, unit = f"{name}. {unit}", ""
    is_rda, date = details.rules == "rda", (result.gnd and result.gnd.year) or ""
    day = date if is_rda and "." in date else ""
    places = tuple(result.places)
    return Item(
        profile,
        handle(row),
        given_id(row),
        name,
        Qualifier(details.namesake, result.number, result.year, places, details.more_places, unit, is_rda, day),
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
        _is_foreign(result, profile),
        is_preferred(row),
    )


def _is_foreign(result: Result, profile: Profile) -> bool:
    details = result._details
    if not details.was_heading:
        return False
    if details.rules == "rda":
        is_lifted = any(step[0] == "rda lifted" for step in details.steps)
        return any(one.code in _LIFTING_DOUBTS for one in result.review) or (
            "<" in result.input["name"] and not is_lifted
        )
    has_more_words = any(rule == LEFT_OUT for _, rule in details.variants[:1]) and bool(result.review)
    return has_more_words or details.namesake == ADDITION or bool(result.heading and profile.organisers)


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
