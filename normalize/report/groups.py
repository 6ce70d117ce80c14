"""The reports of `kongress dedupe` and `kongress series`."""

from collections.abc import Callable, Sequence
from typing import IO, Any, TypeVar

from normalize.authority.collection import Grouping
from normalize.authority.dedupe.duplicates import Cluster, Duplicates, NearMiss
from normalize.authority.series.numbering import conflicts
from normalize.authority.series.sequences import Series, SeriesList
from normalize.report import sheet
from normalize.report.cards import card_of, translated
from normalize.report.sheet import Line, Origin, Sheet, View

_Group = TypeVar("_Group")
_NEAR_MISS_SHARE = 5
"""Near misses take at most one in so many of a report's rows."""


def write_duplicates(file: IO[bytes], origin: Origin, found: Duplicates) -> None:
    """The clusters of several rows, the least sure first, and the near misses, the likeliest first."""

    def cluster(one: Cluster) -> dict[str, Any]:
        score = min(link.evidence.score for link in one.links) if one.links else 1
        names = {link.row: link.evidence.name for link in one.links}
        group = {"number": one.number, "heading": one.heading, "references": one.references, "score": score}
        items = map(found._collection.item, one.rows)
        forms = [item.label if item.has_heading and not item.status else None for item in items]
        return group | {"rows": one.rows, "links": [names.get(row) for row in one.rows], "forms": forms}

    def near_miss(one: NearMiss) -> dict[str, Any]:
        group = {"rows": (one.row, one.other), "links": (None, one.evidence.name)}
        return group | {"score": one.evidence.score, "reason": one.reason} | translated([one.reason])

    wanted: set[int] = set()
    clusters = [one for one in found.clusters if len(one.rows) > 1]
    clusters.sort(key=lambda one: min((link.evidence.score for link in one.links), default=1))
    misses = _view("near_misses", found.near_misses, near_miss, wanted, sheet.MOST_ROWS // _NEAR_MISS_SHARE)
    views = [_view("clusters", clusters, cluster, wanted, sheet.MOST_ROWS), misses]
    _write(file, origin, found, views, wanted)


def write_series(file: IO[bytes], origin: Origin, found: SeriesList) -> None:
    """The series of several rows, those in doubt first, then the longest."""
    wanted: set[int] = set()
    shown = [one for one in found.series if one.review or len(_rows(one)) > 1]
    shown.sort(key=lambda one: (not one.review, -len(one.meetings)))
    views = [_view("series", shown, _series, wanted, sheet.MOST_ROWS)]
    _write(file, origin, found, views, wanted)


def _rows(series: Series) -> list[int]:
    singles = [row for meeting in series.meetings for row in meeting.rows]
    return singles + [row for stretch in series.names for row in stretch.rows]


def _series(series: Series) -> dict[str, Any]:
    name_of = {meeting: index for index, stretch in enumerate(series.names) for meeting in stretch.meetings}
    clashing = {meeting for one, other, _ in conflicts(series.meetings) for meeting in (one, other)}
    meetings = [
        (name_of[meeting], meeting.number, meeting.year, "; ".join(meeting.places), meeting in clashing, meeting.rows)
        for meeting in series.meetings
    ]
    names = [(stretch.heading or stretch.name, stretch.rows) for stretch in series.names]
    group = {"number": series.number, "names": names, "meetings": meetings, "gaps": series.gaps}
    return group | {"review": series.review, "rows": _rows(series)} | translated([one.message for one in series.review])


def _view(
    kind: str, groups: Sequence[_Group], describe: Callable[[_Group], dict[str, Any]], wanted: set[int], room: int
) -> View:
    """The groups that fit into the `room` whole. Their rows are added to the `wanted`."""
    kept = []
    for group in map(describe, groups):
        if len(wanted) + sum(row not in wanted for row in group["rows"]) <= room:
            wanted.update(group["rows"])
            kept.append(group)
        elif len(wanted) >= room:
            break
    return View(kind, kept, len(groups))


def _write(file: IO[bytes], origin: Origin, found: Grouping, views: Sequence[View], wanted: set[int]) -> None:
    report = Sheet(origin, frozenset(wanted))
    rows = enumerate(found._collection.rows)
    report.add(Line.of(card_of(row.outcome, row.position, found._doubts(index))) for index, row in rows)
    report.write(file, views)
