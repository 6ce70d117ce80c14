"""The series among many congresses, with collective headings and changes of name (§§ 484-486)."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from normalize.authority import weights as w
from normalize.authority.collection import Collection, Grouping, Item
from normalize.authority.comparison.occasion import conflict
from normalize.authority.comparison.profile import profiler
from normalize.authority.preferred import completed
from normalize.authority.series.grouping import Strand, group
from normalize.authority.series.numbering import Meeting, conflicts, gaps, in_order, summary
from normalize.engine import Normalizer
from normalize.result import Review
from normalize.rules.qualifier import namesake_form


class Stretch(NamedTuple):
    """A series under one of its names."""

    name: str
    heading: str | None
    """The collective heading (§ 484); None if the name is insufficient."""
    meetings: tuple[Meeting, ...]
    rows: tuple[int, ...]
    """Those that stand for the series as a whole, or for several of its congresses."""


class Series(NamedTuple):
    """One series, through all its names."""

    number: int
    names: tuple[Stretch, ...]
    meetings: tuple[Meeting, ...]
    """In order of time."""
    gaps: tuple[tuple[int, int], ...]
    """The first and the last number of each run that is missing."""
    review: tuple[Review, ...]


class SeriesList(Grouping):
    """The series of an input, in the order of their first names. A congress that stands alone is a series of one."""

    def __init__(self, collection: Collection, normalizer: Normalizer) -> None:
        self._collection = collection
        self._values: dict[int, dict[str, Any]] = {}
        self._review: defaultdict[int, list[Review]] = defaultdict(list)
        items = {row: item for row, item in enumerate(collection.items) if item and not item.status}
        formed = [self._form(family) for family in group(items, profiler(normalizer).words)]
        formed.sort(key=lambda found: (found.names[0].name, found.names[0].heading or ""))
        self.series = [found._replace(number=number) for number, found in enumerate(formed, 1)]
        for found in self.series:
            for stretch in found.names:
                for row in (*stretch.rows, *(row for meeting in stretch.meetings for row in meeting.rows)):
                    self._values[row] = {"series_number": found.number, "series_heading": stretch.heading}
            for one, other in changes(found):
                for row in one.rows:
                    self._values[row]["later"] = other.heading
                for row in other.rows:
                    self._values[row]["earlier"] = one.heading

    def _keys(self, index: int) -> dict[str, Any]:
        return dict.fromkeys(("series_number", "series_heading", "earlier", "later")) | self._values.get(index, {})

    def _doubts(self, index: int) -> Sequence[Review]:
        return self._review.get(index, ())

    def _form(self, family: list[Strand]) -> Series:
        stretches = [_stretch(strand) for strand in family]
        meetings = in_order([meeting for stretch in stretches for meeting in stretch.meetings])
        covered = (n for s in stretches for row in s.rows for n in self._collection.item(row).profile.occasion.numbers)
        missing = gaps(meetings, covered)
        rank = {meeting: position for position, meeting in enumerate(meetings)}
        named = sorted(stretches, key=lambda one: (rank[one.meetings[0]] if one.meetings else len(rank), one.name))
        found = Series(0, tuple(named), tuple(meetings), tuple(missing), ())
        doubts = [*_numbering_doubts(found), *_name_doubts(found, family, stretches)]
        for rows, review in doubts:
            for row in rows:
                self._review[row].append(review)
        return found._replace(review=tuple(dict.fromkeys(review for _, review in doubts)))


def changes(found: Series) -> Iterator[tuple[Meeting, Meeting]]:
    """§ 485,1: the neighbours between which the name changes."""
    if len(found.names) > 1:
        name_of = {meeting: index for index, stretch in enumerate(found.names) for meeting in stretch.meetings}
        yield from ((one, other) for one, other in pairwise(found.meetings) if name_of[one] != name_of[other])


def _stretch(strand: Strand) -> Stretch:
    """§ 485,3: minor changes give way to one form, the commonest and then the earliest. § 484: the singles decide."""
    singles = {row: item for row, item in strand.items.items() if item.profile.occasion.scope == "single"}
    items = sorted((singles or strand.items).values(), key=lambda item: (*item.profile.occasion[2:0:-1], item.label))
    forms = Counter(item.full_name for item in items)
    chosen = min(items, key=lambda item: (not item.has_heading, item.name.isupper(), -forms[item.full_name]))
    meetings = tuple(in_order(list(_meetings(singles))))
    parts = [chosen.qualifier.namesake, summary(meetings)]
    if not meetings and len(strand.items) == 1:
        heading = chosen.label
    else:
        heading = f"{chosen.name} <{', '.join(filter(None, parts))}>" if any(parts) else chosen.name
        heading += chosen.qualifier.tail
    others = tuple(row for row in strand.items if row not in singles)
    return Stretch(chosen.full_name, heading if chosen.has_heading else None, meetings, others)


def _meetings(singles: dict[int, Item]) -> Iterator[Meeting]:
    """Rows without a conflict between them are one meeting. A partial row that fits several stands alone."""
    groups: list[dict[int, Item]] = []
    by_count: defaultdict[tuple[str, int], list[int]] = defaultdict(list)
    for row, item in sorted(singles.items(), key=lambda entry: (-sum(map(bool, entry[1].qualifier)), entry[1].label)):
        occasion = item.profile.occasion
        keys = [*(("number", number) for number in occasion.numbers), *(("year", year) for year in occasion.years[:1])]
        near = {index for key in keys for index in by_count[key][-w.MOST_MEETINGS :]}
        fitting = [i for i in near if not conflict(occasion, next(iter(groups[i].values())).profile.occasion)]
        same = [i for i in fitting if next(iter(groups[i].values())).qualifier == item.qualifier]
        if len(same or fitting) == 1:
            groups[(same or fitting)[0]][row] = item
            continue
        for key in keys:
            by_count[key].append(len(groups))
        groups.append({row: item})
    for found in groups:
        items = list(found.values())
        qualifier = completed(items[0], items)
        number = int(qualifier.number) if qualifier.number and qualifier.number.isdecimal() else None
        yield Meeting(f"{items[0].full_name}{qualifier}", number, qualifier.year, qualifier.places, tuple(found))


def _numbering_doubts(found: Series) -> Iterator[tuple[Sequence[int], Review]]:
    numbered = {meeting.number: meeting for meeting in found.meetings}
    for first, last in found.gaps:
        missing = f"the number {first}" if first == last else f"the numbers {first} to {last}"
        beside = numbered.get(last + 1) or numbered.get(first - 1)
        yield beside.rows if beside else (), Review("series_gap", f"The series lacks {missing}.")
    for one, other, message in conflicts(found.meetings):
        advice = " One is wrong, or they are of two series of one name (§ 483,3); the hint qualifier parts these."
        yield one.rows + other.rows, Review("series_conflict", message + advice)


def _name_doubts(
    found: Series, family: list[Strand], stretches: list[Stretch]
) -> Iterator[tuple[Sequence[int], Review]]:
    for strand, stretch in zip(family, stretches, strict=True):
        if strand.needs_qualifier and stretch.heading:
            known = strand.needs_qualifier != "?"
            proposal = f": {stretch.name} <{namesake_form(strand.needs_qualifier)}, ...>" if known else ""
            message = f"Another series has this name, so the qualifier needs the organiser (§ 483,3){proposal}."
            yield list(strand.items), Review("series_namesake", f"{message} The hint qualifier settles it.")
    inferred = {row for strand in family if strand.is_inferred and not strand.series_id for row in strand.items}
    for one, other in changes(found):
        if not inferred.isdisjoint(one.rows + other.rows):
            message = f"{other.heading} is taken to continue {one.heading}. The hint series_id settles it."
            yield one.rows + other.rows, Review("series_inferred", message)
