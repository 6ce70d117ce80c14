"""The series among many congresses, with collective headings and changes of name (§§ 484-486)."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from normalize.authority.collection import Collection, Grouping, Item
from normalize.authority.comparison.neutral import under
from normalize.authority.comparison.profile import profiler
from normalize.authority.migrate import is_decided
from normalize.authority.series.doubts import doubts
from normalize.authority.series.forms import compared, shown
from normalize.authority.series.grouping import group
from normalize.authority.series.strands import Strand
from normalize.authority.series.stretches import Series, changes, series_of, stretches_of
from normalize.authority.series.titles import Title, read_title
from normalize.authority.series.uniform import RenamedRows, Renaming, renamings
from normalize.engine import Normalizer
from normalize.result import Result, Review

__all__ = ["Series", "SeriesList"]


class SeriesList(Grouping):
    """The series of an input, in the order of their first names. A congress that stands alone is a series of one."""

    def __init__(self, collection: Collection, normalizer: Normalizer) -> None:
        self._values: dict[int, dict[str, Any]] = {}
        self._review: defaultdict[int, list[Review]] = defaultdict(list)
        words = profiler(normalizer).words
        items = {row: item for row, item in enumerate(collection.items) if item and not item.status}
        titles, kept, own = _read_rows(collection, items, normalizer)
        items |= {row: title.item for row, title in titles.items()}
        families = group(items, titles, words)
        renamed: dict[int, Renaming] = {}
        for strand in (strand for family in families for strand in family):
            strand.items.update({row: own[row] for row in strand.items if row in own})
            for row, renaming in renamings(strand, kept, words).items():
                renamed[row] = renaming
                strand.items[row] = strand.items[row]._replace(name=renaming.name)
        self._collection = _with_names(collection, renamed)
        formed = [self._form(family, items, titles) for family in families]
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

    def _form(self, family: list[Strand], items: Mapping[int, Item], titles: Mapping[int, Title]) -> Series:
        names = stretches_of(family)
        found = series_of([stretch for _, stretch in names], items)
        reviews: dict[Review, None] = {}
        for rows, review in doubts(found, names, family, titles):
            reviews[review] = None
            for row in rows:
                if review.code != "series_conflict" or all(one.code != review.code for one in self._review[row]):
                    self._review[row].append(review)  # a row names its first conflict, and the series all
        return found._replace(review=tuple(reviews))


def _read_rows(
    collection: Collection, items: Mapping[int, Item], normalizer: Normalizer
) -> tuple[dict[int, Title], set[int], dict[int, Item]]:
    """The rows as they are compared, the rows whose heading is not the series' to change, and their own forms.

    Kept are the cataloguer's decisions, the GND's own headings, names that were cut from a longer one, and RDA's names.
    """
    titles, kept, own = {}, set(), {}
    for index, row in enumerate(collection.rows):
        if index in items and isinstance(result := row.outcome, Result):
            reading, item = compared(result, items[index], normalizer)
            is_read = is_decided(result.input) or (item.was_heading and "(" not in item.name)
            title = Title(item) if is_read else read_title(reading, item, under(normalizer, "rak"))
            if title != Title(items[index]):
                titles[index] = title
            if item is not items[index]:
                own[index] = shown(result, items[index], title, normalizer)
            is_gnds = bool(row.given and row.given.ids.gnd) or bool(row.authority and row.authority.ids.gnd)
            is_its_own = items[index].qualifier.is_rda or not item.has_heading
            if is_gnds or is_its_own or title.is_trimmed or is_decided(result.input):
                kept.add(index)
    return titles, kept, own


def _with_names(collection: Collection, renamed: Mapping[int, Renaming]) -> Collection:
    if not renamed:
        return collection
    items = [
        item._replace(name=renamed[row].name) if item and row in renamed else item
        for row, item in enumerate(collection.items)
    ]
    return collection._replace(items=items, rows=RenamedRows(collection.rows, renamed))
