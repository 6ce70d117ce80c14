"""Number, year and place (§ 483): where they agree they speak for one congress, and a conflict rules it out."""

import re
from functools import lru_cache
from typing import NamedTuple

SAME, UNKNOWN, CONFLICT = "same", "unknown", "conflict"
_LONGEST_SPAN = 200
_RUN = re.compile(r"(\d+)(?: - (\d+))?")


class Venue(NamedTuple):
    """A place as it is compared."""

    ids: tuple[str, ...]
    """The gazetteer's id, which is the same for Wien and Vienna; several if namesakes may be meant."""
    names: tuple[str, ...]
    """The stems of its words."""
    is_sure: bool
    is_busy: bool = False
    """Whether many congresses meet there every year, whatever one file shows: a large city, or online."""


class Occasion(NamedTuple):
    """The parts of the qualifier."""

    scope: str
    """`single`; `several` congresses in one heading (§ 484); or, with neither number nor year, a `series` (§ 486)."""
    numbers: tuple[int, ...]
    years: tuple[int, ...]
    venues: tuple[Venue, ...]
    is_open: bool
    """Whether it may have met elsewhere too: the qualifier says `u.a.`, or the place is inferred or online."""
    namesake: str
    unit: str = ""
    """The key of a subordinate unit, which is neither its whole congress nor another unit of it."""
    day: str = ""
    """That by which a GND label tells two meetings of one year apart."""


@lru_cache(4096)
def numerals(text: str | None) -> tuple[int, ...]:
    """Every value that `3`, `1977 - 1978` or `91; 93` covers."""
    values: set[int] = set()
    for first, last in _RUN.findall(text or ""):
        start, end = int(first), int(last or first)
        values.update(range(start, end + 1) if 0 <= end - start <= _LONGEST_SPAN else (start, end))
    return tuple(sorted(values))


def compare_numbers(one: Occasion, other: Occasion) -> str:
    """`SAME`, `UNKNOWN` or `CONFLICT`."""
    return UNKNOWN if not (one.numbers and other.numbers) else SAME if one.numbers == other.numbers else CONFLICT


def compare_years(one: Occasion, other: Occasion) -> str:
    """A congress that lasts into the next year is also cited with one of its years."""
    if not (one.years and other.years):
        return UNKNOWN
    if one.years == other.years:
        return CONFLICT if one.day and other.day and one.day[-10:] != other.day[-10:] else SAME
    ours, theirs = set(one.years), set(other.years)
    return SAME if one.scope == "single" and (ours < theirs or theirs < ours) else CONFLICT


def compare_places(one: Occasion, other: Occasion) -> str:
    """One shared place is enough. A place that the gazetteer is unsure of is compared by its words."""
    if not (one.venues and other.venues):
        return UNKNOWN
    for ours in one.venues:
        for theirs in other.venues:
            if ours.ids == theirs.ids:
                return SAME
            if not (ours.is_sure and theirs.is_sure) and _may_be_one(ours, theirs):
                return SAME
    return UNKNOWN if one.is_open or other.is_open else CONFLICT


def _may_be_one(one: Venue, other: Venue) -> bool:
    ours, theirs = set(one.names), set(other.names)
    return not set(one.ids).isdisjoint(other.ids) or ours <= theirs or theirs <= ours


def conflict(one: Occasion, other: Occasion) -> str:
    """What keeps two rows apart whatever their names: `unit`, `number`, `year`, `place`, `qualifier` or `series`."""
    if one.unit != other.unit:
        return "unit"
    if one.numbers != other.numbers and one.numbers and other.numbers:
        return "number"
    if compare_places(one, other) is CONFLICT:
        return "place"
    if one.scope != other.scope:
        return "series"
    if compare_years(one, other) is CONFLICT:
        return "year"
    return "qualifier" if one.namesake and other.namesake and one.namesake != other.namesake else ""
