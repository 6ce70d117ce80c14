"""Which names belong to one series: by `series_id`, or by what `evidence` finds."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from normalize.authority.collection import Item
from normalize.authority.comparison.words import Words
from normalize.authority.series import limits
from normalize.authority.series.candidates import candidates
from normalize.authority.series.evidence import Evidence, Kind, evidence_for, joint_edition
from normalize.authority.series.named import Named, named
from normalize.authority.series.signatures import Signatures
from normalize.authority.series.strands import Strand, strands_of
from normalize.authority.series.support import holds
from normalize.authority.series.timeline import Timeline
from normalize.authority.series.titles import Title


class _Link(NamedTuple):
    evidence: Evidence
    one: int
    other: int


@dataclass(eq=False, slots=True)
class _Family:
    """The strands that are known to be one series."""

    members: list[int]
    timeline: Timeline
    keys: set[str]
    series_id: str
    has_long_name: bool
    """Whether any name is neither a bare acronym nor that of a joint edition."""


def group(items: Mapping[int, Item], titles: Mapping[int, Title], words: Words) -> list[list[Strand]]:
    """The series, each as its strands. Nothing depends on the order of the rows."""
    signatures = Signatures(words)
    names = named(strands_of(items, words, signatures), titles, signatures)
    return _Joiner(names, list(_links(names, signatures))).series()


def _links(names: Sequence[Named], signatures: Signatures) -> Iterator[_Link]:
    for one, other in candidates(names, signatures):
        ours, theirs = names[one], names[other]
        if ours.timeline.fit(theirs.timeline).clashes < 1:  # the cheapest test rules out the most
            found = evidence_for(ours, theirs, signatures), joint_edition(ours, theirs)
            yield from (_Link(evidence, one, other) for evidence in found if evidence)


class _Joiner:
    """Makes the links, the strongest first, each only if the two series as they then are bear it out."""

    def __init__(self, names: Sequence[Named], links: list[_Link]) -> None:
        self._names, self._links = names, links
        self._family = [
            _Family([index], one.timeline, {one.strand.key}, one.strand.series_id, _is_long(one))
            for index, one in enumerate(names)
        ]
        self._ties: defaultdict[tuple[Evidence, int], list[int]] = defaultdict(list)
        for evidence, one, other in links:
            self._ties[evidence, one].append(other)
            self._ties[evidence, other].append(one)

    def series(self) -> list[list[Strand]]:
        """The strands of each series."""
        by_id: dict[str, int] = {}
        for index, one in enumerate(self._names):
            if one.strand.series_id:
                self._join(by_id.setdefault(one.strand.series_id, index), index)
        long = sorted((link for link in self._links if link.evidence.kind < Kind.SHORTENED), key=self._order)
        if self._make(long):  # a link that lacked support may find it in a series that has grown
            self._make(long)
        for kind in (Kind.SHORTENED, Kind.JOINT):
            self._make(sorted((link for link in self._links if link.evidence.kind == kind), key=self._order))
        families = {id(family): family for family in self._family}.values()
        return [[self._names[index].strand for index in sorted(family.members)] for family in families]

    def _order(self, link: _Link) -> tuple[float, ...]:
        """An acronym seeks its long name before other acronyms. A joint edition counts with its longest series."""
        (kind, score), one, other = link
        length = max(len(self._family[index].timeline) for index in (one, other))
        are_short = not (_is_long(self._names[one]) or _is_long(self._names[other]))
        return kind, -length * (kind == Kind.JOINT), are_short and kind > Kind.CONTINUED, -score, -length, one, other

    def _make(self, links: Iterable[_Link]) -> bool:
        """Whether any was made."""
        is_any = False
        for link in links:
            if self._holds(link) and not self._is_tied(link):
                self._join(link.one, link.other)
                is_any = self._names[link.one].strand.is_inferred = self._names[link.other].strand.is_inferred = True
        return is_any

    def _holds(self, link: _Link) -> bool:
        """An acronym or a joint edition never joins two long names."""
        evidence, one, other = link
        ours, theirs = self._family[one], self._family[other]
        if not _may_be_one(ours, theirs) or (
            evidence.kind >= Kind.SHORTENED and ours.has_long_name and theirs.has_long_name
        ):
            return False
        return holds(evidence, self._names[one], self._names[other], ours.timeline.fit(theirs.timeline))

    def _is_tied(self, link: _Link) -> bool:
        """Whether a third name fits as well as one of the two, and cannot be in one series with it."""
        evidence, one, other = link
        for own, partner in () if evidence.kind == Kind.JOINT else ((one, other), (other, one)):
            for rival in self._ties[evidence, own][: limits.NEIGHBOURS]:
                is_other = self._family[rival] is not self._family[partner]
                if (
                    is_other
                    and self._holds(_Link(evidence, own, rival))
                    and self._rivals(evidence.kind, own, partner, rival)
                ):
                    return True
        return False

    def _rivals(self, kind: Kind, own: int, partner: int, rival: int) -> bool:
        """Of two long names, an acronym takes the one with which it has more congresses in common."""
        ours, theirs = self._family[partner], self._family[rival]
        if kind == Kind.SHORTENED and ours.has_long_name and theirs.has_long_name:
            timeline = self._family[own].timeline
            return timeline.fit(theirs.timeline).met >= timeline.fit(ours.timeline).met
        fit = ours.timeline.fit(theirs.timeline)
        return not _may_be_one(ours, theirs) or fit.clashes > 0 or (kind == Kind.CONTINUED and fit.shared > 0)

    def _join(self, one: int, other: int) -> None:
        small, large = sorted((self._family[one], self._family[other]), key=lambda family: len(family.members))
        if small is not large:
            large.members += small.members
            large.timeline.absorb(small.timeline)
            large.has_long_name |= small.has_long_name
            large.keys |= small.keys
            large.series_id = large.series_id or small.series_id
            for index in small.members:
                self._family[index] = large


def _may_be_one(ours: _Family, theirs: _Family) -> bool:
    """Different ids are never joined, nor are namesakes that were told apart."""
    has_two_ids = ours.series_id and theirs.series_id and ours.series_id != theirs.series_id
    return ours is not theirs and not has_two_ids and ours.keys.isdisjoint(theirs.keys)


def _is_long(one: Named) -> bool:
    return not (one.signature.acronym or one.is_joint)
