"""Authority records for clusters of rows."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from normalize.authority.collection import Collection, Row
from normalize.authority.duplicates import Duplicates
from normalize.authority.preferred import completed, other_forms
from normalize.bulk.job import Note, refusal
from normalize.bulk.migrate import authority_of, distinct, renamed, with_source
from normalize.engine import Normalizer
from normalize.formats.authority import Authority, Ids, Link
from normalize.result import Result
from normalize.rules.qualifier import place_statement


class Planned(NamedTuple):
    """A record to be written, with the row to name if that fails."""

    authority: Authority
    source: Note


def merged(
    rows: Sequence[Row], members: Sequence[int], collection: Collection, new_id: str, normalizer: Normalizer
) -> Authority:
    """One record for rows of which the first has the heading. It keeps the variants, links and old headings of all."""
    items = [collection.item(member) for member in members]
    result, qualifier = rows[0].outcome, completed(items[0], items)
    assert isinstance(result, Result)
    if qualifier != items[0].qualifier:
        place = place_statement(list(qualifier.places), qualifier.more_places)
        hints = {"qualifier": qualifier.namesake, "number": qualifier.number, "year": qualifier.year, "place": place}
        result = normalizer.normalize_row({**result.input, **hints})
    sources = [row.authority for row in rows if row.authority]
    own = authority_of(result, next((source.ids for source in sources if source.ids.best == new_id), Ids(new_id)))
    carried = [with_source(own, source, normalizer) for source in sources] or [own]
    variants = [variant for authority in carried for variant in authority.variants]
    named = {" ".join([variant.name, *variant.units]) for variant in variants}
    variants += [renamed(own.heading, name) for name in other_forms(items[0], items) if name not in named]
    return carried[0]._replace(
        variants=distinct(variants, own.heading),
        links=distinct_links(link for authority in carried for link in authority.links),
        venues=tuple(dict.fromkeys(venue for authority in carried for venue in authority.venues)),
        old=tuple(dict.fromkeys(old for authority in carried for old in authority.old)),
    )


def distinct_links(links: Iterable[Link]) -> tuple[Link, ...]:
    """One link for each relation and target."""
    first: dict[tuple[str, str], Link] = {}
    for link in links:
        first.setdefault((link.relation, link.ids.best or link.heading.rak), link)
    return tuple(first.values())


def without_record(row: Row, status: str) -> Note:
    """The report's line on a row that gets no record."""
    assert isinstance(row.outcome, Result)
    return row.note("no record", f"the record is {status}" if status else refusal(row.outcome))


def plan(
    groups: Sequence[tuple[Sequence[int], str]], collection: Collection, normalizer: Normalizer
) -> Iterator[tuple[int, Planned | Note]]:
    """For each group of rows and its id, as soon as its rows are unpacked: its index, and its record or why not."""
    group_of = {row: index for index, (rows, _) in enumerate(groups) for row in rows}
    waiting: dict[int, dict[int, Row]] = {}
    for number, row in collection.rows():
        if (index := group_of.get(number)) is None:
            continue
        (members, new_id), found = groups[index], waiting.setdefault(index, {})
        found[number] = row
        if len(found) < len(members):
            continue
        rows, first = list(map(waiting.pop(index).__getitem__, members)), collection.item(members[0])
        if first.status or not first.has_heading:
            statuses = (collection.item(member).status for member in members)
            yield from ((index, without_record(*pair)) for pair in zip(rows, statuses, strict=True))
        else:
            authority = merged(rows, members, collection, new_id, normalizer)
            yield index, Planned(authority, rows[0].note("failed", "", authority.heading.rak))


def provisional_ids(collection: Collection) -> Iterator[str]:
    """`AK0000001` and so on, but none that the input has."""
    taken = {item.id for item in collection.items if item and item.id.startswith("AK")}
    return (found for number in range(1, 10**9) if (found := f"AK{number:07}") not in taken)


def cluster_records(found: Duplicates, collection: Collection, normalizer: Normalizer) -> list[Planned | Note]:
    """A record for each cluster, in their order. Links to a record that is given up lead to the one that survives."""
    fresh = provisional_ids(collection)
    owners = {cluster.id: cluster for cluster in reversed(found.clusters)}  # two records must not have one id
    groups = [(one.rows, one.id if one.id and owners[one.id] is one else next(fresh)) for one in found.clusters]
    planned = sorted(plan(groups, collection, normalizer), key=lambda entry: entry[0])
    by_index = {index: entry.authority for index, entry in planned if isinstance(entry, Planned)}
    targets = {
        identifier: by_index[index]
        for index, (rows, _) in enumerate(groups)
        if index in by_index and len(rows) > 1
        for row in rows
        if (identifier := collection.item(row).id)
    }
    return [
        entry._replace(authority=_relinked(entry.authority, targets)) if isinstance(entry, Planned) else entry
        for _, entry in planned
    ]


def _relinked(authority: Authority, targets: Mapping[str, Authority]) -> Authority:
    links = []
    for link in authority.links:
        target = next((targets[key] for key in link.ids[:3] if key in targets), None)
        if target is None:
            links.append(link)
        elif target.ids != authority.ids:
            links.append(Link(link.relation, target.heading, target.ids))
    return authority._replace(links=distinct_links(links))
