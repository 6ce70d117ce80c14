"""Rows that cannot be told apart are compared once, as one node."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from normalize.authority import weights as w
from normalize.authority.collection import Collection
from normalize.authority.comparison.evidence import compare
from normalize.authority.comparison.profile import Profile
from normalize.authority.dedupe.clustering import Forest
from normalize.errors import InputError


class Pair(NamedTuple):
    """Two rows, each named by its id or else by its name."""

    left: str
    right: str
    is_same: bool
    position: str


class Nodes:
    """The nodes are numbered by their content, so nothing that follows depends on the order of the rows."""

    def __init__(self, collection: Collection, pairs: Sequence[Pair]) -> None:
        self._collection, self._pairs = collection, pairs
        named = {handle for pair in pairs for handle in pair[:2]}
        pinned = {handle for pair in pairs if not pair.is_same for handle in pair[:2]}
        named.update(item.redirect for item in collection.items if item and item.redirect)
        groups: dict[tuple[Profile, str, int], list[int]] = {}
        self.deleted: list[int] = []
        """The rows of deleted, split and obsolete records, which take no part."""
        for index, item in enumerate(collection.items):
            if item is None:
                continue
            profile = item.profile
            if item.status not in ("", "redirected"):
                self.deleted.append(index)
            elif (profile.is_generic or profile.setting.is_dependent) and compare(
                profile, profile
            ).score < w.LINK:  # two `Jahrestagung 1985` are two
                groups[profile, item.handle, index] = [index]
            else:
                is_pinned = item.handle in pinned or bool(item.redirect)
                groups.setdefault((profile, item.handle if is_pinned else "", -1), []).append(index)
        keys = sorted(groups, key=lambda key: (key[0].names[0].text, key))
        self.profiles = [key[0] for key in keys]
        self.rows = [groups[key] for key in keys]
        self._first: dict[int, int] = {}
        self._by_handle: defaultdict[str, dict[int, None]] = defaultdict(dict)
        for node, rows in enumerate(self.rows if named or collection.of_records else ()):
            for item in map(collection.item, rows):
                if item.handle in named or (item.id and collection.of_records):
                    self._by_handle[item.handle][node] = None

    def first_row(self, node: int) -> int:
        """The row that stands for a node."""
        rows = self.rows[node]
        if len(rows) > 1 and node not in self._first:
            self._first[node] = min(rows, key=lambda row: self._collection.item(row).handle)
        return self._first.get(node, rows[0])

    def forest(self) -> tuple[Forest, list[tuple[int, int, str]]]:
        """The sets that the user and the records have settled, with the links that made them and their kinds."""
        sides = [(pair, self._named(pair.left, pair), self._named(pair.right, pair)) for pair in self._pairs]
        apart = [(one, other) for pair, left, right in sides if not pair.is_same for one in left for other in right]
        forest, links = Forest(self.profiles, apart), []
        together = [sorted(left + right) for pair, left, right in sides if pair.is_same]
        for one, other in sorted((nodes[0], node) for nodes in together for node in nodes[1:]):
            if forest.root(one) != forest.root(other):
                forest.join(one, other)
                links.append((one, other, "decision"))
        for pair, left, right in sides:
            if not pair.is_same and not set(map(forest.root, left)).isdisjoint(map(forest.root, right)):
                problem = "are one row" if pair.left == pair.right else "are joined by other decisions"
                raise InputError(f"{pair.position}: {pair.left!r} and {pair.right!r} are to differ, but {problem}")
        for one, other, kind in self._by_records():
            is_open = forest.root(one) != forest.root(other) and not forest.is_forbidden(one, other)
            if is_open and (kind == "redirect" or not forest.obstacle(one, other)):
                forest.join(one, other, is_superseded=kind == "redirect")
                links.append((one, other, kind))
        return forest, links

    def _named(self, handle: str, pair: Pair) -> list[int]:
        if handle not in self._by_handle:
            raise InputError(f"{pair.position}: no row that can be merged has the id or the name {handle!r}")
        return list(self._by_handle[handle])

    def _by_records(self) -> Iterator[tuple[int, int, str]]:
        """A redirected record goes with its target, and headings that link to one record go together."""
        for node, rows in enumerate(self.rows):
            if target := self._collection.item(rows[0]).redirect:
                yield from ((node, other, "redirect") for other in self._by_handle.get(target, ()))
        for handle in sorted(self._by_handle) if self._collection.of_records else ():
            first, *others = self._by_handle[handle]
            yield from ((first, other, "id") for other in others)
