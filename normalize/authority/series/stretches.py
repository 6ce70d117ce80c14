"""One series: its congresses, and the collective heading of each of its names (§§ 484-486)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from normalize.authority.collection import Item
from normalize.authority.comparison.occasion import conflict
from normalize.authority.preferred import completed
from normalize.authority.series import limits
from normalize.authority.series.numbering import Meeting, gaps, in_order, runs, summary
from normalize.authority.series.strands import Strand
from normalize.result import Review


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


def changes(found: Series) -> Iterator[tuple[Meeting, Meeting]]:
    """§ 485,1: the neighbours between which the name changes."""
    if len(found.names) > 1:
        name_of = {meeting: index for index, stretch in enumerate(found.names) for meeting in stretch.meetings}
        yield from ((one, other) for one, other in pairwise(found.meetings) if name_of[one] != name_of[other])


def series_of(stretches: Sequence[Stretch], items: Mapping[int, Item]) -> Series:
    """The series that has these names, as yet without number and doubts."""
    meetings = in_order([meeting for stretch in stretches for meeting in stretch.meetings])
    covered = (number for one in stretches for row in one.rows for number in items[row].profile.occasion.numbers)
    rank = {meeting: position for position, meeting in enumerate(meetings)}
    named = sorted(stretches, key=lambda one: (rank[one.meetings[0]] if one.meetings else len(rank), one.name))
    return Series(0, tuple(named), tuple(meetings), tuple(gaps(meetings, covered)), ())


def stretches_of(family: Sequence[Strand]) -> list[tuple[Strand, Stretch]]:
    """One for each name. A congress that the file has under two names is counted once, under the commoner."""
    ranked = sorted(family, key=lambda strand: _standing(strand.items.values()))
    by_year: defaultdict[int, list[dict[int, Item]]] = defaultdict(list)
    kept: list[tuple[Strand, list[dict[int, Item]]]] = []
    for strand in ranked:
        own = []
        for group in _groups({row: item for row, item in strand.items.items() if _is_single(item)}):
            occasion = _first(group).profile.occasion
            near = by_year[occasion.years[0]][: limits.MOST_MEETINGS] if occasion.years else []
            same = [other for other in near if not conflict(occasion, _first(other).profile.occasion)]
            if len(same) == 1:
                same[0].update(group)
            else:
                own.append(group)
        for group in own:
            for year in _first(group).profile.occasion.years[:1]:
                by_year[year].append(group)
        kept.append((strand, own))
    return [
        (strand, _stretch(strand, groups))
        for strand, groups in kept
        if groups or not all(map(_is_single, strand.items.values()))
    ]


def chosen_form(items: Iterable[Item]) -> Item:
    """§ 485,3: minor changes give way to one form, the commonest and then the earliest. § 484: the singles decide."""
    given = list(items)
    found = [item for item in given if _is_single(item)] or given
    found.sort(key=lambda item: (item.profile.occasion.years, item.profile.occasion.numbers, item.label))
    forms = Counter(name for name, _ in {(item.full_name, item.qualifier[:3]) for item in found})
    return min(
        found, key=lambda item: (not item.has_heading, item.is_foreign, item.name.isupper(), -forms[item.full_name])
    )


def is_too_irregular(meetings: Sequence[Meeting]) -> bool:
    """Whether a qualifier cannot list them, so that the series is entered as a whole (§ 486)."""
    return len(runs(meetings)) > limits.MOST_RUNS


def _standing(items: Iterable[Item]) -> tuple[int, int]:
    occasions = {item.profile.occasion for item in items}
    return -len({one.years for one in occasions}), -sum(bool(one.numbers) for one in occasions)


def _is_single(item: Item) -> bool:
    return item.profile.occasion.scope == "single"


def _first(group: Mapping[int, Item]) -> Item:
    return next(iter(group.values()))


def _stretch(strand: Strand, groups: Sequence[Mapping[int, Item]]) -> Stretch:
    chosen = chosen_form(strand.items.values())
    meetings = tuple(in_order([_meeting(group) for group in groups]))
    parts = [chosen.qualifier.namesake, "" if is_too_irregular(meetings) else summary(meetings)]
    if not meetings and len(strand.items) == 1:
        heading = chosen.label
    elif chosen.qualifier.is_rda:  # RDA 11.13.1.8: a series has no number, date or place
        heading = f"{chosen.name}{chosen.qualifier._replace(number=None, year=None, places=(), day='')}"
    else:
        heading = f"{chosen.name} <{', '.join(filter(None, parts))}>" if any(parts) else chosen.name
        heading += chosen.qualifier.tail
    others = tuple(row for row, item in strand.items.items() if not _is_single(item))
    return Stretch(chosen.full_name, heading if chosen.has_heading else None, meetings, others)


def _meeting(group: Mapping[int, Item]) -> Meeting:
    items = list(group.values())
    first = min(items, key=lambda item: (not item.has_heading, item.is_foreign))
    qualifier = completed(first, items)
    number = int(qualifier.number) if qualifier.number and qualifier.number.isdecimal() else None
    return Meeting(f"{first.full_name}{qualifier}", number, qualifier.year, qualifier.places, tuple(group))


def _groups(singles: Mapping[int, Item]) -> list[dict[int, Item]]:
    """Rows without a conflict between them are one meeting. A partial row that fits several stands alone."""
    groups: list[dict[int, Item]] = []
    by_count: defaultdict[tuple[str, int], list[int]] = defaultdict(list)
    for row, item in sorted(singles.items(), key=lambda entry: (-sum(map(bool, entry[1].qualifier)), entry[1].label)):
        occasion = item.profile.occasion
        keys = [*(("number", number) for number in occasion.numbers), *(("year", year) for year in occasion.years[:1])]
        near = {index for key in keys for index in by_count[key][-limits.MOST_MEETINGS :]}
        fitting = [i for i in near if not conflict(occasion, _first(groups[i]).profile.occasion)]
        same = [i for i in fitting if _first(groups[i]).qualifier == item.qualifier]
        if len(same or fitting) == 1:
            groups[(same or fitting)[0]][row] = item
            continue
        for key in keys:
            by_count[key].append(len(groups))
        groups.append({row: item})
    return groups
