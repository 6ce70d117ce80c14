"""The meetings of a series: their order, their gaps and conflicts, and their summary (§ 484)."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from normalize.authority.collection import Item


class Meeting(NamedTuple):
    """One congress of a series, with the rows that name it."""

    heading: str
    number: int | None
    year: str | None
    places: tuple[str, ...]
    rows: tuple[int, ...]

    @property
    def first_year(self) -> int | None:
        """The year in which it began."""
        return int(self.year.partition(" ")[0].rstrip(";")) if self.year else None


Count = tuple[int, int]
"""A number and its year."""


def counts(items: Iterable[Item]) -> set[Count]:
    """The numbers of the single congresses that have a year too."""
    occasions = (item.profile.occasion for item in items)
    return {(one.numbers[0], one.years[0]) for one in occasions if one.scope == "single" and one.numbers and one.years}


def is_one_numbering(found: Iterable[Count]) -> bool:
    """Whether no number has two years, and no later number an earlier year."""
    return all(one[0] < other[0] and one[1] <= other[1] for one, other in pairwise(sorted(found)))


def in_order(meetings: Sequence[Meeting]) -> list[Meeting]:
    """By year and number. A meeting without a year follows the nearest lower number that has one."""
    year = 0
    keys: dict[Meeting, tuple[int, int, str]] = {}
    for meeting in sorted(meetings, key=lambda meeting: (meeting.number or 0, meeting.first_year or 0)):
        if meeting.number is not None:
            year = meeting.first_year or year
        keys[meeting] = meeting.first_year or year, meeting.number or 0, meeting.heading
    return sorted(meetings, key=keys.__getitem__)


def gaps(meetings: Sequence[Meeting], covered: Iterable[int] = ()) -> list[tuple[int, int]]:
    """The runs of numbers that are missing between the lowest and the highest."""
    numbers = sorted({meeting.number for meeting in meetings if meeting.number is not None}.union(covered))
    return [(one + 1, other - 1) for one, other in pairwise(numbers) if other > one + 1]


def conflicts(meetings: Sequence[Meeting]) -> Iterator[tuple[Meeting, Meeting, str]]:
    """The neighbours by number that cannot both be right."""
    numbered = sorted((m for m in meetings if m.number is not None), key=lambda m: (m.number, m.year or "", m.heading))
    for one, other in pairwise(numbered):
        if one.number == other.number:
            yield one, other, f"The number {one.number} stands for both “{one.heading}” and “{other.heading}”."
    for one, other in pairwise(meeting for meeting in numbered if meeting.year):
        if one.number != other.number and (one.first_year or 0) > (other.first_year or 0):
            yield one, other, f"“{other.heading}” has a higher number but an earlier year than “{one.heading}”."


def runs(meetings: Sequence[Meeting]) -> list[tuple[Meeting, Meeting]]:
    """The first and the last of each run of congresses that follow each other."""
    found: list[tuple[Meeting, Meeting]] = []
    for _, same in groupby(meetings, lambda meeting: (meeting.number, meeting.year)):
        meeting = next(same)
        first = found.pop()[0] if found and _follows(found[-1][1], meeting) else meeting
        found.append((first, meeting))
    return found


def summary(meetings: Sequence[Meeting]) -> str:
    """§ 484: `1, 1976 - 2, 1977` for congresses that follow each other, `91, 1970; 93, 1972` for others."""
    return "; ".join(" - ".join(map(_count, dict.fromkeys(run))) for run in runs(meetings))


def _follows(one: Meeting, other: Meeting) -> bool:
    if one.number is not None and other.number is not None:
        return other.number == one.number + 1
    return one.number is other.number is None and (other.first_year or 0) == (one.first_year or 0) + 1


def _count(meeting: Meeting) -> str:
    return ", ".join(str(part) for part in (meeting.number, meeting.year) if part is not None)
