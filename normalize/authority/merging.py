"""One authority record for several rows."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from normalize.authority.collection import Collection, Row
from normalize.authority.countries import together
from normalize.authority.lifting import in_levels, is_rda
from normalize.authority.migrate import (
    Planned,
    authority_of,
    distinct,
    from_field,
    heading_of,
    is_decided,
    renamed,
    unique,
    why_no_record,
    with_source,
)
from normalize.authority.preferred import completed, other_forms
from normalize.catalogue.headings import Authority, Link, TitleHeading
from normalize.catalogue.identifiers import Ids, Number, stated_ids
from normalize.engine import Normalizer
from normalize.result import Result
from normalize.rows import Note, refusal


def merged(
    rows: Sequence[Row], members: Sequence[int], collection: Collection, new_id: str, normalizer: Normalizer
) -> Authority:
    """One record for rows of which the first has the heading. It keeps the variants, links and old headings of all."""
    items = [collection.item(member) for member in members]
    result, qualifier = rows[0].outcome, completed(items[0], items)
    assert isinstance(result, Result)
    given = rows[0].given
    if qualifier != items[0].qualifier and result.heading and not (given and items[0].profile.occasion.unit):
        result = normalizer.normalize_row({**_as_named(result, given), **qualifier.hints})
    sources = [row.authority for row in rows if row.authority]
    ids = _ids(rows, new_id)
    if given:
        is_changed = result is not rows[0].outcome or is_decided(result.input)
        own = from_field(result, ids, given, normalizer, is_changed=is_changed)
    else:
        own = authority_of(result, ids)
    sources.sort(key=lambda source: source.ids != ids)  # the record that survives keeps its level
    carried = [with_source(own, source, normalizer) for source in sources] or [own]
    variants = [variant for authority in carried for variant in authority.variants]
    named = {mark.join([one.name, *one.units]) for one in (own.heading, *variants) for mark in (" ", " / ", ". ")}
    results = [row.outcome for row in rows if isinstance(row.outcome, Result)]
    subordinate = {one.name: one for one in results if one._details.superiors}
    for name in other_forms(items[0], items):
        variant = renamed(own.heading, name)
        variants += [in_levels(variant, subordinate[name]) if name in subordinate else variant] * (name not in named)
    return carried[0]._replace(
        variants=distinct(variants, own.heading),
        links=distinct_links(link for authority in carried for link in authority.links),
        venues=_distinct_venues([venue for authority in carried for venue in authority.venues]),
        dates=tuple(dict.fromkeys(period for authority in carried for period in authority.dates)),
        areas=carried[0].areas if len(carried) == 1 else together(code for one in carried for code in one.areas),
        former=_former(sources, ids),
        doubts=tuple(dict.fromkeys(doubt for authority in carried for doubt in authority.doubts)),
        old=tuple(dict.fromkeys(old for authority in carried for old in authority.old)),
    )


def _as_named(result: Result, given: TitleHeading | None) -> Mapping[str, Any]:
    """The row of a result. Under RDA only its field may have shown what its name is."""
    if not (given and is_rda(result) and result.gnd):
        return result.input
    heading = heading_of(result)
    return {**result.input, "name": heading._replace(name=result.gnd.name, units=(), qualifier=None).text}


def _ids(rows: Sequence[Row], new_id: str) -> Ids:
    return next((row.given.ids for row in rows if row.given and row.given.ids.best == new_id), None) or stated_ids(
        new_id
    )


def _refusal(rows: Sequence[Row], new_id: str) -> str:
    """Why the first row gives no record, or else why the guard rejects another, which might lend it a part."""
    for index, row in enumerate(rows):
        assert isinstance(row.outcome, Result)
        if not index or row.outcome.heading:
            ids = row.given.ids if index and row.given else _ids(rows, new_id)
            if reason := why_no_record(row.outcome, ids, row.given and row.given.heading):
                return reason
    return ""


def _former(sources: Sequence[Authority], own: Ids) -> tuple[Number, ...]:
    """The former numbers of all records, and the GND numbers of those that are given up."""
    given_up = [Number("gnd", source.ids.gnd) for source in sources if source.ids.gnd not in ("", own.gnd)]
    return unique([*(number for source in sources for number in source.former_numbers), *given_up], lambda n: n[:2])


def _distinct_venues(venues: Sequence[Link]) -> tuple[Link, ...]:
    """Each place once, with its link if any record has one."""
    linked = {venue.heading.wording: venue.ids for venue in venues if venue.ids.best}
    known = (venue._replace(ids=linked.get(venue.heading.wording, venue.ids)) for venue in venues)
    return unique(known, lambda venue: (venue.relation, venue.heading.wording))


def distinct_links(links: Iterable[Link]) -> tuple[Link, ...]:
    """One link for each relation and target."""
    return unique(links, lambda link: (link.relation, link.ids.best or link.heading.rak or link.heading.label))


def plan(
    groups: Sequence[tuple[Sequence[int], str]], collection: Collection, normalizer: Normalizer
) -> Iterator[tuple[int, Planned | Note]]:
    """For each group of rows and its id, as soon as its rows are unpacked: its index, and its record or why not."""
    group_of = {row: index for index, (rows, _) in enumerate(groups) for row in rows}
    waiting: dict[int, dict[int, Row]] = {}
    for number, row in enumerate(collection.rows):
        if (index := group_of.get(number)) is None:
            continue
        (members, new_id), found = groups[index], waiting.setdefault(index, {})
        found[number] = row
        if len(found) < len(members):
            continue
        rows, first = list(map(waiting.pop(index).__getitem__, members)), collection.item(members[0])
        if (reason := _refusal(rows, new_id)) or first.status:
            for member, one in zip(members, rows, strict=True):
                assert isinstance(one.outcome, Result)
                status = collection.item(member).status
                is_own = status or not one.outcome.heading or not reason
                yield index, one.note("no record", refusal(one.outcome, status) if is_own else reason)
        else:
            authority = merged(rows, members, collection, new_id, normalizer)
            yield (
                index,
                Planned(authority, rows[0].note("flagged", "", authority.heading.rak or authority.heading.label)),
            )


def provisional_ids(collection: Collection) -> Iterator[str]:
    """`AK0000001` and so on, but none that the input has."""
    taken = {item.id for item in collection.items if item and item.id.startswith("AK")}
    return (found for number in range(1, 10**9) if (found := f"AK{number:07}") not in taken)
