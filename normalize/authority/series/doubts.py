"""What a cataloguer should look at in a series."""

from collections.abc import Iterator, Mapping, Sequence

from normalize.authority.series import limits
from normalize.authority.series.numbering import conflicts
from normalize.authority.series.strands import Strand
from normalize.authority.series.stretches import Series, Stretch, changes, is_too_irregular
from normalize.authority.series.titles import Title
from normalize.result import Review
from normalize.rules.qualifier import namesake_form

Doubt = tuple[Sequence[int], Review]
"""With the rows that it is about."""


def doubts(
    found: Series, names: Sequence[tuple[Strand, Stretch]], family: Sequence[Strand], titles: Mapping[int, Title]
) -> Iterator[Doubt]:
    """Gaps, conflicts, namesakes, and every link that rests on inference."""
    yield from _numbering_doubts(found)
    for strand, stretch in names:
        yield from _heading_doubts(strand, stretch)
    yield from _inferences(found, names, family, titles)


def _numbering_doubts(found: Series) -> Iterator[Doubt]:
    numbered = {meeting.number: meeting for meeting in found.meetings}
    for first, last in found.gaps:
        missing = f"the number {first}" if first == last else f"the numbers {first} to {last}"
        beside = numbered.get(last + 1) or numbered.get(first - 1)
        message = f"The series lacks {missing}. Check whether a row is missing or misnumbered."
        yield beside.rows if beside else (), Review("series_gap", message)
    for one, other, message in conflicts(found.meetings):
        message = (
            f"{message} Correct one, or, if they are of two series of one name (§ 483,3), "
            "part them with the hint qualifier."
        )
        yield one.rows + other.rows, Review("series_conflict", message)


def _heading_doubts(strand: Strand, stretch: Stretch) -> Iterator[Doubt]:
    is_rda = any(item.qualifier.is_rda for item in strand.items.values())
    if strand.needs_qualifier and stretch.heading:
        known = strand.needs_qualifier != "?"
        form = ": {} ({})" if is_rda else ": {} <{}, ...>"
        proposal = form.format(stretch.name, namesake_form(strand.needs_qualifier)) if known else ""
        message = (
            f"Another series has this name, so the qualifier needs the organiser (§ 483,3){proposal}. "
            "Give it as the hint qualifier."
        )
        yield list(strand.items), Review("series_namesake", message)
    if stretch.heading and not is_rda and is_too_irregular(stretch.meetings):
        message = (
            f"The series has over {limits.MOST_RUNS} runs, so its collective heading lists none (§ 486). "
            "Check its numbering."
        )
        yield stretch.meetings[0].rows, Review("series_gap", message)


def _inferences(
    found: Series, names: Sequence[tuple[Strand, Stretch]], family: Sequence[Strand], titles: Mapping[int, Title]
) -> Iterator[Doubt]:
    inferred = {row for strand in family if strand.is_inferred and not strand.series_id for row in strand.items}
    for one, other in changes(found):
        if not inferred.isdisjoint(one.rows + other.rows):
            yield one.rows + other.rows, _inferred(f"“{other.heading}” is taken to continue “{one.heading}”.")
    is_alone = sum(len(strand.items) for strand in family) == 1
    for strand, stretch in () if is_alone else names:
        for meeting in stretch.meetings:
            rows = [
                row
                for row in meeting.rows
                if (row in inferred and row not in strand.items) or (row in titles and titles[row].is_trimmed)
            ]
            if rows := [row for row in rows if not (row in titles and titles[row].item.series_id)]:
                yield rows, _inferred(f"This is taken for “{meeting.heading}”, or for a part of it.")
        if rows := [row for row in stretch.rows if row in inferred or (row in titles and titles[row].is_trimmed)]:
            yield rows, _inferred(f"This is taken to belong to the series “{found.names[0].name}”.")


def _inferred(message: str) -> Review:
    return Review("series_inferred", f"{message} Confirm or correct it with the hint series_id.")
