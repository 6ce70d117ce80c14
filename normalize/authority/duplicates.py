"""`dedupe()`: block, compare, cluster, and choose each cluster's heading."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from normalize.authority.blocking import blocks, compare_blocks
from normalize.authority.clustering import cluster
from normalize.authority.collection import Collection, Row, Rows, collect
from normalize.authority.compare import Evidence, compare
from normalize.authority.nodes import Nodes
from normalize.authority.pairs import Pair, read_pairs
from normalize.authority.preferred import completed, preferred, references
from normalize.bulk.job import Engine
from normalize.bulk.many import checked_engine
from normalize.bulk.workers import map_in_order
from normalize.engine import FilePath, Folders

_SHOWN_MISSES = 3


class Link(NamedTuple):
    """Two rows, by their index in the input, and what was found of them."""

    row: int
    other: int
    evidence: Evidence


class NearMiss(NamedTuple):
    """Two rows of two clusters that may be one."""

    row: int
    other: int
    evidence: Evidence
    reason: str


class Cluster(NamedTuple):
    """The rows that name one congress."""

    number: int
    heading: str | None
    """The preferred form; None if no row has a sufficient name."""
    references: tuple[str, ...]
    id: str | None
    """The id that survives."""
    rows: tuple[int, ...]
    """Indexes in the input. The first is the row whose name is preferred."""
    links: tuple[Link, ...]
    """For each row but the first, the row that it came in through."""


class Duplicates:
    """The clusters of an input, in the order of their headings, and the near misses between them."""

    def __init__(
        self,
        collection: Collection,
        engine: Engine,
        pairs: Sequence[Pair] = (),
        jobs: int = 1,
        scheduler: str | None = None,
    ) -> None:
        self._collection, self._lexicon = collection, engine.load()._lexicon
        nodes = Nodes(collection, pairs)
        forest, settled = nodes.forest()
        profiles, first_row = nodes.profiles, nodes.first_row
        edges = [edge for found in map_in_order(compare_blocks, blocks(profiles), jobs, scheduler) for edge in found]
        joined, missed = cluster(forest, profiles, edges)
        for one, other, kind in settled:
            joined.append((one, other, compare(profiles[one], profiles[other])._replace(score=1.0, name=kind)))
        members: defaultdict[int, list[int]] = defaultdict(list)
        links: defaultdict[int, list[Link]] = defaultdict(list)
        for node, rows in enumerate(nodes.rows):
            members[root := forest.root(node)] += rows
            if len(rows) > 1:
                first, same = first_row(node), compare(profiles[node], profiles[node])
                links[root] += [Link(row, first, same) for row in rows if row != first]
        for one, other, evidence in joined:
            links[forest.root(one)].append(Link(first_row(one), first_row(other), evidence))
        formed = [self._form(rows, links.get(root, ())) for root, rows in members.items()]
        formed += [self._form([row], ()) for row in sorted(nodes.deleted, key=self.handle)]
        formed.sort(key=lambda found: found.heading or collection.item(found.rows[0]).label)
        self.clusters = [Cluster(number, *found[1:]) for number, found in enumerate(formed, 1)]
        self.near_misses = [NearMiss(first_row(one), first_row(other), e, why) for (one, other, e), why in missed]
        """The likeliest first."""
        self._cluster_of = {row: found for found in self.clusters for row in found.rows}
        self._link_of = {link.row: link for found in self.clusters for link in found.links}
        self._misses_of: defaultdict[int, list[tuple[int, str]]] = defaultdict(list)
        for miss in self.near_misses:
            self._misses_of[miss.row].append((miss.other, miss.reason))
            self._misses_of[miss.other].append((miss.row, miss.reason))

    def handle(self, row: int) -> str:
        """What names a row in `pairs`: its id, or else its name and hints."""
        return self._collection.item(row).handle

    @property
    def redirects(self) -> dict[str, str]:
        """From each id that is given up to the id that survives."""
        found: dict[str, str] = {}
        surviving = {group.id for group in self.clusters}
        for group in self.clusters:
            if group.id and (len(group.rows) > 1 or self._collection.item(group.rows[0]).redirect):
                olds = {self._collection.item(row).id for row in group.rows} - {""}
                found.update((old, group.id) for old in sorted(olds) if old not in surviving)
        return found

    def results(self) -> Iterator[dict[str, Any]]:
        """For each row, in input order, what the command writes as JSON."""
        return (self._result(index, row) for index, row in self._collection.rows())

    def _result(self, index: int, row: Row) -> dict[str, Any]:
        values = row.outcome.to_dict()
        if (found := self._cluster_of.get(index)) is None:
            return values
        link = self._link_of.get(index)
        values["cluster"], values["cluster_heading"] = found.number, found.heading
        values["cluster_references"] = list(found.references) if found.rows[0] == index else []
        values["evidence"] = link and {"with": self.handle(link.other), **link.evidence._asdict()}
        values["review"] += [{"code": "near_miss", "message": message} for message in self._doubts(index)]
        return values

    def _doubts(self, index: int) -> list[str]:
        return [
            f"It may be {self._collection.item(other).label} (cluster {self._cluster_of[other].number}), but {reason}."
            for other, reason in self._misses_of.get(index, ())[:_SHOWN_MISSES]
        ]

    def _form(self, rows: list[int], links: Sequence[Link]) -> Cluster:
        if len(rows) == 1 and not (item := self._collection.item(rows[0])).variants:  # most rows, so spare the rest
            return Cluster(
                0, item.label if item.has_heading else None, (), item.redirect or item.id or None, (rows[0],), ()
            )
        rows = sorted(rows, key=self.handle)
        items = [self._collection.item(row) for row in rows]
        first = preferred(items, self._lexicon)
        chosen, ordered = items[first], (rows[first], *rows[:first], *rows[first + 1 :])
        qualifier = completed(chosen, items)
        ids = (item.id for item in (chosen, *items) if item.id and not item.redirect)
        survivor = next(ids, None) or chosen.redirect or None
        if not chosen.has_heading:
            return Cluster(0, None, (), survivor, ordered, _towards(ordered[0], links))
        others = references(chosen, items, qualifier)
        return Cluster(0, f"{chosen.name}{qualifier}", others, survivor, ordered, _towards(ordered[0], links))


def _towards(first: int, links: Sequence[Link]) -> tuple[Link, ...]:
    """The links of a cluster, which form a tree, each turned towards its first row."""
    if not links:
        return ()
    neighbours: defaultdict[int, list[Link]] = defaultdict(list)
    for link in links:
        neighbours[link.other].append(link)
        neighbours[link.row].append(Link(link.other, link.row, link.evidence))
    turned = list(neighbours[first])
    for link in turned:
        turned += [further for further in neighbours[link.row] if further.row != link.other]
    return tuple(turned)


def dedupe(
    rows: Rows,
    *,
    pairs: Iterable[Sequence[object]] | os.PathLike[str] = (),
    lexicon: Folders = None,
    model: FilePath | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Duplicates:
    """Find the rows that name the same congress, among names, rows with hints, or the file at a `pathlib.Path`.

    >>> found = dedupe(["5th Silk Congress, Milano, 2004", "Silk Congress (5. : 2004 : Mailand)"])
    >>> [cluster.heading for cluster in found.clusters]
    ['Silk Congress <5, 2004, Milano>']

    `pairs` are decisions `(left, right, "same" or "different")` on rows named by id or name, or a file of them.
    Raises `InputError` for a file in no readable format and for a pair that cannot be honoured.
    """
    engine, decided = checked_engine(lexicon, model, jobs), read_pairs(pairs)
    return Duplicates(collect(rows, engine, jobs, scheduler), engine, decided, jobs, scheduler)
