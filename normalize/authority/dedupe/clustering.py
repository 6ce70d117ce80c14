"""Join linked rows into clusters, the best link first, so that no cluster holds a conflict."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations

from normalize.authority import weights as w
from normalize.authority.comparison.evidence import compare_names
from normalize.authority.comparison.likeness import are_opposed
from normalize.authority.comparison.occasion import CONFLICT
from normalize.authority.comparison.profile import Profile
from normalize.authority.comparison.readings import aligned, clash, compare_organisers
from normalize.authority.comparison.setting import are_parts
from normalize.authority.dedupe.blocking import Edge

_BY_THE_PAGE = ("title page", "other reading")


class Forest:
    """Disjoint sets of nodes, which know what keeps them apart."""

    def __init__(self, profiles: Sequence[Profile], apart: Iterable[tuple[int, int]] = ()) -> None:
        self._profiles = profiles
        self._parents: dict[int, int] = {}
        self._witnesses: dict[int, dict[object, Profile]] = {}
        """Of each set, one profile for each way in which it can conflict with another."""
        self._apart: defaultdict[int, list[int]] = defaultdict(list)
        for one, other in apart:
            self._apart[one].append(other)
            self._apart[other].append(one)

    def root(self, node: int) -> int:
        """The node that stands for the set."""
        parents = self._parents
        while (parent := parents.get(node, node)) != node:
            parents[node] = grandparent = parents.get(parent, parent)
            node = grandparent
        return node

    def is_forbidden(self, one: int, other: int) -> bool:
        """Whether the user has set a row of one set apart from a row of the other."""
        root = self.root(other)
        return any(self.root(node) == root for node in self._apart.get(self.root(one), ()))

    def obstacle(self, one: int, other: int) -> str:
        """The field in which a row of one set conflicts with a row of the other, if any."""
        theirs = self._witnesses_of(self.root(other)).values()
        for ours in self._witnesses_of(self.root(one)).values():
            for rival in theirs:
                if field := _clash(ours, rival):
                    return field
        return ""

    def is_bridge(self, one: int, other: int) -> bool:
        """Whether a page that names two congresses would join them: both sets have sure names, and none are alike."""
        ours, theirs = self._sure_names(one), self._sure_names(other)
        return bool(ours and theirs) and all(compare_names(a, b).score < w.SHORT_PART for a in ours for b in theirs)

    def _sure_names(self, node: int) -> list[Profile]:
        """The headings and unflagged pages of a node's set, but for the node's own page."""
        own, found = self._profiles[node], self._witnesses_of(self.root(node)).values()
        return [profile for profile in found if not profile.page or not (profile.is_unsure or profile is own)]

    def join(self, one: int, other: int, *, is_superseded: bool = False) -> None:
        """Make two sets one. If the first `is_superseded`, what its rows say no longer keeps others out."""
        if is_superseded:
            self._witnesses[self.root(one)] = {}
        kept, gone = sorted((self.root(one), self.root(other)))
        if kept != gone:
            self._witnesses[kept] = _pooled(self._witnesses_of(kept), self._witnesses_of(gone))
            self._witnesses.pop(gone, None)
            self._parents[gone] = kept
            if gone in self._apart:
                self._apart[kept] += self._apart.pop(gone)

    def _witnesses_of(self, root: int) -> dict[object, Profile]:
        if root in self._witnesses:
            return self._witnesses[root]
        profile = self._profiles[root]
        name = profile.names[0]
        return {
            (
                profile.occasion,
                name.sides,
                name.regions,
                name.theme,
                profile.organisers,
                profile.setting,
                not profile.page,
            ): profile
        }


def _pooled(ours: dict[object, Profile], theirs: dict[object, Profile]) -> dict[object, Profile]:
    """Every occasion keeps a witness, but only so many names do, lest a huge cluster cost the square of its size."""
    pooled, occasions = dict(ours), {profile.occasion for profile in ours.values()}
    for key, profile in theirs.items():
        if len(pooled) < w.CROWD or profile.occasion not in occasions:
            pooled.setdefault(key, profile)
            occasions.add(profile.occasion)
    return pooled


def _clash(one: Profile, other: Profile) -> str:
    one, other, _ = aligned(one, other)
    if field := clash(one, other):
        return field
    if compare_organisers(one, other) is CONFLICT and not are_parts(one.setting, other.setting):
        return "organiser"
    first, second = one.names[0], other.names[0]
    return "name" if first.terms == second.terms and are_opposed(first, second) else ""


def _ambiguous(links: Sequence[Edge], profiles: Sequence[Profile]) -> set[tuple[int, int]]:
    """The links of a partial row to rows that fit it equally well and conflict with each other."""
    neighbours: defaultdict[int, list[tuple[float, int]]] = defaultdict(list)
    for one, other, evidence in links:
        neighbours[one].append((evidence.score, other))
        neighbours[other].append((evidence.score, one))
    doubtful: set[tuple[int, int]] = set()
    for node, found in neighbours.items():
        if len(found) > 1:
            # A row as partial as this one decides nothing.
            found = [entry for entry in found if _adds_to(profiles[entry[1]], profiles[node])][: w.MOST_RIVALS]
            best = [other for score, other in found if score >= found[0][0] - w.CLUSTER_TIE]
            if any(_clash(profiles[one], profiles[other]) for one, other in combinations(best, 2)):
                doubtful.update((min(node, other), max(node, other)) for _, other in found)
    return doubtful


def _adds_to(one: Profile, other: Profile) -> bool:
    if one.wording and one.wording == other.wording:
        return one.occasion[2:] != other.occasion[2:]
    return one.occasion != other.occasion or one.setting != other.setting or one.names[0].key != other.names[0].key


def cluster(
    forest: Forest, profiles: Sequence[Profile], edges: Iterable[Edge]
) -> tuple[list[Edge], list[tuple[Edge, str]]]:
    """Join what the edges link. Gives the edges that joined two sets, and those left between sets, with the reason."""
    ordered = sorted(set(edges), key=lambda edge: (-edge[2].score, edge[0], edge[1]))
    doubtful = _ambiguous([edge for edge in ordered if edge[2].score >= w.LINK], profiles)
    joined, missed = [], []
    for edge in ordered:
        one, other, evidence = edge
        if forest.root(one) == forest.root(other) or forest.is_forbidden(one, other):
            continue
        if evidence.score < w.LINK:
            field = clash(*aligned(profiles[one], profiles[other])[:2])
            missed.append((edge, f"the {field} differs" if field else "too little agrees"))
        elif (one, other) in doubtful:
            missed.append((edge, "another congress fits as well"))
        elif field := forest.obstacle(one, other):
            missed.append((edge, f"their clusters differ in the {field}"))
        elif evidence.name in _BY_THE_PAGE and forest.is_bridge(one, other):
            missed.append((edge, "the page names another congress too"))
        else:
            forest.join(one, other)
            joined.append(edge)
    between: dict[frozenset[int], tuple[Edge, str]] = {}
    for edge, reason in missed:
        roots = frozenset((forest.root(edge[0]), forest.root(edge[1])))
        if len(roots) == 2 and not forest.is_forbidden(edge[0], edge[1]):
            between.setdefault(roots, (edge, reason))
    return joined, list(between.values())
