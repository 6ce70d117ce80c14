"""Authority records with the links of their series, as GND rule C10 asks for them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from normalize.authority.collection import Collection
from normalize.authority.countries import together
from normalize.authority.lifting import RDA
from normalize.authority.merging import distinct_links, plan, provisional_ids
from normalize.authority.migrate import Planned
from normalize.authority.series.sequences import SeriesList
from normalize.authority.series.stretches import Series, Stretch, changes
from normalize.catalogue.headings import Authority, Heading, Ids, Link, Upkeep
from normalize.engine import Normalizer
from normalize.rows import Note
from normalize.rules.qualifier import OTHERS


def series_records(found: SeriesList, normalizer: Normalizer, *, for_subjects: bool) -> list[Planned | Note]:
    """A record for each row. For subject cataloguing, also one for each name of a series that has none yet."""
    collection = found._collection
    fresh = provisional_ids(collection)
    items = [(row, item) for row, item in enumerate(collection.items) if item]
    groups = [([row], item.id or next(fresh)) for row, item in items]
    entries = {items[index][0]: entry for index, entry in plan(groups, collection, normalizer)}
    records = {row: entry for row, entry in entries.items() if isinstance(entry, Planned)}
    for one in found.series:
        if for_subjects:
            _link_to_wholes(one, records, collection, fresh)
        else:
            for earlier, later in changes(one):
                _link_meetings(earlier.rows, later.rows, records)
    return list((entries | records).values())


def _link(source: int, relation: str, target: int, records: dict[int, Planned]) -> None:
    if source in records and target in records:
        authority, other = records[source].authority, records[target].authority
        links = distinct_links([*authority.links, Link(relation, other.heading, other.ids)])
        records[source] = records[source]._replace(authority=authority._replace(links=links))


def _link_meetings(earlier: Sequence[int], later: Sequence[int], records: dict[int, Planned]) -> None:
    """Each record of the one congress leads to the first record of the other."""
    for sources, relation, targets in ((earlier, "nach", later), (later, "vorg", earlier)):
        for target in [row for row in targets if row in records][:1]:
            for source in sources:
                _link(source, relation, target, records)


def _link_in_time(earlier: int, later: int, records: dict[int, Planned]) -> None:
    _link(earlier, "nach", later, records)
    _link(later, "vorg", earlier, records)


def _link_to_wholes(found: Series, records: dict[int, Planned], collection: Collection, fresh: Iterator[str]) -> None:
    """Each congress is a part of its series, and only the series' names are linked in time."""
    wholes = []
    for stretch in found.names:
        rows = [row for meeting in stretch.meetings for row in meeting.rows if row in records]
        given = [
            row for row in stretch.rows if row in records and collection.item(row).profile.occasion.scope == "series"
        ]
        is_series = len(found.meetings) > 1 or any(meeting.number for meeting in stretch.meetings)
        if not given and rows and is_series:
            given = [len(collection.items) + len(records)]
            named = sorted(rows, key=lambda row: collection.item(row).full_name != stretch.name)
            whole = _whole(stretch, [records[row].authority for row in named], next(fresh))
            if not collection.item(rows[0]).qualifier.is_rda:
                whole = _in_its_town(whole, found, records)
            records[given[0]] = records[rows[0]]._replace(authority=whole)
        wholes += given[:1]
        for row in rows if given else ():
            _link(row, "obpa", given[0], records)
    for earlier, later in pairwise(wholes):
        _link_in_time(earlier, later, records)


def _whole(stretch: Stretch, singles: Sequence[Authority], identifier: str) -> Authority:
    """§ 486: the series as a whole has no qualifier, but for what tells it from namesakes."""
    first = singles[0].heading
    exact = tuple(part for part in first.exact if part[0] in "bg")
    name = first.name if first.units else stretch.name
    heading = Heading(name, first.units, first.qualifier, sections=first.sections, exact=exact)
    areas = together(code for single in singles for code in single.areas)
    heading = heading._replace(rak=first.rak and heading.in_brackets)
    is_rda = singles[0].upkeep.rules == RDA
    links = tuple(link for link in singles[0].links if is_rda and first.units and link.relation in ("adue", "vera"))
    return Authority(heading, Ids(identifier), True, links=links, areas=areas, upkeep=Upkeep(rules=RDA * is_rda))


def _in_its_town(whole: Authority, found: Series, records: dict[int, Planned]) -> Authority:
    """C10: a series that always meets in one town has that in `$c`. One meeting does not show that it does."""
    met = [records[row].authority for meeting in found.meetings for row in meeting.rows if row in records]
    towns = {single.heading.places for single in met if single.heading.places}
    is_fixed = len(found.meetings) > 1 and len(towns) == 1 and all(len(one.places) == 1 for one in found.meetings)
    if not is_fixed or whole.heading.exact or whole.heading.sections or (places := towns.pop())[0].endswith(OTHERS):
        return whole
    return whole._replace(heading=whole.heading._replace(places=places), venues=(Link("ortv", Heading(places[0])),))
