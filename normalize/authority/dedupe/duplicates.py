"""The clusters of an input, each with its heading, and the near misses between them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from normalize.authority.collection import Collection, Grouping
from normalize.authority.comparison.evidence import Evidence, compare
from normalize.authority.dedupe.blocking import blocks, compare_blocks
from normalize.authority.dedupe.clustering import cluster
from normalize.authority.dedupe.nodes import Nodes, Pair
from normalize.authority.preferred import completed, other_forms, preferred
from normalize.engine import Normalizer
from normalize.result import Review

_NEAR_MISS = "It may be “{0}” (cluster {1}), but {2}. Check whether they are one congress."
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


class Duplicates(Grouping):
    """The clusters of an input, in the order of their headings, and the near misses between them."""

    def __init__(
        self,
        collection: Collection,
        normalizer: Normalizer,
        pairs: Sequence[Pair],
        spread: Callable[..., Iterable[Any]],
    ) -> None:
        """`spread` does what `map` does, wherever it likes."""
        self._collection, self._lexicon = collection, normalizer._lexicon
        nodes = Nodes(collection, pairs)
        forest, settled = nodes.forest()
        profiles, first_row = nodes.profiles, nodes.first_row
        edges = [edge for found in spread(compare_blocks, blocks(profiles)) for edge in found]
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

    def _keys(self, index: int) -> dict[str, Any]:
        found, link = self._cluster_of[index], self._link_of.get(index)
        return {
            "cluster": found.number,
            "cluster_heading": found.heading,
            "cluster_references": list(found.references) if found.rows[0] == index else [],
            "evidence": link and {"with": self.handle(link.other), **link.evidence._asdict()},
        }

    def _doubts(self, index: int) -> list[Review]:
        item, clusters = self._collection.item, self._cluster_of
        return [
            Review("near_miss", _NEAR_MISS.format(item(other).label, clusters[other].number, reason))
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
        others = tuple(f"{name}{qualifier}" for name in other_forms(chosen, items))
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
