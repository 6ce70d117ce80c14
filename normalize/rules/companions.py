"""Other names on the page: an acronym (§ 478), a series name (§ 482), and congresses that met jointly."""

import re
from itertools import pairwise

from normalize.parse.candidate import Candidate
from normalize.parse.source import Source

_NUMBERED_ACRONYM = re.compile(r"(?<=[^\W\d]{3})(?:-(\d{1,3}|[IVX]{1,6})|((?:19|20)\d\d))$")
_BESIDE = re.compile(r"D?[,(!:-]|")
_JOINT = re.compile(r"(?:[,(]?I*-?[Dn]*\)?)[,;]?&a?$")
_MOST = 4


def acronym_of(text: str) -> tuple[str, str | None, str | None]:
    """The initials of `ICOTOM-12` or `ICCS2004`, and the number or year attached to them."""
    match = _NUMBERED_ACRONYM.search(text)
    return (text[: match.start()], match[1], match[2]) if match else (text, None, None)


def acronym_beside(source: Source, chosen: Candidate, ranked: list[Candidate]) -> Candidate | None:
    """The acronym right after the name, or a dated one that opens the title."""
    found = None
    for candidate in ranked:
        if candidate.kind == "acronym":
            start = candidate.head[0]
            if start >= chosen.end and _BESIDE.fullmatch(source.shape, chosen.end, start):
                return candidate
            if candidate.head[1] <= chosen.head[0] and "dated acronym" in candidate.features:
                found = found or candidate
    return found


def series_name(source: Source, chosen: Candidate, ranked: list[Candidate]) -> Candidate | None:
    """§ 482: a numbered name that follows an unnumbered one with a special theme."""
    if chosen.number[1] or not chosen.theme[1]:
        return None
    for other in ranked:
        if other.number[1] and "named" in other.features and source.shape[chosen.end : other.start] in (",", ":", "."):
            return other
    return None


def joint_candidates(source: Source, chosen: Candidate, ranked: list[Candidate]) -> list[Candidate]:
    """The congresses that `and` joins to the chosen one."""
    by_term: dict[int, Candidate] = {}
    for candidate in ranked:
        if candidate.kind == "term" and "weak term" not in candidate.features:
            by_term.setdefault(candidate.term, candidate)
    if chosen.term >= 0:
        by_term[chosen.term] = chosen
    row = sorted(by_term.values(), key=lambda candidate: candidate.start)
    joined = [
        pair
        for pair in pairwise(row)
        if pair[0].end <= pair[1].start and _JOINT.match(source.shape, pair[0].end, pair[1].start)
    ]
    own = chosen.term if chosen.term >= 0 or not row else row[0].term
    members = {candidate.term: candidate for pair in joined for candidate in pair}
    return [candidate for term, candidate in members.items() if term != own][:_MOST] if own in members else []
