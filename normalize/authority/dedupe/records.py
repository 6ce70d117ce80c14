"""Authority records for clusters of rows."""

from collections.abc import Mapping

from normalize.authority.dedupe.duplicates import Duplicates
from normalize.authority.merging import distinct_links, plan, provisional_ids
from normalize.authority.migrate import Planned
from normalize.catalogue.headings import Authority, Link
from normalize.engine import Normalizer
from normalize.rows import Note


def cluster_records(found: Duplicates, normalizer: Normalizer) -> list[Planned | Note]:
    """A record for each cluster, in their order. Links to a record that is given up lead to the one that survives."""
    collection = found._collection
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
