"""Which congress of the authority file a name means."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from normalize.authority import weights as w
from normalize.authority.comparison.evidence import Evidence, compare
from normalize.authority.comparison.occasion import Occasion, conflict
from normalize.authority.comparison.profile import Profile
from normalize.authority.match.postings import crowd, worth_comparing
from normalize.authority.match.results import Candidate, Found, doubt
from normalize.authority.match.store import Store, Target
from normalize.result import Review

_MOST_NAMED = 5


class _Hit(NamedTuple):
    evidence: Evidence
    position: int
    occasion: Occasion
    target: Target


def seek(store: Store, profile: Profile, limit: int) -> Found:
    """The record for a profile, and up to `limit` candidates."""
    best: dict[str, _Hit] = {}
    gone: list[Review] = []
    for evidence, identifier, position, occasion in _compared(store, profile):
        if len(best) >= max(limit, 1) and (evidence.score < w.LINK or len(best) >= max(limit, 2 * _MOST_NAMED)):
            break
        if not (target := store.follow(identifier)).is_gone:
            best.setdefault(target.id, _Hit(evidence, position, occasion, target))
        elif evidence.score >= w.LINK and not gone:
            first = next(iter(best.values()), None)
            gone += [doubt("record_deleted", identifier)] * (first is None)
    hits = list(best.values())
    candidates = [_candidate(store, hit) for hit in hits[: max(limit, 1)]]
    shown = candidates[: max(limit, 0)]
    if not hits or hits[0].evidence.score < w.NEAR:
        return Found(None, shown, gone)
    first = hits[0]
    if first.evidence.score < w.LINK:
        return Found(None, shown, [*gone, doubt("near_miss", f"{candidates[0].heading} ({first.target.id})")])
    if rivals := list(_rivals(first, hits[1:])):  # no match is better than a sibling
        return Found(
            None, shown, [*gone, doubt("match_ambiguous", ", ".join([first.target.id, *rivals][:_MOST_NAMED]))]
        )
    split = [doubt("record_split", first.target.id)] * (first.target.status == "split")
    return Found(first.target.id, shown, split, first.position)


def _compared(store: Store, profile: Profile) -> list[tuple[Evidence, str, int, Occasion]]:
    """The best first."""
    # The file may lack the congress, so another of its number, town and year is never quite unlikely.
    others = max(crowd(store, profile), w.FEW + 1)
    found = []
    for position in worth_comparing(store, profile, others > w.MANY):
        identifier, other = store.profile(position)
        if (evidence := compare(profile, other, others)).score >= w.LEAST_CANDIDATE:
            found.append((evidence, identifier, position, other.occasion))
    return sorted(found, key=lambda one: (-one[0].score, one[1], -one[2]))


def _candidate(store: Store, hit: _Hit) -> Candidate:
    label = store.label(hit.position if hit.target.position is None else hit.target.position)
    return Candidate(hit.target.id, label, hit.evidence.score, hit.evidence)


def _rivals(best: _Hit, others: Iterable[_Hit]) -> Iterator[str]:
    top = best.evidence.score
    for other in others:
        score = other.evidence.score
        is_sibling = conflict(best.occasion, other.occasion) and score >= top - w.SIBLING_TIE
        if score >= w.LINK and (is_sibling or score > top - w.MATCH_TIE):
            yield other.target.id
