"""When and where the congresses of a series met, and whether those of another fit in between."""

from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise
from typing import NamedTuple

from normalize.authority.collection import Item
from normalize.authority.comparison.occasion import CONFLICT, SAME, Occasion, compare_places
from normalize.authority.series import limits
from normalize.authority.series.numbering import Count, counts

_MOST_IN_A_YEAR = 4


class Fit(NamedTuple):
    """How the congresses of two timelines lie to each other."""

    clashes: float
    """The share of those of the shorter that cannot be in one series with the longer."""
    shared: int
    """How many years both have."""
    met: int
    """How many of these also have the same number or place."""
    step: int
    """The least difference between two numbers that are in step; 0 if none are."""
    number: int
    """The higher of these two."""
    pause: int
    """The least distance in years."""

    @property
    def is_near(self) -> bool:
        """Whether no long pause lies between them."""
        return self.pause <= limits.LONGEST_PAUSE


class Timeline:
    """The dated single congresses of one or more names."""

    __slots__ = ("counts", "occasions", "years")

    def __init__(self, items: Iterable[Item]) -> None:
        dated = [item for item in items if item.profile.occasion.scope == "single" and item.profile.occasion.years]
        self.counts = sorted(counts(dated))
        self.occasions: dict[int, list[Occasion]] = {}
        for item in dated:
            self._note(item.profile.occasion)
        self.years = sorted(self.occasions)

    def __len__(self) -> int:
        return len(self.years)

    def absorb(self, other: "Timeline") -> None:
        """Add the congresses of another."""
        for count in other.counts:
            index = bisect_left(self.counts, count)
            if self.counts[index : index + 1] != [count]:
                self.counts.insert(index, count)
        for year, occasions in other.occasions.items():
            if year not in self.occasions:
                insort(self.years, year)
            for occasion in occasions:
                self._note(occasion)

    def fit(self, other: "Timeline") -> Fit:
        """Hold the shorter against the longer."""
        short, long = sorted((self, other), key=lambda one: (len(one), len(one.counts)))
        clashing, steps, shared, met, pauses = set(), [], 0, 0, []
        for count in short.counts[: limits.MOST_CHECKED]:
            for earlier, later in long._around(count):
                paces = {*short._paces(count), *long._paces(count)}
                if _clash(earlier, later, paces):
                    clashing.add(count[1])
                elif _is_in_step(earlier, later, paces):
                    steps.append((later[0] - earlier[0], -later[0]))
        for year in islice(short.years, limits.MOST_CHECKED):
            index = bisect_left(long.years, year)
            pauses += [abs(year - near) for near in long.years[max(index - 1, 0) : index + 1]]
            found = {_compare(one, two) for one in short.occasions[year] for two in long.occasions.get(year, ())}
            shared, met = shared + bool(found - {"next"}), met + (SAME in found)
            if found == {CONFLICT}:
                clashing.add(year)
        step, number = min(steps, default=(0, 0))
        share = len(clashing) / min(len(short) or 1, limits.MOST_CHECKED)
        return Fit(share, shared, met, step, -number, min(pauses, default=limits.LONGEST_PAUSE + 1))

    @property
    def town(self) -> tuple[str, ...]:
        """The place of all its congresses that state one; empty if it moves."""
        years = islice(self.years, limits.MOST_CHECKED)
        places = {one.venues[0].ids for year in years for one in self.occasions[year] if one.venues}
        return places.pop() if len(places) == 1 else ()

    def _note(self, occasion: Occasion) -> None:
        found = self.occasions.setdefault(occasion.years[0], [])
        if len(found) < _MOST_IN_A_YEAR and occasion not in found:
            found.append(occasion)

    def _around(self, count: Count) -> Iterator[tuple[Count, Count]]:
        """The count with each of its neighbours, the lower first."""
        index = bisect_left(self.counts, count)
        if self.counts[index : index + 1] != [count]:
            yield from ((near, count) for near in self.counts[max(index - 1, 0) : index])
            yield from ((count, near) for near in self.counts[index : index + 1])

    def _paces(self, count: Count) -> Iterator[float]:
        """The years from one congress to the next, around this count."""
        index = bisect_left(self.counts, count)
        near = self.counts[max(index - 3, 0) : index + 3]
        yield from ((b[1] - a[1]) / (b[0] - a[0]) for a, b in pairwise(near) if a[0] < b[0])


def _clash(earlier: Count, later: Count, paces: set[float]) -> bool:
    """One number for two years, a higher one for an earlier year, or far more numbers than the years have room for."""
    numbers, years = later[0] - earlier[0], later[1] - earlier[1]
    return not numbers or years < 0 or (numbers - 1) * min([1, *paces]) > years


def _is_in_step(earlier: Count, later: Count, paces: set[float]) -> bool:
    """The next number may come after a pause; one further on must come when it is due."""
    numbers, years = later[0] - earlier[0], later[1] - earlier[1]
    if numbers == 1:
        longest = min(limits.LONGEST_PAUSE, 2 * max(paces, default=limits.LONGEST_PAUSE) + 1)
        return years <= longest and (years > 0 or min(paces, default=1) < 1)
    is_due = any(abs(years - numbers * pace) <= (pace > 1) for pace in paces or limits.USUAL_PACES)
    return numbers <= limits.LONGEST_STEP and is_due


def _compare(one: Occasion, other: Occasion) -> str:
    """Two congresses of one year."""
    if one.numbers and other.numbers and one.numbers != other.numbers:
        return "next"
    places = compare_places(one, other)
    return SAME if places != CONFLICT and one.numbers and other.numbers else places
