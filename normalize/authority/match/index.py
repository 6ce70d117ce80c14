"""The records of an authority file, and which of them a name means."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from normalize.authority import weights as w
from normalize.authority.collection import Item, Trace
from normalize.authority.comparison.evidence import Evidence, compare
from normalize.authority.comparison.occasion import Occasion, conflict
from normalize.authority.comparison.profile import Profile, profiler
from normalize.authority.comparison.spelling import plain
from normalize.authority.match.postings import Postings
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.result import Result, Review
from normalize.text.fold import fold_umlauts


class Record(NamedTuple):
    """A congress of the authority file. The parts are in RAK form."""

    id: str
    heading: str
    name: str
    number: str | None
    year: str | None
    places: tuple[str, ...]
    variants: tuple[str, ...]
    is_series: bool


class Candidate(NamedTuple):
    """A record that a name may mean."""

    id: str
    heading: str
    score: float
    evidence: Evidence


@dataclass(frozen=True)
class Match:
    """What the file holds for one name."""

    result: Result
    match: str | None
    """The id of the record, or None if no record is sure to be this congress."""
    candidates: list[Candidate]
    """The best first."""
    review: list[Review]
    """Why there is no match although a record comes close, or why the match needs a look."""

    def to_dict(self) -> dict[str, Any]:
        """The result with `match` and `candidates`, as JSON values."""
        values = self.result.to_dict()
        values["review"] += [review._asdict() for review in self.review]
        candidates = [{**found._asdict(), "evidence": found.evidence._asdict()} for found in self.candidates]
        return {**values, "match": self.match, "candidates": candidates}


class Index:
    """The congresses of an authority file. Raises `InputError` if none has an id."""

    def __init__(self, found: Sequence[Item | Trace], problems: list[str], normalizer: Normalizer) -> None:
        items = [item for item in found if isinstance(item, Item)]
        self._normalizer, self._items = normalizer, [item for item in items if item.id]
        self.problems = problems
        """Why records of the file were passed over."""
        if without_id := len(items) - len(self._items):
            self.problems.append(f"{without_id:,} of its names have no id")
        if not self._items:
            cause = f" ({self.problems[-1]})" if self.problems else ""
            raise InputError(f"the authority file holds no congress with an id{cause}")
        self._by_id: dict[str, Item] = {}
        for item in self._items:  # a later delivery deletes or redirects a record that an earlier one gave
            if item.id not in self._by_id or item.status:
                self._by_id[item.id] = item
        traces = [trace for trace in found if isinstance(trace, Trace)]
        self._gone = {
            **{trace.id: trace.redirect for trace in traces if trace.is_former and trace.id not in self._by_id},
            **{item.id: item.redirect for item in self._by_id.values() if item.status not in ("", "split")},
            **{trace.id: trace.redirect for trace in traces if not trace.is_former},
        }
        """The numbers that must not be linked to, each with the one that it leads to."""
        self._postings = Postings([item.profile for item in self._items])

    def __len__(self) -> int:
        return len(self._by_id.keys() - self._gone.keys())

    def get(self, id: str) -> Record | None:
        """The record with this id, or the one that it is redirected to; None if there is none or it is deleted."""
        item = self._by_id.get(self._follow(id.strip()) or "")
        if item is None:
            return None
        number, year, places = item.qualifier[1:4]
        variants = tuple(f"{name}{item.qualifier}" for name in dict.fromkeys(item.variants) if name != item.name)
        is_series = item.profile.occasion.scope != "single"
        return Record(item.id, item.label, item.name, number, year, places, variants, is_series)

    def suggest(self, prefix: str, limit: int = 10) -> list[Record]:
        """The records with a heading or variant that begins so, whatever its case and punctuation."""
        key, labels = plain(fold_umlauts(prefix)), self._labels
        found: dict[str, Record] = {}
        for position in range(bisect_left(labels, (key,)), len(labels)) if key else ():
            if len(found) >= limit or not labels[position][0].startswith(key):
                break
            if record := self.get(labels[position][1]):
                found.setdefault(record.id, record)
        return list(found.values())

    @cached_property
    def _labels(self) -> list[tuple[str, str]]:
        texts = ((f"{name}{item.qualifier}", item.id) for item in self._items for name in (item.name, *item.variants))
        return sorted({(plain(fold_umlauts(text)), identifier) for text, identifier in texts})

    def match(self, name: str, *, limit: int = 5, **hints: Any) -> Match:
        """The record for a name, and up to `limit` candidates. Hints and errors are those of `normalize()`."""
        return self._match(self._normalizer.normalize(name, **hints), None, limit)

    def _match(self, result: Result, profile: Profile | None, limit: int) -> Match:
        profile = profile or profiler(self._normalizer)(result)
        best: dict[str, tuple[Candidate, Item]] = {}
        review: list[Review] = []
        for evidence, item in sorted(self._compare(profile), key=lambda pair: (-pair[0].score, pair[1].id)):
            if (target := self._follow(item.id)) is not None:
                heading = self._by_id.get(target, item).label
                best.setdefault(target, (Candidate(target, heading, evidence.score, evidence), item))
            elif evidence.score >= w.LINK and not (review or best):
                state = "must no longer be used" if item.status == "obsolete" else "is deleted or leads nowhere"
                review.append(Review("record_deleted", f"The record {item.id} fits, but it {state}."))
        match, doubts = _decide(list(best.values()))
        if match in self._by_id and self._by_id[match].status == "split":
            doubts = [Review("record_split", f"The record {match} is being split; its other part may be meant.")]
        candidates = [candidate for candidate, _ in islice(best.values(), max(limit, 0))]
        return Match(result, match, candidates, doubts if match else review + doubts)

    def _compare(self, profile: Profile) -> Iterator[tuple[Evidence, Item]]:
        # The file may lack the congress, so another of its number, town and year is never quite unlikely.
        crowd = max(self._postings.crowds[profile], w.FEW + 1)
        for item in map(self._items.__getitem__, self._postings.find(profile)):
            evidence = compare(profile, item.profile, crowd)
            if evidence.score >= w.LEAST_CANDIDATE:
                yield evidence, item

    def _follow(self, identifier: str) -> str | None:
        """Where redirects lead, also out of the file; None for a deleted record or a circle."""
        seen = set()
        while identifier in self._gone:
            if not self._gone[identifier] or identifier in seen:
                return None
            seen.add(identifier)
            identifier = self._gone[identifier]
        return identifier


def _decide(ranked: list[tuple[Candidate, Item]]) -> tuple[str | None, list[Review]]:
    """No match is better than a sibling: the best record must be sure, and alone in that."""
    if not ranked or ranked[0][0].score < w.NEAR:
        return None, []
    best, item = ranked[0]
    if best.score < w.LINK:
        return None, [Review("near_miss", f"It may be {best.heading} ({best.id}), but that is not sure.")]
    if rivals := list(_rivals(best, item.profile.occasion, ranked[1:])):
        ids = ", ".join([best.id, *rivals[:4]])
        return None, [Review("match_ambiguous", f"The records {ids} fit alike. A hint such as number may settle it.")]
    return best.id, []


def _rivals(best: Candidate, occasion: Occasion, others: Iterable[tuple[Candidate, Item]]) -> Iterator[str]:
    for other, rival in others:
        is_sibling = conflict(occasion, rival.profile.occasion) and other.score >= best.score - w.SIBLING_TIE
        if other.score >= w.LINK and (is_sibling or other.score > best.score - w.MATCH_TIE):
            yield other.id
