"""Which names belong to one series: by `series_id`, or by what `evidence` finds."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from normalize.authority.collection import Item
from normalize.authority.comparison.words import Words
from normalize.authority.series import limits
from normalize.authority.series.acronyms import initials_of
from normalize.authority.series.evidence import SHORTENED, Evidence, Named, holds, kind_of_link, named
from normalize.authority.series.signatures import Signatures, keys_of
from normalize.authority.series.strands import Strand, strands_of
from normalize.authority.series.timeline import Timeline
from normalize.authority.series.titles import Title


@dataclass(eq=False, slots=True)
class _Family:
    """The strands that are known to be one series."""

    members: list[int]
    timeline: Timeline
    keys: set[str]
    series_id: str


def group(items: Mapping[int, Item], titles: Mapping[int, Title], words: Words) -> list[list[Strand]]:
    """The series, each as its strands. Nothing depends on the order of the rows."""
    signatures = Signatures(words)
    names = [named(strand, titles, signatures) for strand in strands_of(items, words, signatures)]
    signatures.count(one.signature for one in names)
    links = [
        (evidence, one, other)
        for one, other in _candidates(names, signatures)
        if (evidence := kind_of_link(names[one], names[other], signatures))
    ]
    return _Joiner(names, links).series()


def _candidates(names: Sequence[Named], signatures: Signatures) -> set[tuple[int, int]]:
    """Each name meets the longest series that are filed under what it seeks, so a crowd costs no more than a few."""
    filed: defaultdict[Hashable, list[int]] = defaultdict(list)
    has_acronyms = any(one.signature.acronym for one in names)
    for index in sorted(range(len(names)), key=lambda index: -len(names[index].timeline)):
        for key in _filed_under(names[index], signatures, has_acronyms):
            if len(filed[key]) < limits.NEIGHBOURS:
                filed[key].append(index)
    return {
        (min(index, other), max(index, other))
        for index, one in enumerate(names)
        for key in _sought(one, signatures)
        for other in filed.get(key, ())
        if other != index
    }


def _filed_under(one: Named, signatures: Signatures, has_acronyms: bool) -> set[Hashable]:
    keys = _name_keys(one)
    keys.update((sign, *count) for sign in _signs(one, signatures) for count in _ends(one.timeline, -1))
    if has_acronyms:
        keys.update(initials_of(one.signature.spelling), _occasions(one))
    return keys


def _sought(one: Named, signatures: Signatures) -> set[Hashable]:
    keys = _name_keys(one)
    steps = range(1, limits.LONGEST_STEP + 1)
    due = {(number + step,) for (number,) in _ends(one.timeline, 1) for step in steps}
    keys.update((sign, *count) for sign in _signs(one, signatures) for count in due)
    if one.signature.acronym:
        keys.update(_occasions(one))
    return keys


def _name_keys(one: Named) -> set[Hashable]:
    """Its acronyms and their parts; its theme, and the initials of that, which survive a shortened word."""
    signature = one.signature
    acronyms = {signature.acronym, *one.leading} - {""}
    keys: set[Hashable] = {*acronyms, *(part for acronym in acronyms for part in acronym.split("-"))}
    for theme in (signature.theme, signature.head, [stem for stem in signature.theme if not stem.acronym]):
        if theme:
            keys.add(frozenset(keys_of(theme)))
            if len(letters := "".join(stem.acronym or stem.initial for stem in theme)) > 3 or len(theme) > 1:
                keys.add((letters, keys_of(theme)[-1] if not theme[-1].acronym and len(letters) < 4 else ""))
    if not signature.theme and signature.name.regions:
        keys.add(frozenset(signature.name.regions))
    return keys


def _signs(one: Named, signatures: Signatures) -> list[Hashable]:
    """What a name may share with the one that continues it."""
    signs: list[Hashable] = [*signatures.rarest(one.signature)]
    if one.organiser:
        signs.append((one.organiser.name.key,))
    return signs


def _ends(timeline: Timeline, direction: int) -> list[tuple[int]]:
    """The numbers at which its runs begin (-1) or end (1)."""
    numbers = {number for number, _ in timeline.counts}
    return [(number,) for number in numbers if number + direction not in numbers]


def _occasions(one: Named) -> Iterator[Hashable]:
    """Where and when it met, under each letter with which its acronym may begin."""
    letters = {part[0] for part in one.signature.acronym.split("-") if part}
    letters = letters or {word[0] for word, _ in one.signature.spelling[:5]}
    for year, occasions in one.timeline.occasions.items():
        for occasion in occasions:
            yield from ((letter, year, venue.ids) for letter in letters for venue in occasion.venues[:1])
            yield from ((letter, "n", n + d, "") for letter in letters for n in occasion.numbers[:1] for d in (0, 1))


class _Joiner:
    """Makes the links, the strongest first, each only if the two series as they then are bear it out."""

    def __init__(self, names: Sequence[Named], links: list[tuple[Evidence, int, int]]) -> None:
        self._names = names
        self._family = [
            _Family([index], one.timeline, {one.strand.key}, one.strand.series_id) for index, one in enumerate(names)
        ]
        self._sizes = [len(one.timeline) for one in names]
        self._links = links
        self._ties: defaultdict[tuple[Evidence, int], list[int]] = defaultdict(list)
        for evidence, one, other in sorted(links):
            self._ties[evidence, one].append(other)
            self._ties[evidence, other].append(one)

    def series(self) -> list[list[Strand]]:
        """The strands of each series."""
        by_id: dict[str, int] = {}
        for index, one in enumerate(self._names):
            if one.strand.series_id:
                self._join(by_id.setdefault(one.strand.series_id, index), index)
        long = sorted((link for link in self._links if link[0].kind != SHORTENED), key=self._order)
        for _ in range(2):  # a link that lacked support may find it in a series that has grown
            self._make(long)
        self._make(sorted((link for link in self._links if link[0].kind == SHORTENED), key=self._short_order))
        families = {id(family): family for family in self._family}.values()
        return [[self._names[index].strand for index in sorted(family.members)] for family in families]

    def _order(self, link: tuple[Evidence, int, int]) -> tuple[float, ...]:
        (kind, score), one, other = link
        return -kind, -score, -self._sizes[one] - self._sizes[other], one, other

    def _short_order(self, link: tuple[Evidence, int, int]) -> tuple[float, ...]:
        """A joint edition is counted with the longest of its series."""
        (_, score), one, other = link
        are_short = all(self._names[index].signature.acronym for index in (one, other))
        size = max(len(self._family[index].timeline) for index in (one, other))
        is_joint = any("-" in self._names[index].signature.acronym for index in (one, other))
        return is_joint, *((-size, -score) if is_joint else (are_short, -score)), -size, one, other

    def _make(self, links: Sequence[tuple[Evidence, int, int]]) -> None:
        settled: set[int] = set()
        for evidence, one, other in links:
            short = self._short_one(evidence, one, other)
            if short not in settled and self._holds(evidence, one, other) and not self._is_tied(evidence, one, other):
                self._join(one, other)
                self._names[one].strand.is_inferred = self._names[other].strand.is_inferred = True
                if short is not None:
                    settled.add(short)  # an acronym never joins two long names

    def _short_one(self, evidence: Evidence, one: int, other: int) -> int | None:
        if evidence.kind != SHORTENED:
            return None
        return max(one, other, key=lambda index: len(self._names[index].signature.acronym))

    def _holds(self, evidence: Evidence, one: int, other: int) -> bool:
        ours, theirs = self._family[one], self._family[other]
        return _may_be_one(ours, theirs) and holds(
            evidence, self._names[one], self._names[other], ours.timeline.fit(theirs.timeline)
        )

    def _is_tied(self, evidence: Evidence, one: int, other: int) -> bool:
        """Whether a third name fits as well as one of the two, and cannot be in one series with it."""
        for own, partner in ((one, other), (other, one)):
            short = self._short_one(evidence, one, other)
            if short is not None and (own != short or "-" in self._names[own].signature.acronym):
                continue
            for rival in self._ties[evidence, own][: limits.NEIGHBOURS]:
                ours, theirs = self._family[partner], self._family[rival]
                if ours is not theirs and self._holds(evidence, own, rival):
                    fit = ours.timeline.fit(theirs.timeline)
                    is_twin = fit.shared and evidence.kind <= 2
                    if short is not None or not _may_be_one(ours, theirs) or fit.clashes or is_twin:
                        return True
        return False

    def _join(self, one: int, other: int) -> None:
        small, large = sorted((self._family[one], self._family[other]), key=lambda family: len(family.members))
        if small is not large:
            large.members += small.members
            large.timeline.absorb(small.timeline)
            large.keys |= small.keys
            large.series_id = large.series_id or small.series_id
            for index in small.members:
                self._family[index] = large


def _may_be_one(ours: _Family, theirs: _Family) -> bool:
    """Different ids are never joined, nor are namesakes that were told apart."""
    has_two_ids = ours.series_id and theirs.series_id and ours.series_id != theirs.series_id
    return ours is not theirs and not has_two_ids and ours.keys.isdisjoint(theirs.keys)
